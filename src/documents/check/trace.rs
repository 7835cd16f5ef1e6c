//! Records where each field is stated.

use super::workings;
use crate::documents::parse::{DateRole, Statements, Term};
use crate::domain::model::{Action, Dividend, Extent, Field, Formula, Outcome, Record, Span};
use crate::text::formats::Clean;

pub(super) fn add(clean: &Clean, notice: &Statements, record: &mut Record) {
    let mut spans = in_header(notice);
    if record.outcome != Outcome::OtherNotice {
        add_shares_and_dates(notice, &mut spans);
        record.formulas = formulas(clean, notice);
    }
    if matches!(record.outcome, Outcome::Event | Outcome::Incomplete) {
        add_amounts(notice, &mut spans);
    }
    if let Some(event) = record.events.first() {
        add_action_terms(notice, &event.action, &mut spans);
    }
    for (field, span) in spans {
        let places = record.trace.entry(field).or_default();
        places.push(Extent(clean.place(span)));
    }
}

fn in_header(notice: &Statements) -> Vec<(Field, Span)> {
    let header = &notice.header;
    let single = [
        (
            Field::Number,
            header.number.as_ref().map(|number| number.span),
        ),
        (Field::Date, header.date.map(|date| date.span)),
        (Field::Subject, header.subject),
        (Field::Signatory, header.signatory),
        (Field::Designation, header.designation),
    ];
    let single = single
        .into_iter()
        .filter_map(|(field, span)| Some((field, span?)));
    let markets = header.markets.iter().map(|&span| (Field::Markets, span));
    let amended = notice
        .amendments
        .iter()
        .map(|other| (Field::Amends, other.span));
    single.chain(markets).chain(amended).collect()
}

fn add_shares_and_dates(notice: &Statements, spans: &mut Vec<(Field, Span)>) {
    for share in &notice.shares {
        spans.push((Field::Underlying, share.span));
        spans.extend(share.name.map(|name| (Field::Name, name)));
    }
    spans.extend(
        notice
            .contracts
            .iter()
            .map(|row| (Field::Contracts, row.span)),
    );
    for (field, role) in [
        (Field::Ldt, DateRole::Ldt),
        (Field::ExDate, DateRole::ExDate),
    ] {
        spans.extend(notice.dated(role).map(|date| (field, date.span)));
    }
}

fn add_action_terms(notice: &Statements, action: &Action, spans: &mut Vec<(Field, Span)>) {
    let terms = &notice.action_terms;
    let prices = terms.close_out_prices.iter().chain(&terms.offer_prices);
    let prices = prices.filter(|price| Some(price.value) == action.close_out_price);
    let stated = (terms.ratios.iter().map(|it| (Field::Ratio, it.span)))
        .chain(
            terms
                .new_codes
                .iter()
                .map(|it| (Field::NewUnderlying, it.span)),
        )
        .chain(prices.map(|it| (Field::CloseOutPrice, it.span)));
    spans.extend(stated.filter(|&(field, _)| action.has(field)));
}

fn add_amounts(notice: &Statements, spans: &mut Vec<(Field, Span)>) {
    // "A dividend" is the special one, unless that is named elsewhere.
    let unnamed = match notice.declared(Some(Dividend::Special)).next() {
        Some(_) => Dividend::Cash,
        None => Dividend::Special,
    };
    let declared = notice.declarations.iter().map(|declared| {
        let dividend = declared.dividend.unwrap_or(unnamed);
        (dividend.into(), declared.span)
    });
    let worked = notice.equations.iter().flat_map(workings::figures_in);
    for (term, span) in declared.chain(worked.map(|(term, figure)| (term, figure.span))) {
        let field = match term {
            Term::Special => Field::SpecialDividend,
            Term::Cash => Field::CashDividend,
            Term::Close => Field::ExampleClose,
            Term::OldStrike => Field::ExampleStrike,
            _ => continue,
        };
        spans.push((field, span));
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
