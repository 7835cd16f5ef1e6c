//! What a sentence that is read says beyond the terms and the figures. `check` holds each claim against the rest.

use chrono::NaiveDate;

use super::terms::Term;
use crate::domain::model::{ContractKind, Settlement, Span};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Claim {
    /// The markets that are ticked in the header.
    Markets {
        has_equity_derivatives: bool,
    },
    /// Which contracts are adjusted.
    Scope(Scope),
    /// A heading opens a section on futures or options or, with `None`, on a narrower group.
    Section(Option<ContractKind>),
    /// The kinds of position that a sentence multiplies. Empty where it is about all of them.
    Holdings(Vec<ContractKind>),
    /// What a supposed price or strike is the condition for.
    Condition(Governed),
    /// The price that a formula starts from.
    PriceBasis(PriceBasis),
    /// A sentence needs the `wanted` factor, and points at one without naming it.
    Factor {
        wanted: Term,
        pointer: Pointer,
    },
    Rounding {
        of: Rounded,
        to: RoundingUnit,
    },
    /// The price at which contracts are created, closed out or reopened. `None` is zero.
    BookedAt(Option<Term>),
    /// Options are closed out.
    ClosedOut,
    /// Options are opened again.
    Reopened,
    /// Whether the higher decimal fraction is served first.
    Priority {
        is_highest_first: bool,
    },
    /// A day of the timetable. The date is absent where there is none, or the words are no date.
    Step(TimetableStep, Option<NaiveDate>),
    /// Words that take a payment for granted.
    Presumes(Presumed),
    /// The rules that the adjustment is said to follow.
    Citation(Citation),
    /// How the contract before or after it is labelled as settling.
    Settles(Settlement),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Every contract on the share.
    Share,
    /// Futures and options, with no word of CFDs.
    FuturesAndOptions,
    /// The contracts that are named within this span.
    Only(Span),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Governed {
    Example,
    Adjustment,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum PriceBasis {
    Close,
    /// An indicative or assumed price.
    Unofficial,
    /// The share's price, with nothing to say when in the day.
    AnyTime,
}

/// Which factor some words point at.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pointer {
    /// "The following factor".
    Next,
    /// "The same factor".
    Previous,
    /// "The factor".
    Nearby,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rounded {
    Positions,
    Strikes,
    PricesOrFactors,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RoundingUnit {
    WholeNumber,
    Cent,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TimetableStep {
    Declaration,
    Finalisation,
    Record,
    Payment,
    Closure,
    ClosureInBetween,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Presumed {
    CashDividend,
    CapitalReduction,
    TwoDividends,
    MoreThanTwoDividends,
}

/// A rule book, in the notice's folded words.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Citation {
    SpecificationsSection(String),
    GuidanceSection(String),
    GuidanceMonth(String),
    Notice(String),
}
