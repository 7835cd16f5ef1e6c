//! Whether a text that bears a notice's number is that notice. It may be another body's, or a query about it.

use super::lines::{MemoField, TextLine};
use super::number::{Called, NumberMention, Setting};
use crate::documents::parse::statements::Origin;
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::Clean;
use crate::text::lexicon::list;
use crate::text::token::{Case, Token};

const THE_JSE: [Class; 2] = [word::JSE, word::JSE_CLEAR];
/// A mail with less text than this only passes something on.
const MIN_MAIL_BYTES: usize = 150;
/// A notice is signed within this many lines of its end.
const SIGNATURE_LINES: usize = 3;

/// The first body that a head names.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Letterhead {
    Jse,
    AnotherBody,
    /// A broker, say. It may relay the JSE's notice, and it numbers notices of its own too.
    Firm,
}

/// A text that may be one notice.
pub(super) struct PossibleNotice<'a> {
    pub clean: &'a Clean,
    pub lines: &'a [TextLine<'a>],
    /// How many of the lines are its head.
    pub head_length: usize,
}

impl PossibleNotice<'_> {
    /// Whose notice the text is, if it is the notice with this number. `cites_others` is whether it has other numbers.
    pub fn origin(&self, own: &NumberMention<'_>, cites_others: bool) -> Option<Origin> {
        let has_contract = self.has(&[class::CONTRACT]);
        let is_foreign = self.has(&[class::FOREIGN, word::OTHER_EXCHANGE]);
        let is_market_notice = own.called == Called::MarketNotice;
        let is_the_jses = match self.letterhead(own.phrase.end) {
            Some(Letterhead::Jse) => true,
            Some(Letterhead::AnotherBody) if !has_contract => return None,
            Some(_) if !is_market_notice => return None,
            _ if has_contract || (is_market_notice && self.lines[own.line].has(&THE_JSE)) => true,
            _ => {
                !is_foreign
                    && (self.is_signed_by_the_jse()
                        || (own.called >= Called::Notice && self.has(&THE_JSE)))
            }
        };
        if !self.is_the_notice(own, cites_others) {
            None
        } else if is_the_jses {
            Some(Origin::Jse)
        } else {
            (is_market_notice && !is_foreign).then_some(Origin::Unknown)
        }
    }

    /// Whether it may be what is left of a notice that has lost its head.
    pub fn may_be_headless(&self) -> bool {
        let has_terms = is_whole(self.lines) || self.has(&[class::CONTRACT]);
        let is_anothers = self.letterhead(0) == Some(Letterhead::AnotherBody);
        has_terms && !is_anothers && (is_whole(self.lines) || !self.has(&[sign::QUESTION]))
    }

    fn is_the_notice(&self, own: &NumberMention<'_>, cites_others: bool) -> bool {
        let is_whole = is_whole(self.lines);
        // A notice calls itself "this notice". Only a text about it says "the notice" or "your notice".
        let points_at_it = || {
            list::OF_ANOTHER_NOTICE
                .iter()
                .any(|it| self.clean.folded().contains(it))
        };
        let is_only_about_it =
            !is_whole && (self.only_passes_on() || (!cites_others && points_at_it()));
        match own.setting {
            Setting::Title | Setting::SelfNamed if is_whole && own.called >= Called::Notice => true,
            _ if is_only_about_it || is_correspondence(self.clean, self.lines) => false,
            Setting::Cited => false,
            Setting::Relayed => {
                let is_near_top = own.line <= self.head_length + 1;
                is_near_top && own.called >= Called::Notice && is_whole && self.has_figures()
            }
            Setting::Subject => self.is_under_its_subject(own),
            // Anyone's report may have a reference.
            Setting::Title => {
                own.called >= Called::Notice
                    || self.is_from_the_jse()
                    || (is_whole && self.has_figures())
            }
            Setting::SelfNamed => true,
        }
    }

    fn has(&self, classes: &[Class]) -> bool {
        self.lines.iter().any(|line| line.has(classes))
    }

    /// A firm counts only above `number_end`, as the title of a notice about a member names that firm.
    fn letterhead(&self, number_end: usize) -> Option<Letterhead> {
        let head = self.lines[..self.head_length].iter();
        let mut head = head.filter(|line| !line.is(MemoField::To) && !line.is_prose());
        head.find_map(|line| {
            (0..line.tokens.len()).find_map(|at| {
                let token = &line.tokens[at];
                let is_in = |words: &[&str]| {
                    token.case != Case::Lower && words.contains(&self.clean.folded_at(token.span))
                };
                let may_be_sender = token.span.start < number_end && line.field.is_none();
                if may_be_sender && (token.is(word::PRIVATE) || is_in(list::FIRM_WORDS)) {
                    Some(Letterhead::Firm)
                } else if at > 0 && line.tokens[at - 1].is(sign::OPEN) {
                    // "(JSE: AEL)" and "(ICE)" are shares' codes.
                    None
                } else if token.is_any(&THE_JSE) {
                    Some(Letterhead::Jse)
                } else {
                    let is_another =
                        names_another_exchange(&line.tokens[at..]) || is_in(list::OTHER_BODIES);
                    is_another.then_some(Letterhead::AnotherBody)
                }
            })
        })
    }

    /// Whether it has an amount, a ratio or a working, as a mere mention of positions does not.
    fn has_figures(&self) -> bool {
        self.has(&[class::MONEY, sign::EQUALS, word::FACTOR, word::PER])
    }

    fn is_from_the_jse(&self) -> bool {
        let head = &self.lines[..self.head_length];
        let is_its_line = |line: &TextLine<'_>| {
            line.tokens[0].is_any(&THE_JSE) || (line.is(MemoField::From) && line.has(&THE_JSE))
        };
        head.iter().any(is_its_line) || self.is_signed_by_the_jse()
    }

    fn is_signed_by_the_jse(&self) -> bool {
        let mut last = self.lines[self.head_length..]
            .iter()
            .rev()
            .take(SIGNATURE_LINES);
        last.any(|line| !line.is_prose() && line.has(&THE_JSE) && !line.has(&[class::CONTRACT]))
    }

    /// Whether the text under a subject with a notice's number is that notice, and not a mail about it.
    fn is_under_its_subject(&self, own: &NumberMention<'_>) -> bool {
        let (above, below) = self.lines.split_at(own.line + 1);
        let sender = above.iter().rfind(|line| line.is(MemoField::From));
        if self.is_from_the_jse() || sender.is_some_and(|line| line.has(&[word::NOTICE])) {
            return true;
        }
        // Anyone else who writes under a corporate action's number must give its terms, and have no question.
        let subject = &self.lines[own.line];
        let has_dates = self.has(&[word::LDT]) && self.has(&[word::EX_DATE, word::EX]);
        let is_on_another_matter = own.called >= Called::Notice
            && own.phrase.end < subject.span().end
            && !has_dates
            && !subject.has(&[
                word::DIVIDEND,
                word::ADJUSTMENT,
                word::CORPORATE_ACTION,
                sign::OPEN,
            ]);
        let has_terms = (has_dates || is_whole(self.lines)) && self.has_figures();
        (has_terms || is_on_another_matter) && !below.iter().any(|line| line.has(&[sign::QUESTION]))
    }

    /// Whether it is a mail that has the notice as an attachment, or next to no text.
    fn only_passes_on(&self) -> bool {
        let is_mail = self.clean.document.is_mail_text
            || self.lines.iter().any(|line| line.is(MemoField::From));
        let own_text = self.lines.iter().filter(|line| line.field.is_none());
        let length: usize = own_text.map(|line| line.span().len()).sum();
        is_mail && (length < MIN_MAIL_BYTES || self.clean.folded().contains("attach"))
    }
}

