//! Holds a person's ratio or factors against what the notice states, and takes the notice's own for `--as-stated`.

use rust_decimal::Decimal;

use crate::desk::register::NoticeEntry;
use crate::desk::waivers::Waivers;
use crate::domain::engine::{Factor, Factors};
use crate::domain::model::{Event, Severity};
use crate::domain::share_terms::ShareTerms;

/// A factor with fewer decimals is exact, or wrong.
const MIN_DECIMALS: u32 = 4;

/// The events that these terms are for.
fn events_for<'a>(terms: &ShareTerms, entry: &NoticeEntry<'a>) -> Vec<&'a Event> {
    let events = &entry.record.events;
    let is_named = |event: &&Event| {
        (terms.underlying.as_ref()).is_none_or(|code| *code == event.underlying.code)
    };
    events
        .iter()
        .filter(|event| events.len() == 1 || is_named(event))
        .collect()
}

/// Adds to `terms` the ratio, new code or close-out price that was read.
pub(super) fn take_stated(
    terms: &mut ShareTerms,
    entry: &NoticeEntry<'_>,
    waivers: &Waivers,
) -> Result<(), String> {
    if let Some(error) = waivers
        .open(entry.record)
        .find(|it| it.severity == Severity::Error)
    {
        return Err(format!(
            "it has an open error ({} {}: {}); waive that, or give the right terms",
            error.rule, error.id, error.message
        ));
    }
    let stated = |event: &Event| {
        let action = &event.action;
        (
            action.ratio,
            action.new_underlying.clone(),
            action.close_out_price,
        )
    };
    let events = events_for(terms, entry);
    let first = events
        .first()
        .map(|event| stated(event))
        .unwrap_or_default();
    if events.len() > 1 && (first.1.is_some() || events.iter().any(|event| stated(event) != first))
    {
        return Err("its shares have different terms; say which with --underlying".to_owned());
    }
    if first == (None, None, None) {
        return Err(
            "no ratio, new code or close-out price was read in it; give its terms".to_owned(),
        );
    }
    (terms.ratio, terms.new_underlying, terms.close_out_price) = first;
    // Such a notice often gives only one of its two days.
    if let Some(event) = events
        .first()
        .filter(|it| it.ldt.is_none() != it.ex_date.is_none())
        && terms.ldt.or(terms.ex_date).is_none()
    {
        (terms.ldt, terms.ex_date) = (event.ldt, event.ex_date);
    }
    Ok(())
}

/// Typed factors must be each other's inverse, and those of any ratio that was read.
pub(super) fn check_factors(terms: &ShareTerms, entry: &NoticeEntry<'_>) -> Result<(), String> {
    let (Some(positions), Some(strikes)) = (terms.position_factor, terms.strike_factor) else {
        return match terms.position_factor.or(terms.strike_factor) {
            Some(_) => Err("give both factors, or neither".to_owned()),
            None => Ok(()),
        };
    };
    let inverse = |factor: Factor| Decimal::ONE / factor.to_decimal();
    if !stands_for(strikes, inverse(positions)) && !stands_for(positions, inverse(strikes)) {
        return Err(format!(
            "the position factor {positions} and the strike factor {strikes} are not each other's inverse, so an \
             option's value would not be kept; is one upside down?"
        ));
    }
    for ratio in events_for(terms, entry)
        .iter()
        .filter_map(|event| event.action.ratio)
    {
        let Some(read) = Factors::of_ratio(ratio).filter(|_| !terms.adjusts_nothing()) else {
            continue;
        };
        if !stands_for(positions, read.positions.to_decimal()) {
            return Err(format!(
                "the factors {positions} and {strikes} contradict the ratio {ratio} that was read, which gives {} and \
                 {}; if that is not the ratio, give the right one with --ratio",
                read.positions, read.strikes
            ));
        }
    }
    Ok(())
}

/// A warning if the person's ratio is not the one that was read.
pub(super) fn other_ratio(terms: &ShareTerms, entry: &NoticeEntry<'_>) -> Option<String> {
    let given = terms.ratio?;
    let events = events_for(terms, entry);
    let read = events
        .iter()
        .filter_map(|it| it.action.ratio)
        .find(|&read| read != given)?;
    Some(format!(
        "the ratio is now {given}, and the notice has {read}; the shares held before come first"
    ))
}

/// Whether the factor is `value`, as far as its own decimals go.
fn stands_for(factor: Factor, value: Decimal) -> bool {
    let typed = factor.to_decimal();
    let decimals = if typed.scale() < MIN_DECIMALS {
        20
    } else {
        typed.scale().min(20)
    };
    (typed - value).abs() < Decimal::new(2, decimals)
}
