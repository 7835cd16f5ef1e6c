//! Amounts that follow from a dividend: net of tax, and in rand from another currency.

use rust_decimal::Decimal;

use super::findings::Findings;
use crate::documents::parse::{Declaration, Declared, Statements};
use crate::domain::engine::judge;
use crate::domain::model::{Cents, Dividend, Dividends, Rand, Rule, Stated, Verdict};

/// No notice gives more rates of one kind.
const MAX_RATES: usize = 8;
/// A converted amount may be rounded to the cent.
const MIN_DECIMALS: u32 = 2;

/// Checks each net amount, tax and rand equivalent, and returns the dividends that they put in dispute.
pub(super) fn check(
    notice: &Statements,
    dividends: Dividends,
    findings: &mut Findings<'_>,
) -> Vec<Dividend> {
    let mut disputed = Vec::new();
    for (dividend, gross) in [
        (Dividend::Special, dividends.special),
        (Dividend::Cash, dividends.cash),
    ] {
        let is_its =
            |declared: &&Declaration| declared.dividend.unwrap_or(Dividend::Special) == dividend;
        let stated: Vec<&Declaration> = notice.declarations.iter().filter(is_its).collect();
        let sides = notice.equations.iter().flat_map(|equation| &equation.sides);
        let is_worked = sides
            .filter(|side| side.is_working())
            .flat_map(|side| side.expr.figures())
            .any(|figure| figure.value == gross.to_decimal());
        let mut is_tax_off = false;
        for declared in &stated {
            is_tax_off |= check_tax(notice, declared, dividends, gross, findings);
        }
        // A working that uses the gross amount outweighs a net one that is off. It cannot confirm a conversion.
        if check_conversion(notice, &stated, gross, findings) || (is_tax_off && !is_worked) {
            disputed.push(dividend);
        }
    }
    disputed
}

/// Whether `declared` is a foreign amount that comes to `rand` at one of the notice's rates.
pub(super) fn gives(notice: &Statements, declared: &Declaration, rand: Rand) -> bool {
    converted(notice, declared).any(|(value, _)| fits(rand, value))
}

/// A foreign amount in rand, at each rate, and whether it was printed in whole units or in hundredths.
fn converted<'n>(
    notice: &'n Statements,
    declared: &Declaration,
) -> impl Iterator<Item = (Decimal, Stated<Decimal>)> + 'n {
    let printed = match declared.amount {
        Declared::Foreign(printed) => printed,
        _ => None,
    };
    let hundredth = printed.and_then(|value| Cents(value).to_rand());
    let units = [printed, hundredth.map(Rand::to_decimal)];
    let rates = notice.exchange_rates.iter().take(MAX_RATES);
    rates.flat_map(move |&rate| {
        units
            .into_iter()
            .filter_map(move |amount| Some((amount?.checked_mul(rate.value)?, rate)))
    })
}

fn fits(printed: Rand, truth: Decimal) -> bool {
    judge(printed.to_decimal(), truth, MIN_DECIMALS) != Verdict::Wrong
}

/// Reports a rand equivalent that no stated rate gives.
fn check_conversion(
    notice: &Statements,
    stated: &[&Declaration],
    gross: Rand,
    findings: &mut Findings<'_>,
) -> bool {
    let is_foreign = |it: &&&Declaration| matches!(it.amount, Declared::Foreign(Some(_)));
    let in_rand = stated.iter().find(|it| it.amount.may_be(gross));
    let Some((foreign, rand)) = stated.iter().find(is_foreign).zip(in_rand) else {
        return false;
    };
    let distance =
        |(value, _): &(Decimal, Stated<Decimal>)| value.saturating_sub(gross.to_decimal()).abs();
    let nearest = converted(notice, foreign).min_by_key(distance);
    let Some((value, rate)) = nearest.filter(|_| !gives(notice, foreign, gross)) else {
        return false;
    };
    let (printed, amount) = (findings.quote(rand.span), findings.quote(foreign.span));
    let expected = Rand::new(value);
    let message = format!(
        "the rand equivalent is printed as {printed}, but {amount} at {} gives R{expected}",
        rate.value
    );
    findings
        .add(Rule::WrongResult, rand.span, message)
        .found(gross)
        .expected(expected)
        .related([
            (foreign.span, "the amount as declared".to_owned()),
            (rate.span, "the exchange rate".to_owned()),
        ])
        .consequence("The amount is in dispute. Confirm it against the issuer's announcement.");
    true
}

/// Reports a net amount, or a tax, that no stated rate gives.
fn check_tax(
    notice: &Statements,
    declared: &Declaration,
    all: Dividends,
    gross: Rand,
    findings: &mut Findings<'_>,
) -> bool {
    let (name, printed) = match declared.amount {
        Declared::Net(Some(printed)) => ("net amount", printed),
        Declared::Tax(printed) => ("tax", printed),
        _ => return false,
    };
    let at = |gross: Decimal, rate: &Stated<Decimal>| match declared.amount {
        Declared::Net(_) => gross.checked_mul(Decimal::ONE - rate.value),
        _ => gross.checked_mul(rate.value),
    };
    // A net amount that names no dividend may be the other one's, or that of both.
    let (special, cash) = (all.special.to_decimal(), all.cash.to_decimal());
    let is_right = |rate| {
        [special, cash, special.saturating_add(cash)]
            .into_iter()
            .filter_map(|gross| at(gross, rate))
            .any(|value| fits(printed, value))
    };
    let rates = &notice.tax_rates[..notice.tax_rates.len().min(MAX_RATES)];
    let Some(rate) = rates.first().filter(|_| !rates.iter().any(is_right)) else {
        return false;
    };
    let Some(expected) = at(gross.to_decimal(), rate).map(Rand::new) else {
        return false;
    };
    let (quoted, percent) = (findings.quote(declared.span), findings.quote(rate.span));
    findings
        .add(Rule::WrongResult, declared.span, format!("the {name} is printed as {quoted}, but R{gross} at a tax of {percent}% gives R{expected}"))
        .found(printed)
        .expected(expected)
        .related([(rate.span, "the rate of tax".to_owned())])
        .consequence("The adjustment uses the gross amount. Confirm that against the issuer's announcement.");
    true
}
