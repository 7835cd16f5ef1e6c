//! No false alarm, no missed slip, and no dependence on how the text was saved.

use std::cell::Cell;

use chrono::{Datelike, Days, Months};
use jse_notices::{Outcome, Severity, Verdict};
use proptest::prelude::*;

use crate::support::files::wrap;
use crate::support::generate::{self, Slot};
use crate::support::{read, seeded, serious_alarms, terms};

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_flawless_notice_gives_its_event_and_no_alarm(seed: u64) {
        let notice = generate::notice(seed);
        let record = read(&notice.text);
        prop_assert_eq!(serious_alarms(&record), [], "{:#?}\n{}", record.findings, notice.text);
        prop_assert_eq!(record.outcome, Outcome::Event);
        prop_assert_eq!(terms(&record), notice.terms);
        prop_assert_eq!(record.events[0].underlying.name.as_deref(), Some(notice.name));
        prop_assert_eq!(record.examples.iter().filter(|example| example.verdict != Verdict::Wrong).count(), notice.results);
    }

    #[test]
    fn wrapping_and_encoding_never_change_the_event(seed: u64, width in 1..400_usize, line_end in 0..4_usize, encoding in 0..5) {
        let notice = generate::notice(seed);
        let text = wrap(&notice.text, width).replace('\n', ["\n", "\r\n", "\r", " "][line_end]);
        let bytes = match encoding {
            0 => text.into_bytes(),
            1 => format!("\u{feff}{text}").into_bytes(),
            2 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            3 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        };
        let (record, original) = (read(bytes), read(&notice.text));
        prop_assert_eq!(serious_alarms(&record), [], "{:#?}", record.findings);
        prop_assert_eq!(record.events, original.events);
        prop_assert_eq!(record.examples.len(), notice.results);
    }
}

/// Another figure, date or code for a slot. Absent if it came out as a fair way to print the same.
fn slip(printed: &str, slot: Slot, random: &mut fastrand::Rng) -> Option<String> {
    let mut change_one = |new: char| {
        let places: Vec<usize> = printed
            .char_indices()
            .filter(|(_, c)| c.is_alphanumeric())
            .map(|(at, _)| at)
            .collect();
        let at = places[random.usize(..places.len())];
        format!("{}{new}{}", &printed[..at], &printed[at + 1..])
    };
    let mut other = fastrand::Rng::with_seed(printed.bytes().map(u64::from).sum());
    let changed = match slot {
        Slot::Exact => change_one(other.digit(10)),
        Slot::Figure(truth) => {
            Some(change_one(other.digit(10))).filter(|changed| !truth.allows(changed))?
        }
        Slot::Code => change_one(other.uppercase()),
        Slot::Date(date) => match random.u8(..5) {
            0 => (date + Days::new(1)).format("%-d %B %Y").to_string(),
            1 => (date - Days::new(random.u64(1..9)))
                .format("%-d %B %Y")
                .to_string(),
            2 => (date + Months::new(random.u32(1..13)))
                .format("%-d %B %Y")
                .to_string(),
            3 => format!("{} {}", date.day() + 31, date.format("%B %Y")),
            _ => printed[..printed.len() - 1].to_owned(),
        },
    };
    (changed != printed).then_some(changed)
}

#[test]
fn every_slip_is_an_error_and_nearly_all_a_single_one_on_its_line() {
    let (slips, pinpointed) = (Cell::new(0), Cell::new(0));
    proptest!(seeded(150), |(seed: u64)| {
        let (notice, mut random) = (generate::notice(seed), fastrand::Rng::with_seed(seed));
        for (place, slot) in &notice.slots {
            let Some(changed) = slip(&notice.text[place.clone()], *slot, &mut random) else { continue };
            let text = format!("{}{changed}{}", &notice.text[..place.start], &notice.text[place.end..]);
            let line = notice.text[..place.start].matches('\n').count() as u32 + 1;
            let record = read(&text);
            let errors: Vec<_> = record.findings.iter().filter(|finding| finding.severity == Severity::Error).collect();
            prop_assert!(!errors.is_empty(), "missed {changed} on line {line} of\n{text}");
            slips.set(slips.get() + 1);
            pinpointed.set(pinpointed.get() + usize::from(matches!(errors[..], [only] if only.place.line == line)));
        }
    });
    println!(
        "{} of {} slips gave a single error on the changed line",
        pinpointed.get(),
        slips.get()
    );
    assert!(slips.get() > 4000 && pinpointed.get() * 100 >= slips.get() * 95);
}
