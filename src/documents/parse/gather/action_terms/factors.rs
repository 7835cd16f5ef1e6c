//! The factors that a notice states, and what it does with them.

use super::find;
use crate::documents::parse::{
    ActionTerms, FactorUse, Figure, Phrase, Rule, Scaled, Sentence, StatedFactor,
};
use crate::domain::model::Stated;
use crate::text::class::{sign, word};
use crate::text::formats::Clean;
use crate::text::token::{Token, has};

/// A fraction such as 1/3 is compared, and shown, to this many decimals.
const FRACTION_DECIMALS: u32 = 12;

pub(super) fn gather(clean: &Clean, sentence: &Sentence<'_>, terms: &mut ActionTerms) {
    for phrase in find(Rule::find_directions, sentence) {
        let grows = phrase.has(word::INCREASE);
        let what = scaled(&phrase).filter(|_| grows || phrase.has(word::DECREASE));
        terms
            .movements
            .extend(what.map(|what| Stated::new((what, grows), phrase.span())));
    }
    for phrase in find(Rule::find_factors, sentence) {
        let called = phrase.part(Rule::factor_called);
        let name = called.and_then(scaled);
        if phrase.rule == Rule::stated_factor {
            // A bare "ratio" or "multiplier" may be the issuer's, or the contract's.
            let is_factor = name.is_some()
                || called.is_some_and(|it| {
                    it.has(word::ADJUSTMENT) || clean.folded_at(it.span()).contains("factor")
                });
            let figure = value_in(&phrase).filter(|_| is_factor);
            terms
                .factors
                .extend(figure.map(|figure| StatedFactor { name, figure }));
            continue;
        }
        let alike = phrase.part(Rule::scaled_alike);
        let divides = divides(&phrase);
        for part in [&phrase].into_iter().chain(alike) {
            let Some(what) = part.part(Rule::scaled_thing).and_then(scaled) else {
                continue;
            };
            let used = FactorUse {
                what,
                divides,
                name: part.part(Rule::factor_called).and_then(scaled),
                figure: value_in(part),
            };
            // "By it" means whatever was used last.
            let earlier = terms
                .scalings
                .last()
                .filter(|_| part.part(Rule::same_operand).is_some());
            let used = earlier.map_or(used, |it| FactorUse {
                what,
                divides,
                ..it.value
            });
            terms.scalings.push(Stated::new(used, part.span()));
        }
    }
}

fn scaled(name: &Phrase<'_>) -> Option<Scaled> {
    if name.has(word::STRIKE) {
        Some(Scaled::Strikes)
    } else if has(name.tokens, &[word::POSITION, word::QUANTITY, word::FUTURE]) {
        Some(Scaled::Positions)
    } else {
        name.has(word::OPTION).then_some(Scaled::Strikes)
    }
}

/// What the phrase's first verb or sign says.
fn divides(phrase: &Phrase<'_>) -> Option<bool> {
    let mut verbs = phrase.tokens.iter().filter_map(|token| match token.class {
        word::DIVIDE | word::DIVIDED_BY | sign::SLASH => Some(Some(true)),
        word::MULTIPLY | word::TIMES | word::X | sign::STAR | word::INCREASE => Some(Some(false)),
        word::DECREASE | word::ADJUST => Some(None),
        _ => None,
    });
    verbs.next()?
}

/// A figure, or a fraction of two.
fn value_in(phrase: &Phrase<'_>) -> Option<Figure> {
    let written = phrase.part(Rule::factor_value)?;
    let mut amounts = written.tokens.iter().filter_map(Token::amount);
    let mut value = amounts.next().filter(|it| !it.is_ambiguous)?.number.value();
    if let Some(divisor) = amounts.next() {
        value = value
            .checked_div(divisor.number.value())?
            .round_dp(FRACTION_DECIMALS);
    }
    Some(Figure {
        value,
        span: written.span(),
        called: None,
    })
}
