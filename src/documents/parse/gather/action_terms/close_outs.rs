//! The price at which contracts are closed out, and the price of the offer behind it.

use super::find;
use crate::documents::parse::{ActionTerms, Phrase, Rule, Sentence};
use crate::domain::model::{Cents, Rand, Stated};
use crate::text::class::word;
use crate::text::token::{Unit, has};

pub(super) fn gather(sentence: &Sentence<'_>, terms: &mut ActionTerms) {
    terms.may_add_to_offer |= sentence.has_any(&[
        word::DIVIDEND,
        word::PLUS,
        word::MINUS,
        word::ALONG_WITH,
        word::INCREASE,
    ]);
    for phrase in find(Rule::find_close_outs, sentence) {
        // An option is settled at what it is worth, which is not the share's price.
        let before = &sentence.tokens[..sentence
            .tokens
            .partition_point(|it| it.span.end <= phrase.span().end)];
        let is_of_an_option = has(before, &[word::STRIKE, word::STRUCK, word::CALL]);
        match phrase.rule {
            _ if is_of_an_option => {}
            Rule::closed_out_at => terms.close_out_prices.extend(price(&phrase)),
            Rule::closed_at_offer => terms.closes_at_offer = true,
            Rule::offer_price => {
                // What a contract gains is given per share too.
                let is_of_a_contract = has(
                    before,
                    &[
                        word::CONTRACT,
                        word::FUTURE,
                        word::POSITION,
                        word::LONG,
                        word::OPTION,
                    ],
                );
                let unnamed = phrase
                    .part(Rule::paid_per_share)
                    .filter(|_| !is_of_a_contract);
                terms.offer_prices.extend(price(unnamed.unwrap_or(&phrase)));
            }
            _ => {}
        }
    }
}

/// The price, if its unit is beyond doubt.
fn price(phrase: &Phrase<'_>) -> Option<Stated<Rand>> {
    let figure = &phrase.part(Rule::price_stated)?.tokens[0];
    let amount = figure.amount().filter(|it| !it.is_ambiguous)?;
    let value = amount.number.value();
    let price = match amount.unit {
        Unit::Rand => Rand::new(value),
        Unit::Cents | Unit::SouthAfricanCents => Cents(value).to_rand()?,
        Unit::None if has(phrase.tokens, &[word::CENTS, word::C]) => Cents(value).to_rand()?,
        Unit::None if has(phrase.tokens, &[word::RAND, word::R]) || value.scale() == 2 => {
            Rand::new(value)
        }
        _ => return None,
    };
    Some(Stated::new(price, figure.span))
}
