//! What the commands share, and the manual's examples.

mod commands;
mod docs;
mod watch;
