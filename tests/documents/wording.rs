//! The same terms in other words.

use jse_notices::{ActionKind, Outcome, Rule};

use crate::support::{
    assert_gives_clean_terms, assert_reads_clean, cut_before, edit, edited, read, serious,
};

const DECLARATION: &str = "has declared a special dividend of 40 cents per share and a cash dividend of 60 cents per share";

#[test]
fn declarations() {
    for wording in [
        "has announced a cash dividend of 60 cents and a special dividend of 40 cents",
        "announced an ordinary dividend of 60c and a special dividend of 40c",
        "declared an interim dividend of 60 cps and a special cash dividend of 40 cps",
        "declared a final gross cash dividend of R0,60 and a special dividend of R 0.40",
        "declared a special dividend of 40 cents (R580 million in total) and a regular dividend of 60 cents, i.e. 100 cents in all",
        "declared a special dividend of US$0.029, converted at R13.7931 to 40 cents, and a cash dividend of 0.60 rand",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents. An interim dividend of 44 cents was paid in July",
        "declared a special dividend of 40 cents and a final dividend of 60 cents, up from 57 cents last year",
        "declared these:\nSpecial dividend (cents per share)\t40\nCash dividend (cents per share)\t60",
        "will pay a 40 cents per share special dividend and a 60,0 cents final dividend",
        "declared a special dividend and a cash dividend of 40 cents and 60 cents respectively",
        "declared a special and a cash dividend of 40 and 60 cents respectively",
        "declared ordinary and special dividends of R0.60 per share and R0.40 per share, respectively",
        "declared gross special and cash dividends of 40 and 60 cents respectively (32 and 48 cents net of tax)",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents. Dividend tax of 20% (8 cents) applies",
        "declared a special dividend totalling 40 cents and a cash dividend of 60 cents in total",
        "declared a special dividend and a cash dividend totalling 100 cents: 40 cents (special) and 60 cents (ordinary)",
        "declared a total special dividend of 40 cents and a total cash dividend of 60 cents",
        "declared dividends of 40 cents (special) and 60 cents per share (ordinary)",
        "declared a special dividend of 40 cents and a final dividend of 60 cents, for a total dividend of 144 cents this year",
        "declared a total dividend of 100 cents: a dividend of 60 cents and a special dividend of 40 cents",
        "declared a special dividend of 40 cents (32 cents net of tax) and a cash dividend of 60 cents (net 48 cents)",
        "declared a special dividend of 32 cents net (40 cents gross) and a cash dividend of 60 cents",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents. The net special dividend is 32 cents",
        "declared a special dividend of US 2.7 cents (40 SA cents at a rate of R14.81) and a cash dividend of 60 cents",
        "declared a special dividend of 2.7 US cents, equivalent to 40 cents, and a cash dividend of 60 cents (R0.60)",
        "declared a net special dividend of 32 cents (gross: 40 cents) and a cash dividend of 60 cents",
        "declared a special dividend of 32 cents (gross 40 cents) and a cash dividend of 60 cents (48 cents nett)",
        "declared a special dividend of 40 cents (32 cents after DWT) and a cash dividend of 60 cents (48 cents post-tax)",
        "declared a special dividend of 40 cents (gross of 20% tax) and a cash dividend of 60 cents (gross R870 million)",
        "declared a special dividend of 2.7 US cents (2.2 US cents net), being 40 cents, and a cash dividend of 60 cents",
        "declared a net special dividend of 32 cents (40 cents pre-tax) and a cash dividend rounded up to 60 cents",
        "declared a special dividend, before dividend tax, of 40 cents and a cash dividend of 60 cents",
        "declared from after-tax profits special and cash dividends of 40 and 60 cents respectively",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents (32c and 48c respectively, net of tax at 20%)",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents. The dividend tax is R290 million (20 cents)",
        "declared a special dividend of 40 cents (about 2.7 US cents) and a cash dividend of 60 cents",
        "declared in Singapore a special dividend of 40 cents and a cash dividend of 60 cents",
        "declared in Canadian dollars a special dividend of CAD 0.03 (40 cents) and a cash dividend of 60 cents",
        "declared a special dividend of forty cents (40c) and a cash dividend of R0.60 (60cps)",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents, as its Memorandum (MOI) allows",
        "declared special and cash dividends of 2.7 and 4.1 US cents respectively, which is 40 and 60 SA cents respectively",
        "declared a special dividend of 2.7 US cents and a cash dividend of 4.1 US cents, or 40 cents and 60 cents respectively",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents (32 and 48 cents respectively, net of tax)",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents (net 32 cents and 48 cents respectively)",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents, or 32c (special) and 48c (ordinary) after tax",
        "declared a special dividend of 40 cents and a cash dividend of 60 cents, up from 30 and 50 cents respectively",
    ] {
        assert_gives_clean_terms(edited(&[(DECLARATION, wording)]));
    }
}

