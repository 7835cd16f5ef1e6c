//! Dates with a time of day, as they fall in Johannesburg.

use std::sync::LazyLock;

use chrono::{DateTime, NaiveDate, NaiveTime, TimeDelta};
use regex::Regex;

use crate::desk::book::words::is_one_of;
use crate::text::values::dates::{self, DateOrder, in_cell};

/// South Africa keeps no summer time.
const JOHANNESBURG: TimeDelta = TimeDelta::hours(2);
/// The closing auction starts at ten to five, so no earlier price is the close.
const AUCTION: NaiveTime = NaiveTime::from_hms_opt(16, 50, 0).expect("a time of day");

/// The hour, minute, second, half of the day, zone, and the sign, hours and minutes of its offset.
static TIME: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?i-u)(?:^|[T ])(\d\d?):?(\d\d)(?::?(\d\d)[.\d]*)? *([ap]m)? *([a-z]+)? *(?:([+-])(\d\d?):?(\d\d)?)?$";
    Regex::new(pattern).expect("a pattern")
});

pub(super) struct Stamp {
    /// Absent for a time alone.
    pub day: Option<NaiveDate>,
    /// Its time is before the market closes.
    pub is_early: bool,
}

/// Absent if it has no date or time, or a zone that is not known. A date with no year is the one nearest to
/// `near`, and `is_utc` is for a time that names no zone itself.
pub(super) fn read(cell: &str, order: DateOrder, near: NaiveDate, is_utc: bool) -> Option<Stamp> {
    let day_in = |text| in_cell(text, order).or_else(|| dates::at(text)?.0.day_near(Some(near)));
    let (day, time, offset) = if let Some(moment) = since_1970(cell) {
        (Some(moment.date()), moment.time(), Some(TimeDelta::zero()))
    } else if let Some(parts) = TIME.captures(cell).filter(|it| it[0].contains([':', 'T'])) {
        let text = |index| parts.get(index).map_or("", |it| it.as_str());
        let number = |index| text(index).parse::<u32>().unwrap_or(0);
        let hour = match text(4) {
            "" => number(1),
            half => {
                number(1) % 12
                    + if half.eq_ignore_ascii_case("pm") {
                        12
                    } else {
                        0
                    }
            }
        };
        let given = TimeDelta::minutes((60 * number(7) + number(8)).into());
        let offset = match (text(5), text(6)) {
            (_, "+") => Some(given),
            (_, "-") => Some(-given),
            ("", _) => is_utc.then(TimeDelta::zero),
            (zone, _) if is_one_of(zone, "z utc gmt") => Some(TimeDelta::zero()),
            (zone, _) if is_one_of(zone, "sast cat") => Some(JOHANNESBURG),
            _ => return None,
        };
        let date = cell[..parts.get(0)?.start()].trim();
        let day = if date.is_empty() {
            None
        } else {
            Some(day_in(date)?)
        };
        (
            day,
            NaiveTime::from_hms_opt(hour, number(2), number(3))?,
            offset,
        )
    } else {
        (Some(day_in(cell)?), NaiveTime::MIN, None)
    };
    // A time with no zone may be in UTC, so it is early only if it would be early there too.
    let (here, seconds_over) =
        time.overflowing_add_signed(JOHANNESBURG - offset.unwrap_or_default());
    // Midnight, in either zone, is how a date alone is written.
    let is_date = time == NaiveTime::MIN || (offset.is_some() && here == NaiveTime::MIN);
    let days_over = TimeDelta::seconds(if offset.is_some() && time != NaiveTime::MIN {
        seconds_over
    } else {
        0
    });
    Some(Stamp {
        day: day.and_then(|it| it.checked_add_signed(days_over)),
        is_early: !is_date && here < AUCTION && (offset.is_some() || seconds_over == 0),
    })
}

/// Seconds or milliseconds, as programs count them.
fn since_1970(cell: &str) -> Option<chrono::NaiveDateTime> {
    let count: i64 = cell.parse().ok()?;
    let moment = match cell.len() {
        10 => DateTime::from_timestamp(count, 0),
        13 => DateTime::from_timestamp_millis(count),
        _ => None,
    };
    moment.map(|it| it.naive_utc())
}
