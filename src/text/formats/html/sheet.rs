//! A page's own style sheets.
//!
//! Text that is wrongly taken for hidden is lost, so a rule that may not apply can show text and cannot hide it.

use std::collections::HashMap;

use super::style::{CssDeclaration, declarations};
use super::tags::{self, Markup, Syntax, Tag};
use crate::text::formats::SourceError;
use crate::text::formats::limits::STYLE_MATCHES;

#[derive(Default)]
pub(super) struct StyleSheet {
    rules: Vec<CssRule>,
    /// The declarations of each rule, shared among its selectors.
    blocks: Vec<Vec<CssDeclaration>>,
    /// The rules, by one thing that their element must have: `#id`, `.class`, its name, or `*`.
    index: HashMap<String, Vec<usize>>,
    /// Comparisons made so far.
    matches: usize,
    /// The page may have a background other than white.
    pub has_backgrounds: bool,
    /// The page has rules in other files, which are not fetched.
    pub has_linked_sheets: bool,
}

struct CssRule {
    /// The element itself, then those that it must stand in. Each is a list such as `p`, `.note`.
    selector: Vec<Vec<String>>,
    /// The numbers of ids, classes and names.
    specificity: [usize; 3],
    block: usize,
    is_certain: bool,
}

impl StyleSheet {
    pub fn of(text: &str, syntax: Syntax) -> Self {
        let mut sheet = Self::default();
        sheet.add_sheets(text, syntax, true);
        let lower = text.to_ascii_lowercase();
        let has_any = |words: &[&str]| words.iter().any(|word| lower.contains(word));
        sheet.has_linked_sheets = has_any(&["stylesheet", "@import"]);
        sheet.has_backgrounds =
            sheet.has_linked_sheets || has_any(&["background", "bgcolor", "<img"]);
        sheet
    }

    fn add_sheets(&mut self, text: &str, syntax: Syntax, is_certain: bool) {
        let mut opened = None;
        for (bytes, markup) in tags::scan(text, syntax) {
            if let Some((start, is_certain)) = opened.take() {
                self.add_rules(&without_comments(&text[start..bytes.start]), is_certain);
            }
            match markup {
                Markup::Start(tag) if tag.name == "style" && !tag.closes_itself => {
                    let is_for_screens = tag.attribute("media").is_none_or(is_any_screen);
                    opened = Some((bytes.end, is_certain && is_for_screens));
                }
                Markup::Comment(_) => {
                    let comment = &text[bytes];
                    if let Some(markup) = tags::shown_by_outlook(comment) {
                        self.add_sheets(&comment[markup], syntax, false);
                    }
                }
                _ => {}
            }
        }
    }

    fn add_rules(&mut self, css: &str, is_certain: bool) {
        // For each open `@media` or the like, whether it always holds.
        let (mut conditions, mut rest) = (vec![is_certain], css);
        while let Some(brace) = rest.find(['{', '}']) {
            let prelude = rest[..brace].rsplit(';').next().unwrap_or_default().trim();
            let (opens, is_certain) = (
                rest[brace..].starts_with('{'),
                conditions.last() == Some(&true),
            );
            rest = &rest[brace + 1..];
            if !opens {
                conditions.truncate((conditions.len() - 1).max(1));
            } else if prelude.starts_with('@') {
                conditions
                    .push(is_certain && prelude.strip_prefix("@media").is_some_and(is_any_screen));
            } else {
                let (block, after) = rest.split_once('}').unwrap_or((rest, ""));
                self.add_rule(prelude, declarations(block), is_certain);
                rest = after;
            }
        }
    }

