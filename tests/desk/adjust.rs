//! `adjust`: reading a book, and what is written. At a close of 5.00 the futures factor is 4.40 / 4.00, or 1.1.

use crate::support::files::xlsx;
use crate::support::{CLEAN, Desk, Run, edited, fifty_cents, notice_about};

const ADJUST: &str = "adjust n.txt --close 5.00 --positions book";

fn desk(book: impl AsRef<[u8]>) -> Desk {
    let desk = Desk::new();
    desk.put("n.txt", CLEAN).put("book", book);
    desk
}

/// The four added columns of each row.
fn added(run: &Run) -> Vec<String> {
    let rows = csv::Reader::from_reader(run.stdout.as_bytes())
        .into_records()
        .map(Result::unwrap);
    rows.map(|row| row.iter().skip(row.len() - 4).collect::<Vec<_>>().join("|"))
        .collect()
}

#[test]
fn every_position_on_the_underlying_is_adjusted_and_booked() {
    let desk = desk(
        "account,contract,quantity,strike,desk\n\
         A,17JUN21 EXA PHY,100,,north\n\
         A,16SEP21 EXA PHY DN,-50,,\n\
         B,17MAR22 EXA CSH CFD RODI,1000,0,\n\
         B,17JUN21 EXA PHY 5.50C,-20,,\n\
         C,EXAQ,10,4.00,\n\
         C,18MAR21 EXA PHY,100,,\n\
         C,17JUN21 OTH PHY,100,,\n",
    );
    let run = desk
        .run(&format!("{ADJUST} --output out.csv --bookings post.csv"))
        .exits(0);
    run.prints("Futures factor  1.10000000000000000000")
        .prints("Long contracts  1110 before, 1221 after")
        .prints("Short contracts 70 before, 77 after");
    assert_eq!(
        desk.get("out.csv"),
        "account,contract,quantity,strike,desk,new_quantity,additional,new_strike,note\n\
         A,17JUN21 EXA PHY,100,,north,110,10,,\n\
         A,16SEP21 EXA PHY DN,-50,,,-55,-5,,\n\
         B,17MAR22 EXA CSH CFD RODI,1000,0,,1100,100,,\n\
         B,17JUN21 EXA PHY 5.50C,-20,,,-22,-2,5.00,\n\
         C,EXAQ,10,4.00,,11,1,3.64,not listed in the notice; adjusted\n\
         C,18MAR21 EXA PHY,100,,,100,0,,expires before the ex-date; left alone\n\
         C,17JUN21 OTH PHY,100,,,100,0,,\n"
    );
    assert_eq!(
        desk.get("post.csv"),
        "date,account,contract,strike,entry,quantity,price\n\
         2021-05-12,A,17JUN21 EXA PHY,,additional,10,0\n\
         2021-05-12,A,16SEP21 EXA PHY DN,,additional,-5,0\n\
         2021-05-12,B,17MAR22 EXA CSH CFD RODI,,additional,100,0\n\
         2021-05-12,B,17JUN21 EXA PHY 5.50C,5.50,close-out,20,0\n\
         2021-05-12,B,17JUN21 EXA PHY 5.00C,5.00,reopen,-22,0\n\
         2021-05-12,C,EXAQ,4.00,close-out,-10,0\n\
         2021-05-12,C,EXAQ,3.64,reopen,11,0\n"
    );
    assert!(
        added(&desk.run(&format!("{ADJUST} --strike-rounding down")))[4].starts_with("11|1|3.63|")
    );
}

