//! Sentences that put the terms on hold.

use super::text::Text;
use crate::parse::phrase::{Phrase, Rule};
use crate::parse::sentences::Sentence;
use crate::parse::statements::{Hold, HoldReason, Statements};
use crate::parse::token::Case;
use crate::source::Gap;

pub(super) fn gather(text: &Text<'_>, notice: &mut Statements) {
    notice.holds = text
        .margins
        .iter()
        .chain(text.subject_and_body())
        .flat_map(holds_in)
        .collect();
}

pub(super) fn holds_in<'s>(sentence: &'s Sentence<'_>) -> impl Iterator<Item = Hold> + 's {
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
        let moved_to = later.find_map(|pair| pair[1].date().filter(|_| pair[0].is("to"))?.day);
        Some(Hold {
            reason,
            sentence: sentence.span(),
            moved_to: moved_to.filter(|_| reason == HoldReason::Postponed),
        })
    });
    stated.chain(stamped(sentence))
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
        [word] if word.case == Case::Capitals && word.gap == Gap::Cell => match word.class {
            "withdrawn" => Some(HoldReason::Withdrawn),
            "postponed" => Some(HoldReason::Postponed),
            _ => None,
        },
        _ => None,
    })?;
    Some(Hold {
        reason,
        sentence: sentence.span(),
        moved_to: None,
    })
}
