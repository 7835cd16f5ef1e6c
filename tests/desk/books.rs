//! Books as desks really have them. At a close of 5.00 the futures factor is 1.1.

use crate::support::{CLEAN, Desk, Run};

pub fn adjust(book: impl AsRef<[u8]>, options: &str) -> (Desk, Run) {
    let desk = Desk::new();
    let run = desk.put("n.txt", CLEAN).put("book", book).run(&format!(
        "adjust n.txt --close 5.00 --positions book --output out.csv --bookings post.csv {options}"
    ));
    (desk, run)
}

/// Each booking's account and quantity.
pub fn booked(book: impl AsRef<[u8]>, options: &str) -> String {
    let (desk, run) = adjust(book, options);
    run.exits(0);
    let bookings = desk.get("post.csv");
    let rows = bookings.lines().skip(1).map(|line| {
        let cells: Vec<&str> = line.split(',').collect();
        format!("{} {}", cells[1], cells[cells.len() - 2])
    });
    rows.collect::<Vec<_>>().join(", ")
}

/// `$` stands for a future on the share.
fn book(text: &str) -> String {
    text.replace('$', "17JUN21 EXA PHY")
}

fn plain(rows: &str) -> String {
    book(&format!("account,contract,quantity\n{rows}\n"))
}

#[test]
fn totals_are_passed_over() {
    for rows in [
        "A,$,100\nB,$,50\nTotal,$,150",
        "A,$,100\nB,$,50\nGRAND TOTAL:,,150",
        "A,$,100\nB,$,50\n,,150",
        "Subtotal,$,150\nA,$,100\nB,$,50",
        "A,$,100\nA Total,$,100\nB,$,50\nTotal for B,$,50\n,$ Total,150",
        "A,$,100\nSub-total,$,100\nB,$,50\nSub-total,$,50\nTotal,$,150",
        "A,$,100\nB,$,50\nTotal EXA,$,150",
        "A,$,100\naccount,contract,quantity\nB,$,50\nEnd of the EXA report",
    ] {
        assert_eq!(booked(plain(rows), ""), "A 10, B 5", "{rows}");
    }
    let (desk, run) = adjust(plain("A,$,100\nTotal,$,100"), "");
    run.prints("Passed over     1 row of totals: row 3");
    assert!(
        desk.get("out.csv")
            .ends_with(",100,,,,a total; not adjusted\n")
    );
}

#[test]
fn a_client_is_never_dropped_for_its_name() {
    let funds = plain("A,$,100\nTotal Return Fund,$,-100\nSumitomo,$,10");
    assert_eq!(
        booked(&funds, ""),
        "A 10, Total Return Fund -10, Sumitomo 1"
    );
    adjust(&funds, "")
        .1
        .complains("\"Total Return Fund\" is taken for a client");
    for (rows, problem) in [
        ("A,$,100\nTOTAL,$,40", "row 3: it is marked as a total"),
        ("A,$,100\nB,$,50\nTotal North,$,150", "could be a client"),
        ("A,$,100\n,,40", "row 3: it has no account or contract"),
    ] {
        adjust(plain(rows), "").1.exits(2).complains(problem);
    }
}

#[test]
fn whatever_cannot_be_on_the_share_passes_through() {
    let rows = "A,$,100\nA,17JUN21 ALSI,5\nA,EXA,300\nA,EXA SJ Equity,300\nA,ZAR CASH,50.25\nA,ESM1,5\n\
                A,TEXAS JUN21 FUT,5\n,17JUN21 OTH PHY,1.5";
    assert_eq!(booked(plain(rows), ""), "A 10");
    let (desk, run) = adjust(plain(rows), "");
    run.prints("6 rows with no single-stock contract: \"17JUN21 ALSI\"; \"EXA\";")
        .complains("1 row on other shares could not be read");
    assert!(
        desk.get("out.csv")
            .contains("\nA,ZAR CASH,50.25,50.25,0,,\n")
    );
}

#[test]
fn a_row_that_might_be_on_the_share_stops_the_run() {
    for text in [
        "account,contract,quantity\nA,17JUN21EXAPHY,5",
        "account,contract,quantity\nA,EXAM1,5",
        "account,contract,quantity\nA,Example Jun21 future,5",
        "account,contract,quantity\nA,17JUN21 PHY,5",
        "account,contract,quantity\nA,$,1\n$,5",
        "account,contract,quantity,expiry\nA,EXA,5,2021-06-17",
        "account,contract,quantity,class\nA,EXA,5,Future",
        "account,contract,quantity,underlying\nA,1004711,5,EXA",
        "account,contract,quantity,description\nA,1004711,5,EXA Jun-21",
    ] {
        adjust(book(text), "")
            .1
            .exits(2)
            .complains("might be on EXA");
    }
}

