//! Which of an announcement's dates are the JSE's last day to trade and ex-date.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use crate::documents::parse::DateRole;
use crate::documents::parse::announcement::{Announced, Citation, ShareRegister, TimetableDay};
use crate::domain::calendar::Calendar;
use crate::domain::model::{Dividend, ShareClass};

/// A day this long before the announcement belongs to an earlier dividend.
const STALE_DAYS: i64 = 14;
/// An ex-date that follows an LDT by more days belongs to something else.
const MAX_GAP_DAYS: i64 = 7;

pub(super) struct Timetable {
    pub ldt: Option<(NaiveDate, Citation)>,
    pub ex_date: Option<(NaiveDate, Citation)>,
    pub names_a_dividend: bool,
    /// The one dividend that its labels name.
    pub only_for: Option<Dividend>,
}

type Days<'a> = BTreeMap<NaiveDate, &'a TimetableDay>;

pub(super) fn settle(announced: &Announced, class: ShareClass, calendar: &Calendar) -> Timetable {
    let is_current = |day: &&TimetableDay| {
        let is_stale = |issued: NaiveDate| (issued - day.day).num_days() > STALE_DAYS;
        day.class == class && !announced.date.is_some_and(is_stale)
    };
    let days: Vec<&TimetableDay> = announced.days.iter().filter(is_current).collect();
    let (ldts, ex_dates) = (
        on_the_jse(&days, DateRole::Ldt),
        on_the_jse(&days, DateRole::ExDate),
    );
    let has_other_registers = announced.is_from_abroad
        || days
            .iter()
            .any(|day| day.register == ShareRegister::Elsewhere)
        || announced
            .payouts
            .iter()
            .any(|payout| payout.amount.foreign().is_some());

    let mut pairs = ldts.values().filter_map(|&ldt| {
        let ex_date = ex_dates.get(&calendar.next_trading_day(ldt.day)?)?;
        Some((Some(ldt), Some(*ex_date)))
    });
    let (ldt, ex_date) = match (pairs.next(), pairs.next()) {
        (Some(pair), None) => pair,
        (Some(_), Some(_)) => (None, None),
        (None, _) => unpaired(only(&ldts), only(&ex_dates), has_other_registers),
    };

    let is_chosen = |day: &&&TimetableDay| {
        [ldt, ex_date]
            .into_iter()
            .flatten()
            .any(|chosen| chosen.day == day.day)
    };
    let names: Vec<Option<Dividend>> = days
        .iter()
        .filter(is_chosen)
        .filter(|day| day.is_of_dividend)
        .map(|day| day.named)
        .collect();
    let only_for = match (
        names.contains(&Some(Dividend::Special)),
        names.contains(&Some(Dividend::Cash)),
    ) {
        (true, false) => Some(Dividend::Special),
        (false, true) => Some(Dividend::Cash),
        _ => None,
    };
    Timetable {
        ldt: ldt.map(|day| (day.day, day.citation)),
        ex_date: ex_date.map(|day| (day.day, day.citation)),
        names_a_dividend: !names.is_empty(),
        only_for,
    }
}

/// The days that are said to be the JSE's, or else those that are not said to be another register's.
fn on_the_jse<'a>(days: &[&'a TimetableDay], role: DateRole) -> Days<'a> {
    let on = |register| -> Days<'a> {
        let is_wanted = |day: &&&TimetableDay| (day.role, day.register) == (role, register);
        days.iter()
            .rev()
            .filter(is_wanted)
            .map(|&day| (day.day, day))
            .collect()
    };
    Some(on(ShareRegister::Jse))
        .filter(|days| !days.is_empty())
        .unwrap_or_else(|| on(ShareRegister::Unsaid))
}

fn only<'a>(days: &Days<'a>) -> Option<&'a TimetableDay> {
    days.values().next().copied().filter(|_| days.len() == 1)
}

/// With no calendar to bear it out, a date must say for itself that it is a dividend's, on the JSE.
fn unpaired<'a>(
    ldt: Option<&'a TimetableDay>,
    ex_date: Option<&'a TimetableDay>,
    has_other_registers: bool,
) -> (Option<&'a TimetableDay>, Option<&'a TimetableDay>) {
    // Only the JSE has a "last day to trade", but every exchange has an ex-date.
    let ex_date = ex_date.filter(|day| day.register == ShareRegister::Jse || !has_other_registers);
    let ldt = ldt.filter(|day| day.is_of_dividend);
    let gap = ldt
        .zip(ex_date)
        .map(|(ldt, ex_date)| (ex_date.day - ldt.day).num_days());
    if gap.is_some_and(|gap| !(1..=MAX_GAP_DAYS).contains(&gap)) {
        (None, None)
    } else {
        (ldt, ex_date)
    }
}
