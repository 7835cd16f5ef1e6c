//! Factors, or an adjusted book, for one notice. It need not be stored, and no run is recorded.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::book::{Adjusted, Allocation, BookSummary, Layout, Method, Step};
use super::clearance::{Caution, Clearance, Cleared, Purpose, Refusal, recheck_dates};
use super::error::DeskError;
use super::evening::MAIN_BOOK;
use super::files::{display, has_ending, read_book, read_file};
use super::handle::{Desk, Message};
use super::inbox::on_workers;
use super::listing::NoticeState;
use super::register::Register;
use super::store::atomic::{Staged, is_same_file, publish_all};
use super::store::{self, StoreContents};
use crate::documents::read::read;
use crate::domain::engine::{Adjustment, StrikeRounding};
use crate::domain::model::{Event, Finding, NoticeId, Outcome, Rand, Record, Severity, Underlying};
use crate::text::formats::{self, limits::FILE_BYTES};

/// A notice to compute from, with what the caller knows besides.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct NoticeRequest {
    /// A notice, a record, or the number of a stored one.
    pub notice: PathBuf,
    /// The official close on the LDT.
    pub close: Rand,
    /// Which notice, where the file holds several.
    pub number: Option<NoticeId>,
    /// Which share the close is for, where the notice has several.
    pub underlying: Option<String>,
    /// In place of the notice's special dividend.
    pub special: Option<Rand>,
    /// In place of the notice's cash dividend.
    pub cash: Option<Rand>,
    /// In place of the notice's ex-date.
    pub ex_date: Option<NaiveDate>,
    /// A file of findings that were accepted.
    pub waivers: Option<PathBuf>,
    /// Go ahead although the notice is not current.
    pub overrules_store: bool,
}

/// A book to [`adjust`](Desk::adjust) for one notice.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct AdjustRequest {
    /// The notice and the close.
    pub notice: NoticeRequest,
    /// The book.
    pub positions: PathBuf,
    /// How it is laid out, where it does not tell.
    pub layout: Layout,
    /// How whole contracts come out of the factor.
    pub allocation: Option<Allocation>,
    /// How a new strike comes to a cent.
    pub strike_rounding: Option<StrikeRounding>,
    /// The file for the adjusted book.
    pub output: Option<PathBuf>,
    /// The file for the entries to post.
    pub bookings: Option<PathBuf>,
    /// Both start with a byte order mark, by which Excel knows UTF-8.
    pub has_bom: bool,
}

/// A notice's terms, cleared for use.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ClearedNotice {
    /// Its number, if it has one.
    pub id: Option<NoticeId>,
    /// The amounts and events.
    pub terms: Cleared,
    /// The file that it was read from.
    pub path: PathBuf,
}

/// What [`adjust`](Desk::adjust) did.
#[derive(Debug)]
#[non_exhaustive]
pub struct AdjustedBook {
    /// The terms that were used.
    pub notice: ClearedNotice,
    /// The factors.
    pub adjustment: Adjustment,
    /// What became of the book's rows.
    pub summary: BookSummary,
}

/// A notice whose terms may not be used.
#[derive(Debug)]
#[non_exhaustive]
pub struct Refused {
    /// The file that it was read from.
    pub path: PathBuf,
    /// As it was read.
    pub record: Record,
    /// The gravest objection.
    pub refusal: Refusal,
    /// Its open findings, each with the path of its file.
    pub findings: Vec<(String, Finding)>,
}

