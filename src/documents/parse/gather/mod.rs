//! From phrases to statements, a file for each topic.

mod action_terms;
mod actions;
mod amendments;
mod claims;
mod clauses;
mod columns;
mod contracts;
mod coverage;
mod dates;
mod directions;
mod dividend_name;
mod dividends;
mod equations;
mod follow_up;
mod glossary;
mod holds;
mod layout;
mod notation;
mod origin;
mod rates;
pub(super) mod remarks;
mod shares;
mod sums;
mod text;
mod units;
pub(super) mod worth;

use super::statements::{Header, Statements};
use crate::text::formats::Clean;
pub(super) use text::NoticeText;

pub(super) fn statements(clean: &Clean, header: Header, text: &NoticeText<'_>) -> Statements {
    let mut notice = Statements {
        header,
        ..Statements::default()
    };
    shares::gather(clean, text, &mut notice);
    let mut unchecked = contracts::gather(clean, text, &mut notice);
    dates::gather(text, &mut notice);
    amendments::gather(clean, text, &mut notice);
    actions::gather(text, &mut notice);
    holds::gather(clean, text, &mut notice);
    dividends::gather(text, &mut notice);
    rates::gather(text, &mut notice);
    unchecked.extend(equations::gather(clean, text, &mut notice));
    unchecked.sort_unstable();
    action_terms::gather(clean, text, &mut notice);
    follow_up::gather(text, &mut notice);
    origin::gather(text, &mut notice);
    notice.layout = layout::survey(clean, text, &notice);
    notice
        .claims
        .extend(claims::of_markets(clean, &notice.header.markets));
    notice
        .claims
        .extend(claims::of(clean, text.margins.iter().chain(text.body)));
    notice.coverage = coverage::of(text, &notice, &unchecked);
    notice
}
