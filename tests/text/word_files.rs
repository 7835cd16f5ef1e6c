//! A Word file is read as its pages look.

use jse_notices::{Outcome, Rule};

use crate::support::containers::word_package;
use crate::support::files::{docx_body, mail, pdf};
use crate::support::{
    CLEAN, assert_reads_clean, edit, fifty_cents, messages, read, read_all, serious,
};

const WITHDRAWN: &str = "This notice is withdrawn.";
const HOLD: &str =
    "this says that the terms are withdrawn, or not in force: This notice is withdrawn.";
const PAGE_BREAK: &str = r#"<w:p><w:r><w:br w:type="page"/></w:r></w:p>"#;

fn run(properties: &str, text: &str) -> String {
    format!("<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>")
}

/// The clean notice's body, with `xml` in place of the words `from`.
fn body_with(from: &str, xml: &str) -> String {
    let at = CLEAN.find(from).unwrap();
    let (start, end) = (
        CLEAN[..at].rfind('\n').unwrap() + 1,
        at + CLEAN[at..].find('\n').unwrap(),
    );
    let (before, after) = (
        run("", &CLEAN[start..at]),
        run("", &CLEAN[at + from.len()..end]),
    );
    format!(
        "{}<w:p>{before}{xml}{after}</w:p>{}",
        docx_body(&CLEAN[..start]),
        docx_body(&CLEAN[end + 1..])
    )
}

