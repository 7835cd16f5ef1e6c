//! Notices in other hands than the exchange's. Each kind is read without a false alarm, and a slip in it is caught.

use jse_notices::{Record, Rule, Severity};

use crate::support::files::{docx_body, docx_of, html, pdf};
use crate::support::{Desk, edit, notice_about, read, serious_alarms, terms};

const SUBJECT: &str = "EXAMPLE HOLDINGS LIMITED (EXA) - SPECIAL DIVIDEND";
const DECLARATION: &str = "Example Holdings Limited (EXA) has declared a special dividend of 40 cents per share and a cash dividend of 60 cents per share.";
const TIMING: &str = "The last day to trade is 11 May 2021. The ex-date is 12 May 2021.";
const CONTRACTS: &str = "These contracts include:\n\n17JUN21 EXA PHY\tSingle Stock";
const EXAMPLE: &str = "Suppose that the closing price is 26.50.

Spot price = 26.50 - 0.60 = 25.90
Adjusted price = 25.90 - 0.40 = 25.50
Futures factor = 25.90 / 25.50 = 1.015686";
const TERMS: &str = "EXA 2021-05-11 2021-05-12 0.40 0.60 [17JUN21 EXA PHY]";

fn notice(declaration: &str, timing: &str, example: &str) -> String {
    notice_about(
        SUBJECT,
        &[declaration, timing, CONTRACTS, example].join("\n\n"),
    )
}

fn declaring(declaration: &str) -> String {
    notice(declaration, TIMING, EXAMPLE)
}

fn working(example: &str) -> String {
    notice(DECLARATION, TIMING, example)
}

#[track_caller]
fn assert_sound(record: &Record) {
    assert_eq!(serious_alarms(record), [], "{:#?}", record.findings);
    assert_eq!(terms(record), TERMS);
    assert!(record.examples.len() >= 2, "{:#?}", record.examples);
}

/// `text` is sound, and with `slip` made in it has an error of `rule` that points at the changed line.
#[track_caller]
fn assert_catches(text: &str, slip: (&str, &str), rule: Rule) {
    assert_sound(&read(text));
    let line = 1 + text[..text.find(slip.0).unwrap()].matches('\n').count() as u32;
    let record = read(text.replacen(slip.0, slip.1, 1));
    let is_caught = record.findings.iter().any(|finding| {
        let mut related = finding.related.iter().map(|related| related.place.line);
        (finding.rule, finding.severity) == (rule, Severity::Error)
            && (finding.place.line == line || related.any(|other| other == line))
    });
    assert!(is_caught, "{slip:?} on line {line}: {:#?}", record.findings);
}

const TERM_SHEET: &str = "Company\tExample Holdings Limited (EXA)
Special dividend\t40 cents per share
Cash dividend\t60 cents per share
Declaration date\t30 April 2021
Last day to trade\t11 May 2021
Ex-date\t12 May 2021
Record date\t14 May 2021";

fn with_pipes(table: &str) -> String {
    let row = |row: &str| format!("| {} |\n", row.replace('\t', " | "));
    table.lines().map(row).collect()
}

fn with_spaces(table: &str) -> String {
    let cell = |cell: &str| format!("{cell:24}");
    let row = |row: &str| row.split('\t').map(cell).collect::<String>() + "\n";
    table.lines().map(row).collect()
}

#[test]
fn label_and_value_rows_with_tabs_pipes_or_spaces() {
    for table in [
        TERM_SHEET.to_owned(),
        with_pipes(TERM_SHEET),
        with_spaces(TERM_SHEET),
    ] {
        let text = notice(&table, "", EXAMPLE);
        assert_catches(&text, ("40 cents", "45 cents"), Rule::OperandMismatch);
        assert_catches(&text, ("12 May", "13 May"), Rule::CalendarConflict);
    }
}

#[test]
fn a_table_reads_alike_from_pdf_word_and_html() {
    let files: [fn(&str) -> Vec<u8>; 3] = [
        pdf,
        |text| docx_of(&docx_body(text)),
        |text| html(text).into_bytes(),
    ];
    let text = notice(TERM_SHEET, "", EXAMPLE);
    for file in files {
        assert_sound(&read(file(&text)));
        let slipped = read(file(&edit(&text, &[("40 cents", "45 cents")])));
        assert_eq!(serious_alarms(&slipped), [Rule::OperandMismatch]);
    }
}

