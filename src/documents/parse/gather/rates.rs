//! The rates of exchange and of tax that a notice states.

use super::sums::hundredth;
use super::text::NoticeText;
use crate::documents::parse::{Rule, Statements};
use crate::domain::model::Stated;
use crate::text::token::{Number, Token};

pub(super) fn gather(text: &NoticeText<'_>, notice: &mut Statements) {
    // No rate runs to thousands, so a comma in one is a decimal mark.
    let rates = |rule| {
        let phrases = text
            .body_phrases()
            .filter(move |phrase| phrase.rule == rule);
        let amounts = phrases.filter_map(|rate| rate.tokens.iter().find_map(Token::amount));
        amounts.map(|amount| match amount.number {
            Number::Plain(value) => Stated::new(value, amount.digits),
            Number::Either { likely, other } => Stated::new(likely.min(other), amount.digits),
        })
    };
    notice.exchange_rates = rates(Rule::exchange_rate).collect();
    notice.tax_rates = rates(Rule::tax_rate)
        .filter_map(|percent| Some(Stated::new(hundredth(percent.value)?, percent.span)))
        .collect();
}
