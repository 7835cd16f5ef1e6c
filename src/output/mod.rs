//! Output formats, a file for each. In all of them, users' text stays text.

pub(crate) mod announcements;
pub(crate) mod book;
mod checks;
pub(crate) mod events;
pub(crate) mod github;
pub(crate) mod html;
pub(crate) mod human;
pub(crate) mod json;
pub(crate) mod junit;
mod reconcile;
pub(crate) mod rules;
#[cfg(test)]
mod sample;
pub(crate) mod sarif;
pub(crate) mod tally;
mod unread;

use crate::desk::waivers::Reviewed;
use crate::text::display::printable;

/// All that there is to say about a finding, for formats that have one message.
fn full_message(Reviewed { finding, waiver }: Reviewed<'_>) -> String {
    let page = finding
        .place
        .page
        .map(|page| format!(" (page {page})"))
        .unwrap_or_default();
    let first = format!("{}{page}.", finding.message);
    let parts = [
        Some(first),
        finding.consequence.clone(),
        waiver.map(|waiver| waiver.justification()),
    ];
    printable(
        &parts
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
            .replace('\n', " "),
    )
    .into_owned()
}