#[test]
fn a_column_for_each_tax_basis() {
    let table = "Dividend\tGross (cents)\tTax at 20% (cents)\tNet (cents)
Special dividend\t40\t8\t32
Cash dividend\t60\t12\t48";
    for table in [table.to_owned(), with_pipes(table), with_spaces(table)] {
        assert_catches(&declaring(&table), ("32", "34"), Rule::WrongResult);
    }
}

#[test]
fn a_column_for_each_currency() {
    let table = "Dividend\tUS cents\tSouth African cents\nSpecial dividend\t2.5\t40\nCash dividend\t3.75\t60";
    assert_catches(
        &declaring(&with_pipes(table)),
        ("| 40 |", "| 44 |"),
        Rule::OperandMismatch,
    );
}

#[test]
fn timing_in_plain_words() {
    let timing = "The share trades cum dividend for the last time on Tuesday 11 May 2021.\nIt goes ex on Wednesday 12 May 2021.";
    assert_catches(
        &notice(DECLARATION, timing, EXAMPLE),
        ("Wednesday", "Thursday"),
        Rule::DateMismatch,
    );
}

#[test]
fn a_foreign_amount_with_its_rand_equivalent() {
    for declaration in [
        "EXA pays a special dividend of 2.5 US cents, which is 40 South African cents, and a cash dividend of 3.75 US cents, which is 60 South African cents.",
        "EXA pays a cash dividend of 60 cents. It also pays a special dividend of 2.5 US cents. The rand equivalent is 40 South African cents.",
    ] {
        assert_catches(
            &declaring(declaration),
            ("40 South", "48 South"),
            Rule::OperandMismatch,
        );
    }
}

#[test]
fn a_rand_equivalent_is_held_against_its_rate() {
    let declaration = "EXA pays a cash dividend of 60 cents. It also pays a special dividend of 2.5 US cents (40 South African cents). The exchange rate is USD 1 = R16.00.";
    assert_catches(
        &declaring(declaration),
        ("R16.00", "R18.00"),
        Rule::WrongResult,
    );
}

#[test]
fn a_net_amount_is_held_against_the_gross() {
    let declaration = "EXA pays a cash dividend of 60 cents. It also pays a gross special dividend of 40 cents (32 cents net of dividend tax at 20%).";
    assert_catches(
        &declaring(declaration),
        ("32 cents", "30 cents"),
        Rule::WrongResult,
    );
}

#[test]
fn a_return_of_capital_that_is_treated_as_a_special_dividend() {
    let declaration = "EXA has declared a return of capital of 40 cents per share and a cash dividend of 60 cents per share. The return of capital will be treated as a special dividend.";
    assert_catches(
        &declaring(declaration),
        ("40 cents", "4 cents"),
        Rule::OperandMismatch,
    );
}

#[test]
fn two_shares_each_with_its_own_close() {
    let body = format!(
        "Twin Limited (TWL) and Twin Plc (TWP) have each declared a special dividend of 40 cents per share.

{TIMING}

These contracts include:

17JUN21 TWL PHY\tSingle Stock
17JUN21 TWP PHY\tSingle Stock

Suppose that TWL closes at 25.90.
Adjusted price = 25.90 - 0.40 = 25.50
Futures factor = 25.90 / 25.50 = 1.015686

Suppose that TWP closes at 20.40.
Adjusted price = 20.40 - 0.40 = 20.00
Futures factor = 20.40 / 20.00 = 1.020000"
    );
    let text = notice_about(
        "TWIN LIMITED (TWL) AND TWIN PLC (TWP) - SPECIAL DIVIDEND",
        &body,
    );
    let record = read(&text);
    assert_eq!(serious_alarms(&record), [], "{:#?}", record.findings);
    assert_eq!(
        terms(&record),
        "TWL 2021-05-11 2021-05-12 0.40 - [17JUN21 TWL PHY]; TWP 2021-05-11 2021-05-12 0.40 - [17JUN21 TWP PHY]"
    );
    let slipped = read(edit(&text, &[("1.020000", "1.015686")]));
    assert_eq!(serious_alarms(&slipped), [Rule::WrongResult]);
}

