//! References to other notices, and what this one does to them.

use super::text::NoticeText;
use crate::documents::parse::{Amendment, AmendmentEffect, Phrase, Rule, Statements};
use crate::domain::model::{NoticeId, Span};
use crate::text::class::word;
use crate::text::formats::Clean;

pub(super) fn gather(clean: &Clean, text: &NoticeText<'_>, notice: &mut Statements) {
    let own = notice.header.id;
    let mut amendments: Vec<Amendment> = Vec::new();
    for phrase in text.phrases() {
        let (effect, references) = match phrase.rule {
            Rule::amendment => (effect(phrase), phrase.parts(Rule::other_notice).collect()),
            Rule::other_notice => (AmendmentEffect::Cites, vec![phrase]),
            _ => continue,
        };
        for reference in references {
            let others = numbers(clean, reference, own).into_iter();
            for (notice, span) in others.filter(|&(other, _)| Some(other) != own) {
                amendments.push(Amendment {
                    notice,
                    effect,
                    span,
                });
            }
        }
    }
    amendments.sort_by_key(|amendment| (amendment.span, amendment.effect));
    amendments.dedup_by_key(|amendment| amendment.span);
    notice.amendments = amendments;
}

fn effect(amendment: &Phrase<'_>) -> AmendmentEffect {
    match amendment.part(Rule::change) {
        Some(change) if change.has(word::REPLACE) => AmendmentEffect::Replaces,
        Some(change) if change.has(word::WITHDRAWN) => AmendmentEffect::Withdraws,
        _ => AmendmentEffect::Amends,
    }
}

/// `177/2021`, `notices 176 and 177 of 2021`, `notice 2021/177`, or `notice 177`: the last of that number before `own`.
fn numbers(clean: &Clean, reference: &Phrase<'_>, own: Option<NoticeId>) -> Vec<(NoticeId, Span)> {
    if let Some(id) = reference.tokens[0].notice() {
        return vec![(id, reference.span())];
    }
    let last = reference.tokens[reference.tokens.len() - 1].span;
    let has_year = reference
        .parts
        .last()
        .is_some_and(|serial| serial.span() != last);
    let number = |serial: Span| {
        let serial = clean.folded_at(serial);
        match clean.folded_at(last) {
            _ if !has_year => latest(serial, own?),
            year if year.len() == 4 => NoticeId::new(year, serial),
            second if serial.len() == 4 => NoticeId::new(serial, second),
            year => NoticeId::new(&format!("20{year}"), serial),
        }
    };
    let serials = reference.parts(Rule::serial).map(Phrase::span);
    serials
        .filter_map(|serial| Some((number(serial)?, serial.to(last))))
        .collect()
}

fn latest(serial: &str, own: NoticeId) -> Option<NoticeId> {
    [own.year(), own.year().saturating_sub(1)]
        .into_iter()
        .filter_map(|year| NoticeId::new(&year.to_string(), serial))
        .find(|&id| id <= own)
}
