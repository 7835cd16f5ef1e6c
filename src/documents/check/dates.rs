//! The LDT and the ex-date: the calendar decides first, and then the number of statements.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveDate};

use super::date_words::{long, weekday_name};
use super::explanation::Explanation;
use super::findings::Findings;
use super::missing::missing;
use super::publication;
use crate::documents::parse::{DateRole, DateStatement, Statements};
use crate::domain::calendar::Calendar;
use crate::domain::model::{Field, Rule, Span};

pub(super) const DATE_MISMATCH: Explanation = Explanation {
    summary: "The LDT or ex-date is given differently in two places, or a weekday does not fit its date.",
    detail: "The event takes the stated pair in which the ex-date is the next trading day after the LDT, even against \
             a majority. Among several such pairs, the one stated most often wins. Every other statement is a finding.",
    example: "... positions on 25 March 2020 (Ex-Date), as held on 24 March 2020 (LDT).\n\
              Spot price = closing price on 25 March 2020 (LDT) - 6.9 (Cash Dividend)",
    advice: "Use the event's dates. The close of the wrong day gives the wrong factor.",
};

pub(super) const CALENDAR_CONFLICT: Explanation = Explanation {
    summary: "The LDT or ex-date is no trading day, or the ex-date does not follow the LDT.",
    detail: "No stated pair of dates fits the trading calendar, so the event takes those stated most often.",
    example: "... positions on 19 April 2019 (Ex-Date), as held on 18 April 2019 (LDT).",
    advice: "Ask the exchange for the dates. If a holiday was decreed after this release, add it with `--closures`.",
};

/// The statements of one of the two dates.
struct DateVotes<'a> {
    name: &'static str,
    field: Field,
    statements: Vec<&'a DateStatement>,
    counts: BTreeMap<NaiveDate, usize>,
}

impl<'a> DateVotes<'a> {
    fn new(notice: &'a Statements, role: DateRole, is_modelled: bool) -> Self {
        let mut statements: Vec<_> = notice.dated(role).collect();
        // Another action's subject may give the day that it takes effect, which need not be its ex-date.
        if !is_modelled && statements.iter().any(|statement| !statement.is_presumed) {
            statements.retain(|statement| !statement.is_presumed);
        }
        let mut counts = BTreeMap::new();
        for date in statements.iter().filter_map(|statement| statement.date) {
            *counts.entry(date).or_insert(0) += 1;
        }
        let (name, field) = if role == DateRole::Ldt {
            ("LDT", Field::Ldt)
        } else {
            ("ex-date", Field::ExDate)
        };
        Self {
            name,
            field,
            statements,
            counts,
        }
    }

    fn majority(&self) -> Option<NaiveDate> {
        winner(self.counts.iter().map(|(&date, &votes)| (date, votes)))
    }

    fn saying(&self, date: Option<NaiveDate>) -> impl Iterator<Item = (Span, String)> {
        let agreeing = self.statements.iter().filter(move |it| it.date == date);
        agreeing.filter_map(|statement| {
            let label = format!("the {} is {} here", self.name, long(statement.date?));
            Some((statement.span, label))
        })
    }
}

fn winner<T: Copy>(candidates: impl Iterator<Item = (T, usize)> + Clone) -> Option<T> {
    let most = candidates.clone().map(|(_, votes)| votes).max()?;
    let mut leaders = candidates.filter(|&(_, votes)| votes == most);
    leaders
        .next()
        .filter(|_| leaders.next().is_none())
        .map(|(leader, _)| leader)
}

/// The LDT and the ex-date.
pub(super) fn settle(
    notice: &Statements,
    is_modelled: bool,
    calendar: &Calendar,
    findings: &mut Findings<'_>,
) -> (Option<NaiveDate>, Option<NaiveDate>) {
    let [ldts, ex_dates] =
        [DateRole::Ldt, DateRole::ExDate].map(|role| DateVotes::new(notice, role, is_modelled));
    let pairs = ldts.counts.iter().filter_map(|(&ldt, votes)| {
        let ex_date = calendar.next_trading_day(ldt)?;
        let votes = votes + ex_dates.counts.get(&ex_date)?;
        calendar
            .fits(ldt, ex_date)
            .then_some(((ldt, ex_date), votes))
    });
    let (mut ldt, mut ex_date) = winner(pairs).unzip();
    (ldt, ex_date) = (ldt.or(ldts.majority()), ex_date.or(ex_dates.majority()));

    // A date with no name stands in for the one that is missing, if the calendar agrees.
    let either = notice.dated(DateRole::Either).filter_map(|it| it.date);
    let loose = notice.loose_dates.iter().copied();
    let mut unnamed = either.chain(loose);
    match (ldt, ex_date) {
        (Some(ldt), None) if ex_dates.statements.is_empty() => {
            ex_date = unnamed.find(|&day| calendar.fits(ldt, day));
        }
        (None, Some(ex_date)) if ldts.statements.is_empty() => {
            ldt = unnamed.find(|&day| calendar.fits(day, ex_date));
        }
        _ => {}
    }

    let mut reported = BTreeSet::new();
    let both = [(&ldts, ldt), (&ex_dates, ex_date)];
    for [(votes, chosen), (other, other_chosen)] in [both, [both[1], both[0]]] {
        let Some(day) = chosen else {
            if is_modelled || !votes.statements.is_empty() {
                report_missing(notice, votes, is_modelled, findings);
            }
            continue;
        };
        let support = LazyCell::new(|| {
            let own = votes.saying(chosen).take(2);
            Vec::from_iter(own.chain(other.saying(other_chosen).take(1)))
        });
        for odd in votes.statements.iter().filter(|it| it.date != chosen) {
            report_odd(votes, odd, day, other_chosen, &support, findings);
            reported.insert(odd.span);
        }
    }
    if let (Some(ldt), Some(ex_date), true) = (ldt, ex_date, is_modelled) {
        reported.extend(report_neither(notice, ldt, ex_date, findings));
    }
    check_calendar(both, calendar, findings);
    check_weekdays(notice, &reported, findings);
    publication::check(notice, ldt, ldts.saying(ldt).next(), findings);
    (ldt, ex_date)
}

