//! The contract list, and which label belongs to which contract.

use super::text::NoticeText;
use crate::documents::parse::{ContractRow, Garbled, Phrase, Rule, Statements};
use crate::domain::model::{ContractKind, Span, Stated};
use crate::text::class::word;
use crate::text::formats::Clean;
use crate::text::values::contract_code::read_folded;

/// Adds the rows, and returns the codes with a token that is kept as written and not understood.
pub(super) fn gather(clean: &Clean, text: &NoticeText<'_>, notice: &mut Statements) -> Vec<Span> {
    let mut strange = Vec::new();
    let cells = text.find(&[Rule::contract, Rule::garbled_contract, Rule::label]);
    let cells: Vec<&Phrase<'_>> = cells.collect();
    for (contract, label) in labelled(&cells) {
        let span = contract.span();
        let code = read_folded(clean.folded_at(span)).filter(|_| contract.rule == Rule::contract);
        if code.as_ref().is_none_or(|code| code.looks_garbled) {
            notice.garbled.push(Stated::new(Garbled::Contract, span));
        }
        let Some(mut code) = code else { continue };
        strange.extend(code.has_unknown.then_some(span));
        // South African shares have codes of three characters, and funds of six.
        let share = &code.contract.underlying;
        let is_local =
            matches!(share.len(), 3 | 6) && !share.bytes().all(|byte| byte.is_ascii_digit());
        let is_standard = code.is_plain
            && is_local
            && code.contract.expiry.is_some()
            && !label.is_some_and(|label| label.has(word::ANYDAY));
        code.contract.label = label.map(|label| clean.words(label.span()).to_owned());
        let label = label.map(|label| Stated::new(kind(label), label.span()));
        notice.contracts.push(ContractRow {
            contract: code.contract,
            span,
            label,
            is_standard,
        });
    }
    strange
}

/// Each contract with its label. The type column may come first, or as a block after all the codes.
fn labelled<'p, 't>(cells: &[&'p Phrase<'t>]) -> Vec<(&'p Phrase<'t>, Option<&'p Phrase<'t>>)> {
    let is_label = |cell: &Phrase<'_>| cell.rule == Rule::label;
    let runs: Vec<&[&Phrase<'_>]> = cells.chunk_by(|a, b| is_label(a) == is_label(b)).collect();
    let label_leads = cells.first().is_some_and(|first| is_label(first))
        && cells.last().is_some_and(|last| !is_label(last));
    let mut rows = Vec::new();
    for (index, contracts) in runs.iter().enumerate().filter(|(_, run)| !is_label(run[0])) {
        let beside = if label_leads {
            index.checked_sub(1)
        } else {
            Some(index + 1)
        };
        let labels = beside.and_then(|index| runs.get(index));
        let labels = labels.copied().unwrap_or_default();
        for (row, &contract) in contracts.iter().enumerate() {
            let is_last = row + 1 == contracts.len();
            let label = match labels {
                _ if labels.len() == contracts.len() => Some(labels[row]),
                [.., label] if label_leads => (row == 0).then_some(*label),
                [label, ..] if is_last && !label.tokens[0].starts_line() => Some(*label),
                _ => None,
            };
            rows.push((contract, label));
        }
    }
    rows
}

/// Absent for a dividend future or an anyday one, which no code tells from the others.
fn kind(label: &Phrase<'_>) -> Option<ContractKind> {
    let kinds = [
        (word::OPTION, Some(ContractKind::Option)),
        (word::CALL, Some(ContractKind::Option)),
        (word::CFD, Some(ContractKind::Cfd)),
        (word::DIVIDEND_NEUTRAL, Some(ContractKind::DividendNeutral)),
        (word::DIVIDEND, None),
        (word::ANYDAY, None),
    ];
    kinds
        .into_iter()
        .find(|&(class, _)| label.has(class))
        .map_or(Some(ContractKind::Future), |(_, kind)| kind)
}
