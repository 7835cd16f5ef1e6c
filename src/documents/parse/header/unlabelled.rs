//! The head of a notice in any form: a letter, a memo, a mail, a table of terms or a web page.
//!
//! Only its number, its date and its title are taken. Its other words are read, or reported, like any sentence.

use std::cmp::Reverse;

use chrono::{Datelike, NaiveDate};

use super::Head;
use super::lines::{self, MemoField, TextLine, VERBS, is_separator};
use super::number::{self, Called, NumberMention, Setting};
use super::sender::{PossibleNotice, is_whole};
use crate::documents::parse::statements::{Header, Origin};
use crate::domain::model::{NoticeId, Span, Stated};
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::{Clean, Gap};
use crate::text::token::{Case, Token, extent, has};
use crate::text::tokens::lex;

/// A text that gives itself more numbers than this, and has no terms, is a list of notices.
const MAX_NUMBERS: usize = 2;
/// A notice has its own number in no more places that tell anything.
const MAX_PLACES: usize = 8;
/// An item that names no share and no event needs this many words of its own to be the title.
const MIN_TITLE_WORDS: usize = 2;
/// Beside a date, these make it another day than that of publication.
const OTHER_DAYS: [Class; 6] = [
    word::LDT,
    word::EX_DATE,
    word::EX,
    word::RECORD,
    word::TAKE_EFFECT,
    word::EXPIRY,
];
/// The words by which a title tells what happens.
const EVENTS: [Class; 17] = [
    word::DIVIDEND,
    word::CAPITAL_REDUCTION,
    word::RIGHTS_OFFER,
    word::UNBUNDLING,
    word::MERGER,
    word::SCHEME,
    word::CAPITALISATION_ISSUE,
    word::CONSOLIDATION,
    word::SHARE_SPLIT,
    word::SPLIT,
    word::ODD_LOT,
    word::NAME_CHANGE,
    word::DELISTING,
    word::CORPORATE_ACTION,
    word::ADJUSTMENT,
    word::TREATMENT,
    word::WITHDRAWN,
];

