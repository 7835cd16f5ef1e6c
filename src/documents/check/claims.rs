//! Read means checked: each claim is held against the terms, the calendar and what the engine does.

use chrono::{Datelike, NaiveDate};

use super::date_words::long;
use super::explanation::Explanation;
use super::findings::Findings;
use crate::documents::parse::claims::{
    Citation, Claim, Governed, Pointer, Presumed, PriceBasis, Rounded, RoundingUnit, Scope,
    TimetableStep,
};
use crate::documents::parse::{DateRole, Statements, Term};
use crate::domain::calendar::Calendar;
use crate::domain::model::{
    ActionKind, ContractKind, Dividend, Record, Rule, Settlement, Span, Stated,
};

pub(super) const CLAIM_MISMATCH: Explanation = Explanation {
    summary: "A sentence was understood, and says something other than what would be booked.",
    detail: "Each sentence that is read is compared with the terms, the calendar and the engine: which contracts are \
             adjusted, on what condition, from which price, by which factor, how they are rounded, booked and shared \
             out, the other days of the timetable, and the rules that are cited. The record date is taken to be three \
             trading days after the LDT, and five before 11 July 2016.",
    example: "... as held on 11 May 2021 (LDT).\nThe record date is 10 May 2021.",
    advice: "Ask the exchange which is meant. If the sentence is only a slip, waive it. `apply` stops until you do.",
};

/// Claims that are checked in one notice. No real one has a tenth as many.
const MAX_CLAIMS: usize = 1000;
/// The day on which the JSE began to settle shares in three trading days, and no longer five.
const THREE_DAY_SETTLEMENT: NaiveDate = NaiveDate::from_ymd_opt(2016, 7, 11).expect("a date");

/// `Err` says what is wrong with a claim.
type Checked = Result<(), String>;

pub(super) fn check(
    notice: &Statements,
    record: &Record,
    calendar: &Calendar,
    findings: &mut Findings<'_>,
) {
    // A notice with no event of its own, such as a reminder, may still give the dates.
    let stated = |role| notice.dated(role).find_map(|date| date.date);
    let event = record.events.first();
    let ex_date = event.map_or_else(|| stated(DateRole::ExDate), |event| event.ex_date);
    let ldt = event.map_or_else(|| stated(DateRole::Ldt), |event| event.ldt);
    let ldt = ldt.or_else(|| calendar.previous_trading_day(ex_date?));
    let facts = ClaimChecker {
        notice,
        calendar,
        ldt,
    };
    for (number, claim) in notice.claims.iter().enumerate().take(MAX_CLAIMS + 1) {
        let checked = match number {
            MAX_CLAIMS => Err(format!(
                "only {MAX_CLAIMS} claims are checked in one notice"
            )),
            _ => facts.check(claim),
        };
        if let Err(objection) = checked {
            let mut sentences = notice.coverage.iter().map(|sentence| sentence.span);
            let sentence = sentences
                .find(|it| it.contains(claim.span.start))
                .unwrap_or(claim.span);
            let message = format!("{objection}: {}", findings.quote(sentence));
            let whole = findings.clean.words(sentence);
            findings
                .add(Rule::ClaimMismatch, claim.span, message)
                .found(whole)
                .consequence("The adjustment takes no account of this. Find out which is meant.");
        }
    }
}

fn require(holds: bool, objection: &str) -> Checked {
    holds.then_some(()).ok_or_else(|| objection.to_owned())
}

struct ClaimChecker<'a> {
    notice: &'a Statements,
    calendar: &'a Calendar,
    ldt: Option<NaiveDate>,
}

