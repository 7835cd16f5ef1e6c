//! The options that `factors` and `adjust` share, and the warnings on their values.

use std::path::PathBuf;

use rust_decimal::Decimal;

use super::Error;
use super::console::complain;
use crate::engine::{Adjustment, StrikeRounding};
use crate::model::{Dividend, Dividends, NoticeId, Rand, Record};

/// A close this many times the example's was probably typed in cents.
const SUSPECT_MULTIPLE: u32 = 20;

#[derive(clap::Args)]
pub(super) struct Terms {
    /// The official close on the LDT, in rand
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub close: Rand,
    /// The special dividend in rand, in place of the notice's
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub special: Option<Rand>,
    /// The cash dividend that goes ex on the same day, in rand, in place of the notice's
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub cash: Option<Rand>,
    /// How a new strike comes to a whole cent
    #[arg(long, value_enum, value_name = "WAY", default_value_t = Rounding::Nearest)]
    strike_rounding: Rounding,
    /// Which notice, where the file holds several
    #[arg(long, value_name = "NUMBER")]
    pub number: Option<NoticeId>,
    /// The store to look for amendments in [default: the record's own folder, or events]
    #[arg(long, value_name = "DIR")]
    pub store: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Rounding {
    /// To the nearest cent, halves up
    Nearest,
    /// Down to the cent
    Down,
}

impl Terms {
    pub const fn rounding(&self) -> StrikeRounding {
        match self.strike_rounding {
            Rounding::Nearest => StrikeRounding::Nearest,
            Rounding::Down => StrikeRounding::Down,
        }
    }

    pub fn mention_overrides(&self, record: &Record) {
        let Some(action) = record.events.first().map(|event| &event.action) else {
            return;
        };
        for (dividend, given, read) in [
            (Dividend::Special, self.special, action.special_dividend),
            (Dividend::Cash, self.cash, action.cash_dividend),
        ] {
            let read = read.unwrap_or_default();
            if let Some(given) = given.filter(|&given| given != read) {
                complain(
                    "warning",
                    format_args!(
                        "using a {} of {given}, where the notice best supports {read}",
                        dividend.words()
                    ),
                );
            }
        }
    }

    pub fn warn_if_in_cents(&self, strike: Rand) {
        if strike.to_decimal()
            >= self
                .close
                .to_decimal()
                .saturating_mul(SUSPECT_MULTIPLE.into())
        {
            complain(
                "warning",
                format_args!(
                    "the strike {strike} is far above the close of {}; is it in cents?",
                    self.close
                ),
            );
        }
    }

    /// Runs the engine, with a warning if the close looks like cents.
    pub fn adjustment(
        &self,
        dividends: Dividends,
        example_close: Option<Rand>,
    ) -> Result<Adjustment, Error> {
        let multiple = example_close
            .and_then(|example| self.close.to_decimal().checked_div(example.to_decimal()));
        if let Some((example, multiple)) = example_close
            .zip(multiple)
            .filter(|&(_, multiple)| multiple >= SUSPECT_MULTIPLE.into())
        {
            let (close, in_rand) = (
                self.close,
                Rand::new(self.close.to_decimal() / Decimal::ONE_HUNDRED),
            );
            let multiple = multiple.round();
            complain(
                "warning",
                format_args!(
                    "--close {close} is {multiple} times the example's {example}; if it is in cents, give {in_rand}"
                ),
            );
        }
        Ok(Adjustment::new(self.close, dividends)?)
    }
}