#[test]
fn dates() {
    for date in [
        "11 May 21",
        "11th of May 2021",
        "Tuesday, 11 May 2021",
        "Tues 11 May",
        "May 11, 2021",
        "2021-05-11",
        "2021/05/11",
        "11/05/2021",
    ] {
        assert_gives_clean_terms(edited(&[("11 May 2021", date)]));
    }
    let september = edited(&[
        ("11 May", "7 Sept"),
        ("12 May", "8 Sept."),
        ("12 MAY", "8 SEP"),
        ("17JUN21", "16SEP21"),
    ]);
    assert_eq!(read(september).events[0].ex_date, "2021-09-08".parse().ok());
}

#[test]
fn names_of_the_dates() {
    for ldt in [
        "11 May 2021 (Last Day to Trade)",
        "the Last Day to Trade (LDT), 11 May 2021",
        "the LDT (11 May 2021)",
        "11 May 2021, the last day to trade",
    ] {
        assert_gives_clean_terms(edited(&[("11 May 2021 (LDT)", ldt)]));
    }
    assert_gives_clean_terms(edited(&[
        ("12 May 2021 (Ex-Date)", "the ex date, 12 May 2021"),
        (" - 12 MAY 2021 (EX-DATE)", " 12 May 2021"),
    ]));
}

#[test]
fn lead_ins_changed_or_gone() {
    let close = "Example: Suppose that the closing price on 11 May 2021 (LDT) is 26.50. Then:";
    for lead_in in [
        "",
        "Assume a close of R26.50.",
        "With the share closing at 26.50:",
        "Closing price = 26.50",
        "Taking 26.50 as the close:",
        "Say it ends the day on 26.50.",
    ] {
        assert_gives_clean_terms(edited(&[(close, lead_in)]));
    }
    for lead_in in ["", "For an option struck at 29.76:", "Old strike: R29.76"] {
        assert_gives_clean_terms(edited(&[(
            "Example: Take an option whose old strike is 29.76. Then:",
            lead_in,
        )]));
    }
    assert_gives_clean_terms(edited(&[
        ("These contracts include:", ""),
        ("1. FUTURES CONTRACTS", ""),
        ("2. OPTION CONTRACTS", ""),
    ]));
}

#[test]
fn other_names_for_the_terms() {
    assert_gives_clean_terms(edited(&[
        ("Futures factor", "Position multiplier"),
        ("Options factor", "Ratio for options"),
    ]));
    assert_gives_clean_terms(edited(&[
        ("old strike", "exercise price"),
        ("New strike", "Revised strike price"),
        ("the official", "the share's official"),
    ]));
    assert_gives_clean_terms(edited(&[(
        "Spot price / adjusted price",
        "It is the spot price divided by the adjusted price.",
    )]));
}

#[test]
fn operators_without_spaces_make_no_date() {
    let tight = edited(&[(" / ", "/"), (" - 0", "-0"), (" * ", "*"), (" = ", "=")]);
    assert_gives_clean_terms(edit(
        &tight,
        &[("Example: Suppose", "Positions are adjusted thus. Suppose")],
    ));
}

#[test]
fn decimal_commas_throughout() {
    let figures = [
        "0.60", "0.40", "26.50", "25.90", "25.50", "1.015686", "0.984556", "29.76", "29.30",
    ];
    assert_gives_clean_terms(figures.iter().fold(edited(&[]), |text, figure| {
        edit(&text, &[(figure, &figure.replace('.', ","))])
    }));
}

/// A cash dividend of R16.60 on a share at R1 042.50.
fn large(cash: &str) -> String {
    let prices = [
        ("60 cents", cash),
        ("0.60", "16.60"),
        ("26.50", "1 042.50"),
        ("25.90", "1,025.90"),
        ("25.50", "1025.50"),
    ];
    edit(
        &edited(&prices),
        &[
            ("1.015686", "1.000390"),
            ("0.984556", "0.999610"),
            ("29.30", "29.75"),
        ],
    )
}

