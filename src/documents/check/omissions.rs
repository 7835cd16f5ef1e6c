//! Rules on what a file's reader left out of a notice.

use std::ops::Range;

use super::explanation::Explanation;
use crate::domain::model::{Finding, Rule};
use crate::text::formats::{Document, Omission, Omitted};
use crate::text::wording::shortened;

/// Omissions of one severity that are listed for one notice. The rest are counted.
const MAX_OMISSIONS: usize = 20;
/// Characters of left-out text that are quoted.
const MAX_QUOTE_LENGTH: usize = 200;

pub(super) const LEFT_OUT_TEXT: Explanation = Explanation {
    summary: "Hidden or struck-out text was left out.",
    detail: "A notice is read as it looks on the page. Text that is hidden, struck out or deleted in a tracked change \
             is not read, and nor are a web page's menus and sidebars. The finding quotes it.",
    example: "a special dividend of ~~45 cents~~ 40 cents per share",
    advice: "Nothing, unless the text was meant to stand. Then fetch the exchange's own file.",
};

/// A finding for each thing that the reader left out of the notice at `bytes`.
///
/// Outside its `core`, a picture is taken for a logo or a signature.
pub(crate) fn omissions(
    document: &Document,
    bytes: Range<usize>,
    core: &[Range<usize>],
) -> Vec<Finding> {
    let is_reported = |omission: &&Omission| match &omission.what {
        Omitted::Inset(inset) => {
            let is_within =
                |part: &Range<usize>| part.start < omission.at && omission.at < part.end;
            inset.is_line || core.iter().any(is_within)
        }
        _ => true,
    };
    let (parts, words): (Vec<_>, Vec<_>) = document
        .omissions(bytes)
        .iter()
        .filter(is_reported)
        .partition(|omission| {
            matches!(
                omission.what,
                Omitted::Inset(_) | Omitted::Raised(_) | Omitted::Unreadable(_)
            )
        });
    let mut findings = Vec::new();
    for omissions in [parts, words] {
        let listed = omissions.iter().take(MAX_OMISSIONS);
        findings.extend(listed.map(|omission| omitted(document, omission)));
        if let Some(next) = omissions.get(MAX_OMISSIONS) {
            let Finding { rule, place, .. } = omitted(document, next);
            let more = omissions.len() - MAX_OMISSIONS;
            let message = format!("{more} more passages were left out, and are not listed");
            findings.push(Finding::new(rule, place, message));
        }
    }
    findings
}

fn omitted(document: &Document, omission: &Omission) -> Finding {
    let place = document.place(omission.at..omission.at);
    let left_out = |how: &str, text: &str| {
        let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let words = shortened(&words, MAX_QUOTE_LENGTH);
        let message = format!("{how} text was left out: {words}");
        Finding {
            found: Some(words),
            ..Finding::new(Rule::LeftOutText, place, message)
        }
    };
    let unchecked = |message: &str| Finding {
        consequence: Some("It has not been checked. Check it by hand.".to_owned()),
        ..Finding::new(Rule::UncheckedText, place, message)
    };
    match &omission.what {
        Omitted::Hidden(text) => left_out("hidden", text),
        Omitted::Struck(text) => left_out("struck-out", text),
        Omitted::Sidebar(text) => left_out("sidebar", text),
        Omitted::Menu(text) => left_out("menu", text),
        Omitted::Inset(inset) => unchecked(&format!("{} was not read", inset.name)),
        Omitted::Raised(figure) => Finding {
            found: Some(figure.clone()),
            ..unchecked(&format!(
                "the raised digits in {figure} were left out as a footnote's mark, but may be cents"
            ))
        },
        Omitted::Unreadable(message) => unchecked(message),
    }
}
