//! Settles the new code and the close-out price, and gives an action its terms only if they are the whole of it.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::findings::Findings;
use super::ratio;
use crate::documents::parse::{Expr, Operator, Statements};
use crate::domain::model::{Action, ActionKind, Rand, Rule, Span, Stated};

/// Adds the terms to the `action`. Fails, with the reason, where an action that has such terms is left without them.
pub(super) fn settle(
    notice: &Statements,
    action: &mut Action,
    findings: &mut Findings<'_>,
) -> Result<(), &'static str> {
    use ActionKind::{Delisting, Merger, NameChange};

    let terms = &notice.action_terms;
    let kinds = || action.combined_with.iter().copied().chain([action.kind]);
    // The old shares are delisted in the course of any of these.
    let main: Vec<ActionKind> = kinds()
        .filter(|kind| !matches!(kind, NameChange | Delisting))
        .collect();
    match main[..] {
        [kind] if kind.has_ratio() => {
            let ratio = ratio::settle(terms, kind, findings)?;
            action.new_underlying = new_code(notice, findings)?;
            action.ratio = Some(ratio);
        }
        [] if action.kind == NameChange && !terms.ratios.is_empty() => {
            return Err("it also gives a ratio of shares");
        }
        [] if action.kind == NameChange => action.new_underlying = new_code(notice, findings)?,
        [] | [Merger] => action.close_out_price = close_out_price(notice, findings)?,
        _ if main.iter().any(|kind| kind.has_ratio()) => {
            return Err("a ratio alone would leave out part of it");
        }
        _ => {}
    }
    Ok(())
}

/// The code that is stated most often.
fn new_code(
    notice: &Statements,
    findings: &mut Findings<'_>,
) -> Result<Option<String>, &'static str> {
    let codes = &notice.action_terms.new_codes;
    let mut tally: BTreeMap<&str, usize> = BTreeMap::new();
    for code in codes {
        *tally.entry(&code.value).or_default() += 1;
    }
    let votes = |code: &Stated<String>| tally[code.value.as_str()];
    let Some(leader) = codes.iter().rev().max_by_key(|code| votes(code)) else {
        return Ok(None);
    };
    let mut others = codes.iter().filter(|code| code.value != leader.value);
    for other in others.clone() {
        let message = format!(
            "the new code is {} here, but {} elsewhere",
            other.value, leader.value
        );
        findings
            .add(Rule::UnderlyingMismatch, other.span, message)
            .found(&other.value)
            .expected(&leader.value)
            .related([(leader.span, format!("{} here", leader.value))])
            .consequence("Ask the exchange for the new code before moving any position.");
    }
    if others.any(|other| votes(other) == votes(leader)) {
        return Err("it gives two new codes");
    }
    Ok(Some(leader.value.clone()))
}

fn close_out_price(
    notice: &Statements,
    findings: &mut Findings<'_>,
) -> Result<Option<Rand>, &'static str> {
    let terms = &notice.action_terms;
    let offers = &terms.offer_prices[..];
    let Some(price) = terms.close_out_prices.first() else {
        let Some(offer) = offers.first().filter(|_| terms.closes_at_offer) else {
            return Ok(None);
        };
        if !terms.ratios.is_empty() || offers.iter().any(|other| other.value != offer.value) {
            return Err("the offer has more than one price");
        }
        check_workings(notice, offer, findings);
        return Ok(Some(offer.value));
    };
    let is_apart_from_offer =
        !terms.may_add_to_offer && offers.iter().all(|offer| offer.value != price.value);
    let mut rivals = terms
        .close_out_prices
        .iter()
        .chain(offers.first().filter(|_| is_apart_from_offer));
    if let Some(other) = rivals.find(|other| other.value != price.value) {
        let message = format!(
            "the price is R{} here, but contracts are closed out at R{}",
            other.value, price.value
        );
        report_price(other.span, other.value, message, price, findings);
        return Err("it gives two prices");
    }
    check_workings(notice, price, findings);
    Ok(Some(price.value))
}

/// An example's gain is the close-out price less another price, or the other way round.
fn check_workings(notice: &Statements, price: &Stated<Rand>, findings: &mut Findings<'_>) {
    let sides = notice.equations.iter().flat_map(|equation| &equation.sides);
    for side in sides {
        let mut first = &side.expr;
        while let Expr::Binary(left, Operator::Times, _) = first {
            first = left;
        }
        let Expr::Binary(left, Operator::Minus, right) = first else {
            continue;
        };
        let wanted = price.value.to_decimal();
        let is_another_price = |operand: &Expr| {
            operand.figure().is_some_and(|it| {
                it.value != wanted && (it.value - wanted).abs() < wanted / Decimal::TWO
            })
        };
        if let Some(figure) = left
            .figure()
            .filter(|_| is_another_price(left) && is_another_price(right))
        {
            let message = format!(
                "neither price in {} is the close-out price of R{}",
                findings.quote(side.span),
                price.value
            );
            report_price(side.span, Rand::new(figure.value), message, price, findings);
        }
    }
}

fn report_price(
    span: Span,
    found: Rand,
    message: String,
    price: &Stated<Rand>,
    findings: &mut Findings<'_>,
) {
    findings
        .add(Rule::OperandMismatch, span, message)
        .found(found)
        .expected(price.value)
        .related([(price.span, "the close-out price".to_owned())])
        .consequence(
            "Confirm the price against the issuer's announcement before closing any position.",
        );
}

/// The terms in a sentence: "a holding of 100 becomes 105".
pub(super) fn in_words(action: &Action) -> Vec<String> {
    let ratio = action
        .ratio
        .map(|ratio| format!("a holding of {} becomes {}", ratio.old, ratio.new));
    let code = action
        .new_underlying
        .as_ref()
        .map(|code| format!("the new code is {code}"));
    let price = action
        .close_out_price
        .map(|price| format!("contracts are closed out at R{price}"));
    [ratio, code, price].into_iter().flatten().collect()
}
