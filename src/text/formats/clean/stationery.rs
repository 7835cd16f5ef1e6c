//! What a line in a page's margin says.
//!
//! A line is stationery only if every word of it is accounted for. Any other word could change the notice.

use super::Clean;
use crate::domain::model::Span;
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::Document;
use crate::text::lexicon::{Role, is_word_character, list};
use crate::text::pattern::pattern;
use crate::text::token::{Case, Token, has};
use crate::text::tokens::lex;

/// Words that only say whose page it is, or join such words.
const OWNER: [Class; 20] = [
    word::JSE,
    word::JSE_CLEAR,
    word::LIMITED,
    word::PRIVATE,
    word::JOHANNESBURG,
    word::STOCK_EXCHANGE,
    word::SOUTH_AFRICAN,
    word::OPERATIONS,
    word::DESK,
    word::DATED,
    word::NOTICE,
    word::TEL,
    word::CONTACT,
    word::WEBSITE,
    word::THE,
    word::OF,
    word::BY,
    word::AND,
    class::ADDRESS,
    class::PHONE,
];
/// Words that call a notice off or change it wherever they stand, as in a stamp on every page.
const STAMP: [Class; 7] = [
    word::WITHDRAWN,
    word::POSTPONED,
    word::REPLACE,
    word::AMEND,
    word::DRAFT,
    word::ESTIMATE,
    word::SUBJECT_TO,
];
/// Words of a notice's own rows, workings and closing lines, which may repeat beside page breaks by chance.
const BODY: [Class; 19] = [
    sign::EQUALS,
    class::CONTRACT,
    class::GARBLED_CONTRACT,
    class::MONEY,
    word::CENTS,
    word::CFD,
    word::DIVIDEND_NEUTRAL,
    word::SINGLE_STOCK,
    word::FUTURE,
    word::UNDERLYING,
    word::POSITION,
    word::LDT,
    word::PRICE,
    word::CLOSING_PRICE,
    word::ADJUSTED_PRICE,
    word::FACTOR,
    word::STRIKE,
    word::QUERY,
    word::AVAILABLE,
];

// A label of the notice's header, the lead-in to an amount, or the rest of a working.
pattern!(
    BODY_PHRASE =
        r"relates to|(?:number|date|subject): ?(?:$|\d{1,4}/\d{4}\b)|dividend of|^\W*\d+[.,]\d"
);
// What a browser prints: the time, and a page's address with its count.
pattern!(PRINT_MARK = r"^\d+/\d+/\d+, \d+:\d\d(?: [ap]m)?|^(?:file|https?)://\S*(?: \d+/\d+$)?");
// A year, a postal code, or the number of a box, a company or a telephone abroad. None has decimals.
pattern!(SERIAL = r"^(?:x ?)?\d{3,}(?: ?[/-] ?\d+)*\b|^\+\d[\d ()-]{7,}\d");

pub(super) struct MarginLine {
    clean: Clean,
    tokens: Vec<Token>,
}

impl MarginLine {
    pub fn new(line: &str) -> Self {
        let document = Document::new(line.replace('©', " copyright ")).unwrap_or_default();
        let clean = Clean::filtered(document, |text| text.into());
        let tokens = lex(&clean, Span::new(0, clean.folded().len()), None);
        Self { clean, tokens }
    }

    pub fn is_stamp(&self) -> bool {
        has(&self.tokens, &STAMP)
    }

    pub fn may_be_body(&self) -> bool {
        has(&self.tokens, &BODY) || BODY_PHRASE.is_match(self.clean.folded().as_bytes())
    }

    /// Whether any part of it is what a header or a footer has.
    pub fn has_stationery(&self) -> bool {
        let is_web = |token: &Token| {
            token.is(class::ADDRESS) && !self.clean.folded_at(token.span).contains('@')
        };
        self.print_mark() > 0
            || self.tokens.iter().any(|token| {
                let phrase = self.phrase_end(token, list::STATIONERY);
                token.is(word::TEL)
                    || is_web(token)
                    || phrase.or(self.phrase_end(token, list::OFFICERS)).is_some()
            })
    }

    pub fn is_only_stationery(&self) -> bool {
        let mut read = self.print_mark();
        // A number may follow a phrase of stationery, and names may follow "Directors", as far as the cell goes.
        let (mut may_number, mut may_name) = (false, false);
        let mut previous = None;
        for token in &self.tokens {
            if token.span.end <= read {
                continue;
            }
            let start = token.span.start.max(read);
            let serial = SERIAL.find(&self.clean.folded().as_bytes()[start..]);
            may_name &= token.gap == super::Gap::Word;
            if let Some(end) = self.phrase_end(token, list::OFFICERS) {
                (read, may_name) = (end, true);
            } else if let Some(end) = self.phrase_end(token, list::STATIONERY) {
                (read, may_number) = (end, true);
            } else if let Some(serial) =
                serial.filter(|serial| may_number && start + serial.end() >= token.span.end)
            {
                read = start + serial.end();
            } else if token.is_any(&OWNER) {
                may_number &= token.is_any(&[
                    word::JSE,
                    word::LIMITED,
                    word::JOHANNESBURG,
                    word::SOUTH_AFRICAN,
                ]);
                may_number |= token.is(word::TEL);
                previous = Some(token.class);
            } else if !(self.is_punctuation(token)
                || (token.is(class::NUMBER) && previous == Some(word::NOTICE))
                || (may_name && self.is_name(token)))
            {
                return false;
            }
        }
        self.has_stationery()
    }

    /// The length of the mark that it opens with, if a browser printed it.
    fn print_mark(&self) -> usize {
        let mark = PRINT_MARK.find(self.clean.folded().as_bytes());
        mark.map_or(0, |mark| mark.end())
    }

    /// Where the longest of the `phrases` that starts at `token` ends.
    fn phrase_end(&self, token: &Token, phrases: &[&str]) -> Option<usize> {
        let text = self.clean.folded();
        let rests = phrases
            .iter()
            .filter_map(|phrase| text[token.span.start..].strip_prefix(phrase));
        let whole = rests.filter(|rest| !rest.starts_with(is_word_character));
        whole.map(|rest| text.len() - rest.len()).max()
    }

    fn is_punctuation(&self, token: &Token) -> bool {
        let words = self.clean.folded_at(token.span);
        words.bytes().all(|byte| b".,:;()-/*".contains(&byte))
    }

    /// Initials, a title, or a word with a capital that the lexicon does not know.
    fn is_name(&self, token: &Token) -> bool {
        let words = self.clean.folded_at(token.span);
        let is_initials =
            token.case != Case::Lower && words.len() <= 2 && token.role != Role::Weighty;
        let is_surname = token.is(class::UNKNOWN) && token.case != Case::Lower;
        let is_particle = list::NAME_PARTICLES.contains(&words);
        token.case != Case::None && (is_initials || is_surname || is_particle)
    }
}
