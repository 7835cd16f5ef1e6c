//! The JSE's trading days and standard expiries.

use std::collections::BTreeMap;
use std::iter::successors;

use chrono::{Datelike, Days, NaiveDate, Weekday};

/// Month, day and name. One that falls on a Sunday is kept on the Monday.
const FIXED_HOLIDAYS: [(u32, u32, &str); 10] = [
    (1, 1, "New Year's Day"),
    (3, 21, "Human Rights Day"),
    (4, 27, "Freedom Day"),
    (5, 1, "Workers' Day"),
    (6, 16, "Youth Day"),
    (8, 9, "National Women's Day"),
    (9, 24, "Heritage Day"),
    (12, 16, "Day of Reconciliation"),
    (12, 25, "Christmas Day"),
    (12, 26, "Day of Goodwill"),
];

/// The JSE trading calendar: public holidays by rule for any year, and one-off closures from a list.
///
/// ```
/// # use jse_notices::Calendar;
/// let mut calendar = Calendar::new();
/// let day = "2031-05-14".parse()?;
/// assert!(calendar.is_trading_day(day));
///
/// calendar.add_closures("2031-05-14,Elections")?;
/// assert!(!calendar.is_trading_day(day));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Calendar {
    one_off: BTreeMap<NaiveDate, String>,
}

impl Default for Calendar {
    fn default() -> Self {
        Self::new()
    }
}

impl Calendar {
    /// The calendar with the closures known at this release.
    pub fn new() -> Self {
        let rows = include_str!("closures.csv").lines();
        let closures = rows.filter_map(|row| {
            let (day, name) = row.split_once(',')?;
            Some((day.parse().ok()?, name.to_owned()))
        });
        Self {
            one_off: closures.collect(),
        }
    }

    /// Closes the exchange on these days, each with its reason.
    pub(crate) fn close_on(&mut self, days: BTreeMap<NaiveDate, String>) {
        self.one_off.extend(days);
    }

    /// Whether the exchange is open on `day`.
    pub fn is_trading_day(&self, day: NaiveDate) -> bool {
        self.closure(day).is_none()
    }

    /// The first trading day after `day`.
    pub fn next_trading_day(&self, day: NaiveDate) -> Option<NaiveDate> {
        successors(day.succ_opt(), NaiveDate::succ_opt).find(|&day| self.is_trading_day(day))
    }

    /// The last trading day before `day`.
    pub fn previous_trading_day(&self, day: NaiveDate) -> Option<NaiveDate> {
        successors(day.pred_opt(), NaiveDate::pred_opt).find(|&day| self.is_trading_day(day))
    }

    /// Whether `ldt` is a trading day, and `ex_date` the next.
    pub(crate) fn fits(&self, ldt: NaiveDate, ex_date: NaiveDate) -> bool {
        self.is_trading_day(ldt) && self.next_trading_day(ldt) == Some(ex_date)
    }

    /// Why `ldt` and `ex_date` do not [fit](Self::fits), if they do not.
    pub(crate) fn misfit(&self, ldt: NaiveDate, ex_date: NaiveDate) -> Option<String> {
        let closed = |name: &str, day| {
            let why = self.closure(day)?;
            Some(format!(
                "the {name} is {day}, when the exchange is closed: {why}"
            ))
        };
        let gap =
            || format!("the ex-date {ex_date} is not the next trading day after the LDT {ldt}");
        (closed("LDT", ldt).or_else(|| closed("ex-date", ex_date)))
            .or_else(|| (!self.fits(ldt, ex_date)).then(gap))
    }

    /// Why the exchange is closed on `day`, if it is.
    pub(crate) fn closure(&self, day: NaiveDate) -> Option<&str> {
        match day.weekday() {
            Weekday::Sat => Some("a Saturday"),
            Weekday::Sun => Some("a Sunday"),
            _ => public_holiday(day).or_else(|| self.one_off.get(&day).map(String::as_str)),
        }
    }

    /// The single-stock expiry in the quarter of `day`: the third Thursday of its last month, or the trading day before.
    pub(crate) fn quarterly_expiry(&self, day: NaiveDate) -> Option<NaiveDate> {
        let thursday =
            NaiveDate::from_weekday_of_month_opt(day.year(), day.quarter() * 3, Weekday::Thu, 3);
        successors(thursday, NaiveDate::pred_opt).find(|&day| self.is_trading_day(day))
    }
}

fn public_holiday(day: NaiveDate) -> Option<&'static str> {
    let fixed = |day: NaiveDate| {
        FIXED_HOLIDAYS
            .iter()
            .find(|holiday| (holiday.0, holiday.1) == (day.month(), day.day()))
            .map(|found| found.2)
    };
    let is_easter =
        |day: Option<NaiveDate>| day.is_some_and(|day| easter_sunday(day.year()) == Some(day));
    fixed(day).or_else(|| match day.weekday() {
        Weekday::Fri if is_easter(day.checked_add_days(Days::new(2))) => Some("Good Friday"),
        Weekday::Mon if is_easter(day.pred_opt()) => Some("Family Day"),
        Weekday::Mon => day.pred_opt().and_then(fixed),
        _ => None,
    })
}

/// The Gregorian computus: the Sunday after the first ecclesiastical full moon from 21 March.
fn easter_sunday(year: i32) -> Option<NaiveDate> {
    let (metonic_year, century) = (year.rem_euclid(19), year.div_euclid(100));
    let lunar_shift = 15 + century - century / 4 - (8 * century + 13) / 25;
    let days_to_moon = (19 * metonic_year + lunar_shift).rem_euclid(30);
    let held_back = days_to_moon == 29 || (days_to_moon == 28 && metonic_year > 10);
    let full_moon = NaiveDate::from_ymd_opt(year, 3, 21)?.checked_add_days(Days::new(
        (days_to_moon - i32::from(held_back)).try_into().ok()?,
    ))?;
    full_moon.checked_add_days(Days::new(
        (7 - full_moon.weekday().num_days_from_sunday()).into(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn day(text: &str) -> NaiveDate {
        text.parse().unwrap()
    }

    #[test]
    fn easter_in_ordinary_and_exceptional_years() {
        for sunday in [
            "1954-04-18",
            "1981-04-19",
            "2008-03-23",
            "2019-04-21",
            "2038-04-25",
            "2049-04-18",
            "2285-03-22",
        ] {
            assert_eq!(easter_sunday(day(sunday).year()), Some(day(sunday)));
        }
    }

    #[test]
    fn a_sunday_holiday_moves_to_monday_and_a_saturday_one_does_not() {
        let calendar = Calendar::new();
        assert_eq!(calendar.closure(day("2019-06-17")), Some("Youth Day"));
        assert_eq!(calendar.closure(day("2020-03-20")), None);
        assert_eq!(calendar.closure(day("2020-03-23")), None);
    }

    #[test]
    fn the_next_trading_day_skips_easter_and_elections() {
        let calendar = Calendar::new();
        assert_eq!(
            calendar.next_trading_day(day("2019-04-18")),
            Some(day("2019-04-23"))
        );
        assert_eq!(
            calendar.next_trading_day(day("2024-05-28")),
            Some(day("2024-05-30"))
        );
    }

    #[test]
    fn an_expiry_on_a_holiday_moves_back() {
        let calendar = Calendar::new();
        assert_eq!(
            calendar.quarterly_expiry(day("2021-12-01")),
            Some(day("2021-12-15"))
        );
        assert_eq!(
            calendar.quarterly_expiry(day("2020-04-30")),
            Some(day("2020-06-18"))
        );
    }
}
