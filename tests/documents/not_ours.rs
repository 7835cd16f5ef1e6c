//! Texts that look like a JSE notice and are none, and notices whose terms cannot all be told.

use jse_notices::Outcome;

use crate::support::{edited, read};

const DECLARATION: &str = "Sample Bank Limited (SBK) has declared a special dividend of 96 cents per share. \
    The last day to trade is 11 May 2021 and the ex-date is 12 May 2021.";

#[test]
fn an_issuers_announcement_is_no_notice() {
    let text = format!(
        "Sample Bank Limited\nRegistration number: 1969/017128/06\nJSE share code: SBK\n\nThis announcement relates to the interim results. {DECLARATION}\n"
    );
    assert_eq!(read(text).outcome, Outcome::NotANotice);
}

#[test]
fn another_exchanges_notice_gives_no_factor() {
    let under = |letterhead: &str| {
        read(format!(
            "{letterhead}\nMARKET NOTICE\n\nNotice No: 53/2021\nDate: 7 May 2021\nSubject: Sample Bank Limited (SBK) - special dividend\n\n{DECLARATION}\n"
        ))
    };
    assert_eq!(under("Johannesburg Stock Exchange").outcome, Outcome::Event);
    assert_eq!(
        under("Namibian Stock Exchange").outcome,
        Outcome::NotANotice
    );
    assert_eq!(under("Eurex").outcome, Outcome::NotANotice);
    let unknown = under("Borsa Esempio");
    assert_eq!(unknown.outcome, Outcome::Incomplete);
    assert_eq!(unknown.terms.unwrap().special_dividend, None);
}

#[test]
fn the_jses_header_under_another_exchanges_name_gives_no_factor() {
    for letterhead in ["Nairobi Securities Exchange", "A2X Markets"] {
        let record = read(format!("{letterhead}\n{}", edited(&[])));
        assert_eq!(record.outcome, Outcome::Incomplete, "{letterhead}");
    }
}

#[test]
fn an_announcement_does_not_take_the_number_of_a_notice_that_it_cites() {
    let text =
        format!("See JSE Market Notice Number: 101/2021, which relates to this. {DECLARATION}");
    assert_eq!(read(text).outcome, Outcome::NotANotice);
}

#[test]
fn a_damaged_number_is_not_trusted() {
    for number in ["10 1/2021", "10112021", "1O1/2021"] {
        let record = read(edited(&[("101/2021", number)]));
        assert_eq!(
            (record.outcome, record.id()),
            (Outcome::Incomplete, None),
            "{number}"
        );
    }
}

#[test]
fn an_incomplete_record_keeps_the_terms_that_were_read() {
    let record = read(edited(&[("40 cents", "40 US cents")]));
    assert_eq!(
        (record.outcome, record.events.len()),
        (Outcome::Incomplete, 0)
    );
    assert_eq!(
        serde_json::to_value(record.terms).unwrap(),
        serde_json::json!({
            "underlyings": [{"code": "EXA", "name": "Example Holdings Limited"}],
            "ldt": "2021-05-11", "ex_date": "2021-05-12", "special_dividend": null, "cash_dividend": "0.60",
        })
    );
}
