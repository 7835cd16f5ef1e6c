//! Rules on the contract list.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::date_words::long;
use super::explanation::Explanation;
use super::findings::Findings;
use crate::documents::parse::{ContractRow, Statements};
use crate::domain::calendar::Calendar;
use crate::domain::model::{ContractKind, Rule};

pub(super) const EXPIRED_CONTRACT: Explanation = Explanation {
    summary: "A listed contract expires before the ex-date.",
    detail: "It will not exist when positions are adjusted. One that expires on the ex-date itself is fine.",
    example: "... positions on 25 March 2020 (Ex-Date).\n19MAR20 JSE PHY    Single Stock",
    advice: "`adjust` leaves such positions alone. Check whether the code is a slip for a later expiry.",
};

pub(super) const CONTRACT_TYPE_MISMATCH: Explanation = Explanation {
    summary: "A contract's code and its type label disagree.",
    detail: "`DN` means dividend neutral and `CFD` a contract for difference. The record goes by the code.",
    example: "18JUN20 JSE PHY DN    Single Stock",
    advice: "Every contract on the share is adjusted alike, so only the list is in doubt.",
};

pub(super) const DUPLICATE_CONTRACT: Explanation = Explanation {
    summary: "A contract is listed twice.",
    detail: "The second row is often a slip for a contract that is then missing from the list.",
    example: "18JUN20 JSE PHY    Single Stock\n18JUN20 JSE PHY    Single Stock",
    advice: "Adjust it once, and adjust unlisted contracts on the share too.",
};

pub(super) const UNUSUAL_EXPIRY: Explanation = Explanation {
    summary: "A standard single-stock contract has no standard expiry date.",
    detail: "These expire on the third Thursday of March, June, September and December, or on the trading day before \
             it. Anyday and international contracts are not tested.",
    example: "19JUN20 JSE PHY    Single Stock",
    advice: "Compare the code with your positions: it is probably a slip for the standard expiry.",
};

pub(super) fn check(
    notice: &Statements,
    ex_date: Option<NaiveDate>,
    calendar: &Calendar,
    findings: &mut Findings<'_>,
) {
    let mut first_rows = BTreeMap::new();
    for row in &notice.contracts {
        let code = row.contract.code.as_str();
        let first = *first_rows.entry(code).or_insert(row.span);
        if first == row.span {
            check_expiry(row, ex_date, calendar, findings);
        } else {
            let message = format!("{code} is listed twice");
            findings
                .add(Rule::DuplicateContract, row.span, message)
                .found(code)
                .related([(first, "first listed here".to_owned())]);
        }
        check_label(row, findings);
    }
}

fn check_expiry(
    row: &ContractRow,
    ex_date: Option<NaiveDate>,
    calendar: &Calendar,
    findings: &mut Findings<'_>,
) {
    let (code, Some(expiry)) = (&row.contract.code, row.contract.expiry) else {
        return;
    };
    let expires = || format!("{code} expires on {}", long(expiry));
    let standard = calendar
        .quarterly_expiry(expiry)
        .filter(|_| row.is_standard);
    if let Some(ex_date) = ex_date.filter(|&ex_date| expiry < ex_date) {
        let message = format!("{}, before the ex-date of {}", expires(), long(ex_date));
        findings
            .add(Rule::ExpiredContract, row.span, message)
            .found(code)
            .consequence("Positions in it are not adjusted.");
    } else if let Some(standard) = standard.filter(|&standard| standard != expiry) {
        let message = format!(
            "{}, but that quarter's expiry is {}",
            expires(),
            long(standard)
        );
        findings
            .add(Rule::UnusualExpiry, row.span, message)
            .found(code)
            .expected(standard);
    }
}

fn check_label(row: &ContractRow, findings: &mut Findings<'_>) {
    let (Some(label), Some(coded)) = (row.label, row.contract.kind) else {
        return;
    };
    // "Single Stock" heads options as well as futures.
    let is_broader = |labelled| labelled == ContractKind::Future && coded == ContractKind::Option;
    if label
        .value
        .is_some_and(|labelled| labelled != coded && !is_broader(labelled))
    {
        let printed = findings.quote(label.span);
        let message = format!(
            "{} is labelled \"{printed}\", but its code says {coded}",
            row.contract.code
        );
        findings
            .add(Rule::ContractTypeMismatch, row.span.to(label.span), message)
            .found(printed)
            .expected(coded);
    }
}
