//! Makes a confirmation, if what a person gave makes sense for the notice.

use chrono::{DateTime, FixedOffset, NaiveDate};

use super::confirmation::Confirmation;
use super::register::{Entry, Register};
use super::snapshot::NoticeSnapshot;
use super::term_set::{Term, TermSet};
use crate::desk::versions::standing::{Standing, Status};
use crate::domain::calendar::Calendar;
use crate::domain::engine::{Factor, looks_like_cents};
use crate::domain::model::{Dividend, NoticeId, Outcome, Rand, Record};

/// Six characters is the longest share code seen in a contract. This leaves some room.
const CODE_LENGTH: std::ops::RangeInclusive<usize> = 2..=8;

/// Who confirms, why and when.
pub(crate) struct Signature<'a> {
    pub by: &'a str,
    pub reason: &'a str,
    pub time: DateTime<FixedOffset>,
}

pub(crate) struct Signed {
    pub confirmation: Confirmation,
    /// The terms that the notice still lacks.
    pub missing: Vec<Term>,
    pub warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SigningError {
    #[error("the store has no such notice; ingest it first")]
    Unknown,
    #[error("a confirmation needs a name and a reason")]
    Unsigned,
    #[error("it is {0}, so its terms cannot be confirmed")]
    NotCurrent(String),
    #[error("its terms are whole and not in doubt, and none was given in their place")]
    NothingToConfirm,
    #[error("it announces no event; confirm the notice that it is about, or give every term")]
    NoEvent,
    #[error("{0:?} is not a share code")]
    NotACode(String),
    #[error("it is about {}, and not {given}", shares.join(" and "))]
    OtherShare { given: String, shares: Vec<String> },
    #[error("the special dividend must be above zero")]
    NoSpecialDividend,
    #[error("the cash dividend cannot be negative")]
    NegativeCash,
    #[error("the ex-date {ex_date} must come after the LDT {ldt}")]
    DatesOutOfOrder { ldt: NaiveDate, ex_date: NaiveDate },
}

/// A confirmation of the notice `id`, to follow the `earlier` ones.
pub(crate) fn sign(
    id: NoticeId,
    mut terms: TermSet,
    signature: &Signature<'_>,
    records: &[&Record],
    earlier: &[Confirmation],
    calendar: &Calendar,
) -> Result<Signed, SigningError> {
    let (by, reason) = (signature.by.trim(), signature.reason.trim());
    if by.is_empty() || reason.is_empty() {
        return Err(SigningError::Unsigned);
    }
    let at = records
        .iter()
        .position(|record| record.id() == Some(id))
        .ok_or(SigningError::Unknown)?;
    let record = records[at];
    terms.underlying = terms.underlying.map(|code| code.trim().to_uppercase());
    complete_dates(&mut terms, calendar);
    check_values(&terms)?;
    check_fit(&terms, &Register::new(records, earlier).entries[at])?;
    let mut confirmation = Confirmation {
        by: by.to_owned(),
        reason: reason.to_owned(),
        time: signature.time,
        terms,
        as_read: NoticeSnapshot::of(record).ok_or(SigningError::Unknown)?,
        corrections: Vec::new(),
    };

    // The new terms decide which later notices disagree with them.
    let all = [earlier, std::slice::from_ref(&confirmation)].concat();
    let register = Register::new(records, &all);
    let Entry { settled, standing } = &register.entries[at];
    let shares = settled.shares.iter();
    let missing = shares
        .map(|share| share.missing(record.outcome))
        .max_by_key(Vec::len)
        .unwrap_or_default();
    if record.outcome == Outcome::OtherNotice && !missing.is_empty() {
        return Err(SigningError::NoEvent);
    }
    let weighed = to_weigh(standing, &register);
    confirmation.corrections = weighed
        .iter()
        .copied()
        .filter_map(NoticeSnapshot::of)
        .collect();
    let mut warnings = warnings(&confirmation.terms, calendar);
    warnings.extend(in_cents(&confirmation.terms, record));
    for later in weighed {
        warnings.extend(left_out(later, &settled.shares));
    }
    if !standing.is_in_force() && !confirmation.terms.adjusts_nothing() {
        warnings.push(format!("on these terms it is {}", standing.describe()));
    }
    Ok(Signed {
        warnings,
        confirmation,
        missing,
    })
}

/// The later notices that a confirmation answers: those that raise a doubt, and reminders that nothing vouches for.
fn to_weigh<'a>(standing: &Standing, register: &Register<'a>) -> Vec<&'a Record> {
    let unaccounted = standing.see_also.iter().filter(|&&later| {
        !standing.doubted_by.contains(&later)
            && register.numbered(later).any(Entry::is_unaccounted_repeat)
    });
    (standing.doubted_by.iter().chain(unaccounted))
        .flat_map(|&later| register.numbered(later))
        .map(|later| later.settled.record)
        .collect()
}

