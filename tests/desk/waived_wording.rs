//! Waivers of sentences: for any notice, and by the few words that release 0.1.0 quoted.

use jse_notices::Rule::{OnHold, StrikeMismatch, UncheckedText, UnreadSentence};
use jse_notices::{Record, Waivers};

use crate::support::findings::{waiver, waiver_file, with_findings};

fn open_lines(record: &Record, fields: &str) -> Vec<u32> {
    waiver(fields)
        .open(record)
        .map(|finding| finding.place.line)
        .collect()
}

fn quoting(quote: &str) -> String {
    format!("notice: 2021-101, rule: unchecked-text, found: {quote}")
}

#[test]
fn a_wording_is_accepted_in_any_notice_until_a_word_or_figure_changes() {
    let mut record = with_findings(&[
        (UnreadSentence, 1, "The desk's ex-date line opens at 8."),
        (
            UnreadSentence,
            2,
            "THE DESK\u{2019}S EXDATE LINE OPENS AT 8.",
        ),
        (UnreadSentence, 3, "The desk's ex-date line opens at 9."),
        (
            UnreadSentence,
            4,
            "The desk's ex-date line never opens at 8.",
        ),
        (OnHold, 5, "The desk's ex-date line opens at 8."),
    ]);
    let fields = "notice: any, rule: unread-sentence, found: The desk's  ex-date line opens at 8.";
    assert_eq!(open_lines(&record, fields), [3, 4, 5]);
    record.notice.as_mut().unwrap().id = "2024-007".parse().ok();
    assert_eq!(open_lines(&record, fields), [3, 4, 5]);
    assert_eq!(waiver(fields).unused().count(), 0);
}

#[test]
fn only_a_named_unread_sentence_is_waived_for_any_notice() {
    for (fields, cause) in [
        (
            "rule: on-hold, found: It is off.",
            "only an unread-sentence may be",
        ),
        (
            "rule: unchecked-text, found: It is off.",
            "only an unread-sentence may be",
        ),
        ("rule: unread-sentence", "needs the whole sentence"),
        (
            "rule: unread-sentence, found: ' '",
            "needs the whole sentence",
        ),
    ] {
        let error = Waivers::parse(&waiver_file(&format!("notice: any, {fields}"))).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn an_old_quote_covers_the_sentence_that_stands_on_it() {
    let record = with_findings(&[
        (OnHold, 1, "For now, CFDs are not adjusted."),
        (
            UnreadSentence,
            2,
            "It is said that CFDs are not adjusted by hand.",
        ),
        (OnHold, 3, "Options are not adjusted."),
        (StrikeMismatch, 4, "CFDs are not adjusted"),
    ]);
    let quote = quoting("CFDs are not adjusted");
    assert_eq!(open_lines(&record, &quote), [3, 4]);
    for (occurrence, open) in [(1, &[2, 3, 4][..]), (2, &[1, 3, 4]), (3, &[1, 2, 3, 4])] {
        assert_eq!(
            open_lines(&record, &format!("{quote}, occurrence: {occurrence}")),
            open
        );
    }
    for idle in [
        quote.replace("101", "102"),
        quoting("CFDs are not adjust"),
        quoting("not"),
        quoting("null"),
    ] {
        assert_eq!(open_lines(&record, &idle), [1, 2, 3, 4], "{idle}");
    }
}

#[test]
fn a_quote_that_was_cut_off_covers_its_sentence() {
    let sentence = "The special dividend on each ordinary share of the company is expected to be approximately 40 cents.";
    let record = with_findings(&[(OnHold, 1, sentence)]);
    assert!(open_lines(&record, &quoting(&format!("{}...", &sentence[..80]))).is_empty());
}

#[test]
fn a_waived_figure_covers_no_hold_and_no_other_sentence() {
    let mut findings = vec![
        (OnHold, 1, "The 12.50 is subject to approval."),
        (UnreadSentence, 2, "Take 112.50 as given."),
        (UnreadSentence, 3, "Take 12.50 as given."),
    ];
    assert_eq!(
        open_lines(&with_findings(&findings), &quoting("'12.50'")),
        [1, 2]
    );
    findings.extend([
        (UncheckedText, 4, "12.50"),
        (UnreadSentence, 4, "12.50 it is."),
    ]);
    assert_eq!(
        open_lines(&with_findings(&findings), &quoting("'12.50'")),
        [1, 2, 3]
    );
}
