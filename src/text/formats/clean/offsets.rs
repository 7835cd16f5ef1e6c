//! The way back from a rewritten text to the one that it was made from.

/// Pairs of offsets. From each pair until the next, the two texts advance together.
#[derive(Default)]
pub(super) struct OffsetMap(Vec<(usize, usize)>);

impl OffsetMap {
    /// Notes that what is written at `rewritten` comes from `original`.
    pub fn link(&mut self, rewritten: usize, original: usize) {
        let (last_rewritten, last_original) = self.0.last().copied().unwrap_or_default();
        if last_original + (rewritten - last_rewritten) != original {
            self.0.push((rewritten, original));
        }
    }

    pub fn original(&self, offset: usize) -> usize {
        let after = self
            .0
            .partition_point(|&(rewritten, _)| rewritten <= offset);
        self.0[..after]
            .last()
            .map_or(offset, |&(rewritten, original)| {
                original + (offset - rewritten)
            })
    }
}
