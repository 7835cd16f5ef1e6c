//! One notice, from its text to its statements.

use chrono::NaiveDate;

use super::gather;
use super::header::{self, Head};
use super::sentences::{self, Sentence};
use super::statements::{Origin, Statements};
use crate::domain::model::{Span, Understanding};
use crate::text::formats::{Clean, SourceError};
use crate::text::sentences::tables;
use crate::text::token::Token;
use crate::text::tokens::{Tokens, lex};

/// The statements of each notice in the text.
pub(crate) fn notices(clean: &Clean) -> Result<Vec<Statements>, SourceError> {
    let heads = header::find(clean)?.into_iter();
    let notices = heads.map(|head| notice(clean, head));
    Ok(notices
        .filter(|notice| notice.header.origin != Origin::AnotherExchange)
        .collect())
}

fn notice(
    clean: &Clean,
    Head {
        header,
        taken,
        bounds,
    }: Head,
) -> Statements {
    // Without a date, the number still tells the year of "12 May".
    let midyear =
        || NaiveDate::from_ymd_opt(header.id?.year().into(), 7, 1).filter(|_| header.is_unlabelled);
    let published = header.date.map(|date| date.value).or_else(midyear);
    let body = Span::new(
        taken.last().map_or(bounds.start, |last| last.end),
        bounds.end,
    );
    let tokens = Tokens::new(clean, header.subject.unwrap_or_default(), body, published);
    let margins: Vec<Vec<Token>> = between(bounds.start, &taken)
        .map(|span| lex(clean, span, published))
        .collect();
    let rows = tables::rows(&tokens.body);

    let margins: Vec<Sentence<'_>> = margins
        .iter()
        .flat_map(|tokens| sentences::cut(clean, tokens, &[]))
        .collect();
    let subject = Sentence::subject(&tokens.subject);
    let sentences = sentences::cut(clean, &tokens.body, &rows);
    let text = gather::NoticeText::new(&margins, &subject, &sentences, &tokens.body, body);
    let mut notice = gather::statements(clean, header, &text);
    if clean.document.is_mail_text && bounds.start == 0 {
        leave_out_covering_note(&mut notice);
    }
    notice
}

/// What a mail says above a notice is weighed as `remarks`, where a greeting is no unread sentence.
fn leave_out_covering_note(notice: &mut Statements) {
    let (start, holds) = (notice.header.anchor.start, &notice.holds);
    notice.coverage.retain(|passage| {
        passage.span.end > start
            || passage.understanding != Understanding::Unread
            || holds.iter().any(|hold| hold.sentence == passage.span)
    });
}

/// What stands above and among the header's labels and values.
fn between(start: usize, taken: &[Span]) -> impl Iterator<Item = Span> {
    let starts = [start].into_iter().chain(taken.iter().map(|span| span.end));
    starts
        .zip(taken)
        .map(|(start, next)| Span::new(start, next.start))
        .filter(|span| span.len() > 1)
}
