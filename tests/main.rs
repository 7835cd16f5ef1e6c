//! The test suite, by topic, through the public API and the binary. One executable keeps linking quick.

mod support;

mod account;
mod adjust;
mod allocation;
mod amendments;
mod ci_formats;
mod clearance;
mod closures;
mod commands;
mod compatibility;
mod contracts;
mod damage;
mod docs;
mod factors;
mod figures;
mod file_kinds;
mod gate;
mod hold_wordings;
mod holds;
mod layouts;
mod limits;
mod other_notices;
mod pdf_files;
mod promises;
mod reference;
mod report;
mod rules;
mod samples;
mod store;
mod store_copies;
mod unread;
mod waived_wording;
mod waivers;
mod watch;
mod wording;
