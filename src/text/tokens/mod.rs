//! From clean text to tokens.

mod amounts;
mod codes;
mod context;
pub(crate) mod contract_code;
mod contracts;
mod dates;
pub(crate) mod letters;
mod lexer;
mod names;
mod numbering;
mod shapes;
mod text;

pub(crate) use context::Tokens;
pub(crate) use lexer::lex;
pub(crate) use names::{distinctive_words, is_same};
pub(crate) use text::is_one_slip_apart;
