//! The terms of splits, consolidations, capitalisation issues, changes of code and close-outs.

use jse_notices::{Field, Outcome, Record, Rule, Severity, Verdict};

use crate::support::{messages, notice_about, read, saying, serious};

pub fn action(name: &str, body: &str) -> Record {
    read(notice_about(
        &format!("TREATMENT OF EXAMPLE LIMITED (EXA) CORPORATE ACTION - {name}"),
        &format!(
            "The last day to trade is 11 May 2021. The ex-date is 12 May 2021.\n\n17JUN21 EXA PHY\n\n{body}"
        ),
    ))
}

/// The terms, and then the rule of each error.
fn summary(record: &Record) -> String {
    assert_eq!((record.outcome, record.events.len()), (Outcome::Manual, 1));
    let action = &record.events[0].action;
    let mut words = Vec::from_iter(action.ratio.map(|ratio| ratio.to_string()));
    words.extend(action.new_underlying.clone());
    words.extend(action.close_out_price.map(|price| format!("R{price}")));
    words.extend(words.is_empty().then(|| "-".to_owned()));
    let errors = record
        .findings
        .iter()
        .filter(|it| it.severity == Severity::Error);
    words.extend(errors.map(|error| error.rule.to_string()));
    words.join(" ")
}

#[test]
fn each_wording_gives_its_terms_and_its_errors() {
    let cases = include_str!("../fixtures/actions/wordings.txt").lines();
    let cases: Vec<&str> = cases
        .filter(|line| line.contains(" | ") && !line.starts_with('#'))
        .collect();
    let mut wrong = Vec::new();
    for case in &cases {
        let [expected, name, body] = case.splitn(3, " | ").collect::<Vec<_>>()[..] else {
            panic!("{case}");
        };
        let found = summary(&action(
            name,
            &body.replace("\\n", "\n").replace("\\t", "\t"),
        ));
        wrong.extend((found != expected).then(|| format!("{found} <> {case}")));
    }
    assert!(
        wrong.is_empty() && cases.len() > 100,
        "{}",
        wrong.join("\n")
    );
}

#[test]
fn each_term_is_traced_to_its_words() {
    for (name, body, field, words) in [
        (
            "SHARE SPLIT",
            "So each share becomes 4 shares.",
            Field::Ratio,
            "each share becomes 4 shares",
        ),
        (
            "CHANGE OF NAME",
            "The new code is NWC.",
            Field::NewUnderlying,
            "NWC",
        ),
        (
            "MERGER",
            "Contracts are closed out at R62.00.",
            Field::CloseOutPrice,
            "R62.00",
        ),
    ] {
        let record = action(name, body);
        let quoted = record
            .places(field)
            .map(|at| &body[at.column as usize - 1..at.end_column as usize - 1]);
        assert_eq!(Vec::from_iter(quoted), [words]);
    }
}

#[test]
fn a_wrong_factor_is_not_verified_and_the_message_gives_the_right_one() {
    let record = action(
        "BONUS ISSUE",
        "It is 5 shares for every 100.\n\nFutures factor = 150 / 100 = 1.5",
    );
    assert_eq!(
        messages(&record, Rule::RatioMismatch),
        ["the factor is printed as 1.5, but a holding of 100 becomes 105, which gives 1.05"]
    );
    assert_eq!(
        Vec::from_iter(record.examples.iter().map(|it| it.verdict)),
        [Verdict::Wrong]
    );
}

#[test]
fn a_sentence_is_read_only_where_its_term_is_given_and_checked() {
    let unread = |name, body| messages(&action(name, body), Rule::UnreadSentence).len();
    let ratio = "Each share becomes 4 shares.";
    let with_ratio = |more: &str| {
        messages(
            &action("SHARE SPLIT", &format!("{ratio} {more}")),
            Rule::UnreadSentence,
        )
        .len()
    };
    assert_eq!(
        with_ratio("Positions are multiplied by 4 and strikes are divided by 4."),
        0
    );
    for sentence in [
        "Futures positions are multiplied by 4.",
        "Positions are multiplied by 4 next year.",
        "Positions in OTH are multiplied by 4.",
        "A position of 35 contracts.",
        "Every position will be closed out at R62.00.",
        "Shareholders will receive 4 preference shares for each share.",
    ] {
        assert_eq!(with_ratio(sentence), 1, "{sentence}");
    }
    assert_eq!(unread("RIGHTS OFFER", ratio), 1);
    assert!(!serious(&saying("Every position will be closed out at R62.00.")).is_empty());
}

#[test]
fn a_ratio_beside_a_special_dividend_is_not_the_whole_action() {
    let record = saying("There is also a share consolidation, in which every 10 shares become 1.");
    assert_eq!(
        (record.outcome, record.events[0].action.ratio),
        (Outcome::Manual, None)
    );
}
