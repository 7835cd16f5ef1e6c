//! The rule that keeps a notice from becoming an event.

use super::explanation::Explanation;
use super::findings::{FindingBuilder, Findings};
use crate::documents::parse::{Origin, Statements};
use crate::domain::model::{Rule, Span};

pub(super) const MISSING_TERM: Explanation = Explanation {
    summary: "A needed term is absent or ambiguous.",
    detail: "An event needs the notice's number, the share code, the LDT, the ex-date and each dividend, gross and in \
             rand or South African cents. `1,660 cents` is settled by the notice's own formula, and is ambiguous \
             without one. The notice is then `incomplete`, and gives no event.",
    example: "... has declared a special dividend of US 1.7 cents per share.",
    advice: "Check that the file is whole. If the notice itself lacks the term, ask the exchange; `factors` also works \
             from the amounts alone.",
};

pub(super) fn missing<'f>(
    findings: &'f mut Findings<'_>,
    span: Span,
    term: &str,
    message: impl Into<String>,
) -> FindingBuilder<'f> {
    findings
        .add(Rule::MissingTerm, span, message)
        .expected(term)
        .consequence("No event is made from this notice.")
}

pub(super) fn require_number(notice: &Statements, findings: &mut Findings<'_>) {
    if notice.header.id.is_none() {
        let message = "the notice's number is missing or unreadable";
        missing(findings, notice.header.anchor, "number", message);
    }
}

/// Bare cents are South African only in a notice of the JSE's.
pub(super) fn require_the_jse(notice: &Statements, findings: &mut Findings<'_>) {
    if notice.header.origin != Origin::Jse && notice.header.id.is_some() {
        let message =
            "nothing shows that this is the JSE's notice, or that its cents are South African";
        missing(findings, notice.header.anchor, "exchange", message);
    }
}
