//! Text as people save it.

use jse_notices::{Field, Rule};

use crate::support::files::wrap;
use crate::support::{
    CLEAN, alarms, assert_reads_clean, cut_before, edited, read, read_all, serious,
};

#[test]
fn letter_case_and_typography() {
    assert_reads_clean(CLEAN.to_uppercase());
    assert_reads_clean(CLEAN.to_lowercase());
    assert_reads_clean(CLEAN.replace(' ', "\u{a0}"));
    assert_reads_clean(edited(&[
        ("ffi", "\u{fb03}"),
        ("ividend", "ivi\u{ad}dend"),
        ("djusted", "d-\njusted"),
    ]));
    assert_reads_clean(edited(&[("Ex-Date", "Ex-\nDate")]));
}

#[test]
fn signs() {
    for (from, to) in [
        (" - ", " – "),
        (" - ", " − "),
        (" * ", " x "),
        (" * ", "×"),
        (" * ", r" \times "),
        (" / ", " ÷ "),
        (" = ", "="),
    ] {
        assert_reads_clean(edited(&[(from, to)]));
    }
    assert_reads_clean(edited(&[("25.90 / 25.50", r"$\frac{25.90}{25.50}$")]));
    assert_reads_clean(edited(&[
        ("\nAdjusted", "\n- Adjusted"),
        ("\nFutures factor", "\n* Futures factor"),
    ]));
}

#[test]
fn tables() {
    for separator in [" ", "     ", "\n", "\n\n", " | "] {
        let record = assert_reads_clean(edited(&[("\t", separator)]));
        assert_eq!(
            record.events[0].contracts[1].label.as_deref(),
            Some("Dividend Neutral"),
            "{separator:?}"
        );
    }
    let columns = [
        ("\tSingle Stock", ""),
        ("\tDividend Neutral", ""),
        ("\tCFD", ""),
        (
            "EXA CSH\n",
            "EXA CSH\n\nSingle Stock\nDividend Neutral\nCFD\nSingle Stock\n",
        ),
    ];
    assert_eq!(
        assert_reads_clean(edited(&columns)).events[0].contracts[2]
            .label
            .as_deref(),
        Some("CFD")
    );
}

#[test]
fn the_type_column_first_and_numbered_rows() {
    let swapped = CLEAN
        .lines()
        .map(|line| line.split('\t').rev().collect::<Vec<_>>().join("\t") + "\n")
        .collect::<String>();
    assert_eq!(assert_reads_clean(swapped).events, read(CLEAN).events);
    assert_reads_clean(edited(&[
        ("\n17JUN", "\n1\t17JUN"),
        ("\n16SEP", "\n2\t16SEP"),
        ("\n17MAR", "\n3\t17MAR"),
        ("\n15DEC", "\n4\t15DEC"),
    ]));
}

#[test]
fn header_fields_glued_together() {
    let glued = edited(&[
        ("\nRelates", "Relates"),
        ("\nDate:", "Date:"),
        ("\n\nSUBJECT", "SUBJECT"),
        ("\n\nName", "Name"),
        ("\nDesig", "Desig"),
    ]);
    assert_eq!(assert_reads_clean(glued).notice, read(CLEAN).notice);
    let after_letterhead = edited(&[("MARKET NOTICE\n\nNumber:", "www.example.com**Number:**")]);
    assert_eq!(read_all(format!("{CLEAN}\x0c{after_letterhead}")).len(), 2);
}

#[test]
fn lines_wrapped_anywhere_or_not_at_all() {
    assert_reads_clean(CLEAN.split_whitespace().collect::<Vec<_>>().join(" "));
    assert_reads_clean(CLEAN.split_whitespace().collect::<Vec<_>>().join("\n"));
    assert_reads_clean(wrap(CLEAN, 60).replace('\n', "\n> "));
    let cut = CLEAN.lines().flat_map(|line| {
        line.as_bytes()
            .chunks(38)
            .chain([&b""[..]])
            .map(|piece| [piece, b"\n"].concat())
    });
    assert_reads_clean(cut.flatten().collect::<Vec<u8>>());
}

#[test]
fn a_page_break_at_any_space_loses_nothing() {
    for furniture in [
        "\n\nJSE Limited Reg No: 2005/022939/06\n\nPage 1 of 2\n\n\x0cJSE Market Notice\n\n",
        " JSE Limited Reg No: 2005/022939/06 Page 1 of 2 JSE Market Notice ",
        "\nwww.example.com | All rights reserved   Page 2\nMarket Notice 101/2021 (continued)\n",
        "\nJSE Limited | Registration Number: 2005/022939/06 | www.jse.co.za   Page 2\n\x0cMarket Notice 101/2021\n",
        "\n\n1\n\x0c",
        "\n- 2 -\n",
        "\nfile:///notice.html\t1/3\n\x0c5/7/21, 6:39 AM\tMarket Notice\n-2-\n",
    ] {
        for (at, _) in CLEAN
            .match_indices([' ', '\n', '\t'])
            .filter(|&(at, _)| at > CLEAN.find("Example Holdings").unwrap())
        {
            assert_reads_clean(format!("{}{furniture}{}", &CLEAN[..at], &CLEAN[at + 1..]));
        }
    }
}

