//! Makes a confirmation, if what a person gave makes sense for the notice.

use chrono::NaiveDate;

use super::confirmation::Confirmation;
use super::signature::Signature;
use super::snapshot::NoticeSnapshot;
use super::stated::{check_factors, other_ratio, take_stated};
use crate::desk::journal::{Deed, JournalEntry};
use crate::desk::listing::NoticeState;
use crate::desk::register::{NoticeEntry, Register, Standing, Status};
use crate::desk::store::StoreContents;
use crate::desk::waivers::Waivers;
use crate::desk::{Desk, DeskError, clock};
use crate::domain::calendar::Calendar;
use crate::domain::engine::{Factors, looks_like_cents};
use crate::domain::model::{Dividend, NoticeId, Outcome, Rand, Record};
use crate::domain::share_terms::{ShareTerms, TermName};

/// Six characters is the longest share code seen in a contract. This leaves some room.
const CODE_LENGTH: std::ops::RangeInclusive<usize> = 2..=8;

/// What [`confirm`](Desk::confirm) kept.
#[derive(Debug)]
#[non_exhaustive]
pub struct Confirmed {
    /// Of its entry in the journal.
    pub id: String,
    /// Whether it counts only once a second person has approved it.
    pub needs_approval: bool,
    /// The person's word.
    pub confirmation: Confirmation,
    /// The terms that the notice still lacks.
    pub missing: Vec<TermName>,
    /// What seems odd about the terms.
    pub warnings: Vec<String>,
}

/// Why terms cannot be confirmed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ConfirmError {
    /// The notice is not in the store.
    #[error("the store has no such notice; ingest it first")]
    Unknown,
    /// The notice is not the one to use. The text says how it stands.
    #[error("it is {0}, so its terms cannot be confirmed")]
    NotCurrent(String),
    /// It would change nothing.
    #[error("its terms are whole and not in doubt, and none was given in their place")]
    NothingToConfirm,
    /// The notice has no action of its own.
    #[error("it announces no event; confirm the notice that it is about, or give every term")]
    NoEvent,
    /// A term cannot be right. The text says which, and why.
    #[error("{0}")]
    BadTerm(String),
}

impl Desk {
    /// Keeps a person's `terms` beside a stored notice. With none given, the notice's own stand in spite of later notices.
    ///
    /// # Errors
    /// Refuses terms that make no sense for the notice, and fails if the store is damaged.
    pub fn confirm(
        &self,
        notice: NoticeId,
        terms: ShareTerms,
        signature: Signature<'_>,
    ) -> Result<Confirmed, DeskError> {
        self.keep_terms(notice, terms, false, signature)
    }

    /// Accepts the ratio, new code or close-out price that was read. `terms` may add the share, the dates and the order.
    ///
    /// # Errors
    /// As [`confirm`](Self::confirm), and refuses a notice that has an open error or gave none of these.
    pub fn confirm_as_stated(
        &self,
        notice: NoticeId,
        terms: ShareTerms,
        signature: Signature<'_>,
    ) -> Result<Confirmed, DeskError> {
        self.keep_terms(notice, terms, true, signature)
    }

    fn keep_terms(
        &self,
        notice: NoticeId,
        terms: ShareTerms,
        is_as_stated: bool,
        signature: Signature<'_>,
    ) -> Result<Confirmed, DeskError> {
        signature.check()?;
        let (lock, mut contents) = self.lock()?;
        let (waivers, _) = self.waivers(None, &contents.journal)?;
        let mut confirmed = sign(
            notice,
            terms,
            is_as_stated.then_some(&waivers),
            signature,
            &contents,
            &self.calendar,
        )
        .map_err(|cause| DeskError::Confirm { notice, cause })?;
        let mut entry = JournalEntry::new(
            Deed::Confirm(Box::new(confirmed.confirmation.clone())),
            signature,
        );
        entry.time = confirmed.confirmation.time;
        let entry = self.record(&lock, &mut contents, entry)?;
        (confirmed.id, confirmed.needs_approval) = (entry.id, entry.needs_approval);
        Ok(confirmed)
    }
}

