//! Finds the amounts in each sentence, and carries what introduces a list over to its items.

use chrono::NaiveDate;

use super::payout::{self, Context, Setting};
use super::sentences::Sentence;
use super::statements::{Announced, ShareClass};
use super::taxed_rows::Headings;
use super::worth::Style;
use super::{converted_rows, hindsight};
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::text::class::{self, Class, sign, word};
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

pub(super) struct Reader<'c> {
    style: Style<'c>,
    issued: Option<NaiveDate>,
    /// From a sentence that ends in a colon, until the next full stop.
    introduction: Context,
    headings: Headings,
}

impl<'c> Reader<'c> {
    pub fn new(style: Style<'c>, issued: Option<NaiveDate>) -> Self {
        Self {
            style,
            issued,
            introduction: Context::default(),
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
        let mut rows = self.headings.read(sentence, &self.style, *section);
        rows.extend(converted_rows::find(
            sentence,
            &self.style,
            &announced.payouts,
        ));
        if !rows.is_empty() {
            announced.names.extend(rows.iter().map(|row| row.named));
            announced.payouts.append(&mut rows);
        } else if sentence.has(&CUES) && !hindsight::looks_back(sentence, self.issued) {
            for words in sentence.readings().filter(|words| has(words, &CUES)) {
                let context = self.search(words, sentence, section, announced);
                if sentence.ends_with(sign::COLON) {
                    self.introduction = context;
                }
            }
        }
        if sentence.ends_with(sign::STOP) {
            self.introduction = Context::default();
        }
    }

    /// Returns the context as it stands at the end of `words`.
    fn search(
        &self,
        words: &[Token],
        sentence: &Sentence<'_>,
        section: &mut ShareClass,
        announced: &mut Announced,
    ) -> Context {
        let mut context = self.introduction;
        context.is_declaring |= sentence.has(&DECLARING);
        for phrase in phrase::parse(Rule::find_payouts, words) {
            let is_aside = matches!(phrase.rule, Rule::comparative | Rule::no_dividend);
            if !is_aside && !hindsight::is_past(&phrase, self.issued) {
                let setting = Setting {
                    style: &self.style,
                    sentence,
                    context,
                };
                announced.payouts.extend(setting.payouts(&phrase, section));
                announced.names.extend(payout::names(&phrase));
            }
            if !is_in_brackets(words, &phrase) {
                context = context.after(&phrase);
            }
        }
        context
    }
}

fn is_in_brackets(words: &[Token], phrase: &Phrase<'_>) -> bool {
    let before = &words[..phrase.offset_in(words)];
    let bracket = before
        .iter()
        .rfind(|word| word.is_any(&[sign::OPEN, sign::CLOSE]));
    bracket.is_some_and(|bracket| bracket.is(sign::OPEN))
}
