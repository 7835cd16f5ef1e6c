//! Which dividend some words name.

use crate::domain::model::Dividend;
use crate::text::class::{self, word};
use crate::text::token::{Token, has};

/// Whether `words` call a dividend ordinary. An "ordinary share" may have a special one.
fn name_ordinary(words: &[Token]) -> bool {
    (0..words.len()).any(|at| {
        let is_of_shares = words
            .get(at + 1)
            .is_some_and(|next| next.is_any(&[word::SHARE, word::SHAREHOLDER, class::SYMBOL]));
        words[at].is_any(&[word::INTERIM, word::FINAL])
            || (words[at].is(word::ORDINARY) && !is_of_shares)
    })
}

/// The dividend that a name stands for. A "final special dividend" is a special one.
pub(super) fn named_by(name: &[Token]) -> Option<Dividend> {
    if has(name, &[word::SPECIAL, word::ONCE_OFF]) {
        Some(Dividend::Special)
    } else {
        only_named(name)
    }
}

/// The one dividend that `words` name, if they do not name both.
pub(super) fn only_named(words: &[Token]) -> Option<Dividend> {
    match (has(words, &[word::SPECIAL]), name_ordinary(words)) {
        (true, false) => Some(Dividend::Special),
        (false, true) => Some(Dividend::Cash),
        _ => None,
    }
}
