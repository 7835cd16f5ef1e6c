//! The shares and the dates of a notice, which with its action make its events.

use chrono::NaiveDate;

use super::findings::Findings;
use super::{contracts, dates, underlying};
use crate::documents::parse::Statements;
use crate::domain::calendar::Calendar;
use crate::domain::model::{Action, Event, Rand, Terms, Underlying};

pub(super) struct EventKey {
    pub underlyings: Vec<Underlying>,
    pub ldt: Option<NaiveDate>,
    ex_date: Option<NaiveDate>,
}

impl EventKey {
    pub fn settle(
        notice: &Statements,
        is_modelled: bool,
        calendar: &Calendar,
        findings: &mut Findings<'_>,
    ) -> Self {
        let underlyings = underlying::settle(notice, is_modelled, findings);
        let (ldt, ex_date) = dates::settle(notice, is_modelled, calendar, findings);
        contracts::check(notice, ex_date, calendar, findings);
        Self {
            underlyings,
            ldt,
            ex_date,
        }
    }

    /// An event for each share, with the contracts on it.
    pub fn events(self, notice: &Statements, action: &Action) -> Vec<Event> {
        let event = |underlying| Event {
            underlying,
            ex_date: self.ex_date,
            ldt: self.ldt,
            action: action.clone(),
            contracts: Vec::new(),
        };
        let mut events: Vec<Event> = self.underlyings.into_iter().map(event).collect();
        for row in &notice.contracts {
            let owner = events
                .iter()
                .position(|event| event.underlying.code == row.contract.underlying);
            if let Some(event) = events.get_mut(owner.unwrap_or(0)) {
                event.contracts.push(row.contract.clone());
            }
        }
        events
    }

    /// What is kept where a term is missing.
    pub fn terms(self, (special_dividend, cash_dividend): (Option<Rand>, Option<Rand>)) -> Terms {
        Terms {
            underlyings: self.underlyings,
            ldt: self.ldt,
            ex_date: self.ex_date,
            special_dividend,
            cash_dividend,
        }
    }
}
