//! Lines that were cut at a fixed width, in the middle of words and figures.

use std::borrow::Cow;

use crate::text::formats::HIDDEN;

/// No mail gateway or terminal cuts lines outside this range of widths.
const WIDTHS: std::ops::RangeInclusive<usize> = 20..=256;

/// Hides the line ends that a fixed-width cut put in.
///
/// Wrapping at spaces leaves a ragged edge. A cut leaves many lines of exactly the greatest width, and one in six of
/// them starts or ends with the space that happened to fall there.
pub(super) fn rejoin_cut_lines(text: &str) -> Cow<'_, str> {
    let mut width = 0;
    for line in text.lines() {
        width = width.max(line.chars().count());
        if width > *WIDTHS.end() {
            return text.into();
        }
    }
    let (mut full, mut nearly_full, mut cut_at_a_space) = (0, 0, 0);
    for line in text.lines() {
        let length = line.chars().count();
        full += usize::from(length == width);
        nearly_full += usize::from(length < width && length + 4 >= width);
        cut_at_a_space += usize::from(length == width && line.ends_with(' '));
    }
    let is_padded = cut_at_a_space * 2 > full;
    if !WIDTHS.contains(&width)
        || full < 4
        || full < 2 * nearly_full
        || cut_at_a_space == 0
        || is_padded
    {
        return text.into();
    }
    let mut joined = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let next = &text[joined.len() + line.len()..];
        let content = line.trim_end_matches(['\r', '\n']);
        if content.chars().count() == width && !just_fits(content, next) {
            joined.push_str(content);
            joined.extend(std::iter::repeat_n(HIDDEN, line.len() - content.len()));
        } else {
            joined.push_str(line);
        }
    }
    joined.into()
}

/// Whether a full line ends where it did before the cut: after a word, and before a capital or a figure.
fn just_fits(line: &str, next: &str) -> bool {
    line.ends_with(char::is_lowercase)
        && next.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit())
}
