//! Cuts a stretch of text into tokens, each by its own letters. What depends on neighbours is settled afterwards.

use chrono::NaiveDate;

use super::text::{Text, has_digit};
use super::{amounts, contracts, dates};
use crate::model::{NoticeId, Span};
use crate::parse::lexicon::{Role, is_word_character, word_at};
use crate::parse::standard;
use crate::parse::token::{Case, Token, Value, class};
use crate::source::{Clean, Gap};

const SIGNS: &str = ".,:;()-+*/=?!";

/// The tokens in `bounds`. A date with no year is the one nearest to `published`.
pub(in crate::parse) fn lex(
    clean: &Clean,
    bounds: Span,
    published: Option<NaiveDate>,
) -> Vec<Token> {
    let mut tokens = Vec::new();
    add_lines(clean, bounds, published, &mut tokens);
    tokens
}

/// Where a conversion has run the lines of the letterhead together, as in `NOTICEJohannesburg`.
fn glued_lines(clean: &Clean, bounds: Span) -> impl Iterator<Item = usize> {
    let words = clean.words(bounds).as_bytes();
    let capitals = memchr::memchr2_iter(b'J', b'T', words).filter(|&at| {
        at > 0
            && words[at - 1].is_ascii_alphabetic()
            && words.get(at + 1).is_some_and(u8::is_ascii_lowercase)
    });
    capitals
        .map(move |at| bounds.start + at)
        .filter(move |&at| {
            let word = word_at(clean.folded_at(Span::new(at, bounds.end)));
            word.is_some_and(|word| matches!(word.class, "johannesburg" | "jse" | "tel"))
        })
}

/// The same, with each of the exchange's standard passages as one token.
pub(super) fn lex_body(clean: &Clean, bounds: Span, published: Option<NaiveDate>) -> Vec<Token> {
    let mut tokens = Vec::with_capacity((bounds.len() / 8).next_power_of_two());
    let mut start = bounds.start;
    for (span, what) in standard::find(clean, bounds) {
        add_lines(clean, Span::new(start, span.start), published, &mut tokens);
        tokens.push(Token {
            class: class::STANDARD,
            role: Role::Plain,
            span,
            gap: Text { clean, bounds }.gap_before(span.start),
            case: Case::None,
            value: Value::Standard(what),
        });
        start = span.end;
    }
    add_lines(clean, Span::new(start, bounds.end), published, &mut tokens);
    tokens
}

fn add_lines(clean: &Clean, bounds: Span, published: Option<NaiveDate>, tokens: &mut Vec<Token>) {
    let mut start = bounds.start;
    for end in glued_lines(clean, bounds).chain([bounds.end]) {
        let bounds = Span::new(start, end);
        add_tokens(Text { clean, bounds }, published, tokens);
        start = end;
    }
}

fn add_tokens(text: Text<'_>, published: Option<NaiveDate>, tokens: &mut Vec<Token>) {
    let (mut at, mut gap) = (text.bounds.start, text.gap_before(text.bounds.start));
    while let Some(&byte) = text.from(at).as_bytes().first() {
        match byte {
            b' ' => gap = gap.max(text.clean.gap(at)),
            b'"' | b'\'' => {}
            // A row of dots leads from a label to its value.
            b'.' if text.from(at).starts_with("....") => {
                let rest = text.from(at);
                at += rest.len() - rest.trim_start_matches('.').len() - 1;
                gap = gap.max(Gap::Cell);
            }
            _ => {
                let previous = tokens.last();
                let Lexeme {
                    class,
                    role,
                    value,
                    end,
                } = Lexer {
                    text,
                    start: at,
                    previous,
                    published,
                }
                .lexeme();
                let span = Span::new(at, end);
                let case = text.case(span);
                tokens.push(Token {
                    class,
                    role,
                    span,
                    gap,
                    case,
                    value,
                });
                (at, gap) = (end + possessive(text.from(end)), Gap::Word);
                continue;
            }
        }
        at += 1;
    }
}

