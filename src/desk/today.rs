//! What needs doing, most urgent first.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Days, NaiveDate};
use serde::Serialize;

use super::evening::{Due, Evening, Ledger, MAIN_BOOK, Readiness, Run, Stop};
use super::journal::{Deed, Journal, JournalEntry};
use super::register::Register;
use super::store::{Horizon, StoreContents};
use super::unsorted::{Sorter, UnsortedFile};
use super::waivers::Waivers;
use super::{Desk, DeskError};
use crate::domain::model::NoticeId;
use crate::domain::model::macros::named_enum;

/// An evening that has passed is shown for this long.
const LATELY: Days = Days::new(30);
/// A file is shown once it names a day this near.
const AHEAD: usize = 30;

named_enum! {
    /// What kind of attention an item wants, from the most urgent.
    TodayState {
        /// It was booked on terms that have since changed or been withdrawn.
        ToAmend = "to-amend",
        /// Its LDT has lately passed, and no run has dealt with it.
        Missed = "missed",
        /// A person must look at the file.
        Unsorted = "unsorted",
        /// It is due today or later, and something stops it.
        Blocked = "blocked",
        /// It waits for a second person.
        ToApprove = "to-approve",
        /// An issuer has announced a special dividend, and no notice has come.
        NoNotice = "no-notice",
        /// It is due today or later, and only the close and the book are wanted.
        Ready = "ready",
        /// It was booked today.
        Applied = "applied",
    }
}

/// One thing that needs doing, or was done today.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct TodayItem {
    /// In a word.
    pub state: TodayState,
    /// In a sentence.
    pub why: String,
    /// What moves it on.
    #[serde(skip)]
    pub next: NextStep,
    /// The notice.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notice: Option<NoticeId>,
    /// The share.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub underlying: Option<String>,
    /// The evening.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ldt: Option<NaiveDate>,
    /// The book.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub book: Option<String>,
    /// The file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// The journal's entry.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

/// What moves a [`TodayItem`] on. The item has the notice, evening, book, file or entry that it is done to.
#[derive(Debug)]
#[non_exhaustive]
pub enum NextStep {
    /// Find out what is wrong with the store.
    Verify,
    /// Look at the file, and dismiss it if it changes nothing.
    Dismiss,
    /// Clear this stop.
    Clear(Box<Stop>),
    /// Take the notice in, once it has come.
    Ingest,
    /// Apply the evening. This is the book's last run, whose files are likely to have the same names.
    Apply(Option<Box<Run>>),
    /// Amend the evening, with the prices file of this run if its close is to be taken.
    Amend(Option<Box<Run>>),
    /// Have a second person approve the entry.
    Approve,
    /// Nothing is left but to look it up.
    History,
}

impl TodayItem {
    const fn new(state: TodayState, why: String, next: NextStep) -> Self {
        Self {
            state,
            why,
            next,
            notice: None,
            underlying: None,
            ldt: None,
            book: None,
            path: None,
            id: None,
        }
    }

    fn of_run(self, run: &Run) -> Self {
        Self {
            ldt: Some(run.ldt),
            book: Some(run.book().to_owned()),
            id: Some(run.id.clone()),
            ..self
        }
    }

    fn of_file(file: UnsortedFile) -> Self {
        Self {
            notice: file.notice,
            underlying: file.share,
            path: Some(file.file.path),
            ..Self::new(TodayState::Unsorted, file.why, NextStep::Dismiss)
        }
    }

    /// Where somebody has made the decision already, what is wanted is its approval.
    fn wait_for_approval(&mut self, journal: &Journal) {
        let answers = |entry: &&JournalEntry| match (&self.next, &entry.deed) {
            (NextStep::Dismiss, Deed::Dismiss(file)) => self.path.as_ref() == Some(&file.path),
            (NextStep::Clear(stop), Deed::Confirm(_) | Deed::Waive(_)) => {
                entry.notices().contains(&stop.notice)
            }
            (NextStep::Apply(_), Deed::Confirm(confirmation)) => {
                self.notice == Some(confirmation.notice())
            }
            _ => false,
        };
        if let Some(entry) = journal.awaiting().find(answers) {
            self.why += "; a decision on it waits for a second person";
            (self.id, self.next) = (Some(entry.id.clone()), NextStep::Approve);
        }
    }

    fn of_entry(entry: &JournalEntry) -> Self {
        let why = format!(
            "the `{}` by {} waits for a second person",
            entry.kind(),
            entry.author()
        );
        let item = Self {
            notice: <[NoticeId; 1]>::try_from(entry.notices())
                .ok()
                .map(|[only]| only),
            id: Some(entry.id.clone()),
            ..Self::new(TodayState::ToApprove, why, NextStep::Approve)
        };
        entry.run().into_iter().fold(item, Self::of_run)
    }
}