fn report_odd(
    votes: &DateVotes<'_>,
    odd: &DateStatement,
    chosen: NaiveDate,
    other: Option<NaiveDate>,
    support: &[(Span, String)],
    findings: &mut Findings<'_>,
) {
    let (name, quoted, right) = (votes.name, findings.quote(odd.span), long(chosen));
    let is_ldt = votes.field == Field::Ldt;
    let aside = match odd.date {
        None => ", which is no date",
        date if date == other && is_ldt => ", which is the ex-date",
        date if date == other => ", which is the LDT",
        _ => "",
    };
    let consequence = if is_ldt {
        format!("Use the close of {right}. Another day's close gives the wrong factor.")
    } else {
        format!("Positions are adjusted on {right}.")
    };
    findings
        .add(
            Rule::DateMismatch,
            odd.span,
            format!("the {name} is given as {quoted}{aside}; it is {right}"),
        )
        .found(odd.date.map_or(quoted, |date| date.to_string()))
        .expected(chosen)
        .related(support.iter().cloned())
        .consequence(consequence);
}

/// Reports, and returns, the dates that should be one of the two and are not.
fn report_neither(
    notice: &Statements,
    ldt: NaiveDate,
    ex_date: NaiveDate,
    findings: &mut Findings<'_>,
) -> Vec<Span> {
    let published = notice.header.date.map(|dated| dated.value);
    let known = [Some(ldt), Some(ex_date), published];
    let odd = notice
        .dated(DateRole::Either)
        .filter(|it| !known.contains(&it.date));
    let report = |odd: &DateStatement| {
        let quoted = findings.quote(odd.span);
        let message = format!(
            "{quoted} is neither the LDT, {}, nor the ex-date, {}",
            long(ldt),
            long(ex_date)
        );
        findings
            .add(Rule::DateMismatch, odd.span, message)
            .found(odd.date.map_or(quoted, |date| date.to_string()));
        odd.span
    };
    odd.map(report).collect()
}

fn report_missing(
    notice: &Statements,
    votes: &DateVotes<'_>,
    is_needed: bool,
    findings: &mut Findings<'_>,
) {
    let dates: Vec<String> = votes.counts.keys().copied().map(long).take(3).collect();
    let span = votes
        .statements
        .first()
        .map_or(notice.title(), |it| it.span);
    let why = match (&votes.statements[..], &dates[..]) {
        ([], _) => "is missing".to_owned(),
        (_, []) => format!("is given as {}, which is no date", findings.quote(span)),
        _ => format!("is ambiguous: it is given as {}", dates.join(" and as ")),
    };
    let message = format!("the {} {why}", votes.name);
    if is_needed {
        missing(findings, span, votes.field.name(), message);
    } else {
        let others = votes.statements[1..]
            .iter()
            .map(|other| (other.span, "also given here".to_owned()));
        let quoted = findings.quote(span);
        findings
            .add(Rule::DateMismatch, span, message)
            .found(quoted)
            .related(others);
    }
}

fn check_calendar(
    chosen: [(&DateVotes<'_>, Option<NaiveDate>); 2],
    calendar: &Calendar,
    findings: &mut Findings<'_>,
) {
    const ADVICE: &str = "Confirm the dates with the exchange before adjusting anything.";
    let [(ldts, ldt), (ex_dates, ex_date)] = chosen;
    let closed = chosen
        .iter()
        .find_map(|&(votes, date)| Some((votes, date?, calendar.closure(date?)?)));
    if let Some((votes, date, why)) = closed {
        let mut statements = votes.saying(Some(date));
        let Some((span, _)) = statements.next() else {
            return;
        };
        let message = format!(
            "the {} is {}, when the exchange is closed: {why}",
            votes.name,
            long(date)
        );
        findings
            .add(Rule::CalendarConflict, span, message)
            .found(date)
            .related(statements)
            .consequence(ADVICE);
    } else if let (Some(stated), Some(next)) =
        (ex_date, ldt.and_then(|ldt| calendar.next_trading_day(ldt)))
        && stated != next
        && let Some((span, _)) = ex_dates.saying(ex_date).next()
    {
        let message = format!(
            "the ex-date is {}, but the trading day after the LDT is {}",
            long(stated),
            long(next)
        );
        findings
            .add(Rule::CalendarConflict, span, message)
            .found(stated)
            .expected(next)
            .related(ldts.saying(ldt))
            .consequence(ADVICE);
    }
}

/// A date that is already reported explains its own weekday.
fn check_weekdays(notice: &Statements, reported: &BTreeSet<Span>, findings: &mut Findings<'_>) {
    for (weekday, date) in &notice.weekdays {
        if weekday.value != date.value.weekday() && !reported.contains(&date.span) {
            let printed = weekday_name(weekday.value);
            let actual = weekday_name(date.value.weekday());
            let message = format!("{} is a {actual}, not a {printed}", long(date.value));
            findings
                .add(Rule::DateMismatch, weekday.span, message)
                .found(printed)
                .expected(actual)
                .consequence(
                    "Either the weekday or the date is a slip. The event goes by the date.",
                );
        }
    }
}
