//! What is stamped on a PDF's page, hidden on it or struck from it.

use jse_notices::{Record, Rule};

use crate::support::sheet::{LETTER, Sheet, bound, words};
use crate::support::{
    CLEAN, CLEAN_TERMS, assert_gives_clean_terms, assert_reads_clean, edited, read, serious, terms,
};

fn found(record: &Record, rule: Rule) -> Vec<&str> {
    let findings = record
        .findings
        .iter()
        .filter(|finding| finding.rule == rule);
    findings
        .map(|finding| finding.found.as_deref().unwrap_or(&finding.message))
        .collect()
}

#[track_caller]
fn assert_withdrawn(file: Vec<u8>) {
    let record = read(file);
    let mut rules = serious(&record);
    rules.dedup();
    assert_eq!(rules, [Rule::OnHold], "{:#?}", record.findings);
    assert_eq!(
        (terms(&record).as_str(), record.examples.len()),
        (CLEAN_TERMS, 5)
    );
}

#[test]
fn a_stamp_at_any_slant_or_height_is_a_hold() {
    for turn in [
        "1 0 0 1",
        "0.999 0.035 -0.035 0.999",
        "0.7 0.7 -0.7 0.7",
        "0 1 -1 0",
        "-1 0 0 -1",
    ] {
        for (ink, size) in [("1 0 0 rg", 16.0), ("0.8 g", 40.0), ("0 g", 24.0)] {
            for y in (100..810).step_by(94) {
                let stamp = format!(
                    "{ink} {turn} 280 {y} cm {}",
                    words(0.0, 0.0, size, "WITHDRAWN")
                );
                if y < 600 || turn.starts_with(['1', '-']) {
                    assert_withdrawn(Sheet::of(CLEAN).over(&stamp).pdf());
                    assert_withdrawn(Sheet::of(CLEAN).under(&stamp).pdf());
                }
            }
        }
    }
}

#[test]
fn a_large_stamp_takes_in_no_line_near_it() {
    let sheet = Sheet::of(CLEAN);
    let (_, y) = sheet.find("Spot price = the");
    for rise in -10..=10 {
        let stamp = words(200.0, y + f64::from(rise), 24.0, "WITHDRAWN");
        let record = read(sheet.clone().over(&stamp).pdf());
        assert_eq!(found(&record, Rule::OnHold), ["WITHDRAWN"], "{rise}");
        assert_eq!(serious(&record), [Rule::OnHold], "{rise}");
    }
}

#[test]
fn a_stamp_in_the_pages_own_type_is_a_hold_beside_any_line() {
    let sheet = Sheet::of(CLEAN);
    for line in [
        "MARKET NOTICE",
        "Date:",
        " Equity Der",
        "16SEP21",
        "Futures factor =",
    ] {
        let stamp = words(480.0, sheet.find(line).1, 10.0, "WITHDRAWN");
        let record = read(sheet.clone().over(&stamp).pdf());
        assert!(serious(&record).contains(&Rule::OnHold), "{line}");
    }
}

#[test]
fn a_stamps_letters_may_stand_apart() {
    let stamp = words(0.0, 0.0, 30.0, "WITHDRAWN");
    let spaced = format!("12 Tc 0.7 0.7 -0.7 0.7 99 300 cm {stamp}");
    assert_withdrawn(Sheet::of(CLEAN).over(&spaced).pdf());
}

#[test]
fn invisible_text_on_a_picture_is_never_taken_on_trust() {
    let sheet = Sheet::of(CLEAN);
    let recognised = format!("q 595 0 0 842 0 0 cm /I Do Q 3 Tr {}", sheet.content());
    let record = read(Sheet::default().over(&recognised).pdf());
    assert_eq!(terms(&record), CLEAN_TERMS);
    assert_eq!(
        found(&record, Rule::UncheckedText),
        ["page 1 is a scan, and only its OCR text was read"]
    );
    let stamp = words(400.0, 800.0, 14.0, "WITHDRAWN");
    let stencil = format!("7 Tr {stamp} 90 0 0 20 395 795 cm /I Do");
    let record = read(sheet.over(&stencil).pdf());
    assert_eq!(serious(&record), [Rule::UncheckedText]);
    assert_eq!(found(&record, Rule::LeftOutText), ["WITHDRAWN"]);
}

