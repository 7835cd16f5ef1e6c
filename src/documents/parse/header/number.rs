//! The number that a text gives itself, as against those of the notices that it cites.
//!
//! A number is the text's own only where it stands as a title or a reference does, or where a sentence says so. Any
//! other is a citation.

use chrono::{Datelike, NaiveDate};

use super::lines::{MemoField, TextLine, VERBS, is_separator, lower_case_words};
use crate::domain::model::{NoticeId, Span, Stated};
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::{Role, list};
use crate::text::token::{Case, Token, extent, has};
use crate::text::values::notice_number::{self, WrittenNumber};

/// No more tokens than this lead up to a number in a title.
const MAX_LEAD_IN: usize = 12;
/// A title may have these in lower case.
const TITLE_WORDS: [Class; 10] = [
    word::NOTICE,
    word::JSE,
    word::JSE_CLEAR,
    word::MARKET,
    word::EQUITY,
    word::DERIVATIVE,
    word::CORPORATE_ACTION,
    word::MEMBER,
    word::EXCHANGE,
    word::OUR,
];
/// Beside a number, these point at another notice. So does any weighty word.
const CITING: [Class; 11] = [
    word::FOR_EXAMPLE,
    word::SUCH_AS,
    word::PREVIOUS,
    word::OLD,
    word::REFER,
    word::RELATE,
    word::ABOUT,
    word::FOLLOWING,
    word::QUERY,
    word::REMINDER,
    word::FURTHER,
];

/// A notice's number as it is printed.
pub(super) struct PrintedNumber<'a> {
    pub written: WrittenNumber<'a>,
    pub span: Span,
}

impl<'a> PrintedNumber<'a> {
    /// The number that starts at `start`, and ends by `end`.
    pub fn at(clean: &'a Clean, start: usize, end: usize) -> Option<Self> {
        let written = notice_number::at(clean.folded_at(Span::new(start, end)))?;
        let span = Span::new(start, start + written.length);
        Some(Self { written, span })
    }

    /// The number with its full year, which the notice's date supplies where it is left off.
    pub fn complete(&self, date: Option<NaiveDate>) -> Option<(Stated<String>, NoticeId)> {
        let WrittenNumber { serial, year, .. } = self.written;
        let (serial, year) = match year {
            Some(year) if year.len() == 2 => (serial, format!("20{year}")),
            Some(year) => (serial, year.to_owned()),
            None => {
                let year = date?.year().to_string();
                let unglued = serial
                    .strip_suffix(year.get(2..)?)
                    .filter(|serial| serial.len() >= 2);
                // No year has a thousand notices, so more digits are a slash that was misread.
                let is_whole =
                    |serial: &&str| serial.bytes().filter(u8::is_ascii_digit).count() <= 3;
                (Some(unglued.unwrap_or(serial)).filter(is_whole)?, year)
            }
        };
        let number = Stated {
            value: format!("{}/{year}", serial.to_ascii_uppercase()),
            span: self.span,
        };
        Some((number, NoticeId::new(&year, serial)?))
    }

    pub fn is_same(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(|it| it.written.serial.trim_start_matches('0'));
        own == other
    }
}

/// What a number is called. Later ones are surer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Called {
    Nothing,
    /// `Ref: 187/2021`, `No. 187 of 2021`.
    Reference,
    /// `Notice 187/2021`, `Circular 187/2021`.
    Notice,
    /// `Market Notice 187/2021`, `JSE notice 187/2021`.
    MarketNotice,
}

/// How a number stands in its text. Later ones are more surely the text's own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Setting {
    Cited,
    /// `The text of notice 187/2021 follows.`
    Relayed,
    /// In the subject of a mail or a letter, which may only be about that notice.
    Subject,
    Title,
    /// `This is Market Notice 187/2021.`
    SelfNamed,
}

pub(super) struct NumberMention<'a> {
    pub number: PrintedNumber<'a>,
    /// The index of its line.
    pub line: usize,
    /// With the words that lead up to it on its line.
    pub phrase: Span,
    pub called: Called,
    pub setting: Setting,
}

/// Every notice's number in the lines, in order.
pub(super) fn all<'a>(clean: &'a Clean, lines: &[TextLine<'_>]) -> Vec<NumberMention<'a>> {
    let mut mentions: Vec<NumberMention<'a>> = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let above = index.checked_sub(1).map(|above| &lines[above]);
        let above = above
            .filter(|it| !it.is_prose())
            .map_or(&[][..], |it| it.tokens);
        for sentence in line.sentences() {
            for at in 0..sentence.len() {
                let read_to = mentions.last().map_or(0, |last| last.number.span.end);
                let site = Site {
                    clean,
                    line,
                    above,
                    before: &sentence[..at],
                    rest: &sentence[at..],
                };
                if sentence[at].span.start >= read_to {
                    mentions.extend(site.mention(index));
                }
            }
        }
    }
    mentions
}