/// Either date fixes the other, so that a moved event never keeps half of its old timetable.
fn complete_dates(terms: &mut TermSet, calendar: &Calendar) {
    match (terms.ldt, terms.ex_date) {
        (Some(ldt), None) => terms.ex_date = calendar.next_trading_day(ldt),
        (None, Some(ex_date)) => terms.ldt = calendar.previous_trading_day(ex_date),
        _ => {}
    }
}

fn check_values(terms: &TermSet) -> Result<(), SigningError> {
    let is_code = |code: &str| {
        CODE_LENGTH.contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    if let Some(code) = terms.underlying.as_ref().filter(|code| !is_code(code)) {
        return Err(SigningError::NotACode(code.clone()));
    }
    if (terms.special_dividend).is_some_and(|special| special <= Rand::ZERO) {
        return Err(SigningError::NoSpecialDividend);
    }
    if terms.cash_dividend.is_some_and(|cash| cash < Rand::ZERO) {
        return Err(SigningError::NegativeCash);
    }
    match terms.ldt.zip(terms.ex_date) {
        Some((ldt, ex_date)) if ex_date <= ldt => {
            Err(SigningError::DatesOutOfOrder { ldt, ex_date })
        }
        _ => Ok(()),
    }
}

fn check_fit(terms: &TermSet, Entry { settled, standing }: &Entry<'_>) -> Result<(), SigningError> {
    let is_open = match standing.status {
        Status::Current | Status::InDoubt => true,
        Status::Superseded | Status::Withdrawn | Status::Repeat => terms.adjusts_nothing(),
        Status::Conflict => false,
    };
    if !is_open {
        return Err(SigningError::NotCurrent(standing.describe()));
    }
    let is_whole = settled.record.outcome == Outcome::Event
        && standing.status == Status::Current
        && standing.see_also.is_empty()
        && !settled.shares.iter().any(TermSet::adjusts_nothing);
    if is_whole && *terms == TermSet::default() {
        return Err(SigningError::NothingToConfirm);
    }
    let shares: Vec<String> = (settled.shares.iter())
        .filter_map(|share| share.underlying.clone())
        .collect();
    match &terms.underlying {
        Some(given) if shares.len() > 1 && !shares.contains(given) => {
            let given = given.clone();
            Err(SigningError::OtherShare { given, shares })
        }
        _ => Ok(()),
    }
}

/// What a later notice states and the confirmed terms do not have, in case the person forgot to give it.
fn left_out(later: &Record, shares: &[TermSet]) -> Option<String> {
    let (id, said) = later.id().zip(later.follow_up.as_ref())?;
    if shares.iter().all(TermSet::adjusts_nothing) {
        return None;
    }
    let has_amount = |amount: &&Rand| {
        (shares.iter()).any(|it| [it.special_dividend, it.cash_dividend].contains(&Some(**amount)))
    };
    let has_day =
        |day: &&NaiveDate| (shares.iter()).any(|it| [it.ldt, it.ex_date].contains(&Some(**day)));
    let amounts = said.amounts.iter().filter(|amount| !has_amount(amount));
    let days = said
        .ldts
        .iter()
        .chain(&said.ex_dates)
        .filter(|day| !has_day(day));
    let others: Vec<String> = amounts
        .map(Rand::to_string)
        .chain(days.map(NaiveDate::to_string))
        .collect();
    let others = others.join(" and ");
    (!others.is_empty()).then(|| format!("{id} states {others}, which these terms do not have"))
}

/// A warning for each amount that seems to have been given in cents.
fn in_cents(terms: &TermSet, record: &Record) -> impl Iterator<Item = String> {
    let events = record.events.iter().filter(|event| {
        (terms.underlying.as_ref())
            .is_none_or(|code| record.events.len() == 1 || *code == event.underlying.code)
    });
    let amounts = events.flat_map(|event| {
        [
            (
                Dividend::Special,
                terms.special_dividend,
                event.action.special_dividend,
            ),
            (
                Dividend::Cash,
                terms.cash_dividend,
                event.action.cash_dividend,
            ),
        ]
    });
    amounts.filter_map(|(dividend, given, read)| {
        let (given, read) = given.zip(read)?;
        looks_like_cents(given, read).then(|| {
            format!(
                "the {} is now R{given}, and the notice has R{read}; if you meant cents, confirm it again in rand",
                dividend.words()
            )
        })
    })
}

fn warnings(terms: &TermSet, calendar: &Calendar) -> Vec<String> {
    let misfit = (terms.ldt.zip(terms.ex_date)).and_then(|(ldt, ex)| calendar.misfit(ldt, ex));
    let lopsided = terms.factors().and_then(|factors| {
        let way = |factor: Factor| factor.to_decimal().cmp(&Factor::ONE.to_decimal());
        (way(factors.positions).is_ne() && way(factors.positions) == way(factors.strikes)).then(
            || "both factors move the same way, so an option's value is not kept; is one upside down?".to_owned(),
        )
    });
    misfit.into_iter().chain(lopsided).collect()
}
