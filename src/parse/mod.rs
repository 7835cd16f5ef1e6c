//! From clean text to what a notice states. Every statement is kept, right or wrong; `check` weighs them.

mod actions;
mod amendments;
mod amounts;
mod contracts;
mod dates;
mod directions;
mod dividends;
mod equations;
mod exceptions;
mod expression;
mod figures;
mod grammar;
mod header;
mod layout;
mod scan;
mod shares;
mod statements;
mod terms;

use crate::model::Span;
use crate::source::{Clean, SourceError, limits};
#[cfg(feature = "cli")]
pub(crate) use contracts::code::{Code, read_code};
pub(crate) use expression::{Equation, Expr, Figure, Operator, Side};
use header::Labels;
use scan::Scan;
pub(crate) use statements::*;
pub(crate) use terms::Term;

/// The statements of each notice in the text.
pub(crate) fn notices(clean: &Clean) -> Result<Vec<Statements>, SourceError> {
    let headers = header::find(clean.folded());
    if headers.len() > limits::NOTICES {
        return Err(SourceError::TooManyNotices);
    }
    let ends = headers
        .iter()
        .skip(1)
        .map(|next| next.start)
        .chain([clean.folded().trim_end().len()]);
    let bounds: Vec<_> = headers
        .iter()
        .zip(ends)
        .map(|(labels, end)| Span::new(labels.start, end))
        .collect();
    if bounds
        .iter()
        .any(|bounds| bounds.len() > limits::NOTICE_BYTES)
    {
        return Err(SourceError::NoticeTooLong);
    }
    Ok(headers
        .into_iter()
        .zip(bounds)
        .map(|(labels, bounds)| notice(Scan::new(clean, bounds), &labels))
        .collect())
}

/// Each pass claims the text that it understood, so the order runs from the most distinctive shapes to the least.
fn notice(mut scan: Scan<'_>, labels: &Labels) -> Statements {
    let header = header::read(&mut scan, labels);
    let (shares, companies) = shares::mentions(&scan);
    let contracts = contracts::rows(&mut scan, &shares);
    let dates = dates::statements(&mut scan, header.date.map(|date| date.value));
    let amendments = amendments::references(&mut scan, header.id);
    let mut equations = equations::find(&mut scan);
    let (declarations, totals) = dividends::declarations(&mut scan, &equations);
    figures::add_from_prose(&mut scan, &mut equations);
    exceptions::report(&mut scan, &dates);
    Statements {
        header,
        actions: actions::announced(&scan),
        layout: layout::survey(&scan, &equations),
        directions: directions::stated(&scan),
        totals,
        shares,
        companies,
        contracts,
        dates,
        amendments,
        equations,
        declarations,
        weekdays: scan.weekdays,
        unread: scan.unread,
    }
}
