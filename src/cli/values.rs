//! Defaults and parsers for the values of options.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Where records are kept unless `--store` says otherwise.
pub(super) const DEFAULT_STORE: &str = "events";

pub(super) fn iso_date(text: &str) -> Result<chrono::NaiveDate, &'static str> {
    crate::calendar::iso_date(text).ok_or("expected a date such as 2021-05-12")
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
