//! What became of a book, once the book itself is let go.

use super::adjust::Adjusted;
use super::positions::RowCounts;
use super::totals::Totals;

/// What an adjustment did to a book, and how the book was read.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct BookSummary {
    /// One for each event.
    pub totals: Vec<Totals>,
    /// What its rows were.
    pub rows: RowCounts,
    /// Which column was used for what.
    pub columns: Vec<String>,
    /// The rows that are no positions.
    pub passed_over: Vec<String>,
}

impl BookSummary {
    pub(crate) fn of(adjusted: Adjusted<'_>) -> Self {
        Self {
            rows: adjusted.book.row_counts(),
            columns: adjusted.book.columns_used(),
            passed_over: adjusted.book.passed_over(),
            totals: adjusted.totals,
        }
    }
}
