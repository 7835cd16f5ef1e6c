//! Whether a document's commas mark decimals or group thousands. It decides a figure such as `24,236`.

use std::cmp::Ordering;

use crate::text::formats::Clean;
use crate::text::token::{Number, Token};

/// How many of a document's figures can be read with only one decimal mark.
#[derive(Clone, Copy, Default)]
pub(crate) struct DecimalMarks {
    pub commas: usize,
    points: usize,
    /// Figures such as `12,000`, which nobody writes for twelve.
    round_thousands: usize,
}

impl DecimalMarks {
    pub fn count(clean: &Clean, tokens: &[Token]) -> Self {
        let mut marks = Self::default();
        for amount in tokens.iter().filter_map(Token::amount) {
            let digits = clean.folded_at(amount.digits);
            let ends_on_comma = digits.rfind(',') > digits.rfind('.');
            match amount.number {
                Number::Plain(value) if value.scale() > 0 && ends_on_comma => marks.commas += 1,
                Number::Plain(value) if value.scale() > 0 || ends_on_comma => marks.points += 1,
                Number::Either { .. } if digits.ends_with(",000") => marks.round_thousands += 1,
                _ => {}
            }
        }
        marks
    }

    /// Gives each figure with two readings the likely one, or marks it as ambiguous.
    pub fn settle(self, tokens: &mut [Token]) {
        for amount in tokens.iter_mut().filter_map(Token::amount_mut) {
            if let Number::Either { likely, other } = &mut amount.number {
                match self.commas.cmp(&self.points) {
                    Ordering::Greater => std::mem::swap(likely, other),
                    Ordering::Equal => amount.is_ambiguous = self.round_thousands == 0,
                    Ordering::Less => {}
                }
            }
        }
    }
}
