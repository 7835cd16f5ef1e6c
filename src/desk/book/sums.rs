//! Whether a quantity is the sum of a run of rows.

use std::ops::Range;

/// The long and the short contracts before each row, and after the last.
pub(super) struct Sums(Vec<(i128, i128)>);

impl FromIterator<i64> for Sums {
    fn from_iter<T: IntoIterator<Item = i64>>(quantities: T) -> Self {
        let (mut sums, mut long, mut short) = (vec![(0, 0)], 0, 0);
        for quantity in quantities {
            long += i128::from(quantity.max(0));
            short -= i128::from(quantity.min(0));
            sums.push((long, short));
        }
        Self(sums)
    }
}

impl Sums {
    /// The long and the short contracts of those rows, both above zero.
    pub fn sides(&self, rows: &Range<usize>) -> (i128, i128) {
        let (before, after) = (self.0[rows.start], self.0[rows.end]);
        (after.0 - before.0, after.1 - before.1)
    }

    pub fn is_net(&self, rows: &Range<usize>, quantity: i64) -> bool {
        let (long, short) = self.sides(rows);
        !rows.is_empty() && long - short == quantity.into()
    }

    pub fn is_net_or_gross(&self, rows: &Range<usize>, quantity: i64) -> bool {
        let (long, short) = self.sides(rows);
        !rows.is_empty() && [long - short, long + short].contains(&quantity.into())
    }

    /// Net, gross or either side.
    pub fn is_any(&self, rows: &Range<usize>, quantity: i64) -> bool {
        let (long, short) = self.sides(rows);
        let is_side = !rows.is_empty() && [long, short, -short].contains(&quantity.into());
        is_side || self.is_net_or_gross(rows, quantity)
    }
}
