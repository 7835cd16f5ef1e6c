//! Which way a notice says that positions and strikes move.

use super::glossary::Glossary;
use super::text::NoticeText;
use crate::documents::parse::{Direction, Phrase, Rule, Term};
use crate::domain::model::Stated;
use crate::text::class::word;

pub(super) fn all(
    text: &NoticeText<'_>,
    glossary: &Glossary<'_>,
) -> Vec<Stated<(Term, Direction)>> {
    text.find(&[Rule::moved])
        .filter_map(|phrase| direction(phrase, glossary))
        .collect()
}

/// The factor that multiplies what a sentence speaks of, and which way the sentence says that it moves.
fn direction(moved: &Phrase<'_>, glossary: &Glossary<'_>) -> Option<Stated<(Term, Direction)>> {
    let own = Term::factor(!moved.tokens[0].is(word::POSITION));
    let movement = moved.part(Rule::movement)?;
    let is_up = if movement.has(word::FACTOR) {
        let is_above_one = match (movement.has(word::FUTURE), movement.has(word::OPTION)) {
            // A strike may be divided by the factor that has just multiplied the positions.
            (false, false) if own == Term::OptionsFactor => return None,
            (false, false) => !glossary.is_factor_inverted,
            (is_futures, _) => is_futures,
        };
        is_above_one == movement.has(word::TIMES)
    } else {
        movement.has(word::INCREASE)
    };
    let direction = if is_up {
        Direction::Up
    } else {
        Direction::Down
    };
    Some(Stated::new((own, direction), movement.span()))
}
