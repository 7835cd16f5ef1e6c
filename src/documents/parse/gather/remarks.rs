//! What is said about a notice from outside it, as in the mail that carries it.
//!
//! Most of such a text is greetings, signatures and small print, which are passed over. Any other sentence is kept.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::claims;
use super::holds::{called_off, holds_in};
use super::worth::Qualities;
use crate::documents::parse::claims::{Claim, Scope};
use crate::documents::parse::sentences::{self, Sentence};
use crate::documents::parse::statements::{Declared, Hold};
use crate::domain::model::{NoticeId, Span, Understanding};
use crate::text::class::{self, Class, word};
use crate::text::formats::Clean;
use crate::text::lexicon::{Role, list};
use crate::text::pattern::pattern;
use crate::text::token::{Case, Token, has};
use crate::text::tokens::Tokens;

/// Remarks that are kept from one text, holds first.
const MAX_REMARKS: usize = 200;
/// No sentence of small print has fewer tokens.
const MIN_SMALL_PRINT: usize = 7;
/// No line of a forwarded head is longer, in bytes.
const MAX_HEAD_LINE: usize = 1000;
// A line of names that ends in a mail address, or that opens a quoted reply.
pattern!(MAIL_NAMES = r"^(?:from|to|cc|bcc|reply-to): .*@\S+$|^on .*@\S+ wrote:$");
/// The classes that name the event or its terms.
const EVENT_WORDS: [Class; 9] = [
    word::CAPITAL_REDUCTION,
    word::ADJUSTMENT,
    word::ADJUST,
    word::CORPORATE_ACTION,
    word::EX_DATE,
    word::LDT,
    word::STRIKE,
    word::FACTOR,
    class::NUMBER,
];
/// Weighty classes that any request or registration number has.
const POLITE: [Class; 6] = [
    word::CAN,
    word::MAY,
    word::SHOULD,
    word::WOULD,
    word::IF,
    word::NO,
];

/// Which words with a capital are taken for names.
#[derive(Clone, Copy)]
pub(crate) enum ProperNouns<'a> {
    /// As in a note, which has a signature.
    Any,
    /// As in a subject, where a verb may have a capital too. One that looks like a verb must be among these.
    Among(&'a BTreeSet<&'a str>),
}

pub(crate) struct Remark {
    pub words: String,
    pub holds: Vec<Hold>,
    /// It was not understood, and does more than forward the notice.
    pub is_unread: bool,
    /// It has a word that could change the terms, such as "not".
    pub is_weighty: bool,
    /// It has a verb or points at something, which a link or a label does not.
    pub is_statement: bool,
    /// The notices that it names.
    pub notices: Vec<NoticeId>,
    pub amounts: Vec<Declared>,
    /// What it gives as an LDT or an ex-date.
    pub days: Vec<NaiveDate>,
}

/// The remarks in the text up to `end`. A date with no year is the one nearest to `published`.
pub(crate) fn remarks(
    clean: &Clean,
    end: usize,
    published: Option<NaiveDate>,
    names: ProperNouns<'_>,
) -> Vec<Remark> {
    let tokens = Tokens::new(clean, Span::default(), Span::new(0, end), published).body;
    let (mut remarks, mut is_small_print) = (Vec::new(), false);
    for sentence in sentences::cut(clean, &tokens, &[]) {
        let words = clean.folded_at(sentence.span());
        let starts_line = sentence.tokens.first().is_none_or(Token::starts_line);
        is_small_print = (is_small_print && !starts_line)
            || (sentence.tokens.len() >= MIN_SMALL_PRINT
                && list::SMALL_PRINT.iter().any(|mark| words.contains(mark)));
        let names_event = has(sentence.tokens, &EVENT_WORDS)
            || list::EVENT_NAMES.iter().any(|name| words.contains(name));
        if names_event || !is_small_print {
            remarks.push(remark(clean, &sentence, names_event, names));
        }
    }
    remarks.retain(|remark| {
        remark.is_unread
            || !(remark.holds.is_empty() && remark.amounts.is_empty() && remark.days.is_empty())
    });
    remarks.sort_by_key(|remark| (remark.holds.is_empty(), !remark.is_unread));
    remarks.truncate(MAX_REMARKS);
    remarks
}

