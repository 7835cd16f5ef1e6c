//! Finds each notice by the labels of its header, and the room for each label's value.

use crate::domain::model::{Span, Stated};
use crate::text::formats::{Clean, Gap};
use crate::text::pattern::pattern;

/// The greatest distance between two labels, or between a label and its value.
pub(super) const FIELD_REACH: usize = 600;
pub(super) const USUAL_SUBJECT: &str = "subject: treatment of";

pattern!(FIRST_LABEL = r"number:|notice n(?:o\b|umber)|relates to:");
pattern!(
    LABEL = r"(?:notice )?number:|notice n(?:o\b|umber)[.:]*|relates to:?|date(?: of issue)?:|issued:|subject:|name (?:and|&) surname:?|designation:"
);
pattern!(MARKET = r"^.{0,40}(?:equity|commodity|currency) (?:market|derivatives)");
pattern!(FORMULA = r"futures(?: ?/ ?position)? factor ?=|adjusted price ?=");

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum HeaderLabel {
    Number,
    RelatesTo,
    Date,
    Subject,
    Name,
    Designation,
}

/// The labels of one header, in their order.
pub(super) struct HeaderLabels {
    pub start: usize,
    found: Vec<Stated<HeaderLabel>>,
}

impl HeaderLabels {
    /// Whether these are the labels of the exchange's own form, or of a memo in the same order.
    pub fn is_usual(&self, clean: &Clean) -> bool {
        let labels = self.found.iter().map(|found| found.value);
        let mut above_subject = labels.take_while(|&label| label != HeaderLabel::Subject);
        self.has(HeaderLabel::RelatesTo)
            || (above_subject.any(|label| label == HeaderLabel::Date) && self.opens_a_line(clean))
    }

    /// Whether the first label opens its line, unlike "Ticket number:" or a citation. A text may have lost its lines.
    pub fn opens_a_line(&self, clean: &Clean) -> bool {
        let before = clean.folded()[..self.start].trim_end();
        let title = ["notice", "market", "jse"]
            .iter()
            .fold(before, |rest, word| {
                rest.strip_suffix(word).unwrap_or(rest).trim_end()
            });
        let is_flat = clean
            .line_breaks(Span::new(0, self.start + FIELD_REACH))
            .is_empty();
        title.is_empty() || is_flat || (title.len()..self.start).any(|at| clean.gap(at) > Gap::Word)
    }

    pub fn has(&self, label: HeaderLabel) -> bool {
        self.found.iter().any(|found| found.value == label)
    }

    fn lists_markets(&self, text: &str) -> bool {
        let list = self.field(HeaderLabel::RelatesTo, text, self.start);
        list.is_some_and(|list| MARKET.is_match(text[list.span.range()].as_bytes()))
    }

    /// Where the value of `label` can be. Labels in a block have their values in the next block, in the same order.
    pub(super) fn field(
        &self,
        label: HeaderLabel,
        notice: &str,
        read_so_far: usize,
    ) -> Option<ValueRoom> {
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
        Some(ValueRoom {
            span: Span::new(start, start + room.trim().len()),
            ends_at_label: next_label.is_some() && last_in_block == index,
        })
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        self.found.iter().map(|found| found.span)
    }
}

/// The stretch of text in which a label's value stands.
pub(super) struct ValueRoom {
    pub span: Span,
    /// The whole span is the value.
    pub ends_at_label: bool,
}

impl ValueRoom {
    pub fn cut_to(self, max_bytes: usize) -> Self {
        Self {
            span: Span::new(
                self.span.start,
                self.span.end.min(self.span.start + max_bytes),
            ),
            ends_at_label: self.ends_at_label && self.span.len() <= max_bytes,
        }
    }
}

/// Every header in the text.
pub(super) fn find(text: &str) -> Vec<HeaderLabels> {
    let mut headers = Vec::new();
    let mut from = 0;
    while let Some(first) = FIRST_LABEL.find_at(text.as_bytes(), from) {
        let labels = labels_from(text, first.start());
        let around = &text[first.start().saturating_sub(FIELD_REACH)
            ..text.len().min(first.end() + 4 * FIELD_REACH)];
        let is_header = match (
            labels.has(HeaderLabel::Number),
            labels.has(HeaderLabel::RelatesTo),
            labels.has(HeaderLabel::Subject),
        ) {
            (true, true, true) => true,
            // A memo has a number and a subject too.
            (true, false, true) => around.contains("market notice") || around.contains("jse"),
            // An issuer's announcement has a registration number, and its prose may say "relates to".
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
    headers
}

/// Adds a first notice that has lost its header. It still shows by its formulas or, where it is alone, by its subject.
pub(super) fn add_headless(text: &str, headers: &mut Vec<HeaderLabels>) {
    let opening = &text[..headers.first().map_or(text.len(), |first| first.start)];
    let subject = opening.find(USUAL_SUBJECT);
    if (opening.contains('=') && FORMULA.is_match(opening.as_bytes()))
        || (headers.is_empty() && subject.is_some())
    {
        let unlabelled = HeaderLabels {
            start: 0,
            found: Vec::new(),
        };
        headers.insert(0, subject.map_or(unlabelled, |at| labels_from(opening, at)));
    }
}

fn labels_from(text: &str, start: usize) -> HeaderLabels {
    let mut labels = HeaderLabels {
        start,
        found: Vec::with_capacity(6),
    };
    let mut from = start;
    let mut limit = start + FIELD_REACH;
    while let Some(found) = LABEL.find_at(&text.as_bytes()[..text.len().min(limit)], from) {
        from = found.end();
        let before = &text[..found.start()];
        // "Ex-date:" and "Update:" end like the label.
        let is_other_date =
            || before.trim_end_matches(['-', '.', ' ']).ends_with("ex") || before.ends_with("up");
        let label = match &found.as_bytes()[..2] {
            b"nu" if before.ends_with("registration ") => continue,
            b"da" if is_other_date() => continue,
            b"nu" | b"no" => HeaderLabel::Number,
            b"re" => HeaderLabel::RelatesTo,
            b"da" | b"is" => HeaderLabel::Date,
            b"su" => HeaderLabel::Subject,
            b"na" => HeaderLabel::Name,
            _ => HeaderLabel::Designation,
        };
        match label {
            // A subject can cite another notice's number, and a sentence can say "relates to".
            HeaderLabel::Number
                if labels.has(HeaderLabel::Subject) && !found.as_bytes().ends_with(b":") =>
            {
                continue;
            }
            HeaderLabel::Number | HeaderLabel::RelatesTo if labels.has(HeaderLabel::Subject) => {
                break;
            }
            _ if labels.has(label) => break,
            _ => labels.found.push(Stated {
                value: label,
                span: Span::new(found.start(), found.end()),
            }),
        }
        if label == HeaderLabel::Designation {
            break;
        }
        limit = from + FIELD_REACH;
    }
    labels
}
