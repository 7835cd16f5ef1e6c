//! Saved mail, taken apart into what it says and what it carries.

mod flowed;
mod lzfu;
mod mailbox;
mod message;
mod mime;
pub(super) mod outlook;
mod pictures;
mod plain_copy;
mod rich_text;

pub(super) use mailbox::{has_headers, is_saved_as_text, messages, with_line_feeds};
pub(super) use message::{Attachment, Item, MailHead, Message};
pub(super) use mime::read;
pub(super) use plain_copy::is_plain_copy;
