//! What a person should know about terms that were cleared.

use std::fmt;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::domain::engine::looks_like_cents;
use crate::domain::model::{Dividend, NoticeId, Rand};

/// Something to show beside the result, apart from the notice's open findings.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Caution {
    /// The caller's amount is used, and is not the notice's.
    OtherAmount {
        /// Which of the two.
        dividend: Dividend,
        /// The caller's.
        given: Rand,
        /// The one that the notice best supports.
        read: Rand,
    },
    /// The exchange is closed on the caller's ex-date.
    ClosedExDate {
        /// The ex-date that was given.
        day: NaiveDate,
        /// Why it is closed.
        why: String,
    },
    /// A person's terms are used. The text says whose, which and why.
    Confirmed(String),
    /// A person's terms are not used, as the notice has changed since. The text says whose.
    Lapsed(String),
    /// The notice is not the one to use. The text says how it stands, and what to do.
    NotCurrent(String),
    /// This later notice mentions it or its share.
    LaterNotice(NoticeId),
    /// The close is far from the example's, or is not the one that the exchange published.
    OddClose(OddClose),
    /// This strike is so far above the close that it may be in cents.
    OddStrike {
        /// The old strike.
        strike: Rand,
        /// The close.
        close: Rand,
    },
}

/// A close under half or over twice the one in the notice's example, or other than the official one that it gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct OddClose {
    /// The close that was given.
    pub close: Rand,
    /// The example's.
    pub example: Rand,
    /// Whether the example's is the actual close, as in a notice of the final factors.
    pub is_official: bool,
}

impl Caution {
    /// The caution that an old `strike` calls for at this `close`, if any.
    pub fn on_strike(strike: Rand, close: Rand) -> Option<Self> {
        looks_like_cents(strike, close).then_some(Self::OddStrike { strike, close })
    }
}

impl OddClose {
    pub(super) fn of(close: Rand, example: Rand) -> Option<Self> {
        let twice = |price: Rand| price.to_decimal().saturating_mul(Decimal::TWO);
        let is_far = twice(close) < example.to_decimal() || close.to_decimal() > twice(example);
        is_far.then_some(Self {
            close,
            example,
            is_official: false,
        })
    }

    pub(super) fn against_official(close: Rand, official: Rand) -> Option<Self> {
        (close != official).then_some(Self {
            close,
            example: official,
            is_official: true,
        })
    }
}

impl fmt::Display for OddClose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            close,
            example,
            is_official,
        } = *self;
        match close.to_decimal().checked_div(example.to_decimal()) {
            _ if is_official => write!(
                f,
                "the close {close} is not the official close of {example} that the exchange published"
            ),
            Some(multiple) if looks_like_cents(close, example) => write!(
                f,
                "the close {close} is {} times the example's {example}; if it is in cents, give {}",
                multiple.round(),
                Rand::new(close.to_decimal() / Decimal::ONE_HUNDRED)
            ),
            _ => {
                let is_low = close.to_decimal() < example.to_decimal();
                let how = if is_low { "under half" } else { "over twice" };
                write!(
                    f,
                    "the close {close} is {how} the example's {example}; check that it is this share's close, in rand"
                )
            }
        }
    }
}

impl fmt::Display for Caution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OtherAmount {
                dividend,
                given,
                read,
            } => write!(
                f,
                "using a {} of {given}, where the notice best supports {read}",
                dividend.words()
            ),
            Self::ClosedExDate { day, why } => {
                write!(
                    f,
                    "the ex-date given is {day}, when the exchange is closed: {why}"
                )
            }
            Self::Confirmed(words) | Self::Lapsed(words) => f.write_str(words),
            Self::NotCurrent(standing) => write!(f, "the notice is not current: {standing}"),
            Self::LaterNotice(later) => {
                write!(
                    f,
                    "the later notice {later} mentions this one or its share; read it first"
                )
            }
            Self::OddClose(odd) => odd.fmt(f),
            Self::OddStrike { strike, close } => {
                write!(
                    f,
                    "the strike {strike} is far above the close of {close}; is it in cents?"
                )
            }
        }
    }
}
