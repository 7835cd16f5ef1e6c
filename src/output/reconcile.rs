//! A reconciliation's breaks, as a table or as CSV.

use std::io::{self, Write};

use crate::desk::reconcile::{Break, Reconciliation};
use crate::text::csv::Csv;
use crate::text::display::{count, printable};

const HEADINGS: [&str; 10] = [
    "account",
    "member",
    "contract",
    "call_put",
    "strike",
    "their_strike",
    "ours",
    "theirs",
    "difference",
    "explained_by",
];

impl Reconciliation {
    /// Writes a row for each break.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut csv = Csv::new(out);
        csv.row(HEADINGS)?;
        self.breaks.iter().try_for_each(|one| csv.row(cells(one)))?;
        csv.finish()
    }

    /// Writes the breaks in aligned columns, and a count. Empty columns are left out.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        let rows: Vec<_> = self.breaks.iter().map(cells).collect();
        let headings = HEADINGS.map(|heading| heading.replace('_', " ").to_uppercase());
        let widths: Vec<(usize, usize)> = (0..HEADINGS.len())
            .filter_map(|column| {
                let widest = rows.iter().map(|row| row[column].chars().count()).max()?;
                (widest > 0).then(|| (column, widest.max(headings[column].len())))
            })
            .collect();
        if !rows.is_empty() {
            for row in std::iter::once(&headings).chain(&rows) {
                let pad = |&(column, width): &(usize, usize)| {
                    format!("{:width$}", printable(&row[column]))
                };
                let line = widths.iter().map(pad).collect::<Vec<_>>().join("  ");
                writeln!(out, "{}", line.trim_end())?;
            }
            writeln!(out)?;
        }
        let agreed = count(self.agreed, "position");
        let unexplained = (self.breaks.iter()).filter(|one| one.explained_by.is_empty());
        match rows.len() {
            0 => writeln!(out, "{agreed} agreed, no breaks."),
            breaks => {
                let (breaks, unexplained) = (count(breaks, "break"), unexplained.count());
                writeln!(out, "{agreed} agreed, {breaks}, {unexplained} unexplained.")
            }
        }
    }
}

fn cells(one: &Break) -> [String; HEADINGS.len()] {
    let [strike, their_strike] = [one.strike, one.their_strike]
        .map(|strike| strike.map(|strike| strike.to_string()).unwrap_or_default());
    let explanations: Vec<_> = one.explained_by.iter().map(|why| why.name()).collect();
    [
        one.account.clone(),
        one.member.clone().unwrap_or_default(),
        one.contract.clone(),
        one.call_put.clone().unwrap_or_default(),
        strike,
        their_strike,
        one.ours.to_string(),
        one.theirs.to_string(),
        one.difference.to_string(),
        explanations.join(" "),
    ]
}