#[test]
fn columns_are_known_by_their_values_and_by_other_headings() {
    // Two holdings of 5 come to 11 in one pool, and to 12 in two.
    for (heading, first, second, bookings) in [
        ("Stance", "Long", "Short", "A 1, B 1"),
        ("Flag", "B", "S", "A 1, B 1"),
        ("TM Code", "X", "Y", "A 1, B 1"),
        ("Clearing Firm", "X", "Y", "A 1, B 1"),
        ("Via", "TM01", "TM02", "A 1, B 1"),
        ("Capacity", "C", "P", "A 1"),
        ("Remark", "margin call", "short term", "A 1"),
        ("Desk", "north", "south", "A 1"),
    ] {
        let text = format!("account,contract,qty,{heading}\nA,$,5,{first}\nB,$,5,{second}");
        assert_eq!(booked(book(&text), ""), bookings, "{heading}");
    }
    for (text, bookings) in [
        (
            "Client ID,Instrument,Name,Net Pos.\nA,Future,$,1.0E+02",
            "A 10",
        ),
        (
            "account,contract,Long Qty,Short Qty\nA,$,100,\nB,$,,50\nC,$,30,10",
            "A 10, B -5, C 2",
        ),
        (
            "account,contract,Exercise,qty,What\nA,$,4,5,Long call\nB,$,4,5,Long put",
            "A -5, A 6, B -5, B 6",
        ),
        (
            "account,contract,type,strike,qty\nA,$,Future,4.98,100\nB,$,Option,4,0",
            "A 10",
        ),
        (
            "account,contract,qty,Last trade\nA,$,-100,Buy\nB,$,50,Sell",
            "A -10, B 5",
        ),
        ("account,contract,qty\n\"=\"\"007\"\"\",$,100", "007 10"),
    ] {
        assert_eq!(booked(book(text), ""), bookings, "{text}");
    }
}

#[test]
fn a_person_settles_what_the_book_does_not_tell() {
    let text = book("Rekening,contract,Aantal,Huis\nA,$,5,X\nA,$,5,Y");
    adjust(&text, "")
        .1
        .exits(2)
        .complains("no account or quantity column")
        .complains("--column ROLE=HEADING");
    let named = "--column account=rekening --column quantity=Aantal";
    adjust(&text, named)
        .1
        .exits(2)
        .complains("(Huis): it has \"X\"; \"Y\"")
        .complains("--column member=Huis");
    adjust(&text, &format!("{named} --ignore-column huis")).1.prints("Columns         account = \"Rekening\", contract = \"contract\", quantity = \"Aantal\"\n");
    assert_eq!(
        booked(&text, &format!("{named} --column member=Huis")),
        "A 1, A 1"
    );
    adjust(&text, &format!("{named} --column member=Hius"))
        .1
        .exits(2)
        .complains("no column is headed \"Hius\"");

    let market = book("account,contract,strike,qty,Market\nA,$,4,10,Futures");
    adjust(&market, "")
        .1
        .exits(2)
        .complains("says that it is a future");
    assert_eq!(booked(&market, "--column strike="), "A 1");
    assert_eq!(booked(&market, "--column type="), "A -10, A 11");

    let sides = book("account,contract,qty,side\nA,$,5,1\nB,$,5,2");
    adjust(&sides, "")
        .1
        .exits(2)
        .complains("\"2\" is neither long nor short");
    assert_eq!(booked(&sides, "--ignore-column side"), "A 1");
    assert_eq!(booked(&sides, "--column side="), "A 1");
}

#[test]
fn a_section_that_says_what_no_column_does_gets_a_warning() {
    for title in ["Long positions", "Puts", "Member: M02"] {
        let (_, run) = adjust(plain(&format!("A,$,5\n{title}\nB,$,5")), "");
        run.exits(0)
            .complains(&format!("{title:?} heads some of the rows"));
    }
}

#[test]
fn every_bad_row_is_listed_at_once() {
    let (_, run) = adjust(plain("#N/A,$,ten\nB,$,5\n1.23457E+11,$,5\nD,,5"), "");
    let run = run.exits(2);
    let errors: Vec<&str> = run
        .stderr
        .lines()
        .filter_map(|line| line.strip_prefix("error: book: "))
        .collect();
    assert_eq!(
        errors,
        [
            "row 2, column 1 (account): \"#N/A\" is a spreadsheet's error",
            "row 2, column 3 (quantity): \"ten\" is not a number",
            "row 4, column 1 (account): \"1.23457E+11\" is a long number that a spreadsheet has rounded; \
             export the column as text",
            "row 5, column 2 (contract): it is empty",
        ]
    );
}

#[test]
fn a_flat_book_that_pooling_unbalances_is_reported() {
    let flat = |second| {
        book(&format!(
            "member,account,contract,qty\nM,A,$,5\n{second},B,$,5\nM,C,$,-10"
        ))
    };
    let said = "17JUN21 EXA PHY was flat, and pooling by member leaves it unbalanced by +1";
    adjust(flat("N"), "").1.prints(said);
    assert!(
        !adjust(flat("M"), "")
            .1
            .exits(0)
            .stdout
            .contains("unbalanced")
    );
}

