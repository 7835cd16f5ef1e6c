//! A word, figure, date or code, with the class that the grammars know it by.

use std::ops::Range;

use chrono::{NaiveDate, Weekday};

use super::class::{Class, sign, word};
use super::lexicon::Role;
pub(crate) use super::values::numbers::Number;
use crate::domain::model::{NoticeId, Span, Stated};
use crate::text::formats::Gap;

#[derive(Debug, Clone)]
pub(crate) struct Token {
    pub class: Class,
    pub role: Role,
    pub span: Span,
    /// The space before it. A token with no space before it has `Word`.
    pub gap: Gap,
    pub case: Case,
    /// It is a word that is written in capitals and is no share code.
    pub is_abbreviation: bool,
    /// Boxed, since few tokens have one and small tokens are quicker to scan.
    pub value: Option<Box<TokenValue>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    /// It does not open with a letter.
    None,
    Lower,
    Capitalised,
    Capitals,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum TokenValue {
    Amount(Amount),
    Date(Date),
    Notice(NoticeId),
    /// What the standard sentence is.
    Standard(&'static str),
}

/// A figure with its currency and unit.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Amount {
    pub number: Number,
    pub unit: Unit,
    /// The digits alone.
    pub digits: Span,
    /// It has two readings, and its document does not show which is meant.
    pub is_ambiguous: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    None,
    Rand,
    /// Cents, with nothing to say whose.
    Cents,
    SouthAfricanCents,
    /// `R0.40 cents`, which people write for either.
    RandOrCents,
    Percent,
    Foreign,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Date {
    /// Absent where the words are no date, such as 31 February.
    pub day: Option<NaiveDate>,
    /// Without the weekday.
    pub span: Span,
    pub weekday: Option<Stated<Weekday>>,
}

impl Token {
    /// One with no role or value.
    pub const fn new(class: Class, span: Span, gap: Gap, case: Case) -> Self {
        Self {
            class,
            role: Role::Plain,
            span,
            gap,
            case,
            is_abbreviation: false,
            value: None,
        }
    }

    pub fn with(mut self, value: TokenValue) -> Self {
        self.value = Some(Box::new(value));
        self
    }

    pub fn is(&self, class: Class) -> bool {
        self.class == class
    }

    // Inlined, a list of constants becomes a few comparisons.
    #[inline(always)]
    pub fn is_any(&self, classes: &[Class]) -> bool {
        classes.contains(&self.class)
    }

    pub fn amount(&self) -> Option<Amount> {
        match self.value.as_deref()? {
            TokenValue::Amount(amount) => Some(*amount),
            _ => None,
        }
    }

    pub fn amount_mut(&mut self) -> Option<&mut Amount> {
        match self.value.as_deref_mut()? {
            TokenValue::Amount(amount) => Some(amount),
            _ => None,
        }
    }

    pub fn date(&self) -> Option<Date> {
        match self.value.as_deref()? {
            TokenValue::Date(date) => Some(*date),
            _ => None,
        }
    }

    pub fn notice(&self) -> Option<NoticeId> {
        match self.value.as_deref()? {
            TokenValue::Notice(id) => Some(*id),
            _ => None,
        }
    }

    /// What it is, if it is a standard sentence.
    pub fn standard(&self) -> Option<&'static str> {
        match self.value.as_deref()? {
            TokenValue::Standard(what) => Some(what),
            _ => None,
        }
    }

    pub fn is_value(&self) -> bool {
        matches!(
            self.value.as_deref(),
            Some(TokenValue::Amount(_) | TokenValue::Date(_))
        )
    }

    pub fn starts_line(&self) -> bool {
        self.gap >= Gap::Line
    }

    /// Whether it adds, subtracts, multiplies or divides.
    pub fn is_operator(&self) -> bool {
        self.is_any(&[sign::PLUS, sign::DASH, sign::STAR, sign::SLASH, word::X])
    }

    /// Whether a sentence cannot end on it.
    pub fn expects_more(&self) -> bool {
        self.role == Role::Linking
            || self.is_operator()
            || self.is_any(&[sign::COMMA, sign::OPEN, sign::EQUALS])
    }

    /// This token and all up to `last`, as one of another class.
    pub const fn joined(&self, last: &Self, class: Class) -> Self {
        Self::new(class, self.span.to(last.span), self.gap, self.case)
    }

    /// Changes its class, and drops its role and value.
    pub fn mark(&mut self, class: Class) {
        *self = self.joined(self, class);
    }
}

/// Whether any of the `tokens` is of one of the `classes`.
pub(crate) fn has(tokens: &[Token], classes: &[Class]) -> bool {
    tokens.iter().any(|token| token.is_any(classes))
}

/// Joins each of the `runs`, which are in order and apart, into one token of its class.
pub(crate) fn join_runs(tokens: &mut Vec<Token>, runs: &[(Range<usize>, Class)]) {
    for (run, class) in runs {
        tokens[run.start] = tokens[run.start].joined(&tokens[run.end - 1], *class);
    }
    if runs.iter().any(|(run, _)| run.len() > 1) {
        let mut kept = vec![true; tokens.len()];
        for (run, _) in runs {
            kept[run.start + 1..run.end].fill(false);
        }
        let mut kept = kept.into_iter();
        tokens.retain(|_| kept.next() == Some(true));
    }
}

/// Whether the edge of a table's cell parts any two of them.
pub(crate) fn has_cells(tokens: &[Token]) -> bool {
    tokens.iter().skip(1).any(|token| token.gap == Gap::Cell)
}

/// From the first token to the last.
pub(crate) fn extent(tokens: &[Token]) -> Span {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or_else(Span::default, |(first, last)| first.span.to(last.span))
}
