//! What a person can say about a book's layout, where the book itself does not tell.

use std::str::FromStr;

use super::header::HeaderRow;
use crate::domain::model::macros::named_enum;

/// What a person says of a file's columns and sheets.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Layout {
    /// The columns that are named for a role.
    pub columns: Vec<ColumnChoice>,
    /// The sheets to read. If there are none, every visible sheet of positions is read.
    pub sheets: Vec<String>,
}

/// `ROLE=HEADING`. With no heading, no column has that role.
#[derive(Debug, Clone)]
pub struct ColumnChoice {
    pub(crate) role: ColumnRole,
    pub(crate) heading: String,
}

named_enum! {
    /// What a column is used for.
    ColumnRole {
        /// Who holds the position.
        Account = "account",
        /// The member that the account is with.
        Member = "member",
        /// The contract's code.
        Contract = "contract",
        /// The number of contracts.
        Quantity = "quantity",
        /// The long contracts, where each side has a column.
        Long = "long",
        /// The short contracts, where each side has a column.
        Short = "short",
        /// Long or short, where the quantity has no sign.
        Side = "side",
        /// An option's strike.
        Strike = "strike",
        /// Call or put.
        CallPut = "call_put",
        /// Future, option or share.
        Type = "type",
        /// The day that the row is of.
        Date = "date",
    }
}

impl Layout {
    /// Names the column that has a role. With an empty heading, none has it.
    #[must_use]
    pub fn column(mut self, role: ColumnRole, heading: &str) -> Self {
        let heading = heading.trim().to_owned();
        self.columns.push(ColumnChoice { role, heading });
        self
    }

    /// Names a sheet to read.
    #[must_use]
    pub fn sheet(mut self, name: &str) -> Self {
        self.sheets.push(name.to_owned());
        self
    }

    /// Each choice, as `account=Client` or `sheet=Desk 1`.
    pub fn choices(&self) -> Vec<String> {
        let columns = (self.columns.iter()).map(|it| format!("{}={}", it.role, it.heading));
        let sheets = self.sheets.iter().map(|name| format!("sheet={name}"));
        columns.chain(sheets).collect()
    }

    /// The column that was named for the role, if the header has it.
    pub(super) fn chosen(&self, header: &HeaderRow, role: ColumnRole) -> Option<usize> {
        let choices = self.columns.iter();
        let mut named = choices.filter(|it| it.role == role && !it.heading.is_empty());
        named.find_map(|choice| header.columns_where(|it| it.is(&choice.heading)).next())
    }

    pub(super) fn rules_out(&self, role: ColumnRole) -> bool {
        let mut choices = self.columns.iter();
        choices.any(|it| it.role == role && it.heading.is_empty())
    }
}

impl FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let choice = text.split_once('=').and_then(|(role, heading)| {
            let name = role.trim().to_lowercase().replace(['/', '-'], "_");
            Some(Self {
                role: *ColumnRole::ALL.iter().find(|role| role.name() == name)?,
                heading: heading.trim().to_owned(),
            })
        });
        choice.ok_or_else(|| {
            let roles = Vec::from_iter(ColumnRole::ALL.iter().map(|it| it.name())).join(", ");
            format!("expected ROLE=HEADING, where the role is one of {roles}")
        })
    }
}
