//! Rules on the notice's own date.

use std::cmp::Ordering;

use chrono::{Datelike, Days, NaiveDate};

use super::date_words::long;
use super::explanation::Explanation;
use super::findings::Findings;
use crate::documents::parse::Statements;
use crate::domain::model::{Rule, Span, Stated};

pub(super) const NOTICE_DATE_CONFLICT: Explanation = Explanation {
    summary: "The notice is dated after the LDT, or in another year than its number.",
    detail: "A notice comes before the action that it announces, and is numbered in the year that it comes out.",
    example: "Number: 16/2019\nDate: 18 January 2018",
    advice: "Confirm the year of the LDT and the ex-date, which may have the same slip.",
};

pub(super) const SHORT_NOTICE: Explanation = Explanation {
    summary: "The notice is dated on the LDT.",
    detail: "Nothing is wrong with it, but positions are adjusted from that same day's close.",
    example: "Date: 3 March 2020\n... as held on 3 March 2020 (LDT).",
    advice: "Act on it the day it arrives.",
};

/// The final factors are published on the LDT, or just after it.
const LATEST_FINAL_FACTORS: Days = Days::new(5);

/// Whether the close in the workings is the LDT's real one.
pub(super) fn gives_actual_close(notice: &Statements, ldt: Option<NaiveDate>) -> bool {
    let is_known_by_then = |(dated, ldt): (Stated<NaiveDate>, NaiveDate)| {
        ldt <= dated.value && Some(dated.value) <= ldt.checked_add_days(LATEST_FINAL_FACTORS)
    };
    notice.layout.is_close_actual && notice.header.date.zip(ldt).is_some_and(is_known_by_then)
}

pub(super) fn check(
    notice: &Statements,
    ldt: Option<NaiveDate>,
    ldt_at: Option<(Span, String)>,
    findings: &mut Findings<'_>,
) {
    let Some(dated) = notice.header.date else {
        return;
    };
    let numbered = notice.header.id.map(|id| i32::from(id.year()));
    // The final factors come out once the close is known.
    let deadline = ldt.filter(|_| !gives_actual_close(notice, ldt));
    let (rule, problem, related) = match (numbered, deadline.map(|day| dated.value.cmp(&day))) {
        (Some(year), _) if year != dated.value.year() => {
            let number = notice.header.number.as_ref();
            let related = number.map(|number| (number.span, format!("numbered in {year}")));
            let problem = format!("but its number is from {year}");
            (Rule::NoticeDateConflict, problem, related)
        }
        (_, Some(Ordering::Greater)) => (Rule::NoticeDateConflict, "after the LDT".into(), ldt_at),
        (_, Some(Ordering::Equal)) => (Rule::ShortNotice, "the LDT itself".into(), ldt_at),
        _ => return,
    };
    let message = format!("the notice is dated {}, {problem}", long(dated.value));
    findings
        .add(rule, dated.span, message)
        .found(dated.value)
        .related(related);
}
