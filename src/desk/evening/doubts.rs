//! What the later notices that put an event in doubt seem to ask of it. It is shown to a person, and never booked.

use super::due::Due;
use crate::desk::register::Register;
use crate::domain::model::{NoticeId, Rand};
use crate::domain::share_terms::ShareTerms;
use crate::text::class::word;
use crate::text::lexicon::class_of;

/// A later notice that may change an event.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Doubt {
    /// The later notice.
    pub notice: NoticeId,
    /// Its subject, as printed.
    pub subject: String,
    /// The amounts that it states, and the event does not have.
    pub amounts: Vec<Rand>,
    /// The terms that it seems to ask for: other dates, another special dividend, or no adjustment.
    pub suggested: ShareTerms,
}

pub(super) fn of(due: &Due<'_>, register: &Register<'_>) -> Vec<Doubt> {
    let own = due.terms;
    let doubt = |&notice: &NoticeId| {
        let later = register.numbered(notice).next()?.record;
        let subject = later.notice.as_ref()?.subject.clone().unwrap_or_default();
        let mut amounts: Vec<Rand> = Vec::new();
        let mut suggested = ShareTerms::default();
        if let Some(said) = &later.follow_up {
            let is_new = |amount: &&Rand| {
                ![own.special_dividend, own.cash_dividend].contains(&Some(**amount))
            };
            amounts.extend(said.amounts.iter().filter(is_new));
            suggested.ldt = said.ldts.iter().copied().find(|&day| Some(day) != own.ldt);
            suggested.ex_date = said
                .ex_dates
                .iter()
                .copied()
                .find(|&day| Some(day) != own.ex_date);
        }
        // Beside a cash dividend, a new amount could be either's.
        if let [amount] = amounts[..]
            && own.cash_dividend == Some(Rand::ZERO)
        {
            suggested.special_dividend = Some(amount);
        }
        let mut classes = subject
            .split(|c: char| !c.is_alphabetic())
            .filter_map(class_of);
        let is_called_off = classes
            .any(|class| [word::WITHDRAWN, word::POSTPONED].contains(&class))
            || later.findings.iter().any(|finding| finding.is_hold());
        if is_called_off && amounts.is_empty() && suggested == ShareTerms::default() {
            suggested = ShareTerms::no_adjustment();
        }
        Some(Doubt {
            notice,
            subject,
            amounts,
            suggested,
        })
    };
    due.entry
        .standing
        .doubted_by
        .iter()
        .filter_map(doubt)
        .collect()
}

impl std::fmt::Display for Doubt {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} is headed \"{}\"", self.notice, self.subject)?;
        let amounts = self.amounts.iter().map(|amount| format!("R{amount}"));
        let days = [self.suggested.ldt, self.suggested.ex_date]
            .into_iter()
            .flatten();
        let stated = Vec::from_iter(amounts.chain(days.map(|day| day.to_string())));
        match stated.is_empty() {
            true => Ok(()),
            false => write!(f, ", and states {}", stated.join(" and ")),
        }
    }
}
