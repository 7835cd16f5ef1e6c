//! The source lines under a finding in a terminal.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Snippet};

use crate::domain::model::Finding;
use crate::text::display::printable;
use crate::text::formats::Document;

/// A line longer than this is cut down to what surrounds its marks.
const MAX_LINE_BYTES: usize = 120;
const CONTEXT_BYTES: usize = 40;

struct Underline {
    bytes: Range<usize>,
    kind: AnnotationKind,
    label: Option<String>,
}

pub(super) fn snippet(
    document: &Document,
    finding: &Finding,
) -> Snippet<'static, Annotation<'static>> {
    let expected = finding.expected.as_ref().map(|it| format!("expected {it}"));
    let primary = (finding.place, AnnotationKind::Primary, expected);
    let in_notice = finding.related.iter().filter(|it| it.path.is_none());
    let related = in_notice.map(|it| (it.place, AnnotationKind::Context, Some(it.label.clone())));
    let mut lines: BTreeMap<u32, Vec<Underline>> = BTreeMap::new();
    for (place, kind, label) in std::iter::once(primary).chain(related) {
        let bytes = document.bytes(place);
        let end = bytes.end.min(document.line(place.line).end).min(
            document
                .text()
                .floor_char_boundary(bytes.start + MAX_LINE_BYTES),
        );
        lines.entry(place.line).or_default().push(Underline {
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
fn write_line(document: &Document, number: u32, marks: &mut [Underline], out: &mut String) {
    let (text, line) = (document.text(), document.line(number));
    let reach = if line.len() <= MAX_LINE_BYTES {
        MAX_LINE_BYTES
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
