use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};

use super::*;
use crate::desk::book::{Book, Layout, Method, Step};
use crate::domain::engine::Factors;
use crate::domain::model::Underlying;

const BOOK: &str = "account,contract,quantity,strike,remark,price\n\
                    000123,17JUN21 EXA PHY,\"1,200\",,=1+1,11.50\n\
                    @B,17JUN21 EXA PHY 6C,-10,6.00,,007\n\
                    C,17JUN21 OTH PHY,9,,,\n\
                    C,17JUN21 ZZZ PHY,9,,,\n";

fn steps() -> Vec<Step> {
    let step = |notice: &str, share: &str, positions: &str, strikes: &str| Step {
        notice: notice.to_owned(),
        share: share.to_owned(),
        ex_date: "2021-05-12".parse().ok(),
        listed: Vec::new(),
        factors: Factors {
            positions: positions.parse().unwrap(),
            strikes: strikes.parse().unwrap(),
        },
    };
    vec![
        step("2021-101", "EXA", "3/2", "2/3"),
        step("2021-102", "OTH", "1/3", "3"),
    ]
}

fn with_adjusted<T>(then: impl FnOnce(&Adjusted<'_>) -> T) -> T {
    let steps = steps();
    let share = |step: &Step| Underlying {
        code: step.share.clone(),
        name: None,
    };
    let shares: Vec<Underlying> = steps.iter().map(share).collect();
    let book = Book::read(BOOK.as_bytes(), &shares, &Layout::default()).unwrap();
    then(&book.adjust(&steps, Method::default()).unwrap())
}

fn adjusted_csv() -> String {
    let mut out = Vec::new();
    with_adjusted(|adjusted| adjusted.write_book(Form::Traced, &mut out)).unwrap();
    String::from_utf8(out).unwrap()
}

fn sheets(max_rows: u32) -> Vec<Vec<Vec<Data>>> {
    let summary = Summary {
        title: "Adjustment".to_owned(),
        run: vec![("User".to_owned(), CellValue::of("=desk"))],
        steps: Vec::new(),
    };
    let bytes = with_adjusted(|adjusted| {
        adjusted.workbook(&summary, &BookingList::of(adjusted, Form::Traced), max_rows)
    })
    .unwrap();
    let mut workbook = Xlsx::new(Cursor::new(bytes)).unwrap();
    let read = |name| {
        assert!(workbook.worksheet_formula(name).unwrap().is_empty());
        let range = workbook.worksheet_range(name).unwrap();
        range.rows().map(<[Data]>::to_vec).collect()
    };
    ["Summary", "Adjusted", "Bookings"].map(read).into()
}

#[test]
fn each_share_is_adjusted_by_its_own_event() {
    assert_eq!(
        adjusted_csv(),
        "account,contract,quantity,strike,remark,price,new_quantity,additional,new_strike,note,new_contract,notice\n\
         000123,17JUN21 EXA PHY,\"1,200\",,'=1+1,11.50,1800,600,,,,2021-101\n\
         '@B,17JUN21 EXA PHY 6C,-10,6.00,,007,-15,-5,4.00,,17JUN21 EXA PHY 4.00C,2021-101\n\
         C,17JUN21 OTH PHY,9,,,,3,-6,,,,2021-102\n\
         C,17JUN21 ZZZ PHY,9,,,,9,0,,,,\n"
    );
}

#[test]
fn two_events_on_one_share_are_refused() {
    let steps = [steps().remove(0), steps().remove(0)];
    let book = Book::read(BOOK.as_bytes(), &[], &Layout::default()).unwrap();
    let error = book.adjust(&steps, Method::default()).err().unwrap();
    assert!(error.to_string().contains("would both adjust EXA"));
}

#[test]
fn an_adjusted_book_reads_back() {
    let book = Book::read_adjusted(adjusted_csv().as_bytes(), &Layout::default()).unwrap();
    let option = book.positions().nth(1).unwrap();
    assert_eq!(
        (option.account(), option.instrument.series.as_str()),
        ("@B", "17JUN21 EXA PHY")
    );
    assert_eq!(option.signed_quantity(), -15);
    assert_eq!(
        (option.position.strike, option.new_strike()),
        ("6".parse().ok(), Ok("4".parse().ok()))
    );
}

#[test]
fn the_workbook_has_real_numbers_and_keeps_text_as_text() {
    let text = |text: &str| Data::String(text.to_owned());
    let sheets = sheets(MAX_ROWS);
    assert_eq!(
        sheets[1][1][..7],
        [
            text("000123"),
            text("17JUN21 EXA PHY"),
            Data::Float(1200.0),
            Data::Empty,
            text("=1+1"),
            Data::Float(11.5),
            Data::Float(1800.0)
        ]
    );
    assert_eq!(sheets[1][2][5], text("007"));
    assert!(matches!(sheets[2][1][0], Data::DateTime(_)));
    assert!(sheets[0].contains(&vec![text("Position factor"), Data::Float(1.5)]));
    assert!(sheets[0].contains(&vec![text("User"), text("=desk")]));
}

#[test]
fn past_the_last_row_the_workbook_says_what_it_leaves_out() {
    let sheets = sheets(5);
    let said = "The sheet Adjusted has the first 3 of 4 rows, and leaves out 1";
    assert_eq!(sheets[1].len(), 5);
    assert!(sheets[1][4][0].to_string().starts_with(said));
    assert!(sheets[0][1][1].to_string().starts_with(said));
}
