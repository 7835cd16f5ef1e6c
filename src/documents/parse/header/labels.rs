//! Finds each notice by the labels of its header, and the room for each label's value.

use crate::domain::model::{Span, Stated};
use crate::text::pattern::pattern;

/// The greatest distance between two labels, or between a label and its value.
pub(super) const FIELD_REACH: usize = 600;

pattern!(FIRST_LABEL = r"number:|notice n(?:o\b|umber)|relates to:");
pattern!(
    LABEL = r"(?:notice )?number:|notice n(?:o\b|umber)[.:]*|relates to:?|date(?: of issue)?:|issued:|subject:|name (?:and|&) surname:?|designation:"
);
pattern!(MARKET = r"^.{0,40}(?:equity|commodity|currency) (?:market|derivatives)");
pattern!(FORMULA = r"futures(?: ?/ ?position)? factor ?=|adjusted price ?=");

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Number,
    RelatesTo,
    Date,
    Subject,
    Name,
    Designation,
}

/// The labels of one header, in their order.
pub(in crate::documents::parse) struct Labels {
    pub start: usize,
    found: Vec<Stated<Label>>,
}

impl Labels {
    pub fn first(&self) -> Option<Span> {
        self.found.first().map(|found| found.span)
    }

    fn has(&self, label: Label) -> bool {
        self.found.iter().any(|found| found.value == label)
    }

    fn lists_markets(&self, text: &str) -> bool {
        let list = self.field(Label::RelatesTo, text, self.start);
        list.is_some_and(|list| MARKET.is_match(text[list.span.range()].as_bytes()))
    }

    /// Where the value of `label` can be. Labels in a block have their values in the next block, in the same order.
    pub(super) fn field(&self, label: Label, notice: &str, read_so_far: usize) -> Option<Field> {
        let index = self.found.iter().position(|found| found.value == label)?;
        let touches = |a: usize| {
            self.found
                .get(a + 1)
                .is_some_and(|b| b.span.start <= self.found[a].span.end + 1)
        };
        let last_in_block = (index..).find(|&a| !touches(a))?;
        let is_in_block = last_in_block > index || index.checked_sub(1).is_some_and(touches);
        let start = self.found[last_in_block].span.end;
        let start = if is_in_block {
            start.max(read_so_far)
        } else {
            start
        };
        let next_label = self
            .found
            .get(last_in_block + 1)
            .map(|next| next.span.start);
        let room =
            notice.get(start..next_label.unwrap_or(start + FIELD_REACH).min(notice.len()))?;
        let start = start + room.len() - room.trim_start().len();
        Some(Field {
            span: Span::new(start, start + room.trim().len()),
            ends_at_label: next_label.is_some() && last_in_block == index,
        })
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        self.found.iter().map(|found| found.span)
    }
}

pub(super) struct Field {
    pub span: Span,
    /// The whole span is the value.
    pub ends_at_label: bool,
}

impl Field {
    pub fn cut_to(self, most: usize) -> Self {
        Self {
            span: Span::new(self.span.start, self.span.end.min(self.span.start + most)),
            ends_at_label: self.ends_at_label && self.span.len() <= most,
        }
    }
}

/// Every header in the text.
pub(in crate::documents::parse) fn find(text: &str) -> Vec<Labels> {
    let mut headers = Vec::new();
    let mut from = 0;
    while let Some(first) = FIRST_LABEL.find_at(text.as_bytes(), from) {
        let labels = labels_from(text, first.start());
        let around = &text[first.start().saturating_sub(FIELD_REACH)
            ..text.len().min(first.end() + 4 * FIELD_REACH)];
        let is_header = match (
            labels.has(Label::Number),
            labels.has(Label::RelatesTo),
            labels.has(Label::Subject),
        ) {
            (true, true, true) => true,
            // A memo has a number and a subject too.
            (true, false, true) => around.contains("market notice") || around.contains("jse"),
            // So has an issuer a registration number, and its prose says "relates to".
            (true, true, false) | (false, true, true) => {
                labels.lists_markets(text)
                    || (around.contains("market notice") && around.contains("relates to:"))
            }
            _ => false,
        };
        from = first.end();
        if is_header {
            from = labels.found.last().map_or(from, |last| last.span.end);
            headers.push(labels);
        }
    }
    // A notice that has lost its header still shows by its formulas, or, where it is alone, by its subject.
    let opening = &text[..headers.first().map_or(text.len(), |first| first.start)];
    let subject = opening.find("subject: treatment of");
    if (opening.contains('=') && FORMULA.is_match(opening.as_bytes()))
        || (headers.is_empty() && subject.is_some())
    {
        headers.insert(
            0,
            subject.map_or(
                Labels {
                    start: 0,
                    found: Vec::new(),
                },
                |start| labels_from(opening, start),
            ),
        );
    }
    headers
}

fn labels_from(text: &str, start: usize) -> Labels {
    let mut labels = Labels {
        start,
        found: Vec::with_capacity(6),
    };
    let mut from = start;
    let mut limit = start + FIELD_REACH;
    while let Some(found) = LABEL.find_at(&text.as_bytes()[..text.len().min(limit)], from) {
        from = found.end();
        let label = match &found.as_bytes()[..2] {
            b"nu" if text[..found.start()].ends_with("registration ") => continue,
            b"nu" | b"no" => Label::Number,
            b"re" => Label::RelatesTo,
            b"da"
                if text[..found.start()]
                    .trim_end_matches(['-', '.', ' '])
                    .ends_with("ex") =>
            {
                continue;
            }
            b"da" if text[..found.start()].ends_with("up") => continue,
            b"da" | b"is" => Label::Date,
            b"su" => Label::Subject,
            b"na" => Label::Name,
            _ => Label::Designation,
        };
        match label {
            // A subject can cite another notice's number, and a sentence can say "relates to".
            Label::Number if labels.has(Label::Subject) && !found.as_bytes().ends_with(b":") => {
                continue;
            }
            Label::Number | Label::RelatesTo if labels.has(Label::Subject) => break,
            _ if labels.has(label) => break,
            _ => labels.found.push(Stated {
                value: label,
                span: Span::new(found.start(), found.end()),
            }),
        }
        if label == Label::Designation {
            break;
        }
        limit = from + FIELD_REACH;
    }
    labels
}