/// `as_stated` has the waivers in force, if the notice's own ratio or the like is to be taken.
fn sign(
    id: NoticeId,
    mut terms: ShareTerms,
    as_stated: Option<&Waivers>,
    signature: Signature<'_>,
    contents: &StoreContents,
    calendar: &Calendar,
) -> Result<Confirmed, ConfirmError> {
    let at = (contents.records.iter())
        .position(|record| record.id() == Some(id))
        .ok_or(ConfirmError::Unknown)?;
    let (record, before) = (&contents.records[at], contents.register());
    terms.underlying = terms.underlying.map(|code| code.trim().to_uppercase());
    terms.new_underlying = terms.new_underlying.map(|code| code.trim().to_uppercase());
    if let Some(waivers) = as_stated {
        take_stated(&mut terms, &before.entries[at], waivers).map_err(ConfirmError::BadTerm)?;
    }
    complete_dates(&mut terms, calendar);
    check_values(&terms).map_err(ConfirmError::BadTerm)?;
    check_fit(&terms, &before.entries[at])?;
    check_factors(&terms, &before.entries[at]).map_err(ConfirmError::BadTerm)?;
    if let Some(first) = terms
        .after
        .filter(|&first| first == id || before.numbered(first).next().is_none())
    {
        return Err(ConfirmError::BadTerm(format!(
            "{first} is no other notice in the store"
        )));
    }
    let mut confirmation = Confirmation {
        by: signature.by.to_owned(),
        reason: signature.reason.to_owned(),
        time: clock::now(),
        terms,
        as_read: NoticeSnapshot::of(record).ok_or(ConfirmError::Unknown)?,
        corrections: Vec::new(),
    };

    // The new terms decide which later notices disagree with them.
    let all = [&contents.confirmations, std::slice::from_ref(&confirmation)].concat();
    let register = Register::new(&contents.records, &all);
    let entry = &register.entries[at];
    let standing = &entry.standing;
    let shares = entry.shares.iter();
    let missing = shares
        .map(|share| share.missing(record.outcome))
        .max_by_key(Vec::len)
        .unwrap_or_default();
    if record.outcome == Outcome::OtherNotice && !missing.is_empty() {
        return Err(ConfirmError::NoEvent);
    }
    let weighed = to_weigh(standing, &register);
    confirmation.corrections = weighed
        .iter()
        .copied()
        .filter_map(NoticeSnapshot::of)
        .collect();
    let terms = &confirmation.terms;
    let misfit = (terms.ldt.zip(terms.ex_date)).and_then(|(ldt, ex)| calendar.misfit(ldt, ex));
    let mut warnings = Vec::from_iter(misfit.into_iter().chain(other_ratio(terms, entry)));
    warnings.extend(in_cents(&confirmation.terms, record));
    for later in weighed {
        warnings.extend(left_out(later, &entry.shares));
    }
    if !standing.is_in_force() && !confirmation.terms.adjusts_nothing() {
        warnings.push(format!("on these terms it is {}", standing.describe()));
    }
    if let Some(run) = NoticeState::new(&before.entries[at], &before, &contents.ledger()).applied()
    {
        warnings.push(format!("{id} was already {run}; if that changes what was booked, `apply --amend` books the difference"));
    }
    Ok(Confirmed {
        id: String::new(),
        needs_approval: false,
        warnings,
        confirmation,
        missing,
    })
}

/// The later notices that a confirmation answers: those that raise a doubt, and reminders that nothing vouches for.
fn to_weigh<'a>(standing: &Standing, register: &Register<'a>) -> Vec<&'a Record> {
    let unchecked = standing.see_also.iter().filter(|&&later| {
        !standing.doubted_by.contains(&later)
            && register
                .numbered(later)
                .any(NoticeEntry::is_unchecked_repeat)
    });
    (standing.doubted_by.iter().chain(unchecked))
        .flat_map(|&later| register.numbered(later))
        .map(|later| later.record)
        .collect()
}

