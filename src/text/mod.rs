//! What a file says, word by word. Nothing here knows what a notice is.
//!
//! ```text
//! bytes -> formats -> clean text -> tokens -> sentences
//! ```

pub(crate) mod class;
pub(crate) mod closures;
#[cfg(feature = "desk")]
pub(crate) mod csv;
#[cfg(feature = "desk")]
pub(crate) mod display;
pub(crate) mod formats;
pub(crate) mod lexicon;
pub(crate) mod pattern;
pub(crate) mod sentences;
pub(crate) mod standard;
pub(crate) mod token;
pub(crate) mod tokens;
pub(crate) mod values;
pub(crate) mod wording;
