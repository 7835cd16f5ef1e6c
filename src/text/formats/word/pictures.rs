//! The pictures in a Word file.

use super::xml::Element;
use crate::text::formats::Inset;
use crate::text::formats::visibility::points;

/// A picture that is 8 cm both ways is no logo. In points.
const LARGE: f64 = 8.0 * 72.0 / 2.54;
/// Word's own units in a point.
const UNITS: f64 = 12_700.0;

pub(super) enum Drawing {
    Large,
    Small(Inset),
}

impl Drawing {
    /// The picture in a drawing, or in a shape of the older kind, if it could hold words.
    pub fn of(drawing: &Element) -> Option<Self> {
        let is_picture = |element: &Element| matches!(element.name(), "blip" | "imagedata");
        drawing.descendants().find(|element| is_picture(element))?;
        let (width, height) = (side(drawing, "cx", "width"), side(drawing, "cy", "height"));
        if [width, height]
            .iter()
            .all(|side| side.is_some_and(|side| side >= LARGE))
        {
            // Behind the text, it is the stationery.
            let is_behind = drawing.attribute("behindDoc").as_deref() == Some("1")
                || style(drawing, "z-index").is_some_and(|depth| depth.starts_with('-'));
            return (!is_behind).then_some(Self::Large);
        }
        Inset::picture(width, height).map(Self::Small)
    }
}

/// In points.
fn side(drawing: &Element, attribute: &str, property: &str) -> Option<f64> {
    match drawing.child("extent") {
        Some(extent) => Some(extent.attribute(attribute)?.parse::<f64>().ok()? / UNITS),
        None => points(&style(drawing, property)?),
    }
}

fn style(drawing: &Element, property: &str) -> Option<String> {
    let style = drawing.child("shape")?.attribute("style")?;
    let mut declarations = style.split(';').filter_map(|part| part.split_once(':'));
    let (_, value) = declarations.find(|(name, _)| name.trim() == property)?;
    Some(value.trim().to_owned())
}
