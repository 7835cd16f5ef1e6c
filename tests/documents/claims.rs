//! Read means checked: another wording of the same terms is clean, and one of other terms is not.

use std::collections::BTreeSet;

use jse_notices::{Calendar, Finding, Outcome, Rule, Severity};

use crate::support::{CLEAN, CLEAN_TERMS, Desk, edit, edited, notice_about, read, serious, terms};

/// Phrases that the grammar knows. Within a line, no two mean the same.
const RIVALS: [&[&str]; 22] = [
    &[
        "positions held",
        "positions opened",
        "positions closed",
        "positions created",
    ],
    &[
        "official closing price",
        "indicative closing price",
        "official opening price",
    ],
    &["(LDT)", "(Ex-Date)", "(record date)"],
    &["11 May 2021", "12 May 2021", "14 May 2021", "17 May 2021"],
    &["record date", "payment date", "finalisation date"],
    &["close of business", "start of trading"],
    &[
        "FUTURES CONTRACTS",
        "OPTION CONTRACTS",
        "CALL OPTIONS",
        "CASH SETTLED FUTURES",
        "CFDs",
    ],
    &["futures factor", "options factor"],
    &["Futures positions", "CFD holdings", "Strikes"],
    &["increased", "reduced", "divided", "closed out"],
    &["multiplied by", "divided by", "plus"],
    &[
        "nearest whole contract",
        "nearest cent",
        "next whole contract",
    ],
    &["at zero", "at the closing price", "at the adjusted price"],
    &["of zero", "of one", "of the spot price"],
    &["new strike", "old strike"],
    &["higher", "lower"],
    &["special dividend of", "cash dividend of", "rights offer of"],
    &["per share", "per contract", "per unit"],
    &[
        "All contracts",
        "All futures",
        "All options",
        "Two contracts",
    ],
    &["will be adjusted", "may be adjusted", "were adjusted"],
    &["section 13", "section 8", "section 31"],
    &["F708", "F807"],
];

/// Some words of the clean notice, and what may be put there.
struct Slot {
    words: String,
    others: Vec<String>,
}

fn slots(fixture: &str) -> Vec<Slot> {
    let (mut slots, mut kept) = (Vec::<Slot>::new(), String::new());
    for line in fixture
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let line = line.replace("\\n", "\n");
        match line.split_at_checked(2) {
            Some((mark @ ("= " | "+ "), words)) => {
                kept = if mark == "+ " {
                    format!("\n\n{words}")
                } else {
                    String::new()
                };
                slots.push(Slot {
                    words: words.to_owned(),
                    others: Vec::new(),
                });
            }
            _ => slots.last_mut().unwrap().others.push(line + &kept),
        }
    }
    slots
}

/// The clean notice with each wording in turn.
fn each_notice(fixture: &str) -> Vec<(String, String)> {
    let notices = |slot: Slot| {
        let others = slot.others.into_iter();
        others.map(move |other| (edited(&[(&slot.words, &other)]), other))
    };
    slots(fixture).into_iter().flat_map(notices).collect()
}

/// The clean notice with other words in every slot.
fn reworded(slots: &[Slot], random: &mut fastrand::Rng) -> String {
    slots.iter().rev().fold(CLEAN.to_owned(), |text, slot| {
        text.replacen(&slot.words, random.choice(&slot.others).unwrap(), 1)
    })
}

fn objections(text: &str) -> Vec<Finding> {
    let records = jse_notices::read("notice", text.as_bytes(), &Calendar::new());
    let findings = records.into_iter().flat_map(|record| record.findings);
    findings
        .filter(|finding| finding.severity > Severity::Note)
        .collect()
}

const WORDINGS: &str = include_str!("../fixtures/wordings.txt");

#[test]
fn each_other_wording_is_clean_and_gives_the_same_terms() {
    let notices = each_notice(WORDINGS);
    assert!(notices.len() > 150);
    for (text, wording) in notices {
        let record = read(text);
        assert_eq!(
            (serious(&record), terms(&record)),
            (vec![], CLEAN_TERMS.to_owned()),
            "{wording}"
        );
    }
}

#[test]
fn each_change_of_meaning_is_reported() {
    let notices = each_notice(include_str!("../fixtures/changes.txt"));
    let missed = notices
        .iter()
        .filter(|(text, _)| objections(text).is_empty());
    assert_eq!(Vec::from_iter(missed.map(|(_, change)| change)), [""; 0]);
    assert!(notices.len() > 150);
}