/// Writes one of the files that `adjust` makes.
pub(crate) type BookWriter = fn(&Adjusted<'_>, &mut dyn Write) -> io::Result<()>;

impl NoticeRequest {
    /// The notice as it stands, at this close.
    pub fn new(notice: impl Into<PathBuf>, close: Rand) -> Self {
        Self {
            notice: notice.into(),
            close,
            ..Self::default()
        }
    }
}

impl AdjustRequest {
    /// The book in `positions`, with the allocation and rounding of the settings.
    pub fn new(notice: NoticeRequest, positions: impl Into<PathBuf>) -> Self {
        Self {
            notice,
            positions: positions.into(),
            ..Self::default()
        }
    }
}

impl Desk {
    /// The notice's terms, if nothing in it or in the store stands against using them for this purpose.
    ///
    /// # Errors
    /// Gives [`DeskError::Refused`] if something does, and fails if a file cannot be read.
    pub fn clear(
        &self,
        request: &NoticeRequest,
        purpose: Purpose,
    ) -> Result<ClearedNotice, DeskError> {
        let path = match request.notice.to_str().and_then(|text| text.parse().ok()) {
            Some(id) if !request.notice.exists() => store::path_of(self.store(), id),
            _ => request.notice.clone(),
        };
        let (records, is_stored) = self.records_in(&path)?;
        let record =
            pick(request.number.filter(|_| !is_stored), records).map_err(DeskError::file(&path))?;
        let mut contents = self.contents()?;
        if purpose != Purpose::Factors {
            self.check_booking(request, &mut contents)?;
        }
        for failure in &contents.failures {
            self.warn(format_args!(
                "{failure}; if it amends this notice, that is not known here"
            ));
        }
        let (waivers, _) = self.waivers(request.waivers.as_deref(), &contents.journal)?;
        let clearance = Clearance::new(&record, purpose)
            .waivers(&waivers)
            .calendar(&self.calendar)
            .among(&contents.records)
            .confirmations(&contents.confirmations)
            .earlier_version(is_stored && store::is_in_history(&path))
            .share(request.underlying.as_deref())
            .amounts(request.special, request.cash)
            .ex_date(request.ex_date)
            .overrule_standing(request.overrules_store)
            .close(request.close);
        let (answer, findings) = (clearance.decide(), clearance.open_findings());
        // An operator should see the errors and warnings even where they stop nothing.
        if record.outcome == Outcome::Event || answer.is_ok() {
            for (path, finding) in findings.iter().filter(|it| it.1.severity > Severity::Note) {
                self.tell(Message::Finding(path, finding));
            }
        }
        let terms = answer.map_err(|refusal| {
            let owned = |&(path, finding): &(&str, &Finding)| (path.to_owned(), finding.clone());
            DeskError::Refused(Box::new(Refused {
                path: path.clone(),
                record: record.clone(),
                refusal,
                findings: findings.iter().map(owned).collect(),
            }))
        })?;
        self.tell_cautions(&terms.cautions);
        if purpose != Purpose::Factors {
            self.warn_if_applied(&record, &contents);
        }
        let id = record.id();
        Ok(ClearedNotice { id, terms, path })
    }

    /// The adjusted book goes to `out` unless the request names a file for it.
    pub(crate) fn adjust_with(
        &self,
        request: &AdjustRequest,
        out: &mut dyn Write,
        [write_book, write_bookings]: [BookWriter; 2],
    ) -> Result<AdjustedBook, DeskError> {
        let notice = self.clear(&request.notice, Purpose::Booking)?;
        self.check_outputs(request, &notice.path)?;
        let (close, events) = (request.notice.close, &notice.terms.events);
        let event = choose_event(events, request.notice.underlying.as_deref())
            .map_err(DeskError::file(&request.notice.notice))?;
        let adjustment = Adjustment::new(close, notice.terms.dividends)?;

        let shares: Vec<Underlying> = events.iter().map(|it| it.underlying.clone()).collect();
        let mut book = read_book(
            &request.positions,
            &shares,
            &request
                .layout
                .clone()
                .or(&self.settings().layout(MAIN_BOOK)),
        )?;
        if let Some(Err(late)) = event.ldt.map(|ldt| book.hold_against(ldt)) {
            if book.has_trade_dates() {
                return Err(DeskError::book(&request.positions)(late));
            }
            self.warn(late);
        }
        let id = notice.id.map(|id| id.to_string());
        let steps = [Step::new(id.unwrap_or_default(), event, adjustment.into())];
        let method = Method {
            allocation: request.allocation.unwrap_or(self.settings().allocation),
            rounding: request
                .strike_rounding
                .unwrap_or(self.settings().strike_rounding),
        };
        let adjusted =
            (book.adjust(&steps, method)).map_err(DeskError::book(&request.positions))?;

        let mark = if request.has_bom { "\u{feff}" } else { "" };
        let marked = |write: BookWriter, out: &mut dyn Write| {
            out.write_all(mark.as_bytes())?;
            write(&adjusted, out)
        };
        // Both files are complete on disk before either takes its name.
        let mut staged = Vec::new();
        for (path, write) in [
            (&request.output, write_book),
            (&request.bookings, write_bookings),
        ] {
            let Some(path) = path else { continue };
            let file = Staged::new(path, |file| marked(write, file));
            staged.push(file.map_err(DeskError::file(path))?);
        }
        if request.output.is_none() {
            marked(write_book, out)?;
            out.flush()?;
        }
        publish_all(staged).map_err(|(path, cause)| DeskError::file(&path)(cause))?;

        let summary = BookSummary::of(adjusted);
        let totals = &summary.totals[0];
        let odd_strike =
            (totals.highest_strike).and_then(|strike| Caution::on_strike(strike, close));
        self.tell_cautions(odd_strike.as_slice());
        book.warnings().iter().for_each(|it| self.warn(it));
        if totals.adjusted == 0 {
            let share = &event.underlying.code;
            self.warn(format_args!(
                "the book has no position on {share} to adjust"
            ));
        }
        Ok(AdjustedBook {
            notice,
            adjustment,
            summary,
        })
    }

    /// The notice that `name` stands for: its number, or a file that holds it alone.
    pub(crate) fn number_of(&self, name: &Path) -> Result<NoticeId, DeskError> {
        match name.to_string_lossy().parse() {
            Ok(id) => return Ok(id),
            Err(cause) if !name.exists() => return Err(DeskError::Request(cause)),
            Err(_) => {}
        }
        let id = match &self.records_in(name)?.0[..] {
            [only] => only.id(),
            _ => None,
        };
        id.ok_or_else(|| {
            DeskError::file(name)("it is not one numbered notice; give the notice's number")
        })
    }

    /// The records that a file gives, and whether it is itself a record.
    fn records_in(&self, path: &Path) -> Result<(Vec<Record>, bool), DeskError> {
        let bytes = read_file(path, FILE_BYTES).map_err(DeskError::file(path))?;
        if !is_record(path, &bytes) {
            let records = on_workers(|| read(&display(path), &bytes, &self.calendar));
            return Ok((records, false));
        }
        let mut record = store::parse(&bytes).map_err(DeskError::file(path))?;
        recheck_dates(&mut record, &self.calendar);
        Ok((vec![record], true))
    }

    /// Entries are made only on a sound journal, and under four eyes only on terms that two people have seen.
    fn check_booking(
        &self,
        request: &NoticeRequest,
        contents: &mut StoreContents,
    ) -> Result<(), DeskError> {
        if contents.failures.iter().any(|it| it.is_repairable()) {
            return Err(DeskError::Damaged(std::mem::take(&mut contents.failures)));
        }
        let gives_terms = request.special.or(request.cash).is_some() || request.ex_date.is_some();
        if self.settings().four_eyes && (gives_terms || request.overrules_store) {
            return Err(DeskError::Request(
                "the settings ask for four eyes, so terms cannot be overruled here; `confirm` them, and have that approved".to_owned(),
            ));
        }
        Ok(())
    }

    fn tell_cautions(&self, cautions: &[Caution]) {
        for caution in cautions {
            match caution {
                Caution::NotCurrent(standing) => self.warn(self.in_store(standing)),
                Caution::Confirmed(words) => self.tell(Message::Note(words)),
                _ => self.warn(caution),
            }
        }
    }

    pub(crate) fn in_store(&self, standing: &str) -> String {
        let store = self.store().display();
        format!("the store {store} has this notice as: {standing}")
    }

    fn warn_if_applied(&self, record: &Record, contents: &StoreContents) {
        let records = std::iter::once(record).chain(&contents.records);
        let register = Register::new(records, &contents.confirmations);
        let state = NoticeState::new(&register.entries[0], &register, &contents.ledger());
        if let Some(before) = state.applied() {
            self.warn(format_args!("the event was already {before}"));
        }
    }

    fn check_outputs(&self, request: &AdjustRequest, notice: &Path) -> Result<(), DeskError> {
        let mut taken = vec![
            (&*request.positions, "the positions"),
            (notice, "the notice"),
        ];
        taken.extend((request.notice.waivers.as_deref()).map(|path| (path, "the waivers")));
        taken.extend(self.closures_path().map(|path| (path, "the closures")));
        for (path, name) in [
            (request.output.as_deref(), "the adjusted book"),
            (request.bookings.as_deref(), "the bookings"),
        ] {
            let Some(path) = path else { continue };
            if let Some((_, other)) = taken.iter().find(|(other, _)| is_same_file(path, other)) {
                return Err(DeskError::file(path)(format_args!(
                    "{name} would replace {other}; choose another file"
                )));
            }
            if has_ending(path, &["xlsx", "xls"]) || path == Path::new("-") {
                return Err(DeskError::file(path)(format_args!(
                    "give {name} a name that ends in .csv"
                )));
            }
            taken.push((path, name));
        }
        Ok(())
    }
}

/// The store that `notice` belongs to, if it is a record's file.
pub(crate) fn own_store(notice: &Path) -> Option<&Path> {
    // Opening a pipe would use up its start.
    let start = notice.is_file().then(|| read_file(notice, 64).ok())??;
    is_record(notice, &start).then(|| store::holding(notice))
}

fn is_record(path: &Path, bytes: &[u8]) -> bool {
    formats::is_record(&formats::decode(&bytes[..bytes.len().min(64)]))
        || path.extension().is_some_and(|ending| ending == "yaml")
}

fn pick(number: Option<NoticeId>, mut records: Vec<Record>) -> Result<Record, String> {
    if let Some(id) = number {
        records.retain(|record| record.id() == Some(id));
    } else if records.len() > 1 {
        records.retain(|record| record.outcome != Outcome::OtherNotice);
    }
    let unread = records
        .iter()
        .find(|record| record.outcome == Outcome::Unreadable);
    if let Some(finding) = unread.and_then(|record| record.findings.first())
        && records.len() > 1
    {
        return Err(format!(
            "{}. To pass over that part, choose the notice with --number",
            finding.message
        ));
    }
    let numbers: Vec<String> = records
        .iter()
        .filter_map(Record::id)
        .map(|id| id.to_string())
        .collect();
    match <[Record; 1]>::try_from(records) {
        Ok([only]) => Ok(only),
        Err(none) if none.is_empty() => Err("it holds no such notice".to_owned()),
        Err(_) => Err(format!(
            "it holds several notices ({}); choose one with --number",
            numbers.join(", ")
        )),
    }
}

fn choose_event<'a>(all: &'a [Event], code: Option<&str>) -> Result<&'a Event, String> {
    let is_wanted =
        |event: &&Event| code.is_none_or(|code| code.eq_ignore_ascii_case(&event.underlying.code));
    let wanted: Vec<&Event> = all.iter().filter(is_wanted).collect();
    if let [only] = wanted[..] {
        return Ok(only);
    }
    let codes: Vec<&str> = all
        .iter()
        .map(|event| event.underlying.code.as_str())
        .collect();
    Err(format!(
        "it is about {}; say which share the close is for with --underlying",
        codes.join(" and ")
    ))
}
