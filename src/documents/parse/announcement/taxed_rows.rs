//! Tables with a column for the gross amount and one for the net.
//!
//! Their headings wrap over several lines and cannot be matched to columns, so the tax tells which figure is which.

use super::sections;
use super::sentences::{Sentence, named_by};
use super::statements::{Citation, Payout, ShareClass, TaxBasis, Weight, Worth};
use super::worth::Style;
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::domain::model::Rand;
use crate::text::class::{Class, sign, word};
use crate::text::token::{Token, has};

const TELLING: [Class; 8] = [
    word::GROSS,
    word::NET,
    word::CENTS,
    word::C,
    word::RAND,
    word::R,
    word::FOREIGN,
    word::SOUTH_AFRICAN,
];

/// The words of basis and unit since the last full stop or colon, each of them once.
#[derive(Default)]
pub(super) struct Headings(Vec<Token>);

struct Figure<'t> {
    token: &'t Token,
    worth: Worth,
    value: Rand,
}

impl Headings {
    /// The gross and the net amount of each such row in `sentence`. Its other words may be headings.
    pub fn read(
        &mut self,
        sentence: &Sentence<'_>,
        style: &Style<'_>,
        section: ShareClass,
    ) -> Vec<Payout> {
        let (words, mut payouts, mut noted) = (sentence.tokens, Vec::new(), 0);
        if has(&self.0, &[word::NET]) || sentence.has(&[word::NET]) {
            for row in phrase::parse(Rule::find_taxed_rows, words) {
                let start = row.offset_in(words);
                self.note(&words[noted..start]);
                noted = start;
                payouts.extend(self.row(&row, style, section).into_iter().flatten());
            }
        }
        self.note(&words[noted..]);
        payouts
    }

    fn note(&mut self, words: &[Token]) {
        for word in words {
            if word.is_any(&[sign::STOP, sign::COLON]) {
                self.0.clear();
            } else if word.is_any(&TELLING) && !has(&self.0, &[word.class]) {
                self.0.push(word.clone());
            }
        }
    }

    fn row(&self, row: &Phrase<'_>, style: &Style<'_>, section: ShareClass) -> Option<[Payout; 2]> {
        let is_plain =
            |name: &&Phrase<'_>| !has(name.tokens, &[word::TOTAL, word::GROSS, word::NET]);
        let name = row.part(Rule::payout_name).filter(is_plain)?;
        if !(has(&self.0, &[word::GROSS]) && has(&self.0, &[word::NET])) {
            return None;
        }
        let figure = |token| match style.worth(token, &self.0)? {
            worth @ (Worth::Rand(value) | Worth::Cents(value)) => Some(Figure {
                token,
                worth,
                value,
            }),
            _ => None,
        };
        let figures: Vec<Figure<'_>> = row.tokens.iter().filter_map(figure).collect();
        let mut pairs = figures.iter().flat_map(|gross| {
            let nets = figures
                .iter()
                .filter(|net| net.value.is_net_of(gross.value));
            nets.map(move |net| (gross, net))
        });
        let (gross, net) = pairs.next().filter(|_| pairs.next().is_none())?;
        let payout = |figure: &Figure<'_>, basis| Payout {
            named: named_by(name.tokens),
            is_plural: false,
            class: sections::named_in(row.tokens).unwrap_or(section),
            is_lettered: false,
            basis,
            worth: figure.worth,
            weight: Weight::Gross,
            citation: Citation {
                value: figure.token.span,
                sentence: row.span(),
            },
        };
        Some([payout(gross, TaxBasis::Gross), payout(net, TaxBasis::Net)])
    }
}
