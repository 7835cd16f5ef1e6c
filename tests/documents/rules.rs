//! Each rule: a case where it fires, and a near miss where it stays quiet.

use jse_notices::{Dividend, Finding, Record, Rule, Verdict};

use crate::support::{
    CLEAN, CLEAN_TERMS, alarms, cut_before, edit, edited, notice_about, read, saying, serious,
    terms,
};

/// The input that fires `rule`, with its line and message, and the near miss.
fn case(rule: Rule) -> (String, &'static str, String) {
    let pair = |from: &str, fires: &str, message, quiet: &str| {
        (edited(&[(from, fires)]), message, edited(&[(from, quiet)]))
    };
    let options = &CLEAN[CLEAN.find("2. OPTION").unwrap()..CLEAN.find("Questions").unwrap()];
    match rule {
        Rule::WrongResult => pair(
            "= 1.015686",
            "= 1.015687",
            "34: the futures factor is printed as 1.015687, but 25.90 / 25.50 gives 1.015686",
            "= 1.0157",
        ),
        Rule::OperandMismatch => pair(
            "0.40 (Sp",
            "0.50 (Sp",
            "29: the special dividend is 0.50 here, but 0.40 in the rest of the notice",
            "0.4 (Sp",
        ),
        Rule::StrikeMismatch => pair(
            "is 29.76",
            "is 124.42",
            "40: the old strike is stated as 124.42, but the working uses 29.76",
            "is R29,76",
        ),
        Rule::FormulaMismatch => pair(
            "Options factor = 25.50 / 25.90",
            "Options factor = 25.90 / 25.50",
            "38: this options factor is inverted: it should be adjusted price / spot price",
            "Options factor = 1 / futures factor",
        ),
        Rule::DateMismatch => pair(
            "open on 11 May",
            "open on 12 May",
            "13: the LDT is given as 12 May 2021, which is the ex-date; it is 11 May 2021",
            "open on Tuesday, 11th May",
        ),
        Rule::UnderlyingMismatch => pair(
            "which EXA is",
            "which JSE is",
            "15: this sentence names JSE, but the notice is about EXA",
            "which it is",
        ),
        Rule::SubjectMismatch => pair(
            "SPECIAL DIVIDEND AND",
            "CASH DIVIDEND AND",
            "8: the subject announces \"cash dividend\", but the body \"special dividend and cash dividend\"",
            "FINAL AND SPECIAL DIVIDEND AND",
        ),
        Rule::CalendarConflict => {
            let dated = |ldt, ex: &str| {
                edited(&[
                    ("7 May", "1 April"),
                    ("11 May", ldt),
                    ("12 May", ex),
                    ("12 MAY", &ex.to_uppercase()),
                ])
            };
            (
                dated("26 April", "27 April"),
                "8: the ex-date is 27 April 2021, when the exchange is closed: Freedom Day",
                dated("26 April", "28 April"),
            )
        }
        Rule::ExpiredContract => pair(
            "17JUN21 EXA PHY",
            "18MAR21 EXA PHY",
            "18: 18MAR21 EXA PHY expires on 18 March 2021, before the ex-date of 12 May 2021",
            "12MAY21 EXA PHY ANY",
        ),
        Rule::MissingTerm => pair(
            "40 cents",
            "40 US cents",
            "13: the special dividend is given only in a foreign currency (40 US cents), with no rand equivalent",
            "40 SA cents",
        ),
        Rule::UnreadableFile => (
            "%PDF-1.4 and no more".to_owned(),
            "1: the PDF is cut off (truncated): its end marker is missing; download or copy it again",
            format!("Saved from a %PDF-1.4 file\n{CLEAN}"),
        ),
        Rule::ContractTypeMismatch => pair(
            "DN\tDividend Neutral",
            "DN\tSingle Stock",
            "19: 16SEP21 EXA PHY DN is labelled \"Single Stock\", but its code says dividend-neutral",
            "DN\tSingle Stock Dividend Neutral Future",
        ),
        Rule::DuplicateContract => pair(
            "15DEC21 EXA CSH",
            "17JUN21 EXA PHY",
            "21: 17JUN21 EXA PHY is listed twice",
            "17JUN21 EXA CSH",
        ),
        Rule::UnusualExpiry => pair(
            "15DEC21 EXA CSH",
            "16DEC21 EXA CSH",
            "21: 16DEC21 EXA CSH expires on 16 December 2021, but that quarter's expiry is 15 December 2021",
            "14DEC21 EXA CSH ANY",
        ),
        Rule::NoticeDateConflict => pair(
            "Date: 7 May",
            "Date: 12 May",
            "6: the notice is dated 12 May 2021, after the LDT",
            "Date: 4 January",
        ),
        Rule::TruncatedStrike => (
            edited(&[("29.76", "29.88"), ("29.30", "29.41")]),
            "41: the new strike 29.418533 is cut off at 29.41; rounded, it is 29.42",
            edited(&[("29.76", "29.88"), ("29.30", "29.42")]),
        ),
        Rule::UncheckedText => pair(
            "- 0.40 =",
            "- 0.4O =",
            "33: this equation was not understood: Adjusted price = 25.90 - 0.4O = 25.50",
            "- R0.40 =",
        ),
        Rule::NoWorkedExample => (
            cut_before("\nExample:").to_owned(),
            "29: there is no worked futures example; the notice may be cut off",
            edited(&[(options, "")]),
        ),
        Rule::ManualTreatment => (
            notice_about(
                "TREATMENT OF EXAMPLE (EXA) CORPORATE ACTION - RIGHTS OFFER",
                "Details follow.",
            ),
            "8: the engine does not model this rights offer",
            edited(&[(
                "Every contract",
                "Events such as a rights offer or a merger are adjusted for. Every contract",
            )]),
        ),
        Rule::NotANotice => (
            "Number: 5\nDate: 7 May 2021\nSubject: lunch\n".to_owned(),
            "1: this is no JSE market notice: it gives itself no notice number",
            notice_about("LUNCH", "At noon."),
        ),
        Rule::TruncatedFactor => pair(
            "= 1.015686",
            "= 1.0156",
            "34: the futures factor 1.01568627 is cut off at 1.0156; rounded, it is 1.0157",
            "= 1.0157",
        ),
        Rule::ShortenedOperand => pair(
            "* 0.984556",
            "* 0.9846",
            "41: the options factor is printed as 0.9846, short for 0.98455598",
            "* 0.9845560",
        ),
        Rule::StrayOptionsText => pair(
            options,
            "New strikes apply.\n",
            "36: strikes are mentioned, but the notice has no options section",
            "",
        ),
        Rule::ShortNotice => pair(
            "Date: 7 May",
            "Date: 11 May",
            "6: the notice is dated 11 May 2021, the LDT itself",
            "Date: 10 May",
        ),
        Rule::NoClosingLines => pair(
            "Questions about this notice go to the clearing desk.",
            "That is all.",
            "43: the notice ends here, without its closing lines",
            "Contact the desk.",
        ),
        Rule::NameMismatch => pair(
            "Example Holdings Limited",
            "Netcare Limited",
            "13: EXA is called Netcare Limited here, but EXAMPLE HOLDINGS LIMITED in the subject",
            "The Example-Holdings Group",
        ),
        Rule::UnreadSentence => pair(
            "is affected",
            "is seldom affected",
            "15: this sentence was not understood, at \"seldom\": Every contract for which EXA is the underlying is seldom affected.",
            "will be adjusted",
        ),
        Rule::OnHold => pair(
            "Every contract",
            "This notice has been withdrawn. Every contract",
            "15: this says that the terms are withdrawn, or not in force: This notice has been withdrawn.",
            "This notice is not withdrawn. Every contract",
        ),
        Rule::ClaimMismatch => pair(
            "Every contract",
            "The record date is 10 May 2021. Every contract",
            "15: the LDT of 11 May 2021 gives a record date of 14 May 2021: The record date is 10 May 2021.",
            "The record date is 14 May 2021. Every contract",
        ),
        Rule::LeftOutText => pair(
            "40 cents",
            "~~45 cents~~ 40 cents",
            "13: struck-out text was left out: 45 cents",
            "**40 cents**",
        ),
        _ => panic!("{rule} has no test case"),
    }
}

