//! What a caller asks of an evening.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::ledger::Ledger;
use super::run::MAIN_BOOK;
use crate::desk::book::{Allocation, Layout};
use crate::desk::files::InputFile;
use crate::desk::settings::{is_same_name, suggestion};
use crate::desk::store::atomic::is_same_file;
use crate::desk::store::delivery::RESULTS;
use crate::desk::{Desk, DeskError};
use crate::domain::engine::StrikeRounding;
use crate::domain::model::NoticeId;

/// An evening to [`apply`](Desk::apply). What it leaves out comes from the run that it amends, or from the settings.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ApplyRequest {
    /// The last day to trade.
    pub ldt: NaiveDate,
    /// The book's name, unless it is `main`.
    pub book: Option<String>,
    /// That day's official closes. Only an amendment may leave them out.
    pub prices: Option<PathBuf>,
    /// The book at that day's close. Only an amendment may leave it out.
    pub positions: Option<PathBuf>,
    /// The folder for the results.
    pub output: PathBuf,
    /// Book the difference between what should stand and what was booked.
    pub is_amendment: bool,
    /// How the book is laid out, where it does not tell.
    pub layout: Layout,
    /// How the prices file is laid out, where it does not tell.
    pub price_layout: Layout,
    /// How whole contracts come out of the factor.
    pub allocation: Option<Allocation>,
    /// How a new strike comes to a cent.
    pub strike_rounding: Option<StrikeRounding>,
    /// A file of findings that were accepted, beside those in the journal.
    pub waivers: Option<PathBuf>,
    /// Files and folders of issuers' announcements, to hold the notices against.
    pub announcements: Vec<PathBuf>,
    /// The shares whose close is right, however far from the notice's.
    pub accepted_closes: Vec<String>,
    /// Go ahead although an event was applied to a book of this name before.
    pub is_again: bool,
    /// Applied notices to leave out, so that a late one is booked alone.
    pub skipped: Vec<NoticeId>,
    /// Who answers for the run. Without it, whoever is logged in.
    pub by: Option<String>,
    /// Why it is made.
    pub reason: Option<String>,
    /// The id that a [`preview`](Desk::preview) gave. If the run would now be another, nothing is done.
    pub previewed: Option<String>,
}

impl ApplyRequest {
    /// The evening of `ldt`, on the book `main`.
    pub fn new(
        ldt: NaiveDate,
        prices: impl Into<PathBuf>,
        positions: impl Into<PathBuf>,
        output: impl Into<PathBuf>,
    ) -> Self {
        Self {
            ldt,
            prices: Some(prices.into()),
            positions: Some(positions.into()),
            output: output.into(),
            ..Self::default()
        }
    }

    /// An amendment of that evening, from the files that the store has kept.
    pub fn amendment(ldt: NaiveDate, output: impl Into<PathBuf>) -> Self {
        Self {
            ldt,
            output: output.into(),
            is_amendment: true,
            ..Self::default()
        }
    }

    pub(super) fn check_output<'a>(
        &'a self,
        others: impl Iterator<Item = &'a InputFile>,
    ) -> Result<(), DeskError> {
        let own = [&self.positions, &self.prices, &self.waivers]
            .into_iter()
            .flatten();
        let mut inputs = own
            .map(PathBuf::as_path)
            .chain(others.map(InputFile::as_path));
        let is_result = |input: &&Path| {
            (RESULTS.iter()).any(|name| is_same_file(input, &self.output.join(name)))
        };
        inputs.find(is_result).map_or(Ok(()), |input| {
            Err(DeskError::file(input)(
                "the results would replace it; choose another --output",
            ))
        })
    }
}

impl Desk {
    /// The book's name as the store spells it, so that a capital letter does not make a second book.
    pub(super) fn book_name(
        &self,
        given: Option<&str>,
        ledger: &Ledger<'_>,
    ) -> Result<String, DeskError> {
        let given = given.unwrap_or(MAIN_BOOK).trim();
        let listed = self.settings().books.keys().map(String::as_str);
        let mut known = (ledger.latest().into_keys())
            .chain(listed.clone())
            .chain([MAIN_BOOK]);
        let is_plain = |c: char| c.is_alphanumeric() || " -_".contains(c);
        match known.find(|name| is_same_name(name, given)) {
            Some(name) => Ok(name.to_owned()),
            None if !self.settings().books.is_empty() => {
                let hint = suggestion(given, listed);
                Err(DeskError::Request(format!(
                    "the settings have no book `{given}`{hint}"
                )))
            }
            None if given.starts_with(char::is_alphanumeric) && given.chars().all(is_plain) => {
                Ok(given.to_owned())
            }
            None => Err(DeskError::Request(format!(
                "{given:?} cannot name a book; use letters, digits, spaces and hyphens"
            ))),
        }
    }
}
