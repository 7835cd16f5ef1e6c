//! Gathers what stands against a record, and holds it to the policy.

use chrono::NaiveDate;

use super::caution::{Caution, OddClose};
use super::policy::{Obstacle, Purpose};
use super::refusal::Refusal;
use crate::calendar::Calendar;
use crate::model::{Action, Dividend, Dividends, Event, Finding, Outcome, Rand, Record, Rule};
use crate::versions::standing::{Status, standings};
use crate::waivers::Waivers;

/// A request to use a record's terms, with what the caller knows and has confirmed.
///
/// ```
/// use jse_notices::{Calendar, Clearance, Purpose, Refusal, Rule, Waiver, Waivers};
///
/// let text = std::fs::read_to_string("tests/support/clean.txt")?
///     .replace("Every contract", "This notice has been withdrawn. Every contract");
/// let record = &jse_notices::read("notice.txt", text.as_bytes(), &Calendar::new())[0];
/// assert!(matches!(record.dividends(), Err(Refusal::OnHold(_))));
///
/// let hold = record.findings.iter().position(|finding| finding.rule == Rule::OnHold).unwrap();
/// let waiver = Waiver::blank(record, hold).unwrap();
/// let waivers = Waivers::new([waiver.signed("Reinstated", "Compliance", "2021-05-10".parse()?)])?;
/// let cleared = Clearance::new(record, Purpose::Booking).waivers(&waivers).decide()?;
/// assert_eq!(cleared.dividends.special.to_string(), "0.40");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Clearance<'a> {
    record: &'a Record,
    purpose: Purpose,
    waivers: Option<&'a Waivers>,
    calendar: Option<&'a Calendar>,
    others: Vec<&'a Record>,
    is_earlier_version: bool,
    special: Option<Rand>,
    cash: Option<Rand>,
    ex_date: Option<NaiveDate>,
    close: Option<Rand>,
    overrules_standing: bool,
    accepts_close: bool,
}

/// Terms that may be used.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cleared {
    /// The amounts to compute from.
    pub dividends: Dividends,
    /// The record's events, with any confirmed ex-date.
    pub events: Vec<Event>,
    /// What to show beside the result.
    pub cautions: Vec<Caution>,
}

impl Record {
    /// The amounts to compute an adjustment from. A [`Clearance`] also takes waivers, and clears a booking.
    ///
    /// # Errors
    /// Refuses unless the notice is a complete event, is not on hold, and agrees with itself on the amounts.
    pub fn dividends(&self) -> Result<Dividends, Refusal> {
        self.dividends_with(None, None)
    }

    /// As [`dividends`](Self::dividends), with amounts that the caller has confirmed in place of the notice's.
    ///
    /// # Errors
    /// Refuses unless the notice is a complete event, is not on hold, and each disputed amount is given.
    pub fn dividends_with(
        &self,
        special: Option<Rand>,
        cash: Option<Rand>,
    ) -> Result<Dividends, Refusal> {
        let cleared = Clearance::new(self, Purpose::Factors)
            .amounts(special, cash)
            .decide()?;
        Ok(cleared.dividends)
    }
}

impl<'a> Clearance<'a> {
    /// A request with no waivers, no other records and nothing confirmed.
    pub const fn new(record: &'a Record, purpose: Purpose) -> Self {
        Self {
            record,
            purpose,
            waivers: None,
            calendar: None,
            others: Vec::new(),
            is_earlier_version: false,
            special: None,
            cash: None,
            ex_date: None,
            close: None,
            overrules_standing: false,
            accepts_close: false,
        }
    }

    /// Closes the findings that these cover.
    pub const fn waivers(mut self, waivers: &'a Waivers) -> Self {
        self.waivers = Some(waivers);
        self
    }

    /// Looks among these records for amendments, conflicts, and holds in other copies of the notice.
    pub fn among(mut self, others: impl IntoIterator<Item = &'a Record>) -> Self {
        self.others.extend(others);
        self
    }

    /// Says whether a later reading has taken this record's place.
    pub const fn earlier_version(mut self, is_earlier: bool) -> Self {
        self.is_earlier_version = is_earlier;
        self
    }

    /// Confirmed amounts, in place of the notice's.
    pub const fn amounts(mut self, special: Option<Rand>, cash: Option<Rand>) -> Self {
        (self.special, self.cash) = (special, cash);
        self
    }

