//! Finds the earlier notices that a later one refers to: by number, by share code or by company name.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Days, NaiveDate};

use super::outline::{Outline, ShareOutline};
use crate::domain::model::{NoticeId, Outcome};
use crate::text::tokens::{distinctive_words, is_same};

/// A postponement can come after the day that it puts off.
const LOOK_BACK: Days = Days::new(30);
/// No event is announced further ahead.
const LOOK_AHEAD: Days = Days::new(366);

/// The position of an outline, and of a share within it.
type SharePosition = (usize, usize);
/// Entries by a word and the day that they are due.
type ByWord = BTreeMap<(String, NaiveDate), Vec<SharePosition>>;

pub(super) struct Index<'a> {
    outlines: &'a [Outline<'a>],
    by_id: BTreeMap<NoticeId, Vec<usize>>,
    by_code: ByWord,
    /// By the first word of the company's name.
    by_name: ByWord,
}

impl<'a> Index<'a> {
    pub fn new(outlines: &'a [Outline<'a>]) -> Self {
        let mut index = Self {
            outlines,
            by_id: BTreeMap::new(),
            by_code: ByWord::new(),
            by_name: ByWord::new(),
        };
        for (at, outline) in outlines.iter().enumerate() {
            index.by_id.entry(outline.id).or_default().push(at);
        }
        index
    }

    /// Lets later notices find this one by its shares, or else no longer.
    pub fn set_findable(&mut self, at: usize, is_findable: bool) {
        let outline = &self.outlines[at];
        for (nth, share) in outline.shares.iter().enumerate() {
            let Some(due) = outline.due(share) else {
                continue;
            };
            let code = Some(share.underlying.code.clone());
            let name = words(share.underlying.name.as_deref()).into_iter().next();
            for (by_word, word) in [(&mut self.by_code, code), (&mut self.by_name, name)] {
                let Some(word) = word else { continue };
                let found = by_word.entry((word, due)).or_default();
                if is_findable {
                    found.push((at, nth));
                } else {
                    found.retain(|&position| position != (at, nth));
                }
            }
        }
    }

    /// Every outline, from the earliest number to the latest.
    pub fn in_order(&self) -> impl Iterator<Item = usize> {
        self.by_id.values().flatten().copied()
    }

    pub fn numbered(&self, id: NoticeId) -> impl Iterator<Item = usize> {
        self.by_id.get(&id).into_iter().flatten().copied()
    }

    /// 177A/2021 reissues 177/2021, whatever its dates.
    pub fn reissued_by(&self, later: &Outline) -> impl Iterator<Item = usize> {
        let same_serial = self.by_id.range(later.id.without_letter()..later.id);
        same_serial
            .flat_map(|(_, found)| found.iter().copied())
            .filter(move |&at| {
                let is_restated =
                    |old: &ShareOutline| later.shares.iter().any(|new| old.is_same_action(new));
                later.record.outcome != Outcome::Incomplete
                    && self.outlines[at].shares.iter().any(is_restated)
            })
    }

    /// The earlier notices that `later` cites, or whose share it names at about the time of their event.
    pub fn referred_to_by(&self, later: &Outline) -> BTreeSet<usize> {
        let mut found: BTreeSet<usize> = later
            .notice
            .cites
            .iter()
            .flat_map(|&id| self.numbered(id))
            .collect();
        for share in &later.shares {
            let day = later.notice.date.or(share.terms.ldt);
            let code = &share.underlying.code;
            found.extend(near(&self.by_code, code, day).map(|(at, _)| at));
            // The same share and ex-date make the same event, whatever the notice's own date says.
            let same_day = share
                .terms
                .ex_date
                .and_then(|day| self.by_code.get(&(code.clone(), day)));
            found.extend(same_day.into_iter().flatten().map(|&(at, _)| at));
        }
        if later.shares.is_empty() {
            let names = later
                .record
                .follow_up
                .iter()
                .flat_map(|follow_up| &follow_up.names);
            for name in names.chain(&later.notice.subject) {
                found.extend(self.with_code_in(name, later.notice.date));
                found.extend(self.with_name_in(name, later.notice.date));
            }
        }
        found.retain(|&at| self.outlines[at].id < later.id);
        found
    }

    fn with_code_in(&self, text: &str, day: Option<NaiveDate>) -> impl Iterator<Item = usize> {
        // The exchange is a listed company too, and is meant only where its code stands alone or in brackets.
        let is_meant = move |word: &&str| *word != "JSE" || text == "JSE" || text.contains("(JSE)");
        text.split(|c: char| !c.is_alphanumeric())
            .filter(is_meant)
            .flat_map(move |word| near(&self.by_code, word, day))
            .map(|(at, _)| at)
    }

    /// A company is named by its first two words, or by its first with nothing after it.
    fn with_name_in(&self, text: &str, day: Option<NaiveDate>) -> Vec<usize> {
        let written = words(Some(text));
        let mut found = Vec::new();
        for (position, first) in written.iter().enumerate() {
            for (at, nth) in near(&self.by_name, first, day) {
                let name = words(self.outlines[at].shares[nth].underlying.name.as_deref());
                let seconds = name.get(1).zip(written.get(position + 1));
                if seconds.is_none_or(|(named, written)| is_same(named, written)) {
                    found.push(at);
                }
            }
        }
        found
    }
}

fn words(name: Option<&str>) -> Vec<String> {
    let folded = name.unwrap_or_default().to_lowercase();
    let words = distinctive_words(&folded).into_iter();
    // "Example's" is Example.
    words
        .filter(|word| word.len() > 1)
        .map(str::to_owned)
        .collect()
}

/// The entries under `word` that are due around `day`, or at any time if that is unknown.
fn near<'i>(
    entries: &'i ByWord,
    word: &str,
    day: Option<NaiveDate>,
) -> impl Iterator<Item = SharePosition> + use<'i> {
    let from = day
        .and_then(|day| day.checked_sub_days(LOOK_BACK))
        .unwrap_or(NaiveDate::MIN);
    let to = day
        .and_then(|day| day.checked_add_days(LOOK_AHEAD))
        .unwrap_or(NaiveDate::MAX);
    let due = entries.range((word.to_owned(), from)..=(word.to_owned(), to));
    due.flat_map(|(_, entries)| entries.iter().copied())
}

/// Whether `due` is no longer before `day` than a postponement can be late.
pub(super) fn is_recent(due: NaiveDate, day: NaiveDate) -> bool {
    due.checked_add_days(LOOK_BACK)
        .is_none_or(|last| day <= last)
}