/// The store, seen from one day.
struct Agenda<'a> {
    desk: &'a Desk,
    day: NaiveDate,
    register: &'a Register<'a>,
    ledger: &'a Ledger<'a>,
    waivers: &'a Waivers,
    /// The latest run of each book.
    latest: BTreeMap<&'a str, &'a Run>,
}

impl Desk {
    /// What needs doing on that day, most urgent first.
    ///
    /// # Errors
    /// Fails only if the store cannot be opened. Damage to it is an item.
    pub fn today(&self, day: NaiveDate) -> Result<Vec<TodayItem>, DeskError> {
        let mut contents = if self.store().is_dir() {
            self.contents_within(Horizon::recent(self.store(), day))?
        } else {
            StoreContents::default()
        };
        let issuers = self.issuers(&[]).unwrap_or_default();
        if issuers.is_given {
            contents.hold_against(&issuers.announcements);
        }
        let (register, ledger) = (contents.register(), contents.ledger());
        let (waivers, _) = self.waivers(None, &contents.journal)?;
        let agenda = Agenda {
            desk: self,
            day,
            register: &register,
            latest: ledger.latest(),
            ledger: &ledger,
            waivers: &waivers,
        };
        let damage = contents.failures.iter().map(ToString::to_string);
        let blocked = |why| TodayItem::new(TodayState::Blocked, why, NextStep::Verify);
        let mut items: Vec<TodayItem> = damage
            .chain(issuers.failures.clone())
            .map(blocked)
            .collect();
        items.extend(agenda.files(&Sorter::new(&contents, &register, &issuers, &self.calendar)));
        items.extend(contents.journal.awaiting().map(TodayItem::of_entry));
        items.extend(
            ledger
                .all_standing()
                .into_iter()
                .flat_map(|run| agenda.booked(run)),
        );
        let mut seen = BTreeSet::new();
        for ldt in agenda.evenings() {
            let evening = Evening::new(ldt, &register, &self.calendar);
            for due in &evening.due {
                // A notice with no dates of its own may be due on many evenings.
                let is_its_own = due.terms.ldt.or(due.terms.ex_date).is_some() || ldt == day;
                let found = agenda.due(&evening, due).into_iter().filter(|_| is_its_own);
                items.extend(found.filter(|it| {
                    seen.insert((it.state, due.id, it.underlying.clone(), it.book.clone()))
                }));
            }
        }
        for item in &mut items {
            item.wait_for_approval(&contents.journal);
        }
        // A damaged store stops everything else.
        items.sort_by_key(|it| (!matches!(it.next, NextStep::Verify), it.state, it.ldt));
        Ok(items)
    }
}

impl<'a> Agenda<'a> {
    fn earliest(&self) -> NaiveDate {
        self.day.checked_sub_days(LATELY).unwrap_or(self.day)
    }

    /// Every day that is, or may be, some notice's LDT.
    fn evenings(&self) -> BTreeSet<NaiveDate> {
        let mut days = BTreeSet::from([self.day]);
        let before = |ex_date: &NaiveDate| self.desk.calendar.previous_trading_day(*ex_date);
        for entry in &self.register.entries {
            days.extend(entry.shares.iter().filter_map(|it| it.ldt));
            days.extend(entry.shares.iter().filter_map(|it| before(&it.ex_date?)));
            if let Some(said) = &entry.record.follow_up {
                days.extend(&said.ldts);
                days.extend(said.ex_dates.iter().filter_map(before));
            }
        }
        days.split_off(&self.earliest())
    }

    /// Unsorted files, and announcements that wait for their notice.
    fn files(&self, sorter: &Sorter<'_>) -> Vec<TodayItem> {
        let mut days = sorter.days_near(self.day);
        days.extend(self.day.iter_days().take(AHEAD));
        let mentioning = sorter.mentioning(&days, &self.ledger.held_shares(), None);
        let mut items: Vec<TodayItem> = sorter
            .unreadable()
            .chain(mentioning)
            .map(TodayItem::of_file)
            .collect();
        let mut seen = BTreeSet::new();
        for (file, dividend) in sorter
            .announced
            .iter()
            .filter(|it| it.1.ldt >= self.earliest())
        {
            let evening = Evening::new(dividend.ldt, self.register, &self.desk.calendar);
            if !evening.has_notice_on(&dividend.codes)
                && seen.insert((&dividend.codes, dividend.ldt))
            {
                let why = "its issuer has announced a special dividend, and no notice has come"
                    .to_owned();
                items.push(TodayItem {
                    underlying: dividend.codes.first().cloned(),
                    ldt: Some(dividend.ldt),
                    path: Some(file.path.clone()),
                    ..TodayItem::new(TodayState::NoNotice, why, NextStep::Ingest)
                });
            }
        }
        items
    }

