//! Which ratio a notice's wordings give. The direction is the trap, so any doubt gives none.

use rust_decimal::Decimal;

use super::explanation::Explanation;
use super::findings::Findings;
use crate::documents::parse::{ActionTerms, RatioBar, RatioForm, RatioWording};
use crate::domain::engine::Factors;
use crate::domain::model::{ActionKind, Ratio, Rule};

pub(super) const RATIO_MISMATCH: Explanation = Explanation {
    summary: "A stated factor, or a worked position or strike, does not follow from the ratio.",
    detail: "If `old` shares become `new`, positions are multiplied by new / old and strikes by old / new, with the \
             exact ratio. Two wordings that give different ratios count too, and so does a ratio that runs against its \
             action. The notice then gives no ratio.",
    example: "... a capitalisation issue of 5 new shares for every 100 held.\nPosition factor: 1.5",
    advice: "Read the issuer's announcement. If the ratio is right, waive the finding and confirm the notice. If it is \
             not, give the right one with `confirm --ratio`.",
};

pub(super) const ADVICE: &str =
    "Confirm the ratio against the issuer's announcement before adjusting anything.";

/// What one wording makes of a holding.
enum Meaning {
    Certain(Ratio),
    /// Any of these, if another wording bears it out.
    Doubtful(Vec<Ratio>),
    /// It shrinks a holding that the action should grow, or the other way round.
    Contrary(Ratio),
}

/// The ratio of an action of this `kind`, or why there is none.
pub(super) fn settle(
    terms: &ActionTerms,
    kind: ActionKind,
    findings: &mut Findings<'_>,
) -> Result<Ratio, &'static str> {
    let meanings: Vec<_> = terms
        .ratios
        .iter()
        .filter_map(|it| Some((it.span, meaning(it.value, kind)?)))
        .collect();
    let first = meanings.iter().find_map(|(span, meaning)| match meaning {
        Meaning::Certain(ratio) => Some((*span, *ratio)),
        _ => None,
    });
    let mut agree = true;
    for (span, meaning) in &meanings {
        let quoted = findings.quote(*span);
        let message = match (meaning, first) {
            (Meaning::Contrary(Ratio { old, new }), _) => {
                format!(
                    "\"{quoted}\" makes a holding of {old} into {new}, which no {} does",
                    kind.words()
                )
            }
            (Meaning::Certain(own), Some((_, ratio))) if *own == ratio => continue,
            (Meaning::Doubtful(any), Some((_, ratio))) if any.contains(&ratio) => continue,
            (_, Some((other, _))) => format!(
                "the ratio is \"{quoted}\" here, but \"{}\" elsewhere",
                findings.quote(other)
            ),
            (_, None) => continue,
        };
        agree = false;
        findings
            .add(Rule::RatioMismatch, *span, message)
            .found(quoted)
            .related(first.map(|(span, _)| (span, "the ratio".to_owned())))
            .consequence(ADVICE);
    }
    match (terms.bars.first().map(|bar| bar.value), first) {
        (Some(RatioBar::ContractSize), _) => {
            Err("it changes the contract's size, or leaves the number of contracts alone")
        }
        (Some(RatioBar::CashChoice), _) => Err("holders may take cash instead"),
        _ if !agree => Err("it contradicts itself on the ratio"),
        (_, Some((_, ratio))) if Factors::of_ratio(ratio).is_some() => Ok(ratio),
        (_, Some(_)) => Err("its ratio is too large to compute with"),
        (_, None) if meanings.is_empty() => Err("no ratio was found"),
        (_, None) => Err("its ratio can be read in more than one way"),
    }
}

fn meaning(RatioWording { given, held, form }: RatioWording, kind: ActionKind) -> Option<Meaning> {
    use RatioForm::{Additional, New, Plain, Short, Total, Unordered};

    let exchanged = Ratio::new(held, given)?;
    let reversed = Ratio::new(given, held)?;
    let added = Ratio::new(held, held.checked_add(given)?)?;
    let (grows, shrinks) = (given > held, given < held);
    let certain = match (kind, form) {
        (ActionKind::Consolidation, Additional) => return Some(Meaning::Contrary(added)),
        (_, Additional) => added,
        (ActionKind::Consolidation, _) if shrinks => exchanged,
        // A consolidation can only shrink a holding, so bare numbers need no order.
        (ActionKind::Consolidation, Short | Unordered) if grows => reversed,
        (ActionKind::Consolidation, Plain) => return Some(Meaning::Doubtful(vec![reversed])),
        (ActionKind::Consolidation, _) => return Some(Meaning::Contrary(exchanged)),
        (ActionKind::Split, _) | (_, Total) if grows => exchanged,
        (ActionKind::Split, Unordered) if shrinks => reversed,
        (_, Total) => return Some(Meaning::Contrary(exchanged)),
        // "A 1-for-5 split" is also said of a consolidation.
        (ActionKind::Split, _) => return Some(Meaning::Doubtful(vec![reversed, added])),
        (_, New | Plain | Short) if !grows => added,
        // "105 new shares for every 100" may count the old ones in.
        (_, New) if held < Decimal::TEN => added,
        _ => return Some(Meaning::Doubtful(vec![added, exchanged, reversed])),
    };
    Some(Meaning::Certain(certain))
}