    /// A confirmed ex-date, in place of the notice's.
    pub const fn ex_date(mut self, ex_date: Option<NaiveDate>) -> Self {
        self.ex_date = ex_date;
        self
    }

    /// The calendar to look a confirmed ex-date up in.
    pub const fn calendar(mut self, calendar: &'a Calendar) -> Self {
        self.calendar = Some(calendar);
        self
    }

    /// The official close, to be compared with the example's.
    pub const fn close(mut self, close: Rand) -> Self {
        self.close = Some(close);
        self
    }

    /// Says whether the close is right, however far from the example's.
    pub const fn accept_close(mut self, accepts: bool) -> Self {
        self.accepts_close = accepts;
        self
    }

    /// Says whether a [`Purpose::Booking`] goes ahead although the notice is not current.
    pub const fn overrule_standing(mut self, overrules: bool) -> Self {
        self.overrules_standing = overrules;
        self
    }

    /// The findings that no waiver covers, each with the path of its file. Other copies of the notice add their holds
    /// and their unread text.
    pub fn open_findings(&self) -> Vec<(&'a str, &'a Finding)> {
        let id = self.record.id();
        let copies = self
            .others
            .iter()
            .filter(|other| id.is_some() && other.id() == id);
        let in_copies = copies
            .flat_map(|copy| self.open_in(copy))
            .filter(|(_, finding)| finding.is_hold() || finding.is_unread());
        let (mut open, carried): (Vec<_>, Vec<_>) = self
            .open_in(self.record)
            .into_iter()
            .partition(|(_, finding)| finding.source.is_none());
        for (path, finding) in carried.into_iter().chain(in_copies) {
            let is_alike = |known: &Finding| {
                Obstacle::of(known) == Obstacle::of(finding) && known.found == finding.found
            };
            if !open.iter().any(|(_, known)| is_alike(known)) {
                open.push((path, finding));
            }
        }
        open
    }

    /// Gives the terms, unless something stands against them.
    ///
    /// # Errors
    /// Refuses a notice that is no complete event or has a disputed amount, and whatever stops this [`Purpose`].
    pub fn decide(&self) -> Result<Cleared, Refusal> {
        let action = self.action()?;
        let open = self.open_findings();
        let refuse_on = |obstacle: Obstacle, refusal: fn(String) -> Refusal| {
            let findings = open.iter().map(|&(_, finding)| finding);
            let mut findings = findings
                .filter(|finding| Obstacle::of(finding) == Some(obstacle))
                .peekable();
            if findings.peek().is_some() && self.is_stopped_by(obstacle) {
                return Err(refusal(messages(findings)));
            }
            Ok(())
        };
        let mut cautions = Vec::new();
        refuse_on(Obstacle::Hold, Refusal::OnHold)?;
        let dividends = self.dividends(action, &mut cautions)?;
        self.check_standing(&mut cautions)?;
        refuse_on(Obstacle::CalendarConflict, Refusal::CalendarConflict)?;
        refuse_on(Obstacle::UnreadText, Refusal::UnreadText)?;
        self.check_close(&mut cautions)?;
        cautions.extend(self.closed_ex_date());

        let mut events = self.record.events.clone();
        for event in &mut events {
            event.ex_date = self.ex_date.or(event.ex_date);
        }
        Ok(Cleared {
            dividends,
            events,
            cautions,
        })
    }

    fn closed_ex_date(&self) -> Option<Caution> {
        let day = self.ex_date?;
        let why = self.calendar?.closure(day)?.to_owned();
        Some(Caution::ClosedExDate { day, why })
    }

    const fn is_stopped_by(&self, obstacle: Obstacle) -> bool {
        let is_confirmed = match obstacle {
            Obstacle::Hold | Obstacle::UnreadText => false,
            Obstacle::NotCurrent => self.overrules_standing,
            Obstacle::CalendarConflict => self.ex_date.is_some(),
            Obstacle::OddClose => self.accepts_close,
        };
        obstacle.stops(self.purpose, is_confirmed)
    }

    fn open_in(&self, record: &'a Record) -> Vec<(&'a str, &'a Finding)> {
        let located = |finding| (record.source_of(finding).path.as_str(), finding);
        match self.waivers {
            Some(waivers) => waivers.open(record).map(located).collect(),
            None => record.findings.iter().map(located).collect(),
        }
    }

