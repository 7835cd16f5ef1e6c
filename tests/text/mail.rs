//! Outlook mail, mailboxes, archives and attachments: every notice is found, and whatever might be one is named.

use std::fs;

use jse_notices::{Outcome, Rule, SourceKind};

use crate::support::containers::Outlook;
use crate::support::files::{docx_of, html, mail, pages, pdf, pdf_of, png, wrap, xlsx, zip};
use crate::support::{
    CLEAN, Desk, assert_reads_clean, edit, edited, fifty_cents, messages, project, read, read_all,
    serious,
};

fn fixture(name: &str) -> Vec<u8> {
    fs::read(project("tests/fixtures/containers").join(name)).unwrap()
}

/// Each record's number, or else the start of why it could not be read.
fn found(file: impl AsRef<[u8]>) -> Vec<String> {
    let describe = |record: &jse_notices::Record| match record.id() {
        Some(id) => {
            assert_eq!(serious(record), [], "{:#?}", record.findings);
            id.to_string()
        }
        None => record.findings[0]
            .message
            .split([',', ';'])
            .next()
            .unwrap()
            .to_owned(),
    };
    read_all(file).iter().map(describe).collect()
}

#[test]
fn an_outlook_mail_gives_its_body_and_its_attachments() {
    let (cover, second) = (
        Outlook::new("Notice", "See attached."),
        pdf(&fifty_cents("102/2021")),
    );
    for file in [
        Outlook::new("Notice", CLEAN),
        Outlook::new("Notice", "").with("10130102", html(CLEAN).as_bytes()),
        cover
            .clone()
            .attach("logo.png", &[0; 40])
            .attach("101.pdf", &pdf(CLEAN)),
        cover
            .clone()
            .forward(cover.clone().attach("101.txt", CLEAN.as_bytes())),
    ] {
        assert_eq!(
            assert_reads_clean(file.bytes()).source.kind,
            Some(SourceKind::Mail)
        );
    }
    let both = Outlook::new("Notices", CLEAN)
        .attach("102.pdf", &second)
        .bytes();
    assert_eq!(found(&both), ["2021-101", "2021-102"]);
    assert_eq!(
        found(mail(&[("application/vnd.ms-outlook", &both)])),
        ["2021-101", "2021-102"]
    );
}

#[test]
fn outlook_keeps_a_mails_page_in_compressed_rich_text() {
    let record = assert_reads_clean(fixture("struck.msg"));
    assert_eq!(
        messages(&record, Rule::LeftOutText),
        ["struck-out text was left out: 45"]
    );

    let wrapped = r"{\rtf1\ansi\fromhtml1{\fonttbl{\f0 Arial;}}{\*\htmltag64 <p>}\htmlrtf{\b not \htmlrtf0 This\~notice is with\u100?r\'61wn.\htmlrtf}\htmlrtf0 }";
    let record = read(
        Outlook::new("", "")
            .rich(wrapped)
            .attach("n.txt", CLEAN.as_bytes())
            .bytes(),
    );
    assert_eq!(
        record.findings[0].found.as_deref(),
        Some("This notice is withdrawn.")
    );

    assert_reads_clean(
        Outlook::new("", CLEAN)
            .rich(r"{\rtf1 \strike0 words}")
            .bytes(),
    );
    assert_eq!(
        found(
            Outlook::new("", CLEAN)
                .rich(r"{\rtf1 \strike words}")
                .bytes()
        ),
        [
            "2021-101",
            "the mail's text: this is Rich Text with struck or hidden words"
        ]
    );
}

#[test]
fn a_pages_plain_copy_is_read_only_if_it_differs() {
    let page = edit(&html(CLEAN), &[("40 cents", "<s>45</s> 40 cents")]);
    let with_copy = |text: String| {
        mail(&[
            ("text/plain", text.as_bytes()),
            ("text/html", page.as_bytes()),
        ])
    };
    assert_reads_clean(with_copy(edited(&[
        ("40 cents", "45 40 cents"),
        ("desk.", "desk<mailto:desk@example.com>."),
    ])));
    assert_eq!(read_all(with_copy(fifty_cents("101/2021"))).len(), 2);
}

#[test]
fn every_mail_of_a_mailbox_is_read() {
    let mailbox = String::from_utf8(fixture("two.mbox")).unwrap();
    for saved in [
        mailbox.replace('\n', "\r"),
        format!("\r\n{mailbox}"),
        mailbox,
    ] {
        assert_eq!(found(saved), ["2021-101", "2024-901"]);
    }
    let prose = edited(&[(
        "Every contract",
        "From 9:00 on\nNote: this notice is withdrawn. Every contract",
    )]);
    let record = read(format!(
        "From desk Fri May  7 10:00:00 2021\nFrom: desk@example.com\n\n{prose}"
    ));
    assert!(serious(&record).contains(&Rule::OnHold));
}

