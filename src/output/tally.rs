//! Counts over a run, for its summary and its exit code.

use std::ops::AddAssign;

use crate::desk::waivers::Reviewed;
use crate::domain::model::{Outcome, Record, Severity, Verdict};
use crate::text::display::count;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Tally {
    pub notices: usize,
    pub incomplete: usize,
    pub unreadable: usize,
    /// Files of a kind that holds no notice.
    pub skipped: usize,
    /// Findings that are not waived, by severity.
    open: [usize; 3],
    pub waived: usize,
    pub figures: usize,
    pub verified: usize,
    /// Sentences that were read or are standard text.
    pub understood: usize,
    pub unread: usize,
}

impl Tally {
    pub fn of(record: &Record, findings: &[Reviewed<'_>]) -> Self {
        let sentences = record.sentences.unwrap_or_default();
        let mut tally = Self {
            understood: sentences.read as usize + sentences.standard as usize,
            unread: sentences.unread as usize,
            notices: usize::from(record.notice.is_some()),
            incomplete: usize::from(record.outcome == Outcome::Incomplete),
            unreadable: usize::from(record.outcome == Outcome::Unreadable),
            figures: record.examples.len(),
            verified: record
                .examples
                .iter()
                .filter(|example| example.verdict != Verdict::Wrong)
                .count(),
            ..Self::default()
        };
        for reviewed in findings {
            match reviewed.waiver {
                Some(_) => tally.waived += 1,
                None => tally.open[reviewed.finding.severity as usize] += 1,
            }
        }
        tally
    }

    pub fn unwaived(record: &Record) -> Self {
        let open = |finding| Reviewed {
            finding,
            waiver: None,
        };
        let findings: Vec<_> = record.findings.iter().map(open).collect();
        Self::of(record, &findings)
    }

    pub const fn open(&self, severity: Severity) -> usize {
        self.open[severity as usize]
    }

    pub fn worst(&self) -> Option<Severity> {
        Severity::ALL
            .iter()
            .copied()
            .rfind(|&severity| self.open(severity) > 0)
    }

    /// `2 errors, 1 note`, or `none`.
    pub fn findings(&self) -> String {
        let parts = self.counts(1);
        if parts.is_empty() {
            "none".to_owned()
        } else {
            parts.join(", ")
        }
    }

    /// `5 notices: 4 errors, 1 warning, 7 notes. 21 of 21 figures verified. 9 of 9 sentences understood.`
    pub fn summary(&self) -> String {
        format!(
            "{}: {}. {} of {} verified.{}{}",
            count(self.notices, "notice"),
            self.counts(0).join(", "),
            self.verified,
            count(self.figures, "figure"),
            self.files(),
            self.coverage()
        )
    }

    /// `2 errors` for each severity with at least `min_count` open findings, and then `1 waived`.
    fn counts(&self, min_count: usize) -> Vec<String> {
        let severities = Severity::ALL.iter().rev();
        severities
            .filter(|&&severity| self.open(severity) >= min_count)
            .map(|&severity| count(self.open(severity), severity.name()))
            .chain((self.waived > 0).then(|| format!("{} waived", self.waived)))
            .collect()
    }

    /// All the sentences, understood or not.
    pub const fn sentences(&self) -> usize {
        self.understood + self.unread
    }

    /// How many sentences were understood, after a space. Nothing where none were counted.
    fn coverage(&self) -> String {
        let (understood, all) = (self.understood, count(self.sentences(), "sentence"));
        match (self.sentences(), self.unread) {
            (0, _) => String::new(),
            (_, 0) => format!(" {understood} of {all} understood."),
            (_, unread) => format!(" {understood} of {all} understood, {unread} unread."),
        }
    }

    /// What there is to say about files that gave no notice, after a space.
    pub fn files(&self) -> String {
        let parts = [
            (self.unreadable, "could not be read"),
            (self.skipped, "of another kind skipped"),
        ];
        parts
            .iter()
            .filter(|(files, _)| *files > 0)
            .map(|(files, fate)| format!(" {} {fate}.", count(*files, "file")))
            .collect()
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.notices += other.notices;
        self.incomplete += other.incomplete;
        self.unreadable += other.unreadable;
        self.skipped += other.skipped;
        self.open = std::array::from_fn(|severity| self.open[severity] + other.open[severity]);
        self.waived += other.waived;
        self.figures += other.figures;
        self.verified += other.verified;
        self.understood += other.understood;
        self.unread += other.unread;
    }
}
