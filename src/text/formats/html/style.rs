//! How an element looks, as far as that decides whether its words are seen.

use super::tags::Tag;
use crate::text::formats::visibility::{Colour, is_too_small, points};

/// A box that is moved this far to the left or upwards is off the screen.
const OFF_SCREEN: f64 = -900.0;

/// One property of a style, in lower case.
#[derive(Clone)]
pub(super) struct CssDeclaration {
    property: String,
    value: String,
    pub is_important: bool,
}

/// What an element passes on to its content.
#[derive(Clone, Copy, Default)]
pub(super) struct ComputedStyle {
    /// It takes up no room. Nothing within can undo this, unlike the next three.
    pub is_gone: bool,
    is_invisible: bool,
    is_tiny: bool,
    is_white: bool,
    pub is_struck: bool,
    pub is_raised: bool,
    pub keeps_spaces: bool,
}

pub(super) fn declarations(style: &str) -> Vec<CssDeclaration> {
    let declaration = |text: &str| {
        let (property, value) = text.split_once(':')?;
        let (value, priority) = value.split_once('!').unwrap_or((value, ""));
        let (mut property, mut value) = (
            property.trim().to_ascii_lowercase(),
            value.trim().to_ascii_lowercase(),
        );
        if property == "font" {
            value = size_in_font(&value).to_owned();
        }
        if matches!(property.as_str(), "font" | "mso-ansi-font-size") {
            "font-size".clone_into(&mut property);
        }
        Some(CssDeclaration {
            property,
            value,
            is_important: !priority.is_empty(),
        })
    };
    style.split(';').filter_map(declaration).collect()
}

/// The size in the shorthand `bold 14px/1.2 Arial`. A size that is not a length is a readable one.
fn size_in_font(font: &str) -> &str {
    let is_weight = |word: &&str| word.parse::<u16>().is_ok_and(|weight| weight > 0);
    let before_line_height = font.split('/').next().unwrap_or_default();
    let mut words = before_line_height
        .split_whitespace()
        .filter(|word| !is_weight(word));
    words
        .find(|&word| word == "inherit" || length(word).is_some())
        .unwrap_or("medium")
}

impl CssDeclaration {
    /// Whether it shows an attribute, as styles for print and for small screens do with links and column headings.
    pub fn repeats_attribute(&self) -> bool {
        self.property == "content" && self.value.contains("attr(")
    }

    /// Whether it could take words out of the text, or join them.
    pub fn may_conceal(&self) -> bool {
        let appearance =
            ElementStyle(vec![self.clone()]).appearance(&Tag::default(), ComputedStyle::default());
        appearance.is_hidden(true)
            || appearance.is_struck
            || appearance.is_raised
            || matches!(self.property.as_str(), "overflow" | "position")
            || is_tiny(&self.value)
    }
}

/// The declarations for one element, the strongest last.
pub(super) struct ElementStyle(pub Vec<CssDeclaration>);

impl ElementStyle {
    pub fn value(&self, property: &str) -> Option<&str> {
        self.values(property).last()
    }

    /// Every value of `property`, however weak.
    pub fn values(&self, property: &str) -> impl Iterator<Item = &str> {
        let found = self.0.iter().filter(move |own| own.property == property);
        found.map(|found| found.value.as_str())
    }

    pub fn appearance(&self, tag: &Tag, mut outer: ComputedStyle) -> ComputedStyle {
        let name = tag.name.as_str();
        if self.value("all").is_some() {
            outer.reset();
        }
        // Form controls have a font of their own, and so has a table in a page with no document type.
        outer.is_tiny &= !matches!(name, "table" | "button" | "input" | "select" | "textarea");
        let inherited = |property, outer: bool, is_so: fn(&str) -> bool| match self.value(property)
        {
            None | Some("inherit") => outer,
            Some(value) => is_so(value),
        };
        let lines = self
            .value("text-decoration-line")
            .or(self.value("text-decoration"));
        let own_colour = tag
            .attribute("color")
            .map(|colour| is_white(&colour.to_ascii_lowercase()));
        let is_white_by_default = own_colour.unwrap_or(outer.is_white && name != "a");
        let is_preformatted = outer.keeps_spaces || matches!(name, "pre" | "textarea" | "xmp");
        ComputedStyle {
            is_gone: outer.is_gone || self.removes(tag),
            is_invisible: inherited("visibility", outer.is_invisible, |value| {
                matches!(value, "hidden" | "collapse")
            }),
            is_tiny: inherited(
                "font-size",
                outer.is_tiny && tag.attribute("size").is_none(),
                is_tiny,
            ),
            is_white: inherited("color", is_white_by_default, is_white),
            is_struck: outer.is_struck
                || lines.map_or(matches!(name, "s" | "strike" | "del"), |lines| {
                    lines.contains("line-through")
                }),
            is_raised: outer.is_raised
                || name == "sup"
                || self.value("vertical-align") == Some("super"),
            keeps_spaces: inherited("white-space", is_preformatted, |value| {
                value.starts_with("pre") || value == "break-spaces"
            }),
        }
    }

    fn removes(&self, tag: &Tag) -> bool {
        let is_hidden_by_default = match tag.name.as_str() {
            // Scripts hide a whole page while it loads.
            "html" | "body" => return false,
            "template" | "noscript" | "datalist" => true,
            "dialog" => tag.attribute("open").is_none(),
            _ => tag.attribute("hidden").is_some(),
        };
        let any = |properties: &[&str], is_so: fn(&str) -> bool| {
            let mut values = properties.iter().filter_map(|name| self.value(name));
            values.any(is_so)
        };
        let is_far = |value: &str| length(value).is_some_and(|length| length <= OFF_SCREEN);
        let is_placed = self
            .value("position")
            .is_some_and(|position| position != "static");
        self.value("display")
            .map_or(is_hidden_by_default, |display| display == "none")
            || (self.value("opacity").and_then(length) == Some(0.0)
                && !any(&["animation", "animation-name"], |name| name != "none"))
            || (self.value("overflow") == Some("hidden")
                && any(&["height", "max-height", "width", "max-width"], is_tiny)
                && !any(&["min-height", "min-width"], |size| !is_tiny(size)))
            || (is_placed && any(&["left", "top"], is_far))
            || any(&["margin-left", "text-indent"], is_far)
    }
}

impl ComputedStyle {
    /// Forgets each way of hiding that an inner element can undo.
    pub const fn reset(&mut self) {
        (self.is_invisible, self.is_tiny, self.is_white) = (false, false, false);
    }

    pub const fn is_hidden(self, is_paper_white: bool) -> bool {
        self.is_gone || self.is_invisible || self.is_tiny || (self.is_white && is_paper_white)
    }
}

/// The number in a length, whatever its unit.
fn length(value: &str) -> Option<f64> {
    value
        .trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%')
        .parse()
        .ok()
}

fn is_tiny(size: &str) -> bool {
    length(size) == Some(0.0) || points(size).is_some_and(is_too_small)
}

/// Whether text in this `colour` cannot be seen on white.
fn is_white(colour: &str) -> bool {
    let from_parts = || {
        let parts = colour.strip_prefix("rgb(")?.strip_suffix(')')?.split(',');
        let parts = parts.map(|part| Some(part.trim().parse::<f32>().ok()? / 255.0));
        Some(Colour(parts.collect::<Option<Vec<_>>>()?.try_into().ok()?))
    };
    let parsed = Colour::parse(colour).or_else(from_parts);
    colour == "transparent" || parsed.is_some_and(|colour| !colour.shows_on(Colour::WHITE))
}
