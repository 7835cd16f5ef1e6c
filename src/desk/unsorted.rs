//! Every file is sorted, or shown to a person. No notice may be missed because its wording was not recognised.

use std::collections::BTreeSet;
use std::fmt;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::book::Book;
use super::evening::{Due, Evening};
use super::files::InputFile;
use super::issuers::Issuers;
use super::register::{NoticeEntry, Register, Status};
use super::store::StoreContents;
use crate::documents::announcement::read_announcements;
use crate::documents::mentions::{Mentions, may_be_code};
use crate::documents::read::Reading;
use crate::domain::calendar::Calendar;
use crate::domain::model::{Announcement, FORMAT_VERSION, NoticeId, Outcome, Rand, Record, Rule};
use crate::domain::share_terms::ShareTerms;
use crate::text::formats::SourceError;

/// A date this many trading days before the LDT or after the ex-date is near them.
const NEAR: usize = 2;

/// What the store remembers of a file that was not wholly understood.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FileNote {
    format_version: u32,
    /// Why it may hold anything at all.
    problem: Option<String>,
    /// The notices that were found in it.
    notices: Vec<NoticeId>,
    announced: Vec<AnnouncedDividend>,
    mentions: Mentions,
    /// Last, so that a note which is cut short cannot be read.
    pub file: InputFile,
}

/// A special dividend that an issuer has announced, and has not called off.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct AnnouncedDividend {
    pub codes: Vec<String>,
    pub ldt: NaiveDate,
    amount: Option<Rand>,
}

/// A file that a person must look at.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnsortedFile {
    /// Its path and its hash.
    pub file: InputFile,
    /// What may be in it.
    pub why: String,
    /// The share that it may bear on, if that is known.
    pub share: Option<String>,
    /// The notice in it, if one was found. To `confirm` that sorts the file too.
    pub notice: Option<NoticeId>,
}

impl FileNote {
    /// Absent if the file is wholly understood, or can bear on no evening.
    pub fn of(
        file: InputFile,
        bytes: &[u8],
        readings: &[Reading],
        calendar: &Calendar,
    ) -> Option<Self> {
        let records = || readings.iter().map(|reading| &reading.record);
        let is_own_output = |it: &Reading| it.failure == Some(SourceError::OwnOutput);
        if records().all(is_understood) || readings.iter().all(is_own_output) {
            return None;
        }
        let is_notice = records().any(|it| it.notice.is_some());
        let announcements =
            (!is_notice).then(|| read_announcements(&file.path, bytes, calendar).ok());
        let announcements = announcements.flatten().unwrap_or_default();
        let note = Self {
            format_version: FORMAT_VERSION,
            problem: (records().find_map(problem)).or_else(|| {
                bytes
                    .is_empty()
                    .then(|| "it is empty, as after a download that failed".to_owned())
            }),
            notices: records().filter_map(Record::id).collect(),
            announced: (announcements
                .iter()
                .filter_map(|it| AnnouncedDividend::of(it, calendar)))
            .collect(),
            mentions: Mentions::of_file(bytes),
            file,
        };
        (note.problem.is_some() || !note.mentions.is_empty()).then_some(note)
    }

    fn unsorted(&self, why: String, share: Option<&str>) -> UnsortedFile {
        UnsortedFile {
            file: self.file.clone(),
            why,
            share: share.map(str::to_owned),
            notice: self.notices.first().copied().filter(|_| share.is_some()),
        }
    }
}

/// Whether the register speaks for all that the record is about: it names its shares, and no unread text has another code.
fn is_understood(record: &Record) -> bool {
    let shares = ShareTerms::read(record).into_iter().map(|it| it.underlying);
    let Some(shares) = shares
        .collect::<Option<Vec<String>>>()
        .filter(|_| record.id().is_some())
    else {
        return false;
    };
    let unread = record.findings.iter().filter(|it| it.is_unread());
    let mut words = (unread.filter_map(|it| it.found.as_deref()))
        .flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    record.sentences.is_some()
        && words.all(|word| !may_be_code(word) || shares.iter().any(|it| it == word))
}

/// Why the record may stand for a notice that the store does not have.
fn problem(record: &Record) -> Option<String> {
    let message = |rule| {
        Some(
            record
                .findings
                .iter()
                .find(|it| it.rule == rule)?
                .message
                .clone(),
        )
    };
    match record.outcome {
        Outcome::Unreadable => message(Rule::UnreadableFile),
        Outcome::NotANotice => message(Rule::UncheckedText),
        Outcome::OtherNotice => None,
        _ => (record.id().is_none())
            .then(|| "it announces a corporate action, and has no notice number".to_owned()),
    }
}