#[test]
fn header_labels_in_one_block_and_values_in_the_next() {
    let header = "MARKET NOTICE\nNumber:\nRelates to:\n\nDate:\nSUBJECT:\nName and Surname:\nDesignation:\n\nTel: +27 11 000 0000\n\n\
                  101/2021\n☐ Equity Market\n☒ Equity Derivatives\n7 May 2021\nTREATMENT OF EXAMPLE HOLDINGS LIMITED (EXA) CORPORATE\n\
                  ACTION - SPECIAL DIVIDEND AND CASH DIVIDEND - 12 MAY 2021 (EX-DATE)\nWithheld\nHead of Operations\n\n";
    let notice = assert_reads_clean(edited(&[(cut_before("Example Holdings"), header)]))
        .notice
        .unwrap();
    let mut expected = read(CLEAN).notice.unwrap();
    assert_eq!(expected.markets, [""; 0]);
    expected.markets = vec!["Equity Derivatives".to_owned()];
    assert_eq!(notice, expected);
}

#[test]
fn places_count_characters_of_the_original() {
    let text = edited(&[(
        "Take an option whose old strike is 29.76",
        "Ta\u{ad}ke an o\u{fb03}ce – whose old strike is **29.86**",
    )]);
    for line_end in ["\n", "\r\n", "\r", "\u{2028}"] {
        let utf16: Vec<u8> = format!("\u{feff}{}", text.replace('\n', line_end))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let record = read(utf16);
        let place = alarms(&record)[0].place;
        assert_eq!((place.line, place.column, place.end_column), (40, 48, 53));
        assert_eq!(
            record
                .places(Field::Ldt)
                .map(|place| place.line)
                .collect::<Vec<_>>(),
            [13, 28, 31]
        );
    }
}

#[test]
fn a_file_with_several_notices_gives_a_record_for_each() {
    let records = read_all(format!(
        "{CLEAN}\n{}",
        edited(&[("101/", "102/"), ("= 29.30", "= 29.40")])
    ));
    let found: Vec<_> = records
        .iter()
        .map(|record| {
            (
                record.id().unwrap().to_string(),
                record.source.part,
                serious(record),
            )
        })
        .collect();
    assert_eq!(
        found,
        [
            ("2021-101".to_owned(), Some(1), vec![]),
            ("2021-102".to_owned(), Some(2), vec![Rule::WrongResult])
        ]
    );
    assert_eq!(records[1].findings[0].place.line, 44 + 41);
}

#[test]
fn a_footer_that_says_something_is_accounted_for() {
    for (footer, rules) in [
        ("WITHDRAWN", &[Rule::OnHold; 3][..]),
        ("Cancelled: see www.example.com", &[Rule::OnHold; 3]),
        ("For the Namibian register", &[Rule::UnreadSentence]),
        ("Rounding is as on www.example.com", &[Rule::UnreadSentence]),
        ("Copyright 2021 | www.example.com", &[]),
    ] {
        let foot = format!("\n{footer}\n\x0c");
        let pages = edited(&[
            ("1. FUT", &format!("{foot}1. FUT")),
            ("2. OPT", &format!("{foot}2. OPT")),
        ]);
        assert_eq!(serious(&read(pages + &foot)), rules, "{footer}");
    }
}

#[test]
fn a_browsers_page_header_is_furniture() {
    for time in ["5/7/21, 9:28\u{202f}AM", "07/05/2021, 09:28"] {
        let head = format!("{time}\tMarket Notice\n\n");
        let pages = edited(&[("1. FUT", &format!("file:///n.html\t1/2\n\x0c{head}1. FUT"))]);
        assert_reads_clean(format!("{head}{pages}file:///n.html\t2/2\n\x0c"));
    }
}

#[test]
fn a_footer_goes_only_if_every_word_is_stationery() {
    let footed = |footer: &str| serious(&read(format!("{CLEAN}\n{footer}\nPage 1 of 1\n")));
    for footer in [
        "One Exchange Square, Gwen Lane, Sandown, South Africa. Private Bag X991174, Sandton, 2146",
        "Tel: +27 (0)11 000 0000 | Fax: 011 000 0001 | desk@example.com | www.example.com",
        "© 2021 JSE Limited. All rights reserved. Member of the World Federation of Exchanges",
        "Executive Directors: Dr A Placeholder (CEO), BC van der Specimen Company Secretary: D Placeholder",
        "Copyright (c) 2021 | For more information visit www.example.com",
        "**JSE Clear (Pty) Ltd** Reg. No. 1999/000001/07",
    ] {
        assert_eq!(footed(footer), [], "{footer}");
        for remark in [
            "Dividend scrapped",
            "Ex-date moved",
            "Pulled",
            "Wrong",
            "now 45c",
            "R0.45",
            "19 May 2021",
            "Futures only",
        ] {
            for line in [
                format!("{footer} | {remark}"),
                format!("{footer} - {remark}"),
                format!("{remark} | {footer}"),
            ] {
                assert_ne!(footed(&line), [], "{line}");
            }
        }
    }
}

#[test]
fn a_repeated_footer_is_read_for_each_notice() {
    let paged = |text: &str| {
        text.replace("1. FUT", "They pulled this one\n\x0c1. FUT") + "\nThey pulled this one\n\x0c"
    };
    let records = read_all(paged(CLEAN) + &paged(&edited(&[("101/", "102/")])));
    assert_eq!(
        records.iter().map(serious).collect::<Vec<_>>(),
        [[Rule::UnreadSentence]; 2]
    );
}

#[test]
fn a_fraction_may_be_stacked_or_in_an_equation_editors_letters() {
    for formula in [
        "  Spot price\n--------------\nadjusted price",
        "Spot price\r\n──────────\r\nadjusted price",
        "𝑆𝑝𝑜𝑡 𝑝𝑟𝑖𝑐𝑒 / 𝐚𝐝𝐣𝐮𝐬𝐭𝐞𝐝 price",
    ] {
        assert_reads_clean(edited(&[("Spot price / adjusted price", formula)]));
    }
    assert_reads_clean(edited(&[(
        "1. FUTURES CONTRACTS\n\n",
        "1. FUTURES CONTRACTS\n-----\n",
    )]));
}