fn section(kind: &str, pages: &str, more: &str) -> String {
    format!(r#"<w:sectPr><w:{kind}Reference w:type="{pages}" r:id="{kind}"/>{more}</w:sectPr>"#)
}

#[test]
fn the_main_part_is_found_by_its_relationship() {
    assert_reads_clean(word_package(&docx_body(CLEAN), &[]));
}

#[test]
fn hidden_and_struck_words_are_left_out_and_quoted() {
    let styles = r#"<w:style w:styleId="Base"><w:rPr><w:vanish/></w:rPr></w:style>
                    <w:style w:styleId="Secret"><w:basedOn w:val="Base"/></w:style>"#;
    for (xml, how) in [
        (run("<w:vanish/>", "45"), "hidden"),
        (run(r#"<w:rStyle w:val="Secret"/>"#, "45"), "hidden"),
        (run(r#"<w:color w:val="FFFFFF"/>"#, "45"), "hidden"),
        (run(r#"<w:sz w:val="2"/>"#, "45"), "hidden"),
        (
            run("<w:strike/>", "4") + &run("<w:dstrike/>", "5"),
            "struck-out",
        ),
        (
            "<w:del><w:r><w:delText>45</w:delText></w:r></w:del>".to_owned(),
            "struck-out",
        ),
    ] {
        let shown = run(
            r#"<w:rStyle w:val="Secret"/><w:vanish w:val="0"/><w:strike w:val="false"/>"#,
            " 40 cents",
        );
        let record = assert_reads_clean(word_package(
            &body_with("40 cents", &(xml + &shown)),
            &[("styles", styles)],
        ));
        assert_eq!(
            messages(&record, Rule::LeftOutText),
            [format!("{how} text was left out: 45")]
        );
    }
}

#[test]
fn white_words_on_shading_are_read() {
    let words = run(
        r#"<w:color w:val="FFFFFF"/><w:shd w:fill="000000"/>"#,
        WITHDRAWN,
    );
    let record = read(word_package(
        &format!("<w:p>{words}</w:p>{}", docx_body(CLEAN)),
        &[],
    ));
    assert_eq!(messages(&record, Rule::OnHold), [HOLD]);
}

#[test]
fn marks_symbols_and_tabs() {
    for (from, xml) in [
        (
            "0.40",
            run("", "0.40") + &run(r#"<w:vertAlign w:val="superscript"/>"#, "1"),
        ),
        (
            "12 May 2021 (Ex-Date)",
            run("", "12")
                + &run(r#"<w:vertAlign w:val="superscript"/>"#, "th")
                + &run("", " May 2021 (Ex-Date)"),
        ),
        (
            "= 25.50\n".trim_end(),
            r#"<w:r><w:sym w:font="Symbol" w:char="F03D"/></w:r>"#.to_owned() + &run("", " 25.50"),
        ),
        ("*", run(r#"<w:rFonts w:ascii="Symbol"/>"#, "´")),
        (
            "\tSingle Stock",
            "<w:r><w:ptab/></w:r>".to_owned() + &run("", "Single Stock"),
        ),
    ] {
        assert_reads_clean(word_package(&body_with(from, &xml), &[]));
    }
}

#[test]
fn a_row_with_several_paragraphs_in_a_cell_is_one_line() {
    let cell = |text: &str| format!("<w:tc>{}</w:tc>", docx_body(text));
    let row = format!(
        "<w:tbl><w:tr>{}{}</w:tr></w:tbl>",
        cell("16SEP21 EXA\nPHY DN"),
        cell("Dividend\nNeutral")
    );
    let body = edit(
        &docx_body(CLEAN),
        &[(&docx_body("16SEP21 EXA PHY DN\tDividend Neutral"), &row)],
    );
    assert_eq!(
        assert_reads_clean(word_package(&body, &[])).events,
        read(CLEAN).events
    );

    let laid_out = format!("<w:tbl><w:tr>{}{}</w:tr></w:tbl>", cell("JSE"), cell(CLEAN));
    assert_reads_clean(word_package(&laid_out, &[]));
}

#[test]
fn a_hold_counts_wherever_the_page_shows_it() {
    let (words, clean) = (docx_body(WITHDRAWN), docx_body(CLEAN));
    let anchored = |xml: &str| {
        body_with(
            "40 cents",
            &format!("{}<w:r>{xml}</w:r>{}", run("", "40"), run("", " cents")),
        )
    };
    let note = |kind: &str| {
        (
            anchored(&format!(r#"<w:{kind}Reference w:id="2"/>"#)),
            format!(r#"<w:{kind} w:id="2">{words}</w:{kind}>"#),
        )
    };
    let text_box = format!("<w:txbxContent>{words}</w:txbxContent>");
    let text_box = format!(
        "<mc:AlternateContent><mc:Choice>{text_box}</mc:Choice><mc:Fallback>{text_box}</mc:Fallback></mc:AlternateContent>"
    );
    let watermark =
        format!(r#"<w:p><w:r><w:pict><v:textpath string="{WITHDRAWN}"/></w:pict></w:r></w:p>"#);
    for (kind, (body, part)) in [
        (
            "header",
            (
                clean.clone() + &section("header", "default", ""),
                words.clone(),
            ),
        ),
        (
            "header",
            (
                clean.clone() + &section("header", "first", "<w:titlePg/>"),
                watermark,
            ),
        ),
        (
            "footer",
            (
                clean.clone() + &section("footer", "default", ""),
                words.clone(),
            ),
        ),
        ("footnotes", note("footnote")),
        ("endnotes", note("endnote")),
        ("comments", note("comment")),
        ("settings", (anchored(&text_box), String::new())),
    ] {
        let record = read(word_package(&body, &[(kind, &part)]));
        assert_eq!(serious(&record), [Rule::OnHold], "{kind}");
        assert_eq!(messages(&record, Rule::OnHold), [HOLD], "{kind}");
    }

    let unused = word_package(
        &(clean + &section("header", "first", "")),
        &[("header", &words)],
    );
    assert_eq!(
        messages(&assert_reads_clean(unused), Rule::LeftOutText),
        [format!("hidden text was left out: {WITHDRAWN}")]
    );
}

#[test]
fn stationery_in_the_margins_stays_quiet() {
    let footer = docx_body("One Exchange Square, Sandton www.example.com\nPage 1 of 2");
    let body =
        docx_body(CLEAN) + &section("footer", "default", r#"<w:headerReference r:id="header"/>"#);
    assert_reads_clean(word_package(
        &body,
        &[
            ("header", &docx_body("JSE Market Notice")),
            ("footer", &footer),
        ],
    ));
}

#[test]
fn a_page_header_holds_every_notice_and_a_footnote_only_its_own() {
    let second = PAGE_BREAK.to_owned() + &docx_body(&fifty_cents("102/2021"));
    let rules = |file: Vec<u8>| read_all(file).iter().map(serious).collect::<Vec<_>>();
    let body = docx_body(CLEAN) + &second + &section("header", "default", "");
    assert_eq!(
        rules(word_package(&body, &[("header", &docx_body(WITHDRAWN))])),
        [[Rule::OnHold], [Rule::OnHold]]
    );

    let mark = run("", "40 cents") + r#"<w:r><w:footnoteReference w:id="2"/></w:r>"#;
    let note = format!(
        r#"<w:footnote w:id="2">{}</w:footnote>"#,
        docx_body(WITHDRAWN)
    );
    let file = word_package(
        &(body_with("40 cents", &mark) + &second),
        &[("footnotes", &note)],
    );
    assert_eq!(rules(file), [vec![Rule::OnHold], vec![]]);
}

#[test]
fn what_cannot_be_read_is_named() {
    let picture = r#"<w:p><w:r><wp:inline><wp:extent cx="5000000" cy="7000000"/><a:blip/></wp:inline></w:r></w:p>"#;
    for (xml, what) in [
        (picture, "a large picture"),
        (r#"<w:altChunk r:id="x"/>"#, "an inserted document"),
        ("<w:p><w:r><w14:contentPart/></w:r></w:p>", "handwriting"),
        (
            r#"<w:p><w:r><w:object><w:objectEmbed w:progId="Equation.DSMT4"/></w:object></w:r></w:p>"#,
            "an embedded object (Equation.DSMT4)",
        ),
        (
            "<w:p><w:r><w:object><v:shape/></w:object></w:r></w:p>",
            "an embedded object (of no known kind)",
        ),
        (
            r#"<w:p><w:r><w:object><o:OLEObject ProgID="Equation.3"/></w:object></w:r></w:p>"#,
            "an embedded object (Equation.3)",
        ),
    ] {
        let record = read(word_package(&(docx_body(CLEAN) + xml), &[]));
        assert_eq!(
            messages(&record, Rule::UncheckedText),
            [format!("{what} was not read")]
        );
    }
    assert_reads_clean(word_package(
        &(docx_body(CLEAN) + &picture.replace("7000000", "700000")),
        &[],
    ));

    let scan = word_package(picture, &[]);
    assert_eq!(
        messages(&read(&scan), Rule::UncheckedText),
        ["a large picture was not read"]
    );
    let beside = read_all(mail(&[
        ("application/pdf", &pdf(CLEAN)),
        ("application/octet-stream; name=scan.docx", &scan),
    ]));
    assert!(
        beside[1].findings[0]
            .message
            .starts_with("scan.docx: no notice was found in it, but a large picture")
    );

    let headless = word_package(&(docx_body(CLEAN) + &section("header", "default", "")), &[]);
    assert_eq!(read(headless).outcome, Outcome::Unreadable);
}

#[test]
fn a_small_picture_is_reported_in_the_body_or_in_the_shape_of_a_line() {
    let picture = |width: u32| {
        format!(
            r#"<w:r><wp:inline><wp:extent cx="{width}" cy="400000"/><a:blip/></wp:inline></w:r>"#
        )
    };
    let (stout, line) = (picture(1_200_000), picture(5_000_000));
    let older = r#"<w:r><w:pict><v:shape style="width:90pt;height:30pt"><v:imagedata/></v:shape></w:pict></w:r>"#;
    let within = |xml: &str| body_with("affected.", &(run("", "affected.") + xml));
    let notice = docx_body(CLEAN);
    for body in [
        within(&stout),
        within(older),
        format!("{notice}<w:p>{line}</w:p>"),
    ] {
        let record = read(word_package(&body, &[]));
        assert_eq!(
            messages(&record, Rule::UncheckedText),
            ["a picture was not read"]
        );
    }
    let header = section("header", "default", "");
    assert_reads_clean(word_package(
        &format!("<w:p>{stout}</w:p>{notice}<w:p>{stout}</w:p>{header}"),
        &[("header", &format!("<w:p>{line}</w:p>"))],
    ));
}

#[test]
fn words_in_the_colour_of_their_ground_are_left_out() {
    let amount = |properties| word_package(&body_with("40", &run(properties, "40")), &[]);
    for properties in [
        r#"<w:highlight w:val="black"/>"#,
        r#"<w:color w:val="FF0000"/><w:highlight w:val="red"/>"#,
        r#"<w:color w:val="1F3864"/><w:shd w:val="clear" w:fill="203864"/>"#,
    ] {
        let record = read(amount(properties));
        assert_eq!(
            messages(&record, Rule::LeftOutText),
            ["hidden text was left out: 40"]
        );
        assert_ne!(serious(&record), []);
    }
    assert_reads_clean(amount(r#"<w:highlight w:val="yellow"/>"#));
    assert_reads_clean(amount(r#"<w:shd w:val="clear" w:fill="000000"/>"#));
    assert_reads_clean(amount(
        r#"<w:color w:val="FFFFFF"/><w:highlight w:val="black"/>"#,
    ));
}

#[test]
fn a_drop_down_field_gives_its_chosen_entry() {
    for (choice, first, second) in [("", 40, 45), (r#"<w:result w:val="1"/>"#, 45, 40)] {
        let entries = format!(r#"<w:listEntry w:val="{first}"/><w:listEntry w:val="{second}"/>"#);
        let list = format!("<w:ddList>{choice}{entries}</w:ddList>");
        let field = format!("<w:r><w:fldChar><w:ffData>{list}</w:ffData></w:fldChar></w:r>");
        assert_reads_clean(word_package(&body_with("40", &field), &[]));
    }
}

/// A field with this code and result, written in each of Word's two ways.
fn fields(code: &str, result: &str) -> [String; 2] {
    let mark = |kind| format!(r#"<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>"#);
    let piece = |code| format!("<w:r><w:instrText>{code}</w:instrText></w:r>");
    let ((start, rest), result) = (code.split_at(2), run("", result));
    [
        [
            mark("begin"),
            piece(start),
            piece(rest),
            mark("separate"),
            result.clone(),
            mark("end"),
        ]
        .concat(),
        format!("<w:fldSimple w:instr='{code}'>{result}</w:fldSimple>"),
    ]
}

#[test]
fn a_field_gives_what_it_shows() {
    for (from, code, result) in [
        ("*", r#"SYMBOL 180 \f "Symbol" \s 10"#, ""),
        ("*", r#"symbol 0xD7\f "Arial""#, "×"),
        ("/ 25.50", "MACROBUTTON NoMacro / 25.50", ""),
        ("- 0.40", "GOTOBUTTON top - 0.40", ""),
        ("25.90 / 25.50", r"EQ \f(25.90,25.50)", ""),
        ("40 cents", "REF amount", "40 cents"),
    ] {
        for field in fields(code, result) {
            assert_reads_clean(word_package(&body_with(from, &field), &[]));
        }
    }
    for (code, rule) in [
        (r#"SYMBOL 177 \f "Symbol""#, Some(Rule::OnHold)),
        (r"SYMBOL 8776 \u", Some(Rule::OnHold)),
        (r"EQ \r(2)", Some(Rule::UncheckedText)),
        ("INCLUDETEXT a.docx", Some(Rule::UncheckedText)),
        ("XE dividend", None),
    ] {
        for field in fields(code, "") {
            let record = read(word_package(
                &body_with("40", &(field + &run("", "40"))),
                &[],
            ));
            assert_eq!(serious(&record), Vec::from_iter(rule), "{code}");
        }
    }
}

#[test]
fn every_branch_that_a_program_might_show_is_read() {
    let words = docx_body(WITHDRAWN);
    for (choice, fallback) in [
        ("<x:banner/>", words.as_str()),
        (&words, "<w:p/>"),
        (&words, &words),
    ] {
        let xml = format!(
            r#"<mc:AlternateContent><mc:Choice Requires="x">{choice}</mc:Choice><mc:Fallback>{fallback}</mc:Fallback></mc:AlternateContent>"#
        );
        let record = read(word_package(&(docx_body(CLEAN) + &xml), &[]));
        assert_eq!(messages(&record, Rule::OnHold), [HOLD]);
    }
}