fn brief(finding: &Finding) -> String {
    format!("{}: {}", finding.place.line, finding.message)
}

fn briefs(record: &Record) -> Vec<String> {
    alarms(record).iter().map(brief).collect()
}

#[test]
fn each_rule_fires_alone_and_spares_its_near_miss() {
    assert_eq!(read(CLEAN).findings, []);
    // These cannot fire alone. Their cases are in announcements.rs and action_terms.rs.
    let elsewhere = [
        Rule::IssuerMismatch,
        Rule::IssuerUnconfirmed,
        Rule::RatioMismatch,
    ];
    for &rule in Rule::ALL.iter().filter(|rule| !elsewhere.contains(rule)) {
        let (fires, message, quiet) = case(rule);
        let findings = |text| {
            if rule == Rule::UnreadSentence {
                read(text).findings
            } else {
                alarms(&read(text))
            }
        };
        let fired = findings(fires);
        assert_eq!(
            fired.iter().map(brief).collect::<Vec<_>>(),
            [message],
            "{rule}"
        );
        assert_eq!((fired[0].rule, fired[0].severity), (rule, rule.severity()));
        assert_eq!(findings(quiet), [], "{rule}");
    }
}

#[test]
fn the_other_statements_outvote_a_slip_in_the_declaration() {
    let record = read(edited(&[("40 cents", "45 cents")]));
    assert_eq!(
        briefs(&record),
        [
            "13: the special dividend is declared as 45 cents, but the formulas and examples use R0.40"
        ]
    );
    assert_eq!(terms(&record), CLEAN_TERMS);
    assert_eq!(record.events[0].action.disputed, [Dividend::Special]);
}