#[test]
fn grouped_thousands_and_the_formula_that_settles_them() {
    for cash in [
        "1 660 cps",
        "1660c",
        "1,660 cents",
        "1,660.0 cents",
        "R16,60",
    ] {
        let record = read(large(cash));
        assert_eq!(
            (serious(&record), record.events[0].action.cash_dividend),
            (vec![], "16.60".parse().ok()),
            "{cash}"
        );
    }
    let small = read(edit(
        cut_before("\nExample:"),
        &[("60 cents", "1,660 cents"), ("0.60", "0.0166")],
    ));
    assert_eq!(small.events[0].action.cash_dividend, "0.0166".parse().ok());
}

#[test]
fn an_amount_that_cannot_be_trusted_makes_the_notice_incomplete() {
    for (text, cause) in [
        (
            edit(cut_before("1. FUTURES"), &[("60 cents", "1,660 cents")]),
            "1,660 cents may be R16.60 or R0.0166",
        ),
        (
            edited(&[("40 cents per share", "40 cents per share net of tax")]),
            "only net of tax",
        ),
        (
            edited(&[("a special dividend", "a net special dividend")]),
            "only net of tax",
        ),
        (
            edited(&[(
                "a special dividend of 40 cents",
                "a net special dividend of 40 cents (R0.40)",
            )]),
            "only net of tax",
        ),
        (
            edited(&[(
                DECLARATION,
                "pays net special and cash dividends of 40 and 60 cents respectively (R0.40 and R0.60 respectively)",
            )]),
            "only net of tax",
        ),
        (
            edited(&[(
                DECLARATION,
                "pays net special and cash dividends of 40 and 60 cents respectively",
            )]),
            "only net of tax",
        ),
        (
            edited(&[(
                DECLARATION,
                "pays special and cash dividends of 40 and 60 US cents respectively",
            )]),
            "foreign currency",
        ),
        (
            edited(&[(
                DECLARATION,
                "pays net dividends of 40 cents (special) and 60 cents (ordinary)",
            )]),
            "only net of tax",
        ),
        (
            edited(&[(
                "60 cents per share.",
                "60 cents per share, both net of tax.",
            )]),
            "only net of tax",
        ),
        (
            edited(&[(
                "60 cents per share.",
                "60 cents per share. Both amounts are in US cents.",
            )]),
            "foreign currency",
        ),
        (
            edited(&[(
                DECLARATION,
                "pays special and cash dividends of 40 and 60 cents respectively, net of tax",
            )]),
            "only net of tax",
        ),
        (
            edited(&[(
                DECLARATION,
                "pays special and cash dividends of 40 and 60 cents respectively, in US currency",
            )]),
            "foreign currency",
        ),
        (
            edited(&[(
                DECLARATION,
                "pays dividends of 40 cents (special) and 60 cents (ordinary), both net of tax",
            )]),
            "only net of tax",
        ),
        (
            edited(&[(
                DECLARATION,
                "pays special and cash dividends of 3 and 5 US cents respectively, or 40 and 60 cents respectively after tax",
            )]),
            "foreign currency",
        ),
        (
            edited(&[(
                "40 cents per share",
                "2.7 US cents net of tax (40 SA cents)",
            )]),
            "foreign currency",
        ),
        (edited(&[("40 cents", "US 40 cents")]), "foreign currency"),
        (edited(&[("40 cents", "CAD 40 cents")]), "foreign currency"),
        (
            edited(&[("40 cents", "40 cents in New Zealand dollars")]),
            "foreign currency",
        ),
        (
            edited(&[(
                "a special dividend",
                "in Canadian dollars a special dividend",
            )]),
            "foreign currency",
        ),
        (
            edited(&[(
                "a special dividend",
                "in pounds sterling a special dividend",
            )]),
            "foreign currency",
        ),
        (edited(&[("40 cents", "40 euro cents")]), "foreign currency"),
        (edited(&[("40 cents", "$0.40")]), "foreign currency"),
        (edited(&[("40 cents", "U.S. 40 cents")]), "foreign currency"),
        (
            edited(&[("40 cents", "0.40 florins")]),
            "not a readable amount",
        ),
        (
            edited(&[("40 cents per share", "40 cents per 100 shares")]),
            "not a readable amount",
        ),
        (
            edited(&[("40 cents per share", "40 cents for every ten shares")]),
            "not a readable amount",
        ),
        (
            edited(&[("40 cents per share", "40 cents (Canadian)")]),
            "foreign currency",
        ),
        (
            edited(&[("40 cents per share", "US$580 million (40 cents per share)")]),
            "foreign currency",
        ),
        (
            edited(&[("a special dividend", "a nett special dividend")]),
            "only net of tax",
        ),
        (
            edited(&[("40 cents per share", "40 cents post-tax")]),
            "only net of tax",
        ),
        (
            edited(&[(
                "40 cents per share",
                "40 cents after the deduction of 20% dividend withholding tax",
            )]),
            "only net of tax",
        ),
        (
            edited(&[("a special dividend", "an after-tax special dividend")]),
            "only net of tax",
        ),
        (
            edited(&[(
                "60 cents per share.",
                "60 cents per share. This amount is net of tax.",
            )]),
            "only net of tax",
        ),
        (
            edited(&[("40 cents", "4O cents")]),
            "not a readable amount: 4O",
        ),
        (
            edited(&[(" and a cash dividend of 60 cents per share", "")]),
            "a cash dividend of 0.60 is subtracted, but none is declared",
        ),
        (
            edited(&[(" on 11 May 2021 (LDT)", "")]),
            "the LDT is missing",
        ),
        (edited(&[("101/2021", "")]), "number is missing"),
    ] {
        let record = read(text);
        assert_eq!(
            (record.outcome, record.events.len()),
            (Outcome::Incomplete, 0),
            "{cause}"
        );
        let is_named = |finding: &jse_notices::Finding| {
            finding.rule == Rule::MissingTerm && finding.message.contains(cause)
        };
        assert!(
            record.findings.iter().any(is_named),
            "{cause}: {:#?}",
            record.findings
        );
    }
}