/// The length of the `'s` that `rest` opens with.
fn possessive(rest: &str) -> usize {
    let after = rest.strip_prefix("'s");
    if after.is_some_and(|after| !after.starts_with(is_word_character)) {
        2
    } else {
        0
    }
}

struct Lexeme {
    class: &'static str,
    role: Role,
    value: Value,
    end: usize,
}

impl Lexeme {
    const fn new(class: &'static str, end: usize) -> Self {
        Self::valued(class, Value::None, end)
    }

    const fn valued(class: &'static str, value: Value, end: usize) -> Self {
        Self {
            class,
            role: Role::Plain,
            value,
            end,
        }
    }
}

struct Lexer<'a> {
    text: Text<'a>,
    start: usize,
    previous: Option<&'a Token>,
    published: Option<NaiveDate>,
}

impl Lexer<'_> {
    /// From the most distinctive shape to the least.
    fn lexeme(&self) -> Lexeme {
        let Self { text, start, .. } = *self;
        self.plain()
            .or_else(|| self.address())
            .or_else(|| contracts::at(text, start).map(|(class, end)| Lexeme::new(class, end)))
            .or_else(|| self.phone())
            .or_else(|| self.time())
            .or_else(|| self.date())
            .or_else(|| self.notice_number())
            .or_else(|| self.amount())
            .or_else(|| dates::month_at(text, start).map(|end| Lexeme::new(class::MONTH, end)))
            .or_else(|| self.word())
            .or_else(|| self.sign())
            .unwrap_or_else(|| self.unknown())
    }

    /// A word or a sign that can open nothing longer. Most tokens are, and are spared the other shapes.
    fn plain(&self) -> Option<Lexeme> {
        let rest = self.rest();
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let is_alone = match rest.as_bytes()[letters..] {
            [
                b'.' | b',' | b':' | b';' | b')' | b'-' | b'*' | b'/' | b'=',
                ..,
            ] if letters == 0 => return self.sign(),
            [b'(', b'1'..=b'9' | b'a'..=b'z', ..] if letters == 0 => return self.sign(),
            [b' ', b'p', b'h', b'y', ..] | [b' ', b'c', b's', b'h', ..] => false,
            [b' ' | b')', ..] | [b'.' | b',' | b':', b' ', ..] => letters > 0,
            _ => false,
        };
        if !is_alone || dates::may_open_with(&rest[..letters]) || rest.starts_with("www.") {
            return None;
        }
        match self.word() {
            Some(word) => Some(word).filter(|word| !amounts::may_open_with(word.class)),
            None => Some(self.unknown()),
        }
    }

    fn rest(&self) -> &str {
        self.text.from(self.start)
    }

    fn address(&self) -> Option<Lexeme> {
        let rest = self.rest();
        let bare = rest.strip_prefix('<').unwrap_or(rest);
        let mailbox = bare
            .bytes()
            .take(64)
            .take_while(|&b| b.is_ascii_alphanumeric() || b".-:".contains(&b))
            .count();
        let is_mail =
            mailbox > 0 && bare[mailbox..].starts_with('@') && bare.starts_with(is_word_character);
        if !is_mail
            && !["http://", "https://", "www."]
                .iter()
                .any(|scheme| bare.starts_with(scheme))
        {
            return None;
        }
        let word = rest
            .split(' ')
            .next()?
            .trim_end_matches(['.', ',', ';', ':', ')', ']', '"']);
        Some(Lexeme::new(class::ADDRESS, self.start + word.len()))
    }

    /// `+27 11 520-7349`, `011 520 7000`, `(011) 520 7000`.
    fn phone(&self) -> Option<Lexeme> {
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
        (self.text.run_at(end - 1).len() == 1).then_some(Lexeme::new(class::PHONE, end))
    }

    /// `17:00`, `17h00`.
    fn time(&self) -> Option<Lexeme> {
        let rest = self.rest();
        let hours = rest.bytes().take(3).take_while(u8::is_ascii_digit).count();
        let is_time = matches!(
            rest.as_bytes()[hours..],
            [b':' | b'h', b'0'..=b'5', b'0'..=b'9', ..]
        );
        let end = self.start + hours + 3;
        ((1..=2).contains(&hours) && is_time && self.text.run_at(end - 1).len() == 1)
            .then_some(Lexeme::new(class::TIME, end))
    }

    fn date(&self) -> Option<Lexeme> {
        let (date, end) = dates::at(self.text, self.start, self.published)?;
        Some(Lexeme::valued(class::DATE, Value::Date(date), end))
    }

    /// `177/2021`, unless it is part of a sum.
    fn notice_number(&self) -> Option<Lexeme> {
        let serial = self.text.run_at(self.start);
        let year = self
            .text
            .from(serial.end)
            .starts_with('/')
            .then(|| self.text.run_at(serial.end + 1))?;
        let id = NoticeId::new(self.text.at(year), self.text.at(serial))?;
        let is_operand = self
            .previous
            .is_some_and(|previous| previous.is_any(&["=", "*", "/"]));
        ((1990..2100).contains(&id.year())
            && !is_operand
            && !self.text.from(year.end).starts_with('/'))
        .then_some(Lexeme::valued(class::NUMBER, Value::Notice(id), year.end))
    }

    fn amount(&self) -> Option<Lexeme> {
        let is_wrapped = self.previous.is_some_and(Token::expects_more);
        let (amount, end) = amounts::at(self.text, self.start, is_wrapped)?;
        Some(Lexeme::valued(amount.class(), Value::Amount(amount), end))
    }

    fn word(&self) -> Option<Lexeme> {
        let rest = self.rest();
        // `29.76x0.98`.
        let follows_figure = self
            .previous
            .is_some_and(|figure| figure.is_value() && figure.span.end == self.start);
        if rest.starts_with('x') && follows_figure {
            return Some(Lexeme::new("x", self.start + 1));
        }
        let mut word = word_at(rest)?;
        // The point after "Ltd" or "no" may end the sentence too.
        if let Some(shorter) = rest[..word.length]
            .strip_suffix('.')
            .filter(|_| self.ends_sentence(word.class, word.length))
        {
            word = word_at(shorter).unwrap_or(word);
        }
        let end = self.start + word.length;
        let is_garbled_figure = word.length == 1 && self.text.run_at(self.start).len() > 1;
        let value = if word.is_abbreviation {
            Value::Abbreviation
        } else {
            Value::None
        };
        (!is_garbled_figure).then_some(Lexeme {
            class: word.class,
            role: word.role,
            value,
            end,
        })
    }

    /// Whether the point that ends an abbreviation of this class and length is a full stop as well.
    fn ends_sentence(&self, class: &str, length: usize) -> bool {
        let next = self.text.run_after(self.start + length);
        let goes_on = self
            .text
            .clean
            .words(next)
            .starts_with(|c: char| !c.is_uppercase())
            || self.rest()[length..]
                .trim_start()
                .starts_with(['(', ':', ',']);
        matches!(class, "limited" | "no.") && !goes_on
    }

    fn sign(&self) -> Option<Lexeme> {
        let rest = self.rest();
        let (class, length) = match rest.as_bytes() {
            [b'[', b'x', b']', ..] => (class::TICK, 3),
            [b'[', b' ', b']', ..] => (class::BOX, 3),
            [b'[', ..] => ("(", 1),
            [b']', ..] => (")", 1),
            bytes => {
                let at = SIGNS
                    .bytes()
                    .position(|sign| Some(&sign) == bytes.first())?;
                (&SIGNS[at..=at], 1)
            }
        };
        Some(Lexeme::new(class, self.start + length))
    }

    fn unknown(&self) -> Lexeme {
        let run = self.text.run_at(self.start);
        let word = self.text.at(run);
        let is_figure = has_digit(word)
            && (word.contains(['.', ',']) || word.starts_with(|c: char| c.is_ascii_digit()));
        Lexeme::new(
            if is_figure {
                class::GARBLED
            } else {
                class::UNKNOWN
            },
            run.end.max(self.start + 1),
        )
    }
}