#[test]
fn a_stamp_on_every_page_is_no_footer() {
    for (y, size, stamp) in [
        (30.0, 10.0, "WITHDRAWN"),
        (828.0, 10.0, "CANCELLED"),
        (30.0, 14.0, "This notice is withdrawn."),
        (400.0, 40.0, "WITHDRAWN"),
    ] {
        let (first, rest) = CLEAN.split_at(CLEAN.find("16SEP21").unwrap());
        let (second, third) = rest.split_at(rest.find("2. OPTION").unwrap());
        let sheets =
            [first, second, third].map(|text| Sheet::of(text).over(&words(100.0, y, size, stamp)));
        assert_withdrawn(bound(&sheets, ""));
    }
}

#[test]
fn a_watermark_is_one_sentence_and_spoils_no_other() {
    let sheet = Sheet::of(CLEAN);
    let (_, y) = sheet.find("16SEP21");
    let record = assert_gives_clean_terms(
        sheet
            .under(&format!("0.85 g {}", words(40.0, y, 50.0, "SPECIMEN")))
            .pdf(),
    );
    assert_eq!(found(&record, Rule::UnreadSentence), ["SPECIMEN"]);
}

#[test]
fn annotations_are_read_unless_they_are_hidden() {
    let with = |entries: &str| {
        Sheet::of(CLEAN).pdf_with(&format!("/Annots [<< /Rect [50 500 400 530] {entries} >>]"))
    };
    assert_withdrawn(with(
        "/Subtype /FreeText /Contents (This notice is withdrawn.)",
    ));
    assert_withdrawn(with("/Subtype /Text /Contents <FEFF0056004F00490044>"));
    assert_withdrawn(with("/Subtype /Stamp /Name /Draft"));
    assert_reads_clean(with("/Subtype /FreeText /F 2 /Contents (WITHDRAWN)"));
    assert_reads_clean(with("/Subtype /Link /Contents (WITHDRAWN)"));
    assert_eq!(
        found(&read(with("/Subtype /Ink")), Rule::UncheckedText),
        ["page 1 has handwriting, which was not read"]
    );
}

#[test]
fn text_that_cannot_be_seen_is_left_out_and_quoted() {
    let row = "18MAR21 EXA PHY";
    let at = |y| words(40.0, y, 10.0, row);
    for drawing in [
        at(-20.0),
        format!("1 g {}", at(100.0)),
        format!("3 Tr {}", at(100.0)),
        format!("0 0 9 9 re W n {}", at(100.0)),
        format!("{} 0 g 30 90 200 30 re f", at(100.0)),
        words(40.0, 100.0, 0.5, row),
    ] {
        let record = assert_reads_clean(Sheet::of(CLEAN).over(&drawing).pdf());
        assert_eq!(found(&record, Rule::LeftOutText), [row], "{drawing}");
    }
    let white_on_black = format!(
        "30 90 200 30 re f 1 g {}",
        words(40.0, 100.0, 10.0, "WITHDRAWN")
    );
    assert_withdrawn(Sheet::of(CLEAN).over(&white_on_black).pdf());
}

#[test]
fn a_figure_that_is_covered_gives_way_and_one_that_is_overprinted_is_reported() {
    let sheet = Sheet::of(&edited(&[("of 40 cents", "of 98 cents")]));
    let (x, y) = sheet.find("98");
    let correction = words(x, y, 10.0, "40");
    let covered = sheet
        .clone()
        .over(&format!("1 g {x} {} 12 11 re f", y - 2.0));
    let record = assert_reads_clean(covered.over(&correction).pdf());
    assert_eq!(found(&record, Rule::LeftOutText), ["98"]);
    let record = read(sheet.over(&correction).pdf());
    assert!(
        found(&record, Rule::UncheckedText).contains(&"page 1 has \"40\" printed over other text")
    );
}

