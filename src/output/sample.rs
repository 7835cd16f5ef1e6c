//! A reading with a known coverage, for the tests of the formats that show one.

use crate::documents::check::{Detail, OddWords};
use crate::documents::read::{Reading, readings};
use crate::domain::calendar::Calendar;
use crate::domain::model::{Finding, Related, Rule, Understanding};

const TEXT: &str = "MARKET NOTICE\nNumber: 101/2021\nDate: 7 May 2021\nSUBJECT: TRADING HOURS\n\n\
                    We may adjust. Be aware.\n\n\
                    Trading is **not** halted, and is not resumed.\n\n\
                    Call us.\n";

/// Accepts the second unread sentence.
pub(super) const WAIVER: &str = "- {notice: 2021-101, rule: unread-sentence, found: Call us., \
                                 reason: Harmless, reviewer: Compliance, date: 2026-01-05}";

/// One sentence read, two standard and two unread. The first of those has one word singled out.
pub(super) fn reading() -> Reading {
    let mut reading = readings(
        "n.txt",
        TEXT.as_bytes(),
        &Calendar::default(),
        Detail::Whole,
    )
    .remove(0);
    let excerpt = reading.text.as_mut().unwrap();
    let place = |words: &str| {
        let start = TEXT.rfind(words).unwrap();
        excerpt.document.place(start..start + words.len())
    };
    let long = place("Trading is **not** halted, and is not resumed.");
    let odd_word = place("not");
    let unread = |place, sentence: &str| Finding {
        found: Some(sentence.to_owned()),
        ..Finding::new(Rule::UnreadSentence, place, "not understood")
    };
    reading.record.findings = vec![
        Finding {
            related: vec![Related {
                path: None,
                place: long,
                label: "the sentence".to_owned(),
            }],
            ..unread(odd_word, "Trading is not halted, and is not resumed.")
        },
        unread(place("Call us."), "Call us."),
    ];
    reading.record.identify_findings();
    let standard = Understanding::Standard("the right to adjust");
    let coverage = vec![
        (place("TRADING HOURS"), Understanding::Read),
        (place("We may adjust."), standard),
        (place("Be aware."), standard),
        (long, Understanding::Unread),
        (place("Call us."), Understanding::Unread),
    ];
    reading.record.sentences = Some(coverage.iter().map(|&(_, how)| how).collect());
    excerpt.coverage = coverage;
    excerpt.odd_words = vec![OddWords {
        place: odd_word,
        bytes: 30..33,
    }];
    reading
}
