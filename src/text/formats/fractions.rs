//! Tells a fraction that stands on its own from a heading over a rule. Only the words can.

use crate::text::class::{Class, word};
use crate::text::lexicon::class_of;

/// A formula's part has one of these words.
const TERMS: [Class; 4] = [word::SPOT, word::PRICE, word::CLOSE, word::STRIKE];
/// No part of a formula is longer, in bytes.
const MAX_PART_LENGTH: usize = 200;

/// Whether the lines `above` and `below` a bar are both figures, or both name a price.
pub(super) fn are_operands(above: &str, below: &str) -> bool {
    let is_figures = |part: &str| {
        part.contains(['.', ','])
            && part.contains(|c: char| c.is_ascii_digit())
            && !part.contains(|c: char| c.is_alphabetic() && c != 'R')
    };
    let is_term = |part: &str| {
        let words = part.split(|c: char| !c.is_alphabetic());
        words
            .filter_map(class_of)
            .any(|class| TERMS.contains(&class))
    };
    let is_part = |part: &str| {
        part.len() <= MAX_PART_LENGTH
            && !part.contains(['=', ':', '|'])
            && !part.trim_end().ends_with('.')
    };
    is_part(above)
        && is_part(below)
        && ((is_figures(above) && is_figures(below)) || (is_term(above) && is_term(below)))
}