    /// For each event of a run that stands: that it must be amended, or that it was booked today.
    fn booked(&self, run: &'a Run) -> impl Iterator<Item = TodayItem> {
        let is_today = [run.ldt, run.time.date_naive()].contains(&self.day);
        run.events.iter().filter_map(move |event| {
            // Only the two sides of a forked journal can have done this.
            let books_it = |other: &&Run| {
                other
                    .events
                    .iter()
                    .any(|it| it.share() == event.share() && it.again.is_none())
            };
            let is_twice = self
                .ledger
                .standing_on(run.ldt, run.book())
                .into_iter()
                .filter(books_it)
                .count()
                > 1;
            let other_close =
                (self.ledger.close(run.ldt, event.share())).filter(|&(other, close)| {
                    event.close.is_some_and(|own| own != close) && other.book() != run.book()
                });
            let to_amend = |why, next| TodayItem::new(TodayState::ToAmend, why, next);
            let item = if let Some((why, entry)) = event.outdated(self.register, self.waivers) {
                let why = format!("it was booked, and is now {why}");
                match self.first_stop(run.ldt, entry.record.id()) {
                    Some(stop) => to_amend(stop.with_doubts(why), NextStep::Clear(stop)),
                    None => to_amend(why, NextStep::Amend(None)),
                }
            } else if let Some((other, close)) = other_close {
                let why = format!(
                    "the book {} has since been booked on a close of {close}",
                    other.book()
                );
                to_amend(why, NextStep::Amend(Some(Box::new(other.clone()))))
            } else if is_twice {
                to_amend("two runs have booked it".to_owned(), NextStep::Amend(None))
            } else {
                let why = is_today.then(|| run.tell(event, event.notice, &event.terms))?;
                TodayItem::new(TodayState::Applied, why, NextStep::History)
            };
            Some(TodayItem {
                notice: Some(event.notice),
                underlying: event.terms.underlying.clone(),
                ..item.of_run(run)
            })
        })
    }

    /// What would stop an amendment for this notice.
    fn first_stop(&self, ldt: NaiveDate, notice: Option<NoticeId>) -> Option<Box<Stop>> {
        let evening = Evening::new(ldt, self.register, &self.desk.calendar);
        let due = (evening.due.iter())
            .find(|it| Some(it.id) == notice && it.entry.standing.is_in_force())?;
        let used = self
            .ledger
            .standing(ldt)
            .into_iter()
            .flat_map(|run| &run.events);
        let waivers = Waivers::default()
            .with_stored(self.waivers.all().chain(used.flat_map(|it| &it.waivers)));
        match evening.readiness(due, None, &waivers, &self.desk.calendar) {
            Readiness::Due(stops, _) => stops.into_iter().next().map(Box::new),
            Readiness::NotTonight(_) => None,
        }
    }

    /// An item for each book that has yet to deal with the share, or one for whatever stops them all.
    fn due(&self, evening: &Evening<'a>, due: &Due<'a>) -> Vec<TodayItem> {
        let (ldt, standing) = (evening.ldt, self.ledger.standing(evening.ldt));
        let mut books: BTreeSet<&str> = self
            .desk
            .settings()
            .books
            .keys()
            .map(String::as_str)
            .collect();
        if books.is_empty() {
            books.extend(standing.iter().map(|run| run.book()));
        }
        let is_booked = |book: &str| standing.iter().any(|run| run.book() == book);
        let has_dealt = |book: &str| {
            standing
                .iter()
                .any(|run| run.book() == book && run.has_dealt_with(due))
        };
        let mut waiting: Vec<Option<&str>> = books
            .iter()
            .copied()
            .filter(|book| !has_dealt(book))
            .map(Some)
            .collect();
        waiting.extend(books.is_empty().then_some(None));
        let is_past = ldt < self.day;
        if waiting.is_empty() || (is_past && !due.entry.standing.is_in_force()) {
            return Vec::new();
        }
        let Readiness::Due(stops, _) =
            evening.readiness(due, None, self.waivers, &self.desk.calendar)
        else {
            return Vec::new();
        };
        let item = |state, why: String, next, book: Option<&str>| TodayItem {
            notice: Some(due.id),
            underlying: due.terms.underlying.clone(),
            ldt: Some(ldt),
            book: book.map(str::to_owned),
            ..TodayItem::new(if is_past { TodayState::Missed } else { state }, why, next)
        };
        let why = Vec::from_iter(stops.iter().map(Stop::details)).join("; ");
        if let Some(first) = stops.into_iter().next() {
            return vec![item(
                TodayState::Blocked,
                why,
                NextStep::Clear(Box::new(first)),
                None,
            )];
        }
        let ready = |book: Option<&str>| {
            let (why, next) = match book {
                Some(book) if is_booked(book) => (
                    "it came after its evening was booked",
                    NextStep::Amend(None),
                ),
                _ => {
                    let last = self.latest.get(book.unwrap_or(MAIN_BOOK));
                    let why = if is_past {
                        "its LDT has passed, and no run has dealt with it"
                    } else {
                        "only the close and the book are wanted"
                    };
                    (why, NextStep::Apply(last.map(|&run| Box::new(run.clone()))))
                }
            };
            item(TodayState::Ready, why.to_owned(), next, book)
        };
        waiting.into_iter().map(ready).collect()
    }
}
