//! Which column has which role.

use crate::desk::book::layout::Role;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quantity {
    Net(usize),
    Sides { long: usize, short: usize },
}

pub(crate) struct Columns {
    pub account: usize,
    pub contract: usize,
    pub quantity: Quantity,
    pub strike: Option<usize>,
    pub member: Option<usize>,
    /// Long or short, where the quantity has no sign.
    pub side: Option<usize>,
    /// Call or put.
    pub right: Option<usize>,
    /// Future, option or share.
    pub kind: Option<usize>,
    /// The day of the position.
    pub date: Option<usize>,
    /// These tell whether a code that cannot be read might be a derivative on the share.
    pub underlyings: Vec<usize>,
    pub expiry: Option<usize>,
    /// A column that is passed through, though it could be the member.
    pub possible_member: Option<usize>,
}

impl Quantity {
    pub fn columns(self) -> impl Iterator<Item = usize> + Clone {
        let (first, second) = match self {
            Self::Net(column) => (column, None),
            Self::Sides { long, short } => (long, Some(short)),
        };
        [first].into_iter().chain(second)
    }

    /// The column to name in a message.
    pub const fn first(self) -> usize {
        let (Self::Net(column) | Self::Sides { long: column, .. }) = self;
        column
    }
}

impl Columns {
    pub const fn get(&self, role: Role) -> Option<usize> {
        match (role, self.quantity) {
            (Role::Account, _) => Some(self.account),
            (Role::Member, _) => self.member,
            (Role::Contract, _) => Some(self.contract),
            (Role::Quantity, Quantity::Net(column))
            | (Role::Long, Quantity::Sides { long: column, .. })
            | (Role::Short, Quantity::Sides { short: column, .. }) => Some(column),
            (Role::Quantity | Role::Long | Role::Short, _) => None,
            (Role::Side, _) => self.side,
            (Role::Strike, _) => self.strike,
            (Role::Right, _) => self.right,
            (Role::Kind, _) => self.kind,
            (Role::Date, _) => self.date,
        }
    }

    pub fn used(&self) -> impl Iterator<Item = (Role, usize)> {
        let roles = Role::ALL.into_iter();
        roles.filter_map(|role| Some((role, self.get(role)?)))
    }

    /// Those that say whose position it is.
    pub fn holders(&self) -> impl Iterator<Item = usize> + use<> {
        [self.account].into_iter().chain(self.member)
    }
}
