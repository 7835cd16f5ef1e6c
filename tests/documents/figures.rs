//! A figure that is qualified, split, doubled or mislabelled is reported, never smoothed over.

use jse_notices::Rule;

use crate::support::{CLEAN, assert_reads_clean, edited, read, serious};

#[test]
fn a_sign_before_the_dividend_makes_it_an_estimate() {
    for sign in [
        "~", "~ ", ">", "> ", ">=", "\n>", "<", "≈", "±", "+/-", "≥", "≤", "∼",
    ] {
        for amount in ["40 cents", "R0.40", "**40** cents"] {
            let record = read(edited(&[(" 40 cents", &format!(" {sign}{amount}"))]));
            assert_eq!(serious(&record), [Rule::OnHold], "{sign}{amount}");
        }
    }
}

#[test]
fn the_same_signs_as_markup_change_nothing() {
    assert_reads_clean(edited(&[(" 40 cents", "\n40 cents")]).replace('\n', "\n>"));
    assert_reads_clean(edited(&[(" = 1.015686", " ≈ 1.015686")]));
    assert_reads_clean(format!("~~~\n{CLEAN}~~~\n"));
}

#[test]
fn a_footnotes_mark_is_no_digit() {
    for mark in ["¹", "⁽²⁾", "<sup>1</sup>"] {
        assert_reads_clean(edited(&[
            ("40 cents", &format!("40{mark} cents")),
            ("29.30", &format!("29.30{mark}")),
        ]));
    }
}

#[test]
fn an_odd_figure_is_reported_on_its_own_line() {
    let odd: [(&str, &[&str]); 7] = [
        ("101/2021", &["10 1/2021", "101/20 21", "10112021"]),
        (
            "40 cents",
            &[
                "4 0 cents",
                "1 40 cents",
                "R0. 40",
                "R0 ,40",
                "40 cents 45 cents",
                "45 40 cents",
                "40/45 cents",
                "40-45 cents",
                "-40 cents",
                "40+ cents",
            ],
        ),
        (
            "0.40 (Special",
            &[
                "0.4 0 (Special",
                "0. 40 (Special",
                "~0.40 (Special",
                "0.40 0.45 (Special",
            ],
        ),
        ("is 26.50", &["is 2 6.50", "is 26 .50", "is 26.50 27.50"]),
        (
            "1.015686",
            &["1.015 986", "1.01 5686", "1.015686 1.2", ">1.015686"],
        ),
        (
            "Futures factor = 25.90 / 25.50 = 1.015686",
            &["Futrues facotr = 25.50 / 25.90 = 0.984556"],
        ),
        (
            "Options factor = 25.50 / 25.90 = 0.984556",
            &["Optoins factor = 25.90 / 25.50 = 1.015686"],
        ),
    ];
    for (right, slips) in odd {
        let line = CLEAN.lines().position(|line| line.contains(right)).unwrap() as u32 + 1;
        for slip in slips {
            let record = read(edited(&[(right, slip)]));
            let is_on_line = record
                .findings
                .iter()
                .any(|finding| finding.place.line == line);
            assert!(
                is_on_line && !serious(&record).is_empty(),
                "{slip}: {:#?}",
                record.findings
            );
        }
    }
}

#[test]
fn raised_digits_that_may_be_cents_are_reported() {
    use crate::support::files::{docx_body, docx_of, html, pages, pdf_of};

    let notice = edited(&[("is 26.50", "is R26@")]);
    let raised_run = |digit| {
        format!(r#"<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>{digit}</w:t></w:r>"#)
    };
    let runs = format!("</w:t></w:r>{}{}<w:r><w:t>", raised_run(5), raised_run(0));
    let page = String::from_utf8(pages(&notice, 50).remove(0)).unwrap();
    let page = page.replace('@', ") Tj /F 6 Tf 3 Ts (50) Tj /F 9 Tf 0 Ts (");
    for file in [
        notice.replace('@', "⁵⁰").into_bytes(),
        notice.replace('@', "<sup>50</sup>").into_bytes(),
        html(&notice).replace('@', "<sup>50</sup>").into_bytes(),
        html(&notice)
            .replace('@', ",<sup>5&#48;</sup>")
            .into_bytes(),
        docx_of(&docx_body(&notice).replace('@', &runs)),
        pdf_of(&[page.into_bytes()], &[]),
    ] {
        let record = read(file);
        let doubt =
            "the raised digits in 26^50 were left out as a footnote's mark, but may be cents";
        let unchecked = crate::support::messages(&record, jse_notices::Rule::UncheckedText);
        assert!(unchecked.contains(&doubt), "{:#?}", record.findings);
    }
}

#[test]
fn a_mark_after_decimals_or_a_year_is_no_cents() {
    for mark in ["¹²", "<sup>12</sup>"] {
        assert_reads_clean(edited(&[
            ("29.30", &format!("29.30{mark}")),
            ("open on 11 May 2021", &format!("open on 11 May 2021{mark}")),
        ]));
    }
}

/// The clean notice with a close of 242,96, retyped with decimal commas.
fn with_decimal_commas(special: &str) -> String {
    edited(&[
        ("40 cents", special),
        ("0.60", "0,60"),
        ("0.40", "24,236"),
        ("26.50", "242,96"),
        ("25.90", "242,36"),
        ("25.50", "218,124"),
        ("1.015686", "1,111111"),
        ("0.984556", "0,9"),
        ("29.76", "200"),
        ("29.30", "180"),
    ])
}

#[test]
fn decimal_commas_hold_for_the_whole_notice() {
    for special in ["2423,6 cents", "R24,236"] {
        let record = read(with_decimal_commas(special));
        assert_eq!(serious(&record), [], "{special}");
        assert_eq!(record.dividends().unwrap().special.to_string(), "24.236");
    }
    let slip = read(with_decimal_commas("R24,236").replace("= 218,124\n", "= 218,142\n"));
    assert!(serious(&slip).contains(&Rule::WrongResult));
}

#[test]
fn a_comma_that_nothing_explains_is_reported() {
    let text = crate::support::cut_before("1. FUTURES").to_owned()
        + "Futures factor = 242,360 / 218,124 = 1,111\n\nQuestions go to the desk.";
    let record = read(text);
    assert!(record.findings.iter().any(|finding| finding.message
        == "the notice does not show whether the comma in 242,360 marks decimals or thousands"));
    assert!(
        record
            .findings
            .iter()
            .all(|it| it.severity != jse_notices::Severity::Error)
    );
}

#[test]
fn a_wrong_code_that_starts_with_a_digit_is_a_mismatch() {
    let record = read(edited(&[("which EXA is", "which 4SI is")]));
    assert_eq!(serious(&record), [Rule::UnderlyingMismatch]);
}
