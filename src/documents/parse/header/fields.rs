//! The values of a header's fields.

use super::Head;
use super::labels::{FIELD_REACH, HeaderLabel, HeaderLabels, ValueRoom};
use super::number::PrintedNumber;
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::documents::parse::statements::{Header, Origin};
use crate::domain::model::{Span, Stated};
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::Role;
use crate::text::token::{Token, extent};
use crate::text::tokens::lex;

/// The most tokens in a signatory's name or designation.
const MAX_NAME_LENGTH: usize = 16;
/// Room for that many, and for the first of the next line.
const NAME_BYTES: usize = 160;
/// The words that a designation goes on with.
const TITLE: [Class; 7] = [
    word::HEAD,
    word::OPERATIONS,
    word::DERIVATIVE,
    word::JSE_CLEAR,
    sign::DASH,
    word::OF,
    word::AND,
];

pub(super) fn read(clean: &Clean, labels: &HeaderLabels, bounds: Span) -> Head {
    let end = bounds.end;
    let field = |label, cursor| labels.field(label, &clean.folded()[..end], cursor);
    let tokens = |field: &ValueRoom| lex(clean, field.span, None);
    let first_word = clean.folded()[labels.start..end].find(' ');
    let opening = Span::new(labels.start, first_word.map_or(end, |it| labels.start + it));
    let mut header = Header {
        anchor: labels.spans().next().unwrap_or(opening),
        ..Header::default()
    };
    let mut cursor = labels.start;

    let number = field(HeaderLabel::Number, cursor)
        .and_then(|field| number_in(clean, &tokens(&field), field.span));
    cursor = number.as_ref().map_or(cursor, |number| number.span.end);
    let markets = field(HeaderLabel::RelatesTo, cursor);
    let date = field(HeaderLabel::Date, cursor).and_then(|field| {
        tokens(&field)
            .into_iter()
            .find(|token| token.is(class::DATE))
    });
    header.date = date.as_ref().and_then(Token::date).and_then(|date| {
        Some(Stated {
            value: date.day?,
            span: date.span,
        })
    });
    if let Some(number) = number {
        (header.number, header.id) = number.complete(header.date.map(|date| date.value)).unzip();
    }
    cursor = date.as_ref().map_or(cursor, |date| date.span.end);
    if let Some(room) = &markets {
        let mut list = room.span;
        if !room.ends_at_label {
            list.end = cursor.clamp(list.start, list.end);
        }
        header.markets = ticked(&lex(clean, list, None));
    }

    header.subject = field(HeaderLabel::Subject, cursor)
        .and_then(|field| subject_in(clean, &tokens(&field), &field, end));
    cursor = header.subject.map_or(cursor, |subject| subject.end);
    let name_field = |label, cursor| Some(field(label, cursor)?.cut_to(NAME_BYTES));
    header.signatory = name_field(HeaderLabel::Name, cursor)
        .and_then(|field| name_in(&tokens(&field), &field, end, &[]));
    cursor = header.signatory.map_or(cursor, |name| name.end);
    header.designation = name_field(HeaderLabel::Designation, cursor)
        .and_then(|field| name_in(&tokens(&field), &field, end, &TITLE));

    // No other exchange is known to head its notices "Relates to".
    let is_the_jses = |title| clean.folded_at(title).contains("jse");
    if markets.is_some() || header.designation.is_some_and(is_the_jses) {
        header.origin = Origin::Jse;
    }

    let number = header.number.as_ref().map(|number| number.span);
    let date = header.date.and(date).map(|token| token.span);
    let values = [
        number,
        date,
        header.subject,
        header.signatory,
        header.designation,
    ];
    // Under the title "Market notice", the label is "Number:" alone.
    let without_title = |label: Span| match clean.folded_at(label).strip_prefix("notice ") {
        Some(rest) if clean.folded()[..label.start].ends_with("market ") => {
            Span::new(label.end - rest.len(), label.end)
        }
        _ => label,
    };
    let mut taken: Vec<Span> = labels
        .spans()
        .map(without_title)
        .chain(values.into_iter().flatten())
        .collect();
    if labels.has(HeaderLabel::Subject)
        && !labels.has(HeaderLabel::Number)
        && let Some((number, id)) = super::unlabelled::number_of(clean, bounds, header.date)
    {
        let is_in_head = taken.iter().any(|it| it.end > number.span.start)
            && !taken.iter().any(|it| it.contains(number.span.start));
        taken.extend(is_in_head.then_some(number.span));
        (header.number, header.id) = (Some(number), Some(id));
    }
    taken.sort_unstable();
    Head {
        header,
        taken,
        bounds,
    }
}

