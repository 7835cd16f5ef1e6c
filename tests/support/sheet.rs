//! A PDF page to draw on, in Courier so that each word's place is known.

use super::files::{pdf_with, stream, wrap};

/// The width of a letter at the usual size of 10 points.
pub const LETTER: f64 = 6.0;
pub const LEADING: f64 = 13.0;

#[derive(Default, Clone)]
pub struct Sheet {
    content: String,
    /// Each line's start and its words.
    lines: Vec<(f64, f64, String)>,
}

impl Sheet {
    pub fn of(text: &str) -> Self {
        Self::default().column(30.0, 810.0, 88, text)
    }

    /// Adds `text` from `x`, `y` down, in lines of at most `width` letters.
    pub fn column(mut self, x: f64, mut y: f64, width: usize, text: &str) -> Self {
        for line in wrap(&text.replace('\t', "    "), width).lines() {
            self.content += &words(x, y, 10.0, line);
            self.lines.push((x, y, line.to_owned()));
            y -= LEADING;
        }
        self
    }

    /// Where `wanted` first starts.
    pub fn find(&self, wanted: &str) -> (f64, f64) {
        let place =
            |(x, y, line): &(f64, f64, String)| Some((x + LETTER * line.find(wanted)? as f64, *y));
        self.lines.iter().find_map(place).unwrap()
    }

    pub fn over(mut self, drawing: &str) -> Self {
        self.content += &format!("q {drawing} Q\n");
        self
    }

    pub fn under(mut self, drawing: &str) -> Self {
        self.content.insert_str(0, &format!("q {drawing} Q\n"));
        self
    }

    pub fn content(&self) -> &str {
        &self.content
    }

    pub fn pdf(&self) -> Vec<u8> {
        self.pdf_with("")
    }

    /// With more `entries` in the page's dictionary.
    pub fn pdf_with(&self, entries: &str) -> Vec<u8> {
        bound(std::slice::from_ref(self), entries)
    }
}

pub fn bound(sheets: &[Sheet], entries: &str) -> Vec<u8> {
    let pages = sheets
        .iter()
        .map(|sheet| stream("", sheet.content.as_bytes()));
    pdf_with(&pages.collect::<Vec<_>>(), &[courier("")], entries)
}

/// The font that `words` draws in, with more `entries`.
pub fn courier(entries: &str) -> Vec<u8> {
    format!(
        "<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding {entries} >>"
    )
    .into_bytes()
}

/// The operators that draw `text`.
pub fn words(x: f64, y: f64, size: f64, text: &str) -> String {
    let text = text.replace('(', r"\(").replace(')', r"\)");
    format!("BT /G {size} Tf {x} {y} Td ({text}) Tj ET\n")
}