#[test]
fn an_option_is_one_pool_whether_its_terms_are_in_the_code_or_in_columns() {
    let text = book("account,contract,type,strike,qty\nA,$ 4C,,,5\nB,$,Call,4.00,5");
    assert_eq!(booked(text, ""), "A -5, A 6, B -5, B 5");
    let text = book("account,contract,type,qty\nA,$ 4C,Put,5");
    adjust(text, "").1.exits(2).complains("it says put");
}

#[test]
fn text_stays_text_where_semicolons_part_the_cells() {
    let (desk, _) = adjust(book("account,contract,qty,remark\nA,$,10,see;=1+1"), "");
    assert!(desk.get("out.csv").contains(",see;'=1+1,"));
}

#[test]
fn a_total_under_any_name_is_found_by_its_sum() {
    for rows in [
        "A,$,100\nB,$,50\nNet,$,150",
        "K1,$,100\nK2,$,-50\nALTOGETHER,$,150",
        "A,$,100\nB,$,50\nNorth desk,$,150\nC,$,10\nD,$,20\nSouth desk,$,30",
        "Ann,$,100\nAll clients,$,100",
    ] {
        let (_, run) = adjust(plain(rows), "");
        run.exits(2).complains("delete the row if it is a total");
    }
    let (_, run) = adjust(plain("A,$,100\nB,$,50\nC,$,150"), "");
    run.exits(0).complains("row 4: \"C\" has 150, the sum");
    for rows in [
        "A,$,100\nHouse,$,100",
        "A,$,100\nB,$,50\nHouse,$,-150",
        "A,$,100\nB,$,50\nA,$,150",
        "A,$,100\nB,$,50\nC,$,150\nD,$,10",
    ] {
        let run = adjust(plain(rows), "").1.exits(0);
        assert!(!run.stderr.contains("the sum"), "{rows}");
    }
}

#[test]
fn a_pivot_tables_subtotal_needs_no_account() {
    let pivot = |sum| {
        book(&format!(
            "region,account,contract,qty\nCape,A,$,100\nCape,B,$,50\nCape Total,,$,{sum}"
        ))
    };
    assert_eq!(booked(pivot(150), ""), "A 10, B 5");
    adjust(pivot(140), "").1.exits(2).complains("is no sum");
}

#[test]
fn one_holding_under_two_days_is_not_booked_twice() {
    let days = |heading| {
        book(&format!(
            "{heading},account,contract,qty\n10/05/2021,A,$,50\n11/05/2021,A,$,100"
        ))
    };
    for heading in ["Date", "As at", "Position date"] {
        let (_, run) = adjust(days(heading), "");
        run.exits(2).complains("on both 2021-05-10 and 2021-05-11");
    }
    assert_eq!(booked(days("Date"), "--column date="), "A 5, A 10");
    let (_, run) = adjust(days("Trade date"), "");
    run.exits(0).complains("taken for trades that add up");
}

#[test]
fn unsigned_quantities_under_a_title_for_shorts_are_not_taken_for_longs() {
    for text in [
        plain("Longs\nA,$,100\nShorts\nB,$,50"),
        plain("A,$,-100\nShort positions held by clients:\nB,$,50"),
        format!("Written options\n{}", plain("B,$ 5C,50")),
    ] {
        adjust(text, "").1.exits(2).complains("would count as long");
    }
    for rows in [
        "Shorts\nB,$,-50\nLongs\nA,$,100",
        "Long and short positions\nA,$,100",
        "Short-term funds\nA,$,100",
        "Written by the back office\nA,$,100",
    ] {
        assert!(booked(plain(rows), "").contains("A 10"), "{rows}");
    }
}

#[test]
fn a_position_above_the_header_is_not_taken_for_a_title() {
    for text in [
        "001,$,100\naccount,contract,quantity\nB,$,50",
        "Name,Contract,Qty\nA,$,100\n\nAccount,Contract,Qty\nB,$,50",
    ] {
        let (_, run) = adjust(book(text), "");
        run.exits(2).complains("position stands above the header");
    }
    let summary = book("$,Open interest,50\naccount,contract,quantity\nB,$,50");
    assert_eq!(booked(&summary, ""), "B 5");
    let (_, run) = adjust(&summary, "");
    run.complains("row 1 stands above the header, and was not read");
    let title = book("Contract:,$\naccount,contract,quantity\nB,$,50");
    assert_eq!(booked(title, ""), "B 5");
}

#[test]
fn a_date_that_cannot_be_read_gets_a_warning() {
    for date in ["12 Mei 2021", "#N/A"] {
        let text = book(&format!("account,contract,qty,date\nA,$,100,{date}"));
        let (_, run) = adjust(text, "");
        run.exits(0).complains("cannot be read as a date");
    }
}
