//! A table with a column for each share, or for each strike, holds several examples side by side.

use std::ops::Range;

use crate::documents::parse::expression::Equation;

/// Puts the equations of such a table in the order of its columns. `rows` are the equations of each row.
pub(super) fn read_downwards(equations: &mut [Equation], rows: &[Range<usize>]) {
    let is_one_term = |row: &&Range<usize>| {
        let row = &equations[row.start..row.end];
        row.len() > 1 && row.iter().all(|equation| equation.term == row[0].term)
    };
    let rows: Vec<Range<usize>> = rows.iter().filter(is_one_term).cloned().collect();
    for table in
        rows.chunk_by(|above, below| above.end == below.start && above.len() == below.len())
    {
        let (first, last) = (&table[0], &table[table.len() - 1]);
        let cells = &mut equations[first.start..last.end];
        let ends: Vec<usize> = cells.iter().map(|cell| cell.span.end).collect();
        cells.sort_by_key(|cell| ends.partition_point(|&end| end < cell.span.end) % first.len());
    }
}