fn remark(
    clean: &Clean,
    sentence: &Sentence<'_>,
    names_event: bool,
    names: ProperNouns<'_>,
) -> Remark {
    let tokens = || sentence.tokens.iter();
    let notices: Vec<NoticeId> = tokens().filter_map(Token::notice).collect();
    let words = clean.folded_at(sentence.span());
    let forbids =
        sentence.has(word::NOT) && !words.contains("not hesitate") && !words.contains("not reply");
    let is_offer_of_help = !names_event
        && !forbids
        && has(sentence.tokens, &[word::QUERY, word::CONTACT, word::ASSIST]);
    let is_unread = (sentence.understanding == Understanding::Unread
        || !notices.is_empty()
        || makes_a_claim(clean, sentence))
        && !is_offer_of_help
        && tokens()
            .filter(|token| !is_mail_name(clean, token))
            .any(|token| says_more(clean, token, names_event, names));
    let amounts = tokens()
        .filter(|token| token.is(class::MONEY))
        .filter_map(Token::amount);
    let days = tokens().filter_map(|token| token.date()?.day);
    let is_timing = has(sentence.tokens, &[word::EX_DATE, word::LDT, word::EX]);
    let mut holds = holds_in(clean, sentence);
    holds.extend(calling_off(sentence).filter(|_| notices.len() <= 1));
    Remark {
        words: clean.words(sentence.span()).to_owned(),
        holds,
        is_unread,
        is_weighty: tokens().any(|token| token.role == Role::Weighty && !token.is_any(&POLITE)),
        is_statement: has(
            sentence.tokens,
            &[word::IS, word::WAS, word::HAS, word::WILL, word::THIS],
        ),
        notices,
        amounts: amounts
            .map(|amount| Qualities::default().worth(amount))
            .collect(),
        days: days.filter(|_| is_timing).collect(),
    }
}

/// Whether it is a word of a sender's or a recipient's name, in the head of a forwarded mail. Names come in any case.
fn is_mail_name(clean: &Clean, token: &Token) -> bool {
    let (before, after) = (
        Span::new(0, token.span.start),
        Span::new(token.span.end, clean.folded().len()),
    );
    let start = clean.line_breaks(before).last().map_or(0, |at| at + 1);
    let end = *clean.line_breaks(after).first().unwrap_or(&after.end);
    token.role != Role::Weighty
        && end - start <= MAX_HEAD_LINE
        && MAIL_NAMES.is_match(clean.folded_at(Span::new(start, end)).as_bytes())
}

/// Claims are checked only within a notice, so one that is made from outside is for a person to read.
fn makes_a_claim(clean: &Clean, sentence: &Sentence<'_>) -> bool {
    let claims = claims::of(clean, std::iter::once(sentence));
    let is_idle = |claim: &Claim| matches!(claim, Claim::Scope(Scope::Share) | Claim::Presumes(_));
    claims.iter().any(|claim| !is_idle(&claim.value))
}

/// Whether a word says more than that a notice is forwarded.
fn says_more(clean: &Clean, token: &Token, names_event: bool, names: ProperNouns<'_>) -> bool {
    let is_usual =
        |word: &str| list::FORWARDING.contains(&word) || list::NAME_PARTICLES.contains(&word);
    let words = clean.folded_at(token.span);
    match token.role {
        Role::Weighty => names_event || !token.is_any(&POLITE),
        Role::Linking => false,
        _ if token.is_value() || token.is(class::ADDRESS) => false,
        _ if token.case == Case::Lower => !words.split(' ').all(is_usual),
        _ => match names {
            ProperNouns::Among(known) if token.is_any(&[class::UNKNOWN, class::OTHER_NAME]) => {
                words
                    .split(|c: char| !c.is_ascii_alphabetic())
                    .any(|word| tells_state(word) && !is_usual(word) && !known.contains(word))
            }
            _ => false,
        },
    }
}

/// Whether a word may say what became of a notice, as "pulled" does.
fn tells_state(word: &str) -> bool {
    (word.ends_with("ed") && word != "limited") || list::STATES.contains(&word)
}

/// "Notice 177/2021 is withdrawn" or "the attached notice is withdrawn". Within a notice, these would mean another.
fn calling_off(sentence: &Sentence<'_>) -> Option<Hold> {
    let is_about_a_notice = has(sentence.tokens, &[class::NUMBER, word::NOTICE, word::IT]);
    let is_denied = has(sentence.tokens, &[word::NOT, word::NO, word::IF]);
    let is_of_another = has(
        sentence.tokens,
        &[word::REPLACE, word::PREVIOUS, word::OLD, word::ORDER],
    );
    if !is_about_a_notice || is_denied || is_of_another {
        return None;
    }
    let reason = sentence
        .tokens
        .iter()
        .find_map(|token| called_off(token.class))?;
    Some(Hold::new(reason, sentence.span()))
}