    /// No waiver makes an event of a notice that gave none.
    fn action(&self) -> Result<&'a Action, Refusal> {
        let record = self.record;
        let why = |rule| {
            messages(
                record
                    .findings
                    .iter()
                    .filter(|finding| finding.rule == rule),
            )
        };
        match (record.outcome, record.events.first()) {
            (Outcome::Event, Some(event)) => Ok(&event.action),
            (Outcome::Manual, _) => Err(Refusal::Manual(why(Rule::ManualTreatment))),
            (Outcome::Incomplete, _) => Err(Refusal::Incomplete(why(Rule::MissingTerm))),
            (Outcome::Unreadable, _) => Err(Refusal::Unreadable(why(Rule::UnreadableFile))),
            _ => Err(Refusal::NoEvent),
        }
    }

    fn dividends(
        &self,
        action: &Action,
        cautions: &mut Vec<Caution>,
    ) -> Result<Dividends, Refusal> {
        let mut disputed = Vec::new();
        for (dividend, given, read) in [
            (Dividend::Special, self.special, action.special_dividend),
            (Dividend::Cash, self.cash, action.cash_dividend),
        ] {
            let read = read.unwrap_or_default();
            match given {
                None if action.disputed.contains(&dividend) => disputed.push(dividend),
                Some(given) if given != read => cautions.push(Caution::OtherAmount {
                    dividend,
                    given,
                    read,
                }),
                _ => {}
            }
        }
        if !disputed.is_empty() {
            return Err(Refusal::Disputed(disputed));
        }
        let special = self
            .special
            .or(action.special_dividend)
            .ok_or(Refusal::NoEvent)?;
        let cash = self.cash.or(action.cash_dividend).unwrap_or_default();
        Ok(Dividends::special(special).with_cash(cash))
    }

    fn check_standing(&self, cautions: &mut Vec<Caution>) -> Result<(), Refusal> {
        let standing = standings(&[&[self.record], &self.others[..]].concat()).swap_remove(0);
        let advised = |advice: &str| format!("{}; {advice}", standing.describe());
        let objection = match standing.status {
            _ if self.is_earlier_version => {
                "an earlier version, from the store's history".to_owned()
            }
            Status::Current => {
                cautions.extend(standing.see_also.iter().copied().map(Caution::LaterNotice));
                return Ok(());
            }
            Status::Conflict => advised(
                "correct the wrong file, or remove it and the record that names it, and ingest again",
            ),
            Status::InDoubt => advised("read that notice first"),
            Status::Superseded | Status::Repeat => advised("use that notice"),
            Status::Withdrawn => advised("there is nothing to adjust"),
        };
        if self.is_stopped_by(Obstacle::NotCurrent) {
            return Err(Refusal::NotCurrent(objection));
        }
        cautions.push(Caution::NotCurrent(objection));
        Ok(())
    }

    /// The close that the exchange has published, in this notice or in the last that repeats it.
    fn official_close(&self) -> Option<Rand> {
        if self
            .others
            .iter()
            .all(|other| other.official_close.is_none())
        {
            return self.record.official_close;
        }
        let records = [&[self.record], &self.others[..]].concat();
        let repeats = records.iter().zip(standings(&records));
        repeats
            .filter(|(_, standing)| {
                standing.repeats.is_some() && standing.repeats == self.record.id()
            })
            .filter_map(|(repeat, _)| Some((repeat.id(), repeat.official_close?)))
            .max()
            .map(|(_, close)| close)
            .or(self.record.official_close)
    }

    fn check_close(&self, cautions: &mut Vec<Caution>) -> Result<(), Refusal> {
        let Some(close) = self.close else {
            return Ok(());
        };
        let odd = match self.official_close() {
            Some(official) => OddClose::against_official(close, official),
            None => self
                .record
                .example_close
                .and_then(|example| OddClose::of(close, example)),
        };
        match odd {
            Some(odd) if self.is_stopped_by(Obstacle::OddClose) => {
                return Err(Refusal::OddClose(odd));
            }
            odd => cautions.extend(odd.map(Caution::OddClose)),
        }
        Ok(())
    }
}

fn messages<'a>(findings: impl Iterator<Item = &'a Finding>) -> String {
    let mut messages: Vec<&str> = findings.map(|finding| finding.message.as_str()).collect();
    messages.dedup();
    messages.join("; ")
}
