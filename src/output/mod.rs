//! Output formats, a file for each. In all of them, users' text stays text.

pub(crate) mod announcements;
pub(crate) mod book;
mod checks;
pub(crate) mod events;
pub(crate) mod github;
pub(crate) mod history;
pub(crate) mod html;
pub(crate) mod human;
pub(crate) mod json;
pub(crate) mod junit;
pub(crate) mod listing;
pub(crate) mod next;
mod reconcile;
pub(crate) mod remedies;
pub(crate) mod results;
pub(crate) mod rules;
#[cfg(test)]
mod sample;
pub(crate) mod sarif;
mod snippet;
pub(crate) mod tally;
pub(crate) mod today;
mod unread;
pub(crate) mod working;

use crate::desk::waivers::{Reviewed, Waiver};
use crate::domain::model::Place;
use crate::text::display::printable;

/// All that there is to say about a finding, for formats that have one message.
fn full_message(Reviewed { finding, waiver }: Reviewed<'_>) -> String {
    let first = format!("{}{}.", finding.message, finding.place.page_remark());
    let justification = waiver.map(Waiver::justification);
    let parts = [Some(first), finding.consequence.clone(), justification];
    let message = Vec::from_iter(parts.into_iter().flatten()).join(" ");
    printable(&message.replace('\n', " ")).into_owned()
}

/// `27:5`, or `27:5 (page 2)` in a PDF.
fn position(place: Place) -> String {
    format!("{}:{}{}", place.line, place.column, place.page_remark())
}
