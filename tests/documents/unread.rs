//! Nothing is dropped silently.

use jse_notices::Rule;

use crate::support::{CLEAN, alarms, edited, read, serious};

#[test]
fn whatever_is_garbled_is_reported_on_its_line_and_nowhere_else() {
    for (from, to, line) in [
        ("17JUN21 EXA PHY", "17JUN2I EXA PHY", 18),
        ("17JUN21 EXA PHY", "l7JUN2l EXA PHV", 18),
        ("17JUN21 EXA PHY", "31JUN21 EXA PHY", 18),
        ("16SEP21 EXA PHY DN", "16SEP21EXAPHYDN", 19),
        ("Dividend Neutral", "Dividend Neutrel", 19),
        ("RODI", "R0DI", 20),
        ("15DEC21 EXA CSH", "15DEC21 EXA CHS", 21),
        ("15DEC21 EXA CSH", "EXA CSH", 21),
        ("0.40 (Special", "O.40 (Special", 29),
        (
            "Spot price - 0.40 (Special Dividend)",
            "Spot price - Speshal dividend",
            29,
        ),
        ("is 26.50", "is 26.5O", 31),
        ("= 25.90\n", "= 2S.90\n", 32),
        ("25.90 / 25.50", "25.90 25.50", 34),
        ("25.90 / 25.50", "25.90 / / 25.50", 34),
        ("25.90 / 25.50", "(25.90 / 25.50", 34),
        ("25.90 / 25.50", r"\sqrt{25.90} / 25.50", 34),
        ("= 1.015686", "= 1.01 5686", 34),
        (" = 1.015686", "", 34),
        (
            "2. OPTION CONTRACTS",
            "That leaves 25.75 for the holder.",
            36,
        ),
        ("is 29.76", "is Z9.76", 40),
        (" = 29.76 * 0.984556 = 29.30", "", 40),
        (
            "Spot price = 26.50 - 0.60 = 25.90",
            "Reference = 26.50 - 0.70 = 25.80",
            32,
        ),
        (
            "Adjusted price = Spot price - 0.40",
            "Theoretical = Spot price - 0.43",
            29,
        ),
        (
            "60 cents per share.",
            "60 cents per share, and a dividend of 10 cents.",
            13,
        ),
    ] {
        let record = read(edited(&[(from, to)]));
        let found: Vec<_> = record
            .findings
            .iter()
            .map(|finding| (finding.rule, finding.place.line))
            .collect();
        let is_unread = |rule| matches!(rule, Rule::UncheckedText | Rule::UnreadSentence);
        assert!(
            !found.is_empty()
                && found
                    .iter()
                    .all(|&(rule, at)| is_unread(rule) && at == line),
            "{to}: {:#?}",
            record.findings
        );
    }
}

#[test]
fn references_and_headings_are_no_figures() {
    let remarks = "See section 8.2 before 17:00, at a tax of 20.5%, or https://example.com/v1.2?id=3.\n2.1 Option contracts";
    assert_eq!(
        alarms(&read(edited(&[("2. OPTION CONTRACTS", remarks)]))),
        []
    );
}

#[test]
fn a_notice_that_stops_anywhere_before_its_closing_lines_gives_a_finding() {
    let (futures_end, options_start) = (
        CLEAN.find("\n\n2. OPTION").unwrap(),
        CLEAN.find("CONTRACTS\n\nOptions").unwrap(),
    );
    let last_result = CLEAN.find("\n\nQuestions").unwrap();
    for end in 0..CLEAN.find("Questions").unwrap() {
        let record = read(&CLEAN[..end]);
        assert_ne!(record.findings, [], "cut at {end}");
        // A notice may rightly end after either of its examples, and then gets only a note.
        let may_be_whole = (futures_end + 1..options_start).contains(&end) || end > last_result;
        assert!(
            may_be_whole || !serious(&record).is_empty(),
            "cut at {end}: {:#?}",
            record.findings
        );
    }
}