#[test]
fn workings_in_a_table_with_references() {
    let table = "Step\tItem\tWorking\tValue
(1)\tClosing price\t\t26.50
(2)\tCash dividend\t\t0.60
(3)\tSpot price\t(1) - (2)\t25.90
(4)\tSpecial dividend\t\t0.40
(5)\tAdjusted price\t(3) - (4)\t25.50
(6)\tFutures factor\t(3) / (5)\t1.015686";
    let text = working(&with_pipes(table));
    assert_catches(&text, ("1.015686", "1.016586"), Rule::WrongResult);
    assert_catches(&text, ("(3) / (5)", "(5) / (3)"), Rule::FormulaMismatch);
}

#[test]
fn workings_in_prose() {
    let text = working(
        "Assume that EXA closes at R26.50. The spot price is R25.90 and the adjusted price is R25.50.\nDividing R25.90 by R25.50 gives a futures factor of 1.015686.",
    );
    assert_catches(&text, ("1.015686", "1.051686"), Rule::WrongResult);
}

#[test]
fn workings_in_cents() {
    let text = working(
        "Suppose that the closing price is 2650 cents.

Spot price = 2650 - 60 = 2590 cents
Adjusted price = 2590 - 40 = 2550 cents
Futures factor = 2590 / 2550 = 1.015686",
    );
    assert_catches(&text, ("= 2550 cents", "= 2560 cents"), Rule::WrongResult);
    assert_catches(
        &working(EXAMPLE),
        ("= 26.50 -", "= 2650 -"),
        Rule::OperandMismatch,
    );
}

#[test]
fn workings_with_the_notices_own_symbols() {
    let text = working(
        "Let P be the spot price. Let D be the special dividend. Let AF be the futures factor.

AF = P / (P - D)

Suppose that the closing price is 26.50.

P = 26.50 - 0.60 = 25.90
AF = 25.90 / (25.90 - 0.40) = 1.015686",
    );
    assert_catches(&text, ("P / (P - D)", "P / (P + D)"), Rule::FormulaMismatch);
    assert_catches(&text, ("1.015686", "1.015868"), Rule::WrongResult);
}

#[test]
fn a_formula_is_judged_by_what_it_comes_to() {
    let text = working(&format!(
        "{EXAMPLE}\n\nTake an option whose old strike is 29.76.\n\nNew strike = old strike / futures factor = 29.76 / 1.015686 = 29.30"
    ));
    assert_catches(
        &text,
        ("strike / futures", "strike * futures"),
        Rule::FormulaMismatch,
    );
}

#[test]
fn an_example_of_a_position() {
    let text = working(&format!("{EXAMPLE}\n\nSo 300 contracts become 305."));
    assert_catches(&text, ("become 305", "become 304"), Rule::WrongResult);
}

#[test]
fn another_companys_name_in_the_declaration() {
    assert_catches(
        &declaring(DECLARATION),
        (
            "Example Holdings Limited (EXA) has",
            "Karoo Mining Limited (EXA) has",
        ),
        Rule::NameMismatch,
    );
}

#[test]
fn the_actual_close_and_final_factor_are_checked_and_remembered() {
    let text = working(
        "The official closing price on 11 May 2021 was R26.50.\nThe adjusted price is R25.50.\nThe final futures factor is 1.015686.",
    );
    let text = edit(&text, &[("Date: 7 May", "Date: 11 May")]);
    assert_catches(&text, ("1.015686", "1.015866"), Rule::WrongResult);
    let desk = Desk::new();
    desk.put("n.txt", text);
    desk.run("factors n.txt --close 26.60")
        .exits(0)
        .complains("26.50");
    let same = desk.run("factors n.txt --close 26.50").exits(0);
    assert!(!same.stderr.contains("official close"), "{}", same.stderr);
}

#[test]
fn a_column_for_each_share() {
    let body = format!(
        "Twin Limited (TWL) and Twin Plc (TWP) have each declared a special dividend of 40 cents per share.

{TIMING}

Item\tTWL\tTWP
Closing price (R)\t25.90\t20.40
Adjusted price (R)\t25.50\t20.00
Futures factor\t1.015686\t1.020000"
    );
    let text = notice_about(
        "TWIN LIMITED (TWL) AND TWIN PLC (TWP) - SPECIAL DIVIDEND",
        &body,
    );
    assert_eq!(serious_alarms(&read(&text)), []);
    let slipped = read(edit(&text, &[("20.00", "20.10")]));
    assert_eq!(serious_alarms(&slipped), [Rule::WrongResult]);
}

