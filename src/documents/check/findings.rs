//! Collects findings, and turns spans of clean text into places in the original.

use std::cmp::Reverse;

use crate::domain::model::{Finding, Place, Related, Rule, Span};
use crate::text::formats::Clean;
use crate::text::wording::shortened;

/// Findings on one notice. Past this, more would tell a reader nothing.
const MAX_FINDINGS: usize = 200;
/// Other statements shown with one finding.
pub(super) const MAX_RELATED: usize = 5;
/// Characters of a notice quoted in one message.
const MAX_QUOTE_LENGTH: usize = 80;

pub(super) struct Findings<'a> {
    pub clean: &'a Clean,
    list: Vec<Finding>,
    spans: Vec<(Rule, Span)>,
}

/// A finding that is being filled in.
pub(super) struct FindingBuilder<'f> {
    clean: &'f Clean,
    finding: &'f mut Finding,
}

impl<'a> Findings<'a> {
    pub const fn new(clean: &'a Clean) -> Self {
        Self {
            clean,
            list: Vec::new(),
            spans: Vec::new(),
        }
    }

    pub fn add(
        &mut self,
        rule: Rule,
        span: Span,
        message: impl Into<String>,
    ) -> FindingBuilder<'_> {
        self.spans.push((rule, span));
        self.add_at(rule, self.clean.place(span), message)
    }

    pub fn add_at(
        &mut self,
        rule: Rule,
        place: Place,
        message: impl Into<String>,
    ) -> FindingBuilder<'_> {
        FindingBuilder {
            clean: self.clean,
            finding: self.list.push_mut(Finding::new(rule, place, message)),
        }
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.list.iter().any(|finding| finding.rule == rule)
    }

    /// Where the findings of one rule stand, in order.
    pub fn spans_of(&self, rule: Rule) -> Vec<Span> {
        let mut spans: Vec<Span> = self
            .spans
            .iter()
            .filter(|(own, _)| *own == rule)
            .map(|&(_, span)| span)
            .collect();
        spans.sort_unstable();
        spans
    }

    /// The notice's words at `span`, shortened to fit in a message.
    pub fn quote(&self, span: Span) -> String {
        shortened(self.clean.words(span), MAX_QUOTE_LENGTH)
    }

    /// The findings in the order of the text.
    pub fn finish(mut self) -> Vec<Finding> {
        if self.list.len() > MAX_FINDINGS {
            self.list.sort_by_key(|finding| {
                let stops_the_event = matches!(finding.rule, Rule::MissingTerm | Rule::OnHold);
                (!stops_the_event, Reverse(finding.severity), finding.place)
            });
            let place = self.list[MAX_FINDINGS].place;
            let more = self.list.len() - MAX_FINDINGS;
            self.list.truncate(MAX_FINDINGS);
            let message = format!(
                "{more} more findings are not listed: the limit is {MAX_FINDINGS} for one notice"
            );
            self.list
                .push(Finding::new(Rule::UncheckedText, place, message));
        }
        self.list.sort_by_key(|finding| finding.place);
        self.list
    }
}

impl FindingBuilder<'_> {
    pub fn found(self, value: impl ToString) -> Self {
        self.finding.found = Some(value.to_string());
        self
    }

    pub fn expected(self, value: impl ToString) -> Self {
        self.finding.expected = Some(value.to_string());
        self
    }

    pub fn consequence(self, text: impl Into<String>) -> Self {
        self.finding.consequence = Some(text.into());
        self
    }

    pub fn related(self, statements: impl IntoIterator<Item = (Span, String)>) -> Self {
        let room = MAX_RELATED.saturating_sub(self.finding.related.len());
        let related = statements
            .into_iter()
            .take(room)
            .map(|(span, label)| Related {
                place: self.clean.place(span),
                label,
                path: None,
            });
        self.finding.related.extend(related);
        self
    }
}
