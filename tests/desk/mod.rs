//! The store, people's decisions, books and evenings.

mod actions;
mod adjust;
mod amendments;
mod apply;
mod books;
mod clearance;
mod compatibility;
mod confirm;
mod corrections;
mod exports;
mod follow_ups;
mod gate;
mod holds;
mod journal;
mod prices;
mod reconcile;
mod store;
mod store_copies;
mod today;
mod unsorted;
mod waived_wording;
mod waivers;
mod workbooks;
