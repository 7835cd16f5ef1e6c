//! Actions that the engine does not model, and notices about something else.

use jse_notices::{ActionKind, Outcome, Quantity, Rule};

use crate::support::{alarms, edited, notice_about, read, saying, serious_alarms, terms};

const DETAILS: &str = "Positions held on 11 May 2021 (LDT) change on 12 May 2021 (Ex-Date).\n17JUN21 EXA PHY\tSingle Stock";

fn action(name: &str, body: &str) -> String {
    notice_about(
        &format!("TREATMENT OF EXAMPLE (EXA) CORPORATE ACTION - {name} - 12 MAY 2021 (EX-DATE)"),
        body,
    )
}

#[test]
fn each_manual_action_is_typed_with_its_dates_and_contracts_and_no_amounts() {
    for (name, kind) in [
        ("RIGHTS OFFER", ActionKind::RightsOffer),
        ("UNBUNDLING", ActionKind::Unbundling),
        ("MERGER", ActionKind::Merger),
        ("SCHEME OF ARRANGEMENT", ActionKind::Merger),
        ("CAPITALIZATION ISSUE", ActionKind::CapitalisationIssue),
        ("SHARE CONSOLIDATION", ActionKind::Consolidation),
        ("SUB-DIVISION", ActionKind::Split),
        ("ODD-LOT OFFER", ActionKind::OddLotOffer),
        ("CHANGE OF NAME", ActionKind::NameChange),
        ("DELISTING", ActionKind::Delisting),
        ("CAPITAL REDUCTION", ActionKind::CapitalReduction),
        ("CONVERSION", ActionKind::Other),
    ] {
        let record = read(action(name, DETAILS));
        assert_eq!(
            (record.outcome, record.events[0].action.kind),
            (Outcome::Manual, kind),
            "{name}"
        );
        assert_eq!(
            terms(&record),
            "EXA 2021-05-11 2021-05-12 - - [17JUN21 EXA PHY]"
        );
        assert_eq!(serious_alarms(&record), [Rule::ManualTreatment]);
        assert!(record.dividends().is_err());
    }
}

#[test]
fn a_dividend_with_another_action_is_manual() {
    let in_subject = read(edited(&[(
        "CASH DIVIDEND -",
        "CASH DIVIDEND AND CONSOLIDATION -",
    )]));
    let in_body = read(edited(&[(
        "cents per share.",
        "cents per share, and a 1 for 10 share consolidation.",
    )]));
    for record in [&in_subject, &in_body] {
        let action = &record.events[0].action;
        assert_eq!(
            (record.outcome, action.kind, action.special_dividend),
            (Outcome::Manual, ActionKind::Consolidation, None)
        );
        assert_eq!(action.combined_with, [ActionKind::SpecialDividend]);
    }
    assert_eq!(
        read(edited(&[(
            "cents per share.",
            "cents per share, together with its rights offer."
        )]))
        .outcome,
        Outcome::Manual
    );

    assert_eq!(
        read(notice_about("EXAMPLE (EXA) BUY-BACK", DETAILS)).outcome,
        Outcome::Manual
    );
    assert_eq!(
        serious_alarms(&in_body),
        [Rule::SubjectMismatch, Rule::ManualTreatment]
    );
}

#[test]
fn the_body_announces_an_action_by_a_verb_and_not_by_a_stray_word() {
    for (sentence, kind) in [
        (
            "Its shares will be consolidated.",
            ActionKind::Consolidation,
        ),
        ("It will unbundle its mine.", ActionKind::Unbundling),
        ("It will also unbundle its mine.", ActionKind::Unbundling),
        ("It will change its name.", ActionKind::NameChange),
        ("There is also a share split.", ActionKind::Split),
        ("There is a split of each share.", ActionKind::Split),
    ] {
        assert_eq!(saying(sentence).events[0].action.kind, kind, "{sentence}");
    }
    for sentence in [
        "See a consolidated list.",
        "A member with a split book should call.",
    ] {
        assert_eq!(alarms(&saying(sentence)), [], "{sentence}");
    }
}

#[test]
fn shares_handed_out_beside_the_dividend_make_it_manual() {
    for ratio in [
        "5 shares in Other Limited for every 100 shares held",
        "one new share for every ten shares held",
        "5 shares for every 100 held",
        "5 shares per 100 shares held",
        "0.25 ABC shares for every EXA share held",
        "2 new shares for each share held",
        "5 (five) shares for every 100 (one hundred) shares held",
    ] {
        let record = saying(&format!(
            "Holders, including nominees, may also receive {ratio}."
        ));
        assert_eq!(
            (record.outcome, serious_alarms(&record)),
            (Outcome::Manual, vec![Rule::ManualTreatment]),
            "{ratio}"
        );
    }
}

