//! What recomputing the equations found.

use rust_decimal::Decimal;

use super::givens::Slot;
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
    Operand(Outvoted),
    /// A result is not what its working gives.
    Result {
        term: Option<Term>,
        figure: Figure,
        expected: Option<Decimal>,
        working: Option<Span>,
    },
    /// A working is not the method.
    Formula {
        term: Term,
        span: Span,
        flaw: Flaw,
    },
    /// The engine gives no adjustment at this close.
    Impossible {
        span: Span,
        error: AdjustmentError,
    },
    /// There is nothing to check this against.
    Unverifiable {
        span: Span,
        why: &'static str,
    },
}

/// A figure that is not the term that it stands for, going by the rest of the notice.
pub(super) struct Outvoted {
    pub term: Term,
    pub slot: Option<Slot>,
    pub figure: Figure,
    pub expected: Decimal,
    /// The index of its step. Absent for a declaration.
    pub step: Option<usize>,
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
        let is_cut = |result: &&Judged| result.verdict == Verdict::Truncated;
        let truncated = self.results.iter().filter(is_cut).count();
        (
            self.is_impossible(),
            self.faults.len(),
            self.carried,
            truncated,
        )
    }

    pub fn is_impossible(&self) -> bool {
        let is_so = |fault: &Fault| matches!(fault, Fault::Impossible { .. });
        self.faults.iter().any(is_so)
    }

    pub fn add_unverifiable(&mut self, span: Span, why: &'static str) {
        self.faults.push(Fault::Unverifiable { span, why });
    }

    /// Adds a result, and a fault if it is wrong. `working` is where it was worked out.
    pub fn add_result(&mut self, result: Judged, working: Option<Span>) {
        if result.verdict == Verdict::Wrong {
            self.add_wrong(result.term, result.figure, result.truth, working);
        }
        self.results.push(result);
    }

    pub fn add_wrong(
        &mut self,
        term: Option<Term>,
        figure: Figure,
        expected: Option<Decimal>,
        working: Option<Span>,
    ) {
        self.faults.push(Fault::Result {
            term,
            figure,
            expected,
            working,
        });
    }
}
