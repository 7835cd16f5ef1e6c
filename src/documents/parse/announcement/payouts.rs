//! Finds the amounts in each sentence, and carries what introduces a list over to its items.

use chrono::NaiveDate;

use super::payout_phrase::{self, LeadIn, Surroundings};
use super::statements::Announced;
use super::taxed_rows::Headings;
use super::{converted_rows, prior_period};
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::documents::parse::sentences::Sentence;
use crate::domain::model::ShareClass;
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::Clean;
use crate::text::token::{Token, has};

const CUES: [Class; 6] = [
    word::DIVIDEND,
    word::NET,
    word::SPECIAL,
    word::INTERIM,
    word::FINAL,
    class::MONEY,
];
const DECLARING: [Class; 6] = [
    word::DECLARE,
    word::APPROVED,
    word::APPROVE,
    word::RESOLVED,
    word::RECOMMENDS,
    word::AMEND,
];

pub(super) struct PayoutReader<'c> {
    clean: &'c Clean,
    issued: Option<NaiveDate>,
    /// From a sentence that ends in a colon, until the next full stop.
    introduction: LeadIn,
    headings: Headings,
}

impl<'c> PayoutReader<'c> {
    pub fn new(clean: &'c Clean, issued: Option<NaiveDate>) -> Self {
        Self {
            clean,
            issued,
            introduction: LeadIn::default(),
            headings: Headings::default(),
        }
    }

    /// An amount that names its class of share moves the `section` on to that class.
    pub fn read(
        &mut self,
        sentence: &Sentence<'_>,
        section: &mut ShareClass,
        announced: &mut Announced,
    ) {
        let mut rows = self.headings.read(sentence, *section);
        rows.extend(converted_rows::find(sentence, &announced.payouts));
        if !rows.is_empty() {
            announced.names.extend(rows.iter().map(|row| row.named));
            announced.payouts.append(&mut rows);
        } else if sentence.has_any(&CUES) && !prior_period::looks_back(sentence, self.issued) {
            for words in sentence.readings().filter(|words| has(words, &CUES)) {
                let context = self.search(words, sentence, section, announced);
                if sentence.ends_with(sign::COLON) {
                    self.introduction = context;
                }
            }
        }
        if sentence.ends_with(sign::STOP) {
            self.introduction = LeadIn::default();
        }
    }

    /// Returns the context as it stands at the end of `words`.
    fn search(
        &self,
        words: &[Token],
        sentence: &Sentence<'_>,
        section: &mut ShareClass,
        announced: &mut Announced,
    ) -> LeadIn {
        let mut around = Surroundings {
            clean: self.clean,
            sentence,
            context: self.introduction,
        };
        around.context.is_declaring |= sentence.has_any(&DECLARING);
        for phrase in phrase::parse(Rule::find_payouts, words) {
            let is_aside = matches!(phrase.rule, Rule::comparative | Rule::no_dividend);
            if !is_aside && !prior_period::is_past(&phrase, self.issued) {
                announced.payouts.extend(around.payouts(&phrase, section));
                announced.names.extend(payout_phrase::names(&phrase));
            }
            if !is_in_brackets(words, &phrase) {
                around.context = around.context.after(&phrase);
            }
        }
        around.context
    }
}

fn is_in_brackets(words: &[Token], phrase: &Phrase<'_>) -> bool {
    let before = &words[..phrase.offset_in(words)];
    let bracket = before
        .iter()
        .rfind(|word| word.is_any(&[sign::OPEN, sign::CLOSE]));
    bracket.is_some_and(|bracket| bracket.is(sign::OPEN))
}
