//! Regular expressions, compiled on first use.

use regex::bytes::{Regex, RegexBuilder};

/// Declares a static ASCII regex from one or more pieces. Unicode classes would triple the time to compile it.
macro_rules! pattern {
    ($name:ident = $($piece:expr),+ $(,)?) => {
        static $name: std::sync::LazyLock<regex::bytes::Regex> =
            std::sync::LazyLock::new(|| $crate::text::pattern::compile(&[$($piece),+].concat()));
    };
}
pub(crate) use pattern;

pub(crate) fn compile(pattern: &str) -> Regex {
    RegexBuilder::new(pattern)
        .unicode(false)
        .build()
        .expect("patterns are constants, and the tests use each")
}
