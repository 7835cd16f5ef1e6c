//! From clean text to tokens.

mod addresses;
mod amounts;
mod codes;
mod context;
mod contracts;
mod dates;
mod decimal_mark;
mod lexer;
mod names;
mod numbering;
mod shapes;
mod text;

pub(crate) use context::Tokens;
pub(crate) use decimal_mark::DecimalMarks;
pub(crate) use lexer::lex;
pub(crate) use names::{distinctive_words, is_same};
