//! From tokens to sentences, each of them read, standard or unread.

mod by_layout;
mod cutting;
mod sentence;

pub(super) use by_layout::cut_by_layout;
pub(super) use cutting::cut;
pub(super) use sentence::Sentence;
