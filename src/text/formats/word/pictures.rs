//! The pictures in a Word file.

use super::xml::Element;
use crate::text::formats::Inset;
use crate::text::formats::visibility::points;

/// Word's own units in a point.
const UNITS: f64 = 12_700.0;

/// The picture in a drawing, or in a shape of the older kind, if it could hold words.
pub(super) fn picture(drawing: &Element) -> Option<Inset> {
    let is_picture = |element: &Element| matches!(element.name(), "blip" | "imagedata");
    drawing.descendants().find(|element| is_picture(element))?;
    let mut inset = Inset::picture(side(drawing, "cx", "width"), side(drawing, "cy", "height"))?;
    // Behind the text, a large picture is mostly the stationery.
    let is_behind = drawing.attribute("behindDoc").as_deref() == Some("1")
        || style(drawing, "z-index").is_some_and(|depth| depth.starts_with('-'));
    inset.is_large &= !is_behind;
    Some(inset)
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
