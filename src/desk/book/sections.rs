//! Titles over some of the rows, such as `Shorts` or `Puts`, that say what no column does.

use super::entry::BookEntry;
use super::error::{BookError, quoted};
use super::positions::Book;
use super::sheets::Row;
use super::table::Table;
use super::words::{CellTerms, Direction, is_one_of, words};

/// The rows from one title that names a side to the next.
#[derive(Default)]
struct SideSection<'a> {
    /// Absent unless it names the shorts.
    title: Option<String>,
    first_unsigned: Option<Row<'a>>,
    has_signs: bool,
}

impl Book {
    /// Refuses unsigned quantities under a title for shorts. The adjusted book has no titles to carry their side.
    pub(super) fn check_sections(&self) -> Result<(), BookError> {
        let (mut error, mut entries) = (BookError::default(), &self.entries[..]);
        for table in &self.tables {
            let (own, rest) = entries.split_at(table.rows().len());
            entries = rest;
            if table.columns.side.or(table.columns.short).is_none() {
                let sections = self.sections(table, own).into_iter();
                error.extend(sections.filter_map(|it| it.problem(table)));
            }
        }
        error.into_result()
    }

    fn sections<'a>(&self, table: &'a Table, entries: &[BookEntry]) -> Vec<SideSection<'a>> {
        let first = table.titles().iter().find_map(|it| SideSection::under(it));
        let (mut sections, mut current) = (Vec::new(), first.unwrap_or_default());
        for (row, entry) in table.rows().zip(entries) {
            if let Some(position) = entry.position() {
                current.has_signs |= position.quantity < 0;
                if position.quantity > 0 && self.instruments[position.instrument].is_wanted {
                    current.first_unsigned.get_or_insert(row);
                }
            } else if let Some(next) = row.lone_cell().and_then(SideSection::under) {
                sections.push(std::mem::replace(&mut current, next));
            }
        }
        sections.push(current);
        sections
    }
}

impl SideSection<'_> {
    /// Absent if the title names no side.
    fn under(title: &str) -> Option<Self> {
        let sides: Vec<Direction> = sides(title).collect();
        (!sides.is_empty()).then(|| Self {
            title: (!sides.contains(&Direction::Long)).then(|| title.to_owned()),
            ..Self::default()
        })
    }

    fn problem(self, table: &Table) -> Option<String> {
        let row = self.first_unsigned.filter(|_| !self.has_signs)?;
        let problem = format!(
            "the quantities under {} have no sign, and would count as long; \
             put a minus before each short one, or add a side column",
            quoted(&self.title?)
        );
        Some(table.header.fault(row, table.columns.quantity, &problem))
    }
}

/// Words such as "written" name a side only if the whole title is understood, and "short term" never does.
fn sides(title: &str) -> impl Iterator<Item = Direction> {
    let is_understood = title.len() > 1 && CellTerms::of(title).side.is_some();
    let following = words(title).skip(1).chain([""]);
    words(title)
        .zip(following)
        .filter(move |&(word, _)| is_understood || is_one_of(word, "long longs short shorts"))
        .filter(|&(_, next)| !is_one_of(next, "term dated name code form"))
        .filter_map(|(word, _)| CellTerms::of(word).side)
}

impl Table {
    /// A warning on the first such title, which may be the sheet's name.
    pub(super) fn section_warning(&self) -> Option<String> {
        let columns = &self.columns;
        let says_more = |title: &&str| {
            let (terms, first) = (
                CellTerms::of(title),
                words(title).next().unwrap_or_default(),
            );
            (terms.side.is_some() && columns.side.is_none())
                || (terms.right.is_some() && columns.right.is_none())
                || (is_one_of(first, "member tm broker") && columns.member.is_none())
        };
        let lone_cells = self.rows().filter_map(Row::lone_cell);
        let titles = self.sheet.name.as_deref().into_iter().chain(lone_cells);
        let title = quoted(titles.filter(|title| title.len() > 1).find(says_more)?);
        Some(format!(
            "{title} heads some of the rows, and does not count in pooling them; put it in a column"
        ))
    }
}
