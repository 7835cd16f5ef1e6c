//! What a notice says against its own terms stops them, and what it denies does not.

use jse_notices::{Refusal, Rule, Severity};

use crate::support::{CLEAN, edited, read, saying, serious};

#[test]
fn the_usual_ways_to_say_it_are_one_error_and_no_factor() {
    for sentence in [
        "This notice has been withdrawn and members should disregard it.",
        "The special dividend has since been cancelled for regulatory reasons.",
        "This notice has been withdrawn and the ex-date of 12 May 2021 no longer applies.",
        "Members should note that the special dividend has been cancelled.",
        "The board has withdrawn the special dividend.",
        "The special dividend will no longer be paid.",
        "Members should disregard the above until further notice.",
        "This is a draft for comment and has no effect.",
        "The special dividend has been postponed, so the share will not trade ex on 12 May 2021.",
        "The ex-date has been postponed by 5 business days.",
        "The special dividend has been postponed to 19 May 2021.",
        "The payment remains subject to approval by the Reserve Bank.",
        "Shareholders must first vote on the distribution at the general meeting.",
        "The finalisation announcement has not yet been released.",
        "Exchange control approval is still outstanding.",
        "The rand amount is provisional.",
        "For this event, CFDs will not be adjusted.",
        "No adjustment will be made to dividend neutral contracts.",
        "All are affected, except CFDs.",
        "CFD holders will be compensated through a cash journal instead.",
        "The options position will not be increased.",
        "Anyday contracts will be dealt with in a separate notice.",
        "Option strikes stay as they are.",
        "The dividend is paid on the preference shares only.",
        "The contract size will be increased to 102 shares.",
        "Strikes are truncated to whole rand.",
        "The factor will be worked out on the amount after withholding tax.",
    ] {
        let record = saying(sentence);
        assert_eq!(serious(&record), [Rule::OnHold], "{sentence}");
        assert_eq!(
            (
                record.findings[0].found.as_deref(),
                record.findings[0].place.line
            ),
            (Some(sentence), 15)
        );
        assert!(
            matches!(record.dividends(), Err(Refusal::OnHold(_))),
            "{sentence}"
        );
    }
}

#[test]
fn a_denial_a_supposition_or_a_condition_that_is_met_is_only_unread() {
    for sentence in [
        "The special dividend is not withdrawn.",
        "The ex-date has not been postponed.",
        "Approval has been received from the Reserve Bank.",
        "The payment was subject to approval, which has now been obtained.",
        "The dividend is no longer conditional.",
        "No further approval is required.",
        "The dividend is subject to dividend tax.",
        "If the special dividend is cancelled, the exchange will say so.",
        "In the unlikely event that the special dividend is cancelled, the exchange will say so.",
        "The ex-date has been postponed by a week to 12 May 2021.",
        "Open orders will be cancelled.",
        "Options are not adjusted for the cash dividend.",
        "Positions opened later will not be adjusted.",
        "Index futures will not be adjusted.",
        "Trading hours are unchanged.",
    ] {
        let record = saying(sentence);
        assert_eq!(serious(&record), [Rule::UnreadSentence], "{sentence}");
        assert!(record.dividends().is_ok(), "{sentence}");
    }
}

#[test]
fn a_qualified_amount_gives_no_factor() {
    for amount in [
        "up to 40 cents per share",
        "approximately 40 cents per share",
        "between 40 cents and 50 cents per share",
        "2.7 US cents (about 40 cents) per share",
        "Canadian 40 cents per share",
        "Zambian 40 cents per share",
        "40 cents per share in EUR",
        "40 cents (EUR) per share",
        "40 cents in sterling",
        "40 cents per share in florins",
        "40 cents 69 cents per share",
        "40 cents per share excluding tax",
        "40 cents per share, subject to shareholder approval,",
        "40 cents per share (to be confirmed)",
        "40 cents per share, settled in shares,",
        "40 cents per preference share",
        "40 cents per linked pair of shares",
        "40 cents per depositary receipt",
    ] {
        let record = read(edited(&[("40 cents per share", amount)]));
        let is_error_there = |finding: &jse_notices::Finding| {
            (finding.severity, finding.place.line) == (Severity::Error, 13)
        };
        assert!(
            record.findings.iter().any(is_error_there),
            "{amount}: {:#?}",
            record.findings
        );
        assert!(record.dividends().is_err(), "{amount}");
    }
    for remark in [
        "These amounts are in pence.",
        "The amounts are in florins.",
        "All amounts are net of tax.",
    ] {
        assert!(saying(remark).dividends().is_err(), "{remark}");
    }
}

#[test]
fn a_hold_counts_above_the_header_among_its_fields_and_in_the_subject() {
    for text in [
        format!("This notice has been withdrawn.\n\n{CLEAN}"),
        format!("DRAFT\n\n{CLEAN}"),
        edited(&[("101/2021", "101/2021 (withdrawn)")]),
        edited(&[("SUBJECT: ", "SUBJECT: POSTPONED: ")]),
        edited(&[(
            "Head of Operations\n",
            "Head of Operations\nThe dividend is cancelled\n",
        )]),
    ] {
        assert_eq!(serious(&read(&text)), [Rule::OnHold], "{text}");
    }
}
