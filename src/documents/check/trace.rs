//! Records where each field is stated.

use crate::documents::parse::{DateRole, Statements, Term};
use crate::domain::model::{Dividend, Extent, Field, Formula, Outcome, Record, Span};
use crate::text::formats::Clean;

pub(super) fn add(clean: &Clean, notice: &Statements, record: &mut Record) {
    let header = &notice.header;
    let mut spans: Vec<(Field, Span)> = Vec::with_capacity(64);
    let mut add = |field, found: &mut dyn Iterator<Item = Span>| {
        spans.extend(found.map(|span| (field, span)))
    };
    add(
        Field::Number,
        &mut header.number.iter().map(|number| number.span),
    );
    add(Field::Date, &mut header.date.iter().map(|date| date.span));
    add(Field::Subject, &mut header.subject.into_iter());
    add(Field::Markets, &mut header.markets.iter().copied());
    add(Field::Signatory, &mut header.signatory.into_iter());
    add(Field::Designation, &mut header.designation.into_iter());
    add(
        Field::Amends,
        &mut notice.amendments.iter().map(|amendment| amendment.span),
    );

    if record.outcome != Outcome::OtherNotice {
        add(
            Field::Underlying,
            &mut notice.shares.iter().map(|share| share.span),
        );
        add(
            Field::Name,
            &mut notice.shares.iter().filter_map(|share| share.name),
        );
        add(
            Field::Contracts,
            &mut notice.contracts.iter().map(|row| row.span),
        );
        for (field, role) in [
            (Field::Ldt, DateRole::Ldt),
            (Field::ExDate, DateRole::ExDate),
        ] {
            add(
                field,
                &mut notice
                    .dates
                    .iter()
                    .filter(|date| date.role == role)
                    .map(|date| date.span),
            );
        }
        record.formulas = formulas(clean, notice);
    }
    if matches!(record.outcome, Outcome::Event | Outcome::Incomplete) {
        let has_named_special = notice
            .declarations
            .iter()
            .any(|declared| declared.dividend == Some(Dividend::Special));
        let plain = if has_named_special {
            Dividend::Cash
        } else {
            Dividend::Special
        };
        for (field, dividend) in [
            (Field::SpecialDividend, Dividend::Special),
            (Field::CashDividend, Dividend::Cash),
        ] {
            let declared = notice
                .declarations
                .iter()
                .filter(|declared| declared.dividend.unwrap_or(plain) == dividend);
            add(field, &mut declared.map(|declared| declared.span));
        }
        spans.extend(
            notice
                .equations
                .iter()
                .flat_map(super::workings::figures_in)
                .filter_map(|(term, figure)| {
                    let field = match term {
                        Term::Special => Field::SpecialDividend,
                        Term::Cash => Field::CashDividend,
                        Term::Close => Field::ExampleClose,
                        Term::OldStrike => Field::ExampleStrike,
                        _ => return None,
                    };
                    Some((field, figure.span))
                }),
        );
    }
    for (field, span) in spans {
        record
            .trace
            .entry(field)
            .or_default()
            .push(Extent(clean.place(span)));
    }
}

fn formulas(clean: &Clean, notice: &Statements) -> Vec<Formula> {
    let formulas = notice.equations.iter().filter_map(|equation| {
        let in_words = equation.sides.first().filter(|side| side.expr.has_name())?;
        let span = equation.span.to(in_words.span);
        Some(Formula {
            quantity: equation.term?.quantity()?,
            text: clean.words(span).to_owned(),
            place: clean.place(span),
        })
    });
    formulas.collect()
}
