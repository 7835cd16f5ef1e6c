//! Regular expressions, compiled on first use.

use regex::bytes::{Regex, RegexBuilder};

/// Declares a static ASCII regex from one or more pieces. Unicode classes would triple the time to compile it.
macro_rules! pattern {
    ($name:ident = $($piece:expr),+ $(,)?) => {
        static $name: std::sync::LazyLock<regex::bytes::Regex> =
            std::sync::LazyLock::new(|| $crate::pattern::compile(&[$($piece),+].concat()));
    };
}
pub(crate) use pattern;

pub(crate) fn compile(pattern: &str) -> Regex {
    // A pattern that ends in `$` is matched backwards, so a search for its opening words is built and never used.
    // Opening with bytes that no UTF-8 holds leaves it none, which shortens the start-up.
    let opening = if pattern.ends_with('$') && !pattern.contains('^') {
        r"[\xf5-\xff]?"
    } else {
        ""
    };
    RegexBuilder::new(&[opening, pattern].concat())
        .unicode(false)
        .build()
        .expect("patterns are constants, and the tests use each")
}