#[test]
fn struck_text_is_left_out_and_underlined_text_stays() {
    let sheet = Sheet::of(&edited(&[("of 40 cents", "of 45 40 cents")]));
    let (x, y) = sheet.find("45 40");
    let (end, middle) = (x + 2.0 * LETTER, y + 3.0);
    let annotation = format!(
        "/Annots [<< /Subtype /StrikeOut /Rect [{x} {y} {end} {}] >>]",
        y + 8.0
    );
    for file in [
        sheet
            .clone()
            .over(&format!("{x} {middle} m {end} {middle} l S"))
            .pdf(),
        sheet
            .clone()
            .over(&format!("{x} {middle} 12 0.6 re f"))
            .pdf(),
        sheet.pdf_with(&annotation),
    ] {
        assert_eq!(found(&assert_reads_clean(file), Rule::LeftOutText), ["45"]);
    }
    let underlined = Sheet::of(CLEAN).over(&format!("{x} {} 48 0.6 re f", y - 1.5));
    assert_eq!(assert_reads_clean(underlined.pdf()).findings, []);
    let crossed = read(Sheet::of(CLEAN).over("30 300 m 400 700 l S").pdf());
    assert!(found(&crossed, Rule::UncheckedText)[0].ends_with("which may be struck out"));
}

#[test]
fn a_picture_among_the_text_is_named_and_a_logo_is_not() {
    assert_reads_clean(Sheet::of(CLEAN).over("120 0 0 50 440 780 cm /I Do").pdf());
    let record = read(Sheet::of(CLEAN).over("400 0 0 70 40 110 cm /I Do").pdf());
    assert_eq!(
        found(&record, Rule::UncheckedText),
        ["page 1 has a picture, which was not read"]
    );
}

/// The clean notice on two pages, each with a drawing.
fn two_pages(first: &str, second: &str) -> Vec<u8> {
    let (start, rest) = CLEAN.split_at(CLEAN.find("Spot price = the").unwrap());
    bound(
        &[Sheet::of(start).over(first), Sheet::of(rest).over(second)],
        "",
    )
}

#[test]
fn a_small_picture_is_told_from_stationery_by_its_place_and_shape() {
    let sheet = Sheet::default().column(30.0, 740.0, 88, CLEAN);
    let stamp = |beside| {
        let drawing = format!("110 0 0 35 400 {} cm /I Do", sheet.find(beside).1 - 15.0);
        sheet.clone().over(&drawing).pdf()
    };
    let line = "260 0 0 16 40 50 cm /I Do";
    for file in [stamp("Date:"), stamp("16SEP21"), two_pages("", line)] {
        assert_eq!(
            found(&read(file), Rule::UncheckedText),
            ["a picture was not read"]
        );
    }
    assert_reads_clean(stamp("MARKET NOTICE"));
    assert_reads_clean(stamp("Name and"));
    let signature = format!(
        "110 0 0 35 40 {} cm /I Do",
        sheet.find("Questions").1 - 50.0
    );
    assert_reads_clean(sheet.over(&signature).pdf());
    assert_reads_clean(two_pages(line, line));
    assert_reads_clean(two_pages("", "90 0 0 40 480 30 cm /I Do"));
}

#[test]
fn a_footer_that_disowns_the_notice_is_a_hold_and_spoils_no_sentence() {
    for label in ["Superseded", "Old copy, do not use", "No longer valid"] {
        let footer = |page| {
            words(
                30.0,
                30.0,
                10.0,
                &format!("Issued by the clearing desk | www.example.com | {label} | Page {page}"),
            )
        };
        assert_withdrawn(two_pages(&footer(1), &footer(2)));
    }
}

#[test]
fn a_running_header_may_give_the_notices_own_number() {
    let headed = |title| {
        Sheet::of(CLEAN)
            .over(&words(300.0, 828.0, 10.0, title))
            .pdf()
    };
    assert_reads_clean(headed("Market Notice 101/2021"));
    assert_reads_clean(headed("JSE Market Notice - 101/2021"));
    assert_ne!(serious(&read(headed("Market Notice 99/2021"))), []);
}
