//! The terms of an action that is no dividend. Its phrases are in `grammar/phrases/action_terms.pest`.

mod close_outs;
mod examples;
mod factors;
mod kind;
mod new_codes;
mod ratios;

use super::text::NoticeText;
use crate::documents::parse::{
    ActionTerms, Hold, HoldReason, Phrase, Rule, Sentence, Statements, phrase,
};
use crate::domain::model::{Dividend, Field, Span, Stated, Understanding};
use crate::text::class::{self, Class, word};
use crate::text::formats::Clean;
use crate::text::token::Token;

/// Statements are compared in pairs. A text with more gives no terms, and its sentences stay unread.
const MAX_STATEMENTS: usize = 200;

/// Shares, listings and orders are suspended or cancelled in the course of an action that goes ahead.
const ENDED_BY_THE_ACTION: [Class; 13] = [
    word::SHARE,
    word::LISTING,
    word::LISTED,
    word::TRADE,
    word::CONTRACT,
    word::POSITION,
    word::OPTION,
    word::SERIES,
    word::ORDER,
    word::FRACTION,
    word::CODE,
    word::SHARE_CODE,
    class::CODE,
];
const THE_ACTION: [Class; 12] = [
    word::SHARE_SPLIT,
    word::SPLIT,
    word::CONSOLIDATION,
    word::CAPITALISATION_ISSUE,
    word::NAME_CHANGE,
    word::MERGER,
    word::SCHEME,
    word::OFFER,
    word::CORPORATE_ACTION,
    word::EVENT,
    word::ADJUSTMENT,
    word::NOTICE,
];

pub(super) fn gather(clean: &Clean, text: &NoticeText<'_>, notice: &mut Statements) {
    let is_dividend = notice.declared(Some(Dividend::Special)).next().is_some()
        || (notice.actions.in_subject.iter()).any(|kind| kind.value.is_modelled());
    if is_dividend {
        return;
    }
    for sentence in text.subject_and_body() {
        let terms = &mut notice.action_terms;
        ratios::gather(clean, sentence, terms);
        factors::gather(clean, sentence, terms);
        close_outs::gather(sentence, terms);
    }
    notice.action_terms.changes = examples::all(text, notice);
    let new_codes = new_codes::stated(clean, text, notice);
    if notice.action_terms.count() + new_codes.len() > MAX_STATEMENTS {
        notice.action_terms = ActionTerms::default();
        return;
    }
    kind::infer(text, new_codes.first().map(|code| code.span), notice);
    new_codes::take(new_codes, notice);

    let read = text
        .body
        .iter()
        .filter_map(|sentence| term_read_in(clean, sentence, notice));
    notice.action_terms.sentences = read.collect();
    if !notice.action_terms.is_empty() {
        notice
            .holds
            .retain(|hold| !is_part_of_the_action(hold, text));
    }
}

/// The phrases that an entry rule finds in the sentence, or in each cell of a row.
fn find<'t>(entry: Rule, sentence: &Sentence<'t>) -> impl Iterator<Item = Phrase<'t>> + use<'t> {
    sentence
        .readings()
        .flat_map(move |words| phrase::parse(entry, words))
}

/// The term that an unread sentence gives, if it says no more and all of its figures and codes are checked.
fn term_read_in(
    clean: &Clean,
    sentence: &Sentence<'_>,
    notice: &Statements,
) -> Option<Stated<Field>> {
    if sentence.understanding != Understanding::Unread || sentence.has(class::UNKNOWN) {
        return None;
    }
    let field = match phrase::parse(Rule::vouch_action_terms, sentence.tokens)
        .first()?
        .rule
    {
        Rule::ratio_sentence if !sentence.has(class::OTHER_NAME) => Field::Ratio,
        Rule::code_sentence => Field::NewUnderlying,
        Rule::close_out_sentence if !sentence.has(class::OTHER_NAME) => Field::CloseOutPrice,
        _ => return None,
    };
    let terms = &notice.action_terms;
    let prices = terms.close_out_prices.iter().chain(&terms.offer_prices);
    let checked: Vec<Span> = (terms.ratios.iter().map(|it| it.span))
        .chain(terms.factors.iter().map(|it| it.figure.span))
        .chain(terms.scalings.iter().map(|it| it.span))
        .chain(terms.changes.iter().map(|it| it.span))
        .chain(prices.map(|it| it.span))
        .chain(
            notice
                .equations
                .iter()
                .filter(|it| it.has_working())
                .map(|it| it.span),
        )
        .collect();
    let is_own_code = |token: &Token| {
        let mut own = notice.shares.iter().filter(|share| share.in_subject);
        own.any(|share| share.code.eq_ignore_ascii_case(clean.words(token.span)))
    };
    let is_checked = |token: &Token| checked.iter().any(|span| span.contains(token.span.end - 1));
    let is_accounted_for = |token: &Token| match token.class {
        class::CODE => {
            is_own_code(token)
                || terms
                    .new_codes
                    .binary_search_by_key(&token.span, |new| new.span)
                    .is_ok()
        }
        class::FIGURE | class::MONEY | class::TIME | word::ONE | word::SEVERAL => is_checked(token),
        class => kind::agrees(class, notice),
    };
    (sentence.tokens.iter().all(is_accounted_for)).then(|| Stated::new(field, sentence.span()))
}

/// Whether all that the hold's sentence suspends or cancels is the share, its listing or the like.
fn is_part_of_the_action(hold: &Hold, text: &NoticeText<'_>) -> bool {
    let Ok(at) = text
        .body
        .binary_search_by_key(&hold.sentence, Sentence::span)
    else {
        return false;
    };
    let words = text.body[at].tokens;
    let is_noun = |word: &&Token| word.is_any(&ENDED_BY_THE_ACTION) || word.is_any(&THE_ACTION);
    let is_harmless = |at: usize| {
        // "The split is cancelled", or else "it will cancel the split".
        let object = words[at + 1..].iter().take(3).rfind(is_noun);
        let nouns = [words[..at].iter().rfind(is_noun), object];
        nouns.iter().any(Option::is_some)
            && nouns
                .iter()
                .flatten()
                .all(|noun| noun.is_any(&ENDED_BY_THE_ACTION))
    };
    let mut verbs = (0..words.len())
        .filter(|&at| words[at].is_any(&[word::WITHDRAWN, word::POSTPONED]))
        .peekable();
    matches!(hold.reason, HoldReason::Withdrawn | HoldReason::Postponed)
        && verbs.peek().is_some()
        && verbs.all(is_harmless)
}