#[test]
fn an_archive_is_read_alone_or_attached() {
    assert_eq!(
        assert_reads_clean(fixture("word.zip")).source.kind,
        Some(SourceKind::Zip)
    );
    let inner = zip(&[("102.pdf", pdf(&fifty_cents("102/2021")))]);
    let archive = zip(&[
        ("word/101.txt", CLEAN.as_bytes()),
        ("__MACOSX/._101.txt", &[0; 40]),
        ("more.zip", &inner),
        ("103.rtf", br"{\rtf1}"),
    ]);
    assert_eq!(
        found(&archive),
        ["2021-101", "2021-102", "103.rtf: this is a Rich Text file"]
    );
    assert_eq!(
        found(mail(&[("application/zip; name=all.zip", &archive)])),
        [
            "2021-101",
            "2021-102",
            "all.zip: 103.rtf: this is a Rich Text file"
        ]
    );
    assert_eq!(
        found(fixture("password.zip")),
        ["clean.txt: the file is password-protected"]
    );
}

#[test]
fn a_folder_skips_an_archive_with_no_notice() {
    let desk = Desk::new();
    desk.put("in/n.txt", CLEAN)
        .put("in/other.zip", zip(&[("a.csv", "a,b")]));
    desk.run("check in")
        .exits(0)
        .prints("1 file of another kind skipped");
}

#[test]
fn flowed_lines_are_joined() {
    let cut = edited(&[
        ("40 cents", "4 \r\n0 cen \r\nts"),
        ("of 60", "of \r\n  60"),
        ("\n Equity", "\n  Equity"),
    ]);
    assert_reads_clean(mail(&[(
        "text/plain; format=flowed; delsp=yes",
        cut.as_bytes(),
    )]));
    let soft = edited(&[("EXA PHY DN", "EXA \r\nPHY \r\nDN")]);
    let quoted: String = soft.lines().map(|line| format!("> {line}\r\n")).collect();
    assert_reads_clean(mail(&[("text/plain; format=Flowed", quoted.as_bytes())]));
}

#[test]
fn an_attachment_that_might_be_a_notice_is_named() {
    let (binary, notice) = (vec![1; 20_000], pdf(CLEAN));
    for (kind, bytes, message) in [
        (
            "application/msword; name=102.doc",
            &b"\xd0\xcf\x11\xe0"[..],
            "102.doc: this is an old Office file or a damaged Outlook mail",
        ),
        (
            "application/ms-tnef; name=winmail.dat",
            b"\x78\x9f\x3e\x22",
            "winmail.dat: this is Outlook's own wrapping of attachments",
        ),
        (
            "application/pkcs7-mime; name=smime.p7m",
            &binary,
            "smime.p7m: the mail is encrypted or sealed",
        ),
        (
            "text/plain",
            b"-----BEGIN PGP MESSAGE-----\r\n",
            "the mail is encrypted or sealed",
        ),
        (
            "text/rtf",
            br"{\rtf1}",
            "an attachment of type text/rtf: this is a Rich Text file",
        ),
        (
            "image/jpeg; name=0042.jpg",
            &binary,
            "0042.jpg: this is a picture or other binary file",
        ),
        (
            "application/pdf; name=102.pdf",
            b"Removed.",
            "102.pdf: the file is damaged (it is not what its name says)",
        ),
    ] {
        assert_eq!(
            found(mail(&[("application/pdf", &notice), (kind, bytes)])),
            ["2021-101", message]
        );
    }
    let uuencoded = read_all(mail(&[("text/plain", b"begin 644 102.pdf\r\n")]));
    assert!(
        uuencoded[0].findings[0]
            .message
            .starts_with("102.pdf: this is a uuencoded file")
    );

    for (kind, bytes) in [
        ("image/png; name=logo.png", &binary[..]),
        ("image/png; name=image001.png", &png(120, 60)),
        ("application/pkcs7-signature; name=smime.p7s", &binary),
        ("text/vcard; name=desk.vcf", b"BEGIN:VCARD"),
        (
            "application/octet-stream; name=book.xlsx",
            &xlsx(&[&[&["a"]]]),
        ),
    ] {
        assert_reads_clean(mail(&[("application/pdf", &notice), (kind, bytes)]));
    }
}

