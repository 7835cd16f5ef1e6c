//! A PDF's text comes in the order that a person reads it.

use jse_notices::Rule;

use crate::support::files::wrap;
use crate::support::sheet::{LEADING, LETTER, Sheet, bound, words};
use crate::support::{CLEAN, assert_reads_clean, edited, read, serious};

#[test]
fn pages_and_text_at_any_rotation() {
    for degrees in [90, 180, 270] {
        let entry = format!("/Rotate {degrees}");
        assert_reads_clean(Sheet::of(CLEAN).pdf_with(&entry));
        let slip = Sheet::of(&edited(&[("= 29.30", "= 29.40")]));
        assert_eq!(serious(&read(slip.pdf_with(&entry))), [Rule::WrongResult]);
    }
    let (first, second) = CLEAN.split_at(CLEAN.find("2. OPTION").unwrap());
    for turn in [
        "0 1 -1 0 900 0",
        "-1 0 0 -1 595 842",
        "0.98 0.17 -0.17 0.98 150 -200",
    ] {
        let turned = Sheet::default().over(&format!("{turn} cm {}", Sheet::of(second).content()));
        assert_reads_clean(bound(&[Sheet::of(first), turned], ""));
    }
}

#[test]
fn two_columns_are_read_one_after_the_other() {
    for start in ["16SEP21", "1. FUTURES", "Every contract"] {
        let (left, right) = CLEAN.split_at(CLEAN.find(start).unwrap());
        let sheet = Sheet::default()
            .column(20.0, 810.0, 44, left)
            .column(310.0, 810.0, 44, right);
        assert_reads_clean(sheet.pdf());
    }
}

#[test]
fn a_column_may_hold_a_table_whose_cells_wrap() {
    let (start, end) = (
        CLEAN.find("Contract Code").unwrap(),
        CLEAN.find("\n1. FUTURES").unwrap(),
    );
    let (mut sheet, mut top) = (
        Sheet::default().column(20.0, 810.0, 44, &CLEAN[..start]),
        430.0,
    );
    for row in CLEAN[start..end].lines() {
        for (cell, x) in row.split('\t').zip([20.0, 130.0]) {
            sheet = sheet.column(x, top, 14, cell);
        }
        top -= 2.0 * LEADING + 5.0;
    }
    let record = assert_reads_clean(sheet.column(310.0, 810.0, 44, &CLEAN[end..]).pdf());
    assert_eq!(record.events, read(CLEAN).events);
}

/// The clean notice, with its table drawn in cells of `width` letters. `align` is the share of a cell's spare
/// height that lies above its text.
fn with_table(width: usize, align: f64, is_ruled: bool) -> Sheet {
    let (start, end) = (
        CLEAN.find("Contract Code").unwrap(),
        CLEAN.find("\n1. FUTURES").unwrap(),
    );
    let (mut sheet, mut top) = (Sheet::of(&CLEAN[..start]), 550.0);
    let step = width as f64 * LETTER + if is_ruled { 4.0 } else { 12.0 };
    for row in CLEAN[start..end].lines() {
        let height = |cell: &str| wrap(cell, width).lines().count() as f64 * LEADING;
        let tallest = row.split('\t').map(height).fold(0.0, f64::max);
        for (cell, x) in row.split('\t').zip([30.0, 30.0 + step]) {
            sheet = sheet.column(
                x,
                top - 11.0 - align * (tallest - height(cell)),
                width,
                cell,
            );
            if is_ruled {
                sheet = sheet.over(&format!("{} {top} {step} {} re S", x - 2.0, -tallest - 4.0));
            }
        }
        top -= tallest + 4.0;
    }
    sheet.column(30.0, top - 12.0, 88, &CLEAN[end..])
}