/// Whether the lines have what a notice of an action has, and a quotation lacks: its dates, and a list or a working.
pub(super) fn is_whole(lines: &[TextLine<'_>]) -> bool {
    let tokens = || lines.iter().flat_map(|line| line.tokens);
    let count = |classes: &[Class]| tokens().filter(|it| it.is_any(classes)).count();
    let pairs = lines.iter().flat_map(|line| line.tokens.windows(2));
    let workings = pairs.filter(|pair| pair[0].is_value() && pair[1].is(sign::EQUALS));
    let has_dates = count(&[class::DATE]) > 0 && count(&[word::LDT, word::EX_DATE, word::EX]) > 0;
    has_dates && count(&[class::CONTRACT]).max(workings.count()) > 1
}

/// Whether the text is a reply or a query, or is written to the exchange.
pub(super) fn is_correspondence(clean: &Clean, lines: &[TextLine<'_>]) -> bool {
    let first = |field| lines.iter().find(|line| line.is(field));
    let is_reply = |subject: &TextLine<'_>| {
        let words = clean.folded_at(subject.span()).strip_prefix("subject:");
        let prefix = words.and_then(|words| words.split_once(':'));
        prefix.is_some_and(|(prefix, _)| list::REPLY_PREFIXES.contains(&prefix.trim()))
    };
    let is_query = |subject: &TextLine<'_>| {
        let is_asking = |it: &Token| list::ASKING.contains(&clean.folded_at(it.span));
        subject.tokens.iter().any(is_asking)
            && !first(MemoField::From).is_some_and(|it| it.has(&THE_JSE))
    };
    let is_to_the_jse = |line: &TextLine<'_>| {
        let is_address = line.is(MemoField::To) || line.tokens[0].is(word::DEAR);
        is_address
            && line.has(&THE_JSE)
            && !line.has(&[word::MEMBER, word::ALL, word::MARKET])
            && !line.is_prose()
    };
    let quotes_a_writer = |line: &TextLine<'_>| clean.folded_at(line.span()).ends_with("wrote:");
    first(MemoField::Subject).is_some_and(|it| is_reply(it) || is_query(it))
        || first(MemoField::To).is_some_and(is_to_the_jse)
        || lines
            .iter()
            .any(|it| (it.field.is_none() && is_to_the_jse(it)) || quotes_a_writer(it))
}

/// Whether the tokens open with the name of an exchange that is not the JSE.
pub(in crate::documents::parse) fn names_another_exchange(tokens: &[Token]) -> bool {
    let classes = [0, 1, 2].map(|at| tokens.get(at).map(|token| token.class));
    let is_place = matches!(classes[0], Some(class::UNKNOWN | word::FOREIGN));
    match classes {
        [Some(word::OTHER_EXCHANGE), ..] => true,
        [_, Some(word::STOCK_EXCHANGE), _] => is_place,
        [
            _,
            Some(word::SHARE | word::FUTURE | word::DERIVATIVE),
            Some(word::EXCHANGE),
        ] => is_place,
        _ => false,
    }
}
