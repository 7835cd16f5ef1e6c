//! Defaults and parsers for the values of options.

use std::time::SystemTime;

use chrono::{DateTime, FixedOffset, NaiveDate, SubsecRound, Utc};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::text::values::dates;

/// South Africa keeps no summer time.
const JOHANNESBURG: FixedOffset = FixedOffset::east_opt(2 * 3600).expect("two hours is an offset");

/// Where records are kept unless `--store` says otherwise.
pub(super) const DEFAULT_STORE: &str = "events";

/// An ISO date, or `today` at the exchange.
pub(super) fn date(text: &str) -> Result<NaiveDate, &'static str> {
    if text.eq_ignore_ascii_case("today") {
        return Ok(now().date_naive());
    }
    dates::iso(text).ok_or("expected a date such as 2021-05-12, or today")
}

/// The time in Johannesburg, to the second.
pub(super) fn now() -> DateTime<FixedOffset> {
    let now = DateTime::<Utc>::from(SystemTime::now()).trunc_subsecs(0);
    now.with_timezone(&JOHANNESBURG)
}

/// Whoever is logged in, for the record of a run.
pub(super) fn user() -> String {
    let from_system = || {
        let output = std::process::Command::new("whoami").output().ok()?;
        Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
    };
    (["USER", "LOGNAME", "USERNAME"].into_iter())
        .find_map(|name| std::env::var(name).ok().filter(|user| !user.is_empty()))
        .or_else(from_system)
        .filter(|user| !user.is_empty())
        .unwrap_or_else(|| "an unknown user".to_owned())
}

/// An option's value as it is typed.
pub(super) fn name_of(value: &impl clap::ValueEnum) -> String {
    let name = value
        .to_possible_value()
        .map(|value| value.get_name().to_owned());
    name.unwrap_or_default()
}

/// Parses one of a model enum's names, and offers them in help and completions.
pub(super) fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(move |text| {
        all.iter()
            .copied()
            .find(|&value| name(value) == text)
            .ok_or("unknown name")
    })
}
