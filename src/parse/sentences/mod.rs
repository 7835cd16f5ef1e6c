//! From tokens to sentences, each of them read, standard or unread.

pub(super) mod breaks;
mod cutting;
mod sentence;
pub(super) mod tables;

pub(super) use cutting::cut;
pub(super) use sentence::Sentence;
