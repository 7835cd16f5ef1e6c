//! Tables with a column for the gross amount and one for the net.
//!
//! Their headings wrap over several lines and cannot be matched to columns, so the tax tells which figure is which.

use super::sections;
use super::sentences::{Sentence, has, named_by};
use super::statements::{Citation, Payout, ShareClass, TaxBasis, Weight, Worth};
use super::worth::Style;
use crate::model::Rand;
use crate::parse::phrase::{self, Rule};
use crate::parse::token::Token;

const TELLING: [&str; 8] = [
    "gross",
    "net",
    "cents",
    "c",
    "rand",
    "r",
    "foreign",
    "south_african",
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
    pub fn note(&mut self, sentence: &Sentence<'_>) {
        if sentence.ends_with(".") || sentence.ends_with(":") {
            return self.0.clear();
        }
        for word in sentence.tokens.iter().filter(|word| word.is_any(&TELLING)) {
            if !has(&self.0, &[word.class]) {
                self.0.push(*word);
            }
        }
    }

    /// The gross and the net amount, if `sentence` is a row with just one such pair.
    pub fn row(
        &self,
        sentence: &Sentence<'_>,
        style: &Style<'_>,
        section: ShareClass,
    ) -> Option<[Payout; 2]> {
        if !(has(&self.0, &["gross"]) && has(&self.0, &["net"])) {
            return None;
        }
        let row = phrase::parse(Rule::find_taxed_row, sentence.tokens).pop()?;
        let name = row
            .part(Rule::payout_name)
            .filter(|name| !name.has("total"))?;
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
            class: sections::named_in(row.tokens).unwrap_or(section),
            is_lettered: false,
            basis,
            worth: figure.worth,
            weight: Weight::Gross,
            citation: Citation {
                value: figure.token.span,
                sentence: sentence.span(),
            },
        };
        Some([payout(gross, TaxBasis::Gross), payout(net, TaxBasis::Net)])
    }
}
