//! The options that say how a book is laid out.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::desk::book::{Allocation, ColumnChoice, Layout};

#[derive(clap::Args)]
pub(super) struct LayoutArgs {
    /// Which column of the book has a role: account, member, contract, quantity, long, short, side, strike, call_put,
    /// type or date. With no heading, none has it
    #[arg(long = "column", value_name = "ROLE=HEADING")]
    columns: Vec<ColumnChoice>,
    /// A column of the book that changes nothing, whatever it holds; may be repeated
    #[arg(long = "ignore-column", value_name = "HEADING")]
    ignore_columns: Vec<String>,
    /// A sheet of the workbook to read [default: every visible sheet of positions]
    #[arg(long = "sheet", value_name = "NAME")]
    sheets: Vec<String>,
    /// Rows that look like copies, or like totals with no label, are positions all the same
    #[arg(long)]
    rows_add_up: bool,
}

#[derive(clap::Args)]
pub(super) struct PriceLayoutArgs {
    /// Which column of the prices file has a role: share, close, date or unit. With no heading, none has it
    #[arg(long = "price-column", value_name = "ROLE=HEADING")]
    price_columns: Vec<ColumnChoice>,
    /// A column of the prices file that says nothing of the close; may be repeated
    #[arg(long = "ignore-price-column", value_name = "HEADING")]
    ignore_price_columns: Vec<String>,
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
            ignore_columns: self.ignore_columns.clone(),
            sheets: self.sheets.clone(),
            rows_add_up: self.rows_add_up,
        }
    }
}

impl PriceLayoutArgs {
    pub fn layout(&self) -> Layout {
        Layout {
            columns: self.price_columns.clone(),
            ignore_columns: self.ignore_price_columns.clone(),
            ..Layout::default()
        }
    }
}
