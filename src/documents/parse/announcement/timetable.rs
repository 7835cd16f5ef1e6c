//! Each last day to trade and ex-date, with the register and the dividend that it is for.

use super::names::only_named;
use super::sections;
use super::statements::{Citation, ShareRegister, TimetableDay};
use crate::documents::parse::DateRole;
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::documents::parse::sentences::Sentence;
use crate::domain::model::ShareClass;
use crate::text::class::{self, Class, sign, word};
use crate::text::token::{Token, has};

/// A longer line without a date or a colon is a label that was wrapped.
const MAX_HEADING_LENGTH: usize = 10;

const CUES: [Class; 5] = [word::LDT, word::EX, word::EX_DATE, word::CUM, word::LAST];
const DIVIDEND_WORDS: [Class; 4] = [word::CUM, word::DIVIDEND, word::EX, word::EX_DATE];
/// Beside these, a date that was announced before is still in force.
const STILL_HOLDS: [Class; 5] = [
    word::UNCHANGED,
    word::STAY,
    word::AMEND,
    word::NEW,
    word::AS,
];
const OTHER_EVENTS: [Class; 6] = [
    word::VOTE,
    word::RIGHTS_OFFER,
    word::UNBUNDLING,
    word::ODD_LOT,
    word::CONSOLIDATION,
    word::NAME_CHANGE,
];

/// Reads sentences in order, and remembers the heading that they stand under.
#[derive(Default)]
pub(super) struct TimetableReader<'t> {
    heading: &'t [Token],
}

/// The words around a date, from the nearest to the furthest.
struct DateLabel<'t> {
    own: &'t [Token],
    after: &'t [Token],
    before: &'t [Token],
    heading: &'t [Token],
    /// The rest of the sentence, if it has no further date. A label may wrap past its date.
    rest: &'t [Token],
}

impl<'t> TimetableReader<'t> {
    pub fn read(
        &mut self,
        sentence: &Sentence<'t>,
        section: ShareClass,
        days: &mut Vec<TimetableDay>,
    ) {
        for words in sentence
            .readings()
            .filter(|words| has(words, &[class::DATE]))
        {
            for (role, date, label) in self.entries(words) {
                let Some(day) = date.date().and_then(|date| date.day) else {
                    continue;
                };
                let words = [label.own, label.before, label.heading].concat();
                days.extend(label.is_for_a_dividend().then(|| TimetableDay {
                    day,
                    role,
                    register: label.register(),
                    class: label.class().unwrap_or(section),
                    is_of_dividend: has(&words, &DIVIDEND_WORDS),
                    named: only_named(&words),
                    citation: Citation {
                        value: date.span,
                        sentence: sentence.span(),
                    },
                }));
            }
        }
        let is_short = sentence.tokens.len() <= MAX_HEADING_LENGTH && !sentence.has(class::DATE);
        if sentence.ends_with(sign::STOP) {
            self.heading = &[];
        } else if is_short || sentence.ends_with(sign::COLON) {
            self.heading = sentence.tokens;
        }
    }

    fn entries(&self, words: &'t [Token]) -> Vec<(DateRole, &'t Token, DateLabel<'t>)> {
        let search = if has(words, &CUES) {
            Rule::find_timetable
        } else if has(self.heading, &CUES) {
            Rule::find_register_row
        } else {
            return Vec::new();
        };
        let mut entries = Vec::new();
        for row in phrase::parse(search, words) {
            let Some(role) = self.role(&row) else {
                continue;
            };
            let (before, rest) = surroundings(words, &row);
            let whole = (row.rule == Rule::day_then_name).then_some(&row);
            for entry in row.parts(Rule::timetable_entry).chain(whole) {
                let after = entry
                    .part(Rule::register_after)
                    .map_or(&[][..], |it| it.tokens);
                let label = DateLabel {
                    own: &entry.tokens[..entry.tokens.len() - after.len()],
                    after,
                    before,
                    heading: self.heading,
                    rest,
                };
                let date = entry.part(Rule::timetable_day);
                entries.extend(date.map(|date| (role, &date.tokens[0], label)));
            }
        }
        entries
    }

    fn role(&self, row: &Phrase<'_>) -> Option<DateRole> {
        let (is_ldt, is_ex_date) = match row.rule {
            Rule::register_row => (
                has(self.heading, &[word::LDT]),
                has(self.heading, &[word::EX, word::EX_DATE]),
            ),
            _ => (
                row.part(Rule::names_ldt).is_some(),
                row.part(Rule::names_ex_date).is_some(),
            ),
        };
        match (is_ldt, is_ex_date) {
            (true, false) => Some(DateRole::Ldt),
            (false, true) => Some(DateRole::ExDate),
            _ => None,
        }
    }
}

/// The words from the previous date to the end of the row's cue, and those after the row unless they lead to a date.
fn surroundings<'t>(words: &'t [Token], row: &Phrase<'_>) -> (&'t [Token], &'t [Token]) {
    let start = row.offset_in(words);
    let previous = words[..start].iter().rposition(|word| word.is(class::DATE));
    let rest = &words[start + row.tokens.len()..];
    (
        &words[previous.map_or(0, |at| at + 1)..=start],
        if has(rest, &[class::DATE]) { &[] } else { rest },
    )
}

impl DateLabel<'_> {
    /// Not for a meeting or another action, and not a date that no longer holds.
    fn is_for_a_dividend(&self) -> bool {
        let says = |classes: &[Class]| has(self.own, classes) || has(self.before, classes);
        let is_for_another = says(&OTHER_EVENTS)
            || has(self.rest, &OTHER_EVENTS)
            || (has(self.heading, &OTHER_EVENTS) && !has(self.heading, &[word::DIVIDEND]));
        let is_former = [self.own, self.before, self.heading]
            .iter()
            .any(|words| has(words, &[word::PREVIOUS, word::OLD]) && !has(words, &STILL_HOLDS));
        !is_former && (!is_for_another || says(&DIVIDEND_WORDS))
    }

    fn register(&self) -> ShareRegister {
        let named = |words: &[Token]| {
            if has(words, &[word::JSE, word::SOUTH_AFRICAN]) {
                Some(ShareRegister::Jse)
            } else {
                has(words, &[word::OTHER_EXCHANGE, word::FOREIGN, word::RECEIPT])
                    .then_some(ShareRegister::Elsewhere)
            }
        };
        let is_abroad =
            |words| named(words).filter(|&register| register == ShareRegister::Elsewhere);
        [self.own, self.after, self.before]
            .into_iter()
            .find_map(named)
            .or_else(|| is_abroad(self.heading))
            .unwrap_or(ShareRegister::Unsaid)
    }

    fn class(&self) -> Option<ShareClass> {
        sections::named_in(self.own).or_else(|| sections::named_in(self.before))
    }
}
