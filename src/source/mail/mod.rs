//! Saved mail, taken apart into what it says and what it carries.

mod flowed;
mod mailbox;
mod message;
mod mime;
pub(super) mod outlook;

pub(super) use mailbox::{has_headers, messages};
pub(super) use message::{Attachment, Item, Message};
pub(super) use mime::read;
