//! When text is too small or too pale to see, in any kind of file.
//!
//! Hidden text gives only a note, so the thresholds are low: what a person might make out is read.

/// In points.
const MIN_FONT_SIZE: f64 = 1.5;
/// On the scale of [`Colour::contrast`].
pub(super) const MIN_CONTRAST: f32 = 0.025;

pub(super) fn is_too_small(points: f64) -> bool {
    points < MIN_FONT_SIZE
}

/// Red, green and blue, from 0 to 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Colour(pub [f32; 3]);

impl Colour {
    pub const BLACK: Self = Self([0.0; 3]);
    pub const WHITE: Self = Self([1.0; 3]);

    /// From three or six hexadecimal digits, or a basic colour's name.
    pub fn parse(value: &str) -> Option<Self> {
        let digits = match value {
            "black" => "000",
            "white" => "fff",
            "red" => "f00",
            "green" => "0f0",
            "blue" => "00f",
            "yellow" => "ff0",
            "cyan" => "0ff",
            "magenta" => "f0f",
            _ => value.trim_start_matches('#'),
        };
        let (number, bits) = match digits.len() {
            length @ (3 | 6) => (u32::from_str_radix(digits, 16).ok()?, length / 3 * 4),
            _ => return None,
        };
        let full = (1 << bits) - 1;
        let part = |place: usize| (number >> (place * bits) & full) as f32 / full as f32;
        Some(Self([2, 1, 0].map(part)))
    }

    /// From 0 for the same colour, to 1 for black against white.
    pub fn contrast(self, other: Self) -> f32 {
        let differences = self.0.iter().zip(other.0).map(|(a, b)| (a - b).abs());
        differences.fold(0.0, f32::max)
    }

    pub fn shows_on(self, background: Self) -> bool {
        self.contrast(background) > MIN_CONTRAST
    }
}

/// A CSS length in points. One with no unit is in pixels.
pub(super) fn points(length: &str) -> Option<f64> {
    let length = length.trim();
    let number = length.trim_end_matches(char::is_alphabetic);
    let unit = match &length[number.len()..] {
        "" | "px" => 0.75,
        "pt" => 1.0,
        "em" | "rem" => 12.0,
        "ex" => 6.0,
        "in" => 72.0,
        "cm" => 72.0 / 2.54,
        _ => return None,
    };
    Some(number.parse::<f64>().ok()? * unit)
}
