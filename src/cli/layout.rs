//! The options that say how a book is laid out.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::desk::book::{Allocation, ColumnChoice, Layout};

#[derive(clap::Args)]
pub(super) struct LayoutArgs {
    /// Which column of the book has a role: account, member, contract, quantity, long, short, side, strike, call_put,
    /// type or date. With no heading, none has it
    #[arg(long = "column", value_name = "ROLE=HEADING")]
    columns: Vec<ColumnChoice>,
    /// A sheet of the workbook to read [default: every visible sheet of positions]
    #[arg(long = "sheet", value_name = "NAME")]
    sheets: Vec<String>,
}

/// Parses `--allocation`.
pub(super) fn allocations() -> impl TypedValueParser<Value = Allocation> {
    let pooled = "Round each pool's total, and give the extra contracts to the highest fractions";
    let ways = [
        PossibleValue::new(Allocation::Pooled.name()).help(pooled),
        PossibleValue::new(Allocation::Each.name()).help("Round each position on its own"),
    ];
    PossibleValuesParser::new(ways).try_map(|name| name.parse::<Allocation>())
}

impl LayoutArgs {
    pub fn layout(&self) -> Layout {
        Layout {
            columns: self.columns.clone(),
            sheets: self.sheets.clone(),
        }
    }
}
