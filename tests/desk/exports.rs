//! Each column and row of a book is used, shown to be harmless, or put to a person. The futures factor is 1.1.

use jse_notices::{ColumnRole, Layout};
use proptest::prelude::*;

use super::books::{adjust, booked};
use crate::support::seeded;

const FUTURE: &str = "17JUN21 EXA PHY";

/// Two accounts, with more columns. `|` parts the headings from each row's cells.
fn with(columns: &str) -> String {
    let parts = columns
        .split('|')
        .zip(["Account,Contract,Qty", "A1,$,100", "A2,$,-200"]);
    let rows: String = parts.map(|(more, row)| format!("{row},{more}\n")).collect();
    rows.replace('$', FUTURE)
}

#[test]
fn names_references_prices_and_values_need_no_flag() {
    for columns in [
        "Client Name,Reference|Closed End Fund,a|Example Pension Fund,b",
        "Trader,Desk,Strategy,Branch|ab,Flow,Hedge,North|cd,Arb,Core,South",
        "Price,Market Value,P&L,Initial Margin|11.55,115500,-40,900|11.60,-232000,35,1800",
        "Status,Exchange,Currency|Open,JSE,ZAR|OPEN,XJSE,ZAR",
        "Status,Cancelled|A,N|A,N",
        "Account Type,Capacity|House,P|Client,A",
        "Type|House|Client",
        "Previous Position,Bought,Sold|60,50,10|-150,0,50",
        "Long,Short|120,20|0,200",
        "Abs Qty,Shares,Contract Size|100,10000,100|200,-20000,100",
        "Stance,% of NAV|Long,0.42%|Short,-0.77%",
        "LevelOfDetail,Zyx,Underlying Quantity|SUMMARY,350.00,10000|SUMMARY,-20.00,20000",
        "Trade Date,Settlement Date|2021-05-03,2021-05-06|2021-05-07,2021-05-12",
        "Opened,Last Updated|3 May 2021,2021-05-10 09:00|7 May 2021,2021-05-11 12:00",
        "Timestamp|2021-05-11 17:05:01|2021-05-11 17:05:02",
        "Line,#,Ticket|1,0,7|2,1,19",
        "Zyx|R-5501|R-5502",
        "Expiry,Underlying,ISIN|2021-06-17,EXA,ZAE000000001|2021-06-17,EXA,ZAE000000001",
        "Comment,Description|rolled from March,Altron Jun 21 future|Per call with Sipho,Altron Jun 21 future",
        "Base Currency,Country|USD,US|USD,ZA",
    ] {
        assert_eq!(booked(with(columns), ""), "A1 10, A2 -20", "{columns}");
    }
}

#[test]
fn a_column_that_may_change_what_a_row_means_is_put_to_a_person() {
    for columns in [
        "Status|Confirmed|Cancelled",
        "Status|Cancelled|Cancelled",
        "Status|Open|",
        "State|1|9",
        "Zyx|Fully Matched|Awaiting Approval",
        "Zyx|0|7",
        "Version|V1|V2",
        "Record|Position|Trade",
        "Exchange|JSE|EUREX",
        "Exchange|NYSE|NYSE",
        "Ccy|ZAR|USD",
        "Cancelled|Y|Y",
        "Active|N|N",
        "Comment||booked in error, reversed",
        "Run|2021-05-10|2021-05-11",
        "Multiplier|100|1",
        "Batch|1001|1002",
        "Kept|40|-200",
        "Status|Proposed|Proposed",
        "Narrative|Hedge|Still to be done",
        "Value|1150.00 DR|2300.00 CR",
        "Reference|R-101|TBC",
        "Settled||2021-05-07",
        "Name|Karoo Fund|Tugela Fund (closed)",
        "Comment||closed out on Friday",
        "Description|Lot|Summary",
        "Expiry|2021-06-17|2021-09-16",
        "Type|Future|Forecast",
    ] {
        let (heading, _) = columns.split_once('|').unwrap();
        let book = with(&columns.replace(", ", " and "));
        let flag = format!("--ignore-column {heading}");
        adjust(&book, "")
            .1
            .exits(2)
            .complains(&format!("({heading}): it has"))
            .complains(&flag);
        assert_eq!(booked(&book, &flag), "A1 10, A2 -20", "{columns}");
    }
}

