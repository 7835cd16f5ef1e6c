//! From clean text to tokens.

mod amounts;
mod codes;
mod context;
pub(super) mod contract_code;
mod contracts;
mod dates;
pub(super) mod letters;
mod lexer;
mod names;
mod numbering;
mod shapes;
mod text;

pub(super) use context::Tokens;
pub(super) use lexer::lex;
pub(crate) use names::{distinctive_words, is_same};
pub(super) use text::is_one_slip_apart;
