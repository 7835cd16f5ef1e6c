//! What a person can say about a book's layout, where the book itself does not tell.

use std::str::FromStr;

#[derive(Debug, Clone, Default)]
pub(crate) struct Layout {
    pub columns: Vec<ColumnChoice>,
    /// The sheets to read. If there are none, every visible sheet of positions is read.
    pub sheets: Vec<String>,
}

/// `ROLE=HEADING`. With no heading, no column has that role.
#[derive(Debug, Clone)]
pub(crate) struct ColumnChoice {
    pub(crate) role: Role,
    pub(crate) heading: String,
}

/// What a column is used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Account,
    Member,
    Contract,
    Quantity,
    Long,
    Short,
    Side,
    Strike,
    Right,
    Kind,
    Date,
}

impl Role {
    pub const ALL: [Self; 11] = [
        Self::Account,
        Self::Member,
        Self::Contract,
        Self::Quantity,
        Self::Long,
        Self::Short,
        Self::Side,
        Self::Strike,
        Self::Right,
        Self::Kind,
        Self::Date,
    ];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Account => "account",
            Self::Member => "member",
            Self::Contract => "contract",
            Self::Quantity => "quantity",
            Self::Long => "long",
            Self::Short => "short",
            Self::Side => "side",
            Self::Strike => "strike",
            Self::Right => "call_put",
            Self::Kind => "type",
            Self::Date => "date",
        }
    }
}

impl Layout {
    /// Each choice, as `account=Client` or `sheet=Desk 1`.
    pub fn choices(&self) -> Vec<String> {
        let columns = (self.columns.iter()).map(|it| format!("{}={}", it.role.name(), it.heading));
        let sheets = self.sheets.iter().map(|name| format!("sheet={name}"));
        columns.chain(sheets).collect()
    }
}

impl FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let choice = text.split_once('=').and_then(|(role, heading)| {
            let name = role.trim().to_lowercase().replace(['/', '-'], "_");
            Some(Self {
                role: Role::ALL.into_iter().find(|role| role.name() == name)?,
                heading: heading.trim().to_owned(),
            })
        });
        choice.ok_or_else(|| {
            let roles = Role::ALL.map(Role::name).join(", ");
            format!("expected ROLE=HEADING, where the role is one of {roles}")
        })
    }
}
