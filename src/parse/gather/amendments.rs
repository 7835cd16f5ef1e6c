//! References to other notices, and what this one does to them.

use super::text::Text;
use crate::model::{NoticeId, Span};
use crate::parse::phrase::{Phrase, Rule};
use crate::parse::statements::{Amendment, Effect, Statements};
use crate::parse::token::{Value, class};
use crate::source::Clean;

pub(super) fn gather(clean: &Clean, text: &Text<'_>, notice: &mut Statements) {
    let own = notice.header.id;
    let mut amendments: Vec<Amendment> = Vec::new();
    for phrase in text.subject_and_body().flat_map(|sentence| sentence.all()) {
        let (effect, references) = match phrase.rule {
            Rule::amendment => (effect(phrase), phrase.parts(Rule::other_notice).collect()),
            Rule::other_notice => (Effect::Cites, vec![phrase]),
            _ => continue,
        };
        let found = references
            .into_iter()
            .filter_map(|reference| number(clean, reference, own));
        amendments.extend(
            found
                .filter(|&(other, _)| Some(other) != own)
                .map(|(notice, span)| Amendment {
                    notice,
                    effect,
                    span,
                }),
        );
    }
    amendments.sort_by_key(|amendment| (amendment.span, amendment.effect));
    amendments.dedup_by_key(|amendment| amendment.span);
    notice.amendments = amendments;
}

fn effect(amendment: &Phrase<'_>) -> Effect {
    match amendment.part(Rule::change) {
        Some(change) if change.has("replace") => Effect::Replaces,
        Some(change) if change.has("withdrawn") => Effect::Withdraws,
        _ => Effect::Amends,
    }
}

/// `177/2021`, `notice 177 of 2021`, or `notice 177`, which is the last of that number before `own`.
fn number(
    clean: &Clean,
    reference: &Phrase<'_>,
    own: Option<NoticeId>,
) -> Option<(NoticeId, Span)> {
    if let Value::Notice(id) = reference.tokens[0].value {
        return Some((id, reference.span()));
    }
    let mut figures = reference
        .tokens
        .iter()
        .filter(|token| token.is(class::FIGURE));
    let serial = figures.next()?.span;
    let in_year = |year: &str| NoticeId::new(year, clean.folded_at(serial));
    let id = match figures.next() {
        Some(year) => in_year(clean.folded_at(year.span))?,
        None => {
            let own = own?;
            let years = [own.year(), own.year().saturating_sub(1)];
            years
                .into_iter()
                .filter_map(|year| in_year(&year.to_string()))
                .find(|&id| id <= own)?
        }
    };
    Some((id, serial.to(reference.span())))
}
