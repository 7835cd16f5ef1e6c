//! From clean text to what a notice states, and to how far each sentence was understood.
//!
//! ```text
//! text -> tokens -> sentences, with their phrases -> statements
//! ```
//!
//! Every statement is kept, right or wrong; `check` weighs them. The words are in `grammar/lexicon.txt`, and the
//! phrases in `grammar/phrases/`.

mod action_terms;
pub(crate) mod announcement;
pub(crate) mod claims;
mod expression;
mod gather;
#[cfg(test)]
mod grammar_tests;
mod header;
mod notice;
mod phrase;
mod sentences;
mod statements;
mod terms;

pub(crate) use action_terms::*;
pub(crate) use expression::{Equation, Expr, Figure, Operator, Side};
pub(crate) use gather::remarks::{ProperNouns, Remark, remarks};
pub(crate) use notice::notices;
use phrase::{Phrase, Rule};
use sentences::Sentence;
pub(crate) use statements::*;
pub(crate) use terms::Term;
