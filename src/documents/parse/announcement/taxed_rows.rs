//! Tables with a column for the gross amount and one for the net.
//!
//! Their headings wrap over several lines and cannot be matched to columns, so the tax tells which figure is which.

use super::names::named_by;
use super::statements::{Citation, DividendAmount, Payout, Weight};
use super::{amounts, sections};
use crate::documents::parse::TaxBasis;
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::documents::parse::sentences::Sentence;
use crate::domain::model::{Rand, ShareClass};
use crate::text::class::{Class, sign, word};
use crate::text::token::{Token, has};

const HEADING_WORDS: [Class; 8] = [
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

struct RowFigure<'t> {
    token: &'t Token,
    amount: DividendAmount,
    value: Rand,
}

impl Headings {
    /// The gross and the net amount of each such row in `sentence`. Its other words may be headings.
    pub fn read(&mut self, sentence: &Sentence<'_>, section: ShareClass) -> Vec<Payout> {
        let (words, mut payouts, mut noted) = (sentence.tokens, Vec::new(), 0);
        if has(&self.0, &[word::NET]) || sentence.has(word::NET) {
            for row in phrase::parse(Rule::find_taxed_rows, words) {
                let start = row.offset_in(words);
                self.note(&words[noted..start]);
                noted = start;
                payouts.extend(self.row(&row, section).into_iter().flatten());
            }
        }
        self.note(&words[noted..]);
        payouts
    }

    fn note(&mut self, words: &[Token]) {
        for word in words {
            if word.is_any(&[sign::STOP, sign::COLON]) {
                self.0.clear();
            } else if word.is_any(&HEADING_WORDS) && !has(&self.0, &[word.class]) {
                self.0.push(word.clone());
            }
        }
    }

    fn row(&self, row: &Phrase<'_>, section: ShareClass) -> Option<[Payout; 2]> {
        let is_plain =
            |name: &&Phrase<'_>| !has(name.tokens, &[word::TOTAL, word::GROSS, word::NET]);
        let name = row.part(Rule::payout_name).filter(is_plain)?;
        if !(has(&self.0, &[word::GROSS]) && has(&self.0, &[word::NET])) {
            return None;
        }
        let figure = |token| {
            let amount = amounts::read(token, &self.0)?;
            let value = amount.certain()?;
            Some(RowFigure {
                token,
                amount,
                value,
            })
        };
        let figures: Vec<RowFigure<'_>> = row.tokens.iter().filter_map(figure).collect();
        let mut pairs = figures.iter().flat_map(|gross| {
            let nets = figures
                .iter()
                .filter(|net| net.value.is_net_of(gross.value));
            nets.map(move |net| (gross, net))
        });
        let (gross, net) = pairs.next().filter(|_| pairs.next().is_none())?;
        let payout = |figure: &RowFigure<'_>, basis| Payout {
            named: named_by(name.tokens),
            is_plural: false,
            class: sections::named_in(row.tokens).unwrap_or(section),
            is_lettered: false,
            basis,
            amount: figure.amount,
            weight: Weight::Gross,
            citation: Citation {
                value: figure.token.span,
                sentence: row.span(),
            },
        };
        Some([payout(gross, TaxBasis::Gross), payout(net, TaxBasis::Net)])
    }
}
