//! What recomputing the equations found.

use rust_decimal::Decimal;

use super::slots::Slot;
use crate::documents::parse::{Figure, Term};
use crate::domain::engine::AdjustmentError;
use crate::domain::model::{Span, Verdict};

#[derive(Default)]
pub(super) struct Recomputed {
    pub faults: Vec<Fault>,
    pub results: Vec<Judged>,
    /// Operands printed shorter than the value that they stand for.
    pub shortened: Vec<(Term, Figure, Decimal)>,
    /// Figures that are off only because they follow from a fault.
    pub carried: usize,
}

pub(super) enum Fault {
    /// A figure is not the term that it stands for.
    Operand {
        term: Term,
        slot: Option<Slot>,
        figure: Figure,
        expected: Decimal,
        step: Option<usize>,
    },
    /// A result is not what its working gives.
    Result {
        term: Option<Term>,
        figure: Figure,
        expected: Option<Decimal>,
        working: Option<Span>,
    },
    /// A working is not the method.
    Formula { term: Term, span: Span, flaw: Flaw },
    /// The engine gives no adjustment at this close.
    Impossible { span: Span, error: AdjustmentError },
    /// There is nothing to check this against.
    Unverifiable { span: Span, why: &'static str },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    Inverted,
    WrongDividend,
    CashLeftOut,
    Other,
}

pub(super) struct Judged {
    pub term: Option<Term>,
    pub figure: Figure,
    pub truth: Option<Decimal>,
    pub verdict: Verdict,
}

impl Recomputed {
    /// Less is better: an example that works at all, then the fewest faults, then the fewest figures that are off.
    pub fn cost(&self) -> impl Ord + use<> {
        let is_impossible = self
            .faults
            .iter()
            .any(|fault| matches!(fault, Fault::Impossible { .. }));
        let truncated = self
            .results
            .iter()
            .filter(|result| result.verdict == Verdict::Truncated)
            .count();
        (is_impossible, self.faults.len(), self.carried, truncated)
    }
}
