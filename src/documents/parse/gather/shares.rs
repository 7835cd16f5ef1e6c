//! Mentions of the share code, and the company's name.

use super::text::NoticeText;
use crate::documents::parse::{Phrase, Rule, ShareMention, Statements, phrase};
use crate::domain::model::Span;
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::Clean;
use crate::text::lexicon::class_of;
use crate::text::token::Token;
use crate::text::values::is_one_slip_apart;

/// No notice has more companies declare a dividend.
const MAX_NAMES: usize = 16;
/// What may stand between a name and its code.
const BEFORE_A_CODE: [Class; 5] = [
    sign::OPEN,
    sign::COLON,
    word::JSE,
    word::SHARE_CODE,
    word::CODE,
];

pub(super) fn gather(clean: &Clean, text: &NoticeText<'_>, notice: &mut Statements) {
    let code = |span: Span| clean.folded_at(span).to_ascii_uppercase();
    let subject = text.subject.tokens;
    for (at, token) in subject.iter().enumerate() {
        // The exchange is a listed company too. In "(JSE: EXA)" it is only the market.
        let is_jse = token.is(word::JSE)
            && subject[..at].last().is_some_and(|open| open.is(sign::OPEN))
            && !subject.get(at + 1).is_some_and(|next| next.is(sign::COLON));
        if token.is(class::CODE) || is_jse {
            let before = subject[..at].iter().rfind(|it| !it.is_any(&BEFORE_A_CODE));
            notice.shares.push(ShareMention {
                code: code(token.span),
                span: token.span,
                in_subject: true,
                name: before.and_then(name_in),
            });
        }
    }
    notice.names.extend(subject.iter().filter_map(name_in));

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
    let acting = text.find(&[Rule::acting_company, Rule::declaration]);
    let names = acting.flat_map(|phrase| phrase.tokens).filter_map(name_in);
    // A name with no "Limited" may be a trading name, which can differ from the subject's in every word.
    let is_full = |name: &Span| {
        let mut words = clean.folded_at(*name).split(' ');
        words.any(|word| class_of(word) == Some(word::LIMITED))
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
}

fn name_in(token: &Token) -> Option<Span> {
    let is_name = token.is_any(&[class::NAME, class::OTHER_NAME]);
    is_name.then_some(token.span)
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
