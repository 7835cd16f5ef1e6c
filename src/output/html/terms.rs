//! The review page's table of a notice's terms.

use super::marked::{Marker, Style};
use crate::domain::model::{Dividend, Field, Place, Rand, Record, Severity};

pub(super) struct TermView {
    pub name: &'static str,
    /// Each value, with the id of its place in the text.
    pub values: Vec<(String, Option<String>)>,
}

/// Highlights every extracted value. A term links to its first statement that no finding disputes.
pub(super) fn terms(record: &Record, marker: &mut Marker) -> Vec<TermView> {
    let mut terms = Vec::new();
    for &field in Field::ALL {
        let (name, values) = term(record, field);
        let is_flawed = |place: &Place| {
            record
                .findings
                .iter()
                .any(|finding| finding.place == *place && finding.severity == Severity::Error)
        };
        let marked: Vec<(Place, String)> = record
            .places(field)
            .map(|place| (place, marker.mark(place, Style::Value, name)))
            .collect();
        let sound = marked
            .iter()
            .find(|(place, _)| !is_flawed(place))
            .or(marked.first());
        let anchor = |index: usize| {
            if values.len() > 1 && values.len() == marked.len() {
                marked.get(index)
            } else {
                sound
            }
        };
        let values: Vec<_> = values
            .iter()
            .enumerate()
            .map(|(index, value)| (value.clone(), anchor(index).map(|(_, id)| id.clone())))
            .collect();
        terms.extend((!values.is_empty()).then_some(TermView { name, values }));
    }
    for formula in &record.formulas {
        // The figures inside it have their own highlights.
        let label = Place {
            end_line: formula.place.line,
            end_column: formula.place.column + label_width(&formula.text),
            ..formula.place
        };
        marker.mark(label, Style::Value, "Formula");
    }
    terms
}

pub(super) fn name(record: &Record, field: Field) -> &'static str {
    term(record, field).0
}

fn label_width(formula: &str) -> u32 {
    formula
        .split(" =")
        .next()
        .unwrap_or_default()
        .chars()
        .count() as u32
}

fn term(record: &Record, field: Field) -> (&'static str, Vec<String>) {
    fn all(values: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
        values.into_iter().map(|value| value.to_string()).collect()
    }
    let (notice, event) = (record.notice.as_ref(), record.events.first());
    let amount = |amount: Option<Rand>, dividend| {
        let is_disputed = event.is_some_and(|event| event.action.disputed.contains(&dividend));
        all(amount.map(|amount| {
            format!(
                "R{amount} a share{}",
                if is_disputed { " (disputed)" } else { "" }
            )
        }))
    };
    match field {
        Field::Number => (
            "Number",
            all(notice.and_then(|notice| notice.number.as_ref())),
        ),
        Field::Date => ("Dated", all(notice.and_then(|notice| notice.date))),
        Field::Subject => (
            "Subject",
            all(notice.and_then(|notice| notice.subject.as_ref())),
        ),
        Field::Markets => (
            "Markets",
            all(notice.into_iter().flat_map(|notice| &notice.markets)),
        ),
        Field::Signatory => (
            "Signatory",
            all(notice.and_then(|notice| notice.signatory.as_ref())),
        ),
        Field::Designation => (
            "Designation",
            all(notice.and_then(|notice| notice.designation.as_ref())),
        ),
        Field::Amends => (
            "Refers to",
            all(notice.into_iter().flat_map(|notice| {
                notice
                    .replaces
                    .iter()
                    .chain(&notice.withdraws)
                    .chain(&notice.cites)
            })),
        ),
        Field::Underlying => (
            "Share code",
            all(record.events.iter().map(|event| &event.underlying.code)),
        ),
        Field::Name => (
            "Company",
            all(record
                .events
                .iter()
                .filter_map(|event| event.underlying.name.as_ref())),
        ),
        Field::ExDate => ("Ex-date", all(event.and_then(|event| event.ex_date))),
        Field::Ldt => ("Last day to trade", all(event.and_then(|event| event.ldt))),
        Field::SpecialDividend => (
            "Special dividend",
            amount(
                event.and_then(|event| event.action.special_dividend),
                Dividend::Special,
            ),
        ),
        Field::CashDividend => (
            "Cash dividend",
            amount(
                event.and_then(|event| event.action.cash_dividend),
                Dividend::Cash,
            ),
        ),
        Field::Contracts => (
            "Contracts",
            all(record
                .events
                .iter()
                .flat_map(|event| &event.contracts)
                .map(|contract| &contract.code)),
        ),
        Field::ExampleClose => (
            "Close in the example",
            all(record.example_close.map(|close| format!("R{close}"))),
        ),
        Field::ExampleStrike => ("Strike in the example", Vec::new()),
    }
}