    fn add_rule(&mut self, selectors: &str, mut block: Vec<CssDeclaration>, is_certain: bool) {
        block.retain(|declaration| is_certain || !declaration.repeats_attribute());
        for selector in selectors.split(',').filter(|_| !block.is_empty()) {
            let owner = [":before", ":after"]
                .iter()
                .find_map(|part| selector.trim_end().strip_suffix(part))
                .map(|owner| owner.trim_end_matches(':'));
            let is_plain = !owner
                .unwrap_or(selector)
                .contains([':', '[', '+', '~', '\\', '(', ')']);
            let steps = selector.rsplit(|c: char| c.is_whitespace() || "+~>".contains(c));
            let steps: Vec<_> = steps
                .filter(|step| !step.is_empty())
                .map(simple_selectors)
                .collect();
            let count =
                |is_kind: fn(&&String) -> bool| steps.iter().flatten().filter(is_kind).count();
            let specificity = [
                count(|part| part.starts_with('#')),
                count(|part| part.starts_with('.')) + selector.matches([':', '[']).count(),
                count(|part| !part.starts_with(['#', '.'])),
            ];
            let Some(own) = steps.first() else { continue };
            let key = own.last().map_or("*", String::as_str).to_owned();
            self.index.entry(key).or_default().push(self.rules.len());
            let kept = if is_plain { steps.len() } else { 1 };
            self.rules.push(CssRule {
                selector: steps.into_iter().take(kept).collect(),
                specificity,
                block: self.blocks.len(),
                is_certain: is_certain && is_plain && owner.is_none() && !selector.contains('>'),
            });
        }
        self.blocks.push(block);
    }

    /// The declarations that apply to `tag`, the strongest last. `outer` has the elements around it, innermost first.
    pub fn cascade<'t>(
        &mut self,
        tag: &Tag,
        outer: &(impl Iterator<Item = &'t Tag> + Clone),
    ) -> Result<Vec<CssDeclaration>, SourceError> {
        if self.rules.is_empty() {
            return Ok(Vec::new());
        }
        let keys = (tag.classes().map(|class| format!(".{class}")))
            .chain(tag.attribute("id").map(|id| format!("#{id}")))
            .chain([tag.name.clone(), "*".to_owned()]);
        let mut applying = Vec::new();
        for &number in keys.filter_map(|key| self.index.get(&key)).flatten() {
            let rule = &self.rules[number];
            let mut fits = |step: &[String], tag: &Tag| {
                self.matches += 1 + step.len() * tag.attribute("class").map_or(1, str::len);
                self.matches <= STYLE_MATCHES && step.iter().all(|part| has(tag, part))
            };
            let mut outer = outer.clone();
            if fits(&rule.selector[0], tag)
                && rule.selector[1..]
                    .iter()
                    .all(|step| outer.any(|tag| fits(step, tag)))
            {
                applying.push((rule.specificity, number));
                self.matches += self.blocks[rule.block].len();
            }
            if self.matches > STYLE_MATCHES {
                return Err(SourceError::TooComplex {
                    what: "styles to match",
                    limit: STYLE_MATCHES,
                });
            }
        }
        applying.sort_unstable();
        let declared = applying.into_iter().flat_map(|(_, number)| {
            let rule = &self.rules[number];
            self.blocks[rule.block]
                .iter()
                .filter(|declaration| rule.is_certain || !declaration.may_conceal())
        });
        Ok(declared.cloned().collect())
    }
}

fn is_any_screen(media: &str) -> bool {
    media
        .split(',')
        .any(|medium| matches!(medium.trim(), "" | "all" | "screen"))
}

fn without_comments(css: &str) -> String {
    let mut pieces = css.split("/*");
    let first = pieces.next().unwrap_or_default();
    let after_comments = pieces.filter_map(|piece| Some(piece.split_once("*/")?.1));
    let rules: String = std::iter::once(first).chain(after_comments).collect();
    rules.replace("<!--", "").replace("-->", "")
}

/// `p`, `.a` and `#b` for `p.a#b:hover`.
fn simple_selectors(step: &str) -> Vec<String> {
    let step = step.split([':', '[']).next().unwrap_or_default();
    let (name, rest) = step.split_at(step.find(['.', '#']).unwrap_or(step.len()));
    let parts = name.to_ascii_lowercase() + &rest.replace('.', " .").replace('#', " #");
    let parts = parts.split_whitespace().filter(|&part| part != "*");
    parts.map(str::to_owned).collect()
}

fn has(tag: &Tag, part: &str) -> bool {
    match (part.strip_prefix('.'), part.strip_prefix('#')) {
        (Some(class), _) => tag.classes().any(|own| own == class),
        (_, Some(id)) => tag.attribute("id") == Some(id),
        _ => tag.name == part,
    }
}