#[test]
fn the_date_contract_and_arithmetic_rules_still_run() {
    let body = format!(
        "{DETAILS}\n18MAR21 EXA PHY\tSingle Stock\nThe LDT is 10 May 2021.\nTOP = (100 * 20.00 + 25 * 10.00) / 125 = 18.00\nCSM = 20.00 / 18.00 = 1.1112"
    );
    let record = read(action("RIGHTS OFFER", &body));
    assert_eq!(
        serious_alarms(&record),
        [
            Rule::ManualTreatment,
            Rule::ExpiredContract,
            Rule::DateMismatch,
            Rule::WrongResult
        ]
    );
    assert_eq!(
        record
            .examples
            .iter()
            .map(|example| example.quantity)
            .collect::<Vec<_>>(),
        [Quantity::Other; 2]
    );
}

#[test]
fn an_unbundling_may_list_the_other_companys_contracts() {
    let list = format!("{DETAILS}\n17JUN21 OTH PHY\tSingle Stock");
    assert_eq!(
        serious_alarms(&read(action(
            "UNBUNDLING",
            &format!("Holders receive shares in Other (OTH). {list}")
        ))),
        [Rule::ManualTreatment]
    );
    assert_eq!(
        serious_alarms(&read(action("UNBUNDLING", &list))),
        [Rule::ManualTreatment, Rule::UnderlyingMismatch]
    );
}

#[test]
fn two_underlyings_give_two_events() {
    let list =
        "The funds FUND40 and FUNDSX are renamed.\n17JUN21 FUND40 PHY\n17JUN21 FUNDSX PHY DN";
    for subject in [
        "EDM - NAME CHANGE OF FUND40 AND FUNDSX 12 May 2021",
        "Name Change - Top Fund (FUND40) and Swix Fund (FUNDSX) - 12 May 2021",
    ] {
        let record = read(notice_about(subject, list));
        assert_eq!(
            terms(&record),
            "FUND40 - 2021-05-12 - - [17JUN21 FUND40 PHY]; FUNDSX - 2021-05-12 - - [17JUN21 FUNDSX PHY DN]"
        );
    }
}

#[test]
fn a_notice_that_only_mentions_dividends_or_actions_is_another_notice() {
    for (subject, body) in [
        (
            "NEW DIVIDEND FUTURE ON EXAMPLE (EXA)",
            "17JUN21 EXA CSH DN is listed. Special dividends are left out.",
        ),
        (
            "NEW BASKET FUTURE",
            "Corporate actions, such as a special dividend of 10 cents, are adjusted for. 18Jun21 1113 CSH DN",
        ),
        (
            "CHANGE OF NAME - EXAMPLE SECURITIES (PTY) LTD (EXAM)",
            "This derivatives member has a new name.",
        ),
        (
            "GUIDANCE ON THE TREATMENT OF CORPORATE ACTIONS",
            "A rights offer is adjusted for.",
        ),
        (
            "CONSOLIDATION OF FEES",
            "The fee for futures is 1.50 = 1.20 + 0.20.",
        ),
    ] {
        let record = read(notice_about(subject, body));
        assert_eq!(
            (record.outcome, record.findings.len(), record.events.len()),
            (Outcome::OtherNotice, 0, 0),
            "{subject}"
        );
        assert_eq!(record.notice.unwrap().subject.as_deref(), Some(subject));
    }
}

#[test]
fn the_2015_header() {
    for (printed, number, id) in [
        ("12215", "122/2015", "2015-122"),
        ("691A", "691A/2015", "2015-691A"),
        ("7/2015", "7/2015", "2015-007"),
    ] {
        let text = format!(
            "NOTICE NO. {printed}\nRELATES TO Equity Market\nX Equity Derivatives\nBond Market\nDATE: 9 March 2015\nSUBJECT: MARGINS\nThey stay as they were.\n"
        );
        let notice = read(text).notice.unwrap();
        assert_eq!(
            (notice.number.unwrap(), notice.id.unwrap().to_string()),
            (number.to_owned(), id.to_owned())
        );
        assert_eq!(
            (notice.date, notice.subject.unwrap()),
            ("2015-03-09".parse().ok(), "MARGINS".to_owned())
        );
        assert_eq!(notice.markets, ["Equity Derivatives"]);
    }
}
