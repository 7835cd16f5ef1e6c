//! The review page's table of a notice's terms.

use super::marked::{Marker, Style};
use crate::domain::model::{Dividend, Field, Place, Rand, Record, Severity};

pub(crate) struct TermView {
    pub name: &'static str,
    /// Each value, with the id of its place in the text.
    pub values: Vec<(String, Option<String>)>,
}

/// Highlights every extracted value. A term links to its first statement that no finding disputes.
pub(super) fn terms(record: &Record, marker: &mut Marker) -> Vec<TermView> {
    let mut terms = Vec::new();
    for &field in Field::ALL {
        let (name, values) = (name(field), values(record, field).unwrap_or_default());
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

fn label_width(formula: &str) -> u32 {
    let label = formula.split(" =").next().unwrap_or_default();
    label.chars().count() as u32
}

pub(super) const fn name(field: Field) -> &'static str {
    match field {
        Field::Number => "Number",
        Field::Date => "Dated",
        Field::Subject => "Subject",
        Field::Markets => "Markets",
        Field::Signatory => "Signatory",
        Field::Designation => "Designation",
        Field::Amends => "Refers to",
        Field::Underlying => "Share code",
        Field::Name => "Company",
        Field::ExDate => "Ex-date",
        Field::Ldt => "Last day to trade",
        Field::SpecialDividend => "Special dividend",
        Field::CashDividend => "Cash dividend",
        Field::Contracts => "Contracts",
        Field::ExampleClose => "Close in the example",
        Field::ExampleStrike => "Strike in the example",
        Field::Ratio => "Old shares to new",
        Field::NewUnderlying => "New share code",
        Field::CloseOutPrice => "Close-out price",
    }
}

fn values(record: &Record, field: Field) -> Option<Vec<String>> {
    fn all(values: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
        values.into_iter().map(|value| value.to_string()).collect()
    }
    let (notice, event) = (record.notice.as_ref()?, record.events.first());
    let shares = record.events.iter().map(|event| &event.underlying);
    let contracts = record.events.iter().flat_map(|event| &event.contracts);
    let amount = |amount: Option<Rand>, dividend| {
        let is_disputed = event?.action.disputed.contains(&dividend);
        let remark = if is_disputed { " (disputed)" } else { "" };
        Some(format!("R{} a share{remark}", amount?))
    };
    Some(match field {
        Field::Number => all(&notice.number),
        Field::Date => all(notice.date),
        Field::Subject => all(&notice.subject),
        Field::Markets => all(&notice.markets),
        Field::Signatory => all(&notice.signatory),
        Field::Designation => all(&notice.designation),
        Field::Amends => all([&notice.replaces[..], &notice.withdraws, &notice.cites].concat()),
        Field::Underlying => all(shares.map(|share| &share.code)),
        Field::Name => all(shares.flat_map(|share| &share.name)),
        Field::ExDate => all(event?.ex_date),
        Field::Ldt => all(event?.ldt),
        Field::SpecialDividend => all(amount(event?.action.special_dividend, Dividend::Special)),
        Field::CashDividend => all(amount(event?.action.cash_dividend, Dividend::Cash)),
        Field::Contracts => all(contracts.map(|contract| &contract.code)),
        Field::ExampleClose => vec![format!("R{}", record.example_close?)],
        Field::ExampleStrike => Vec::new(),
        Field::Ratio => all(event?.action.ratio),
        Field::NewUnderlying => all(&event?.action.new_underlying),
        Field::CloseOutPrice => vec![format!("R{}", event?.action.close_out_price?)],
    })
}
