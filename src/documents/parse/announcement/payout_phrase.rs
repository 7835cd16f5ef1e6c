//! The amounts in one phrase: which dividend each belongs to, and how it stands with tax.

use rust_decimal::Decimal;

use super::names::named_by;
use super::statements::{Citation, Payout, Weight};
use super::{amounts, sections};
use crate::documents::parse::TaxBasis;
use crate::documents::parse::phrase::{self, Phrase, Rule};
use crate::documents::parse::sentences::Sentence;
use crate::domain::model::{Dividend, ShareClass};
use crate::text::class::{self, sign, word};
use crate::text::formats::Clean;
use crate::text::token::{Token, Unit, has};

/// No share pays this many rand, so such an amount is the company's whole payment.
const MAX_RAND: Decimal = Decimal::ONE_THOUSAND;
const NAMES: [Rule; 3] = [Rule::payout_name, Rule::first_name, Rule::kind_alone];
const TOTALS: [Rule; 3] = [Rule::year_to_date, Rule::joint_name, Rule::with_parts];

/// What the words so far say about the amounts that follow.
#[derive(Clone, Copy, Default)]
pub(super) struct LeadIn {
    pub is_net: bool,
    pub is_declaring: bool,
}

/// All that bears on a phrase from outside it.
pub(super) struct Surroundings<'a> {
    pub clean: &'a Clean,
    pub sentence: &'a Sentence<'a>,
    pub context: LeadIn,
}

/// One amount of a phrase.
struct ShareSum<'p, 't> {
    phrase: &'p Phrase<'t>,
    /// The words that lead to it: from the phrase's start, or from the amount that it gives again.
    lead: &'t [Token],
    named: Option<Dividend>,
    /// What its own words say.
    basis: Option<TaxBasis>,
    is_restated: bool,
    is_of_pair: bool,
}

impl LeadIn {
    /// "Net" holds for the rest of a sentence, or until "gross".
    pub fn after(self, phrase: &Phrase<'_>) -> Self {
        let said = match phrase.rule {
            Rule::tax_basis | Rule::payout_name => basis_in(phrase.tokens),
            _ => leading_basis(phrase),
        };
        let is_net = match said {
            Some(TaxBasis::Net) => true,
            Some(TaxBasis::Gross) => false,
            Some(TaxBasis::Tax) | None => self.is_net,
        };
        Self { is_net, ..self }
    }
}

impl Surroundings<'_> {
    pub fn payouts(&self, phrase: &Phrase<'_>, section: &mut ShareClass) -> Vec<Payout> {
        let sums = sums(phrase);
        let Some(first) = sums.first().filter(|first| !is_total(phrase, first)) else {
            return Vec::new();
        };
        let is_named = name_parts(phrase).next().is_some() || has(first.lead, &[word::GROSS]);
        let class = sections::named_in(first.phrase.tokens)
            .or_else(|| sections::named_in(first.lead))
            .unwrap_or(*section);
        if is_named {
            *section = class;
        }

        let mut payouts: Vec<Payout> = Vec::new();
        for sum in &sums {
            let Some(payout) = self.payout(sum, is_named, class) else {
                continue;
            };
            // A second gross amount in rand is the first in another unit, or else another year's.
            let is_gross_rand =
                |it: &Payout| it.basis == TaxBasis::Gross && it.amount.foreign().is_none();
            if !(sum.is_restated && is_gross_rand(&payout) && payouts.iter().any(is_gross_rand)) {
                payouts.push(payout);
            }
        }
        payouts
    }

    fn payout(&self, sum: &ShareSum<'_, '_>, is_named: bool, class: ShareClass) -> Option<Payout> {
        let figure = &sum.phrase.tokens[0];
        let amount = amounts::read(figure, &[sum.lead, &sum.unit_words()].concat())?;
        let shares = sum
            .phrase
            .part(Rule::share_unit)
            .map_or(&[][..], |unit| unit.tokens);
        let is_bulk = amount
            .value
            .readings()
            .min()
            .is_some_and(|least| least.to_decimal() >= MAX_RAND);
        let is_off_the_jse = [shares, sum.lead]
            .iter()
            .any(|words| has(words, &[word::UNLISTED, word::RECEIPT]));
        // The tax is often named on the way from "net dividend" to its amount.
        let basis = match sum.basis {
            None | Some(TaxBasis::Tax) if self.context.is_net => TaxBasis::Net,
            said => said.unwrap_or(TaxBasis::Gross),
        };
        let is_plural = |word: &Token| {
            word.is(word::DIVIDEND) && self.clean.folded_at(word.span).ends_with('s')
        };
        (!is_bulk && !is_off_the_jse).then(|| Payout {
            named: self.named(sum),
            is_plural: !sum.is_of_pair && sum.lead.iter().any(is_plural),
            class: sections::named_in(shares).unwrap_or(class),
            is_lettered: has(shares, &[class::SYMBOL]),
            basis,
            amount,
            weight: self.weight(sum, is_named),
            citation: Citation {
                value: figure.span,
                sentence: self.sentence.span(),
            },
        })
    }

    /// A "cash dividend" that is declared in one breath with a special dividend is the ordinary one.
    fn named(&self, sum: &ShareSum<'_, '_>) -> Option<Dividend> {
        let is_joined_to_special = self.sentence.tokens.windows(3).any(|words| {
            words[0].is(word::AND)
                && words[1].is(word::A)
                && words[2].is_any(&[word::SPECIAL, word::CASH])
        });
        let is_cash = has(sum.lead, &[word::CASH]) && self.sentence.has(word::SPECIAL);
        match sum.named {
            None if is_cash && is_joined_to_special => Some(Dividend::Cash),
            named => named,
        }
    }

    /// Beside a rate or another currency, an amount in rand must itself say that it is the dividend.
    fn may_be_exchange_rate(&self, sum: &ShareSum<'_, '_>) -> bool {
        let sentence = self.sentence;
        let is_about_currency = sentence.has_any(&[
            word::EXCHANGE_RATE,
            word::CONVERT,
            word::FOREIGN,
            class::FOREIGN,
        ]) || (sentence.has(word::RATE) && !sentence.has(class::PERCENT));
        let is_called_dividend = sum.phrase.part(Rule::share_unit).is_some()
            || matches!(sum.lead, [.., name, of] if name.is(word::DIVIDEND) && of.is(word::OF))
            || (sum.is_restated && !has(sum.lead, &[word::AT, word::RATE]));
        let is_in_rand = sum.phrase.tokens[0]
            .amount()
            .is_some_and(|amount| amount.unit == Unit::Rand);
        is_in_rand && is_about_currency && !is_called_dividend
    }

    fn weight(&self, sum: &ShareSum<'_, '_>, is_named: bool) -> Weight {
        let sentence = self.sentence;
        let is_in_columns =
            !sentence.cells.is_empty() || sum.phrase.part(Rule::beside_others).is_some();
        let is_bare_row = sum.phrase.tokens[0].is(class::FIGURE) && !sentence.ends_with(sign::STOP);
        if sum.basis == Some(TaxBasis::Gross) && !is_in_columns {
            Weight::Gross
        } else if !is_named || is_in_columns || is_bare_row || self.may_be_exchange_rate(sum) {
            Weight::Loose
        } else if self.context.is_declaring {
            Weight::Declared
        } else if sentence.has(word::TAX) {
            Weight::Loose
        } else if has(sum.lead, &[word::INTERIM, word::FINAL]) {
            Weight::Instalment
        } else {
            Weight::Mentioned
        }
    }
}