impl ClaimChecker<'_> {
    /// No arm may be a wildcard, so that a new kind of claim does not compile until it is checked.
    #[deny(clippy::wildcard_enum_match_arm)]
    fn check(&self, claim: &Stated<Claim>) -> Checked {
        let at = claim.span;
        match claim.value {
            Claim::Markets {
                has_equity_derivatives,
            } => require(
                has_equity_derivatives,
                "equity derivatives are adjusted, but the notice relates only to other markets",
            ),
            Claim::Scope(scope) => self.scope(scope),
            Claim::Section(Some(kind)) => self.factor(
                Term::factor(kind == ContractKind::Option),
                Pointer::Next,
                at,
            ),
            Claim::Section(None) => {
                Err("every contract is adjusted, but this heading takes in only some".into())
            }
            Claim::Holdings(_) => self.holdings(at),
            Claim::Condition(Governed::Example)
            | Claim::PriceBasis(PriceBasis::Close)
            | Claim::BookedAt(None) => Ok(()),
            Claim::Condition(Governed::Adjustment) => {
                Err("the adjustment is made at any price, but this puts a condition on it".into())
            }
            Claim::PriceBasis(PriceBasis::Unofficial | PriceBasis::AnyTime) => {
                Err("the factors come from the official close, but this names another price".into())
            }
            Claim::Factor { wanted, pointer } => self.factor(wanted, pointer, at),
            Claim::Rounding { of, to } => rounding(of, to),
            Claim::BookedAt(Some(price)) => Err(format!(
                "contracts are booked at zero, but this says the {}",
                price.words()
            )),
            Claim::ClosedOut => require(
                self.makes(&Claim::Reopened),
                "options are reopened at the new strike, but this only closes them out",
            ),
            Claim::Reopened => require(
                self.makes(&Claim::ClosedOut),
                "the old options are closed out, but the notice only opens new ones",
            ),
            Claim::Priority { is_highest_first } => require(
                is_highest_first,
                "the higher decimal fraction is served first, but this says the lower",
            ),
            Claim::Step(step, day) => self.step(step, day),
            Claim::Presumes(payment) => self.presumed(payment),
            Claim::Citation(ref citation) => cited(citation),
            Claim::Settles(settlement) => self.settles(settlement, at),
        }
    }

    fn makes(&self, claim: &Claim) -> bool {
        self.notice.claims.iter().any(|made| made.value == *claim)
    }

    fn scope(&self, scope: Scope) -> Checked {
        let rows = &self.notice.contracts;
        let left_out = match scope {
            Scope::Share => None,
            Scope::FuturesAndOptions => rows
                .iter()
                .find(|row| row.contract.kind == Some(ContractKind::Cfd)),
            Scope::Only(list) => {
                let is_one_of_many = rows.len() > 1 || self.makes(&Claim::Scope(Scope::Share));
                require(
                    is_one_of_many,
                    "every contract on the share is adjusted, but this names only one",
                )?;
                rows.iter().find(|row| !list.contains(row.span.start))
            }
        };
        left_out.map_or(Ok(()), |row| {
            Err(format!(
                "every contract on the share is adjusted, but this leaves out {}",
                row.contract.code
            ))
        })
    }

    /// The claims from the last heading before `at` to the next, with the kind of contract that they are about.
    fn section(&self, at: Span) -> Option<(ContractKind, &[Stated<Claim>])> {
        let claims = &self.notice.claims[..self.notice.claims.len().min(MAX_CLAIMS)];
        let mut sections = claims.chunk_by(|_, next| !matches!(next.value, Claim::Section(_)));
        let section = sections.rfind(|section| section[0].span.start <= at.start)?;
        match section[0].value {
            Claim::Section(kind) => Some((kind?, section)),
            _ => None,
        }
    }

    /// A section that says which positions are multiplied must take in those of its heading.
    fn holdings(&self, at: Span) -> Checked {
        let Some((kind, claims)) = self.section(at) else {
            return Ok(());
        };
        // A heading that does not fit its section is the one slip.
        if self.check(&claims[0]).is_err() {
            return Ok(());
        }
        // A later sentence on "each position" does not make up for a first one that names other kinds.
        let holdings = claims.iter().filter_map(|claim| match &claim.value {
            Claim::Holdings(kinds) => Some(kinds),
            _ => None,
        });
        let is_covered = holdings
            .enumerate()
            .any(|(at, kinds)| kinds.contains(&kind) || (at == 0 && kinds.is_empty()));
        require(
            is_covered,
            &format!("every position is multiplied, but this section on {kind}s names only others"),
        )
    }

    fn factor(&self, wanted: Term, pointer: Pointer, at: Span) -> Checked {
        let equations = self.notice.equations.iter();
        let mut factors = equations
            .filter_map(|it| Some((it.span.start, it.term.filter(|term| term.is_factor())?)));
        let previous = factors
            .clone()
            .rfind(|&(start, _)| start < at.start)
            .map(|(_, term)| term);
        let next = factors
            .find(|&(start, _)| start >= at.start)
            .map(|(_, term)| term);
        let is_on_options = self
            .section(at)
            .is_some_and(|(kind, _)| kind == ContractKind::Option);
        let meant = match pointer {
            Pointer::Next => next,
            Pointer::Previous => previous.or(next),
            Pointer::Nearby if next == Some(wanted) => next,
            // Outside the section on options, "the factor" is the futures factor.
            Pointer::Nearby if !is_on_options && wanted == Term::FuturesFactor => Some(wanted),
            Pointer::Nearby => previous.or(next),
        };
        match meant.filter(|&meant| meant != wanted) {
            Some(meant) => Err(format!(
                "this needs the {}, but points at the {}",
                wanted.words(),
                meant.words()
            )),
            None => Ok(()),
        }
    }

    fn step(&self, step: TimetableStep, day: Option<NaiveDate>) -> Checked {
        let day = || day.ok_or("this is no date");
        let ldt = || self.ldt.ok_or("there is no LDT to compare this day with");
        let record_date = || {
            self.record_date(ldt()?)
                .ok_or("the calendar does not reach this day")
        };
        let published = self.notice.header.date.map(|date| date.value);
        match step {
            TimetableStep::Declaration | TimetableStep::Finalisation => {
                require(
                    day()? <= ldt()?,
                    "the terms must be final by the LDT, but this day is later",
                )?;
                require(
                    published.is_none() || Some(day()?) <= published,
                    "this day is after the notice's own, so the terms are not final yet",
                )
            }
            TimetableStep::Record => {
                let (ldt, expected) = (ldt()?, record_date()?);
                require(
                    day()? == expected,
                    &format!(
                        "the LDT of {} gives a record date of {}",
                        long(ldt),
                        long(expected)
                    ),
                )
            }
            TimetableStep::Payment => {
                let after = record_date()?;
                require(
                    day()? > after,
                    &format!(
                        "payment follows the record date of {}, but this day does not",
                        long(after)
                    ),
                )
            }
            TimetableStep::Closure => require(
                !self.calendar.is_trading_day(day()?),
                "the calendar has this as a trading day",
            ),
            TimetableStep::ClosureInBetween => {
                let ldt = ldt()?;
                let next_weekday = ldt
                    .iter_days()
                    .skip(1)
                    .find(|day| day.weekday().number_from_monday() <= 5);
                require(
                    self.calendar.next_trading_day(ldt) != next_weekday,
                    "the calendar has no holiday between the LDT and the ex-date",
                )
            }
        }
    }

    fn record_date(&self, ldt: NaiveDate) -> Option<NaiveDate> {
        let days = if ldt < THREE_DAY_SETTLEMENT { 5 } else { 3 };
        (0..days).try_fold(ldt, |day, _| self.calendar.next_trading_day(day))
    }

    fn presumed(&self, payment: Presumed) -> Checked {
        let notice = self.notice;
        let has_cash = notice.actions.cash_in_subject.is_some()
            || notice.declared(Some(Dividend::Cash)).next().is_some();
        let has_capital = notice.declarations.iter().any(|it| it.is_capital)
            || notice
                .actions
                .in_subject
                .iter()
                .any(|it| it.value == ActionKind::CapitalReduction);
        match payment {
            Presumed::CashDividend => require(
                has_cash,
                "no cash dividend is declared, but this speaks of one",
            ),
            Presumed::CapitalReduction => require(
                has_capital,
                "no capital reduction is declared, but this speaks of one",
            ),
            Presumed::TwoDividends => {
                require(has_cash, "one dividend is declared, but this speaks of two")
            }
            Presumed::MoreThanTwoDividends => {
                Err("at most two dividends are adjusted for, but this speaks of more".into())
            }
        }
    }

    fn settles(&self, settlement: Settlement, label: Span) -> Checked {
        let mut rows = self.notice.contracts.iter();
        let row = rows.find(|row| row.label.is_some_and(|it| it.span == label));
        match row.and_then(|row| row.contract.settlement) {
            Some(coded) if coded != settlement => Err(format!(
                "the code says {coded} settlement, but its label says {settlement}"
            )),
            _ => Ok(()),
        }
    }
}

fn rounding(of: Rounded, to: RoundingUnit) -> Checked {
    match of {
        Rounded::Positions => require(
            to == RoundingUnit::WholeNumber,
            "positions are rounded to whole contracts, but this says cents",
        ),
        Rounded::Strikes => require(
            to == RoundingUnit::Cent,
            "strikes are rounded to the cent, but this rounds them to whole numbers",
        ),
        Rounded::PricesOrFactors => {
            Err("prices and factors are used exactly, but this rounds one".into())
        }
    }
}

/// The engine follows the notices that cite these. Any other rule book may have another method.
fn cited(citation: &Citation) -> Checked {
    let (is_usual, usual) = match citation {
        Citation::SpecificationsSection(number) => {
            (number == "13", "section 13 of the contract specifications")
        }
        Citation::GuidanceSection(number) => (number == "8", "section 8 of the Guidance Note"),
        Citation::GuidanceMonth(month) => (
            month.starts_with("oct") && month.ends_with("2018"),
            "the Guidance Note of October 2018",
        ),
        Citation::Notice(code) => (code == "f708", "Notice F708"),
    };
    require(
        is_usual,
        &format!("the usual method is under {usual}, but this cites another"),
    )
}
