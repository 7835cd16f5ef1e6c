//! PDFs. The reader repairs damage silently, so the file's integrity is checked here first.

mod glyphs;
mod lines;
mod sizes;
mod streams;

use std::panic::{AssertUnwindSafe, catch_unwind};

use hayro_interpret::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use hayro_interpret::kurbo::{Affine, Rect};
use hayro_interpret::{
    Context, InterpreterCache, InterpreterSettings, TransformExt, interpret_page,
};
use memchr::memmem;

use super::allowance::Allowance;
use super::document::Document;
use super::error::SourceError;
use super::limits::PAGES;
use glyphs::Collector;

/// A page with a picture and fewer characters than this is a scan with, at most, a stamp on it.
const LEAST_PAGE_TEXT: usize = 60;

fn damaged(cause: &str) -> SourceError {
    SourceError::damaged("PDF", cause)
}

pub(super) fn document(bytes: &[u8], allowance: &mut Allowance) -> Result<Document, SourceError> {
    let tail = &bytes[bytes.len().saturating_sub(1024)..];
    let after_end = memmem::rfind(tail, b"%%EOF")
        .map(|at| &tail[at..])
        .ok_or(SourceError::CutOff)?;
    // A file that was added to, or laid out for the web, has an end marker before its real end.
    if memmem::find(after_end, b" obj").is_some() {
        return Err(SourceError::CutOff);
    }
    // The collector leaves by unwinding when a limit is passed, and so may the reader on a file that it mishandles.
    catch_unwind(AssertUnwindSafe(|| read(bytes, allowance))).unwrap_or_else(|payload| {
        Err(payload
            .downcast::<SourceError>()
            .map_or_else(|_| damaged("its structure is invalid"), |error| *error))
    })
}

fn read(bytes: &[u8], allowance: &mut Allowance) -> Result<Document, SourceError> {
    streams::measure_index(bytes, allowance)?;
    let pdf = Pdf::new(bytes.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(
            DecryptionError::PasswordProtected | DecryptionError::UnsupportedAlgorithm,
        ) => SourceError::Password,
        _ => damaged("its structure is invalid"),
    })?;
    let pages = pdf.pages();
    if pages.len() > PAGES {
        return Err(SourceError::TooManyPages(pages.len()));
    }
    streams::verify(&pdf, allowance)?;

    let cache = InterpreterCache::new();
    let mut collector = Collector::new();
    let (mut text, mut page_starts, mut scanned_pages) = (String::new(), Vec::new(), Vec::new());
    for (page, number) in pages.iter().zip(1..) {
        let content = page.page_stream();
        if content.is_none() && page.raw().contains_key(b"Contents") {
            return Err(damaged("a page's content is missing"));
        }
        // Pages can share one stream, and each gets its own copy.
        allowance.spend(content.map_or(0, <[u8]>::len))?;
        let (width, height) = page.render_dimensions();
        let upright: Affine = page.initial_transform(true).to_kurbo();
        let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
        let mut context = Context::new(
            upright,
            bounds,
            &cache,
            pdf.xref(),
            InterpreterSettings::default(),
        );
        interpret_page(page, &mut context, &mut collector);

        let drawn = collector.take_page();
        if drawn.has_picture && drawn.glyphs.len() < LEAST_PAGE_TEXT {
            scanned_pages.push(number);
        }
        page_starts.push(text.len());
        lines::assemble(drawn.glyphs, &mut text);
        text.push('\x0c');
    }
    if text.trim().is_empty() || scanned_pages.len() == pages.len() {
        return Err(SourceError::Scan);
    }
    if text.matches('\u{fffd}').count() * 10 > text.len() {
        return Err(SourceError::NoLetters);
    }
    Ok(Document::new(text)?.with_pages(page_starts, scanned_pages))
}
