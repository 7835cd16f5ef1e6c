//! The colour of letters, and of what is behind them.

use super::xml::Element;

/// Colours whose red, green and blue each differ by less cannot be told apart.
const MIN_CONTRAST: u8 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Colour {
    /// Left to Word, or a pattern.
    Automatic,
    Rgb([u8; 3]),
}

impl Colour {
    pub const BLACK: Self = Self::Rgb([0; 3]);
    pub const WHITE: Self = Self::Rgb([0xff; 3]);

    /// From six hexadecimal digits, or the name of a highlighter.
    pub fn of(value: &str) -> Self {
        let digits = match value {
            "black" => "000000",
            "white" => "ffffff",
            "red" => "ff0000",
            "green" => "00ff00",
            "blue" => "0000ff",
            "yellow" => "ffff00",
            "cyan" => "00ffff",
            "magenta" => "ff00ff",
            digits => digits,
        };
        u32::from_str_radix(digits, 16).map_or(Self::Automatic, |number| {
            let [_, rgb @ ..] = number.to_be_bytes();
            Self::Rgb(rgb)
        })
    }

    pub fn of_shading(shading: &Element) -> Self {
        let colour = match shading.attribute("val").as_deref() {
            None | Some("clear") => shading.attribute("fill"),
            Some("solid") => shading.attribute("color"),
            Some(_) => None,
        };
        colour.map_or(Self::Automatic, |colour| Self::of(&colour))
    }

    pub fn is_like(self, other: Self) -> bool {
        let (Self::Rgb(own), Self::Rgb(other)) = (self, other) else {
            return false;
        };
        own.into_iter()
            .zip(other)
            .all(|(a, b)| a.abs_diff(b) < MIN_CONTRAST)
    }
}
