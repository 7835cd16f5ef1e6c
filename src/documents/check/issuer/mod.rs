//! Holds a notice against its issuer's announcements: the one second source of its terms.

mod comparison;
mod same_dividend;

use std::collections::HashMap;

use crate::domain::model::{Announcement, Event, Outcome, Record, ShareClass};
use comparison::IssuerComparison;
pub(super) use comparison::{ISSUER_MISMATCH, ISSUER_UNCONFIRMED};
use same_dividend::NoticeDividends;

/// Issuers' announcements, to hold notices against.
///
/// ```
/// use jse_notices::{Announcements, Calendar, Refusal, read, read_announcements};
///
/// let calendar = Calendar::new();
/// let declaration = b"JSE share code: EXA\n\nThe board has declared a gross special dividend of 50 cents per share.\n\n\
///     Last day to trade cum dividend: Tuesday, 11 May 2021";
/// let announcements = Announcements::new(read_announcements("exa.txt", declaration, &calendar)?);
///
/// let mut record = read("notice.txt", &std::fs::read("tests/support/clean.txt")?, &calendar).remove(0);
/// announcements.check(&mut record);
/// assert!(matches!(record.dividends(), Err(Refusal::IssuerMismatch(_))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Announcements {
    all: Vec<Announcement>,
    /// For each code, the indices of those on its ordinary shares.
    by_code: HashMap<String, Vec<usize>>,
}

impl Announcements {
    /// Takes what [`read_announcements`](crate::read_announcements) gave, from any number of files.
    pub fn new(announcements: impl IntoIterator<Item = Announcement>) -> Self {
        let all: Vec<Announcement> = announcements.into_iter().collect();
        let mut by_code: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, announcement) in all.iter().enumerate() {
            if announcement.share_class == ShareClass::Ordinary {
                for code in &announcement.codes {
                    by_code.entry(code.clone()).or_default().push(index);
                }
            }
        }
        Self { all, by_code }
    }

    /// Every announcement, in the order given.
    pub fn all(&self) -> &[Announcement] {
        &self.all
    }

    /// Adds to a complete event's record how each term stands, and a finding for each that is not agreed.
    pub fn check(&self, record: &mut Record) {
        if record.outcome == Outcome::Event {
            self.check_events(&record.events.clone(), record);
        }
    }

    /// The same, for `events` whose terms may have come from a person.
    pub(crate) fn check_events(&self, events: &[Event], record: &mut Record) {
        for noticed in NoticeDividends::all(events, record) {
            let on_share: Vec<_> = self.on_share(&noticed).map(|(_, it)| it).collect();
            let (findings, terms) = IssuerComparison::new(record, &noticed, &on_share).finish();
            record.findings.extend(findings);
            record.issuer_terms.extend(terms);
        }
        record.findings.sort_by_key(|finding| finding.place);
        record.identify_findings();
    }

    /// The indices of those that are about the special dividend of one of a record's `events`.
    #[cfg(feature = "desk")]
    pub(crate) fn about(&self, events: &[Event], record: &Record) -> Vec<usize> {
        let mut indices = Vec::new();
        for noticed in NoticeDividends::all(events, record) {
            let on_share: Vec<_> = self.on_share(&noticed).map(|(_, it)| it).collect();
            let is_same = noticed.same_special(&on_share);
            let same = self.on_share(&noticed).filter(|(_, it)| is_same(it));
            indices.extend(same.map(|(index, _)| index));
        }
        indices
    }

    fn on_share(&self, noticed: &NoticeDividends) -> impl Iterator<Item = (usize, &Announcement)> {
        let indices = self.by_code.get(&noticed.code).into_iter().flatten();
        indices.map(|&index| (index, &self.all[index]))
    }
}
