//! The code that a share takes in place of its own.

use super::super::text::NoticeText;
use super::find;
use crate::documents::parse::{Phrase, Rule, Sentence, Statements};
use crate::domain::model::{ActionKind, Stated};
use crate::text::class::{self, word};
use crate::text::formats::Clean;
use crate::text::lexicon::Role;
use crate::text::token::Token;

/// Each code that the words call the new one.
pub(super) fn stated(
    clean: &Clean,
    text: &NoticeText<'_>,
    notice: &Statements,
) -> Vec<Stated<String>> {
    let phrases: Vec<Phrase<'_>> = text
        .subject_and_body()
        .flat_map(|it| find(Rule::find_new_codes, it))
        .collect();
    let code_in = |phrase: &Phrase<'_>, rule| {
        let token = &phrase.part(rule)?.tokens[0];
        let code = clean.words(token.span);
        let has_its_shape = (3..=6).contains(&code.len())
            && code
                .bytes()
                .all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
            && code.contains(char::is_alphabetic);
        // In a line of capitals, any short word has that shape.
        let is_word = token.is_abbreviation
            || token.is_any(&[word::JSE, word::LDT])
            || (token.role != Role::Plain
                && !clean.words(phrase.span()).contains(char::is_lowercase));
        (has_its_shape && !is_word).then(|| Stated::new(code.to_owned(), token.span))
    };
    let is_certain = |phrase: &&Phrase<'_>| phrase.rule != Rule::code_traded_under;
    let certain: Vec<_> = phrases
        .iter()
        .filter(is_certain)
        .filter_map(|it| code_in(it, Rule::new_code))
        .collect();
    // The old code is the one that it changes from, or else the first, of the contracts and then of the text, that is not called new.
    let listed = notice.contracts.iter().map(|row| &row.contract.underlying);
    let mut known = listed.chain(notice.shares.iter().map(|share| &share.code));
    let first = known.find(|&code| certain.iter().all(|new| new.value != *code));
    let old = phrases
        .iter()
        .find_map(|it| code_in(it, Rule::old_code))
        .map(|old| old.value)
        .or(first.cloned());
    let mut codes: Vec<_> = phrases
        .iter()
        .filter_map(|it| code_in(it, Rule::new_code))
        .collect();
    codes.retain(|new| old.as_ref().is_some_and(|old| *old != new.value));
    if let Some(old) = old.filter(|_| codes.is_empty()) {
        codes.extend(
            only_other_code(clean, text, notice, &old).or_else(|| beside_the_old(clean, notice)),
        );
    }
    codes
}

/// The one other code that the sentences about the share's code give, unless they say that it stays.
fn only_other_code(
    clean: &Clean,
    text: &NoticeText<'_>,
    notice: &Statements,
    old: &str,
) -> Option<Stated<String>> {
    let about_codes = || {
        text.body
            .iter()
            .filter(|it| it.has_any(&[word::SHARE_CODE, word::CODE]))
    };
    let is_kept = about_codes().any(|it| {
        it.has_any(&[
            word::STAY,
            word::UNCHANGED,
            word::KEEP,
            word::NOT,
            word::PREVIOUS,
        ])
    });
    let is_other = |token: &&Token| {
        let code = clean.words(token.span);
        token.is(class::CODE) && code != old && code.len() == old.len()
    };
    let mut others = about_codes().flat_map(|it| it.tokens).filter(is_other);
    let first = others.next()?;
    let code = clean.words(first.span);
    // Without a change of name in the subject, the two codes must stand side by side.
    let has_both = |it: &Sentence<'_>| {
        [old, code]
            .iter()
            .all(|&code| it.tokens.iter().any(|word| clean.words(word.span) == code))
    };
    let is_meant = is_renamed(notice) || about_codes().any(has_both);
    (is_meant && !is_kept && others.all(|other| clean.words(other.span) == code))
        .then(|| Stated::new(code.to_owned(), first.span))
}

fn is_renamed(notice: &Statements) -> bool {
    let mut kinds = notice.actions.in_subject.iter();
    kinds.any(|kind| kind.value == ActionKind::NameChange)
}

/// The code in a list that has a contract, and on the same line its like on another share.
fn beside_the_old(clean: &Clean, notice: &Statements) -> Option<Stated<String>> {
    notice.contracts.array_windows().find_map(|[from, to]| {
        let (old, new) = (&from.contract.underlying, &to.contract.underlying);
        let is_alike = old != new && from.contract.code.replacen(old, new, 1) == to.contract.code;
        let is_one_line = clean.line_breaks(from.span.to(to.span)).is_empty();
        (is_alike && is_one_line && is_renamed(notice)).then(|| Stated::new(new.clone(), to.span))
    })
}

/// Counts every mention of those codes, and every contract on them, as a statement of the new code and of nothing else.
pub(super) fn take(mut codes: Vec<Stated<String>>, notice: &mut Statements) {
    let mut kinds = notice
        .actions
        .in_subject
        .iter()
        .chain(&notice.actions.in_body);
    // In a merger or an unbundling the other code is another company's.
    if !kinds.all(|kind| {
        kind.value.has_ratio()
            || matches!(kind.value, ActionKind::NameChange | ActionKind::Delisting)
    }) {
        return;
    }
    let names: Vec<String> = codes.iter().map(|code| code.value.clone()).collect();
    let mentions = notice
        .shares
        .extract_if(.., |share| names.contains(&share.code));
    codes.extend(mentions.map(|share| Stated::new(share.code, share.span)));
    let rows = notice
        .contracts
        .extract_if(.., |row| names.contains(&row.contract.underlying));
    codes.extend(rows.map(|row| Stated::new(row.contract.underlying, row.span)));
    codes.sort_by_key(|code| code.span);
    codes.dedup_by_key(|code| code.span);
    notice.action_terms.new_codes = codes;
}