#[test]
fn a_slip_that_is_carried_through_is_one_finding_and_its_figures_are_not_verified() {
    let record = read(edited(&[
        ("25.50", "25.40"),
        ("1.015686", "1.019685"),
        ("0.984556", "0.980695"),
        ("29.30", "29.19"),
    ]));
    assert_eq!(
        briefs(&record),
        ["33: the adjusted price is printed as 25.40, but 25.90 - 0.40 gives 25.50"]
    );
    let verdicts: Vec<_> = record
        .examples
        .iter()
        .map(|example| example.verdict)
        .collect();
    assert_eq!(
        verdicts,
        [
            Verdict::Exact,
            Verdict::Wrong,
            Verdict::Wrong,
            Verdict::Wrong,
            Verdict::Wrong
        ]
    );
}

#[test]
fn the_calendar_outweighs_a_majority() {
    let record = read(edited(&[("price on 11 May", "price on 12 May")]));
    assert_eq!(serious(&record), [Rule::DateMismatch; 2]);
    assert_eq!(terms(&record), CLEAN_TERMS);
}

#[test]
fn more_ways_to_be_wrong() {
    for (edits, message) in [
        (
            &[("open on 11", "open on Monday 11")][..],
            "13: 11 May 2021 is a Tuesday, not a Monday",
        ),
        (
            &[("12 May", "13 May"), ("12 MAY", "13 MAY")],
            "8: the ex-date is 13 May 2021, but the trading day after the LDT is 12 May 2021",
        ),
        (
            &[(
                "Every contract",
                "The adjustment runs from 19 May 2021. Every contract",
            )],
            "15: 19 May 2021 is neither the LDT, 11 May 2021, nor the ex-date, 12 May 2021",
        ),
        (
            &[("40 cents", "40 rand")],
            "13: the special dividend is declared as 40 rand, but the formulas and examples use R0.40",
        ),
        (
            &[("= 29.30", "= 29.3004, rounded to 29.40")],
            "41: the new strike is printed as 29.40, but 29.76 * 0.984556 gives 29.30",
        ),
        (
            &[("positions grow", "positions will therefore be decreased")],
            "25: this says \"decreased\", but by the method positions increase",
        ),
        (
            &[("positions grow", "positions are adjusted downwards")],
            "25: this says \"downwards\", but by the method positions increase",
        ),
        (
            &[(
                "Options factor =",
                "The option strikes are raised by this factor.\nOptions factor =",
            )],
            "38: this says \"raised\", but by the method strikes decrease",
        ),
        (
            &[("positions grow by this", "positions are divided by this")],
            "25: this says \"divided by this factor\", but by the method positions increase",
        ),
        (
            &[(
                "Options factor =",
                "Strikes are multiplied by the futures factor.\nOptions factor =",
            )],
            "38: this says \"multiplied by the futures factor\", but by the method strikes decrease",
        ),
        (
            &[(
                "60 cents per share.",
                "60 cents per share, to be paid by Other Ltd (OTH).",
            )],
            "13: this sentence names OTH, but the notice is about EXA",
        ),
        (
            &[("101/2021", "101/2020")],
            "6: the notice is dated 7 May 2021, but its number is from 2020",
        ),
        (
            &[("15DEC21 EXA", "15DEC21 EXB")],
            "21: 15DEC21 EXB CSH is a contract on EXB, but the notice is about EXA",
        ),
        (
            &[
                ("of 40 cents", "of 6O cents"),
                ("of 60 cents", "of 40 cents"),
                ("6O", "60"),
            ],
            "13: the special and the cash dividend are swapped",
        ),
        (
            &[("Spot price - 0.40", "Spot price + 0.40")],
            "29: this adjusted price does not follow the method: it should be spot price - special dividend",
        ),
        (
            &[("0.40 (Special", "0.60 (Cash")],
            "29: this adjusted price subtracts the wrong dividend: it should be spot price - special dividend",
        ),
        (
            &[(" - 0.60 (Cash Dividend)", "")],
            "28: this spot price leaves out the declared cash dividend: it should be closing price - cash dividend",
        ),
        (
            &[("Spot price / adjusted price", "Adjusted price / spot price")],
            "26: this futures factor is inverted: it should be spot price / adjusted price",
        ),
        (
            &[("= 1.015686", "= 1.016")],
            "34: the futures factor is printed as 1.016, but 25.90 / 25.50 gives 1.0157",
        ),
        (
            &[("is 26.50", "is 26.60")],
            "31: the closing price is 26.60 here, but 26.50 in the rest of the notice",
        ),
        (
            &[("= 29.76 *", "= 29.96 *")],
            "41: the old strike is stated as 29.76, but the working uses 29.96",
        ),
        (
            &[(
                "2. OPTION",
                "New position = 1000 * 1.015686 = 1017\n2. OPTION",
            )],
            "36: the result is printed as 1017, but 1000 * 1.015686 gives 1015.69",
        ),
        (
            &[("2. OPTION", "The futures factor is 1.0168.\n2. OPTION")],
            "36: the futures factor is printed as 1.0168, but the declared terms give 1.0157",
        ),
    ] {
        assert_eq!(briefs(&read(edited(edits))), [message]);
    }
}

