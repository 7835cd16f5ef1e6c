//! Sentences that put the terms on hold.

use super::text::NoticeText;
use crate::documents::parse::{Hold, HoldReason, Phrase, Rule, Sentence, Statements};
use crate::domain::model::Understanding;
use crate::text::class::{Class, sign, word};
use crate::text::formats::{Clean, Gap};
use crate::text::lexicon::list;
use crate::text::token::{Case, Token, extent};

pub(super) fn gather(clean: &Clean, text: &NoticeText<'_>, notice: &mut Statements) {
    notice.holds = text
        .margins
        .iter()
        .chain(text.subject_and_body())
        // A question states nothing. It stays unread, and so does its answer.
        .filter(|sentence| {
            !sentence
                .tokens
                .last()
                .is_some_and(|it| it.is(sign::QUESTION))
        })
        .flat_map(|sentence| holds_in(clean, sentence))
        .collect();
}

pub(super) fn holds_in(clean: &Clean, sentence: &Sentence<'_>) -> Vec<Hold> {
    let stated = sentence.phrases.iter().filter_map(|phrase| {
        let reason = match phrase.rule {
            Rule::withdrawn => HoldReason::Withdrawn,
            Rule::postponed => HoldReason::Postponed,
            Rule::conditional => HoldReason::Conditional,
            Rule::estimated => HoldReason::Estimated,
            Rule::other_class => HoldReason::OtherClass,
            Rule::contracts_differ => HoldReason::ContractsDiffer,
            Rule::other_method => HoldReason::OtherMethod,
            _ => return None,
        };
        let mut later = sentence
            .tokens
            .windows(2)
            .filter(|pair| pair[0].span.start >= phrase.span().start);
        let moved_to = later.find_map(|pair| pair[1].date().filter(|_| pair[0].is(word::TO))?.day);
        Some(Hold {
            reason,
            sentence: sentence.span(),
            moved_to: moved_to.filter(|_| reason == HoldReason::Postponed),
        })
    });
    let marked = stamped(sentence).or_else(|| labelled(clean, sentence));
    stated.chain(marked).collect()
}

/// A label such as "Do not use", as a clause or a cell of its own. In a longer clause it may be about anything.
fn labelled(clean: &Clean, sentence: &Sentence<'_>) -> Option<Hold> {
    let is_label = |words: &[Token]| {
        let is_wrapped = words[0].case == Case::Lower && words[0].starts_line();
        !is_wrapped && list::OUT_OF_FORCE.contains(&clean.folded_at(extent(words)))
    };
    // Any mark ends a clause.
    let clauses = sentence.tokens.split(|token| token.class.is_sign());
    let mut cells = clauses.flat_map(|clause| clause.chunk_by(|_, next| next.gap == Gap::Word));
    (sentence.understanding == Understanding::Unread && cells.any(is_label))
        .then(|| Hold::new(HoldReason::Withdrawn, sentence.span()))
}

/// A word in capitals that has a cell to itself, as a stamp does where it is level with a line.
fn stamped(sentence: &Sentence<'_>) -> Option<Hold> {
    let stated = [Rule::withdrawn, Rule::postponed];
    let has = |phrase: &Phrase<'_>| stated.contains(&phrase.rule);
    if sentence.phrases.iter().any(has) {
        return None;
    }
    let mut cells = sentence.tokens.chunk_by(|_, next| next.gap == Gap::Word);
    let reason = cells.find_map(|cell| match cell {
        [word] if word.case == Case::Capitals && word.gap == Gap::Cell => called_off(word.class),
        _ => None,
    })?;
    Some(Hold::new(reason, sentence.span()))
}

/// The hold that a word makes on its own.
pub(super) const fn called_off(class: Class) -> Option<HoldReason> {
    match class {
        word::WITHDRAWN => Some(HoldReason::Withdrawn),
        word::POSTPONED => Some(HoldReason::Postponed),
        _ => None,
    }
}
