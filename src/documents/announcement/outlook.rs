//! Whether an announcement leaves its dividend conditional, approved or called off.

use crate::documents::parse::announcement::{Announced, Citation, Condition};
use crate::domain::model::{Dividend, Outlook};

pub(super) fn settle(announced: &Announced) -> Option<(Outlook, Citation)> {
    let mut pending: Vec<&Condition> = Vec::new();
    let (mut met, mut called_off) = (None, None);
    for condition in &announced.conditions {
        match condition.state {
            Outlook::Conditional => {
                pending.retain(|earlier| earlier.approver != condition.approver);
                pending.push(condition);
            }
            Outlook::Approved => {
                // The Reserve Bank's approval is not the shareholders'.
                pending.retain(|earlier| {
                    let approvers = earlier.approver.zip(condition.approver);
                    approvers.is_some_and(|(awaited, giver)| awaited != giver)
                });
                met = Some(condition);
            }
            Outlook::CalledOff => called_off = Some(condition),
        }
    }
    let condition = called_off.or(pending.first().copied()).or(met)?;
    let citation = Citation {
        value: condition.sentence,
        sentence: condition.sentence,
    };
    Some((condition.state, citation))
}

pub(super) fn is_called_off(announced: &Announced, named: Option<Dividend>) -> bool {
    let mut conditions = announced.conditions.iter();
    conditions.any(|it| it.state == Outlook::CalledOff && it.named == named)
}