impl AnnouncedDividend {
    fn of(announcement: &Announcement, calendar: &Calendar) -> Option<Self> {
        let is_timed = announcement
            .special
            .as_ref()
            .is_some_and(|it| it.is_on_timetable);
        let before_ex_date = || calendar.previous_trading_day(announcement.ex_date.as_ref()?.value);
        let ldt = announcement
            .ldt
            .as_ref()
            .map(|it| it.value)
            .or_else(before_ex_date)?;
        (is_timed && announcement.needs_notice()).then(|| Self {
            codes: announcement.codes.clone(),
            ldt,
            amount: announcement.special_dividend(),
        })
    }

    /// The evening's notice on its share, if one has come.
    pub fn notice<'a>(&self, evening: &'a Evening<'_>) -> Option<&'a Due<'a>> {
        let is_its_share = |due: &&Due<'_>| {
            due.terms
                .underlying
                .as_ref()
                .is_some_and(|it| self.codes.contains(it))
        };
        evening.due.iter().find(is_its_share)
    }
}

/// Holds the files that the store remembers against an evening.
pub(crate) struct Sorter<'a> {
    /// Those that nobody has dismissed.
    notes: Vec<&'a FileNote>,
    /// From those files, and from the issuers' own.
    pub announced: Vec<(InputFile, AnnouncedDividend)>,
    register: &'a Register<'a>,
    calendar: &'a Calendar,
}

impl<'a> Sorter<'a> {
    pub fn new(
        contents: &'a StoreContents,
        register: &'a Register<'a>,
        issuers: &Issuers,
        calendar: &'a Calendar,
    ) -> Self {
        let dismissed: BTreeSet<&str> = contents.journal.dismissed().collect();
        let is_open = |file: &InputFile| !dismissed.contains(&*file.sha256);
        let notes: Vec<&FileNote> = contents
            .notes
            .iter()
            .filter(|it| is_open(&it.file))
            .collect();
        let noted = notes.iter().flat_map(|note| {
            note.announced
                .iter()
                .map(|it| (note.file.clone(), it.clone()))
        });
        let given = issuers
            .announcements
            .all()
            .iter()
            .filter_map(|announcement| {
                let file = issuers
                    .files
                    .iter()
                    .find(|it| it.path == announcement.path && is_open(it))?;
                Some((file.clone(), AnnouncedDividend::of(announcement, calendar)?))
            });
        Self {
            announced: noted.chain(given).collect(),
            notes,
            register,
            calendar,
        }
    }

    /// Whether any book could have a file stop this evening.
    pub fn may_stop(&self, evening: &Evening<'_>) -> bool {
        let days = self.days_near(evening.ldt);
        let is_near = |note: &&FileNote| days.iter().any(|&day| note.mentions.has_day(day));
        self.unreadable().next().is_some()
            || self.notes.iter().any(is_near)
            || self.announced.iter().any(|(_, it)| it.ldt == evening.ldt)
    }

    /// The files that stop the evening, and a warning for each announced dividend that would if the book held its share.
    ///
    /// Without the book, only those that stop any book are known. The run's `own_files` are told by their hashes.
    pub fn stopping(
        &self,
        evening: &Evening<'_>,
        book: Option<&Book>,
        own_files: &[&str],
    ) -> (Vec<UnsortedFile>, Vec<String>) {
        let mut held = book.map(Book::shares).unwrap_or_default();
        held.retain(|share| book.is_some_and(|book| book.holds(share)));
        let (mut files, mut warnings) = (Vec::from_iter(self.unreadable()), Vec::new());
        for (file, dividend) in &self.announced {
            if dividend.ldt != evening.ldt || dividend.notice(evening).is_some() {
                continue;
            }
            let why = "announces a special dividend with this LDT, and no notice on it is due";
            match dividend
                .codes
                .iter()
                .find(|code| book.is_none() || held.contains(code.as_str()))
            {
                Some(share) => files.push(UnsortedFile {
                    file: file.clone(),
                    why: format!("{share}: it {why}"),
                    share: Some(share.clone()),
                    notice: None,
                }),
                None => warnings.push(format!("{}: {} {why}", dividend.codes.join(" "), file.path)),
            }
        }
        files.extend(self.mentioning(&self.days_near(evening.ldt), &held, Some(evening)));
        let mut seen: BTreeSet<String> = own_files.iter().map(|&it| it.to_owned()).collect();
        files.retain(|it| seen.insert(it.file.sha256.clone()));
        (files, warnings)
    }

    /// The files that could hold anything, and so stop every evening.
    pub fn unreadable(&self) -> impl Iterator<Item = UnsortedFile> {
        (self.notes.iter()).filter_map(|note| Some(note.unsorted(note.problem.clone()?, None)))
    }

