//! A notice's header fields.

mod labels;

use chrono::{Datelike, NaiveDate};

use super::grammar::{self, Rule, span_of};
use super::scan::Scan;
use super::{Header, Stated, dates};
use crate::model::{NoticeId, Span};
use crate::pattern::pattern;
use crate::source::Gap;
use labels::{FIELD_REACH, Field, Label};
pub(super) use labels::{Labels, find};

/// The longest name or designation.
const NAME_REACH: usize = 100;

pattern!(SUBJECT_END = r"\(ex[-. ]*date\)");

/// Reads the values, and tells `scan` where the subject and the body are.
pub(super) fn read(scan: &mut Scan<'_>, labels: &Labels) -> Header {
    let anchor = labels
        .first()
        .unwrap_or_else(|| scan.word_after(labels.start));
    let mut header = Header {
        anchor,
        ..Header::default()
    };
    let mut cursor = labels.start;

    let number = labels
        .field(Label::Number, scan, cursor)
        .and_then(|field| scan.up_to(field.span.end, |scan| number_in(scan, &field)));
    cursor = number.as_ref().map_or(cursor, |number| number.span.end);
    let markets = labels.field(Label::RelatesTo, scan, cursor);
    header.date = labels
        .field(Label::Date, scan, cursor)
        .and_then(|field| scan.up_to(field.span.end, |scan| dates::first_in(scan, field.span)));
    if let Some(number) = number {
        (header.number, header.id) = number.complete(header.date.map(|date| date.value)).unzip();
    }
    cursor = header.date.map_or(cursor, |date| date.span.end);
    if let Some(Field {
        span,
        ends_at_label,
    }) = markets
    {
        header.markets = ticked(
            scan,
            if ends_at_label {
                span
            } else {
                Span::new(span.start, cursor.min(span.end))
            },
        );
    }

    header.subject = labels
        .field(Label::Subject, scan, cursor)
        .and_then(|field| subject_in(scan, &field));
    scan.subject = header.subject.unwrap_or(Span::new(cursor, cursor));
    scan.body = Span::new(scan.subject.end, scan.bounds.end);

    cursor = scan.subject.end;
    header.signatory = labels
        .field(Label::Name, scan, cursor)
        .and_then(|field| line_in(scan, &field, &[Gap::Line]));
    cursor = header.signatory.map_or(cursor, |name| name.end);
    let designation = labels.field(Label::Designation, scan, cursor);
    header.designation =
        designation.and_then(|field| line_in(scan, &field, &[Gap::Paragraph, Gap::Line]));
    header
}

struct PrintedNumber<'a> {
    serial: &'a str,
    year: Option<&'a str>,
    span: Span,
}

impl PrintedNumber<'_> {
    /// The number with its full year, which the notice's date supplies where it is left off.
    fn complete(&self, date: Option<NaiveDate>) -> Option<(Stated<String>, NoticeId)> {
        let (serial, year) = match self.year {
            Some(year) if year.len() == 2 => (self.serial, format!("20{year}")),
            Some(year) => (self.serial, year.to_owned()),
            None => {
                let year = date?.year().to_string();
                let glued = |year: &str| {
                    self.serial
                        .strip_suffix(year)
                        .filter(|serial| serial.len() >= 2)
                };
                (
                    glued(&year)
                        .or_else(|| glued(year.get(2..)?))
                        .unwrap_or(self.serial),
                    year,
                )
            }
        };
        let number = format!("{}/{year}", serial.to_ascii_uppercase());
        Some((
            Stated {
                value: number,
                span: self.span,
            },
            NoticeId::new(&year, serial)?,
        ))
    }
}

fn number_in<'a>(scan: &Scan<'a>, field: &Field) -> Option<PrintedNumber<'a>> {
    let mut candidates = scan
        .numerals_from(field.span.start)
        .take_while(|numeral| numeral.start < field.span.end);
    candidates.find_map(|numeral| {
        let number = grammar::parse(Rule::notice_number, scan.after(numeral.start, 24))?;
        let span = span_of(&number, numeral.start);
        let mut parts = number.into_inner().map(|part| part.as_str());
        let (serial, year) = (parts.next()?, parts.next());
        // Away from its label, only the year tells a notice's number from a telephone's.
        let is_whole_word = span.end >= numeral.end.min(field.span.end);
        let is_first =
            || numeral.start == field.span.start && !dates::starts_at(scan, numeral.start);
        (is_whole_word && (year.is_some() || is_first())).then_some(PrintedNumber {
            serial,
            year,
            span,
        })
    })
}

