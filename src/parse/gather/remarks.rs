//! What is said about a notice from outside it, as in the mail that carries it.
//!
//! Most of such a text is greetings and small print. Only the sentences that could bear on the terms are kept.

use chrono::NaiveDate;

use super::holds::holds_in;
use super::worth::Qualities;
use crate::model::{NoticeId, Span, Understanding};
use crate::parse::lexicon::Role;
use crate::parse::sentences::{self, Sentence};
use crate::parse::statements::{Declared, Hold, HoldReason};
use crate::parse::token::{Token, Value, class};
use crate::parse::tokens::Tokens;
use crate::source::Clean;

/// Remarks that are kept from one text, holds first.
const MOST_REMARKS: usize = 200;
/// No sentence of small print has fewer tokens.
const LEAST_SMALL_PRINT: usize = 7;
/// Words of the small print that mail servers add, which tells a stranger to disregard the mail.
const SMALL_PRINT: [&str; 14] = [
    "recipient",
    "addressee",
    "the sender",
    "confidential",
    "privileged",
    "disclaimer",
    "liability",
    "unsubscribe",
    "virus",
    "if you have received",
    "if you receive",
    "terms and conditions",
    "legal notice",
    "printing this",
];
/// The classes that name the event or its terms.
const MATTER: [&str; 10] = [
    "dividend",
    "capital_reduction",
    "adjustment",
    "adjust",
    "corporate_action",
    "ex_date",
    "ldt",
    "strike",
    "factor",
    class::NUMBER,
];
/// Weighty classes that any request has.
const POLITE: [&str; 7] = ["can", "may", "should", "would", "must", "if", "update"];

pub(crate) struct Remark {
    pub words: String,
    pub holds: Vec<Hold>,
    /// It was not understood, and has a word that could change the terms.
    pub is_weighty: bool,
    /// The notices that it names.
    pub notices: Vec<NoticeId>,
    pub amounts: Vec<Declared>,
    /// What it gives as an LDT or an ex-date.
    pub days: Vec<NaiveDate>,
}

/// The remarks in the text up to `end`. A date with no year is the one nearest to `published`.
pub(crate) fn remarks(clean: &Clean, end: usize, published: Option<NaiveDate>) -> Vec<Remark> {
    let tokens = Tokens::new(clean, Span::default(), Span::new(0, end), published).body;
    let (mut remarks, mut is_small_print) = (Vec::new(), false);
    for sentence in sentences::cut(clean, &tokens, &[]) {
        let words = clean.folded_at(sentence.span());
        let starts_line = sentence.tokens.first().is_none_or(Token::starts_line);
        is_small_print = (is_small_print && !starts_line)
            || (sentence.tokens.len() >= LEAST_SMALL_PRINT
                && SMALL_PRINT.iter().any(|mark| words.contains(mark)));
        let names_matter = has_any(&sentence, &MATTER)
            || [
                "this notice",
                "the notice",
                "attached notice",
                "market notice",
            ]
            .iter()
            .any(|name| words.contains(name));
        if names_matter || !is_small_print {
            remarks.push(remark(clean, &sentence, names_matter));
        }
    }
    remarks.retain(|remark| {
        remark.is_weighty
            || !(remark.holds.is_empty() && remark.amounts.is_empty() && remark.days.is_empty())
    });
    remarks.sort_by_key(|remark| (remark.holds.is_empty(), !remark.is_weighty));
    remarks.truncate(MOST_REMARKS);
    remarks
}

fn remark(clean: &Clean, sentence: &Sentence<'_>, names_matter: bool) -> Remark {
    let tokens = || sentence.tokens.iter();
    let notice = |token: &Token| match token.value {
        Value::Notice(id) => Some(id),
        _ => None,
    };
    let notices: Vec<NoticeId> = tokens().filter_map(notice).collect();
    let mut weighty = tokens().filter(|token| token.role == Role::Weighty);
    let is_weighty = if names_matter {
        weighty.next().is_some()
    } else {
        !has_any(sentence, &["query", "contact", "assist"])
            && weighty.any(|token| !token.is_any(&POLITE))
    };
    let amounts = tokens()
        .filter(|token| token.is(class::MONEY))
        .filter_map(Token::amount);
    let days = tokens().filter_map(|token| token.date()?.day);
    let is_timing = has_any(sentence, &["ex_date", "ldt", "ex"]);
    Remark {
        words: clean.words(sentence.span()).to_owned(),
        holds: holds_in(sentence)
            .chain(calling_off(sentence).filter(|_| notices.len() <= 1))
            .collect(),
        is_weighty: is_weighty
            && (sentence.understanding == Understanding::Unread || !notices.is_empty()),
        notices,
        amounts: amounts
            .map(|amount| Qualities::default().worth(amount))
            .collect(),
        days: days.filter(|_| is_timing).collect(),
    }
}

/// "Notice 177/2021 is withdrawn" or "the attached notice is withdrawn". Within a notice, these would mean another.
fn calling_off(sentence: &Sentence<'_>) -> Option<Hold> {
    let reason = match sentence.has("withdrawn") {
        _ if !has_any(sentence, &[class::NUMBER, "notice", "it"]) => return None,
        _ if has_any(
            sentence,
            &["not", "no", "if", "replace", "previous", "old", "order"],
        ) =>
        {
            return None;
        }
        true => HoldReason::Withdrawn,
        false => sentence.has("postponed").then_some(HoldReason::Postponed)?,
    };
    Some(Hold {
        reason,
        sentence: sentence.span(),
        moved_to: None,
    })
}

fn has_any(sentence: &Sentence<'_>, classes: &[&str]) -> bool {
    sentence.tokens.iter().any(|token| token.is_any(classes))
}