/// Either date fixes the other, so that a moved event never keeps half of its old timetable.
fn complete_dates(terms: &mut ShareTerms, calendar: &Calendar) {
    match (terms.ldt, terms.ex_date) {
        (Some(ldt), None) => terms.ex_date = calendar.next_trading_day(ldt),
        (None, Some(ex_date)) => terms.ldt = calendar.previous_trading_day(ex_date),
        _ => {}
    }
}

fn check_values(terms: &ShareTerms) -> Result<(), String> {
    let is_code = |code: &str| {
        CODE_LENGTH.contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    if let Some(code) = terms
        .underlying
        .iter()
        .chain(&terms.new_underlying)
        .find(|code| !is_code(code))
    {
        return Err(format!("{code:?} is not a share code"));
    }
    if (terms.special_dividend).is_some_and(|special| special <= Rand::ZERO) {
        return Err("the special dividend must be above zero".to_owned());
    }
    if terms.cash_dividend.is_some_and(|cash| cash < Rand::ZERO) {
        return Err("the cash dividend cannot be negative".to_owned());
    }
    if terms
        .close_out_price
        .is_some_and(|price| price <= Rand::ZERO)
    {
        return Err("the close-out price must be above zero".to_owned());
    }
    if let Some(ratio) = terms
        .ratio
        .filter(|&it| it.old == it.new || Factors::of_ratio(it).is_none())
    {
        return Err(format!(
            "the ratio {ratio} changes nothing, or is too large"
        ));
    }
    let ways = [
        terms.has_amount(),
        terms.position_factor.is_some(),
        terms.ratio.is_some(),
        terms.close_out_price.is_some(),
    ];
    if ways.iter().filter(|&&is_given| is_given).count() > 1
        || (terms.new_underlying.is_some() && terms.close_out_price.is_some())
    {
        return Err("give only one of amounts, factors, a ratio and a close-out price, and no new code with a close-out".to_owned());
    }
    match terms.ldt.zip(terms.ex_date) {
        Some((ldt, ex_date)) if ex_date <= ldt => Err(format!(
            "the ex-date {ex_date} must come after the LDT {ldt}"
        )),
        _ => Ok(()),
    }
}

fn check_fit(terms: &ShareTerms, entry: &NoticeEntry<'_>) -> Result<(), ConfirmError> {
    let standing = &entry.standing;
    let is_open = match standing.status {
        Status::Current | Status::InDoubt => true,
        Status::Superseded | Status::Withdrawn | Status::Repeat => terms.adjusts_nothing(),
        Status::Conflict => false,
    };
    if !is_open {
        return Err(ConfirmError::NotCurrent(standing.describe()));
    }
    let is_whole = entry.record.outcome == Outcome::Event
        && standing.status == Status::Current
        && standing.see_also.is_empty()
        && !entry.shares.iter().any(ShareTerms::adjusts_nothing);
    if is_whole && *terms == ShareTerms::default() {
        return Err(ConfirmError::NothingToConfirm);
    }
    let shares: Vec<String> = (entry.shares.iter())
        .filter_map(|share| share.underlying.clone())
        .collect();
    if let Some(code) = terms
        .new_underlying
        .as_ref()
        .filter(|code| shares.contains(code))
    {
        return Err(ConfirmError::BadTerm(format!(
            "{code} is its own code, and no new one"
        )));
    }
    match &terms.underlying {
        Some(given) if shares.len() > 1 && !shares.contains(given) => {
            let shares = shares.join(" and ");
            Err(ConfirmError::BadTerm(format!(
                "it is about {shares}, and not {given}"
            )))
        }
        _ => Ok(()),
    }
}

/// What a later notice states and the confirmed terms do not have, in case the person forgot to give it.
fn left_out(later: &Record, shares: &[ShareTerms]) -> Option<String> {
    let (id, said) = later.id().zip(later.follow_up.as_ref())?;
    if shares.iter().all(ShareTerms::adjusts_nothing) {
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
fn in_cents(terms: &ShareTerms, record: &Record) -> impl Iterator<Item = String> {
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
