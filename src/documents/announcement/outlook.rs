//! Whether an announcement leaves its dividend conditional, approved or called off.

use crate::documents::parse::announcement::{
    Announced, Citation, Condition, ConditionState, Named,
};
use crate::domain::model::Outlook;

pub(super) fn settle(announced: &Announced) -> Option<(Outlook, Citation)> {
    let mut pending: Vec<&Condition> = Vec::new();
    let (mut met, mut called_off) = (None, None);
    for condition in &announced.conditions {
        match condition.state {
            ConditionState::Pending => {
                pending.retain(|earlier| earlier.approver != condition.approver);
                pending.push(condition);
            }
            ConditionState::Met => {
                // The Reserve Bank's approval is not the shareholders'.
                pending.retain(|earlier| {
                    let approvers = earlier.approver.zip(condition.approver);
                    approvers.is_some_and(|(awaited, giver)| awaited != giver)
                });
                met = Some(condition);
            }
            ConditionState::CalledOff => called_off = Some(condition),
        }
    }
    let (outlook, condition) = [
        (Outlook::CalledOff, called_off),
        (Outlook::Conditional, pending.first().copied()),
        (Outlook::Approved, met),
    ]
    .into_iter()
    .find_map(|(outlook, condition)| Some((outlook, condition?)))?;
    let citation = Citation {
        value: condition.sentence,
        sentence: condition.sentence,
    };
    Some((outlook, citation))
}

pub(super) fn is_called_off(announced: &Announced, named: Named) -> bool {
    let mut conditions = announced.conditions.iter();
    conditions.any(|it| it.state == ConditionState::CalledOff && it.named == named)
}
