//! Arithmetic on its own terms: is each result what its printed operands give?

use rust_decimal::Decimal;

use super::faults::{Judged, Recomputed};
use crate::documents::parse::{Equation, Expr, Figure, Term};
use crate::domain::engine::judge;
use crate::domain::model::{Span, Verdict};

/// How many earlier results an operand is compared with.
const MAX_RECALLED: usize = 8;

/// Within one per cent.
pub(super) fn is_near(a: Decimal, b: Decimal) -> bool {
    a.checked_sub(b)
        .is_some_and(|difference| difference.abs() <= b.abs() / Decimal::ONE_HUNDRED)
}

pub(super) fn check(
    equation: &Equation,
    named: &dyn Fn(Term) -> Option<Decimal>,
    recomputed: &mut Recomputed,
) {
    let term = equation.term.filter(|term| term.quantity().is_some());
    // What the last working gives from its printed operands, and from the earlier results that they are short for.
    let mut last: Option<(Span, [Option<Decimal>; 2])> = None;
    let mut has_unknown_names = false;
    for side in &equation.sides {
        if let Some(figure) = side.expr.figure() {
            let Some((working, values)) = last else {
                if has_unknown_names {
                    let why = "follows from terms whose values are not given";
                    recomputed.add_unverifiable(figure.span, why);
                }
                continue;
            };
            let min_decimals = term.map_or(0, Term::min_decimals);
            let verdicts = values
                .into_iter()
                .flatten()
                .map(|value| (judge(figure.value, value, min_decimals), Some(value)));
            let (verdict, truth) = verdicts
                .min_by_key(|&(verdict, _)| verdict)
                .unwrap_or((Verdict::Wrong, None));
            // Positions are rounded to the nearest contract, never cut off.
            let is_cut_position = term == Some(Term::NewPosition) && verdict == Verdict::Truncated;
            let verdict = if is_cut_position {
                Verdict::Wrong
            } else {
                verdict
            };
            let result = Judged {
                term,
                figure,
                truth,
                verdict,
            };
            recomputed.add_result(result, Some(working));
            continue;
        }
        let printed = |operand: &Expr| match *operand {
            Expr::Name(term) => named(term),
            _ => operand.figure().map(|figure| figure.value),
        };
        let unshortened = |operand: &Expr| {
            let value = printed(operand)?;
            let earlier = recomputed
                .results
                .iter()
                .rev()
                .take(MAX_RECALLED)
                .find(|result| result.figure.value == value);
            earlier.and_then(|result| result.truth).or(Some(value))
        };
        let values = [
            side.expr.evaluate(&printed),
            side.expr.evaluate(&unshortened),
        ];
        if values[0].is_none() && side.expr.has_name() {
            has_unknown_names = true;
            continue;
        }
        if let (Some((_, [Some(before), _])), Some(value)) = (last, values[0])
            && !is_near(value, before)
        {
            let figure = Figure {
                value,
                span: side.span,
                called: None,
            };
            recomputed.add_wrong(term, figure, Some(before), last.map(|(span, _)| span));
        }
        last = Some((side.span, values));
    }
}
