//! A notice's sections, and how it ends.

use super::scan::Scan;
use super::{Ending, Equation, Layout, Term};
use crate::model::Span;
use crate::pattern::pattern;
use crate::source::Gap;

pattern!(OPTIONS_HEADING = r"options? (?:contracts|strikes|positions?|factor)|\b2\. options?\b");
pattern!(STRIKE = r"strikes?\b");
pattern!(LIST_LEAD_IN = r"contracts include|following contracts");
pattern!(
    CLOSING = r"quer(?:y|ies)|enquir|questions|contact|website|regards,|kind regards|sincerely|\.co\.za|\.com\b|https?:|www\."
);

/// Where the options section starts. Before `first_equation`, the same words are part of the introduction.
pub(super) fn options_heading(scan: &Scan<'_>, first_equation: usize) -> Option<usize> {
    scan.find(&OPTIONS_HEADING, Span::new(first_equation, scan.bounds.end))
        .map(|heading| heading.start)
}

/// Where the contact details start, with their telephone numbers and office hours.
pub(super) fn closing_lines(scan: &Scan<'_>, last_equation: usize) -> Option<usize> {
    scan.find(&CLOSING, Span::new(last_equation, scan.bounds.end))
        .map(|cue| cue.start)
}

pub(super) fn survey(scan: &Scan<'_>, equations: &[Equation]) -> Layout {
    let first = equations
        .first()
        .map_or(scan.bounds.end, |equation| equation.span.start);
    let last = equations
        .last()
        .map_or(scan.body.start, |equation| equation.span.end);
    let works_options = equations
        .iter()
        .any(|equation| equation.term >= Some(Term::OptionsFactor));
    let has_options_section = works_options || options_heading(scan, first).is_some();
    let last_word = scan.word_before(scan.bounds.end);
    Layout {
        body: scan.body,
        has_options_section,
        strike_mention: if has_options_section {
            None
        } else {
            scan.find(&STRIKE, scan.body)
        },
        list_lead_in: scan.find(&LIST_LEAD_IN, Span::new(scan.body.start, first)),
        ending: ending(scan, last, last_word),
        last_word,
    }
}

fn ending(scan: &Scan<'_>, last_equation: usize, last_word: Span) -> Ending {
    // The next notice's letterhead has an address too.
    let tail = scan.at(Span::new(last_equation, scan.bounds.end));
    let own =
        memchr::memmem::find(tail.as_bytes(), b"johannesburg stock exchange").unwrap_or(tail.len());
    if closing_lines(scan, last_equation).is_some_and(|start| start < last_equation + own) {
        return Ending::ClosingLines;
    }
    let ends_on_its_line = scan.clean.gap(last_word.end) >= Gap::Line;
    let is_whole = if last_word.end <= last_equation {
        ends_on_its_line
    } else {
        let is_name =
            scan.clean.words(last_word).starts_with(char::is_uppercase) && ends_on_its_line;
        own < tail.len() || is_name || scan.at(last_word).ends_with(['.', ')', '"', '!'])
    };
    if is_whole {
        Ending::AfterSentence
    } else {
        Ending::MidSentence
    }
}