#[test]
fn a_tables_unit_may_stand_before_it_or_in_a_row_of_its_own() {
    let table = "Dividend\tGross\tNet\nSpecial\t40\t32\nOrdinary\t60\t48";
    let text = declaring(&format!(
        "The dividends are below, in cents per share.\n\n{table}"
    ));
    assert_catches(&text, ("\t40", "\t45"), Rule::OperandMismatch);
    let in_euro = declaring("Special dividend\t0.40\nCash dividend\t0.60\nCurrency\tEUR");
    assert_eq!(terms(&read(in_euro)), "");
}

#[test]
fn a_timetable_with_rows_of_dots() {
    let timing = "Last day to trade ........ 11 May 2021\nFirst day ex dividend ...... 12 May 2021";
    assert_catches(
        &notice(DECLARATION, timing, EXAMPLE),
        ("12 May", "13 May"),
        Rule::CalendarConflict,
    );
}

#[test]
fn lettered_rows_with_the_formula_in_the_label() {
    let text = working(
        "A\tClosing price (assumed)\t26.50
B\tCash dividend\t0.60
C\tSpot price (A - B)\t25.90
D\tSpecial dividend\t0.40
E\tAdjusted price (C - D)\t25.50
F\tFutures factor (C / E)\t1.015686",
    );
    assert_catches(&text, ("25.50", "25.05"), Rule::WrongResult);
}

#[test]
fn a_date_with_no_name_is_the_ldt_only_if_the_calendar_agrees() {
    let timing = "Be long by 11 May 2021 to qualify. The ex-date is 12 May 2021.";
    assert_sound(&read(notice(DECLARATION, timing, EXAMPLE)));
    assert_eq!(
        terms(&read(notice(
            DECLARATION,
            &timing.replace("11", "10"),
            EXAMPLE
        ))),
        ""
    );
}

#[test]
fn an_amount_after_tax_in_any_words_is_not_taken_as_gross() {
    for words in [
        "after deduction of withholding tax",
        "once the usual tax has come off",
        "with the tax already taken off",
        "tax paid",
        "with no more tax to come",
    ] {
        let declaration = format!("EXA pays a special dividend of 40 cents per share {words}.");
        assert_eq!(
            terms(&read(notice(&declaration, TIMING, ""))),
            "",
            "{words}"
        );
    }
}

#[test]
fn a_result_with_its_working_in_brackets() {
    let text = working(
        "At a close of 26.50 the spot price is 25.90 (26.50 less 0.60).\nThe adjusted price is 25.50 (25.90 less 0.40).\nThe futures factor is 1.015686 (25.90 / 25.50).",
    );
    assert_catches(&text, ("1.015686", "1.016686"), Rule::WrongResult);
}

#[test]
fn workings_as_bullets() {
    let text = working(&edit(
        EXAMPLE,
        &[
            ("\nSpot price =", "\n- Spot price:"),
            ("\nAdjusted price =", "\n- Adjusted price:"),
            ("\nFutures factor =", "\n- Futures factor:"),
        ],
    ));
    assert_catches(&text, ("= 25.50", "= 25.05"), Rule::WrongResult);
}

#[test]
fn subtractions_and_factors_in_words() {
    let text = working(
        "Take a close of R26.50. Deducting the cash dividend leaves R25.90.\nDeducting the special dividend of 40 cents leaves R25.50.\nThe factors are 1.015686 for positions and 0.984556 for strikes.",
    );
    assert_catches(&text, ("R25.50", "R25.05"), Rule::WrongResult);
    assert_catches(&text, ("0.984556", "0.985456"), Rule::WrongResult);
}

#[test]
fn a_table_of_positions() {
    let table =
        "Account\tPosition before\tPosition x factor\tPosition after\nOne\t300\t304.71\t305";
    assert_catches(
        &working(&format!("{EXAMPLE}\n\n{table}")),
        ("\t305", "\t306"),
        Rule::WrongResult,
    );
}

#[test]
fn an_amount_that_nothing_names_needs_a_working_to_bear_it_out() {
    let about = |amount: &str| {
        let body = format!(
            "EXA is returning {amount} per share.\n\n{TIMING}\n\nFutures factor = 25.90 / (25.90 - 0.40) = 1.015686"
        );
        terms(&read(notice_about(SUBJECT, &body)))
    };
    assert_eq!(about("40 cents"), "EXA 2021-05-11 2021-05-12 0.40 - []");
    for amount in [
        "45 cents",
        "40 US cents",
        "between 30 and 40 cents",
        "a net 40 cents",
    ] {
        assert_eq!(about(amount), "", "{amount}");
    }
}
