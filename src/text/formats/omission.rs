//! What a reader left out of a document's text. Each omission becomes a finding on the notice that it stands in.

/// A smaller picture is a rule, a bullet or an icon. In points.
const MIN_WIDTH: f64 = 18.0;
const MIN_HEIGHT: f64 = 6.0;
/// A picture that is 8 cm both ways is no logo. In points.
const LARGE: f64 = 8.0 * 72.0 / 2.54;
/// A taller strip is a letterhead. In points.
const MAX_LINE_HEIGHT: f64 = 40.0;
/// How many times wider than tall a line of words is. A logo or a signature is squarer.
const LINE_PROPORTION: f64 = 6.0;

/// Something that is in the file and not in its text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Omission {
    /// Where in the document's text it would have stood.
    pub at: usize,
    pub what: Omitted,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Omitted {
    /// Words that a person would not see.
    Hidden(String),
    /// Words that are struck out, or deleted in a tracked change.
    Struck(String),
    /// A web page's words beside the notice. They give no term, and can put it on hold.
    Sidebar(String),
    /// A web page's links to other pages. Only a whole sentence among them can put the notice on hold.
    Menu(String),
    Inset(Inset),
    /// Raised digits after a whole figure, written as `26^50`. They may be its cents, or a footnote's mark.
    Raised(String),
    /// A part that a person would see and that cannot be read, with a message that names it.
    Unreadable(String),
}

impl Omitted {
    pub(super) const fn words_mut(&mut self) -> Option<&mut String> {
        match self {
            Self::Hidden(words)
            | Self::Struck(words)
            | Self::Sidebar(words)
            | Self::Menu(words) => Some(words),
            Self::Inset(_) | Self::Raised(_) | Self::Unreadable(_) => None,
        }
    }
}

/// A picture, a form field or the like. It may be a logo or a part of the notice, and its shape and place tell which.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Inset {
    /// What to call it in a message.
    pub name: String,
    /// What the file says that it shows.
    pub words: String,
    /// It is shaped like a line of text, and so is reported wherever it stands.
    pub is_line: bool,
    /// It could hold a whole notice.
    pub is_large: bool,
}

impl Inset {
    /// A picture, unless it is too small for a word. Its sides are in points, where they are known.
    pub(super) fn picture(width: Option<f64>, height: Option<f64>) -> Option<Self> {
        let is_small = width.is_some_and(|width| width < MIN_WIDTH)
            || height.is_some_and(|height| height < MIN_HEIGHT);
        let is_line = width.zip(height).is_some_and(|(width, height)| {
            height <= MAX_LINE_HEIGHT && width >= LINE_PROPORTION * height
        });
        let is_large = width
            .zip(height)
            .is_some_and(|(width, height)| width.min(height) >= LARGE);
        (!is_small).then(|| Self {
            is_line,
            is_large,
            ..Self::named("a picture", "")
        })
    }

    pub(super) fn named(name: &str, words: &str) -> Self {
        Self {
            name: name.to_owned(),
            words: words.to_owned(),
            is_line: false,
            is_large: false,
        }
    }
}