pub(super) fn find(clean: &Clean, lines: &[TextLine<'_>]) -> Vec<Head> {
    let starts = starts(clean, lines);
    let heads = super::extents(&starts, lines.len()).map(|part| {
        let end = lines
            .get(part.end)
            .map_or(clean.folded().len(), |next| next.span().start);
        let start = if part.start == 0 {
            0
        } else {
            lines[part.start].span().start
        };
        head(clean, &lines[part.range()], Span::new(start, end))
    });
    let heads: Option<Vec<Head>> = heads.collect();
    heads.unwrap_or_default()
}

/// The number of a notice whose labels give none, if it stands elsewhere as its own.
pub(super) fn number_of(
    clean: &Clean,
    bounds: Span,
    date: Option<Stated<NaiveDate>>,
) -> Option<(Stated<String>, NoticeId)> {
    let tokens = lex(clean, bounds, None);
    let mentions = number::all(clean, &lines::all(clean, &tokens)).into_iter();
    let own = mentions.filter(|it| it.setting >= Setting::Title && it.called > Called::Nothing);
    let best = own.min_by_key(|it| Reverse(it.setting))?;
    best.number.complete(date.map(|date| date.value))
}

/// The first line of each notice. A further one starts at a title with another number, between two whole notices.
fn starts(clean: &Clean, lines: &[TextLine<'_>]) -> Vec<usize> {
    let mut titles = number::all(clean, lines);
    titles.retain(|it| it.setting >= Setting::Subject && it.called >= Called::Notice);
    titles.dedup_by(|next, last| next.number.is_same(&last.number));
    let ends = titles.iter().skip(1).map(|it| it.line).chain([lines.len()]);
    let whole = titles
        .iter()
        .zip(ends)
        .filter(|(title, end)| is_whole(&lines[title.line..*end]));
    let mut starts = vec![0];
    starts.extend(whole.skip(1).map(|(title, _)| title.line));
    starts
}

/// Whether the lines may be a notice that has lost its head, given that they have its formulas.
pub(super) fn may_be_headless(clean: &Clean, lines: &[TextLine<'_>]) -> bool {
    let head_length = head_length(lines, 0);
    PossibleNotice {
        clean,
        lines,
        head_length,
    }
    .may_be_headless()
}

/// The head runs on from the line `from` to the first sentence or term. Nothing in a head gives a term.
fn head_length(lines: &[TextLine<'_>], from: usize) -> usize {
    let ends_head = |at: usize| states_a_term(&lines[at]) || (at >= from && lines[at].is_prose());
    (0..lines.len())
        .find(|&at| ends_head(at))
        .unwrap_or(lines.len())
}

fn head(clean: &Clean, lines: &[TextLine<'_>], bounds: Span) -> Option<Head> {
    let mut mentions = number::all(clean, lines);
    let last_prose = lines.iter().rposition(TextLine::is_prose);
    let room = head_length(lines, last_prose.unwrap_or(lines.len()));
    let is_on_top = |it: &NumberMention<'_>| it.line < room && !lines[it.line].is_prose();
    mentions.sort_by_key(|it| {
        let is_titled = it.setting >= Setting::Subject && it.called > Called::Nothing;
        let is_cited = it.setting == Setting::Cited;
        Reverse((
            !is_cited,
            it.setting == Setting::SelfNamed,
            is_titled,
            is_on_top(it),
            it.called,
        ))
    });
    if is_a_list(lines, &mentions) {
        return None;
    }
    // A firm's circular has a number of its own, and may relay the exchange's.
    let relayed = mentions.iter().find(|it| it.setting == Setting::Relayed);
    mentions
        .first()
        .into_iter()
        .chain(relayed)
        .find_map(|best| {
            let (own, others): (Vec<_>, Vec<_>) = mentions
                .iter()
                .partition(|it| it.number.is_same(&best.number));
            // In a forwarded mail the number stands several times, and the notice starts at the last.
            let on_top = own
                .iter()
                .filter(|it| is_on_top(it) && it.setting >= Setting::Subject);
            let top = on_top.max_by_key(|it| it.line).copied();
            let head_length = head_length(lines, top.map_or(0, |it| it.line));
            let text = PossibleNotice {
                clean,
                lines,
                head_length,
            };
            let origin = own
                .iter()
                .take(MAX_PLACES)
                .find_map(|it| text.origin(it, !others.is_empty()))?;
            let reader = HeadReader {
                text,
                own: &own[..own.len().min(MAX_PLACES)],
            };
            reader.head(top, origin, bounds)
        })
}

/// Whether it is an index or a digest: several notices stand in it as titles, and none has its terms.
fn is_a_list(lines: &[TextLine<'_>], mentions: &[NumberMention<'_>]) -> bool {
    let titles = mentions
        .iter()
        .filter(|it| it.setting == Setting::Title && it.called == mentions[0].called);
    let mut serials: Vec<&str> = titles.map(|it| it.number.written.serial).collect();
    serials.sort_unstable();
    serials.dedup();
    serials.len() > MAX_NUMBERS && !lines.iter().any(|line| line.has(&[class::CONTRACT]))
}

/// Whether the line gives a term, and is no title that repeats one.
fn states_a_term(line: &TextLine<'_>) -> bool {
    let is_row = line.tokens[0].is_any(&[word::SHARE_CODE, word::UNDERLYING, word::COMPANY]);
    let is_dated = line.has(&[class::DATE]) && line.has(&OTHER_DAYS);
    let is_working = line.has(&[sign::EQUALS]) && line.has(&[class::FIGURE]);
    let is_title =
        line.is(MemoField::Subject) || (!line.is_prose() && has_bracketed_code(line.tokens));
    is_row
        || line.has(&[class::CONTRACT])
        || is_working
        || (!is_title && (is_dated || line.has(&[class::MONEY, class::FOREIGN])))
}

fn has_bracketed_code(tokens: &[Token]) -> bool {
    tokens.windows(3).any(|run| {
        run[0].is_any(&[sign::OPEN, sign::COLON, word::SHARE_CODE])
            && run[1].case == Case::Capitals
            && run[1].span.len() <= 6
            && run[2].is(sign::CLOSE)
            && !run[1].is_any(&[word::LDT, word::PRIVATE])
    })
}

struct HeadReader<'a> {
    text: PossibleNotice<'a>,
    /// Where the notice's own number stands, the surest first.
    own: &'a [&'a NumberMention<'a>],
}

impl<'a> HeadReader<'a> {
    /// `top` is where the number stands in the head, if it does.
    fn head(&self, top: Option<&NumberMention<'_>>, origin: Origin, bounds: Span) -> Option<Head> {
        let (lines, body) = self.text.lines.split_at(self.text.head_length);
        let mention = top.unwrap_or(self.own[0]);
        let date_token = self.date(mention.line);
        let date = date_token.and_then(Token::date).and_then(|it| {
            Some(Stated {
                value: it.day?,
                span: it.span,
            })
        });
        let subject = self.subject(date_token.map(|it| it.span));

        let mut tokens = self.text.lines.iter().flat_map(|line| line.tokens);
        let any_day = date
            .map(|it| it.value)
            .or_else(|| tokens.find_map(|it| it.date()?.day));
        let mut printed = std::iter::once(mention).chain(self.own.iter().copied());
        let with_year = printed.find(|it| it.number.written.year.is_some());
        let (number, id) = with_year.unwrap_or(mention).number.complete(any_day)?;
        // In a sentence, another year's number is that of a standing notice on the method.
        if mention.setting == Setting::Relayed && any_day?.year() != i32::from(id.year()) {
            return None;
        }

        let spans = [
            top.map(|it| it.number.span),
            date_token.map(|it| it.span),
            subject,
        ];
        let mut taken: Vec<Span> = spans.into_iter().flatten().collect();
        taken.retain(|it| {
            body.first()
                .is_none_or(|first| it.end <= first.span().start)
        });
        taken.sort_unstable();
        let opening = top.map(|it| it.phrase).into_iter().chain(subject).min();
        let header = Header {
            anchor: opening.unwrap_or(lines.first().or(body.first())?.tokens[0].span),
            number: Some(number),
            id: Some(id),
            date,
            subject,
            origin,
            is_unlabelled: true,
            ..Header::default()
        };
        Some(Head {
            header,
            taken,
            bounds,
        })
    }

    /// The day of publication: the nearest date to the number that nothing calls another day.
    fn date(&self, number_line: usize) -> Option<&'a Token> {
        let lines = self.text.lines;
        let beside = number_line.saturating_sub(1)..=number_line + 1;
        let mut places: Vec<usize> = (0..=self.text.head_length).chain(beside).collect();
        places.sort_by_key(|at| at.abs_diff(number_line));
        places.into_iter().find_map(|at| {
            let line = lines.get(at)?;
            // A dateline may open the first paragraph: "Johannesburg, 15 July 2026. The board ...".
            let words = if at == number_line && !line.is_prose() {
                line.tokens
            } else {
                line.sentences().next()?
            };
            let is_title =
                line.is(MemoField::Subject) || has(words, &EVENTS) || has_bracketed_code(words);
            let is_dateline = !is_title
                && !has(words, &VERBS)
                && !has(words, &OTHER_DAYS)
                && (line.field.is_some() || lines::lower_case_words(words) <= 3);
            let is_publication = |&index: &usize| {
                let Some(day) = words[index].date().and_then(|date| date.day) else {
                    return false;
                };
                let near = &words[index.saturating_sub(2)..words.len().min(index + 3)];
                // A title that ends in a date of the timetable gives the ex-date.
                let is_ex_date = || has(&words[..index], &EVENTS) && self.is_in_body(day);
                !(has(near, &OTHER_DAYS) || is_ex_date())
            };
            let may_have_it = at == number_line || is_dateline;
            Some(&words[(0..words.len()).find(|index| may_have_it && is_publication(index))?])
        })
    }

    fn is_in_body(&self, day: NaiveDate) -> bool {
        let mut body = self.text.lines[self.text.head_length..]
            .iter()
            .flat_map(|line| line.tokens);
        body.any(|token| token.date().is_some_and(|it| it.day == Some(day)))
    }

    /// The item of the head that says most about what the notice is for.
    fn subject(&self, date: Option<Span>) -> Option<Span> {
        let lines = self.text.lines[..self.text.head_length].iter().enumerate();
        let lines = lines.filter(|(_, line)| {
            !line.is_prose() && line.field.is_none_or(|it| it == MemoField::Subject)
        });
        let items = lines.flat_map(|(at, line)| {
            self.items(line, date)
                .into_iter()
                .map(move |item| (at, item))
        });
        let (at, item) = items.max_by_key(|&(at, item)| self.weight(&self.text.lines[at], item))?;
        let (line, mut span) = (&self.text.lines[at], extent(item));
        if self.weight(line, item) < (0, MIN_TITLE_WORDS) {
            return None;
        }
        // The company may have one line, and the event the next.
        let is_rest = |other: &[Token]| {
            other[0].gap == Gap::Line
                && !has_bracketed_code(other)
                && has(other, &EVENTS)
                && !has(item, &EVENTS)
        };
        if let Some(next) = self.text.lines[..self.text.head_length].get(at + 1)
            && span.end == line.span().end
            && let [rest, ..] = self.items(next, date)[..]
            && is_rest(rest)
        {
            span = span.to(extent(rest));
        }
        Some(span)
    }

    /// A share's code counts most, and then an event, another notice or a label. The longest item breaks a tie.
    fn weight(&self, line: &TextLine<'_>, item: &[Token]) -> (u8, usize) {
        let marks = [
            has(item, &EVENTS),
            has(item, &[class::NUMBER]),
            line.is(MemoField::Subject),
        ];
        let weight =
            3 * u8::from(has_bracketed_code(item)) + marks.map(u8::from).iter().sum::<u8>();
        let is_telling = |it: &&Token| {
            it.case != Case::None
                && !it.is_any(&[
                    word::JSE,
                    word::JSE_CLEAR,
                    word::NOTICE,
                    word::MARKET,
                    word::EQUITY,
                    word::DERIVATIVE,
                ])
        };
        (weight, item.iter().filter(is_telling).count())
    }

    /// The line's cells, without its label, the number, the date and the signs between them.
    fn items(&self, line: &TextLine<'a>, date: Option<Span>) -> Vec<&'a [Token]> {
        let mut tokens = &line.tokens[usize::from(line.field.is_some())..];
        // "Subject: FW: FW: ..."
        while let [sign, prefix, next, ..] = tokens
            && next.is(sign::COLON)
            && is_separator(self.text.clean, sign)
            && matches!(self.text.clean.folded_at(prefix.span), "fw" | "fwd" | "re")
        {
            tokens = &tokens[2..];
        }
        let is_taken = |token: &Token| {
            let mut taken = self.own.iter().map(|it| it.phrase).chain(date);
            taken.any(|span| span.start < token.span.end && token.span.start < span.end)
        };
        let cells = tokens
            .split(is_taken)
            .flat_map(|part| part.chunk_by(|_, next| next.gap != Gap::Cell));
        let trimmed = cells.filter_map(|cell| {
            let is_word = |it: &Token| !is_separator(self.text.clean, it);
            let start = cell
                .iter()
                .position(|it| is_word(it) && !it.is(sign::CLOSE))?;
            let end = cell
                .iter()
                .rposition(|it| is_word(it) && !it.is(sign::OPEN))?;
            cell.get(start..=end)
        });
        trimmed
            .filter(|item| {
                item.first()
                    .is_some_and(|it| !it.is_any(&[word::TO, word::DEAR]))
            })
            .collect()
    }
}
