//! Reads the two books that are compared.

use std::collections::BTreeMap;
use std::path::Path;

use super::compare::{Reconciliation, reconcile};
use crate::desk::book::{Book, Layout};
use crate::desk::evening::Run;
use crate::desk::files::{read_book, read_table, read_text};
use crate::desk::store::delivery::{ADJUSTED, RUN};
use crate::desk::{Desk, DeskError, yaml};
use crate::domain::model::Underlying;

impl Desk {
    /// Compares an adjusted book, or the folder that `apply` wrote, with the clearing house's `positions`.
    ///
    /// # Errors
    /// Fails if either book cannot be read. A break is no error.
    pub fn reconcile(
        &self,
        adjusted: impl AsRef<Path>,
        positions: impl AsRef<Path>,
        layout: &Layout,
    ) -> Result<Reconciliation, DeskError> {
        let mut path = adjusted.as_ref().to_owned();
        if path.is_dir() {
            path.push(ADJUSTED);
        }
        let ours =
            Book::read_adjusted(&read_table(&path)?, layout).map_err(DeskError::book(&path))?;
        let shares = ours.shares();
        if shares.is_empty() {
            return Err(DeskError::file(&path)(
                "it has no derivative position to compare",
            ));
        }
        let unnamed = |code: &str| Underlying {
            code: code.to_owned(),
            name: None,
        };
        let shares: Vec<Underlying> = shares.into_iter().map(unnamed).collect();
        let theirs = read_book(positions.as_ref(), &shares, layout)?;
        theirs.warnings().iter().for_each(|it| self.warn(it));

        // The run's record only sharpens an explanation, so a book without one is still compared.
        let run = read_text(&path.with_file_name(RUN)).ok();
        let run = run.and_then(|(text, _)| yaml::from_str::<Run>(&text).ok());
        let factors: BTreeMap<_, _> = (run.iter().flat_map(|run| &run.events))
            .filter_map(|event| Some((event.share(), event.factors()?)))
            .collect();
        Ok(reconcile(&ours, &theirs, &factors))
    }
}
