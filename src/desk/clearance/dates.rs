//! Holds a stored record's dates against today's calendar, which may know closures that its reading did not.

use chrono::NaiveDate;

use crate::domain::calendar::Calendar;
use crate::domain::model::{Field, Finding, Place, Record, Rule};

/// Brings the record's `calendar-conflict` findings up to date.
///
/// Closures are only ever added. So a closed day is a conflict, and a gap that closures explain is none; but a gap
/// that this calendar does not explain may have been explained by the one that the notice was read with.
pub(crate) fn recheck_dates(record: &mut Record, calendar: &Calendar) {
    let Some(event) = record.events.first() else {
        return;
    };
    let (ldt, ex_date) = (event.ldt, event.ex_date);
    let is_conflict = |finding: &Finding| finding.rule == Rule::CalendarConflict;
    if ldt
        .zip(ex_date)
        .is_some_and(|(ldt, ex_date)| calendar.fits(ldt, ex_date))
    {
        // Only the finding on a gap expects another day.
        record
            .findings
            .retain(|finding| !is_conflict(finding) || finding.expected.is_none());
    } else if !record.findings.iter().any(is_conflict) {
        let closed = on_closed_day(record, Field::Ldt, ldt, calendar)
            .or_else(|| on_closed_day(record, Field::ExDate, ex_date, calendar));
        record.findings.extend(closed);
        record.identify_findings();
    }
}

fn on_closed_day(
    record: &Record,
    field: Field,
    day: Option<NaiveDate>,
    calendar: &Calendar,
) -> Option<Finding> {
    let day = day?;
    let message = format!(
        "the {} is {}, when the exchange is closed: {}",
        if field == Field::Ldt {
            "LDT"
        } else {
            "ex-date"
        },
        day.format("%-d %B %Y"),
        calendar.closure(day)?
    );
    let place = record.places(field).next().unwrap_or(Place::START);
    Some(Finding {
        found: Some(day.to_string()),
        ..Finding::new(Rule::CalendarConflict, place, message)
    })
}
