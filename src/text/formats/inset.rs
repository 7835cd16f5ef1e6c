//! Pictures and the like, which may be a logo or a part of the notice. Their shape and their place tell which.

/// Anything smaller is a rule, a bullet or an icon. In points.
const MIN_WIDTH: f64 = 18.0;
const MIN_HEIGHT: f64 = 6.0;
/// A taller strip is a letterhead. In points.
const TALLEST_LINE: f64 = 40.0;
/// How many times wider than tall a line of words is. A logo or a signature is stouter.
const LINE_PROPORTION: f64 = 6.0;

/// Something that a person sees, and that is no part of the text. It is reported within the body of a notice.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Inset {
    /// What to call it in a message.
    pub name: String,
    /// What the file says that it shows.
    pub words: String,
    /// It is shaped like a line of text, and so is reported wherever it stands.
    pub is_line: bool,
}

impl Inset {
    /// A picture, unless it is too small for a word. Its sides are in points, where they are known.
    pub(super) fn picture(width: Option<f64>, height: Option<f64>) -> Option<Self> {
        let is_small = width.is_some_and(|width| width < MIN_WIDTH)
            || height.is_some_and(|height| height < MIN_HEIGHT);
        let is_line = width.zip(height).is_some_and(|(width, height)| {
            height <= TALLEST_LINE && width >= LINE_PROPORTION * height
        });
        (!is_small).then(|| Self {
            name: "a picture".to_owned(),
            words: String::new(),
            is_line,
        })
    }
}

/// A length in a style, in points. One with no unit is in pixels.
pub(super) fn points(length: &str) -> Option<f64> {
    let length = length.trim();
    let number = length.trim_end_matches(char::is_alphabetic);
    let unit = match &length[number.len()..] {
        "" | "px" => 0.75,
        "pt" => 1.0,
        "em" | "rem" => 12.0,
        "in" => 72.0,
        "cm" => 72.0 / 2.54,
        _ => return None,
    };
    Some(number.parse::<f64>().ok()? * unit)
}
