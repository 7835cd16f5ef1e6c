//! Compares an adjusted book with the clearing house's positions, and marks the breaks that our guesses may explain.
//!
//! The exchange's rules for rounding a strike and for a tie are unconfirmed. This is how a desk finds them out.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use crate::desk::book::positions::PositionRow;
use crate::desk::book::{Book, ColumnRole, Right};
use crate::domain::engine::{Factors, StrikeRounding};
use crate::domain::model::Rand;
use crate::domain::model::macros::named_enum;

const CENT: Decimal = Decimal::from_parts(1, 0, 0, false, 2);

/// How an adjusted book compares with the clearing house's positions.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reconciliation {
    /// How many positions are the same on both sides.
    pub agreed: usize,
    /// Those that are not.
    pub breaks: Vec<Break>,
}

/// One account's position in one contract, where the two sides differ.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Break {
    /// Who holds it.
    pub account: String,
    /// Only if both books have members.
    pub member: Option<String>,
    /// Without any strike.
    pub contract: String,
    /// `call` or `put`, for an option.
    pub call_put: Option<String>,
    /// Ours, after the adjustment.
    pub strike: Option<Rand>,
    /// The clearing house's, where it has the option at the other rounding.
    pub their_strike: Option<Rand>,
    /// Our quantity. Short is negative.
    pub ours: i128,
    /// The clearing house's quantity.
    pub theirs: i128,
    /// Theirs less ours.
    pub difference: i128,
    /// Empty if neither would explain all of it.
    pub explained_by: Vec<BreakCause>,
}

named_enum! {
    /// A guess of ours that would explain a break.
    BreakCause {
        /// The clearing house rounded the strike the other way.
        StrikeRounding = "strike-rounding",
        /// It gave the last contract to another holder with the same fraction.
        Tie = "tie",
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct HoldingKey<'a> {
    series: &'a str,
    right: Option<Right>,
    strike: Option<Rand>,
    member: Option<&'a str>,
    account: &'a str,
}

#[derive(Default)]
struct Comparison {
    ours: i128,
    theirs: i128,
    /// How many of its rows were in a tie, each of which may have gone the other way.
    ties: u128,
    /// Where the other rounding would have put the strike.
    other_strikes: Vec<Rand>,
    their_strike: Option<Rand>,
}

/// `factors` are those that each share was adjusted by, as far as they are known.
pub(crate) fn reconcile(
    adjusted: &Book,
    cleared: &Book,
    factors: &BTreeMap<&str, Factors>,
) -> Reconciliation {
    let has_members = [adjusted, cleared]
        .iter()
        .all(|it| it.has_column(ColumnRole::Member));
    let mut lines: BTreeMap<HoldingKey, Comparison> = BTreeMap::new();
    for held in adjusted.positions() {
        let (old, new) = (held.position.strike, held.new_strike().ok().flatten());
        let key = HoldingKey::of(held, new.or(old), has_members);
        let line = lines.entry(key).or_default();
        line.ours += i128::from(held.signed_quantity());
        line.ties += u128::from(held.was_tied());
        if let Some((old, new)) = old.zip(new) {
            line.other_strikes = other_strikes(old, new, factors.get(held.instrument.share()));
        }
    }
    for held in cleared.positions() {
        let key = HoldingKey::of(held, held.position.strike, has_members);
        lines.entry(key).or_default().theirs += i128::from(held.signed_quantity());
    }
    lines.retain(|_, line| line.ours != 0 || line.theirs != 0);
    let compared = lines.len();
    lines.retain(|_, line| line.ours != line.theirs);
    let agreed = compared - lines.len();
    pair_strikes(&mut lines);

    // A tie moves a contract from one holder to another, and never changes their total.
    let mut moved: BTreeMap<_, i128> = BTreeMap::new();
    for (key, line) in lines.iter().filter(|(_, line)| line.is_within_its_ties()) {
        *moved.entry(key.pool(line)).or_default() += line.difference();
    }
    let explain = |(key, line): (&HoldingKey, &Comparison)| {
        let is_tie = line.is_within_its_ties() && moved.get(&key.pool(line)) == Some(&0);
        line.to_break(key, is_tie)
    };
    Reconciliation {
        agreed,
        breaks: lines.iter().map(explain).collect(),
    }
}

/// Without the factor, either neighbouring cent may be the other rounding's.
fn other_strikes(old: Rand, new: Rand, factors: Option<&Factors>) -> Vec<Rand> {
    let both = factors.and_then(|factors| {
        let rounded = |way| factors.new_strike(old, way).ok();
        Some([
            rounded(StrikeRounding::Nearest)?,
            rounded(StrikeRounding::Down)?,
        ])
    });
    let strikes = both.filter(|both| both.contains(&new)).unwrap_or_else(|| {
        [-CENT, CENT].map(|step| Rand::new(new.to_decimal().saturating_add(step)))
    });
    strikes
        .into_iter()
        .filter(|&strike| strike != new)
        .collect()
}

/// Makes one line of an option that only we have and the one that only they have at the other rounding.
fn pair_strikes(lines: &mut BTreeMap<HoldingKey<'_>, Comparison>) {
    let only_ours: Vec<(HoldingKey, Vec<Rand>)> = (lines.iter())
        .filter(|(_, line)| line.theirs == 0)
        .map(|(&key, line)| (key, line.other_strikes.clone()))
        .collect();
    for (key, strikes) in only_ours {
        let at = |strike| HoldingKey {
            strike: Some(strike),
            ..key
        };
        let is_only_theirs =
            |&strike: &Rand| lines.get(&at(strike)).is_some_and(|line| line.ours == 0);
        if let Some(strike) = strikes.into_iter().find(is_only_theirs)
            && let Some(theirs) = lines.remove(&at(strike))
            && let Some(line) = lines.get_mut(&key)
        {
            (line.theirs, line.their_strike) = (theirs.theirs, Some(strike));
        }
    }
}

impl<'a> HoldingKey<'a> {
    fn of(held: PositionRow<'a>, strike: Option<Rand>, has_members: bool) -> Self {
        Self {
            series: &held.instrument.series,
            right: held.position.right,
            strike,
            member: held.member().filter(|_| has_members),
            account: held.account(),
        }
    }

    /// The same for all the holders that share contracts out among them.
    const fn pool(mut self, line: &Comparison) -> (Self, bool) {
        self.account = "";
        (self, line.ours < 0)
    }
}

impl Comparison {
    const fn difference(&self) -> i128 {
        self.theirs - self.ours
    }

    fn is_within_its_ties(&self) -> bool {
        (1..=self.ties).contains(&self.difference().unsigned_abs())
    }

    fn to_break(&self, key: &HoldingKey<'_>, is_tie: bool) -> Break {
        let is_rounding = self.their_strike.is_some() && (is_tie || self.difference() == 0);
        let rounding = is_rounding.then_some(BreakCause::StrikeRounding);
        Break {
            account: key.account.to_owned(),
            member: key.member.map(str::to_owned),
            contract: key.series.to_owned(),
            call_put: key.right.map(|right| right.to_string()),
            strike: key.strike,
            their_strike: self.their_strike,
            ours: self.ours,
            theirs: self.theirs,
            difference: self.difference(),
            explained_by: rounding
                .into_iter()
                .chain(is_tie.then_some(BreakCause::Tie))
                .collect(),
        }
    }
}
