//! The record's list of worked results.

use super::decimals::{like, longer};
use super::faults::Judged;
use crate::documents::check::findings::Findings;
use crate::documents::parse::Term;
use crate::domain::model::{Example, Quantity, Rule, Verdict};

/// The examples, with a finding for each factor or strike that is cut off.
pub(super) fn with_truncations(results: &[Judged], findings: &mut Findings<'_>) -> Vec<Example> {
    for result in results
        .iter()
        .filter(|result| result.verdict == Verdict::Truncated)
    {
        let (Some(term), Some(truth), figure) = (result.term, result.truth, result.figure) else {
            continue;
        };
        let rule = match term {
            Term::NewStrike => Rule::TruncatedStrike,
            Term::FuturesFactor | Term::OptionsFactor => Rule::TruncatedFactor,
            _ => continue,
        };
        let rounded = like(truth, figure, term);
        let message = format!(
            "the {} {} is cut off at {}; rounded, it is {rounded}",
            term.words(),
            longer(truth, figure),
            figure.value
        );
        let draft = findings
            .add(rule, figure.span, message)
            .found(figure.value)
            .expected(rounded);
        if rule == Rule::TruncatedStrike {
            draft.consequence(
                "The exchange states no rounding rule, so its real strikes may be a cent under the nearest.",
            );
        }
    }
    of(results, findings)
}

pub(super) fn of(results: &[Judged], findings: &Findings<'_>) -> Vec<Example> {
    let example = |result: &Judged| Example {
        quantity: result
            .term
            .and_then(Term::quantity)
            .unwrap_or(Quantity::Other),
        printed: result.figure.value.to_string(),
        computed: result
            .truth
            .map(|truth| longer(truth, result.figure).to_string()),
        verdict: result.verdict,
        place: findings.clean.place(result.figure.span),
    };
    results.iter().map(example).collect()
}
