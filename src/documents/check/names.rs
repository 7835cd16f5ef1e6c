//! Whether the subject and the body name the same company.

use super::explanation::Explanation;
use super::findings::Findings;
use crate::documents::parse::Statements;
use crate::domain::model::{Rule, Span};
use crate::text::tokens::{distinctive_words, is_same};

pub(super) const NAME_MISMATCH: Explanation = Explanation {
    summary: "The subject and the body give the company different names.",
    detail: "The company that declares the dividend is named in full, and neither name holds the other's first word. \
             The record takes the body's name.",
    example: "SUBJECT: TREATMENT OF ZEDER INV LTD (ZED) ...\nNetcare Limited (ZED) has declared ...",
    advice: "Contracts go by the share code. Unless this is a trading name, it is left over from an earlier notice, \
             whose amounts may be left over too.",
};

/// Reports a company that declares the dividend and shares no word with any name in the subject.
pub(super) fn check(notice: &Statements, codes: &[&str], findings: &mut Findings<'_>) {
    let clean = findings.clean;
    let is_in_subject = |name: &&Span| {
        notice
            .header
            .subject
            .is_some_and(|subject| subject.contains(name.start))
    };
    let (subjects, declaring): (Vec<&Span>, Vec<&Span>) =
        notice.names.iter().partition(is_in_subject);
    let Some(&&subject) = subjects.first() else {
        return;
    };
    let is_known = |name: Span| {
        subjects.iter().any(|&&known| {
            let (name, known) = (clean.folded_at(name), clean.folded_at(known));
            is_same_company(name, known) || is_short_for(known, name)
        })
    };
    if let Some(&&body) = declaring.iter().find(|&&&name| !is_known(name)) {
        let (found, expected) = (findings.quote(body), findings.quote(subject));
        let message = format!(
            "{} is called {found} here, but {expected} in the subject",
            codes.join(" or ")
        );
        findings
            .add(Rule::NameMismatch, body, message)
            .found(found)
            .expected(expected)
            .related([(subject, "the subject's name".to_owned())])
            .consequence("If the name is left over from another notice, the amounts may be too. Confirm them.");
    }
}

/// Whether one word is made of a name's letters in their order, as "Implats" is of "Impala Platinum".
fn is_short_for(word: &str, name: &str) -> bool {
    let mut letters = name.bytes();
    !word.contains(' ')
        && word.bytes().next() == name.bytes().next()
        && (word.trim_end_matches('s').bytes()).all(|letter| letters.any(|other| other == letter))
}

/// Whether either folded name holds the other's first word.
fn is_same_company(a: &str, b: &str) -> bool {
    let (a, b) = (distinctive_words(a), distinctive_words(b));
    let holds_first = |name: &[&str], of: &[&str]| {
        of.first()
            .is_none_or(|first| name.iter().any(|word| is_same(word, first)))
    };
    holds_first(&a, &b) || holds_first(&b, &a)
}
