//! Which parts of a notice's text a reviewer may skip, and which they must read.

use std::ops::Range;

use crate::documents::read::Excerpt;
use crate::domain::model::{Place, Understanding};
use crate::text::formats::Legible;

/// Text that is anything other than simply read. Where two overlap, the greater shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PassageKind {
    /// With a line on what it is.
    Standard(&'static str),
    /// Unread, and waived.
    Accepted,
    Unread,
    /// A page's header or footer, which may stand in the middle of a sentence.
    Furniture,
}

impl PassageKind {
    pub const fn class(self) -> &'static str {
        match self {
            Self::Standard(_) => "standard",
            Self::Accepted => "accepted",
            Self::Unread => "unread",
            Self::Furniture => "furniture",
        }
    }

    pub const fn caption(self) -> Option<&'static str> {
        match self {
            Self::Standard(what) => Some(what),
            _ => None,
        }
    }
}

/// The passages by their bytes. `waived` has a place within each unread sentence that a waiver accepts.
pub(super) fn passages(
    excerpt: &Excerpt,
    legible: &Legible<'_>,
    waived: &[Place],
) -> impl Iterator<Item = (Range<usize>, PassageKind)> {
    let is_waived = |sentence: Place| {
        let extent = (sentence.line, sentence.column)..(sentence.end_line, sentence.end_column);
        waived
            .iter()
            .any(|words| extent.contains(&(words.line, words.column)))
    };
    let sentences = excerpt
        .coverage
        .iter()
        .filter_map(move |&(place, understanding)| {
            let passage = match understanding {
                Understanding::Read => return None,
                Understanding::Standard(what) => PassageKind::Standard(what),
                Understanding::Unread if is_waived(place) => PassageKind::Accepted,
                Understanding::Unread => PassageKind::Unread,
            };
            Some((excerpt.document.bytes(place), passage))
        });
    let furniture = legible.furniture.iter().cloned();
    sentences.chain(furniture.map(|bytes| (bytes, PassageKind::Furniture)))
}