#[test]
fn factors_name_the_part_that_was_not_read() {
    let desk = Desk::new();
    desk.put(
        "n.eml",
        mail(&[
            ("text/plain", CLEAN.as_bytes()),
            ("text/rtf; name=102.rtf", br"{\rtf1}"),
        ]),
    );
    desk.run("factors n.eml --close 26.50")
        .exits(2)
        .complains("102.rtf")
        .complains("--number");
    desk.run("factors n.eml --close 26.50 --number 2021-101")
        .exits(0);
}

#[test]
fn a_mail_that_is_cut_off_says_so() {
    let whole = mail(&[
        ("text/plain", CLEAN.as_bytes()),
        ("application/pdf", &pdf(&fifty_cents("102/2021"))),
    ]);
    let second = whole.rfind("--edge\r\n").unwrap();
    for end in [second, second + 20, whole.len() - 400] {
        let outcomes: Vec<_> = read_all(&whole[..end])
            .iter()
            .map(|record| record.outcome)
            .collect();
        assert!(
            outcomes.contains(&Outcome::Unreadable),
            "cut at {end}: {outcomes:?}"
        );
    }
}

#[test]
fn a_blank_plain_copy_does_not_stand_for_rich_text_with_words() {
    let covered = |rich: &str| {
        let cover = Outlook::new("", "\r\n").rich(rich);
        let mut records = found(cover.attach("n.txt", CLEAN.as_bytes()).bytes());
        records.sort();
        records
    };
    assert_eq!(
        covered(r"{\rtf1 This notice is withdrawn.}"),
        ["2021-101", "the mail's text: this is Rich Text"]
    );
    assert_eq!(covered(r"{\rtf1{\fonttbl{\f0 Arial;}}\par}"), ["2021-101"]);
}

#[test]
fn a_picture_is_judged_by_its_size_and_not_by_its_content_id() {
    let shown = r#"<p>See attached.</p><img src="cid:one@example">"#;
    let unknown = vec![1; 20_000];
    for (name, picture, body, is_reported) in [
        ("image001.png", png(1240, 1754), shown, true),
        ("logo.png", png(1240, 1754), shown, true),
        ("image001.png", png(700, 220), shown, true),
        ("image001.png", png(640, 30), shown, true),
        ("image001.png", png(320, 90), "<p>See attached.</p>", true),
        (
            "image001.png",
            unknown.clone(),
            "<p>See attached.</p>",
            true,
        ),
        ("image001.png", unknown.clone(), shown, false),
        ("image001.png", png(600, 120), shown, false),
        ("image001.png", png(32, 32), "<p>See attached.</p>", false),
        ("logo.png", png(900, 300), shown, false),
    ] {
        let outlook = Outlook::new("Notice", "")
            .with("10130102", body.as_bytes())
            .attach("n.txt", CLEAN.as_bytes());
        let kind = format!("image/png; name={name}\r\nContent-ID: <one@example>");
        let parts = [
            ("text/html", body.as_bytes()),
            ("text/plain; name=n.txt", CLEAN.as_bytes()),
            (&kind, &picture),
        ];
        let mut wanted = vec!["2021-101".to_owned()];
        wanted
            .extend(is_reported.then(|| format!("{name}: this is a picture or other binary file")));
        assert_eq!(
            found(outlook.picture(name, "one@example", &picture).bytes()),
            wanted,
            "{body}"
        );
        assert_eq!(found(mail(&parts)), wanted, "{body}");
    }
}

#[test]
fn whatever_is_enclosed_and_may_hide_a_notice_is_named() {
    let described = [&b"\xff\xd8\xff\xe1"[..], &[b'x'; 20_000]].concat();
    let scanner = "The file was removed by a virus scanner. ".repeat(20);
    let picture = r#"<w:p><w:r><wp:inline><wp:extent cx="5000000" cy="2000000"/><a:blip/></wp:inline></w:r></w:p>"#;
    for (kind, bytes, start) in [
        (
            "image/jpeg; name=7.jpg",
            described,
            "7.jpg: this is a picture",
        ),
        (
            "application/pdf; name=102.pdf",
            scanner.into_bytes(),
            "102.pdf: no notice was found in it, but it is not what its name says",
        ),
        (
            "application/zip; name=a.zip",
            zip(&[("7.png", png(800, 600))]),
            "a.zip: 7.png: this is a picture",
        ),
        (
            "application/octet-stream; name=7.docx",
            docx_of(picture),
            "7.docx: no notice was found in it, but it is a picture",
        ),
        (
            "text/html",
            b"<img src='https://example.com/a' width=700 height=900>".to_vec(),
            "the mail's text: no notice was found in it, but a large picture",
        ),
    ] {
        let records = read_all(mail(&[
            ("text/plain; name=n.txt", CLEAN.as_bytes()),
            (kind, &bytes),
        ]));
        assert_eq!(records[1].outcome, Outcome::Unreadable, "{kind}");
        assert!(
            records[1].findings[0].message.starts_with(start),
            "{:?}",
            records[1].findings
        );
    }
    let letter = pages("Dear member,\n\nPlease see the next page.", 20);
    let scan = b"q 500 0 0 800 0 0 cm /I Do Q".to_vec();
    assert_eq!(
        read(pdf_of(&[letter, vec![scan]].concat(), &[])).outcome,
        Outcome::Unreadable
    );
}

