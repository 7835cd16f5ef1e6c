//! What each column of a book is for.

mod search;
mod unused;

use super::layout::ColumnRole;
pub(crate) use search::ColumnSearch;

pub(crate) struct Columns {
    pub account: usize,
    pub contract: usize,
    /// The net quantity, or the long one if there is a `short` column.
    pub quantity: usize,
    pub short: Option<usize>,
    pub strike: Option<usize>,
    pub member: Option<usize>,
    pub side: Option<usize>,
    pub right: Option<usize>,
    pub kind: Option<usize>,
    pub date: Option<usize>,
    /// These tell whether a code that cannot be read might be a derivative on the share.
    pub underlyings: Vec<usize>,
    pub expiry: Option<usize>,
}

impl Columns {
    pub fn get(&self, role: ColumnRole) -> Option<usize> {
        match role {
            ColumnRole::Account => Some(self.account),
            ColumnRole::Member => self.member,
            ColumnRole::Contract => Some(self.contract),
            ColumnRole::Quantity => self.short.is_none().then_some(self.quantity),
            ColumnRole::Long => self.short.is_some().then_some(self.quantity),
            ColumnRole::Short => self.short,
            ColumnRole::Side => self.side,
            ColumnRole::Strike => self.strike,
            ColumnRole::CallPut => self.right,
            ColumnRole::Type => self.kind,
            ColumnRole::Date => self.date,
            ColumnRole::Share | ColumnRole::Close | ColumnRole::Unit => None,
        }
    }

    pub fn used(&self) -> impl Iterator<Item = (ColumnRole, usize)> {
        let roles = ColumnRole::ALL.iter();
        roles.filter_map(|&role| Some((role, self.get(role)?)))
    }

    pub fn role_of(&self, column: usize) -> Option<ColumnRole> {
        Some(self.used().find(|&(_, used)| used == column)?.0)
    }

    /// Those that say whose position it is.
    pub fn holders(&self) -> impl Iterator<Item = usize> + use<> {
        [self.account].into_iter().chain(self.member)
    }

    pub fn quantities(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        [self.quantity].into_iter().chain(self.short)
    }
}