fn number_in<'a>(clean: &'a Clean, tokens: &[Token], field: Span) -> Option<PrintedNumber<'a>> {
    let is_figure = |token: &Token| token.is_any(&[class::FIGURE, class::GARBLED, class::NUMBER]);
    tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| is_figure(token))
        .find_map(|(index, token)| {
            let number = PrintedNumber::at(clean, token.span.start, field.end)?;
            let (span, year) = (number.span, number.written.year);
            // A figure beside it on its line is the rest of a number that a space has split.
            let follows_figure = index > 0
                && !token.starts_line()
                && (is_figure(&tokens[index - 1]) || tokens[index - 1].is(sign::SLASH));
            let next = tokens.iter().find(|next| next.span.start >= span.end);
            let is_split =
                follows_figure || next.is_some_and(|next| is_figure(next) && !next.starts_line());
            // Away from its label, only the year tells a notice's number from any other.
            (span.end >= token.span.end && !is_split && (year.is_some() || index == 0))
                .then_some(number)
        })
}

fn ticked(list: &[Token]) -> Vec<Span> {
    if !list
        .iter()
        .any(|token| token.is_any(&[class::TICK, word::X]))
    {
        return Vec::new();
    }
    let mut items = phrase::parse(Rule::markets, list);
    let is_market = |item: Option<&Phrase<'_>>| item.is_some_and(|item| item.rule == Rule::market);
    let tick_ends_its_line = |pair: &[Phrase<'_>]| {
        pair[0].rule == Rule::ticked && pair[1].tokens[0].gap > pair[0].tokens[0].gap
    };
    if is_market(items.first())
        && (!is_market(items.last()) || items.windows(2).any(tick_ends_its_line))
    {
        items.reverse();
    }
    let pairs = items
        .windows(2)
        .filter(|pair| pair[0].rule == Rule::ticked && is_market(pair.last()));
    let mut markets: Vec<Span> = pairs.map(|pair| pair[1].span()).collect();
    markets.sort_unstable();
    markets
}

fn subject_in(clean: &Clean, tokens: &[Token], field: &ValueRoom, end: usize) -> Option<Span> {
    if field.ends_at_label || tokens.is_empty() {
        return Some(field.span).filter(|span| span.len() > 0);
    }
    let paragraph = up_to(Gap::Paragraph, tokens);
    let first_line = up_to(Gap::Line, tokens).len();
    let is_tag =
        |tag: &[Token]| tag[0].is(sign::OPEN) && tag[1].is(word::EX_DATE) && tag[2].is(sign::CLOSE);
    let tagged = paragraph.windows(3).position(is_tag).map(|at| at + 3);
    // Subjects are printed in capitals, so the last line or word in capitals is the subject's last.
    let capitals = paragraph
        .iter()
        .take_while(|token| !clean.words(token.span).contains(char::is_lowercase))
        .count();
    let last_line = (1..=capitals).rfind(|&at| paragraph.get(at).is_none_or(Token::starts_line));
    let is_short = extent(paragraph).len() < FIELD_REACH / 2;
    let length = match tagged {
        Some(tag) if capitals == 0 || tag <= capitals + 2 => tag,
        _ if is_short
            && (capitals == paragraph.len()
                || (capitals < first_line
                    && paragraph.len() < tokens.len()
                    && is_wrapped(paragraph))) =>
        {
            paragraph.len()
        }
        _ if capitals == paragraph.len() => first_line,
        _ if first_line < tokens.len() || field.span.end == end => last_line.unwrap_or(first_line),
        _ => capitals,
    };
    (length > 0).then(|| extent(&tokens[..length]))
}

/// Whether the lines of a paragraph are one phrase, with no sentence among them.
fn is_wrapped(paragraph: &[Token]) -> bool {
    !paragraph
        .iter()
        .any(|token| token.is_any(&[sign::STOP, word::HAS, word::IS, word::WILL, word::DEAR]))
}

/// A person's name or position. Words that could be a statement are not taken, so they are reported as unread.
///
/// A line that opens with one of the `continuing` classes is more of it.
fn name_in(tokens: &[Token], field: &ValueRoom, end: usize, continuing: &[Class]) -> Option<Span> {
    let ends_line = |&at: &usize| {
        tokens[at].starts_line() && !tokens[at - 1].expects_more() && !tokens[at].is_any(continuing)
    };
    let whole = (field.ends_at_label || field.span.end == end).then_some(tokens.len());
    let name = &tokens[..(1..tokens.len()).find(ends_line).or(whole)?];
    let says_more = |token: &Token| {
        token.role == Role::Weighty
            || token.is_value()
            || token.is_any(&[word::IS, word::HAS, word::WILL, word::WAS])
    };
    (!name.is_empty() && name.len() <= MAX_NAME_LENGTH && !name.iter().any(says_more))
        .then(|| extent(name))
}

/// The tokens before the first gap of this size.
fn up_to(gap: Gap, tokens: &[Token]) -> &[Token] {
    tokens
        .chunk_by(|_, next| next.gap < gap)
        .next()
        .unwrap_or_default()
}