#[test]
fn one_value_on_the_share_counts_only_if_it_is_known_or_the_only_one() {
    let book =
        |own| format!("account,contract,qty,basis\nA,{FUTURE},100,{own}\nB,17JUN21 OTH PHY,5,X\n");
    assert_eq!(booked(book("Open"), ""), "A 10");
    assert_eq!(booked(book("X"), ""), "A 10");
    adjust(book("D"), "")
        .1
        .exits(2)
        .complains("(basis): it has \"D\"");
}

#[test]
fn a_sign_that_only_a_value_shows_is_a_question() {
    let book = with("Market Value|115500.00|-231000.00");
    assert_eq!(booked(&book, ""), "A1 10, A2 -20");
    adjust(book.replace("-200", "200"), "")
        .1
        .exits(2)
        .complains("some positions may be short");
}

#[test]
fn a_trade_after_the_ldt_is_not_adjusted() {
    let (_, run) = adjust(with("Trade Date|2021-05-10|2021-05-12"), "");
    run.exits(2).complains("2021-05-12 is after the LDT");
}

#[test]
fn an_ignored_column_that_cancels_a_row_still_gets_a_warning() {
    let (_, run) = adjust(with("Status|Open|Cancelled"), "--ignore-column status");
    run.exits(0)
        .complains("row 3, column 4 (Status): it says \"Cancelled\"");
}

#[test]
fn a_person_says_which_of_two_columns_is_the_quantity() {
    for heading in [
        "Closing_Position",
        "Balance",
        "EOD",
        "Settled_Qty",
        "Position",
    ] {
        let book = with(&format!("{heading}|300|0"));
        let flag = format!("--column quantity={heading}");
        adjust(&book, "")
            .1
            .exits(2)
            .complains(&flag)
            .complains("--column quantity=Qty");
        assert_eq!(booked(&book, &flag), "A1 30", "{heading}");
    }
    let trades = with("Opening Position|5|7").replace("Qty", "Net");
    adjust(trades, "")
        .1
        .exits(2)
        .complains("\"Net\" is the closing position");
}

#[test]
fn a_brokers_words_for_the_sides_are_understood() {
    let book = |second| {
        format!("account,contract,action,qty\nA,{FUTURE},BOT,5\n{second},{FUTURE},SLD,5\n")
    };
    // In one pool they would come to 11.
    assert_eq!(booked(book("B"), ""), "A 1, B 1");
    adjust(book("A"), "")
        .1
        .exits(2)
        .complains("both buys and sells");
    assert_eq!(booked(book("A"), "--column side=action"), "A 1, A 1");
}

#[test]
fn rows_of_two_days_or_times_are_refused() {
    let (_, run) = adjust(with("As of|2021-05-10|2021-05-11"), "");
    run.exits(2).complains("on both 2021-05-10 and 2021-05-11");
    let times = with("As of|2021-05-11 12:00|2021-05-11 17:00");
    assert_eq!(booked(&times, ""), "A1 10, A2 -20");
    adjust(times.replace("A2", "A1"), "")
        .1
        .exits(2)
        .complains("at both");
}

fn rows(text: &str) -> String {
    let text = format!("account,contract,qty,{text}\n");
    text.replace('|', "\n").replace('$', FUTURE)
}