#[test]
fn a_total_must_be_the_sum_of_the_dividends() {
    for sentence in [
        "That is a total dividend of 110 cents.",
        "The total dividend is therefore 110 cents.",
        "The two dividends total 110 cents.",
        "Holders get 110 cents per share in total.",
        "Together they come to 110 cents.",
    ] {
        let message = "15: the total is given as 110 cents, but the dividends that are adjusted for come to R1.00";
        assert_eq!(briefs(&saying(sentence)), [message]);
        assert_eq!(
            alarms(&saying(&sentence.replace("110", "100"))),
            [],
            "{sentence}"
        );
    }
}

#[test]
fn ordinary_remarks_raise_no_alarm() {
    for sentence in [
        "No positions will be decreased by rounding.",
        "If positions are reduced before then, less is booked.",
        "The margin on these positions will be reduced.",
        "The number of contracts at each strike will be increased.",
        "The total dividend payable is R1 471 009 779.",
        "It was approved at the EXM on Monday.",
        "The size stays 100 shares for each contract.",
        "There are 10 shares for every 1 depositary share.",
        "It is 40 cents per share for every share held.",
        "The Company (EXA) has confirmed this.",
        "It was approved at the extra meeting (EXM).",
        "The Reserve Bank (SARB) has approved it.",
        "Members should reconcile their JSE positions.",
        "Positions are multiplied by the factor.",
        "Strikes are divided by the futures factor, or strikes are multiplied by the options factor.",
        "Positions will be adjusted on 11 May 2021 after the close.",
    ] {
        assert_eq!(alarms(&saying(sentence)), [], "{sentence}");
    }
}

#[test]
fn a_slip_in_the_share_code_shows_wherever_a_share_could_stand() {
    for (sentence, code) in [
        ("EXB trades ex dividend.", "EXB"),
        ("All FXA contracts change.", "FXA"),
        ("Use the close of EKA.", "EKA"),
        ("The share (EXB) goes ex.", "EXB"),
        ("It is paid by EXB.", "EXB"),
        ("Check any EXB exposure.", "EXB"),
    ] {
        assert_eq!(
            briefs(&saying(sentence)),
            [format!(
                "15: this sentence names {code}, but the notice is about EXA"
            )]
        );
        assert_eq!(
            alarms(&saying(&sentence.replace(code, "EXA"))),
            [],
            "{sentence}"
        );
    }
    let named_like_its_code = [
        ("EXAMPLE HOLDINGS", "EXB HOLDINGS"),
        ("Example Holdings", "EXB Holdings"),
    ];
    assert_eq!(read(edited(&named_like_its_code)).findings, []);
}

#[test]
fn a_result_may_follow_from_a_shortened_operand() {
    let record = read(edited(&[
        ("29.76", "2976.00"),
        ("* 0.984556 = 29.30", "* 0.9846 = 2930.17"),
    ]));
    assert_eq!(serious(&record), []);
    assert_eq!(record.examples[4].verdict, Verdict::Rounded);
}

#[test]
fn a_second_example_has_its_own_close_and_strike() {
    let second = "If the close is 31.00:\nSpot price = 31.00 - 0.60 = 30.40\nAdjusted price = 30.40 - 0.40 = 30.00\n\
                  Options factor = 30.00 / 30.40 = 0.986842\nIf the strike is 20.00: New strike = 20.00 * 0.986842 = 19.74\nQuestions";
    let text = edited(&[("Questions", second)]);
    assert_eq!(
        (read(&text).findings, read(&text).examples.len()),
        (vec![], 9)
    );
    assert_eq!(
        serious(&read(edit(&text, &[("close is 31.00", "close is 32.00")]))),
        [Rule::OperandMismatch]
    );
}

#[test]
fn an_example_whose_dividends_exceed_its_close_is_an_error() {
    let record = read(edited(&[("26.50", "0.90")]));
    assert_eq!(serious(&record), [Rule::OperandMismatch]);
    assert!(
        record
            .examples
            .iter()
            .all(|example| example.verdict == Verdict::Wrong)
    );
}