impl ShareSum<'_, '_> {
    /// The words after the figure that are in no part of their own, such as "(SA cents)".
    fn unit_words(&self) -> Vec<Token> {
        let parts = &self.phrase.parts;
        let is_own = |word: &&Token| {
            !parts
                .iter()
                .any(|part| part.span().contains(word.span.start))
        };
        self.phrase.tokens[1..]
            .iter()
            .filter(is_own)
            .cloned()
            .collect()
    }
}

/// Each dividend that `phrase` names.
pub(super) fn names(phrase: &Phrase<'_>) -> impl Iterator<Item = Option<Dividend>> {
    phrase::all(std::slice::from_ref(phrase))
        .filter(|part| matches!(part.rule, Rule::payout_name | Rule::first_name))
        .map(|name| named_by(name.tokens))
}

fn name_parts<'p, 't>(phrase: &'p Phrase<'t>) -> impl Iterator<Item = &'p Phrase<'t>> {
    phrase
        .parts
        .iter()
        .filter(|part| NAMES.contains(&part.rule))
}

fn sums<'p, 't>(phrase: &'p Phrase<'t>) -> Vec<ShareSum<'p, 't>> {
    let kinds: Vec<Option<Dividend>> = name_parts(phrase)
        .map(|name| named_by(name.tokens))
        .collect();
    let is_pair = phrase.rule == Rule::payout_pair;
    let (mut sums, mut previous_end) = (Vec::<ShareSum<'_, '_>>::new(), 0);
    for (index, sum) in phrase.parts(Rule::share_sum).enumerate() {
        let start = sum.offset_in(phrase.tokens);
        let link = &phrase.tokens[previous_end..start];
        let is_restated = index > 0 && !is_pair;
        let (lead, said_before) = if is_restated {
            (link, basis_in(link))
        } else {
            (
                sums.first().map_or(link, |first| first.lead),
                leading_basis(phrase),
            )
        };
        let named = if is_pair {
            kinds.get(index)
        } else {
            kinds.iter().find(|kind| kind.is_some())
        };
        let said_after = sum
            .part(Rule::basis_after)
            .and_then(|it| basis_in(it.tokens));
        let is_more_tax = is_restated && sums[0].basis == Some(TaxBasis::Tax);
        sums.push(ShareSum {
            phrase: sum,
            lead,
            named: named.copied().flatten(),
            basis: said_after
                .or(said_before)
                .or(is_more_tax.then_some(TaxBasis::Tax)),
            is_restated,
            is_of_pair: is_pair,
        });
        previous_end = start + sum.tokens.len();
    }
    sums
}

/// What the names, and the words up to the first amount, say of tax. The last word counts.
fn leading_basis(phrase: &Phrase<'_>) -> Option<TaxBasis> {
    let first = phrase.part(Rule::share_sum)?.span().start;
    let mut basis = None;
    for part in &phrase.parts {
        let is_before = part.span().start < first;
        basis = match part.rule {
            Rule::tax_itself if basis != Some(TaxBasis::Net) => Some(TaxBasis::Tax),
            Rule::tax_basis if is_before => basis_in(part.tokens),
            rule if NAMES.contains(&rule) => basis_in(part.tokens).or(basis),
            _ => basis,
        };
    }
    basis
}

fn basis_in(words: &[Token]) -> Option<TaxBasis> {
    if has(words, &[word::NET, word::AFTER]) {
        Some(TaxBasis::Net)
    } else {
        has(words, &[word::GROSS, word::BEFORE]).then_some(TaxBasis::Gross)
    }
}

/// Whether its amount is several dividends together, or is paid in shares.
fn is_total(phrase: &Phrase<'_>, first: &ShareSum<'_, '_>) -> bool {
    has(first.lead, &[word::TOTAL])
        || name_parts(phrase).any(|name| name.has(word::TOTAL) || name.has(word::SCRIP))
        || phrase.parts.iter().any(|part| TOTALS.contains(&part.rule))
}
