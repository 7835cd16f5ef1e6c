//! Past a limit there is a clear refusal, and one bad file never ends a run.

use jse_notices::{Outcome, Rule};

use crate::support::containers::Outlook;
use crate::support::files::{docx_of, mail, pages, pdf_of, stream, zip};
use crate::support::{CLEAN, Desk, edited, read, serious};

const MEGABYTE: usize = 1 << 20;

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let desk = Desk::new();
    desk.put("in/bad", bytes).put("in/good", CLEAN);
    let records = desk
        .run("extract in --format jsonl")
        .exits(2)
        .complains(cause)
        .records();
    assert_eq!(
        records
            .iter()
            .map(|record| &record["outcome"])
            .collect::<Vec<_>>(),
        ["unreadable", "event"]
    );
}

#[test]
fn sizes() {
    assert_refused(
        vec![b'a'; 33 * MEGABYTE],
        "the file is too large: the limit is 32 MB",
    );
    assert_refused(
        vec![b'a'; 9 * MEGABYTE],
        "the text is too large: the limit is 8 MB",
    );
    assert_refused(
        CLEAN.to_owned() + &"word ".repeat(MEGABYTE / 4),
        "the notice is too large: the limit is 1 MB",
    );
    assert_refused(
        "Number: 1/2020 Relates to: Subject: x\n".repeat(2001),
        "too many notices: the limit is 2000",
    );
}

#[test]
fn unpacked_sizes() {
    let spaces = " ".repeat(65 * MEGABYTE);
    assert_refused(
        docx_of(&spaces),
        "too large when unpacked: the limit is 64 MB",
    );
    assert_refused(
        pdf_of(&[spaces.into_bytes()], &[]),
        "too large when unpacked: the limit is 64 MB",
    );
}

#[test]
fn pages_and_nesting() {
    assert_refused(
        pdf_of(&pages(&"line\n".repeat(501), 1), &[]),
        "501 pages, and the limit is 500",
    );
    assert_refused(
        docx_of(&"<w:p>".repeat(100_000)),
        "too many nested elements",
    );
    assert_refused(
        "Content-Type: message/rfc822\n\n".repeat(100_000),
        "too many mails nested in mails",
    );
    assert_refused(mail(&[("text/plain", &b"a"[..]); 1001]), "too many parts");

    let rows =
        "/Filter /FlateDecode /DecodeParms << /Predictor 12 /Columns 2000000000 /Colors 30 >>";
    for object in [
        b"<< /DescendantFonts [<< /W [0 4000000000 500] >>] >>".to_vec(),
        b"<< /Type /Font /FirstChar 4000000000 /LastChar 4000000001 /Widths [500] >>".to_vec(),
        stream(rows, b""),
        stream(&format!("{rows} /Type /ObjStm"), b""),
    ] {
        assert_refused(
            pdf_of(&pages(CLEAN, 50), &[object]),
            "claims an impossible size",
        );
    }

    let drawing = |next: usize| {
        stream(
            &format!(
                "/Subtype /Form /BBox [0 0 9 9] /Resources << /XObject << /X {next} 0 R >> >>"
            ),
            b"/X Do /X Do",
        )
    };
    assert_refused(
        pdf_of(
            &[b"/X Do".to_vec()],
            &(6..46).map(drawing).collect::<Vec<_>>(),
        ),
        "too many",
    );
}

#[test]
fn containers_and_web_pages() {
    let spaces = " ".repeat(65 * MEGABYTE);
    assert_refused(zip(&[("a.txt", &spaces)]), "too large when unpacked");
    let names: Vec<String> = (0..1001).map(|number| number.to_string()).collect();
    let entries: Vec<_> = names.iter().map(|name| (name.as_str(), "a")).collect();
    assert_refused(zip(&entries), "too many parts");
    let nested = (0..40).fold(CLEAN.as_bytes().to_vec(), |inner, _| zip(&[("a", inner)]));
    assert_refused(nested, "archives in archives: the limit is 32");
    let forwarded = (0..40).fold(Outlook::new("", CLEAN), |inner, _| {
        Outlook::new("", "").forward(inner)
    });
    assert_refused(forwarded.bytes(), "too many mails nested in mails");
    assert_refused(
        "From a\nFrom: a\n\na\n".repeat(5001),
        "too many mails and enclosed files: the limit is 5000",
    );
    assert_refused("<div>".repeat(100_000), "too many nested elements");
    assert_refused(docx_of(&"<a/>".repeat(1_000_000)), "too many elements");
    let (rules, classes) = (".a.b{display:none}".repeat(5000), "b ".repeat(50_000));
    assert_refused(
        format!("<style>{rules}</style><p class='{classes}'>"),
        "too many styles to match",
    );
}

#[test]
fn an_equation_past_a_limit_is_unchecked() {
    let long = format!("1.0156{}", "8".repeat(30));
    let record = read(edited(&[("1.015686", &long)]));
    assert!(
        record.findings[0]
            .message
            .contains("the limit is 24 digits")
    );
    for working in [
        format!("{}25.90{}", "(".repeat(50_000), ")".repeat(50_000)),
        r"\frac{".repeat(50_000),
        "1 + ".repeat(50_000),
    ] {
        assert!(
            serious(&read(edited(&[("25.90 / 25.50", &working)]))).contains(&Rule::UncheckedText)
        );
    }
}

#[test]
fn a_flood_of_findings_is_cut_short_and_says_so() {
    let record = read(edited(&[(
        "15DEC21 EXA CSH\tSingle Stock\n",
        &"15DEC21 EXA CSH\tSingle Stock\n".repeat(1001),
    )]));
    assert_eq!(
        (record.outcome, record.findings.len()),
        (Outcome::Event, 201)
    );
    assert!(record.findings.iter().any(|finding| {
        finding
            .message
            .starts_with("800 more findings are not listed")
    }));
}

#[cfg(unix)]
#[test]
fn loops_broken_links_and_pipes_do_not_stop_a_run() {
    let desk = Desk::new();
    desk.put("in/z.txt", CLEAN);
    std::os::unix::fs::symlink(desk.path("in"), desk.path("in/loop")).unwrap();
    std::os::unix::fs::symlink("nowhere", desk.path("in/broken")).unwrap();
    assert!(
        std::process::Command::new("mkfifo")
            .arg(desk.path("in/pipe"))
            .status()
            .unwrap()
            .success()
    );
    let run = desk
        .run("check in")
        .exits(2)
        .complains("in/loop: the file cannot be opened: it is a symbolic link that loops");
    run.complains("in/broken")
        .prints("Checked 1 notice")
        .prints("2 files could not be read. 1 file of another kind skipped.");
}

#[cfg(unix)]
#[test]
fn control_characters_never_reach_the_terminal() {
    let desk = Desk::new();
    let nasty = "\u{1b}[2J\u{7}\u{9b}\u{202e}";
    desk.put(
        &format!("in/{nasty}.txt"),
        edited(&[
            ("is 29.76", &format!("{nasty} is 31.00")),
            ("Example Hold", &format!("{nasty}Hold")),
        ]),
    );
    for command in [
        "check in",
        "check in --format github",
        "check in --format json",
        "extract in",
        "extract in --format csv",
        "ingest in",
        "list",
    ] {
        let run = desk.run(command);
        assert!(
            run.stdout.contains("EXA") || run.stdout.contains("strike-mismatch"),
            "{command}"
        );
        assert!(
            !(run.stdout + &run.stderr).contains(['\u{1b}', '\u{7}', '\u{9b}']),
            "{command}"
        );
    }
}
