//! PDF, Word, web pages and mail, told by content.

use std::fs;

use jse_notices::{Outcome, Rule, SourceKind};

use crate::support::files::{docx_body, docx_of, html, mail, pages, pdf, pdf_of, zip};
use crate::support::{
    CLEAN, Desk, assert_reads_clean, cut_before, edit, edited, project, read, read_all, serious,
};

fn fixture(name: &str) -> Vec<u8> {
    fs::read(project("tests/fixtures").join(name)).unwrap()
}

#[test]
fn every_kind_gives_the_same_event() {
    for (bytes, kind) in [
        (pdf(CLEAN), SourceKind::Pdf),
        (fixture("copy-protected.pdf"), SourceKind::Pdf),
        (docx_of(&docx_body(CLEAN)), SourceKind::Docx),
        (fixture("clean.docx"), SourceKind::Docx),
        (html(CLEAN).into_bytes(), SourceKind::Html),
        (
            mail(&[("text/plain; charset=utf-8", CLEAN.as_bytes())]).into_bytes(),
            SourceKind::Mail,
        ),
    ] {
        let record = assert_reads_clean(bytes);
        assert_eq!(
            (record.source.kind, record.events),
            (Some(kind), read(CLEAN).events)
        );
    }
}

#[test]
fn a_pdf_may_break_its_pages_after_any_line() {
    for lines_per_page in 3..30 {
        assert_reads_clean(pdf_of(&pages(CLEAN, lines_per_page), &[]));
    }
}

#[test]
fn a_finding_in_a_pdf_names_its_page() {
    let desk = Desk::new();
    desk.put("n", pdf(&edited(&[("is 29.76", "is 31.00")])))
        .run("check n")
        .exits(1)
        .prints("on page 2");
    assert_eq!(desk.run("check n --format json").json()[0]["page"], 2);
}

#[test]
fn each_unreadable_pdf_says_what_to_do() {
    let (whole, picture) = (pdf(CLEAN), b"q 500 0 0 800 0 0 cm /I Do Q".to_vec());
    for (bytes, message) in [
        (
            pdf_of(std::slice::from_ref(&picture), &[]),
            "the PDF is a scan, with no text in it; get the exchange's own PDF",
        ),
        (
            fixture("password.pdf"),
            "the file is password-protected; open it with its password",
        ),
        (
            whole[..whole.len() - 20].to_vec(),
            "the PDF is cut off (truncated)",
        ),
    ] {
        let record = read(bytes);
        assert_eq!(record.outcome, Outcome::Unreadable);
        assert!(
            record.findings[0].message.starts_with(message),
            "{:?}",
            record.findings
        );
    }
    let partly_scanned = read(pdf_of(&[pages(CLEAN, 50), vec![picture]].concat(), &[]));
    assert_eq!(
        partly_scanned.findings[0].message,
        "page 2 is a picture with no text, and was not read"
    );
}

#[test]
fn words_tracked_changes_and_equation_editor() {
    let run = |text: &str| format!("<m:r><m:t>{text}</m:t></m:r>");
    let fraction = format!(
        "<m:f><m:num>{}</m:num><m:den>{}</m:den></m:f>",
        run("25.90"),
        run("25.50")
    );
    let deleted = "<w:del><w:r><w:delText>9</w:delText></w:r></w:del>";
    let equation = format!(
        "<w:p><m:oMath>{}{fraction}{deleted}{}</m:oMath></w:p>",
        run("Futures factor="),
        run("=1.015686")
    );
    assert_reads_clean(docx_of(&edit(
        &docx_body(CLEAN),
        &[(
            &docx_body("Futures factor = 25.90 / 25.50 = 1.015686"),
            &equation,
        )],
    )));
}

#[test]
fn a_web_pages_places_point_into_its_markup() {
    let page = html(&edited(&[("is 29.76", "is 31.00")]));
    let place = read(&page).findings[0].place;
    assert!(
        page.lines().nth(place.line as usize - 1).unwrap()[place.column as usize - 1..]
            .starts_with("31.00")
    );
}

