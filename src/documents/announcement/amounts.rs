//! Which of an announcement's amounts are the gross dividends that it declares.
//!
//! Issuers must also give the amount after tax, so arithmetic decides first, and wording second.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use crate::documents::parse::TaxBasis;
use crate::documents::parse::announcement::{Announced, Citation, Payout, Weight};
use crate::domain::model::{Dividend, Rand, ShareClass};

/// DeclaredAmounts are compared in pairs. A text with more of them is no declaration, and none is told from it.
const MAX_PAYOUTS: usize = 300;

/// A dividend that is declared.
#[derive(Clone, Copy)]
pub(super) enum DeclaredAmount {
    Gross(Rand, Citation),
    /// It is given only in another currency.
    Foreign,
    Unknown,
}

#[derive(Default)]
pub(super) struct DeclaredAmounts {
    pub special: Option<DeclaredAmount>,
    pub cash: Option<DeclaredAmount>,
}

/// One reading of a gross amount.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    value: Rand,
    named: Option<Dividend>,
    /// A net amount or an amount of tax fits it.
    is_borne_out: bool,
    payout: &'a Payout,
}

/// The dividend that an announcement is about, where it has no amount to tell by.
pub(super) fn subject(announced: &Announced) -> Option<Dividend> {
    let first_named = announced.names.iter().copied().flatten().next();
    first_named.or((!announced.names.is_empty()).then_some(Dividend::Cash))
}

pub(super) fn settle(announced: &Announced, class: ShareClass, codes: usize) -> DeclaredAmounts {
    let payouts = on_class(announced, class, codes);
    if payouts.len() > MAX_PAYOUTS {
        return DeclaredAmounts::default();
    }
    let evidence = PayoutEvidence {
        announced,
        candidates: candidates(announced, &payouts),
        payouts,
        is_only_special: announced.names.first() == Some(&Some(Dividend::Special))
            && !announced.names.contains(&Some(Dividend::Cash)),
    };
    let specials = evidence.specials();
    let special = best(&specials);
    let ordinaries = evidence.ordinaries(special);
    let cash = best(&ordinaries);

    let total = special
        .zip(cash)
        .and_then(|(special, cash)| sum(special.value, cash.value));
    let is_total_borne_out = total.is_some_and(|total| witness(total, &evidence.payouts).is_some());
    // Where the net amounts are another figure's, this one is not what is being paid.
    let is_credible = |it: &Candidate<'_>| {
        it.is_borne_out
            || is_total_borne_out
            || !evidence.has_net()
            || it.payout.weight == Weight::Gross
    };
    let settled = |chosen: Option<Candidate<'_>>, rivals: &[Candidate<'_>], dividend| match chosen
        .filter(is_credible)
    {
        Some(it) => Some(DeclaredAmount::Gross(it.value, it.payout.citation)),
        None if evidence.is_foreign(dividend) => Some(DeclaredAmount::Foreign),
        None => rivals
            .iter()
            .any(Candidate::is_firm)
            .then_some(DeclaredAmount::Unknown),
    };
    DeclaredAmounts {
        special: settled(special, &specials, Dividend::Special),
        cash: settled(cash, &ordinaries, Dividend::Cash),
    }
}

/// The amounts on one class of share.
struct PayoutEvidence<'a> {
    announced: &'a Announced,
    payouts: Vec<&'a Payout>,
    candidates: Vec<Candidate<'a>>,
    /// It opens with a special dividend and names no other, so "the dividend" is that one.
    is_only_special: bool,
}

impl<'a> PayoutEvidence<'a> {
    fn specials(&self) -> Vec<Candidate<'a>> {
        let mut specials = self.candidates.clone();
        if !self.is_only_special
            || specials
                .iter()
                .any(|it| it.named == Some(Dividend::Special))
        {
            specials.retain(|it| it.named == Some(Dividend::Special));
        }
        // Results often look back on a special dividend.
        if subject(self.announced) != Some(Dividend::Special) {
            specials.retain(Candidate::is_firm);
        }
        specials
    }

    fn ordinaries(&self, special: Option<Candidate<'_>>) -> Vec<Candidate<'a>> {
        let mut ordinaries = self.candidates.clone();
        ordinaries.retain(|it| it.named != Some(Dividend::Special));
        if self.announced.days.is_empty() {
            ordinaries.retain(|it| it.is_borne_out || it.payout.weight > Weight::Mentioned);
        }
        if self.is_only_special {
            ordinaries.retain(|it| special.is_some() && it.is_firm());
        }
        if let Some(special) = special {
            ordinaries.retain(|it| !it.payout.is_plural);
            return apart_from(special.value, &ordinaries);
        }
        let mut specials = self
            .payouts
            .iter()
            .filter(|it| it.named == Some(Dividend::Special));
        if specials.any(|it| it.weight >= Weight::Declared || it.basis == TaxBasis::Net) {
            ordinaries.retain(|it| !it.payout.is_plural && self.cannot_hold_the_special(it));
        }
        let totals = self.sums_with_a_special();
        ordinaries.retain(|it| !totals.contains(&it.value));
        ordinaries
    }

    /// Each amount that is given for a special dividend, plus each other gross amount.
    fn sums_with_a_special(&self) -> BTreeSet<Rand> {
        let amounts = |is_special: bool| {
            let is_wanted = move |it: &&&Payout| {
                it.basis == TaxBasis::Gross && (it.named == Some(Dividend::Special)) == is_special
            };
            self.payouts
                .iter()
                .filter(is_wanted)
                .flat_map(|it| it.amount.value.readings())
        };
        amounts(true)
            .flat_map(|special| amounts(false).filter_map(move |other| sum(special, other)))
            .collect()
    }

    /// With the special dividend's amount unknown, a figure may be the sum of both.
    fn cannot_hold_the_special(&self, candidate: &Candidate<'_>) -> bool {
        let is_converted_alone =
            self.is_foreign(Dividend::Special) && self.is_foreign(Dividend::Cash);
        candidate.payout.named == Some(Dividend::Cash)
            && !is_converted_alone
            && (candidate.is_borne_out || !self.has_net())
    }

    fn has_net(&self) -> bool {
        let mut nets = self.payouts.iter().filter(|it| it.basis == TaxBasis::Net);
        nets.any(|net| net.amount.certain().is_some())
    }

    /// Whether it is declared in another currency.
    fn is_foreign(&self, dividend: Dividend) -> bool {
        self.payouts.iter().any(|payout| {
            let is_special = payout.named == Some(Dividend::Special) || self.is_only_special;
            is_special == (dividend == Dividend::Special)
                && payout.weight >= Weight::Declared
                && payout.amount.foreign().is_some()
        })
    }
}

