//! What can be wrong with a book, and where.

#[derive(Debug, thiserror::Error)]
pub(crate) enum BookError {
    #[error("row {row}, column {column} ({heading}): {problem}")]
    Cell {
        row: u32,
        column: usize,
        heading: String,
        problem: String,
    },
    #[error("row {row}: {problem}")]
    Row { row: u32, problem: String },
    #[error("{0}")]
    File(String),
}
