//! A request to use a record's terms, and its answer.

use chrono::NaiveDate;

use super::caution::Caution;
use super::policy::Purpose;
use super::refusal::Refusal;
use crate::desk::decisions::Confirmation;
use crate::desk::waivers::Waivers;
use crate::domain::calendar::Calendar;
use crate::domain::model::{Dividends, Event, Finding, Rand, Record};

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
    pub(super) record: &'a Record,
    pub(super) purpose: Purpose,
    pub(super) waivers: Option<&'a Waivers>,
    pub(super) calendar: Option<&'a Calendar>,
    pub(super) others: Vec<&'a Record>,
    pub(super) confirmations: &'a [Confirmation],
    pub(super) share: Option<&'a str>,
    pub(super) is_earlier_version: bool,
    pub(super) special: Option<Rand>,
    pub(super) cash: Option<Rand>,
    pub(super) ex_date: Option<NaiveDate>,
    pub(super) close: Option<Rand>,
    pub(super) overrules_standing: bool,
    pub(super) accepts_close: bool,
}

/// Terms that may be used.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cleared {
    /// The amounts to compute from.
    pub dividends: Dividends,
    /// The record's events, with any confirmed terms.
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
            confirmations: &[],
            share: None,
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

    /// Takes a person's terms in place of a notice's. They may be on any notices, in the order of their making.
    pub const fn confirmations(mut self, confirmations: &'a [Confirmation]) -> Self {
        self.confirmations = confirmations;
        self
    }

    /// The code of the share that is meant, where the notice has several.
    pub const fn share(mut self, code: Option<&'a str>) -> Self {
        self.share = code;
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

    /// The calendar to look confirmed dates up in.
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
    /// and their unread text. For [`Purpose::Unattended`], so do the later notices that refer to it.
    pub fn open_findings(&self) -> Vec<(&'a str, &'a Finding)> {
        self.assess().findings
    }

    /// Gives the terms, unless something stands against them.
    ///
    /// # Errors
    /// Refuses a notice that is no complete event or has a disputed amount, and whatever stops this [`Purpose`].
    pub fn decide(&self) -> Result<Cleared, Refusal> {
        let assessment = self.assess();
        if let Some(gravest) = assessment.objections.into_iter().next() {
            return Err(gravest);
        }
        let is_recoded = assessment.terms.new_underlying.is_some();
        let by_factors = || {
            Refusal::Manual("a person has given terms for it that only `apply` books".to_owned())
        };
        Ok(Cleared {
            dividends: (assessment.terms.dividends().filter(|_| !is_recoded))
                .ok_or_else(by_factors)?,
            events: assessment.events,
            cautions: assessment.cautions,
        })
    }
}