#[test]
fn a_row_that_others_add_up_to_is_a_question() {
    for (text, problem) in [
        (
            "ref|A1,$,300,|A1,$,100,L-1|A1,$,200,L-2",
            "row 2: \"A1\" has 300",
        ),
        ("ref|A1,$,100,L-1|A1,$,100,", "row 3: \"A1\" has 100"),
        (
            "lot|A1,$,100,L1|A1,$,200,L2|A1,$,300,POS-9",
            "row 4: \"A1\" has 300",
        ),
        (
            "price|A1,$,300,11.20|A1,$,100,11.00|A1,$,200,11.30",
            "if it is their summary",
        ),
        ("x|A1,$,100|A1,$,200|A1,$,300", "if it is their summary"),
        ("x|All accounts,$,300|A1,$,100|A2,$,200", "row 2"),
        ("x|All accounts,$,350|A1,$,100|A2,$,200", "names no client"),
        ("x|A1,$,100|Head office,$,300|A2,$,200", "row 3"),
        ("x|K1,$,300|K1-01,$,100|K1-02,$,200", "row 2"),
        (
            "x|North,$,30|A1,$,10|A2,$,20|South,$,70|A3,$,30|A4,$,40",
            "row 5",
        ),
        ("name|A9,$,300,|A1,$,100,One|A2,$,200,Two", "row 2"),
        (
            "x|A1,$,100|A2,$,200|A1,$,100|A2,$,200|A3,$,7",
            "row 4 repeats row 2",
        ),
        (
            "seq|A1,$,100,1|A2,$,7,2|A1,$,100,3|A2,$,7,4",
            "more than once",
        ),
        (
            "x|B7,$,-40|K1-01,$,100|C2,$,5|K1-02,$,200|K1,$,300",
            "row 6",
        ),
        ("x|North,$,30|A1,$,10|A2,$,20|A3,$,7", "row 2"),
        ("ticket|A1,$,100,T1|A1,$,70,T1", "row 3 repeats row 2"),
        (
            "x|A1,$,100|Closed this month|A2,$,70",
            "row 3: \"Closed this month\"",
        ),
        (
            "x|A1,$,100|Given up to others|A2,$,70",
            "row 3: \"Given up to others\"",
        ),
        ("x|A1,$,100|A1,$,100|A2,$,7|A2,$,7", "pasted twice"),
        (
            "ticket|A1,$,100,T1|A2,$,7,T2|A1,$,100,T1",
            "row 4 repeats row 2",
        ),
        (
            "x|A1,$,100|A2,$,7|account,contract,qty,x|A1,$,110|A2,$,9",
            "starts again",
        ),
    ] {
        let book = rows(text);
        adjust(&book, "")
            .1
            .exits(2)
            .complains(problem)
            .complains("--rows-add-up");
        adjust(&book, "--rows-add-up").1.exits(0);
    }
}

#[test]
fn real_lots_and_chance_sums_still_add_up() {
    for (text, bookings) in [
        (
            "ref|A1,$,300,L-1|A1,$,100,L-2|A1,$,200,L-3",
            "A1 30, A1 10, A1 20",
        ),
        (
            "price|A1,$,100,11.02|A1,$,200,11.31|A1,$,300,11.47",
            "A1 10, A1 20, A1 30",
        ),
        (
            "trade date|A1,$,100,2021-05-03|A1,$,200,2021-05-04|A1,$,300,2021-05-05",
            "A1 10, A1 20, A1 30",
        ),
        ("ref|A1,$,100,L-1|A1,$,100,L-2", "A1 10, A1 10"),
        ("x|A1,$,100|A1,$,100|A2,$,70", "A1 10, A1 10, A2 7"),
        ("x|A1,$,300|A2,$,100|B1,$,200", "A1 30, A2 10, B1 20"),
        (
            "x|Client: Karoo|A1,$,100|Account A2|A2,$,70|End of report",
            "A1 10, A2 7",
        ),
        (
            "x|House,$,300|A1,$,-100|A2,$,-200",
            "House 30, A1 -10, A2 -20",
        ),
        ("x|A1,$,100|account,contract,qty,x|A1,$,70", "A1 10, A1 7"),
    ] {
        assert_eq!(booked(rows(text), ""), bookings, "{text}");
    }
}

#[test]
fn the_rows_of_each_kind_add_up_to_the_file() {
    let (_, run) = adjust(
        rows("x|A1,$,100|A2,17JUN21 OTH PHY,5|A2,ZAR CASH,7|Total,$,100"),
        "",
    );
    run.prints("Book            4 rows: 2 positions, 1 total, 1 passed through");
}

