//! The engine, and the `factors` command.

use jse_notices::{Adjustment, AdjustmentError, Dividends, Rand, StrikeRounding};
use serde_json::json;

use crate::support::{CLEAN, Desk, edited, notice_about};

fn rand(text: &str) -> Rand {
    text.parse().unwrap()
}

fn adjustment(close: &str, special: &str) -> Result<Adjustment, AdjustmentError> {
    Adjustment::new(rand(close), Dividends::special(rand(special)))
}

#[test]
fn an_exact_half_cent_goes_up_or_down_as_asked() {
    // 0.03 * 5/6 is 0.025 exactly, which a shortened factor would miss.
    let adjustment = adjustment("6", "1").unwrap();
    assert_eq!(
        adjustment.new_strike(rand("0.03"), StrikeRounding::Nearest),
        Ok(rand("0.03"))
    );
    assert_eq!(
        adjustment.new_strike(rand("0.03"), StrikeRounding::Down),
        Ok(rand("0.02"))
    );
}

#[test]
fn digits_are_never_lost_in_silence() {
    assert_eq!(
        adjustment("79228162514264337593543950335", "0.1"),
        Err(AdjustmentError::Overflow)
    );
    assert_eq!(
        adjustment("1", "0.99999999999"),
        Err(AdjustmentError::Overflow)
    );
    let strike = adjustment("26.50", "0.1675672")
        .unwrap()
        .new_strike(rand("79228162514264337593543950335"), StrikeRounding::Down);
    assert_eq!(strike, Err(AdjustmentError::Overflow));
}

#[test]
fn json_from_the_amounts_alone() {
    let run = Desk::new()
        .run("factors --close 26.50 --special 0.40 --cash 0.60 --strike 124.42 --format json")
        .exits(0);
    assert_eq!(
        run.json(),
        json!({
            "spot_price": "25.90",
            "adjusted_price": "25.50",
            "futures_factor": "1.0156862745098039215686274510".trim_end_matches('0'),
            "options_factor": "0.9845559845559845559845559846",
            "strikes": [{ "old": "124.42", "new": "122.50" }],
        })
    );
    let even = Desk::new()
        .run("factors --close 10 --special 2 --format json")
        .json();
    assert_eq!(even["futures_factor"], "1.25000000000000000000");
}

#[test]
fn the_human_output_says_when_the_roundings_differ() {
    let desk = Desk::new();
    let base = "factors --close 11.50 --special 0.96 --strike 11.30 --strike 11.50";
    desk.run(base)
        .exits(0)
        .prints("11.30 -> 10.36  (10.35 if rounded down)\n")
        .prints("11.50 -> 10.54\n");
    desk.run(&format!("{base} --strike-rounding down"))
        .prints("11.30 -> 10.35  (10.36 if to the nearest cent)\n");
}

#[test]
fn bad_values_name_their_cause() {
    for (arguments, cause) in [
        (
            "--close 0.40 --special 0.40",
            "an adjusted price of 0.00, which must be above zero",
        ),
        (
            "--close 10 --special -1",
            "the special dividend is -1.00, and cannot be negative",
        ),
        ("--close 10 --special 1 --strike -5", "the strike is -5.00"),
        (
            "--close 79228162514264337593543950335 --special 0.1",
            "overflow",
        ),
        (
            "--close 26,50 --special 1",
            "expected an amount in rand with a decimal point",
        ),
        ("--close 10", "required"),
    ] {
        assert_eq!(
            Desk::new()
                .run(&format!("factors {arguments}"))
                .exits(2)
                .complains(cause)
                .stdout,
            ""
        );
    }
}

#[test]
fn a_close_far_from_the_examples_gets_a_warning() {
    let desk = Desk::new();
    desk.put("n.txt", CLEAN)
        .run("factors n.txt --close 2700")
        .exits(0)
        .complains("102 times the example's 26.50; if it is in cents, give 27.00");
    desk.run("factors n.txt --close 13")
        .exits(0)
        .complains("13.00 is under half the example's 26.50");
    desk.run("factors n.txt --close 54")
        .exits(0)
        .complains("54.00 is over twice the example's 26.50");
    assert_eq!(desk.run("factors n.txt --close 53").exits(0).stderr, "");
}

#[test]
fn a_disputed_amount_must_be_given() {
    let desk = Desk::new();
    desk.put("n.txt", edited(&[("40 cents", "45 cents")]));
    desk.run("factors n.txt --close 26.50")
        .exits(2)
        .complains("contradicts itself on the special dividend")
        .complains("--special");
    desk.run("factors n.txt --close 26.50 --cash 0.60").exits(2);
    desk.run("factors n.txt --close 26.50 --special 0.45")
        .exits(0)
        .prints("Adjusted price  25.45");
}

#[test]
fn a_record_serves_as_well_as_its_notice() {
    let desk = Desk::new();
    desk.put("n.txt", CLEAN).run("ingest n.txt").exits(0);
    desk.put("n.json", desk.run("extract n.txt --format jsonl").stdout);
    let expected = desk.run("factors n.txt --close 27").exits(0).stdout;
    for notice in ["events/2021-101.yaml", "2021-101", "101/2021", "n.json"] {
        assert_eq!(
            desk.run(&format!("factors {notice} --close 27"))
                .exits(0)
                .stdout,
            expected
        );
    }
}

#[test]
fn a_file_that_is_no_notice_is_refused_with_the_cause() {
    Desk::new()
        .put("n.txt", "")
        .run("factors n.txt --close 27")
        .exits(2)
        .complains("no JSE market notice: it is empty");
}

#[test]
fn a_file_with_several_notices_needs_a_choice() {
    let desk = Desk::new();
    desk.put(
        "n.txt",
        format!("{CLEAN}{}", edited(&[("101/", "102/"), ("EXA", "EXB")])),
    );
    desk.run("factors n.txt --close 27")
        .exits(2)
        .complains("(2021-101, 2021-102); choose one with --number");
    desk.run("factors n.txt --close 27 --number 102/2021")
        .exits(0)
        .prints("2021-102: EXB");
    desk.put("other.txt", notice_about("TRADING HOURS", "Unchanged."))
        .run("factors other.txt --close 27")
        .exits(2)
        .complains("no special dividend");
}