#[test]
fn a_phrase_swapped_for_another_that_the_grammar_knows_is_reported() {
    let (slots, mut random) = (slots(WORDINGS), fastrand::Rng::with_seed(2021));
    let (mut missed, mut rules) = (BTreeSet::new(), Vec::new());
    for _ in 0..40 {
        let text = reworded(&slots, &mut random);
        assert_eq!(objections(&text), [], "{text}");
        for rivals in RIVALS {
            let places = rivals.iter().flat_map(|own| text.match_indices(own));
            // An example may suppose any price.
            let places =
                places.filter(|&(at, own)| own != RIVALS[1][0] || text[..at].ends_with("= the "));
            let Some((at, own)) = random.choice(Vec::from_iter(places)) else {
                continue;
            };
            let other = random
                .choice(Vec::from_iter(rivals.iter().filter(|&&other| other != own)))
                .unwrap();
            let swapped = format!("{}{other}{}", &text[..at], &text[at + own.len()..]);
            match objections(&swapped).first() {
                Some(finding) => rules.push(finding.rule),
                None => {
                    let line = swapped
                        .lines()
                        .nth(text[..at].matches('\n').count())
                        .unwrap();
                    missed.insert(format!("{own} -> {other}: {line}"));
                }
            }
        }
    }
    assert!(missed.is_empty(), "{missed:#?}");
    // Many swaps still parse, and only their claims give them away.
    let by_claims = rules.iter().filter(|&&rule| rule == Rule::ClaimMismatch);
    assert!(rules.len() > 400 && by_claims.count() > 40, "{rules:?}");
}

#[test]
fn a_claim_says_what_is_wrong() {
    for (from, to, objection) in [
        (
            "Every contract for which EXA is the underlying is affected",
            "The adjustment applies to positions in 16DEC21 EXA PHY",
            "leaves out 17JUN21 EXA PHY",
        ),
        (
            "1. FUTURES",
            "If the closing price is 26.50, the adjustment will apply.\n\n1. FUTURES",
            "puts a condition on it",
        ),
        (
            "= the official closing price",
            "= the indicative share price",
            "names another price",
        ),
        (
            "2. OPTION CONTRACTS",
            "2. CALL OPTIONS",
            "takes in only some",
        ),
        (
            "Futures positions grow",
            "Strikes shrink",
            "needs the options factor, but points at the futures factor",
        ),
        (
            "Questions",
            "The result is rounded to the nearest whole number.\n\nQuestions",
            "strikes are rounded to the cent",
        ),
        (
            "Questions",
            "The finalisation date is 14 May 2021.\n\nQuestions",
            "must be final by the LDT",
        ),
    ] {
        let found = objections(&edited(&[(from, to)]));
        let claim = found
            .iter()
            .find(|finding| finding.rule == Rule::ClaimMismatch);
        assert!(
            claim.is_some_and(|claim| claim.message.contains(objection)),
            "{to}: {found:#?}"
        );
    }
}

#[test]
fn the_record_date_counts_trading_days_and_five_of_them_before_july_2016() {
    let notice = |edits: &[(&str, &str)], record_date: &str| {
        let text = edit(
            &edited(edits),
            &[(
                "Questions",
                &format!("The record date is {record_date}.\n\nQuestions"),
            )],
        );
        serious(&read(text)).contains(&Rule::ClaimMismatch)
    };
    let over_a_holiday = [
        ("11 May", "14 June"),
        ("12 May", "15 June"),
        ("12 MAY", "15 JUNE"),
    ];
    assert!(!notice(&over_a_holiday, "18 June 2021") && notice(&over_a_holiday, "17 June 2021"));
    assert!(
        !notice(&[("2021", "2015")], "18 May 2015") && notice(&[("2021", "2015")], "14 May 2015")
    );
}

#[test]
fn a_claim_that_fails_stops_the_evening() {
    let desk = Desk::new();
    desk.put("a", edited(&[("2. OPTION CONTRACTS", "2. CALL OPTIONS")]))
        .put(
            "book.csv",
            "account,contract,quantity\nA,17JUN21 EXA PHY,100\n",
        )
        .put("closes.csv", "share,close\nEXA,26.50\n")
        .run("ingest a");
    desk.run("apply --ldt 2021-05-11 --prices closes.csv --positions book.csv --output out")
        .exits(2)
        .complains("CALL OPTIONS");
}

#[test]
fn a_plain_postponement_is_a_follow_up_with_no_error() {
    let title = "TREATMENT OF EXAMPLE HOLDINGS LIMITED (EXA) CORPORATE ACTION";
    for (subject, body) in [
        (
            "SPECIAL DIVIDEND POSTPONED",
            "The special dividend has been postponed. New dates will be announced in due course.",
        ),
        (
            "SPECIAL DIVIDEND",
            "The special dividend of 40 cents per share has been postponed until further notice.",
        ),
        (
            "SPECIAL DIVIDEND - 12 MAY 2021 (EX-DATE) - POSTPONED",
            "The adjustment in Market Notice 101/2021 is postponed.",
        ),
        (
            "SPECIAL DIVIDEND",
            "The LDT of 11 May 2021 and the ex-date of 12 May 2021 are postponed.",
        ),
        (
            "SPECIAL DIVIDEND CANCELLED",
            "The board has cancelled the special dividend. No adjustment will be made.",
        ),
    ] {
        let later = notice_about(&format!("{title} - {subject}"), body)
            .replace("Number: 101/", "Number: 105/");
        let record = read(&later);
        assert_eq!(record.outcome, Outcome::OtherNotice, "{body}");
        assert!(
            record
                .findings
                .iter()
                .all(|it| it.severity < Severity::Error),
            "{body}"
        );
        let desk = Desk::new();
        desk.put("a", CLEAN).put("b", later);
        desk.run("ingest a b")
            .exits(0)
            .prints("2021-101 is in doubt");
        desk.run("ingest a b").exits(0);
    }
}
