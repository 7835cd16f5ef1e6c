//! Word documents: the body with its notes, between the page headers and footers.

mod fields;
mod package;
mod pictures;
mod styles;
mod symbols;
mod writer;
mod xml;

use std::collections::{HashMap, HashSet};

use super::limits::Allowance;
use super::{Document, SourceError};
use package::{Package, Relationship};
use styles::NamedStyles;
use writer::{Inherited, Notes, WordWriter};
use xml::{Element, damaged};

/// A page header or footer.
struct Margin {
    content: Element,
    is_header: bool,
    /// Word keeps those for first and even pages, even where they are turned off.
    is_shown: bool,
}

pub(super) fn document(bytes: &[u8], allowance: &mut Allowance) -> Result<Document, SourceError> {
    let mut package = Package::open(bytes, allowance)?;
    let name = package.main_part()?;
    let (main, related) = (package.part(&name)?, package.relationships(&name)?);
    if main.name() != "document" {
        return Err(SourceError::OtherKind("an Office file of another kind"));
    }
    let mut part = |kind: &str| {
        let found = related.iter().find(|found| found.kind == kind);
        found.map(|found| package.part(&found.target)).transpose()
    };
    let styles = part("styles")?
        .as_ref()
        .map(NamedStyles::of)
        .unwrap_or_default();
    let has_even_pages =
        part("settings")?.and_then(|settings| settings.switch("evenAndOddHeaders")) == Some(true);
    let lists = [part("footnotes")?, part("endnotes")?, part("comments")?];
    let notes = lists.iter().flatten().flat_map(|list| &list.children);
    let notes: Notes<'_> = notes
        .filter_map(|note| Some(((note.name(), note.attribute("id")?), note)))
        .collect();
    let mut margins = margins(&main, &related, has_even_pages, &mut package)?;
    let body_context = Inherited::body(is_paper_white(&main, &margins));
    let is_top = |margin: &Margin| margin.is_header && margin.is_shown;
    let top = margins.iter().position(is_top).map(|at| margins.remove(at));

    let mut writer = WordWriter::new(&styles, notes);
    if let Some(top) = &top {
        writer.part(&top.content, Inherited::margin(true));
        writer.transcript.write("\n");
    }
    let start = writer.transcript.len();
    writer.part(&main, body_context);
    let body = start..writer.transcript.len();
    for margin in &margins {
        writer.transcript.write("\n");
        writer.part(&margin.content, Inherited::margin(margin.is_shown));
        // Beside a page break, stationery is known for what it is.
        writer.transcript.write("\x0c");
    }
    let (text, omissions) = writer.transcript.finish();
    let mut document = Document::extracted(&text, omissions)?;
    document.page_margins = [&text[..body.start], &text[body.end..]].concat();
    Ok(document)
}

/// Each page header and footer once, with those of the first page first.
fn margins(
    main: &Element,
    related: &[Relationship],
    has_even_pages: bool,
    package: &mut Package<'_>,
) -> Result<Vec<Margin>, SourceError> {
    let targets: HashMap<_, _> = related.iter().map(|to| (&to.id, &to.target)).collect();
    let sections = || main.descendants().filter(|inner| inner.name() == "sectPr");
    // A section may turn on a header that it takes over from the one before.
    let has_first_pages = sections().any(|section| section.switch("titlePg") == Some(true));
    let (mut margins, mut seen) = (Vec::new(), HashSet::new());
    for section in sections() {
        let is_reference =
            |child: &&Element| matches!(child.name(), "headerReference" | "footerReference");
        let mut references: Vec<_> = section.children.iter().filter(is_reference).collect();
        references.sort_by_key(|reference| reference.attribute("type").as_deref() != Some("first"));
        for reference in references {
            let target = reference
                .attribute("id")
                .and_then(|id| targets.get(&id).copied());
            let target = target.ok_or_else(|| damaged("a page header or footer is missing"))?;
            let is_shown = match reference.attribute("type").as_deref() {
                Some("first") => has_first_pages,
                Some("even") => has_even_pages,
                _ => true,
            };
            if seen.insert((target, is_shown)) {
                let is_header = reference.name() == "headerReference";
                margins.push(Margin {
                    content: package.part(target)?,
                    is_header,
                    is_shown,
                });
            }
        }
    }
    Ok(margins)
}

/// Whether nothing could be drawn behind the body's paragraphs.
fn is_paper_white(main: &Element, margins: &[Margin]) -> bool {
    let parts = margins.iter().map(|margin| &margin.content).chain([main]);
    !parts
        .flat_map(Element::descendants)
        .any(|element| matches!(element.name(), "background" | "anchor" | "pict"))
}
