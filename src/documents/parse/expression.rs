//! An equation as a tree of figures and names.

use rust_decimal::Decimal;

use super::terms::Term;
use crate::domain::model::Span;

pub(crate) struct Equation {
    /// What it gives. Absent for arithmetic that is no part of the method.
    pub term: Option<Term>,
    pub sides: Vec<Side>,
    pub span: Span,
    /// Its end was not understood, which is reported as unread.
    pub is_broken: bool,
}

pub(crate) struct Side {
    pub expr: Expr,
    pub span: Span,
}

pub(crate) enum Expr {
    Figure(Figure),
    Name(Term),
    Binary(Box<Expr>, Operator, Box<Expr>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
}

/// A printed number. An amount is in rand, and its scale is the precision that it was printed at.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Figure {
    pub value: Decimal,
    pub span: Span,
    /// What the words beside it call it.
    pub called: Option<Term>,
}

impl Equation {
    pub const fn new(term: Option<Term>, sides: Vec<Side>, span: Span) -> Self {
        Self {
            term,
            sides,
            span,
            is_broken: false,
        }
    }

    /// The printed results: the sides that are a figure and nothing else.
    pub fn results(&self) -> impl Iterator<Item = Figure> {
        self.sides.iter().filter_map(|side| side.expr.figure())
    }

    pub fn has_working(&self) -> bool {
        self.sides.iter().any(Side::is_working)
    }

    /// Whether it states the method in words, with no figure for an answer.
    pub fn is_formula(&self) -> bool {
        self.sides.iter().all(|side| side.expr.has_name())
    }
}

impl Side {
    pub const fn new(expr: Expr, span: Span) -> Self {
        Self { expr, span }
    }

    pub const fn is_working(&self) -> bool {
        self.expr.is_working()
    }
}

impl Expr {
    pub fn binary(left: Self, operator: Operator, right: Self) -> Self {
        Self::Binary(Box::new(left), operator, Box::new(right))
    }

    pub const fn is_working(&self) -> bool {
        matches!(self, Self::Binary(..))
    }

    pub const fn figure(&self) -> Option<Figure> {
        if let Self::Figure(figure) = self {
            Some(*figure)
        } else {
            None
        }
    }

    pub fn has_name(&self) -> bool {
        match self {
            Self::Figure(_) => false,
            Self::Name(_) => true,
            Self::Binary(left, _, right) => left.has_name() || right.has_name(),
        }
    }

    pub fn figures(&self) -> Vec<Figure> {
        match self {
            Self::Figure(figure) => vec![*figure],
            Self::Name(_) => Vec::new(),
            Self::Binary(left, _, right) => [left.figures(), right.figures()].concat(),
        }
    }

    /// The value, given that of each operand. Absent on an overflow or a division by zero.
    pub fn evaluate(&self, operand: &impl Fn(&Self) -> Option<Decimal>) -> Option<Decimal> {
        match self {
            Self::Binary(left, operator, right) => {
                operator.apply(left.evaluate(operand)?, right.evaluate(operand)?)
            }
            _ => operand(self),
        }
    }
}

impl Operator {
    pub fn apply(self, left: Decimal, right: Decimal) -> Option<Decimal> {
        match self {
            Self::Plus => left.checked_add(right),
            Self::Minus => left.checked_sub(right),
            Self::Times => left.checked_mul(right),
            Self::Over => left.checked_div(right),
        }
    }
}
