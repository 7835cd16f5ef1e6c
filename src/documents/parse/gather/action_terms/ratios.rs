//! Each wording of a ratio, and whatever shows that it would not simply multiply positions.

use rust_decimal::Decimal;

use super::find;
use crate::documents::parse::{
    ActionTerms, Phrase, RatioBar, RatioForm, RatioWording, Rule, Sentence, phrase,
};
use crate::domain::model::Stated;
use crate::text::class::{self, Class, word};
use crate::text::formats::Clean;
use crate::text::token::{Case, Number, Token};
use crate::text::values::numbers;

/// The shares to a standard contract.
const CONTRACT_SIZE: Decimal = Decimal::ONE_HUNDRED;
const NEW: [Class; 6] = [
    word::NEW,
    word::BONUS,
    word::CAPITALISATION_ISSUE,
    word::CONSOLIDATE,
    word::SUBDIVIDE,
    word::DATED,
];
const OLD: [Class; 3] = [word::OLD, word::CURRENT, word::HOLD];

pub(super) fn gather(clean: &Clean, sentence: &Sentence<'_>, terms: &mut ActionTerms) {
    for phrase in find(Rule::find_ratios, sentence) {
        terms
            .ratios
            .extend(wording(clean, &phrase).map(|it| Stated::new(it, phrase.span())));
    }
    for phrase in find(Rule::find_bars, sentence) {
        let size = || count(clean, phrase.part(Rule::share_count)?);
        let bar = match phrase.rule {
            Rule::cash_choice => RatioBar::CashChoice,
            Rule::size_changes | Rule::quantity_stays => RatioBar::ContractSize,
            Rule::size_stated if size() != Some(CONTRACT_SIZE) => RatioBar::ContractSize,
            _ => continue,
        };
        terms.bars.push(Stated::new(bar, phrase.span()));
    }
}

fn wording(clean: &Clean, phrase: &Phrase<'_>) -> Option<RatioWording> {
    let is_side = |part: &&Phrase<'_>| {
        matches!(
            part.rule,
            Rule::shares_counted | Rule::shares_held | Rule::share_count
        )
    };
    let sides: Vec<&Phrase<'_>> = phrase.parts.iter().filter(is_side).collect();
    let [first, second] = sides[..] else {
        return as_a_time(clean, phrase);
    };
    let has = |side: &Phrase<'_>, classes: &[Class]| classes.iter().any(|&class| side.has(class));
    let is_held_first = matches!(phrase.rule, Rule::shares_exchanged | Rule::held_for_shares)
        || (has(first, &OLD) && !has(first, &NEW) && !has(second, &OLD));
    let (given, held) = if is_held_first {
        (second, first)
    } else {
        (first, second)
    };
    let form = match phrase.rule {
        _ if has(given, &[word::ADDITIONAL, word::FURTHER, word::MORE]) => RatioForm::Additional,
        Rule::shares_exchanged => RatioForm::Total,
        Rule::short_ratio => RatioForm::Short,
        _ if phrase.part(Rule::keeps_shares).is_some()
            && !has(given, &[word::BONUS, word::CAPITALISATION_ISSUE]) =>
        {
            RatioForm::Total
        }
        _ if has(given, &NEW) || phrase.part(Rule::gets_shares).is_some() => RatioForm::New,
        Rule::colon_ratio if !is_held_first => RatioForm::Unordered,
        _ => RatioForm::Plain,
    };
    let shares = |side: &Phrase<'_>| {
        let mut parts = phrase::all(std::slice::from_ref(side));
        match parts.find(|part| part.rule == Rule::share_count) {
            Some(counted) => count(clean, counted),
            // "For each share".
            None => has(side, &[word::SHARE, word::UNIT]).then_some(Decimal::ONE),
        }
    };
    let wording = RatioWording {
        given: shares(given)?,
        held: shares(held)?,
        form,
    };
    let names_shares = phrase.has(word::SHARE)
        || phrase.has(word::UNIT)
        || phrase.has(word::HOLD)
        || phrase.has(word::NEW);
    let is_meant = match (phrase.rule, clean.folded_at(phrase.tokens[0].span)) {
        // All the shares in issue, and not each of them.
        (_, "all") => false,
        (Rule::shares_exchanged, "each" | "every") => true,
        // Larger numbers may be one holding's, which is rounded.
        (Rule::shares_exchanged, _) => {
            (names_shares || phrase.has(word::INTO))
                && (is_in_lowest_terms(wording)
                    || (has(held, &OLD)
                        && has(given, &NEW)
                        && wording.held <= Decimal::ONE_HUNDRED))
        }
        // Positions are also carried over "one for one".
        (Rule::short_ratio, _) => {
            wording.given != wording.held
                || phrase.has(word::CAPITALISATION_ISSUE)
                || phrase.has(word::BONUS)
        }
        (Rule::shares_for_held, _) => names_shares || phrase.has(word::PER),
        _ => true,
    };
    (is_meant
        && !phrase.tokens.iter().any(|word| {
            word.is(class::UNKNOWN)
                && word.case == Case::Lower
                && is_a_fraction(clean.folded_at(word.span))
        }))
    .then_some(wording)
}

/// "One fifth" is not one.
fn is_a_fraction(word: &str) -> bool {
    let word = word.trim_end_matches('s');
    matches!(word, "third" | "quarter" | "dozen") || word.ends_with("th")
}

fn is_in_lowest_terms(RatioWording { given, held, .. }: RatioWording) -> bool {
    given.min(held) == Decimal::ONE || given.max(held) <= Decimal::TEN
}

/// `1:10`, which has been taken for a time of day.
fn as_a_time(clean: &Clean, phrase: &Phrase<'_>) -> Option<RatioWording> {
    let pair = phrase.tokens.iter().find(|token| token.is(class::TIME))?;
    let (given, held) = clean.folded_at(pair.span).split_once(':')?;
    Some(RatioWording {
        given: given.parse().ok().filter(|_| !given.starts_with('0'))?,
        held: held.parse().ok().filter(|_| !held.starts_with('0'))?,
        form: RatioForm::Unordered,
    })
}

/// The number, if its figures and its words agree.
fn count(clean: &Clean, count: &Phrase<'_>) -> Option<Decimal> {
    let is_word = |token: &&Token| token.is_any(&[word::ONE, word::SEVERAL, word::MILLION]);
    let words: Vec<&str> = count
        .tokens
        .iter()
        .filter(is_word)
        .map(|it| clean.folded_at(it.span))
        .collect();
    let in_words = numbers::in_words(&words).map(Decimal::from);
    let Some(amount) = count.tokens.iter().find_map(Token::amount) else {
        return in_words;
    };
    // "4,292 for every 100" is no four thousand, whatever the notice's other commas are.
    let is_sure = match amount.number {
        Number::Either { likely, other } => {
            !amount.is_ambiguous && (likely < other || (likely % Decimal::ONE_HUNDRED).is_zero())
        }
        Number::Plain(_) => true,
    };
    Some(amount.number.value())
        .filter(|&value| is_sure && (words.is_empty() || in_words == Some(value)))
}
