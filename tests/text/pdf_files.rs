//! A PDF that other viewers open is read, unless its damage could change the text.

use jse_notices::{Outcome, Rule};
use weezl::{BitOrder, encode::Encoder};

use crate::support::files::{deflate, pages, pdf_with, stream};
use crate::support::sheet::{Sheet, bound, courier};
use crate::support::{CLEAN, assert_reads_clean, edited, read, serious};

fn packed(filter: &str, data: &[u8]) -> Vec<u8> {
    let head = format!("<< /Filter /{filter} /Length {} >>\nstream\n", data.len());
    [head.as_bytes(), data, b"\nendstream"].concat()
}

fn content() -> Vec<u8> {
    Sheet::of(CLEAN).content().into()
}

fn file_of(page: Vec<u8>) -> Vec<u8> {
    pdf_with(&[page], &[courier("")], "")
}

fn lzw(data: &[u8]) -> Vec<u8> {
    Encoder::with_tiff_size_switch(BitOrder::Msb, 8)
        .encode(data)
        .unwrap()
}

#[track_caller]
fn assert_refused(file: Vec<u8>, cause: &str) {
    let record = read(file);
    assert_eq!(record.outcome, Outcome::Unreadable);
    assert!(
        record.findings[0].message.contains(cause),
        "{:?}",
        record.findings
    );
}

#[test]
fn a_stream_may_lack_its_checksum_but_not_its_end() {
    let whole = deflate(&content());
    let without = |bytes: usize| file_of(packed("FlateDecode", &whole[..whole.len() - bytes]));
    assert_reads_clean(without(4));
    assert_refused(without(40), "fails its checksum");
    let wrong = [&whole[..whole.len() - 4], b"1234"].concat();
    assert_refused(file_of(packed("FlateDecode", &wrong)), "fails its checksum");
}

#[test]
fn lzw_is_read_within_the_limit() {
    let whole = lzw(&content());
    assert_reads_clean(file_of(packed("LZWDecode", &whole)));
    assert_refused(
        file_of(packed("LZWDecode", &whole[..whole.len() - 40])),
        "damaged",
    );
    assert_refused(
        file_of(packed("LZWDecode", &lzw(&vec![b' '; 65 << 20]))),
        "too large when unpacked",
    );
}

#[test]
fn a_broken_stream_matters_only_if_a_page_needs_it() {
    let broken = packed("FlateDecode", b"x\x9cnot packed at all");
    let page = [stream("", &content())];
    assert_reads_clean(pdf_with(&page, &[courier(""), broken.clone()], ""));
    assert_refused(
        pdf_with(&page, &[courier("/ToUnicode 6 0 R"), broken.clone()], ""),
        "damaged",
    );
    let stamp = "/Annots [<< /Subtype /Stamp /Rect [0 0 99 99] /AP << /N 6 0 R >> >>]";
    assert_refused(pdf_with(&page, &[courier(""), broken], stamp), "damaged");
}

#[test]
fn padding_may_follow_the_end_but_half_an_update_may_not() {
    let ending_in = |bytes: &[u8]| [&Sheet::of(CLEAN).pdf(), bytes].concat();
    assert_reads_clean(ending_in(&[0; 5000]));
    assert_reads_clean(ending_in(b"<html><body>Served in 3 ms</body></html>"));
    assert_refused(ending_in(b"9 0 obj\n<< /Subtype /Stamp"), "cut off");
}

/// `text` in a font with these `entries` in its map from glyphs to letters.
fn mapped(text: &str, entries: &[&str]) -> Vec<u8> {
    let map = format!(
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /M def 1 begincodespacerange <00> <FF> \
         endcodespacerange {} beginbfchar {} endbfchar endcmap end end",
        entries.len(),
        entries.join("\n")
    );
    let page = stream("", Sheet::of(text).content().as_bytes());
    pdf_with(
        &[page],
        &[courier("/ToUnicode 6 0 R"), stream("", map.as_bytes())],
        "",
    )
}

#[test]
fn calibris_ligatures_are_spelt_out() {
    assert_reads_clean(mapped(&edited(&[("ti", "@")]), &["<40> <019F>"]));
}

#[test]
fn an_empty_entry_in_a_letter_map_loses_only_its_own_glyph() {
    let entries = ["<21> <>", "<40> <0034>"];
    assert_reads_clean(mapped(&edited(&[("4", "@")]), &entries));
    let record = read(mapped(
        &edited(&[("is affected", "is ! affected")]),
        &entries,
    ));
    assert_eq!(serious(&record), [Rule::UnreadSentence]);
}

#[test]
fn a_font_that_cannot_be_loaded_is_named() {
    let mut page = pages(CLEAN, 50).remove(0);
    page.extend(b"BT /G 20 Tf 300 100 Td <8081> Tj ET");
    let font = b"<< /Type /Font /Subtype /Type0 >>".to_vec();
    let record = read(pdf_with(&[stream("", &page)], &[font], ""));
    let named = "page 1 has a broken font, which was not read";
    assert!(record.findings.iter().any(|found| found.message == named));
}

#[test]
fn a_lost_page_or_stamp_is_not_passed_over() {
    let mut file = bound(&[Sheet::of(CLEAN), Sheet::of("WITHDRAWN")], "");
    let last_page = memchr::memmem::rfind(&file, b"<< /Type /Page ").unwrap();
    file[last_page..][..20].fill(0);
    assert_refused(file, "a page is missing");
    let record = read(Sheet::of(CLEAN).pdf_with("/Annots [99 0 R]"));
    assert_eq!(
        record.findings[0].message,
        "page 1 has a broken comment or stamp, which was not read"
    );
}

#[test]
fn an_attached_file_is_named() {
    let note = "/Annots [<< /Subtype /FileAttachment /Rect [9 9 30 30] >>]";
    let record = read(Sheet::of(CLEAN).pdf_with(note));
    assert_eq!(
        record.findings[0].message,
        "page 1 has an attached file, which was not read"
    );
}
