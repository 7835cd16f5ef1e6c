//! Books in workbooks: formats, merged cells, formulas and several sheets.

use super::books::{adjust, booked};
use crate::support::files::xlsx;
use crate::support::project;

const FUTURE: &str = "17JUN21 EXA PHY";
const HEADER: &[&str] = &["account", "contract", "quantity"];

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(project("tests/fixtures/books").join(name)).unwrap()
}

/// One workbook, saved three ways by LibreOffice. It has a header of two rows, merged and formatted accounts, formulas,
/// a total, a second sheet with other columns, and a hidden one.
#[test]
fn a_workbook_reads_as_it_looks_in_every_format() {
    for name in ["desk.xlsx", "desk.xls", "desk.ods"] {
        let (desk, run) = adjust(fixture(name), "");
        run.exits(0)
            .complains("the hidden sheet \"Old\" was not read");
        assert_eq!(
            desk.get("out.csv"),
            "Account,Contract,Long,Short,Class,Strike,Qty,sheet,new_quantity,additional,new_strike,note\n\
             000123,17JUN21 EXA PHY,1200,,,,,Futures,1320,120,,\n\
             000123,16SEP21 EXA PHY DN,,50,,,,Futures,-55,-5,,\n\
             Total,,1200,50,,,,Futures,,,,a total; not adjusted\n\
             B-0456,17JUN21 EXA PHY,,,Put,5.5,-20,Options,-22,-2,5.00,\n\
             C,17JUN21 EXA PHY,,,Future,,10,Options,11,1,,\n",
            "{name}"
        );
        assert_eq!(booked(fixture(name), "--sheet old"), "Z 100");
    }
}

#[test]
fn xlsb_is_read_and_says_that_its_formats_are_not() {
    assert_eq!(booked(fixture("plain.xlsb"), ""), "123 10");
    adjust(fixture("plain.xlsb"), "")
        .1
        .complains("leading zeros");
}

#[test]
fn a_formula_counts_only_if_it_was_calculated() {
    let (zero, bare) = ("<c><f>1-1</f><v>0</v></c>", "<c><f>2*50</f></c>");
    let hundred = "<c><f>2*50</f><v>100</v></c>";
    let book = |first, second| xlsx(&[&[HEADER, &["A", FUTURE, first], &["B", FUTURE, second]]]);
    assert_eq!(booked(book(hundred, zero), ""), "A 10");
    for book in [
        book(zero, zero),
        book(hundred, bare),
        fixture("placeholder-zero.xlsx"),
    ] {
        adjust(book, "")
            .1
            .exits(2)
            .complains("(quantity): its formula was never calculated");
    }
}

#[test]
fn a_sheet_that_may_hold_positions_is_read_or_stops_the_run() {
    let first: &[&[&str]] = &[HEADER, &["A", FUTURE, "100"]];
    let unknown: &[&[&str]] = &[&["Who", "What", "Many"], &["B", FUTURE, "50"]];
    let prices: &[&[&str]] = &[&["Contract", "Price"], &[FUTURE, "5"]];
    assert_eq!(booked(xlsx(&[prices, first]), ""), "A 10");

    let book = xlsx(&[first, unknown]);
    adjust(&book, "")
        .1
        .exits(2)
        .complains("sheet \"S2\", row 1: the header has no")
        .complains("--sheet");
    assert_eq!(booked(&book, "--sheet S1"), "A 10");
    assert_eq!(
        booked(&book, "--column account=Who --column quantity=Many"),
        "A 10, B 5"
    );
    assert_eq!(
        booked(xlsx(&[first, first]), "--sheet S1 --sheet S2"),
        "A 10, A 10"
    );
    adjust(&book, "--sheet S3")
        .1
        .exits(2)
        .complains("there are \"S1\", \"S2\"");
}

#[test]
fn a_second_table_with_other_columns_is_refused() {
    let options: &[&str] = &["account", "contract", "quantity", "strike"];
    let book = xlsx(&[&[
        HEADER,
        &["A", FUTURE, "10"],
        options,
        &["B", FUTURE, "10", "4"],
    ]]);
    adjust(book, "")
        .1
        .exits(2)
        .complains("row 3, column 2 (contract): another table starts here");
}

#[test]
fn a_damaged_workbook_is_refused() {
    for name in ["desk.xlsx", "desk.xls", "desk.ods", "plain.xlsb"] {
        let bytes = fixture(name);
        adjust(&bytes[..bytes.len() / 2], "")
            .1
            .exits(2)
            .complains("the workbook is damaged");
    }
}

#[test]
fn a_row_that_is_struck_through_is_not_booked() {
    for name in ["struck.xlsx", "struck.xls", "struck.ods"] {
        let run = adjust(fixture(name), "").1.exits(2);
        let run = run.complains("row 3, column 3 (quantity): it is struck through");
        assert!(!run.stderr.contains("row 2"), "{name}");
    }
}

#[test]
fn an_account_keeps_the_marks_in_its_number_format() {
    assert_eq!(
        booked(fixture("marks.xlsx"), ""),
        "112/345 1, 112/346 11, 112.347 21, 112-348 31"
    );
}

#[test]
fn what_excel_opens_is_not_called_damaged() {
    assert_eq!(booked(fixture("choose.xlsb"), ""), "123 10");

    // The first part's own header gets another time than the ZIP's directory has for it.
    let mut book = xlsx(&[&[HEADER, &["A", FUTURE, "100"]]]);
    book[10] ^= 1;
    assert_eq!(booked(book, ""), "A 10");
}

#[test]
fn a_sum_formula_gives_a_total_away() {
    let book = |last| {
        xlsx(&[&[
            HEADER,
            &["A", FUTURE, "100"],
            &["B", FUTURE, "50"],
            &["C", FUTURE, last],
        ]])
    };
    assert_eq!(booked(book("150"), ""), "A 10, B 5, C 15");
    let (_, run) = adjust(book("<c><f>SUM(C2:C3)</f><v>150</v></c>"), "");
    run.exits(2).complains("delete the row if it is a total");
}

#[cfg(unix)]
#[test]
fn no_room_for_the_workbook_is_a_plain_error() {
    use crate::support::{CLEAN, Run, evening};

    let desk = evening::desk(&[CLEAN]);
    let rows: String = (0..1000).map(|it| format!("A{it},{FUTURE},7\n")).collect();
    desk.put("book.csv", format!("account,contract,quantity\n{rows}"));
    // The CSV files fit under this limit on a file's size, and the workbook's rows do not.
    let script = format!(
        "trap '' XFSZ; ulimit -f 250; exec \"$0\" {}",
        evening::APPLY
    );
    let mut shell = std::process::Command::new("sh");
    shell
        .args(["-c", &script, env!("CARGO_BIN_EXE_jse-notices")])
        .current_dir(desk.path(""));
    let run = Run::of(&mut shell, b"")
        .exits(2)
        .complains("is the disk full?");
    assert!(!run.stderr.contains("panic"), "{}", run.stderr);
    assert!(!desk.path("out/bookings.csv").exists());
}

#[test]
fn a_line_that_a_rule_draws_is_a_question() {
    let (_, run) = adjust(fixture("struck-by-rule.xlsx"), "");
    run.exits(2).complains("a conditional format");
    assert_eq!(
        booked(fixture("struck-by-rule.xlsx"), "--rows-add-up"),
        "A 10, B 40"
    );
}
