//! What a person can say about a book's layout, where the book itself does not tell.

use std::collections::BTreeMap;
use std::str::FromStr;

use serde::{Deserialize, Deserializer};

use super::header::{HeaderRow, is_same_heading};
use crate::domain::model::macros::named_enum;

/// What a person says of a file's columns and sheets.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Layout {
    /// The columns that are named for a role.
    #[serde(deserialize_with = "by_role")]
    pub columns: Vec<ColumnChoice>,
    /// The headings of columns that change nothing, whatever they hold.
    pub ignore_columns: Vec<String>,
    /// The sheets to read. If there are none, every visible sheet of positions is read.
    pub sheets: Vec<String>,
    /// A row that looks like a copy of another, or like a total with no label, is a position all the same.
    pub rows_add_up: bool,
}

/// `ROLE=HEADING`. With no heading, no column has that role.
#[derive(Debug, Clone, PartialEq, Eq)]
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
        /// In a prices file, the share's code.
        Share = "share",
        /// In a prices file, the official close.
        Close = "close",
        /// In a prices file, rand or cents.
        Unit = "unit",
    }
}

impl ColumnRole {
    pub(crate) const OF_PRICES: [Self; 4] = [Self::Share, Self::Close, Self::Date, Self::Unit];

    pub(crate) fn is_of_books(self) -> bool {
        self == Self::Date || !Self::OF_PRICES.contains(&self)
    }
}

/// How [`Layout::choices`] spells `rows_add_up`.
const ROWS_ADD_UP: &str = "rows-add-up";

impl Layout {
    /// Names the column that has a role. With an empty heading, none has it.
    #[must_use]
    pub fn column(mut self, role: ColumnRole, heading: &str) -> Self {
        let heading = heading.trim().to_owned();
        self.columns.push(ColumnChoice { role, heading });
        self
    }

    /// Says that a column changes nothing.
    #[must_use]
    pub fn ignore_column(mut self, heading: &str) -> Self {
        self.ignore_columns.push(heading.trim().to_owned());
        self
    }

    /// This layout, with what `other` says wherever this says nothing.
    #[must_use]
    pub fn or(mut self, other: &Self) -> Self {
        let roles = Vec::from_iter(self.columns.iter().map(|it| it.role));
        self.columns.extend(
            other
                .columns
                .iter()
                .filter(|it| !roles.contains(&it.role))
                .cloned(),
        );
        let ignored = Vec::from_iter(
            other
                .ignore_columns
                .iter()
                .filter(|it| !self.ignores(it))
                .cloned(),
        );
        self.ignore_columns.extend(ignored);
        if self.sheets.is_empty() {
            self.sheets.clone_from(&other.sheets);
        }
        self.rows_add_up |= other.rows_add_up;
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
        let ignored = self.ignore_columns.iter().map(|it| format!("ignore={it}"));
        let rows = self.rows_add_up.then(|| ROWS_ADD_UP.to_owned());
        columns.chain(sheets).chain(ignored).chain(rows).collect()
    }

    /// The layout that has these [`choices`](Self::choices).
    ///
    /// # Errors
    /// If one of them is no choice.
    pub fn from_choices(choices: &[String]) -> Result<Self, String> {
        let mut layout = Self::default();
        for choice in choices {
            match choice.split_once('=') {
                Some(("sheet", name)) => layout.sheets.push(name.to_owned()),
                Some(("ignore", heading)) => layout.ignore_columns.push(heading.to_owned()),
                _ if choice == ROWS_ADD_UP => layout.rows_add_up = true,
                _ => layout.columns.push(choice.parse()?),
            }
        }
        Ok(layout)
    }

    pub(super) fn ignores(&self, heading: &str) -> bool {
        self.ignore_columns
            .iter()
            .any(|it| is_same_heading(it, heading))
    }

    /// A problem for each choice that fits no column. It is a typing mistake, and must not be passed over.
    pub(super) fn misfits<'a>(
        &self,
        headers: impl Iterator<Item = &'a HeaderRow> + Clone,
        is_role: fn(ColumnRole) -> bool,
    ) -> impl Iterator<Item = String> {
        self.columns
            .iter()
            .filter_map(move |ColumnChoice { role, heading }| {
                let mut headings = headers.clone().flat_map(|it| &it.headings);
                if !is_role(*role) {
                    return Some(format!("this kind of file has no {role} column to name"));
                }
                (!heading.is_empty() && !headings.any(|it| it.is(heading))).then(|| {
                    format!("no column is headed {heading:?}, which was given for the {role}")
                })
            })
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

/// Settings give the columns as a map from each role to its heading.
fn by_role<'de, D: Deserializer<'de>>(settings: D) -> Result<Vec<ColumnChoice>, D::Error> {
    let headings = BTreeMap::<ColumnRole, Option<String>>::deserialize(settings)?.into_iter();
    let layout = headings.fold(Layout::default(), |layout, (role, heading)| {
        layout.column(role, &heading.unwrap_or_default())
    });
    Ok(layout.columns)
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
