//! Each last day to trade and ex-date, with the register and the dividend that it is for.

use super::sections;
use super::sentences::{Sentence, only_named};
use super::statements::{Citation, Milestone, Named, Register, ShareClass, TimetableDay};
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::text::class::{self, Class, sign, word};
use crate::text::token::{Token, has};

/// A longer line without a date or a colon is a label that was wrapped.
const MAX_HEADING_LENGTH: usize = 10;

const CUES: [Class; 5] = [word::LDT, word::EX, word::EX_DATE, word::CUM, word::LAST];
const OTHER_OCCASIONS: [Class; 6] = [
    word::VOTE,
    word::RIGHTS_OFFER,
    word::UNBUNDLING,
    word::ODD_LOT,
    word::CONSOLIDATION,
    word::NAME_CHANGE,
];

/// Reads sentences in order, and remembers the heading that they stand under.
#[derive(Default)]
pub(super) struct Reader<'t> {
    heading: &'t [Token],
}

/// The words around a date, from the nearest to the furthest.
struct Label<'t> {
    own: &'t [Token],
    after: &'t [Token],
    before: &'t [Token],
    heading: &'t [Token],
    /// The rest of the sentence, if it has no further date. A label may wrap past its date.
    rest: &'t [Token],
}

impl<'t> Reader<'t> {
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
            for (milestone, date, label) in self.entries(words) {
                let Some(day) = date.date().and_then(|date| date.day) else {
                    continue;
                };
                days.extend(label.is_for_a_dividend().then(|| TimetableDay {
                    day,
                    milestone,
                    register: label.register(),
                    class: label.class().unwrap_or(section),
                    dividend: label.dividend(),
                    citation: Citation {
                        value: date.span,
                        sentence: sentence.span(),
                    },
                }));
            }
        }
        let is_short = sentence.tokens.len() <= MAX_HEADING_LENGTH && !sentence.has(&[class::DATE]);
        if sentence.ends_with(sign::STOP) {
            self.heading = &[];
        } else if is_short || sentence.ends_with(sign::COLON) {
            self.heading = sentence.tokens;
        }
    }

    fn entries(&self, words: &'t [Token]) -> Vec<(Milestone, &'t Token, Label<'t>)> {
        let search = if has(words, &CUES) {
            Rule::find_timetable
        } else if has(self.heading, &CUES) {
            Rule::find_register_row
        } else {
            return Vec::new();
        };
        let mut entries = Vec::new();
        for row in phrase::parse(search, words) {
            let Some(milestone) = self.milestone(&row) else {
                continue;
            };
            let (before, rest) = surroundings(words, &row);
            let whole = (row.rule == Rule::day_then_name).then_some(&row);
            for entry in row.parts(Rule::timetable_entry).chain(whole) {
                let after = entry
                    .part(Rule::register_after)
                    .map_or(&[][..], |it| it.tokens);
                let label = Label {
                    own: &entry.tokens[..entry.tokens.len() - after.len()],
                    after,
                    before,
                    heading: self.heading,
                    rest,
                };
                let date = entry.part(Rule::timetable_day);
                entries.extend(date.map(|date| (milestone, &date.tokens[0], label)));
            }
        }
        entries
    }

    fn milestone(&self, row: &Phrase<'_>) -> Option<Milestone> {
        let is_ldt = match row.rule {
            Rule::register_row => has(self.heading, &[word::LDT]),
            _ => row.part(Rule::names_ldt).is_some(),
        };
        let is_ex_date = match row.rule {
            Rule::register_row => has(self.heading, &[word::EX, word::EX_DATE]),
            _ => row.part(Rule::names_ex_date).is_some(),
        };
        match (is_ldt, is_ex_date) {
            (true, false) => Some(Milestone::Ldt),
            (false, true) => Some(Milestone::ExDate),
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

impl Label<'_> {
    /// Not for a meeting or another action, and not a date that no longer holds.
    fn is_for_a_dividend(&self) -> bool {
        let says = |classes: &[Class]| has(self.own, classes) || has(self.before, classes);
        let is_for_another = says(&OTHER_OCCASIONS)
            || has(self.rest, &OTHER_OCCASIONS)
            || (has(self.heading, &OTHER_OCCASIONS) && !has(self.heading, &[word::DIVIDEND]));
        let is_former = [self.own, self.before, self.heading].iter().any(|words| {
            has(words, &[word::PREVIOUS, word::OLD])
                && !has(
                    words,
                    &[
                        word::UNCHANGED,
                        word::STAY,
                        word::AMEND,
                        word::NEW,
                        word::AS,
                    ],
                )
        });
        !is_former
            && (!is_for_another || says(&[word::CUM, word::DIVIDEND, word::EX, word::EX_DATE]))
    }

    fn register(&self) -> Register {
        let named = |words: &[Token]| {
            if has(words, &[word::JSE, word::SOUTH_AFRICAN]) {
                Some(Register::Jse)
            } else {
                has(words, &[word::OTHER_EXCHANGE, word::FOREIGN, word::RECEIPT])
                    .then_some(Register::Elsewhere)
            }
        };
        let is_abroad = |words| named(words).filter(|&register| register == Register::Elsewhere);
        [self.own, self.after, self.before]
            .into_iter()
            .find_map(named)
            .or_else(|| is_abroad(self.heading))
            .unwrap_or(Register::Unsaid)
    }

    fn class(&self) -> Option<ShareClass> {
        sections::named_in(self.own).or_else(|| sections::named_in(self.before))
    }

    fn dividend(&self) -> Option<Named> {
        let words = [self.own, self.before, self.heading].concat();
        has(
            &words,
            &[word::CUM, word::DIVIDEND, word::EX, word::EX_DATE],
        )
        .then(|| only_named(&words))
    }
}
