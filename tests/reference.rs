//! Against reference data that is not ours to ship. `JSE_NOTICES_REFERENCE` names its folder.

use std::collections::BTreeSet;
use std::path::PathBuf;

use chrono::{Datelike, NaiveDate};
use jse_notices::{Adjustment, Calendar, Dividends, Outcome, StrikeRounding};

use crate::support::read;

fn reference(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("JSE_NOTICES_REFERENCE")
        .expect("JSE_NOTICES_REFERENCE names the reference folder");
    std::fs::read(PathBuf::from(folder).join(name)).unwrap()
}

fn rows(name: &str) -> Vec<csv::StringRecord> {
    csv::Reader::from_reader(&reference(name)[..])
        .records()
        .map(Result::unwrap)
        .collect()
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn the_calendar_closes_on_exactly_the_listed_weekdays() {
    let rows = rows("data/jse-closures.csv");
    let listed: BTreeSet<NaiveDate> = rows.iter().map(|row| row[0].parse().unwrap()).collect();
    let calendar = Calendar::new();
    let days = NaiveDate::from_ymd_opt(2005, 1, 1)
        .unwrap()
        .iter_days()
        .take_while(|day| day.year() <= 2030);
    let closed = days
        .filter(|&day| day.weekday().number_from_monday() <= 5 && !calendar.is_trading_day(day));
    assert_eq!(closed.collect::<BTreeSet<_>>(), listed);
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn the_engine_reproduces_the_eurex_adjustments() {
    let rows = rows("data/eurex-adjustments.csv");
    assert!(!rows.is_empty());
    for row in rows {
        let dividends =
            Dividends::special(row[3].parse().unwrap()).with_cash(row[2].parse().unwrap());
        let adjustment = Adjustment::new(row[1].parse().unwrap(), dividends).unwrap();
        assert_eq!(adjustment.options_factor().round_dp(8).to_string(), &row[4]);
        for (old, new) in row[5].split(' ').map(|pair| pair.split_once('>').unwrap()) {
            assert_eq!(
                adjustment
                    .new_strike(old.parse().unwrap(), StrikeRounding::Nearest)
                    .unwrap()
                    .to_string(),
                new
            );
        }
    }
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn each_unreadable_pdf_gets_its_own_message() {
    for (name, cause) in [
        ("scanned", "is a scan"),
        ("password", "password-protected"),
        ("truncated", "cut off"),
    ] {
        let bytes = reference(&format!("unreadable/{name}.pdf"));
        let record = read(bytes);
        assert_eq!(record.outcome, Outcome::Unreadable);
        assert!(record.findings[0].message.contains(cause), "{name}");
    }
}