#[test]
fn cents_printed_as_rand_never_win_the_vote() {
    let record = read(edit(
        cut_before("\nExample:"),
        &[(
            "0.40 (Special Dividend)",
            "40 (Special Dividend)\nAdjusted price = Spot price - 40",
        )],
    ));
    assert_eq!(
        record.events[0].action.special_dividend,
        "0.40".parse().ok()
    );
    assert!(record.dividends().is_err());
}

#[test]
fn a_capital_reduction_by_the_same_method_goes_through_the_engine() {
    let names = [
        ("SPECIAL DIVIDEND", "CAPITAL REDUCTION"),
        ("special dividend", "capital repayment"),
        ("Special Dividend", "Capital Reduction"),
    ];
    assert_eq!(
        assert_gives_clean_terms(edited(&names)).events[0]
            .action
            .kind,
        ActionKind::CapitalReduction
    );
    assert_eq!(
        read(edit(cut_before("1. FUTURES"), &names[..2])).outcome,
        Outcome::Manual
    );
}

#[test]
fn a_web_address_may_be_wrapped_anywhere_in_its_path() {
    for address in [
        "https://example.com/communication/jse-market-notices",
        "https://www.example.com/redirects/market-notices-and-circulars",
        "<https://www.example.com/content/Guidance%20Notes/Corporate%20Actions.pdf>",
        "https://www.example.com/content/Guidance%20Notes/Corporate%20Actions.pdf",
    ] {
        for cut in address.find(".com").unwrap()..address.len() {
            let (start, end) = address.split_at(cut);
            let wrapped = format!("This notice is available at {start}\n{end}\n\nQuestions");
            assert_reads_clean(edited(&[("Questions", &wrapped)]));
        }
    }
}

#[test]
fn a_word_under_a_web_address_is_no_part_of_it() {
    for address in [
        "https://example.com/notices",
        "https://example.com/",
        "www.example.com",
    ] {
        for word in [
            "cancelled",
            "pulled",
            "Withdrawn/void",
            "not-final",
            "12/05/2021",
        ] {
            let text = format!("This notice is available at {address}\n{word}\n\nQuestions");
            assert_ne!(
                serious(&read(edited(&[("Questions", &text)]))),
                [],
                "{text}"
            );
        }
    }
}

#[test]
fn a_heading_may_share_its_line_with_the_first_item() {
    let item = "Option positions grow by the futures factor too.";
    for heading in [
        "2. OPTION CONTRACTS",
        "2. Option contracts",
        "OPTION CONTRACTS",
    ] {
        for between in [
            " - a. ",
            " a. ",
            " (a) ",
            " a) ",
            " - ",
            " \u{2022} ",
            ": ",
            ": - a. ",
            " ",
        ] {
            let line = format!("{heading}{between}{item}");
            assert_reads_clean(edited(&[("2. OPTION CONTRACTS", &line)]));
            let denied = line.replace("grow", "never grow");
            assert_ne!(
                serious(&read(edited(&[("2. OPTION CONTRACTS", &denied)]))),
                []
            );
        }
    }
}

#[test]
fn a_formula_may_call_the_special_dividend_once_off() {
    assert_reads_clean(edited(&[(
        "(Special Dividend)",
        "(once-off cash dividend)",
    )]));
}
