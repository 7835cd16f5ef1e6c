//! The days, shares and companies that a file may be about, whatever kind of document it is.
//!
//! The desk asks this of the files in which no event was found. A wrong "yes" costs a person a look, and a wrong "no"
//! could cost an adjustment. So nothing here depends on wording, and every doubt counts as a mention.

mod days;

use std::collections::BTreeSet;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::domain::model::Span;
use crate::text::class::word;
use crate::text::formats::{self, Clean, Omitted};
use crate::text::lexicon::{class_of, list};
use crate::text::tokens::distinctive_words;
use crate::text::values::contract_code::ATTRIBUTES;
use days::PossibleDay;

/// A file with more distinct words is taken to name every share.
const MAX_WORDS: usize = 10_000;
/// No code, and no first word of a name, is longer.
const MAX_WORD_LENGTH: usize = 20;

/// What one file mentions.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Mentions {
    days: BTreeSet<PossibleDay>,
    /// The words that may be a code or a name, parted by spaces. Those that stand as a code does are in capitals.
    words: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    has_too_many_words: bool,
}

impl Mentions {
    /// Those of all the documents and mails in a file. What cannot be read mentions nothing.
    pub fn of_file(bytes: &[u8]) -> Self {
        let contents = formats::open(bytes);
        let subjects = contents.mails.into_iter().map(|mail| mail.head.subject);
        let mut texts: Vec<String> = subjects.collect();
        for document in contents.documents.into_iter().flatten() {
            let omissions = document.omissions(0..document.text().len());
            texts.extend(omissions.iter().filter_map(|it| visible_words(&it.what)));
            texts.extend(document.name.clone());
            texts.push(document.page_margins.clone());
            let clean = Clean::new(document);
            let whole = Span::new(0, clean.folded().len());
            texts.push(clean.words(whole).to_owned());
        }
        Self::of_text(&texts.join(" "))
    }

    fn of_text(text: &str) -> Self {
        let days = days::all(text);
        if days.is_empty() {
            return Self::default();
        }
        let mut words = words(text);
        let has_too_many_words = words.len() > MAX_WORDS;
        words.retain(|_| !has_too_many_words);
        Self {
            days,
            words: Vec::from_iter(words).join(" "),
            has_too_many_words,
        }
    }

    /// Whether there is no date, so that the file can bear on no evening.
    pub fn is_empty(&self) -> bool {
        self.days.is_empty()
    }

    /// Whether a date in the file may be this day. One without a year fits any year.
    pub fn has_day(&self, day: NaiveDate) -> bool {
        self.days.iter().any(|it| it.may_be(day))
    }

    /// Whether the share's code stands in the file, on its own or in a contract's code.
    pub fn names_code(&self, code: &str) -> bool {
        let (capitals, small) = (code.to_ascii_uppercase(), code.to_ascii_lowercase());
        // A contract's code was once the share's and one letter.
        let is_legacy = |rest: &str| rest.len() == 1 && rest.starts_with(char::is_alphabetic);
        self.has_word(|word| {
            word == capitals
                || (word == small && !is_everyday(word))
                || word.strip_prefix(&capitals).is_some_and(is_legacy)
        })
    }

    /// Whether the file has the company's name, up to its first word that is not an everyday one.
    pub fn names_company(&self, name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        let words = distinctive_words(&name);
        let telling = words.iter().position(|word| !is_everyday(word));
        let needed = &words[..telling.map_or(words.len(), |at| at + 1)];
        let mut needed = needed
            .iter()
            .flat_map(|word| runs(word))
            .filter(|word| is_kept(word))
            .peekable();
        needed.peek().is_some()
            && needed.all(|wanted| self.has_word(|word| word.eq_ignore_ascii_case(wanted)))
    }

    /// The words that look like a share's code, for when no book is at hand.
    pub fn likely_codes(&self) -> impl Iterator<Item = &str> {
        (self.words.split(' ')).filter(|word| word.len() == 3 && may_be_code(word))
    }

    fn has_word(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.has_too_many_words || self.words.split(' ').any(fits)
    }
}

/// Whether the word is in capitals, and is no everyday word or part of a contract's code.
pub(crate) fn may_be_code(word: &str) -> bool {
    let small = word.to_ascii_lowercase();
    let is_of_contract = ["phy", "csh"]
        .iter()
        .chain(&ATTRIBUTES)
        .any(|it| *it == small);
    word != small && !word.contains(char::is_lowercase) && !is_everyday(&small) && !is_of_contract
}

/// What a reader left out of the text although a person would see it.
fn visible_words(omitted: &Omitted) -> Option<String> {
    match omitted {
        Omitted::Sidebar(words) | Omitted::Menu(words) => Some(words.clone()),
        Omitted::Inset(inset) => Some(inset.words.clone()),
        _ => None,
    }
}

