//! Finds each notice in a text by its head, and reads the head's number, date and subject.
//!
//! The exchange's own form has labels (`labels`, `fields`). Any other form is found by the number that it gives itself
//! (`number`), if it comes from the exchange (`sender`). Its title and date are then looked for (`unlabelled`).

mod fields;
mod labels;
mod lines;
mod number;
mod sender;
mod unlabelled;

use super::statements::Header;
use crate::domain::model::Span;
use crate::text::formats::{Clean, SourceError, limits};
use crate::text::tokens::lex;
use labels::HeaderLabels;
pub(super) use sender::names_another_exchange;

/// Where one notice stands in a text, and what its head says.
pub(super) struct Head {
    pub header: Header,
    /// The spans of the head's labels and values, in order. The body follows the last.
    pub taken: Vec<Span>,
    /// All of the notice.
    pub bounds: Span,
}

pub(super) fn find(clean: &Clean) -> Result<Vec<Head>, SourceError> {
    let text = clean.folded();
    let mut labelled = labels::find(text);
    let is_usual = |labels: &HeaderLabels| labels.is_usual(clean);
    if !labelled.iter().any(is_usual) && text.len() <= limits::NOTICE_BYTES {
        let tokens = lex(clean, Span::new(0, text.len()), None);
        let lines = lines::all(clean, &tokens);
        let heads = unlabelled::find(clean, &lines);
        if !heads.is_empty() && heads.len() >= labelled.len() {
            return Ok(heads);
        }
        labelled.retain(|labels| labels.opens_a_line(clean));
        let has_subject = !labelled.is_empty() || text.contains(labels::USUAL_SUBJECT);
        if sender::is_correspondence(clean, &lines)
            || !(has_subject || unlabelled::may_be_headless(clean, &lines))
        {
            return Ok(Vec::new());
        }
    }
    labels::add_headless(text, &mut labelled);
    if labelled.len() > limits::NOTICES {
        return Err(SourceError::TooManyNotices);
    }
    let starts: Vec<usize> = labelled.iter().map(|labels| labels.start).collect();
    let heads = labelled.iter().zip(extents(&starts, text.len()));
    let read = |(labels, bounds): (_, Span)| match bounds.len() {
        ..=limits::NOTICE_BYTES => Ok(fields::read(clean, labels, bounds)),
        _ => Err(SourceError::NoticeTooLong),
    };
    heads.map(read).collect()
}

/// Each notice runs on to the start of the next. The first takes in whatever stands above it.
fn extents(starts: &[usize], end: usize) -> impl Iterator<Item = Span> {
    (0..starts.len()).map(move |at| {
        let start = if at == 0 { 0 } else { starts[at] };
        Span::new(start, starts.get(at + 1).copied().unwrap_or(end))
    })
}
