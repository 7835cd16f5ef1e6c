//! Titles that say "short" over quantities that do not.

use super::columns::Quantity;
use super::entry::Entry;
use super::error::{BookError, quoted};
use super::positions::Book;
use super::sheets::Row;
use super::table::Table;
use super::words::{Side, Terms, is_one_of, words};

/// The rows from one title that names a side to the next.
#[derive(Default)]
struct Section<'a> {
    /// Absent unless it names the shorts.
    title: Option<String>,
    first_unsigned: Option<Row<'a>>,
    has_signs: bool,
}

impl Book {
    /// Refuses unsigned quantities under such a title. The adjusted book has no titles to carry their side.
    pub(super) fn check_sections(&self) -> Result<(), BookError> {
        let (mut error, mut entries) = (BookError::default(), &self.entries[..]);
        for table in &self.tables {
            let (own, rest) = entries.split_at(table.rows().len());
            entries = rest;
            if table.columns.side.is_some() || !matches!(table.columns.quantity, Quantity::Net(_)) {
                continue;
            }
            for section in self.sections(table, own) {
                if let (Some(title), Some(row), false) =
                    (section.title, section.first_unsigned, section.has_signs)
                {
                    let problem = format!(
                        "the quantities under {} have no sign, and would count as long; \
                         put a minus before each short one, or add a side column",
                        quoted(&title)
                    );
                    error.add(
                        table
                            .header
                            .fault(row, table.columns.quantity.first(), &problem),
                    );
                }
            }
        }
        error.into_result()
    }

    fn sections<'a>(&self, table: &'a Table, entries: &[Entry]) -> Vec<Section<'a>> {
        let mut current = (table.titles().iter())
            .find_map(|title| Section::under(title))
            .unwrap_or_default();
        let mut sections = Vec::new();
        for (row, entry) in table.rows().zip(entries) {
            if let Some(position) = entry.position() {
                current.has_signs |= position.quantity < 0;
                if position.quantity > 0 && self.instruments[position.instrument].is_wanted {
                    current.first_unsigned.get_or_insert(row);
                }
            } else if let Some(next) = row.lone_cell().and_then(Section::under) {
                sections.push(std::mem::replace(&mut current, next));
            }
        }
        sections.push(current);
        sections
    }
}

impl Section<'_> {
    /// Absent if the title names no side.
    fn under(title: &str) -> Option<Self> {
        let sides: Vec<Side> = sides(title).collect();
        (!sides.is_empty()).then(|| Self {
            title: (!sides.contains(&Side::Long)).then(|| title.to_owned()),
            ..Self::default()
        })
    }
}

/// Words such as "written" name a side only if the whole title is understood, and "short term" never does.
fn sides(title: &str) -> impl Iterator<Item = Side> {
    let is_understood = title.len() > 1 && Terms::of(title).side.is_some();
    let following = words(title).skip(1).chain([""]);
    words(title)
        .zip(following)
        .filter(move |&(word, _)| is_understood || is_one_of(word, "long longs short shorts"))
        .filter(|&(_, next)| !is_one_of(next, "term dated name code form"))
        .filter_map(|(word, _)| Terms::of(word).side)
}