#[test]
fn a_mail_gives_its_notice_once_wherever_it_is() {
    let cover = (
        "text/plain",
        &b"See the market notice. Subject: TREATMENT OF EXAMPLE (EXA) SPECIAL DIVIDEND"[..],
    );
    let (attached, page, word) = (pdf(CLEAN), html(CLEAN), docx_of(&docx_body(CLEAN)));
    let logo = ("image/png", &[0_u8; 40][..]);
    let forwarded = mail(&[("application/pdf", &attached)]).replace("edge", "inner");
    assert_reads_clean(mail(&[cover, logo, ("application/pdf", &attached)]));
    assert_reads_clean(mail(&[cover, ("application/octet-stream", &word)]));
    let numbered = format!("{}See attached.", cut_before("Name and Surname"));
    assert_reads_clean(mail(&[
        ("text/plain", numbered.as_bytes()),
        ("application/pdf", &attached),
    ]));
    assert_reads_clean(mail(&[cover, ("message/rfc822", forwarded.as_bytes())]));
    assert_reads_clean(mail(&[
        ("text/plain", CLEAN.as_bytes()),
        ("text/html", page.as_bytes()),
    ]));
    assert_reads_clean(mail(&[(
        "text/plain",
        &encoding_rs::WINDOWS_1252
            .encode(&CLEAN.replace(" - ", " – "))
            .0,
    )]));
}

#[test]
fn an_unnumbered_notice_is_reported_beside_a_numbered_one() {
    let unnumbered = edit(cut_before("Example: Suppose"), &[("101/2021", "")]);
    let outcomes = |file: String| {
        read_all(file)
            .iter()
            .map(|record| record.outcome)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        outcomes(format!("{CLEAN}\n{unnumbered}")),
        [Outcome::Event, Outcome::Incomplete]
    );

    let headless = &CLEAN[CLEAN.find("SUBJECT").unwrap()..];
    assert_eq!(
        outcomes(format!("{headless}\n{CLEAN}")),
        [Outcome::Incomplete, Outcome::Event]
    );

    for cover in [
        "Subject: TREATMENT OF EXAMPLE (EXA) SPECIAL DIVIDEND - 19 MAY 2021 (EX-DATE)",
        "Subject: TREATMENT OF OTHER LIMITED (OTH) SPECIAL DIVIDEND",
        "Subject: TREATMENT OF EXAMPLE (EXA) SPECIAL DIVIDEND\n\nIt is now a special dividend of 45 cents.",
    ] {
        let file = mail(&[
            ("text/plain", cover.as_bytes()),
            ("text/plain", CLEAN.as_bytes()),
        ]);
        assert_eq!(
            outcomes(file),
            [Outcome::Incomplete, Outcome::Event],
            "{cover}"
        );
    }
}

#[test]
fn an_unreadable_attachment_is_reported_beside_the_readable_one() {
    let records = read_all(mail(&[
        ("application/pdf", &pdf(CLEAN)),
        ("application/pdf", &fixture("password.pdf")),
    ]));
    assert_eq!(
        records.iter().map(serious).collect::<Vec<_>>(),
        [vec![], vec![Rule::UnreadableFile]]
    );
}

#[test]
fn a_folder_skips_hidden_files_and_counts_other_kinds() {
    let desk = Desk::new();
    desk.put("in/deep/n.bin", CLEAN)
        .put("in/.hidden/n.txt", "x")
        .put("in/~$n.docx", [0; 40])
        .put("in/logo.png", [0; 40]);
    desk.run("check in").exits(0).prints(
        "Checked 1 notice: 0 errors, 0 warnings, 0 notes. 5 of 5 figures verified. 1 file of another kind skipped.",
    );
    desk.run("check in/logo.png")
        .exits(2)
        .complains("a picture or other binary file");
    desk.put("in/named-a.pdf", [0; 40])
        .run("check in")
        .exits(2)
        .prints("Checked 1 notice")
        .complains("in/named-a.pdf");
}

#[test]
fn full_width_and_misread_signs_are_the_signs_that_were_meant() {
    for (minus, times) in [(" － ", " ＊ "), (" â€“ ", " Ã— "), ("Â\u{a0}âˆ’ ", " * ")]
    {
        assert_reads_clean(CLEAN.replace(" - ", minus).replace(" * ", times));
    }
}

#[test]
fn an_archive_in_another_compression_is_not_called_damaged() {
    const BZIP2: u8 = 12;
    let mut archive = zip(&[("101.txt", CLEAN)]);
    let entry = archive
        .windows(4)
        .rposition(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    (archive[8], archive[entry + 10]) = (BZIP2, BZIP2);
    let message = &read(archive).findings[0].message;
    assert!(
        message.starts_with("101.txt: it is packed with a compression that is not read"),
        "{message}"
    );
}
