//! What the store knows of a notice beyond its record: whether it was applied, and who has confirmed it.

use super::applied::applied;
use super::run::Run;
use crate::desk::confirmations::{EffectiveTerms, Register, TermSet};

impl EffectiveTerms<'_> {
    /// How the run that adjusted this share for the event is told, if one did.
    pub fn applied(
        &self,
        share: &TermSet,
        register: &Register<'_>,
        runs: &[Run],
    ) -> Option<String> {
        applied(self.record.id()?, share, register, runs)
    }

    pub fn remarks(&self, share: &TermSet, register: &Register<'_>, runs: &[Run]) -> Vec<String> {
        (self.applied(share, register, runs).into_iter())
            .chain(self.confirmations_of(share).map(ToString::to_string))
            .chain(self.lapsed.iter().map(|lapsed| lapsed.lapse()))
            .collect()
    }

    /// Those on every share, each once.
    pub fn all_remarks(&self, register: &Register<'_>, runs: &[Run]) -> Vec<String> {
        let mut all = Vec::new();
        for remark in (self.shares.iter()).flat_map(|share| self.remarks(share, register, runs)) {
            if !all.contains(&remark) {
                all.push(remark);
            }
        }
        all
    }
}