fn ticked(scan: &Scan<'_>, list: Span) -> Vec<Span> {
    let text = scan.at(list);
    let parsed = text
        .contains('x')
        .then(|| grammar::parse(Rule::markets, text))
        .flatten();
    let mut items: Vec<_> = parsed
        .into_iter()
        .flat_map(grammar::Pair::into_inner)
        .collect();
    let is_market =
        |item: Option<&grammar::Pair<'_>>| item.is_some_and(|item| item.as_rule() == Rule::market);
    let tick_ends_its_line = |item: &grammar::Pair<'_>| {
        let span = span_of(item, list.start);
        item.as_rule() == Rule::ticked
            && scan.clean.gap(span.end) > scan.clean.gap(span.start.saturating_sub(1))
    };
    let boxes_follow = is_market(items.first())
        && (!is_market(items.last()) || items.iter().any(tick_ends_its_line));
    if boxes_follow {
        items.reverse();
    }
    let pairs = items
        .windows(2)
        .filter(|pair| pair[0].as_rule() == Rule::ticked && is_market(pair.last()));
    let mut markets: Vec<_> = pairs.map(|pair| span_of(&pair[1], list.start)).collect();
    markets.sort_unstable();
    markets
}

fn subject_in(scan: &Scan<'_>, field: &Field) -> Option<Span> {
    let Field {
        span,
        ends_at_label,
    } = *field;
    if ends_at_label || span.len() == 0 {
        return Some(span).filter(|span| span.len() > 0);
    }
    let paragraph = Span::new(
        span.start,
        end_of_line(scan, span, Gap::Paragraph).unwrap_or(span.end),
    );
    let tagged = scan.find(
        &SUBJECT_END,
        Span::new(span.start, paragraph.end.min(span.start + FIELD_REACH / 2)),
    );
    let capitals = scan
        .clean
        .words(paragraph)
        .find(char::is_lowercase)
        .map_or(paragraph.end, |at| span.start + at);
    // Subjects are printed in capitals, so the last line or word in capitals is the subject's last.
    let last_gap = |least| {
        (span.start..capitals).rfind(|&at| scan.after(at, 1) == " " && scan.clean.gap(at) >= least)
    };
    let end = match tagged {
        Some(tag) if capitals < span.start + 4 || tag.start <= capitals + 2 => tag.end,
        _ if capitals == paragraph.end && paragraph.len() < FIELD_REACH / 2 => paragraph.end,
        _ if capitals == paragraph.end => end_of_line(scan, span, Gap::Line).unwrap_or(span.end),
        _ => last_gap(Gap::Line)
            .or_else(|| end_of_line(scan, span, Gap::Line))
            .or_else(|| last_gap(Gap::Word))?,
    };
    Some(Span::new(span.start, end))
}

/// A short value that ends at the next label, or else at the first of `gaps` that is near enough.
fn line_in(scan: &Scan<'_>, field: &Field, gaps: &[Gap]) -> Option<Span> {
    let near = Span::new(
        field.span.start,
        field.span.end.min(field.span.start + NAME_REACH),
    );
    let end = if field.ends_at_label {
        field.span.end
    } else {
        gaps.iter().find_map(|&gap| end_of_line(scan, near, gap))?
    };
    Some(Span::new(near.start, end)).filter(|span| span.len() > 0)
}

fn end_of_line(scan: &Scan<'_>, within: Span, least: Gap) -> Option<usize> {
    let spaces = memchr::memchr_iter(b' ', scan.at(within).as_bytes()).map(|at| within.start + at);
    spaces
        .chain((within.end == scan.bounds.end).then_some(within.end))
        .find(|&at| at == scan.bounds.end || scan.clean.gap(at) >= least)
}
