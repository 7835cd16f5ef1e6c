use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};

use super::*;
use crate::desk::book::{Book, Booking, Effect, Layout, Method, Step};
use crate::domain::engine::Factors;
use crate::domain::model::Underlying;

const BOOK: &str = "account,contract,quantity,strike,remark,price\n\
                    000123,17JUN21 EXA PHY,\"1,200\",,=1+1,11.50\n\
                    @B,17JUN21 EXA PHY 6C,-10,6.00,,007\n\
                    C,17JUN21 OTH PHY,9,,,\n\
                    C,17JUN21 ZZZ PHY,9,,,\n";

fn factors(positions: &str, strikes: &str) -> Factors {
    Factors {
        positions: positions.parse().unwrap(),
        strikes: strikes.parse().unwrap(),
    }
}

fn steps() -> Vec<Step> {
    let step = |notice: &str, share: &str, positions: &str, strikes: &str| Step {
        notice: notice.to_owned(),
        share: share.to_owned(),
        ex_date: "2021-05-12".parse().ok(),
        listed: Vec::new(),
        effect: Effect::Scale(factors(positions, strikes)),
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
    ["Summary", "Adjusted", "Bookings", "Advices"]
        .map(read)
        .into()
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

/// The bookings less their date, the remarks, and the adjusted book, after these steps.
fn taking(rows: &str, effects: &[(&str, Effect)]) -> (Vec<String>, Vec<String>, String) {
    let step = |(share, effect): &(&str, Effect)| Step {
        share: (*share).to_owned(),
        effect: effect.clone(),
        ..steps().remove(0)
    };
    let steps: Vec<Step> = effects.iter().map(step).collect();
    let shares = [Underlying {
        code: "EXA".to_owned(),
        name: None,
    }];
    let text = format!("account,contract,quantity\n{rows}").replace('$', "17JUN21 EXA PHY");
    let book = Book::read(text.as_bytes(), &shares, &Layout::default()).unwrap();
    let adjusted = book.adjust(&steps, Method::default()).unwrap();
    let mut out = Vec::new();
    adjusted.write_book(Form::Traced, &mut out).unwrap();
    let shown = |it: Booking<'_>| {
        format!(
            "{} {} {} {} at {}",
            it.account, it.entry, it.quantity, it.contract, it.price
        )
    };
    let remarks = adjusted.totals.iter().flat_map(|it| it.to_review());
    (
        adjusted.bookings().map(shown).collect(),
        remarks.collect(),
        String::from_utf8(out).unwrap(),
    )
}

#[test]
fn a_consolidation_shows_the_holders_that_it_leaves_with_nothing() {
    let effect = Effect::Scale(factors("1/10", "10"));
    let (bookings, remarks, book) = taking("A,$,3\nB,$,96\nB,$,1", &[("EXA", effect)]);
    assert_eq!(bookings[0], "A additional -3 17JUN21 EXA PHY at 0.00");
    assert_eq!(
        remarks,
        ["1 holder left with no contracts: A in 17JUN21 EXA PHY"]
    );
    assert!(book.contains(",3,0,-3,,left with no contracts,"));
}

#[test]
fn strikes_that_fall_on_one_cent_are_merged() {
    let effect = Effect::Scale(factors("5", "1/5"));
    let (bookings, remarks, _) = taking(
        "A,$ 10.00C,1\nA,$ 10.01C,2\nA,$ 10.02P,4",
        &[("EXA", effect)],
    );
    assert_eq!(bookings[1], "A reopen 5 17JUN21 EXA PHY 2.00C at 0.00");
    assert_eq!(bookings[3], "A reopen 10 17JUN21 EXA PHY 2.00C at 0.00");
    assert_eq!(
        remarks,
        [
            "the strikes 10.00 and 10.01 fall on one cent, and are merged as 17JUN21 EXA PHY 2.00 call"
        ]
    );
}

#[test]
fn a_new_code_closes_each_position_and_opens_it_again() {
    let rows = "A,$ 6C,-4\nB,EXAQ,5\nC,18MAR21 EXA PHY,7";
    let (bookings, _, book) = taking(rows, &[("EXA", Effect::Recode("NEW".to_owned()))]);
    assert_eq!(
        bookings,
        [
            "A close-out 4 17JUN21 EXA PHY 6C at 0.00",
            "A reopen -4 17JUN21 NEW PHY 6C at 0.00",
            "B close-out -5 EXAQ at 0.00",
            "B reopen 5 NEWQ at 0.00"
        ]
    );
    let book = Book::read_adjusted(book.as_bytes(), &Layout::default()).unwrap();
    let series = Vec::from_iter(book.positions().map(|it| it.instrument.series.as_str()));
    assert_eq!(series, ["17JUN21 NEW PHY", "NEWQ", "18MAR21 EXA PHY"]);
}

#[test]
fn a_later_step_starts_from_what_the_earlier_left() {
    let split = Effect::ScaleAndRecode(factors("2", "1/2"), "NEW".to_owned());
    let close_out = Effect::CloseOut("12.50".parse().unwrap());
    let (bookings, remarks, book) = taking("A,$ 6C,4", &[("EXA", split), ("NEW", close_out)]);
    assert_eq!(
        bookings,
        [
            "A close-out -4 17JUN21 EXA PHY 6C at 0.00",
            "A reopen 8 17JUN21 NEW PHY 3.00C at 0.00",
            "A close-out -8 17JUN21 NEW PHY 3.00C at 12.50"
        ]
    );
    assert!(remarks[0].starts_with("1 row of options closed out"));
    assert!(book.contains(",4,0,-4,3.00,closed out,"), "{book}");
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
    let advice = Vec::from_iter(sheets[3][2].iter().map(Data::to_string)).join("|");
    assert!(advice.starts_with("@B||2021-101|"), "{advice}");
    assert!(advice.ends_with(
        "|call|17JUN21 EXA PHY 6C|6|-10|17JUN21 EXA PHY 4.00C|4|-15|1.5|0.666666666667|"
    ));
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