#[test]
fn a_layout_comes_from_settings_and_back_from_its_choices() {
    let settings = r#"{"columns": {"quantity": "Closing", "side": null}, "ignore_columns": ["Status"], "rows_add_up": true}"#;
    let settings: Layout = serde_json::from_str(settings).unwrap();
    let layout = Layout::default()
        .column(ColumnRole::Quantity, "Net")
        .sheet("A=B")
        .or(&settings);
    assert_eq!(
        layout.choices(),
        [
            "quantity=Net",
            "side=",
            "sheet=A=B",
            "ignore=Status",
            "rows-add-up"
        ]
    );
    assert_eq!(Layout::from_choices(&layout.choices()), Ok(layout));
}

/// What an export adds to a good book.
#[derive(Debug, Clone)]
enum Addition {
    /// A column with one word on the good rows, and another on a row that is no position.
    Column(String, String, String),
    /// A column of words that go by chance.
    Noise(String, Vec<String>),
    /// A row with no account of the book's, whose quantity is the sum of all.
    Total(String),
    /// A row for the first account, with no reference, whose quantity is the sum of its lots.
    Summary,
    Copy,
}

fn additions() -> impl Strategy<Value = Addition> {
    let (heading, word) = ("Q[xz][a-z]{2,6}", "[A-Z][xz][a-z]{0,6}");
    prop_oneof![
        (heading, word, "[a-z]{1,6}q").prop_map(|(a, b, c)| Addition::Column(a, b, c)),
        (heading, prop::collection::vec(word, 1..4)).prop_map(|(a, b)| Addition::Noise(a, b)),
        "[A-Z][a-z]{2,8}( [a-z]{3,8})?".prop_map(Addition::Total),
        Just(Addition::Summary),
        Just(Addition::Copy),
    ]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn an_unknown_column_or_a_derived_row_gives_the_same_bookings_or_a_refusal(
        lots in prop::collection::vec((1..5_u8, 1..900_i64), 2..7),
        addition in additions(),
        place in any::<prop::sample::Index>(),
    ) {
        let row = |(at, (account, quantity))| format!("K{account},{FUTURE},{quantity},L-10{at}");
        let mut rows: Vec<String> = lots.iter().copied().enumerate().map(row).collect();
        let mut header = "account,contract,quantity,ref".to_owned();
        let good = booked(format!("{header}\n{}", rows.join("\n")), "");

        let place = place.index(rows.len() + 1);
        let sum = |test: &dyn Fn(u8) -> bool| lots.iter().filter(|it| test(it.0)).map(|it| it.1).sum::<i64>();
        match addition {
            Addition::Column(heading, live, dead) => {
                header += &format!(",{heading}");
                rows.iter_mut().for_each(|row| *row += &format!(",{live}"));
                rows.insert(place, format!("K7,{FUTURE},450,L-900,{dead}"));
            }
            Addition::Noise(heading, words) => {
                header += &format!(",{heading}");
                rows.iter_mut().zip(words.iter().cycle()).for_each(|(row, word)| *row += &format!(",{word}"));
            }
            Addition::Total(name) => rows.insert(place, format!("{name},{FUTURE},{},L-900", sum(&|_| true))),
            Addition::Summary => rows.insert(place, format!("K{},{FUTURE},{},", lots[0].0, sum(&|it| it == lots[0].0))),
            Addition::Copy => rows.extend_from_within(place.saturating_sub(1)..),
        }
        let book = format!("{header}\n{}", rows.join("\n"));
        if adjust(&book, "").1.code != Some(2) {
            prop_assert_eq!(booked(&book, ""), good, "{}", book);
        }
    }
}

#[test]
fn a_byte_order_mark_tells_excel_of_accents_and_comes_only_when_asked_for() {
    let book = rows("x|Zoë,$,100");
    for (options, start) in [("", ""), ("--bom", "\u{feff}")] {
        let (desk, _) = adjust(&book, options);
        assert!(desk.get("out.csv").starts_with(&format!("{start}account,")));
        assert!(desk.get("post.csv").starts_with(&format!("{start}date,")));
        assert!(desk.get("post.csv").contains(",Zoë,"));
    }
}
