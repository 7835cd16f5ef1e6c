//! Mentions of the share code, and the company's name.

use super::text::NoticeText;
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::documents::parse::statements::{ShareMention, Statements};
use crate::domain::model::Span;
use crate::text::class::{self, sign, word};
use crate::text::formats::Clean;
use crate::text::lexicon::class_of;
use crate::text::token::Token;
use crate::text::values::is_one_slip_apart;

/// No notice has more companies declare a dividend.
const MAX_NAMES: usize = 16;

pub(super) fn gather(clean: &Clean, text: &NoticeText<'_>, notice: &mut Statements) {
    let code = |span: Span| clean.folded_at(span).to_ascii_uppercase();
    let subject = text.subject.tokens;
    for (at, token) in subject.iter().enumerate() {
        let is_bracketed = at > 0 && subject[at - 1].is(sign::OPEN);
        if token.is(class::CODE)
            || (token.is(word::JSE)
                && is_bracketed
                && !subject.get(at + 1).is_some_and(|next| next.is(sign::COLON)))
        {
            let before = subject[..at].iter().rev().find(|token| {
                !token.is_any(&[
                    sign::OPEN,
                    sign::COLON,
                    word::JSE,
                    word::SHARE_CODE,
                    word::CODE,
                ])
            });
            let name = before.filter(|token| is_name(token)).map(|name| name.span);
            notice.shares.push(ShareMention {
                code: code(token.span),
                span: token.span,
                in_subject: true,
                name,
            });
        }
    }
    notice.names.extend(
        subject
            .iter()
            .filter(|token| is_name(token))
            .map(|name| name.span),
    );

    let own: Vec<String> = notice
        .shares
        .iter()
        .map(|share| share.code.clone())
        .collect();
    for phrase in text.body.iter().flat_map(|sentence| &sentence.phrases) {
        for (span, name) in codes_in(phrase) {
            let code = code(span);
            let is_meant = match phrase.rule {
                Rule::possible_share => own
                    .iter()
                    .any(|own| *own == code || is_one_slip_apart(own, &code)),
                Rule::introduced => own.contains(&code),
                _ => true,
            };
            notice.companies.extend(name.map(|_| code.clone()));
            notice.shares.extend(is_meant.then_some(ShareMention {
                code,
                span,
                in_subject: false,
                name,
            }));
        }
    }
    let acting = text
        .body_phrases()
        .filter(|phrase| matches!(phrase.rule, Rule::acting_company | Rule::declaration));
    let names = acting
        .flat_map(|phrase| phrase.tokens)
        .filter(|token| is_name(token))
        .map(|name| name.span);
    // A name with no "Limited" may be a trading name, which can differ from the subject's in every word.
    let is_full = |name: &Span| {
        clean
            .folded_at(*name)
            .split(' ')
            .any(|word| class_of(word) == Some(word::LIMITED))
    };
    // With another share's code, it is that code which is reported.
    let is_anothers = |name: &Span| {
        notice
            .shares
            .iter()
            .any(|share| share.name == Some(*name) && !own.contains(&share.code))
    };
    let names: Vec<Span> = names
        .filter(|name| is_full(name) && !is_anothers(name))
        .take(MAX_NAMES)
        .collect();
    notice.names.extend(names);
    notice
        .shares
        .sort_by_key(|share| (share.span, share.name.is_none()));
    notice.shares.dedup_by_key(|share| share.span);
    notice.companies.sort_unstable();
}

fn is_name(token: &Token) -> bool {
    token.is_any(&[class::NAME, class::OTHER_NAME])
}

/// Each code in `phrase`, with any name that it follows.
fn codes_in(phrase: &Phrase<'_>) -> Vec<(Span, Option<Span>)> {
    let phrases = || phrase::all(std::slice::from_ref(phrase));
    let name_of = |share: &Phrase<'_>| {
        let company = phrases().find(|company| {
            company.rule == Rule::company && company.span().contains(share.span().start)
        });
        company?.part(Rule::name).map(Phrase::span)
    };
    phrases()
        .filter(|part| part.rule == Rule::share)
        .map(|share| (share.span(), name_of(share)))
        .collect()
}
