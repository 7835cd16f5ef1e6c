//! The shapes that a token can have: an address, a code, a date, an amount, a word or a sign.

use chrono::NaiveDate;

use super::text::{Text, has_digit};
use super::{addresses, amounts, contracts, dates};
use crate::domain::model::{NoticeId, Span};
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::Gap;
use crate::text::lexicon::{Word, word_at};
use crate::text::token::{Token, TokenValue};

/// Tries each shape at `start`.
pub(super) struct Shapes<'a> {
    pub text: Text<'a>,
    pub start: usize,
    pub gap: Gap,
    pub previous: Option<&'a Token>,
    pub published: Option<NaiveDate>,
}

impl Shapes<'_> {
    /// From the most distinctive shape to the least.
    pub fn find(&self) -> Token {
        let Self { text, start, .. } = *self;
        addresses::at(text, start)
            .map(|end| self.token(class::ADDRESS, end))
            .or_else(|| contracts::at(text, start).map(|(class, end)| self.token(class, end)))
            .or_else(|| self.phone())
            .or_else(|| self.time())
            .or_else(|| self.date())
            .or_else(|| self.notice_number())
            .or_else(|| self.amount())
            .or_else(|| dates::month_at(text, start).map(|end| self.token(class::MONTH, end)))
            .or_else(|| self.word())
            .or_else(|| self.sign())
            .unwrap_or_else(|| self.unknown())
    }

    #[inline(always)]
    pub fn token(&self, class: Class, end: usize) -> Token {
        let span = Span::new(self.start, end);
        Token::new(class, span, self.gap, self.text.case(span))
    }

    #[inline(always)]
    pub fn word_token(&self, word: Word) -> Token {
        Token {
            role: word.role,
            is_abbreviation: word.is_abbreviation,
            ..self.token(word.class, self.start + word.length)
        }
    }

    fn rest(&self) -> &str {
        self.text.from(self.start)
    }

    /// `+27 11 520-7349`, `011 520 7000`, `(011) 520 7000`.
    fn phone(&self) -> Option<Token> {
        let rest = self.rest();
        let wanted = match rest.as_bytes() {
            [b'+', b'2', b'7', ..] => {
                11 + usize::from(rest.get(..8).is_some_and(|head| head.contains("(0)")))
            }
            [b'0', b'1'..=b'9', b'0'..=b'9', ..] | [b'(', b'0', b'1'..=b'9', ..] => 10,
            _ => return None,
        };
        let dialled = rest
            .bytes()
            .take_while(|byte| byte.is_ascii_digit() || b"+ -()".contains(byte));
        let (last, _) = dialled
            .enumerate()
            .filter(|(_, byte)| byte.is_ascii_digit())
            .nth(wanted - 1)?;
        let end = self.start + last + 1;
        (self.text.run_at(end - 1).len() == 1).then_some(self.token(class::PHONE, end))
    }

    /// `17:00`, `17h00`.
    fn time(&self) -> Option<Token> {
        let rest = self.rest();
        let hours = rest.bytes().take(3).take_while(u8::is_ascii_digit).count();
        let is_time = matches!(
            rest.as_bytes()[hours..],
            [b':' | b'h', b'0'..=b'5', b'0'..=b'9', ..]
        );
        let end = self.start + hours + 3;
        ((1..=2).contains(&hours) && is_time && self.text.run_at(end - 1).len() == 1)
            .then_some(self.token(class::TIME, end))
    }

    fn date(&self) -> Option<Token> {
        let (date, end) = dates::at(self.text, self.start, self.published)?;
        Some(self.token(class::DATE, end).with(TokenValue::Date(date)))
    }

    /// `177/2021`, unless it is part of a sum.
    fn notice_number(&self) -> Option<Token> {
        let serial = self.text.run_at(self.start);
        let year = self
            .text
            .from(serial.end)
            .starts_with('/')
            .then(|| self.text.run_at(serial.end + 1))?;
        let id = NoticeId::new(self.text.at(year), self.text.at(serial))?;
        let is_operand = self
            .previous
            .is_some_and(|previous| previous.is_any(&[sign::EQUALS, sign::STAR, sign::SLASH]));
        ((1990..2100).contains(&id.year())
            && !is_operand
            && !self.text.from(year.end).starts_with('/'))
        .then(|| {
            self.token(class::NUMBER, year.end)
                .with(TokenValue::Notice(id))
        })
    }

    fn amount(&self) -> Option<Token> {
        let is_wrapped = self.previous.is_some_and(Token::expects_more);
        let (amount, end) = amounts::at(self.text, self.start, is_wrapped)?;
        Some(
            self.token(amount.class(), end)
                .with(TokenValue::Amount(amount)),
        )
    }

    fn word(&self) -> Option<Token> {
        let rest = self.rest();
        // `29.76x0.98`.
        let follows_figure = self
            .previous
            .is_some_and(|figure| figure.is_value() && figure.span.end == self.start);
        if rest.starts_with('x') && follows_figure {
            return Some(self.token(word::X, self.start + 1));
        }
        let mut word = word_at(rest)?;
        // The point after "Ltd" or "no" may end the sentence too.
        if let Some(shorter) = rest[..word.length]
            .strip_suffix('.')
            .filter(|_| self.ends_sentence(word.class, word.length))
        {
            word = word_at(shorter).unwrap_or(word);
        }
        let is_garbled_figure = word.length == 1 && self.text.run_at(self.start).len() > 1;
        (!is_garbled_figure).then(|| self.word_token(word))
    }

    /// Whether the point that ends an abbreviation of this class and length is a full stop as well.
    fn ends_sentence(&self, class: Class, length: usize) -> bool {
        let next = self.text.run_after(self.start + length);
        let goes_on = self
            .text
            .clean
            .words(next)
            .starts_with(|c: char| !c.is_uppercase())
            || self.rest()[length..]
                .trim_start()
                .starts_with(['(', ':', ',']);
        matches!(class, word::LIMITED | word::NO_DOT) && !goes_on
    }

    fn sign(&self) -> Option<Token> {
        let rest = self.rest();
        let (class, length) = match rest.as_bytes() {
            [b'[', b'x', b']', ..] => (class::TICK, 3),
            [b'[', b' ', b']', ..] => (class::BOX, 3),
            [b'[', ..] => (sign::OPEN, 1),
            [b']', ..] => (sign::CLOSE, 1),
            [b'_', ..]
                if self
                    .text
                    .clean
                    .words(self.text.run_at(self.start))
                    .starts_with(['→', '⇒']) =>
            {
                (word::BECOME, '→'.len_utf8())
            }
            bytes => (sign_of(*bytes.first()?)?, 1),
        };
        Some(self.token(class, self.start + length))
    }

    fn unknown(&self) -> Token {
        let run = self.text.run_at(self.start);
        let word = self.text.at(run);
        let is_figure = has_digit(word)
            && (word.contains(['.', ',']) || word.starts_with(|c: char| c.is_ascii_digit()));
        let class = if is_figure {
            class::GARBLED
        } else {
            class::UNKNOWN
        };
        self.token(class, run.end.max(self.start + 1))
    }
}

pub(super) const fn sign_of(byte: u8) -> Option<Class> {
    Some(match byte {
        b'.' => sign::STOP,
        b',' => sign::COMMA,
        b':' => sign::COLON,
        b';' => sign::SEMICOLON,
        b'?' => sign::QUESTION,
        b'!' => sign::EXCLAMATION,
        b'(' => sign::OPEN,
        b')' => sign::CLOSE,
        b'-' => sign::DASH,
        b'+' => sign::PLUS,
        b'*' => sign::STAR,
        b'/' => sign::SLASH,
        b'=' => sign::EQUALS,
        _ => return None,
    })
}
