//! How a run of text looks, by its own properties and by its styles.

use std::collections::HashMap;

use super::colour::Colour;
use super::xml::Element;
use crate::text::formats::limits::NESTING;

/// Letters of this size or less are specks. Word counts in half points.
const SPECK: u32 = 2;

/// A property is absent where it is left to a style.
#[derive(Clone, Copy, Default)]
pub(super) struct Look {
    is_vanished: Option<bool>,
    is_tiny: Option<bool>,
    ink: Option<Colour>,
    shading: Option<Colour>,
    highlight: Option<Colour>,
    has_one_stroke: Option<bool>,
    has_two_strokes: Option<bool>,
    is_raised: Option<bool>,
    is_symbol: Option<bool>,
}

impl Look {
    /// From the properties of a run, `rPr`.
    fn of(run: &Element) -> Self {
        let number = |name| run.value(name)?.parse::<u32>().ok();
        let font = run
            .child("rFonts")
            .and_then(|fonts| fonts.attribute("ascii"));
        Self {
            is_vanished: run.switch("vanish"),
            is_tiny: number("sz").map(|size| size <= SPECK),
            ink: run.value("color").map(|colour| Colour::of(&colour)),
            shading: run.child("shd").map(Colour::of_shading),
            highlight: run.value("highlight").map(|colour| Colour::of(&colour)),
            has_one_stroke: run.switch("strike"),
            has_two_strokes: run.switch("dstrike"),
            is_raised: (run.value("vertAlign").map(|align| align == "superscript"))
                .or(number("position").map(|raise| raise > 2 * SPECK)),
            is_symbol: font.map(|font| font == "Symbol"),
        }
    }

    /// From the properties of a paragraph, `pPr`, or of a cell, `tcPr`.
    pub fn behind(properties: &Element) -> Self {
        Self {
            shading: properties.child("shd").map(Colour::of_shading),
            ..Self::default()
        }
    }

    pub fn over(self, base: Self) -> Self {
        Self {
            is_vanished: self.is_vanished.or(base.is_vanished),
            is_tiny: self.is_tiny.or(base.is_tiny),
            ink: self.ink.or(base.ink),
            shading: self.shading.or(base.shading),
            highlight: self.highlight.or(base.highlight),
            has_one_stroke: self.has_one_stroke.or(base.has_one_stroke),
            has_two_strokes: self.has_two_strokes.or(base.has_two_strokes),
            is_raised: self.is_raised.or(base.is_raised),
            is_symbol: self.is_symbol.or(base.is_symbol),
        }
    }

    pub fn is_hidden(self, is_paper_white: bool) -> bool {
        let ink = self.ink.unwrap_or(Colour::Automatic);
        let is_lost = match (self.highlight, self.shading) {
            // Automatic ink turns white on dark shading, and stays black under a highlighter.
            (Some(highlight), _) if ink == Colour::Automatic => highlight == Colour::BLACK,
            (Some(ground), _) | (None, Some(ground)) => ink.is_like(ground),
            (None, None) => is_paper_white && ink.is_like(Colour::WHITE),
        };
        self.is_vanished == Some(true) || self.is_tiny == Some(true) || is_lost
    }

    pub fn is_struck(self) -> bool {
        self.has_one_stroke == Some(true) || self.has_two_strokes == Some(true)
    }

    pub fn is_raised(self) -> bool {
        self.is_raised == Some(true)
    }

    pub fn is_symbol(self) -> bool {
        self.is_symbol == Some(true)
    }
}

/// The look of each style, by its id.
#[derive(Default)]
pub(super) struct Styles(HashMap<String, Look>);

impl Styles {
    pub fn of(part: &Element) -> Self {
        let define = |style: &Element| {
            let letters = style.child("rPr").map(Look::of).unwrap_or_default();
            let look = letters.over(style.child("pPr").map(Look::behind).unwrap_or_default());
            Some((style.attribute("styleId")?, (look, style.value("basedOn"))))
        };
        let defined: HashMap<_, _> = part.children.iter().filter_map(define).collect();
        let inherit = |id: &String| {
            let lineage =
                std::iter::successors(defined.get(id), |(_, base)| defined.get(base.as_ref()?));
            let look = lineage
                .take(NESTING)
                .fold(Look::default(), |look, (base, _)| look.over(*base));
            (id.clone(), look)
        };
        Self(defined.keys().map(inherit).collect())
    }

    /// What the runs in a paragraph start from.
    pub fn paragraph(&self, paragraph: &Element) -> Look {
        let look = |own: &Element| Look::behind(own).over(self.named(own.value("pStyle")));
        paragraph.child("pPr").map(look).unwrap_or_default()
    }

    /// The look of whatever has run properties: a run, or the mark that ends a paragraph.
    pub fn run(&self, run: &Element, paragraph: Look) -> Look {
        // A run in an equation has two sets of properties.
        let sets = run.children.iter().filter(|child| child.name() == "rPr");
        sets.fold(paragraph, |look, own| {
            Look::of(own)
                .over(self.named(own.value("rStyle")))
                .over(look)
        })
    }

    fn named(&self, id: Option<String>) -> Look {
        id.and_then(|id| self.0.get(&id).copied())
            .unwrap_or_default()
    }
}
