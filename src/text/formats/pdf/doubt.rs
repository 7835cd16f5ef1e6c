//! What is on a page and could not be read, or not with confidence.

use std::fmt;

/// Characters of a page's text that a message quotes.
const MAX_QUOTE_LENGTH: usize = 60;

/// Shown as the end of a sentence that starts with the page, such as "page 2".
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Doubt {
    /// A thing that may hold words, as in "a picture".
    Unread(&'static str),
    /// The page is a picture, and its text is what OCR made of it.
    Recognised,
    /// The file's own transcript gives a figure otherwise than it is drawn.
    Disputed { drawn: String, transcript: String },
    /// These words lie on others of their own size, so that neither can be trusted.
    Overprinted(String),
    /// A line crosses these words without clearly striking them out.
    Crossed(String),
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unread(what) => write!(f, "has {what}, which was not read"),
            Self::Recognised => write!(f, "is a scan, and only its OCR text was read"),
            Self::Disputed { drawn, transcript } => {
                let (drawn, text) = (quote(drawn), quote(transcript));
                write!(
                    f,
                    "draws {drawn} where the file's own text has {text}, which was used"
                )
            }
            Self::Overprinted(words) => write!(f, "has {} printed over other text", quote(words)),
            Self::Crossed(words) => {
                let words = quote(words);
                write!(f, "has a line across {words}, which may be struck out")
            }
        }
    }
}

fn quote(words: &str) -> String {
    let words = words.trim();
    match words.char_indices().nth(MAX_QUOTE_LENGTH) {
        Some((end, _)) => format!("\"{}...\"", &words[..end]),
        None => format!("\"{words}\""),
    }
}
