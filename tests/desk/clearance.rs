//! What stops a booking, as a library caller meets it.

use jse_notices::{Caution, Clearance, Purpose, Record, Refusal, Rule, Waiver, Waivers};

use crate::support::findings::with_findings;
use crate::support::{CLEAN, edited, fifty_cents, read};

/// Whether the factors, a booking and an unattended booking go ahead.
fn goes_ahead<'a>(record: &'a Record, with: impl Fn(Clearance<'a>) -> Clearance<'a>) -> [bool; 3] {
    [Purpose::Factors, Purpose::Booking, Purpose::Unattended]
        .map(|purpose| with(Clearance::new(record, purpose)).decide().is_ok())
}

fn all_waived(record: &Record) -> Waivers {
    let blank = (0..record.findings.len()).filter_map(|index| Waiver::blank(record, index));
    Waivers::new(
        blank.map(|waiver| waiver.signed("Read", "Compliance", "2026-01-05".parse().unwrap())),
    )
    .unwrap()
}

#[test]
fn each_open_finding_stops_what_it_should_and_a_waiver_closes_it() {
    for (rule, expected) in [
        (Rule::OnHold, [false, false, false]),
        (Rule::CalendarConflict, [true, false, false]),
        (Rule::UnreadSentence, [true, true, false]),
        (Rule::UncheckedText, [true, true, false]),
        (Rule::StrikeMismatch, [true, true, true]),
    ] {
        let record = with_findings(&[(rule, 15, "Some words.")]);
        let waivers = all_waived(&record);
        assert_eq!(goes_ahead(&record, |plain| plain), expected, "{rule}");
        assert_eq!(
            goes_ahead(&record, |plain| plain.waivers(&waivers)),
            [true; 3],
            "{rule}"
        );
    }
}

#[test]
fn no_confirmation_gets_past_a_hold_and_no_waiver_past_a_dispute() {
    let held = with_findings(&[(Rule::OnHold, 15, "It is off.")]);
    let amount = "0.40".parse().ok();
    assert_eq!(
        held.dividends_with(amount, amount),
        Err(Refusal::OnHold("It is off.".to_owned()))
    );
    let confirmed = goes_ahead(&held, |plain| {
        plain
            .overrule_standing(true)
            .accept_close(true)
            .ex_date("2021-05-12".parse().ok())
    });
    assert_eq!(confirmed, [false; 3]);

    let disputed = read(edited(&[("40 cents", "45 cents")]));
    let waivers = all_waived(&disputed);
    assert_eq!(
        goes_ahead(&disputed, |plain| plain.waivers(&waivers)),
        [false; 3]
    );
    assert_eq!(
        goes_ahead(&disputed, |plain| plain.amounts(amount, None)),
        [true; 3]
    );
}

#[test]
fn a_superseded_notice_is_booked_only_when_a_person_overrules() {
    let (record, later) = (read(CLEAN), read(fifty_cents("102/2021")));
    assert_eq!(
        goes_ahead(&record, |plain| plain.among([&later])),
        [true, false, false]
    );
    assert_eq!(
        goes_ahead(&record, |plain| plain
            .among([&later])
            .overrule_standing(true)),
        [true, true, false]
    );
    assert_eq!(
        goes_ahead(&later, |plain| plain.among([&record])),
        [true; 3]
    );
}

#[test]
fn a_close_under_half_or_over_twice_the_examples_is_odd() {
    let record = read(CLEAN);
    for (close, is_odd) in [
        ("13.24", true),
        ("13.25", false),
        ("53", false),
        ("53.01", true),
    ] {
        let close = close.parse().unwrap();
        let cleared = Clearance::new(&record, Purpose::Booking)
            .close(close)
            .decide()
            .unwrap();
        assert_eq!(
            matches!(cleared.cautions[..], [Caution::OddClose(_)]),
            is_odd,
            "{close}"
        );
        assert_eq!(
            goes_ahead(&record, |plain| plain.close(close)),
            [true, true, !is_odd]
        );
        assert_eq!(
            goes_ahead(&record, |plain| plain.close(close).accept_close(true)),
            [true; 3]
        );
    }
}