#[test]
fn an_outlook_mail_is_read_in_its_code_page() {
    for (page, encoding, name, minus) in [
        (1250, encoding_rs::WINDOWS_1250, "Łęć", " – "),
        (10000, encoding_rs::MACINTOSH, "Zoë", " – "),
        (932, encoding_rs::SHIFT_JIS, "Withheld", " － "),
    ] {
        let text = edited(&[("Withheld", name), (" - ", minus)]);
        let (plain, web) = (encoding.encode(&text).0, html(&text));
        let web = encoding.encode(&web).0;
        let escaped: String = web.iter().map(|byte| format!(r"\'{byte:02x}")).collect();
        for file in [
            Outlook::in_code_page(0x3ffd, page, "1000001E", &plain),
            Outlook::in_code_page(0x3fde, page, "1000001E", &plain),
            Outlook::in_code_page(0x3fde, page, "10130102", &web),
            Outlook::new("", "").rich(&format!(r"{{\rtf1\ansicpg{page}\fromhtml1 {escaped}}}")),
        ] {
            let notice = assert_reads_clean(file.bytes()).notice.unwrap();
            assert_eq!(notice.signatory.unwrap(), name);
        }
    }
}

#[test]
fn a_pictures_description_in_the_plain_part_is_no_difference() {
    let both = |alt: &str, label: &str, text: &str| {
        let page = format!("{}<img alt='{alt}' width=120 height=60>", html(text));
        let plain = format!("{label}\n{text}\n{label}");
        let notice = ("text/plain; name=n.txt", CLEAN.as_bytes());
        mail(&[
            ("text/plain", plain.as_bytes()),
            ("text/html", page.as_bytes()),
            notice,
        ])
    };
    for text in [CLEAN, "See attached."] {
        assert_reads_clean(both("Our new crest", "[Our new crest]", text));
        assert_reads_clean(both("crest.png", "[image: crest.png]", text));
        let held = both(
            "This notice is withdrawn.",
            "[This notice is withdrawn.]",
            text,
        );
        assert_eq!(serious(&read(held)), [Rule::OnHold]);
        assert!(
            serious(&read(both("Crest", "[This notice is withdrawn.]", text)))
                .contains(&Rule::OnHold)
        );
    }
}

#[test]
fn a_body_that_comes_twice_is_one_notice_with_the_findings_of_both() {
    let twice = |first: &str, second: &str| {
        let bodies = [first, second].map(|line| format!("{CLEAN}\n{line}\n"));
        let record = read(mail(
            &bodies
                .each_ref()
                .map(|body| ("text/plain", body.as_bytes())),
        ));
        let mut found: Vec<_> = record
            .findings
            .into_iter()
            .filter_map(|finding| finding.found)
            .collect();
        found.sort();
        found
    };
    assert_eq!(twice("", "Typed with thumbs."), ["Typed with thumbs."]);
    assert_eq!(twice("Typed with thumbs.", ""), ["Typed with thumbs."]);
    assert_eq!(
        twice("Typed with thumbs.", "Scanned for worms."),
        ["Scanned for worms.", "Typed with thumbs."]
    );
    assert_eq!(
        twice("", "This notice is withdrawn."),
        ["This notice is withdrawn."]
    );

    let replacing = format!("{CLEAN}\nThis notice replaces Market Notice 99/2021.\n");
    let bodies = [CLEAN, &replacing].map(|body| ("text/plain", body.as_bytes()));
    assert_eq!(read_all(mail(&bodies)).len(), 2);
}

#[test]
fn doubled_returns_are_single_line_ends() {
    let doubled = |text: &str| text.replace("\r\n", "\n").replace('\n', "\r\r\n");
    assert_reads_clean(doubled(&wrap(CLEAN, 45)));
    assert_reads_clean(doubled(&mail(&[("application/pdf", &pdf(CLEAN))])));
    let slip = edited(&[("= 29.30", "= 29.40")]);
    assert_eq!(
        read(doubled(&slip)).findings[0].place,
        read(slip).findings[0].place
    );
}
