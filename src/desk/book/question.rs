//! A column that only a person can account for.

use std::fmt;

use super::error::quoted;
use super::layout::{ColumnRole, Layout};
use crate::text::display::shell_word;

/// A column that may change what the rows mean.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ColumnQuestion {
    /// As the file has it.
    pub heading: String,
    /// The first few different cells, in the rows on an event's share.
    pub values: Vec<String>,
    /// Which column it is, what it holds, and why that is in doubt.
    pub doubt: String,
    /// Any one of these settles it.
    pub answers: Vec<ColumnAnswer>,
}

/// One thing that a person can say of a column.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ColumnAnswer {
    /// When it is the right one: `it changes nothing`.
    pub meaning: String,
    /// The same on the command line.
    pub flag: String,
    /// The same for a program, to join to its layout with [`Layout::or`].
    pub layout: Layout,
}

impl ColumnAnswer {
    pub(super) fn ignore(flag: &str, heading: &str, meaning: &str) -> Self {
        Self {
            meaning: meaning.to_owned(),
            flag: format!("{flag} {}", shell_word(heading.trim())),
            layout: Layout::default().ignore_column(heading),
        }
    }

    pub(super) fn role(role: ColumnRole, heading: &str) -> Self {
        Self {
            meaning: format!("{} is the {role}", quoted(heading.trim())),
            flag: format!(
                "--column {}",
                shell_word(&format!("{role}={}", heading.trim()))
            ),
            layout: Layout::default().column(role, heading),
        }
    }
}

impl fmt::Display for ColumnQuestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let answers = self
            .answers
            .iter()
            .map(|it| format!("{} if {}", it.flag, it.meaning));
        write!(
            f,
            "{}; give {}",
            self.doubt,
            Vec::from_iter(answers).join(", or ")
        )
    }
}