/// Shares with a letter are the listed ones only if there is one code, and nothing is declared on plain shares.
fn on_class(announced: &Announced, class: ShareClass, codes: usize) -> Vec<&Payout> {
    let mut payouts: Vec<&Payout> = announced
        .payouts
        .iter()
        .filter(|it| it.class == class)
        .collect();
    let has_plain = payouts
        .iter()
        .any(|it| !it.is_lettered && it.weight >= Weight::Declared && it.basis == TaxBasis::Gross);
    if class == ShareClass::Ordinary && (has_plain || codes > 1) {
        payouts.retain(|payout| !payout.is_lettered);
    }
    payouts
}

/// The readings that are surely in rand and have a name, or that the tax bears out.
fn candidates<'a>(announced: &Announced, payouts: &[&'a Payout]) -> Vec<Candidate<'a>> {
    let foreign: Vec<Decimal> = payouts
        .iter()
        .filter(|payout| payout.weight > Weight::Loose)
        .filter_map(|payout| payout.amount.foreign())
        .collect();
    let may_be_foreign = announced.is_from_abroad || !foreign.is_empty();
    let mut candidates = Vec::new();
    for &payout in payouts.iter().filter(|it| it.basis == TaxBasis::Gross) {
        for value in payout.amount.value.readings() {
            let is_local = payout.amount.is_local;
            let rand = value.to_decimal();
            let repeats_foreign = foreign
                .iter()
                .any(|&it| it == rand || it / Decimal::ONE_HUNDRED == rand);
            let is_plain = is_local || (payout.amount.certain().is_some() && !may_be_foreign);
            let witness = witness(value, payouts);
            if (repeats_foreign && !is_local)
                || (witness.is_none() && !(is_plain && payout.weight > Weight::Loose))
            {
                continue;
            }
            candidates.push(Candidate {
                value,
                named: payout.named.or(witness.and_then(|witness| witness.named)),
                is_borne_out: witness.is_some(),
                payout,
            });
        }
    }
    candidates
}

/// The net amount, or the amount of tax, that fits `gross`.
fn witness<'a>(gross: Rand, payouts: &[&'a Payout]) -> Option<&'a Payout> {
    let fits = |payout: &&Payout| {
        payout
            .amount
            .value
            .readings()
            .any(|amount| match payout.basis {
                TaxBasis::Net => amount.is_net_of(gross),
                TaxBasis::Tax => amount.is_tax_on(gross),
                TaxBasis::Gross => false,
            })
    };
    payouts.iter().copied().find(fits)
}

/// Without the special dividend itself, and without any sum that holds it.
fn apart_from<'a>(special: Rand, candidates: &[Candidate<'a>]) -> Vec<Candidate<'a>> {
    let is_part = |it: &&Candidate<'_>| {
        it.payout.weight >= Weight::Declared || (it.is_borne_out && it.value != special)
    };
    let mut own = candidates.to_vec();
    own.retain(|it| it.named == Some(Dividend::Cash) || !it.value.is_rounded_from(special));
    let totals: Vec<Rand> = own
        .iter()
        .filter(is_part)
        .filter_map(|part| sum(part.value, special))
        .collect();
    own.retain(|it| !totals.contains(&it.value));
    own
}

/// The fullest figure among the best supported, if all of those agree with it.
fn best<'a>(candidates: &[Candidate<'a>]) -> Option<Candidate<'a>> {
    let rank = candidates.iter().map(Candidate::rank).max()?;
    let leaders = || candidates.iter().filter(|it| it.rank() == rank);
    let digits = |it: &&Candidate<'_>| it.value.to_decimal().normalize().scale();
    let leader = leaders().rev().max_by_key(digits)?;
    let is_contradicted = leader.payout.weight == Weight::Loose
        && candidates
            .iter()
            .any(|it| it.payout.weight == Weight::Gross && it.value != leader.value);
    if is_contradicted || !leaders().all(|it| it.value.is_rounded_from(leader.value)) {
        return None;
    }
    let is_fuller = |it: &&Candidate<'_>| {
        it.is_firm() && digits(it) > digits(&leader) && leader.value.is_rounded_from(it.value)
    };
    Some(
        *candidates
            .iter()
            .filter(is_fuller)
            .max_by_key(digits)
            .unwrap_or(leader),
    )
}

fn sum(first: Rand, second: Rand) -> Option<Rand> {
    first
        .to_decimal()
        .checked_add(second.to_decimal())
        .map(Rand::new)
}

impl Candidate<'_> {
    fn is_firm(&self) -> bool {
        self.is_borne_out || self.payout.weight >= Weight::Declared
    }

    fn rank(&self) -> (bool, Weight, bool) {
        let weight = self.payout.weight.min(Weight::Declared);
        (self.is_borne_out, weight, self.payout.named.is_some())
    }
}
