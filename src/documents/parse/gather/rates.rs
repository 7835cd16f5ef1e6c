//! The rates of exchange and of tax that a notice states.

use rust_decimal::Decimal;

use super::text::NoticeText;
use crate::documents::parse::phrase::{Phrase, Rule};
use crate::documents::parse::statements::Statements;
use crate::domain::model::{Cents, Stated};
use crate::text::token::{Amount, Number, Token};

pub(super) fn gather(text: &NoticeText<'_>, notice: &mut Statements) {
    let phrases = || text.body_phrases();
    let figure = |phrase: &Phrase<'_>| {
        phrase
            .tokens
            .iter()
            .find_map(Token::amount)
            .filter(|_| phrase.rule == Rule::exchange_rate)
    };
    notice.exchange_rates = phrases()
        .filter_map(figure)
        .filter_map(|rate| stated(rate, Some))
        .collect();
    let percentages = phrases().filter(|phrase| phrase.rule == Rule::tax_rate);
    let percentages = percentages.filter_map(|rate| rate.tokens.iter().find_map(Token::amount));
    notice.tax_rates = percentages
        .filter_map(|rate| stated(rate, |value| Some(Cents(value).to_rand()?.to_decimal())))
        .collect();
}

fn stated(amount: Amount, convert: impl Fn(Decimal) -> Option<Decimal>) -> Option<Stated<Decimal>> {
    // No rate runs to thousands.
    let value = match amount.number {
        Number::Plain(value) => value,
        Number::Either { likely, other } => likely.min(other),
    };
    Some(Stated::new(convert(value)?, amount.digits))
}
