//! Lines of text among the rows and above them. One may say that the rows under it are no open positions.

use super::entry::BookEntry;
use super::error::quoted;
use super::mentions::has_code;
use super::positions::{Book, PositionRow};
use super::vocabulary::Topic;
use super::words::{CellTerms, has_digit, words};

impl Book {
    /// A problem for each such line. One that parts the share's rows must be understood, and any other must not
    /// speak of rows that do not stand.
    pub(super) fn doubtful_banners(&self) -> Vec<String> {
        let mut problems = Vec::new();
        let doubt = |place: &str, text: &str| {
            format!(
                "{place}: {} may mean that some rows are no open positions; delete those",
                quoted(text)
            )
        };
        let disowns = |text: &str| Topic::Void.is_in(text) || Topic::NotOpen.is_in(text);
        for table in self
            .tables
            .iter()
            .filter(|_| self.wanted().next().is_some())
        {
            let titles = table.titles().into_iter().filter(|it| disowns(it));
            problems.extend(titles.map(|it| doubt("the title", &it)));
            if table.sheet.may_be_struck {
                problems.push(format!(
                    "sheet {}: a conditional format or a part of some text is struck through, and which rows that \
                     is cannot be told; delete any that do not stand",
                    table.sheet.title()
                ));
            }
        }
        let (mut banner, mut banners, mut is_among_rows) = (None, 0, false);
        let mut unknown = Vec::new();
        for (index, ((table, row), entry)) in self.rows().enumerate() {
            let has_quantity = table.columns.quantities().any(|it| has_digit(row.cell(it)));
            if let Some(held) = self.position(index).filter(|it| it.instrument.is_wanted) {
                let heads = banner
                    .take()
                    .filter(|(_, text): &(_, String)| !is_understood(text, held));
                unknown.extend(
                    heads.map(|(place, text): (String, _)| (doubt(&place, &text), is_among_rows)),
                );
            } else if matches!(entry, BookEntry::Passed(..))
                && !has_quantity
                && !table.is_header_again(row)
            {
                let text = Vec::from_iter(row.filled().map(|it| it.1)).join(" ");
                problems.extend(disowns(&text).then(|| doubt(&row.place(), &text)));
                banner = (!disowns(&text)).then(|| (row.place(), text));
                banners += 1;
            }
            is_among_rows |= entry.position().is_some();
        }
        // A single line over all the rows is only a title.
        let parting = unknown.into_iter().filter(|it| it.1 || banners > 1);
        problems.extend(parting.map(|it| it.0));
        problems
    }
}

/// Whether the line only says whose rows follow, or in what. `first` is the first of them on an event's share.
fn is_understood(text: &str, first: PositionRow<'_>) -> bool {
    use Topic::{Account, Descriptive, Home, Live, Member, Nobody, Plain, Usual};
    let is_label = text.split_once(':').is_some_and(|(label, _)| {
        [Account, Member, Descriptive]
            .iter()
            .any(|it| it.is_in(label))
            && !Topic::Remark.is_in(label)
    });
    let is_known = |word| {
        has_digit(word)
            || CellTerms::of(word) != CellTerms::default()
            || [Account, Member, Home, Live, Nobody, Plain, Usual]
                .iter()
                .any(|it| it.has(word))
            || has_code(word, first.instrument.share())
            || first
                .row
                .cells()
                .any(|cell| words(cell).any(|it| it.eq_ignore_ascii_case(word)))
    };
    is_label || words(text).all(is_known)
}