/// A place in a sentence where a number may start.
struct Site<'a, 't> {
    clean: &'a Clean,
    line: &'t TextLine<'t>,
    /// The line above, unless that is prose.
    above: &'t [Token],
    before: &'t [Token],
    rest: &'t [Token],
}

impl<'a> Site<'a, '_> {
    fn mention(&self, line: usize) -> Option<NumberMention<'a>> {
        let (number, is_glued_to_mn) = self.number()?;
        // "Market Notice" may have a line to itself, above the number.
        let is_wrapped = self.before.is_empty() && self.rest[0].starts_line();
        let before = if is_wrapped { self.above } else { self.before };
        let links = before
            .iter()
            .rev()
            .take(MAX_LEAD_IN)
            .take_while(|it| self.is_link(it))
            .count();
        let (before, links) = before.split_at(before.len() - links);
        let (before, title) = before.split_at(self.title_start(before));
        let called = if is_glued_to_mn {
            Called::MarketNotice
        } else {
            self.called(title, links)
        };

        // "Statement no. 187/2021" is the number of something else.
        if called == Called::Nothing
            && !title.is_empty()
            && links.iter().any(|it| self.is_label(it))
            && !has(title, &[word::JSE, word::JSE_CLEAR])
        {
            return None;
        }
        let WrittenNumber { serial, year, .. } = number.written;
        let is_whole = match year {
            Some(year) if year.len() == 4 => {
                called > Called::Nothing
                    || self.rest[0].is(class::NUMBER)
                    || has(title, &[word::JSE, word::JSE_CLEAR])
            }
            Some(_) => called > Called::Nothing,
            None => called >= Called::Notice && !is_wrapped && serial.len() != 4,
        };
        let lead_in = title
            .first()
            .or(links.first())
            .filter(|_| !is_wrapped && called > Called::Nothing);
        is_whole.then(|| NumberMention {
            phrase: lead_in.unwrap_or(&self.rest[0]).span.to(number.span),
            line,
            called,
            setting: self.setting(if is_wrapped { &[] } else { before }, title, number.span),
            number,
        })
    }

    /// The number here, and whether it is written as `MN187/2021`.
    fn number(&self) -> Option<(PrintedNumber<'a>, bool)> {
        let token = &self.rest[0];
        let is_glued = token.is_any(&[class::UNKNOWN, class::GARBLED])
            && self.clean.folded_at(token.span).starts_with("mn");
        if !is_glued && !token.is_any(&[class::NUMBER, class::FIGURE, class::GARBLED]) {
            return None;
        }
        let start = token.span.start + if is_glued { "mn".len() } else { 0 };
        let number = PrintedNumber::at(self.clean, start, extent(self.rest).end)?;
        // A figure beside it is the rest of a number that a space has split.
        let follows_figure =
            token.gap == Gap::Word && self.before.last().is_some_and(|it| it.is(class::FIGURE));
        (number.span.end >= token.span.end && !follows_figure).then_some((number, is_glued))
    }

    /// Whether it can stand between "Notice" and the number.
    fn is_link(&self, token: &Token) -> bool {
        self.is_label(token)
            || token.is_any(&[
                sign::COLON,
                sign::DASH,
                sign::SLASH,
                sign::STOP,
                sign::OPEN,
                word::EDM,
                word::IS,
            ])
    }

    fn is_label(&self, token: &Token) -> bool {
        list::NUMBER_LABELS.contains(&self.clean.folded_at(token.span))
    }

    /// Where the words of a title start that `tokens` end with, such as "JSE Clear Notice to Members".
    fn title_start(&self, tokens: &[Token]) -> usize {
        let mut start = tokens.len();
        while let Some(token) = tokens[..start]
            .last()
            .filter(|_| tokens.len() - start < MAX_LEAD_IN)
        {
            let next = tokens.get(start);
            let is_name = matches!(token.case, Case::Capitalised | Case::Capitals)
                && token.role == Role::Plain
                && !token.is_value();
            let is_addressed = token.is(word::TO)
                && next.is_some_and(|it| it.is_any(&[word::MEMBER, word::MARKET]));
            let is_title_word =
                is_name || is_addressed || token.is_any(&TITLE_WORDS) || self.is_noun(token);
            if !is_title_word || self.cites(token) || next.is_some_and(|it| it.gap > Gap::Word) {
                break;
            }
            start -= 1;
        }
        start
    }

    fn is_noun(&self, token: &Token) -> bool {
        token.is(word::NOTICE) || list::NOTICE_NOUNS.contains(&self.clean.folded_at(token.span))
    }

    fn cites(&self, token: &Token) -> bool {
        token.role == Role::Weighty
            || token.is_any(&CITING)
            || list::CITING.contains(&self.clean.folded_at(token.span))
    }

    fn called(&self, title: &[Token], links: &[Token]) -> Called {
        let is_market_notice =
            |it: &Token| matches!(self.clean.folded_at(it.span), "market notice" | "mn");
        let is_the_exchanges = title.iter().any(is_market_notice)
            || has(title, &[word::JSE, word::JSE_CLEAR, word::DERIVATIVE]);
        // "Invoice No." and "Ticket number" are no references of the exchange's.
        let is_plain = title.iter().all(|it| it.is_any(&TITLE_WORDS))
            || links.iter().any(|it| it.gap > Gap::Word);
        match title.iter().any(|it| self.is_noun(it)) {
            true if is_the_exchanges => Called::MarketNotice,
            true => Called::Notice,
            false if is_plain && links.iter().any(|it| self.is_label(it)) => Called::Reference,
            false => Called::Nothing,
        }
    }

    /// `before` is the sentence up to the `title` that leads up to the `number`.
    fn setting(&self, before: &[Token], title: &[Token], number: Span) -> Setting {
        let after = &self.rest[self.rest.partition_point(|it| it.span.start < number.end)..];
        if self.names_itself(before, title) {
            Setting::SelfNamed
        } else if self.stands_apart(before, title) && !says_more(after) {
            if self.line.is(MemoField::Subject) {
                Setting::Subject
            } else {
                Setting::Title
            }
        } else if self.is_relayed(before, after) {
            Setting::Relayed
        } else {
            Setting::Cited
        }
    }

    fn names_itself(&self, before: &[Token], title: &[Token]) -> bool {
        let words = self
            .clean
            .folded_at(extent(before))
            .trim_end_matches([':', ' ']);
        let ends_with = |phrase: &&str| {
            words
                .strip_suffix(phrase)
                .is_some_and(|rest| !rest.ends_with(char::is_alphabetic))
        };
        let is_issued_as = before
            .last()
            .is_some_and(|it| it.is_any(&[word::AS, word::UNDER]))
            && has(before, &[word::DATED])
            && !has(before, &[word::WAS, word::PREVIOUS]);
        let opens_title = title
            .first()
            .is_some_and(|it| list::SELF_NAMING.contains(&self.clean.folded_at(it.span)));
        !self.line.is(MemoField::Subject)
            && (list::SELF_NAMING.iter().any(ends_with) || is_issued_as || opens_title)
    }

    /// Whether the title opens its line or an item of it, under no label or heading such as "Replaces:".
    fn stands_apart(&self, before: &[Token], title: &[Token]) -> bool {
        let is_short = |words: &[Token]| words.len() <= 4;
        let is_citing_label =
            |words: &[Token]| is_short(words) && words.iter().any(|it| self.cites(it));
        let Some(last) = before.last() else {
            let is_heading = !has(self.above, &[class::NUMBER])
                && self
                    .above
                    .iter()
                    .any(|it| it.is_any(&CITING) && !it.is(word::REMINDER));
            return !(is_heading && is_short(self.above));
        };
        let next = &self.before.get(before.len()).unwrap_or(&self.rest[0]);
        let is_item = next.gap >= Gap::Cell
            || is_separator(self.clean, last)
            || last.is_any(&[sign::OPEN, sign::CLOSE, class::DATE]);
        let is_in_sentence =
            has(before, &VERBS) || (self.line.is_prose() && lower_case_words(before) >= 3);
        let item = before[..before.len() - 1]
            .rsplit(|it| is_separator(self.clean, it))
            .next()
            .unwrap_or_default();
        let is_labelled = is_citing_label(&before[before.len() - 1 - item.len()..])
            || (title.is_empty() && self.cites(last));
        is_item && !is_in_sentence && !is_labelled
    }

    /// Whether the sentence may only say where the text comes from. A rule that it follows is another notice.
    fn is_relayed(&self, before: &[Token], after: &[Token]) -> bool {
        let is_a_rule =
            |it: &Token| it.is_any(&[word::METHOD, word::ACCORDING_TO, word::UNDER, word::SECTION]);
        let is_plain = |it: &Token| {
            it.is_any(&[word::UNCHANGED, word::FOLLOWING]) || !(self.cites(it) || is_a_rule(it))
        };
        before.iter().chain(after).all(is_plain)
    }
}

/// Whether the words after a number say something about that notice, as "of 6 May is withdrawn" does.
fn says_more(after: &[Token]) -> bool {
    let is_end = |it: &Token| {
        it.gap >= Gap::Cell || it.is_any(&[sign::COLON, sign::DASH, sign::SLASH, sign::CLOSE])
    };
    let Some(next) = after.first().filter(|it| !is_end(it)) else {
        return false;
    };
    let item = after
        .split(|it| it.gap >= Gap::Cell || it.is(sign::COLON))
        .next()
        .unwrap_or_default();
    match next.case {
        Case::Lower if !next.is_any(&[word::TO, word::OF, word::DATED]) => true,
        Case::Capitalised | Case::Capitals => next.is_any(&VERBS) || next.is(word::REFER),
        _ => !next.is(class::DATE) && (has(item, &VERBS) || has(item, &[word::REFER])),
    }
}
