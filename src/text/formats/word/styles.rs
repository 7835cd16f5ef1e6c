//! How a run of text looks, by its own properties and by its styles.

use std::collections::HashMap;

use super::xml::Element;
use crate::text::formats::limits::NESTING;
use crate::text::formats::visibility::{Colour, is_too_small};

/// Text that is moved up by more is a superscript. Word counts in half points.
const MAX_LIFT: u32 = 4;

/// A colour, or nothing where it is automatic or a pattern.
type Paint = Option<Colour>;

/// The formatting of a run of text. A property is absent where it is left to a style.
#[derive(Clone, Copy, Default)]
pub(super) struct RunFormat {
    is_vanished: Option<bool>,
    is_tiny: Option<bool>,
    ink: Option<Paint>,
    shading: Option<Paint>,
    highlight: Option<Paint>,
    has_one_stroke: Option<bool>,
    has_two_strokes: Option<bool>,
    pub is_raised: Option<bool>,
    pub is_symbol: Option<bool>,
}

impl RunFormat {
    /// From the properties of a run, `rPr`.
    fn of(run: &Element) -> Self {
        let number = |name| run.value(name)?.parse::<u32>().ok();
        let font = run
            .child("rFonts")
            .and_then(|fonts| fonts.attribute("ascii"));
        Self {
            is_vanished: run.switch("vanish"),
            is_tiny: number("sz").map(|size| is_too_small(f64::from(size) / 2.0)),
            ink: run.value("color").map(|colour| Colour::parse(&colour)),
            shading: run.child("shd").map(shading),
            highlight: run.value("highlight").map(|colour| Colour::parse(&colour)),
            has_one_stroke: run.switch("strike"),
            has_two_strokes: run.switch("dstrike"),
            is_raised: (run.value("vertAlign").map(|align| align == "superscript"))
                .or(number("position").map(|raise| raise > MAX_LIFT)),
            is_symbol: font.map(|font| font == "Symbol"),
        }
    }

    /// From the properties of a paragraph, `pPr`, or of a cell, `tcPr`.
    pub fn behind(properties: &Element) -> Self {
        Self {
            shading: properties.child("shd").map(shading),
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
        let paper = is_paper_white.then_some(Colour::WHITE);
        let background = self.highlight.or(self.shading).unwrap_or(paper);
        let is_lost = match (self.ink.flatten(), background) {
            (Some(ink), Some(background)) => !ink.shows_on(background),
            // Automatic ink turns white on dark shading, and stays black under a highlighter.
            (None, _) => self.highlight.flatten() == Some(Colour::BLACK),
            (_, None) => false,
        };
        self.is_vanished == Some(true) || self.is_tiny == Some(true) || is_lost
    }

    pub fn is_struck(self) -> bool {
        self.has_one_stroke == Some(true) || self.has_two_strokes == Some(true)
    }
}

fn shading(shading: &Element) -> Paint {
    let colour = match shading.attribute("val").as_deref() {
        None | Some("clear") => shading.attribute("fill"),
        Some("solid") => shading.attribute("color"),
        Some(_) => None,
    };
    Colour::parse(&colour?)
}

/// The formatting of each style, by its id.
#[derive(Default)]
pub(super) struct NamedStyles(HashMap<String, RunFormat>);

impl NamedStyles {
    pub fn of(part: &Element) -> Self {
        let define = |style: &Element| {
            let letters = style.child("rPr").map(RunFormat::of).unwrap_or_default();
            let format = letters.over(
                style
                    .child("pPr")
                    .map(RunFormat::behind)
                    .unwrap_or_default(),
            );
            Some((
                style.attribute("styleId")?,
                (format, style.value("basedOn")),
            ))
        };
        let defined: HashMap<_, _> = part.children.iter().filter_map(define).collect();
        let inherit = |id: &String| {
            let lineage =
                std::iter::successors(defined.get(id), |(_, base)| defined.get(base.as_ref()?));
            let format = lineage
                .take(NESTING)
                .fold(RunFormat::default(), |format, (base, _)| format.over(*base));
            (id.clone(), format)
        };
        Self(defined.keys().map(inherit).collect())
    }

    /// What the runs in a paragraph start from.
    pub fn paragraph(&self, paragraph: &Element) -> RunFormat {
        let format = |own: &Element| RunFormat::behind(own).over(self.named(own.value("pStyle")));
        paragraph.child("pPr").map(format).unwrap_or_default()
    }

    /// The formatting of whatever has run properties: a run, or the mark that ends a paragraph.
    pub fn run(&self, run: &Element, paragraph: RunFormat) -> RunFormat {
        // A run in an equation has two sets of properties.
        let sets = run.children.iter().filter(|child| child.name() == "rPr");
        sets.fold(paragraph, |format, own| {
            RunFormat::of(own)
                .over(self.named(own.value("rStyle")))
                .over(format)
        })
    }

    fn named(&self, id: Option<String>) -> RunFormat {
        id.and_then(|id| self.0.get(&id).copied())
            .unwrap_or_default()
    }
}