#[test]
fn a_row_is_one_line_however_its_cells_wrap() {
    for width in [11, 15, 24] {
        for align in [0.0, 0.5, 1.0] {
            for is_ruled in [false, true] {
                let record = assert_reads_clean(with_table(width, align, is_ruled).pdf());
                assert_eq!(
                    record.events,
                    read(CLEAN).events,
                    "{width} {align} {is_ruled}"
                );
            }
        }
    }
}

/// The clean notice with blanks in place of `gap`, which follows `lead`, and where those start.
fn with_gap(lead: &str, gap: &str, blanks: &str) -> (Sheet, f64, f64) {
    let sheet = Sheet::of(&edited(&[(
        &format!("{lead}{gap}"),
        &format!("{lead}{blanks}"),
    )]));
    let (x, y) = sheet.find(lead);
    (sheet, x + LETTER * lead.len() as f64, y)
}

#[test]
fn a_raised_mark_is_no_digit() {
    for lead in ["dividend of 40", "is 29.76", "25.90 / 25.50"] {
        let (sheet, x, y) = with_gap(lead, "", " ");
        assert_reads_clean(sheet.over(&words(x, y + 3.5, 6.0, "1")).pdf());
    }
    let (sheet, x, y) = with_gap("open on 11", " ", "  ");
    assert_reads_clean(sheet.over(&words(x, y + 3.5, 6.0, "th")).pdf());
}

#[test]
fn a_stacked_fraction_is_a_division() {
    let (sheet, x, y) = with_gap("Futures factor = ", "25.90 / 25.50", "     ");
    let stacked = |above: &str, below: &str| {
        let (above, below) = (
            words(x + 4.0, y + 4.0, 7.0, above),
            words(x + 4.0, y - 4.0, 7.0, below),
        );
        let bar = format!("{x} {} 30 0.4 re f", y + 2.0);
        sheet.clone().over(&format!("{above}{below}{bar}")).pdf()
    };
    assert_reads_clean(stacked("25.90", "25.50"));
    let inverted = read(stacked("25.50", "25.90"));
    assert_eq!(serious(&inverted), [Rule::FormulaMismatch]);
}

#[test]
fn actual_text_stands_for_what_is_drawn() {
    let (sheet, x, y) = with_gap("dividend of ", "40", "  ");
    let marked = |drawing: &str| {
        sheet
            .clone()
            .over(&format!("/Span << /ActualText (40) >> BDC {drawing} EMC"))
            .pdf()
    };
    assert_reads_clean(marked(&words(x, y, 10.0, "??")));
    assert_reads_clean(marked(&format!("12 0 0 8 {x} {y} cm /I Do")));
    assert_eq!(
        read(marked(&words(x, y, 10.0, "45"))).findings[0].message,
        "page 1 draws \"45\" where the file's own text has \"40\", which was used"
    );
}

#[test]
fn false_bold_is_read_once() {
    let sheet = Sheet::of(CLEAN);
    assert_reads_clean(
        Sheet::default()
            .over(&format!("2 Tr {}", sheet.content()))
            .pdf(),
    );
    assert_reads_clean(
        sheet
            .clone()
            .over(&format!("1 0 0 1 0.3 0 cm {}", sheet.content()))
            .pdf(),
    );
}

#[test]
fn a_fraction_of_words_needs_no_sign_beside_it() {
    let stacked = |above: &str, below: &str| {
        let sheet = Sheet::of(&edited(&[(
            "Spot price / adjusted price",
            &format!("\n{above}\n{below}\n"),
        )]));
        let (x, y) = sheet.find("Futures positions grow");
        read(
            sheet
                .over(&format!("{x} {} 90 0.5 re f", y - 2.0 * LEADING - 3.0))
                .pdf(),
        )
    };
    assert_eq!(serious(&stacked("Spot price", "adjusted price")), []);
    assert_eq!(
        serious(&stacked("Adjusted price", "spot price")),
        [Rule::FormulaMismatch]
    );
    let heading = stacked("Worked example", "Spot price");
    assert!(
        heading
            .findings
            .iter()
            .all(|finding| !finding.message.contains('/'))
    );
}
