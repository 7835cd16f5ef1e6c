//! The store, people's decisions, books and evenings.

mod adjust;
mod amendments;
mod apply;
mod books;
mod clearance;
mod compatibility;
mod confirm;
mod exports;
mod follow_ups;
mod gate;
mod holds;
mod prices;
mod reconcile;
mod store;
mod store_copies;
mod waived_wording;
mod waivers;
mod workbooks;
