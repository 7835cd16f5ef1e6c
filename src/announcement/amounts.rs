//! Which of an announcement's amounts are the gross dividends that it declares.
//!
//! Issuers must also give the amount after tax, so arithmetic decides first, and wording second.

use rust_decimal::Decimal;

use crate::model::{Rand, ShareClass};
use crate::parse::announcement::{Announced, Citation, Named, Payout, TaxBasis, Weight, Worth};

/// Amounts are compared in pairs. A text with more of them is no declaration, and none is told from it.
const MOST_PAYOUTS: usize = 300;

/// A dividend that is declared.
#[derive(Clone, Copy)]
pub(super) enum Settled {
    Gross(Rand, Citation),
    /// It is given only in another currency.
    Foreign,
    Untold,
}

#[derive(Default)]
pub(super) struct Amounts {
    pub special: Option<Settled>,
    pub cash: Option<Settled>,
}

/// One reading of a gross amount.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    value: Rand,
    named: Named,
    /// A net amount or an amount of tax fits it.
    is_borne_out: bool,
    payout: &'a Payout,
}

/// The dividend that an announcement is about, where it has no amount to tell by.
pub(super) fn subject(announced: &Announced) -> Named {
    let mut kinds = announced
        .names
        .iter()
        .filter(|&&name| name != Named::Unsaid);
    match (kinds.next(), announced.names.first()) {
        (Some(&first), _) => first,
        (None, Some(_)) => Named::Ordinary,
        (None, None) => Named::Unsaid,
    }
}

pub(super) fn settle(announced: &Announced, class: ShareClass, codes: usize) -> Amounts {
    let payouts = on_class(announced, class, codes);
    if payouts.len() > MOST_PAYOUTS {
        return Amounts::default();
    }
    let is_about_special = subject(announced) == Named::Special;
    let is_only_special = is_about_special && !announced.names.contains(&Named::Ordinary);
    let all = candidates(announced, &payouts);

    let mut specials: Vec<Candidate<'_>> = all
        .iter()
        .copied()
        .filter(|it| it.named == Named::Special)
        .collect();
    if specials.is_empty() && is_only_special {
        specials.clone_from(&all);
    }
    // Results often look back on a special dividend.
    specials.retain(|it| it.is_firm() || is_about_special);
    let special = best(&specials);

    let mut ordinaries: Vec<Candidate<'_>> = all
        .iter()
        .copied()
        .filter(|it| it.named != Named::Special)
        .collect();
    if announced.days.is_empty() {
        ordinaries.retain(|it| it.is_borne_out || it.payout.weight > Weight::Mentioned);
    }
    if is_only_special {
        ordinaries.retain(|it| special.is_some() && it.is_firm());
    }
    if let Some(special) = special {
        ordinaries = apart_from(special.value, &ordinaries);
    } else if !specials.is_empty() {
        ordinaries.retain(|it| it.named == Named::Ordinary);
    }
    let cash = best(&ordinaries);

    let total = special
        .zip(cash)
        .and_then(|(special, cash)| sum(special.value, cash.value));
    let has_net = payouts.iter().any(|payout| {
        payout.basis == TaxBasis::Net && matches!(payout.worth, Worth::Rand(_) | Worth::Cents(_))
    });
    let is_total_borne_out = total.is_some_and(|total| witness(total, &payouts).is_some());
    // Where the net amounts are another figure's, this one is not what is being paid.
    let is_credible = |it: &Candidate<'_>| {
        it.is_borne_out || is_total_borne_out || !has_net || it.payout.weight == Weight::Gross
    };
    let settled = |chosen: Option<Candidate<'_>>, rivals: &[Candidate<'_>], is_special: bool| {
        let is_foreign = payouts.iter().any(|payout| {
            let is_its = (payout.named == Named::Special || is_only_special) == is_special;
            is_its && payout.weight >= Weight::Declared && matches!(payout.worth, Worth::Foreign(_))
        });
        match chosen.filter(is_credible) {
            Some(it) => Some(Settled::Gross(it.value, it.payout.citation)),
            None if is_foreign => Some(Settled::Foreign),
            None => rivals
                .iter()
                .any(Candidate::is_firm)
                .then_some(Settled::Untold),
        }
    };
    Amounts {
        special: settled(special, &specials, true),
        cash: settled(cash, &ordinaries, false),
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
        .filter_map(|payout| match payout.worth {
            Worth::Foreign(printed) if payout.weight > Weight::Loose => Some(printed),
            _ => None,
        })
        .collect();
    let may_be_foreign = announced.is_from_abroad || !foreign.is_empty();
    let mut candidates = Vec::new();
    for &payout in payouts.iter().filter(|it| it.basis == TaxBasis::Gross) {
        for value in payout.worth.readings() {
            let is_local = matches!(payout.worth, Worth::Rand(_));
            let rand = value.to_decimal();
            let repeats_foreign = foreign
                .iter()
                .any(|&it| it == rand || it / Decimal::ONE_HUNDRED == rand);
            let is_plain = is_local || (matches!(payout.worth, Worth::Cents(_)) && !may_be_foreign);
            let witness = witness(value, payouts);
            if (repeats_foreign && !is_local)
                || (witness.is_none() && !(is_plain && payout.weight > Weight::Loose))
            {
                continue;
            }
            candidates.push(Candidate {
                value,
                named: match (payout.named, witness) {
                    (Named::Unsaid, Some(witness)) => witness.named,
                    (named, _) => named,
                },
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
        payout.worth.readings().any(|amount| match payout.basis {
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
    own.retain(|it| it.named == Named::Ordinary || !it.value.is_rounded_from(special));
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
    let is_gainsaid = leader.payout.weight == Weight::Loose
        && candidates
            .iter()
            .any(|it| it.payout.weight == Weight::Gross && it.value != leader.value);
    if is_gainsaid || !leaders().all(|it| it.value.is_rounded_from(leader.value)) {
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
        (
            self.is_borne_out,
            weight,
            self.payout.named != Named::Unsaid,
        )
    }
}
