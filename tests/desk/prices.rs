//! The close is the share's, on the JSE, on the LDT, which is 11 May 2021.

use crate::support::evening::{APPLY, desk};
use crate::support::{CLEAN, Run};

/// `|` parts the rows.
fn apply(prices: &str, options: &str) -> Run {
    let desk = desk(&[CLEAN]);
    desk.put("prices.csv", prices.replace('|', "\n"))
        .run(&format!("{APPLY} {options}"))
}

#[test]
fn dates_venues_and_currencies_settle_which_row_is_meant() {
    for prices in [
        "Code,Close,Timestamp|EXA,9,2021-05-10 17:05:00|EXA,26.50,2021-05-11 17:05:00",
        "Date,Code,Close|2021-05-10T22:00:00Z,EXA,26.50|2021-05-11T22:00:00Z,EXA,9",
        "Date,Code,Close|2021-05-11T00:00:00Z,EXA,26.50",
        "Code,Close,Time (UTC)|EXA,9,2021-05-11 10:00|EXA,26.50,2021-05-11 15:00",
        "Date,Code,Close,Last Trade Time|2021-05-11,EXA,26.50,11:32",
        "Code,ISIN,Exchange,Close|EXA,GB0000000001,JSE,26.50",
        "Code,Close,When|EXA,26.50,11 May 2021 5:00 PM SAST",
        "Code,Close,ts|EXA,9,1620658800|EXA,26.50,1620745200000",
        "Code,Exchange,Close|EXA,NYSE,9|EXA,Johannesburg Stock Exchange,26.50|EXA,A2X,8",
        "Code,Zyx,Close|EXA,USD,9|EXA,ZAc,2650",
        "Underlying,Type,Expiry,Close|EXA,Future,2021-06-17,9|EXA,Equity,,26.50",
        "Code,Close|Futures|EXA,9|Shares|EXA,26.50",
        "Code,Name,Market,Sector,Close,Volume,Value|EXA,Future Growth,Main Board,Banks,26.50,44326,1620000000",
        "Date,Code,Close,Prev Close Date,Ex Div Date,Downloaded|2021-05-11,EXA,26.50,2021-05-10,2021-05-12,2021-05-12 06:00",
        "Code,ISIN,RIC,Bloomberg Ticker,Close|EXA,ZAE000000001,EXAJ.J,EXA SJ Equity,26.50",
    ] {
        apply(prices, "").exits(0).prints("= 26.50 close");
    }
}

#[test]
fn a_close_of_another_day_market_or_instrument_stops_the_run() {
    for (prices, problem) in [
        (
            "Code,Close,Timestamp|EXA,26.50,2021-05-10 17:05:00",
            "(Timestamp): its latest is dated 2021-05-10",
        ),
        ("Code,Close,Zyx|EXA,26.50,20210510", "dated 2021-05-10"),
        (
            "Code,Close,Last Trade|EXA,26.50,7 May 2021",
            "dated 2021-05-07",
        ),
        (
            "Code,Close,Updated|EXA,26.50,2021-05-12 17:10",
            "dated 2021-05-12",
        ),
        (
            "Code,Close|EXA,26.50|Prices as at 10 May 2021",
            "dated 2021-05-10",
        ),
        (
            "Date,Code,Close|2021-05-11T22:30:00Z,EXA,26.50",
            "dated 2021-05-12",
        ),
        (
            "Date,Code,Close|2021-05-11T20:00:00-04:00,EXA,26.50",
            "dated 2021-05-12",
        ),
        (
            "Date,Code,Close|2021-05-10T23:30:00Z,EXA,26.50",
            "before the market closes",
        ),
        (
            "Date,Time,Code,Last|2021-05-11,10:15,EXA,26.50",
            "before the market closes",
        ),
        (
            "Date,Code,Close|2021-05-11 16:00 EST,EXA,26.50",
            "is not a date",
        ),
        ("Code,Close,Session|EXA,26.50,10 May", "dated 2021-05-10"),
        (
            "Code,Close,Timestamp|EXA,26.50,20210511T223000Z",
            "dated 2021-05-12",
        ),
        (
            "Code,Close,Settlement Currency|EXA,26.50,XYZ",
            "another exchange or currency",
        ),
        (
            "Code,Close,Class|EXA,26.50,FUTSTK",
            "not the share's official close",
        ),
        (
            "Code,Name,Close|EXA,Sample Jun21 Future,26.50",
            "not the share's official close",
        ),
        ("Code,ISIN,Close|EXA,US0000000001,26.50", "another exchange"),
        ("Code,Close,OI|EXA,26.50,15420", "a derivative's price"),
        ("Code,Close,Zyx|EXA,26.50,M21", "is not understood"),
        ("Code,Venue,Close|EXA,Zyx,26.50", "another exchange"),
        ("Code,Source,Close|EXA,NASDAQ,26.50", "another exchange"),
        (
            "Code,Ticker,Close|EXA,EXA US Equity,26.50",
            "another exchange",
        ),
        (
            "Code,Exchange,Close,Date|EXA,JSE,26,2021-05-10|EXA,LSE,26.50,2021-05-11",
            "dated 2021-05-10",
        ),
        ("NYSE closing prices|Code,Close|EXA,26.50", "stands under"),
        (
            "Underlying,Contract,Close|EXA,17JUN21 EXA PHY,26.50",
            "a derivative's price",
        ),
        (
            "Code,Expiry,Settlement|EXA,Jun-21,26.50",
            "a derivative's price",
        ),
        (
            "Code,Close,Quality|EXA,26.50,Indicative",
            "not the share's official close",
        ),
    ] {
        apply(prices, "").exits(2).complains(problem);
    }
}

#[test]
fn a_person_settles_what_the_prices_file_does_not_tell() {
    let prices = "Aandeel,Slot,Venue|EXA,26.50,Zyx";
    let named = "--price-column share=Aandeel --price-column close=Slot";
    apply(prices, "").exits(2).complains("no close column");
    apply(prices, named)
        .exits(2)
        .complains("--ignore-price-column Venue");
    apply(prices, &format!("{named} --ignore-price-column Venue"))
        .exits(0)
        .prints("= 26.50 close");
    apply(prices, &format!("{named} --price-column account=Venue"))
        .exits(2)
        .complains("has no account column to name");
}
