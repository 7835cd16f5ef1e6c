//! The method, and what it makes each figure in an equation stand for.

use rust_decimal::Decimal;

use crate::documents::parse::{Equation, Expr, Figure, Operator, Statements, Term};

/// How `term` is computed. Absent for the terms that are given.
pub(super) const fn definition(term: Term) -> Option<(Term, Operator, Term)> {
    Some(match term {
        Term::Spot => (Term::Close, Operator::Minus, Term::Cash),
        Term::Adjusted => (Term::Spot, Operator::Minus, Term::Special),
        Term::FuturesFactor => (Term::Spot, Operator::Over, Term::Adjusted),
        Term::OptionsFactor => (Term::Adjusted, Operator::Over, Term::Spot),
        Term::NewStrike => (Term::OldStrike, Operator::Times, Term::OptionsFactor),
        Term::Cash | Term::Special | Term::Close | Term::OldStrike | Term::NewPosition => {
            return None;
        }
    })
}

/// `spot price / adjusted price`.
pub(super) fn in_words(term: Term) -> Option<String> {
    let (left, operator, right) = definition(term)?;
    let sign = match operator {
        Operator::Plus => '+',
        Operator::Minus => '-',
        Operator::Times => '*',
        Operator::Over => '/',
    };
    Some(format!("{} {sign} {}", left.words(), right.words()))
}

/// The two operands of a working that has the shape of `term`'s definition, each with the term that it stands for.
pub(super) fn operands(term: Term, working: &Expr) -> Option<[(Term, &Expr); 2]> {
    parts(term, working).filter(|pair| pair.iter().all(|(_, part)| !part.is_working()))
}

/// As [`operands`], but either part may be a working in its turn.
fn parts(term: Term, working: &Expr) -> Option<[(Term, &Expr); 2]> {
    let (first, defined, second) = definition(term)?;
    let Expr::Binary(left, operator, right) = working else {
        return None;
    };
    match *operator {
        Operator::Over if term == Term::NewStrike => {
            Some([(first, left), (Term::FuturesFactor, right)])
        }
        operator if operator != defined => None,
        Operator::Times if is_factor(left) && !is_factor(right) => {
            Some([(first, right), (second, left)])
        }
        _ => Some([(first, left), (second, right)]),
    }
}

/// Each operand of a working such as `P / (P - D)`, which spells its steps out, with the term that it stands for.
pub(super) fn leaves(term: Term, working: &Expr) -> Option<Vec<(Term, &Expr)>> {
    if !working.is_working() {
        return Some(vec![(term, working)]);
    }
    let [(first, left), (second, right)] = parts(term, working)?;
    // In `(P - D) / P` for a futures factor, the difference is no spot price: the factor is inverted.
    let is_inverted = match term {
        Term::FuturesFactor => left.is_working() && !right.is_working(),
        Term::OptionsFactor => right.is_working() && !left.is_working(),
        _ => false,
    };
    match (term, left) {
        _ if is_inverted => None,
        // `old strike * adjusted price / spot price`.
        (Term::NewStrike, Expr::Binary(strike, Operator::Times, adjusted))
            if second == Term::FuturesFactor =>
        {
            Some(
                [
                    leaves(first, strike)?,
                    leaves(Term::Adjusted, adjusted)?,
                    leaves(Term::Spot, right)?,
                ]
                .concat(),
            )
        }
        _ => Some([leaves(first, left)?, leaves(second, right)?].concat()),
    }
}

fn is_factor(operand: &Expr) -> bool {
    match operand {
        Expr::Name(term) => *term == Term::OptionsFactor,
        Expr::Figure(figure) => figure.value.scale() >= 4 && figure.value <= Decimal::ONE,
        Expr::Binary(..) => false,
    }
}

/// The dividend that a figure is labelled as, as in `0.40 (Special Dividend)`.
pub(super) fn dividend_called(figure: Figure) -> Option<Term> {
    figure.called.filter(|called| called.dividend().is_some())
}

/// Each figure in `equation` whose place says which term it stands for.
pub(crate) fn figures_in(equation: &Equation) -> impl Iterator<Item = (Term, Figure)> {
    let term = equation
        .term
        .filter(|&term| definition(term).is_some() || !equation.has_working());
    let sides = term
        .into_iter()
        .flat_map(|term| equation.sides.iter().map(move |side| (term, &side.expr)));
    sides.flat_map(|(term, expr)| {
        leaves(term, expr)
            .into_iter()
            .flatten()
            .filter_map(|(term, operand)| {
                let figure = operand.figure()?;
                Some((dividend_called(figure).unwrap_or(term), figure))
            })
    })
}

/// Whether the notice's own formulas are the spot and adjusted price method.
pub(crate) fn follows_method(notice: &Statements) -> bool {
    [Term::Adjusted, Term::FuturesFactor]
        .into_iter()
        .all(|term| {
            let mut sides = notice
                .equations
                .iter()
                .filter(|equation| equation.term == Some(term))
                .flat_map(|equation| &equation.sides);
            sides.any(|side| operands(term, &side.expr).is_some())
        })
}
