//! From tokens to sentences, each of them read, standard or unread.

mod cutting;
mod sentence;

pub(super) use cutting::cut;
pub(super) use sentence::Sentence;
