//! The classes that the grammars know tokens by: kinds of value, signs, and the lexicon's classes of words.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Class(u16);

const FIRST_SIGN: usize = NAMES.len();
const FIRST_WORD: usize = FIRST_SIGN + sign::NAMES.len();

/// Numbers the classes in turn, and keeps the names that the grammars use for them.
macro_rules! classes {
    (from $first:expr; $($(#[$doc:meta])* $class:ident = $name:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Order { $($class,)* }
        $(
            $(#[$doc])*
            pub(crate) const $class: Class = Class($first as u16 + Order::$class as u16);
        )*
        pub(in crate::text::class) const NAMES: &[&str] = &[$($name,)*];
    };
}

classes! {
    from 0;
    /// A number with no unit.
    FIGURE = "FIGURE",
    /// The figure 0, with or without a unit.
    ZERO = "ZERO",
    /// An amount in rand or cents.
    MONEY = "MONEY",
    /// An amount in another country's money.
    FOREIGN = "FOREIGN",
    PERCENT = "PERCENT",
    /// What was meant as a figure, and is none.
    GARBLED = "GARBLED",
    DATE = "DATE",
    /// A month, with or without its year.
    MONTH = "MONTH",
    /// A year on its own. Only an announcement has them.
    YEAR = "YEAR",
    TIME = "TIME",
    /// A notice's number with its year.
    NUMBER = "NUMBER",
    CONTRACT = "CONTRACT",
    /// What was meant as a contract code, and is none.
    GARBLED_CONTRACT = "GARBLED_CONTRACT",
    /// A share code.
    CODE = "CODE",
    /// A company's name, as the rest of the notice has it.
    NAME = "NAME",
    /// A company's name that the rest of the notice does not bear out.
    OTHER_NAME = "OTHER_NAME",
    /// A letter or two that a formula may use.
    SYMBOL = "SYMBOL",
    /// The `2.` or `b)` that opens a paragraph.
    NUMBERING = "NUMBERING",
    /// A mail or web address.
    ADDRESS = "ADDRESS",
    PHONE = "PHONE",
    TICK = "TICK",
    BOX = "BOX",
    /// All the words of one of the exchange's standard sentences.
    STANDARD = "STANDARD",
    UNKNOWN = "UNKNOWN",
}

pub(crate) mod sign {
    use super::{Class, FIRST_SIGN};

    classes! {
        from FIRST_SIGN;
        STOP = ".",
        COMMA = ",",
        COLON = ":",
        SEMICOLON = ";",
        QUESTION = "?",
        EXCLAMATION = "!",
        OPEN = "(",
        CLOSE = ")",
        DASH = "-",
        PLUS = "+",
        STAR = "*",
        SLASH = "/",
        EQUALS = "=",
    }
}

/// A class for each line of `grammar/lexicon.txt`.
#[allow(dead_code, reason = "most are named only by the grammars")]
pub(crate) mod word {
    use super::{Class, FIRST_WORD};

    include!(concat!(env!("OUT_DIR"), "/classes.rs"));
}

impl Class {
    /// How the grammars spell it.
    pub fn name(self) -> &'static str {
        match usize::from(self.0) {
            at @ FIRST_WORD.. => word::NAMES[at - FIRST_WORD],
            at @ FIRST_SIGN.. => sign::NAMES[at - FIRST_SIGN],
            at => NAMES[at],
        }
    }

    pub fn is_sign(self) -> bool {
        (FIRST_SIGN..FIRST_WORD).contains(&usize::from(self.0))
    }

    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> {
        (0..FIRST_WORD + word::NAMES.len()).map(|at| Self(at as u16))
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