fn words(text: &str) -> BTreeSet<String> {
    let all: Vec<&str> = text.split_whitespace().collect();
    let mut words = BTreeSet::new();
    for (at, written) in all.iter().enumerate() {
        let next = all.get(at + 1).and_then(|next| runs(next).next());
        let is_placed_as_code = written.contains([')', ']'])
            || next.is_some_and(|next| list::AFTER_A_CODE.contains(&&*next.to_ascii_lowercase()));
        for word in runs(written).map(share_in_contract) {
            let small = word.to_ascii_lowercase();
            // Every file at this desk names the exchange, which is a listed company too.
            let is_capitals = small != "jse" && !word.contains(char::is_lowercase);
            if is_placed_as_code || (is_capitals && is_kept(&small)) {
                words.insert(word.to_ascii_uppercase());
            } else if is_kept(&small) {
                words.insert(small);
            }
        }
    }
    words.retain(|word| (2..=MAX_WORD_LENGTH).contains(&word.len()));
    words
}

fn runs(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|c: char| !c.is_ascii_alphanumeric());
    runs.filter(|run| !run.is_empty())
}

/// `AEL` of `17JUN21AELPHY`, which has lost its spaces. Any other word is returned whole.
fn share_in_contract(word: &str) -> &str {
    let small = word.to_ascii_lowercase();
    let settlement = small.rfind("phy").or(small.rfind("csh"));
    let has_expiry = word.starts_with(|c: char| c.is_ascii_digit());
    let share = settlement
        .filter(|_| has_expiry)
        .and_then(|end| word.get("17JUN21".len()..end));
    share.unwrap_or(word)
}

fn is_kept(word: &str) -> bool {
    word.len() > 1 && word.contains(char::is_alphabetic) && class_of(word) != Some(word::JSE)
}

fn is_everyday(word: &str) -> bool {
    word.len() < 3 || class_of(word).is_some() || list::EVERYDAY.contains(&word)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mentions(text: &str) -> Mentions {
        Mentions::of_file(format!("On 11 May 2021: {text}").as_bytes())
    }

    #[test]
    fn a_code_is_found_however_it_is_written() {
        for (code, text) in [
            ("AEL", "AEL"),
            ("AEL", "holders of ael, take note"),
            ("AEL", "Altron (JSE:AEL)"),
            ("AEL", "AEL.JO"),
            ("AEL", "AEL's board"),
            ("AEL", "17JUN21AELPHY"),
            ("AEL", "AELQ"),
            ("S32", "s32"),
            ("OUT", "the OUT dividend"),
            ("OUT", "17jun21 out phy"),
            ("JSE", "JSE Limited (JSE)"),
            ("JSE", "17JUN21 JSE CSH"),
            ("1113", "13Dec19 1113 CSH DN"),
        ] {
            assert!(mentions(text).names_code(code), "{text}");
        }
    }

    #[test]
    fn an_everyday_word_is_no_code() {
        for (code, text) in [
            ("AEL", "Michael has paella"),
            ("OUT", "We are out of soup."),
            ("SOL", "Lunch is sold at noon."),
            ("JSE", "JSE Limited, JSE Market Notice"),
        ] {
            assert!(!mentions(text).names_code(code), "{text}");
        }
    }

    #[test]
    fn a_company_is_found_by_the_start_of_its_name() {
        for (name, text, is_named) in [
            ("Kumba Iron Ore Ltd", "Kumba pays", true),
            ("The SPAR Group Limited", "Spar's dividend", true),
            ("Old Mutual Limited", "OLD MUTUAL", true),
            ("Old Mutual Limited", "the old strike", false),
            ("African Rainbow Minerals", "South African cents", false),
            ("Kumba Iron Ore Ltd", "iron ore", false),
            ("JSE Limited", "JSE Limited", false),
        ] {
            assert_eq!(mentions(text).names_company(name), is_named, "{text}");
        }
    }

    #[test]
    fn a_mails_subject_counts_and_all_of_it_can_be_stored() {
        let mail = "From: a@example.com\nMIME-Version: 1.0\nSubject: AEL\nContent-Type: text/plain\n\nEx on 12 May.\n";
        let found = Mentions::of_file(mail.as_bytes());
        assert!(found.names_code("AEL") && found.has_day("2021-05-12".parse().unwrap()));
        let stored = serde_json::to_string(&found).unwrap();
        assert_eq!(serde_json::from_str::<Mentions>(&stored).unwrap(), found);
    }

    #[test]
    fn a_file_without_a_date_keeps_nothing_and_a_huge_one_names_every_share() {
        assert_eq!(Mentions::of_file(b"AEL pays."), Mentions::default());
        let words: String = (0..=MAX_WORDS).map(|n| format!("w{n} ")).collect();
        assert!(mentions(&words).names_code("AEL"));
    }
}
