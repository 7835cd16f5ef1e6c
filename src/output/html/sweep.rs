//! Walks over ranges of text that may overlap.

use std::cmp::Reverse;
use std::ops::Range;

/// Ranges that may overlap, met from left to right.
pub(super) struct Sweep<T> {
    /// The next is last.
    waiting: Vec<(Range<usize>, T)>,
    open: Vec<(Range<usize>, T)>,
}

impl<T: Copy> Sweep<T> {
    pub fn new(all: impl Iterator<Item = (Range<usize>, T)>) -> Self {
        let mut waiting: Vec<_> = all.collect();
        waiting.sort_by_key(|(bytes, _)| Reverse(bytes.start));
        Self {
            waiting,
            open: Vec::new(),
        }
    }

    /// Those that have started by `at`, once each.
    pub fn open(&mut self, at: usize) -> impl Iterator<Item = T> {
        let known = self.open.len();
        while let Some(next) = self.waiting.pop_if(|(bytes, _)| bytes.start <= at) {
            self.open.push(next);
        }
        self.open[known..].iter().map(|&(_, item)| item)
    }

    /// Those that have ended by `at`, once each.
    pub fn close(&mut self, at: usize) -> impl Iterator<Item = T> {
        self.open
            .extract_if(.., move |(bytes, _)| bytes.end <= at)
            .map(|(_, item)| item)
    }

    pub fn over(&self, at: usize) -> impl Iterator<Item = T> {
        let covering = self.open.iter().filter(move |(bytes, _)| bytes.end > at);
        covering.map(|&(_, item)| item)
    }

    /// Where one next starts or ends, after `at`.
    pub fn edge(&self, at: usize) -> usize {
        let ends = self.open.iter().map(|(bytes, _)| bytes.end);
        ends.chain(self.waiting.last().map(|(bytes, _)| bytes.start))
            .filter(|&edge| edge > at)
            .min()
            .unwrap_or(usize::MAX)
    }
}