    /// The files that name one of the `days` and one of the `held` shares, and that no notice accounts for.
    /// With no days, any date counts; with no shares and no evening, anything that looks like a code does.
    pub fn mentioning(
        &self,
        days: &[NaiveDate],
        held: &BTreeSet<&str>,
        evening: Option<&Evening<'_>>,
    ) -> Vec<UnsortedFile> {
        let events = self
            .register
            .entries
            .iter()
            .flat_map(|entry| &entry.record.events);
        let companies: BTreeSet<(&str, &str)> = events
            .filter_map(|it| Some((&*it.underlying.code, it.underlying.name.as_deref()?)))
            .filter(|(code, _)| held.contains(code))
            .collect();
        let unsorted = |note: &&FileNote| {
            let mentions = &note.mentions;
            let day = days.iter().find(|&&day| mentions.has_day(day));
            if note.problem.is_some() || (day.is_none() && !days.is_empty()) {
                return None;
            }
            // In a notice on another share, a company's name alone is too common to count.
            let is_on_a_share = (note
                .notices
                .iter()
                .flat_map(|&id| self.register.numbered(id)))
            .any(|entry| entry.shares.iter().any(|it| it.underlying.is_some()));
            let by_code = held
                .iter()
                .copied()
                .filter(|code| mentions.names_code(code));
            let by_name = companies
                .iter()
                .filter(|it| !is_on_a_share && mentions.names_company(it.1))
                .map(|it| it.0);
            let guessed = mentions
                .likely_codes()
                .filter(|_| held.is_empty() && evening.is_none() && !is_on_a_share);
            let share = (by_code.chain(by_name).chain(guessed))
                .find(|share| !self.is_accounted_for(note, share, evening))?;
            let day = day.map_or_else(|| "a date".to_owned(), NaiveDate::to_string);
            Some(note.unsorted(
                format!("it names {share} and {day}, and gave no event on that share"),
                Some(share),
            ))
        };
        self.notes.iter().filter_map(unsorted).collect()
    }

    /// Whether what the file says of the share is dealt with elsewhere.
    fn is_accounted_for(
        &self,
        note: &FileNote,
        share: &str,
        evening: Option<&Evening<'_>>,
    ) -> bool {
        let has_its_notice = |dividend: &AnnouncedDividend| {
            let is_its_own = |due: &Due<'_>| {
                dividend.amount.is_none()
                    || due.entry.is_confirmed()
                    || dividend.amount == due.terms.special_dividend
            };
            // Without an evening, one whose notice has not come is shown as that.
            dividend.codes.iter().any(|code| code == share)
                && evening.is_none_or(|it| {
                    dividend.ldt != it.ldt || dividend.notice(it).is_some_and(is_its_own)
                })
        };
        let is_on_share = |entry: &NoticeEntry<'_>| {
            entry
                .shares
                .iter()
                .any(|it| it.underlying.as_deref() == Some(share))
        };
        let speaks_for_it = |later: &NoticeEntry<'_>| {
            let is_weighed = |earlier: &NoticeEntry<'_>| {
                let (id, standing) = (later.record.id(), &earlier.standing);
                let is_due = evening.is_none_or(|it| {
                    it.due
                        .iter()
                        .any(|due| std::ptr::eq(due.entry.record, earlier.record))
                });
                earlier.has_weighed(later.record)
                    || standing.superseded_by == id
                    || id.is_some_and(|id| standing.doubted_by.contains(&id))
                    || later.standing.status == Status::Repeat
                    || (is_due && later.record.sentences.is_some())
            };
            is_on_share(later)
                || later.is_confirmed()
                || self
                    .register
                    .earlier(later)
                    .any(|earlier| is_on_share(earlier) && is_weighed(earlier))
        };
        note.announced.iter().any(has_its_notice)
            || (note
                .notices
                .iter()
                .flat_map(|&id| self.register.numbered(id)))
            .any(speaks_for_it)
    }

    /// The LDT and the ex-date, and then the days around them.
    pub fn days_near(&self, ldt: NaiveDate) -> Vec<NaiveDate> {
        let calendar = self.calendar;
        let last =
            std::iter::successors(Some(ldt), |&day| calendar.next_trading_day(day)).nth(NEAR + 1);
        let first =
            std::iter::successors(Some(ldt), |&day| calendar.previous_trading_day(day)).nth(NEAR);
        let after = ldt.iter_days().take_while(|&day| Some(day) <= last);
        after
            .chain(
                first
                    .into_iter()
                    .flat_map(|it| it.iter_days())
                    .take_while(|&day| day < ldt),
            )
            .collect()
    }
}

impl fmt::Display for UnsortedFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is unsorted: {}", self.file.path, self.why)
    }
}