#[test]
fn books_as_spreadsheets_save_them() {
    let semicolons = "Positions for May\r\n;;;\r\n\r\n QTY ;Strike Price;Instrument;Client\r\n1 200,00;;17Jun21  exa phy;Zoë\r\n;;;\r\n(30);R 1 100,00;17JUN21 EXA PHY;B\r\n";
    let grid: &[&[&str]] = &[
        &["Positions"],
        &["Account", "Contract Code", "Position", "Strike"],
        &["7", "17JUN21 EXA PHY", "1200"],
        &["B", "17JUN21 EXA PHY", "-30", "1099.9999999999998"],
    ];
    for book in [
        b"account,contract,quantity,strike\rA,17JUN21 EXA PHY,\"1,200\",\rB,17JUN21 EXA PHY,-30,\"1,100.00\"\r"
            .to_vec(),
        b"sep=;\naccount;contract;quantity;strike\nA;17JUN21 EXA PHY;1.200;-;\nB;17JUN21 EXA PHY;30-;1.100,00;\n"
            .to_vec(),
        encoding_rs::WINDOWS_1252.encode(semicolons).0.into_owned(),
        format!("\u{feff}{}", semicolons.replace(';', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        xlsx(&[&[&["Notes"]], grid]),
    ] {
        assert_eq!(
            added(&desk(&book).run(ADJUST).exits(0)),
            ["1320|120||", "-33|-3|1000.00|"],
            "{}",
            String::from_utf8_lossy(&book)
        );
    }
    desk(xlsx(&[grid, &[&["Account", "Option", "Qty"]]]))
        .run(ADJUST)
        .exits(0)
        .complains("the sheet \"S2\" was not read");
    desk(xlsx(&[grid, grid]))
        .run(ADJUST)
        .exits(2)
        .complains("\"S1\" and \"S2\" both hold positions");
}

#[test]
fn a_real_workbook_gives_the_same_as_its_csv() {
    let desk = Desk::with(&["notices", "samples", "tests/fixtures"]);
    let adjust = |book| {
        added(
            &desk
                .run(&format!(
                    "adjust notices/2021-177.txt --close 11.50 --positions {book}"
                ))
                .exits(0),
        )
    };
    assert_eq!(
        adjust("tests/fixtures/book.xlsx"),
        adjust("samples/book.csv")
    );
}

#[test]
fn a_bad_row_is_named_and_nothing_is_written() {
    for (row, message) in [
        (
            "B,17JUN21 EXA PHY,ten,",
            "row 4, column 3 (quantity): \"ten\" is not a number",
        ),
        (
            "B,17JUN21 EXA PHY,1.5,",
            "row 4, column 3 (quantity): \"1.5\" is not a whole number of contracts",
        ),
        ("B,17JUN21 EXA PHY,1.000,", "could be 1 or 1000"),
        (
            "B,17JUN21 EXA PHY,,",
            "row 4, column 3 (quantity): it is empty",
        ),
        (
            "B,17JUN21 EXA,5,",
            "row 4, column 2 (contract): \"17JUN21 EXA\" is not a contract code",
        ),
        ("B,EXA Jun21,5,", "is not a contract code"),
        ("B,17JUN21 EXA PHY DM,5,", "is not a contract code"),
        (
            ",17JUN21 EXA PHY,5,",
            "row 4, column 1 (account): it is empty",
        ),
        (
            "B,17JUN21 EXA PHY 5C,5,6",
            "row 4, column 4 (strike): \"6\" is not the strike in the code",
        ),
        ("B,17JUN21 EXA PHY DN,5,6", "is no option"),
        (
            "B,17JUN21 EXA PHY,1,250,",
            "row 4: it has 5 cells, and the header has 4",
        ),
        (
            "B,17JUN21 EXA PHY,5,\"\nC,17JUN21 EXA PHY,5,",
            "row 4: a quotation mark opens and does not close",
        ),
    ] {
        let desk = desk(format!(
            "account,contract,quantity,strike\r\nA,17JUN21 EXA PHY,1,\r\n\r\n{row}\r\n"
        ));
        desk.put("out.csv", "before")
            .run(&format!("{ADJUST} --output out.csv --bookings post.csv"))
            .exits(2)
            .complains(message);
        assert_eq!(
            (desk.names(""), desk.get("out.csv")),
            (
                vec!["book".to_owned(), "n.txt".to_owned(), "out.csv".to_owned()],
                "before".to_owned()
            )
        );
    }
    desk("account,contract\nA,EXAQ\n")
        .run(ADJUST)
        .exits(2)
        .complains("the header has no quantity column");
}

const BOOK: &str = "account,contract,quantity\nA,17JUN21 EXA PHY,100\n";

#[test]
fn outputs_never_replace_an_input_and_come_together_or_not_at_all() {
    let desk = desk(BOOK);
    for outputs in [
        "--output ./book",
        "--bookings book",
        "--output n.txt",
        "--output x --bookings ./x",
    ] {
        desk.run(&format!("{ADJUST} {outputs}"))
            .exits(2)
            .complains("would replace");
    }
    desk.run(&format!(
        "{ADJUST} --output out.csv --bookings nowhere/post.csv"
    ))
    .exits(2)
    .complains("post.csv");
    assert_eq!(
        (desk.names("").len(), desk.get("book")),
        (2, BOOK.to_owned())
    );
}

#[test]
fn a_book_is_not_adjusted_twice() {
    let desk = desk(BOOK);
    desk.put("book", desk.run(ADJUST).stdout)
        .run(ADJUST)
        .exits(2)
        .complains("has been adjusted already");
}

#[test]
fn text_that_starts_like_a_formula_stays_text() {
    let desk = desk("account,contract,quantity,=remark\n@A,17JUN21 EXA PHY,-100,-1+2\n");
    desk.run(&format!("{ADJUST} --bookings post.csv"))
        .prints(",'=remark,")
        .prints("\n'@A,17JUN21 EXA PHY,-100,'-1+2,-110,-10,,\n");
    assert!(
        desk.get("post.csv")
            .ends_with(",'@A,17JUN21 EXA PHY,,additional,-10,0\n")
    );
}

#[test]
fn a_notice_whose_terms_cannot_be_trusted_is_refused() {
    for (notice, why) in [
        (
            notice_about(
                "TREATMENT OF EXAMPLE (EXA) CORPORATE ACTION - MERGER",
                "Soon.",
            ),
            "needs manual treatment",
        ),
        (
            edited(&[("40 cents", "US 3 cents")]),
            "the notice is incomplete: the special dividend is given only in a foreign currency",
        ),
        (
            edited(&[("0.60 (Cash", "0.70 (Cash")]),
            "contradicts itself on the cash dividend",
        ),
    ] {
        assert_eq!(
            desk(BOOK)
                .put("n.txt", notice)
                .run(ADJUST)
                .exits(2)
                .complains(why)
                .stdout,
            ""
        );
    }
}

#[test]
fn a_superseded_or_conflicting_notice_is_refused_as_a_file_and_as_a_record() {
    for (other, why) in [
        (fifty_cents("105/2021"), "superseded by 2021-105"),
        (fifty_cents("101/2021"), "conflict"),
        (
            edited(&[("101/", "105/"), ("40 cents", "US 3 cents")]),
            "2021-105 may change it",
        ),
    ] {
        let desk = desk(BOOK);
        desk.put("other.txt", other)
            .run("ingest n.txt other.txt --store kept");
        desk.run(&format!("{ADJUST} --store kept --overrule-store"))
            .exits(0)
            .complains(why);
        desk.run(&format!("{ADJUST} --store kept"))
            .exits(2)
            .complains(why);
        desk.run(&ADJUST.replace("n.txt", "kept/2021-101.yaml"))
            .exits(2)
            .complains(why);
    }
}

#[test]
fn dates_that_do_not_fit_the_calendar_must_be_confirmed() {
    let desk = desk(BOOK);
    desk.put(
        "n.txt",
        edited(&[("12 May", "12 July"), ("12 MAY", "12 JULY")]),
    )
    .run(ADJUST)
    .exits(2)
    .complains("--ex-date");
    desk.run(&format!("{ADJUST} --ex-date 2021-05-12"))
        .exits(0)
        .prints(",110,10,,");
}

#[test]
fn pools_go_by_meaning_and_not_by_spelling() {
    for (header, first, second, expected) in [
        (
            "member",
            "17JUN21 EXA PHY 4.40C,m1",
            "17Jun21 EXA PHY 4.4C,M1",
            ["6", "5"],
        ),
        (
            "member",
            "17JUN21 EXA PHY,M1",
            "17JUN21 EXA PHY,M2",
            ["6", "6"],
        ),
        (
            "direction",
            "17JUN21 EXA PHY,Long",
            "17JUN21 EXA PHY,L",
            ["6", "5"],
        ),
        (
            "direction",
            "17JUN21 EXA PHY,Long",
            "17JUN21 EXA PHY,Short",
            ["6", "6"],
        ),
        (
            "type,Option Strike",
            "17JUN21 EXA PHY,Call,4",
            "17JUN21 EXA PHY,Put,4",
            ["6", "6"],
        ),
        (
            "type",
            "17JUN21 EXA PHY,House",
            "17JUN21 EXA PHY,Client",
            ["6", "5"],
        ),
    ] {
        let run = desk(format!(
            "account,qty,contract,{header}\nA,5,{first}\nB,5,{second}\n"
        ))
        .run(ADJUST)
        .exits(0);
        assert_eq!(
            added(&run).iter().map(|row| &row[..1]).collect::<Vec<_>>(),
            expected,
            "{first} and {second}"
        );
    }
}

#[test]
fn a_book_that_could_be_misread_is_refused() {
    for (book, message) in [
        (
            "account,contract,quantity\nA,17JUN21 EXA PHY CALL,5\n",
            "this option on EXA has no strike",
        ),
        (
            "account,contract,quantity,strike (cents)\nA,EXAQ,5,400\n",
            "is in cents",
        ),
        (
            "account;contract;quantity\nA;EXAQ;12,000\n",
            "could be 12000 or 12",
        ),
        (
            "account,contract,quantity,strike\nA,EXAQ,1,250\nB,EXAQ,5\n",
            "row 2: it has 4 cells, and other rows have 3",
        ),
        (
            "member,account,contract,quantity\nM,A,EXAQ,5\n,B,EXAQ,5\n",
            "row 3, column 1 (member): it is empty",
        ),
    ] {
        desk(book).run(ADJUST).exits(2).complains(message);
    }
}

#[test]
fn an_error_in_the_example_is_shown_and_does_not_block() {
    let desk = desk(BOOK);
    desk.put("n.txt", edited(&[("is 29.76", "is 124.42")]))
        .run("ingest n.txt");
    desk.run(&ADJUST.replace("n.txt", "2021-101"))
        .exits(0)
        .complains("error[strike-mismatch]")
        .prints(",110,10,,");
}
