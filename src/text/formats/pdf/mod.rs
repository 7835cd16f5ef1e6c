//! PDFs, read as they look.
//!
//! The hayro crate repairs damage silently, so the file's `integrity` is checked first. The `collector` then records
//! what each page draws on a `canvas`. `page` takes it from there: what is in `sight`, what is a stamp or struck out,
//! and the `layout` of the rest.

mod annotations;
mod budget;
mod canvas;
mod collector;
mod glyph_cache;
mod integrity;
mod layout;
mod letters;
mod lines;
mod page;
mod page_text;
mod pictures;
mod runs;
mod sight;
mod stamps;
mod strikes;

use std::panic::{AssertUnwindSafe, catch_unwind};

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Stream};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use memchr::memmem;

use super::limits::{Allowance, PAGES};
use super::{Document, Omission, Omitted, SourceError};
use budget::Budget;
use integrity::{Verified, letter_maps};

const END_MARKER: &[u8] = b"%%EOF";

pub(super) fn document(bytes: &[u8], allowance: &mut Allowance) -> Result<Document, SourceError> {
    let end = memmem::rfind(bytes, END_MARKER).ok_or(SourceError::CutOff)? + END_MARKER.len();
    let (file, padding) = bytes.split_at(end);
    // A file that was added to, or laid out for the web, has an end marker before its real end.
    let has = |sign: &[u8]| memmem::find(padding, sign).is_some();
    if has(b" obj") || has(b"endobj") {
        return Err(SourceError::CutOff);
    }
    // Passing a limit unwinds, and so may the reader on a file that it mishandles.
    catch_unwind(AssertUnwindSafe(|| read(file, allowance))).unwrap_or_else(|payload| {
        Err(payload
            .downcast::<SourceError>()
            .map_or_else(|_| damaged("its structure is invalid"), |error| *error))
    })
}

fn damaged(cause: &str) -> SourceError {
    SourceError::damaged("PDF", cause)
}

fn load(file: Vec<u8>) -> Result<Pdf, SourceError> {
    Pdf::new(file).map_err(|error| match error {
        LoadPdfError::Decryption(
            DecryptionError::PasswordProtected | DecryptionError::UnsupportedAlgorithm,
        ) => SourceError::Password,
        _ => damaged("its structure is invalid"),
    })
}

fn read(file: &[u8], allowance: &mut Allowance) -> Result<Document, SourceError> {
    let mut budget = Budget::new();
    integrity::measure_index(file, allowance)?;
    let pdf = load(file.to_vec())?;
    if pdf.pages().len() > PAGES {
        return Err(SourceError::TooManyPages(pdf.pages().len()));
    }
    if promised_pages(&pdf).is_some_and(|promised| promised > pdf.pages().len()) {
        return Err(damaged("a page is missing"));
    }
    let verified = integrity::verify(&pdf, allowance, &budget)?;
    let pdf = letter_maps::updated(file, &verified.maps).map_or(Ok(pdf), load)?;

    let cache = InterpreterCache::new();
    let (mut texts, mut pictures) = (Vec::new(), Vec::new());
    for page in pdf.pages().iter() {
        let content = content(page, &verified)?;
        // Pages can share one stream, and it is read for each.
        allowance.spend(content.len())?;
        let canvas = page::draw(page, content, &cache, &mut budget);
        let (page_text, own_pictures) = page::read(canvas, &budget);
        texts.push(page_text);
        pictures.push(own_pictures);
    }

    let (mut text, mut omissions) = (String::new(), Vec::new());
    let (mut page_starts, mut scanned_pages) = (Vec::new(), Vec::new());
    for ((index, mut page_text), number) in texts.into_iter().enumerate().zip(1..) {
        for picture in &pictures[index] {
            budget.check_time();
            if !picture.is_stationery(index, &pictures) {
                let inset = Omitted::Inset(picture.inset.clone());
                page_text.omitted.push((picture.bounds.center().y, inset));
            }
        }
        scanned_pages.extend(page_text.is_scan.then_some(number));
        page_starts.push(text.len());
        page_text.write(number, &mut text, &mut omissions);
    }
    if text.trim().is_empty() || scanned_pages.len() == page_starts.len() {
        return Err(SourceError::Scan);
    }
    if text.matches(letters::UNKNOWN).count() * 10 > text.len() {
        return Err(SourceError::NoLetters);
    }
    if has_attachments(&pdf) == Some(true) {
        let what =
            Omitted::Unreadable("the PDF has a file attached, which was not read".to_owned());
        omissions.push(Omission { at: 0, what });
    }
    let mut document = Document::new(text)?.with_omissions(omissions);
    (document.page_starts, document.scanned_pages) = (page_starts, scanned_pages);
    Ok(document)
}

fn content<'p>(page: &'p Page<'_>, verified: &'p Verified) -> Result<&'p [u8], SourceError> {
    let stream = page.raw().get_ref("Contents");
    if let Some(content) = stream.and_then(|stream| verified.contents.get(&stream.into())) {
        return Ok(content);
    }
    let parts = page.raw().get::<Array<'_>>("Contents");
    let lacks_part =
        parts.is_some_and(|parts| parts.iter::<Stream<'_>>().count() < parts.raw_iter().count());
    match page.page_stream() {
        Some(content) if !lacks_part => Ok(content),
        None if !page.raw().contains_key("Contents") => Ok(&[]),
        _ => Err(damaged("a page's content is missing")),
    }
}

fn catalogue(pdf: &Pdf) -> Option<Dict<'_>> {
    pdf.xref().get(pdf.xref().root_id())
}

/// The reader passes over a page that it cannot find.
fn promised_pages(pdf: &Pdf) -> Option<usize> {
    catalogue(pdf)?.get::<Dict<'_>>("Pages")?.get("Count")
}

fn has_attachments(pdf: &Pdf) -> Option<bool> {
    let names = catalogue(pdf)?.get::<Dict<'_>>("Names")?;
    let files = names.get::<Dict<'_>>("EmbeddedFiles")?;
    let lists = ["Names", "Kids"].map(|key| files.get::<Array<'_>>(key));
    Some(
        lists
            .iter()
            .flatten()
            .any(|list| list.raw_iter().next().is_some()),
    )
}
