//! What needs doing: as a table, and as JSON.

use std::io::{self, Write};

use chrono::NaiveDate;
use serde::Serialize;

use super::events::text;
use super::{json, next};
use crate::desk::Desk;
use crate::desk::today::TodayItem;
use crate::text::display::printable;

pub(crate) fn table(
    items: &[TodayItem],
    day: NaiveDate,
    desk: &Desk,
    out: &mut dyn Write,
) -> io::Result<()> {
    if !desk.store().is_dir() {
        let store = desk.store().to_string_lossy();
        return writeln!(
            out,
            "There is no store {} yet. `jse-notices ingest FOLDER` makes it.",
            printable(&store)
        );
    }
    if items.is_empty() {
        return writeln!(out, "Nothing needs doing on {day}.");
    }
    let line = |state: &str, notice: &str, share: &str, ldt: &str, book: &str, why: &str| {
        let [notice, share, ldt, book] =
            [notice, share, ldt, book].map(|it| if it.is_empty() { "-" } else { it });
        format!("{state:10}  {notice:9}  {share:6}  {ldt:10}  {book:8}  {why}")
    };
    writeln!(
        out,
        "{}",
        line("STATE", "NOTICE", "SHARE", "LDT", "BOOK", "WHY")
    )?;
    for item in items {
        let why = item
            .path
            .as_ref()
            .map_or_else(|| item.why.clone(), |path| format!("{path}: {}", item.why));
        let (notice, share) = (text(item.notice), text(item.underlying.as_ref()));
        let row = line(
            item.state.name(),
            &notice,
            &share,
            &text(item.ldt),
            &text(item.book.as_ref()),
            &why,
        );
        writeln!(out, "{}", printable(&row))?;
        writeln!(out, "{:10}  {}", "", printable(&next::for_item(item, desk)))?;
    }
    Ok(())
}

pub(crate) fn array(items: &[TodayItem], desk: &Desk, out: &mut dyn Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct ItemWithCommand<'a> {
        #[serde(flatten)]
        item: &'a TodayItem,
        next: String,
    }
    let with_command = |item| ItemWithCommand {
        item,
        next: next::for_item(item, desk),
    };
    writeln!(
        out,
        "{}",
        json::indented(&Vec::from_iter(items.iter().map(with_command)))?
    )
}
