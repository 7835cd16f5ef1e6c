//! Findings for a terminal, in the manner of rustc.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

pub(crate) use super::unread::list as unread_sentences;
use crate::desk::waivers::Reviewed;
use crate::documents::read::Reading;
use crate::domain::model::{Finding, Place, Rule, Severity};
use crate::text::display::printable;
use crate::text::formats::Document;

/// A line longer than this is cut down to what surrounds its marks.
const LINE_BYTES: usize = 120;
const CONTEXT_BYTES: usize = 40;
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
    .elements(notes);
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
    let Place {
        line, column, page, ..
    } = finding.place;
    let page = page
        .map(|page| format!(" (page {page})"))
        .unwrap_or_default();
    printable(&format!(
        "{path}:{line}:{column}{page}: {}[{}]: {}",
        finding.severity, finding.rule, finding.message
    ))
    .into_owned()
}

struct Mark {
    bytes: Range<usize>,
    kind: AnnotationKind,
    label: Option<String>,
}

fn snippet(
    document: &Document,
    finding: &Finding,
) -> Snippet<'static, annotate_snippets::Annotation<'static>> {
    let primary = (
        finding.place,
        AnnotationKind::Primary,
        finding
            .expected
            .as_ref()
            .map(|expected| format!("expected {expected}")),
    );
    let in_notice = finding.related.iter().filter(|it| it.path.is_none());
    let related = in_notice.map(|related| {
        (
            related.place,
            AnnotationKind::Context,
            Some(related.label.clone()),
        )
    });
    let mut lines: BTreeMap<u32, Vec<Mark>> = BTreeMap::new();
    for (place, kind, label) in std::iter::once(primary).chain(related) {
        let bytes = document.bytes(place);
        let end = bytes.end.min(document.line(place.line).end).min(
            document
                .text()
                .floor_char_boundary(bytes.start + LINE_BYTES),
        );
        lines.entry(place.line).or_default().push(Mark {
            bytes: bytes.start..end.max(bytes.start),
            kind,
            label,
        });
    }

    let first = lines.keys().next().copied().unwrap_or(1);
    let (mut source, mut annotations, mut next) = (String::new(), Vec::new(), first);
    for (number, mut marks) in lines {
        // The renderer shows a single line between two marked ones, and folds more.
        if number == next + 1 {
            write_line(document, next, &mut [], &mut source);
        } else {
            source.extend((next..number).map(|_| '\n'));
        }
        write_line(document, number, &mut marks, &mut source);
        let label = |label: Option<String>| label.map(|label| printable(&label).into_owned());
        annotations.extend(
            marks
                .into_iter()
                .map(|mark| mark.kind.span(mark.bytes).label(label(mark.label))),
        );
        next = number + 1;
    }
    Snippet::source(source)
        .line_start(first as usize)
        .annotations(annotations)
}

/// Writes the parts of a line that surround `marks`, and moves the marks to where they then stand in `out`.
fn write_line(document: &Document, number: u32, marks: &mut [Mark], out: &mut String) {
    let (text, line) = (document.text(), document.line(number));
    let reach = if line.len() <= LINE_BYTES {
        LINE_BYTES
    } else {
        CONTEXT_BYTES
    };
    let around = |bytes: &Range<usize>| {
        text.ceil_char_boundary(bytes.start.saturating_sub(reach))
            .max(line.start)..text.floor_char_boundary(bytes.end + reach).min(line.end)
    };
    let mut windows: Vec<_> = marks.iter().map(|mark| around(&mark.bytes)).collect();
    windows.extend(marks.is_empty().then(|| around(&(line.start..line.start))));
    windows.sort_by_key(|window| window.start);

    let originals: Vec<_> = marks.iter().map(|mark| mark.bytes.clone()).collect();
    let mut written = line.start;
    for window in windows {
        out.push_str(if window.start > written { "..." } else { "" });
        let start = window.start.max(written);
        written = window.end.max(start);
        for (mark, original) in marks.iter_mut().zip(&originals) {
            for (moved, from) in [
                (&mut mark.bytes.start, original.start),
                (&mut mark.bytes.end, original.end),
            ] {
                if (start..=written).contains(&from) {
                    *moved = out.len() + displayed(&text[start..from]).len();
                }
            }
        }
        out.push_str(&displayed(&text[start..written]));
    }
    out.push_str(if written < line.end { "...\n" } else { "\n" });
}

/// Source text made printable, but for its tabs, which the renderer lines up.
fn displayed(source: &str) -> Cow<'_, str> {
    match printable(source) {
        Cow::Owned(_) => source
            .replace('\x0c', " ")
            .split('\t')
            .map(printable)
            .collect::<Vec<_>>()
            .join("\t")
            .into(),
        unchanged => unchanged,
    }
}
