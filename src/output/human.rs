//! Findings for a terminal, in the manner of rustc.

use annotate_snippets::{Element, Group, Level, Origin, Renderer};

use super::position;
use super::snippet::snippet;
pub(crate) use super::unread::list as unread_sentences;
use crate::desk::waivers::Reviewed;
use crate::documents::read::Reading;
use crate::domain::model::{Finding, Place, Rule, Severity};
use crate::text::display::printable;

/// Holds the place of `path:line:column` in the renderer's output.
const ORIGIN: &str = "origin";

/// A notice's findings, each with an empty line after it. Its unread sentences come last, as one list.
pub(crate) fn findings(reading: &Reading, findings: &[Reviewed<'_>], is_coloured: bool) -> String {
    let mut text: String = findings
        .iter()
        .filter(|found| found.finding.rule != Rule::UnreadSentence)
        .map(|&found| finding(reading, found, is_coloured))
        .collect();
    let unread = unread_sentences(reading, findings, is_coloured);
    if !unread.is_empty() {
        text += &(unread.join("\n") + "\n\n");
    }
    text
}

/// One finding, and an empty line after it. An error or a warning shows its source lines; a note needs only a line.
fn finding(
    reading: &Reading,
    Reviewed { finding, waiver }: Reviewed<'_>,
    is_coloured: bool,
) -> String {
    let level = match finding.severity {
        _ if waiver.is_some() => Level::NOTE.with_name(format!("waived {}", finding.severity)),
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => return brief(&reading.record.source.path, finding) + "\n\n",
    };
    let path = printable(&reading.record.source.path);
    let document = reading
        .text
        .as_ref()
        .map(|text| &*text.document)
        .filter(|_| finding.place.end_column > 1);

    let page = finding
        .place
        .page
        .map(|page| format!("on page {page}; lines count in the extracted text"));
    let notes = [
        page,
        finding.consequence.clone(),
        waiver.map(|waiver| waiver.justification().replace('\n', " ")),
    ];
    let elsewhere = finding.related.iter().filter_map(|related| {
        let Place { line, column, .. } = related.place;
        Some(format!(
            "{}:{line}:{column}: {}",
            related.path.as_ref()?,
            related.label
        ))
    });
    let notes = elsewhere
        .chain(notes.into_iter().flatten())
        .map(|note| Level::NOTE.message(printable(&note).into_owned()));

    let group = Group::with_title(
        level
            .primary_title(printable(&finding.message))
            .id(finding.rule.name()),
    )
    .element(document.map_or_else(
        || Element::from(Origin::path(&*path)),
        |document| snippet(document, finding).path(ORIGIN).into(),
    ))
    .elements(notes)
    .element(Level::NOTE.with_name("id").message(printable(&finding.id)));
    let renderer = if is_coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let mut text = renderer.term_width(usize::from(u16::MAX)).render(&[group]) + "\n\n";
    // The renderer counts the column in the line as it was cut down.
    let origin = text
        .find('\n')
        .and_then(|title| Some(title + text[title..].find(ORIGIN)?))
        .filter(|_| document.is_some());
    if let Some((start, length)) = origin.and_then(|start| Some((start, text[start..].find('\n')?)))
    {
        text.replace_range(
            start..start + length,
            &format!("{path}:{}:{}", finding.place.line, finding.place.column),
        );
    }
    text
}

/// One finding on one line.
pub(crate) fn brief(path: &str, finding: &Finding) -> String {
    let Finding {
        id,
        severity,
        rule,
        message,
        ..
    } = finding;
    let position = position(finding.place);
    printable(&format!(
        "{path}:{position}: {severity}[{rule}]: {message} [id {id}]"
    ))
    .into_owned()
}
