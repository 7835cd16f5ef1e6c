//! Writes a page's lines out, with its stamps and comments as paragraphs among them.

use std::collections::HashSet;

use super::lines::TextLine;
use crate::text::formats::{Omission, Omitted};

/// Lines that are more ems apart are in different paragraphs, at any line spacing.
const PARAGRAPH_GAP: f64 = 3.0;

/// What a page says. Each part comes with its height on the page.
pub(super) struct PageText {
    pub lines: Vec<TextLine>,
    /// Stamps, watermarks and comments.
    pub asides: Vec<(f64, String)>,
    pub omitted: Vec<(f64, Omitted)>,
    pub doubts: Vec<String>,
    /// Whether it is a picture with next to no text.
    pub is_scan: bool,
}

impl PageText {
    /// Adds the page with this `number` to the document.
    pub fn write(self, number: u32, text: &mut String, omissions: &mut Vec<Omission>) {
        let lines = &self.lines;
        let stops = Heights::of(lines, |at| ends_sentence(&lines[at], lines.get(at + 1)));
        let mut said = HashSet::new();
        let mut asides: Vec<(usize, String)> = Vec::new();
        for (height, aside) in &self.asides {
            let aside = close_up(aside.trim())
                .replace('\r', "\n")
                .replace('\x0c', " ");
            if said.insert(aside.clone()) {
                // Anywhere else it would break a sentence, a table or the header.
                let before = stops.nearest(*height).map_or(lines.len(), |at| at + 1);
                asides.push((before, aside));
            }
        }
        asides.sort_by_key(|&(before, _)| before);

        let mut asides = asides.into_iter().peekable();
        let mut starts = Vec::with_capacity(lines.len() + 1);
        for at in 0..=lines.len() {
            while let Some((_, aside)) = asides.next_if(|&(before, _)| before == at) {
                text.extend(["\n", &aside, "\n\n"]);
            }
            if let Some(line) = lines.get(at) {
                if at > 0 && starts_paragraph(&lines[at - 1], line) && !text.ends_with("\n\n") {
                    text.push('\n');
                }
                starts.push(text.len());
                text.extend([&line.text, "\n"]);
            }
        }
        let all = Heights::of(lines, |_| true);
        omissions.extend(self.omitted.into_iter().map(|(height, what)| Omission {
            at: all.nearest(height).map_or(text.len(), |at| starts[at]),
            what,
        }));
        // Clear of the page's ends, which may belong to other notices.
        let middle = starts.get(starts.len() / 2).map_or(text.len(), |&at| at);
        let mut said = HashSet::new();
        let doubts = self.doubts.iter().filter(|&doubt| said.insert(doubt));
        omissions.extend(doubts.map(|doubt| Omission {
            at: middle,
            what: Omitted::Unreadable(format!("page {number} {doubt}")),
        }));
        text.push('\x0c');
    }
}

/// Some of the lines, by their height on the page.
struct Heights(Vec<(f64, usize)>);

impl Heights {
    fn of(lines: &[TextLine], is_wanted: impl Fn(usize) -> bool) -> Self {
        let mut heights: Vec<_> = (0..lines.len())
            .filter(|&at| is_wanted(at))
            .map(|at| (lines[at].baseline, at))
            .collect();
        heights.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self(heights)
    }

    fn nearest(&self, height: f64) -> Option<usize> {
        let below = self.0.partition_point(|&(baseline, _)| baseline < height);
        let around = self.0.iter().skip(below.saturating_sub(1)).take(2);
        around
            .min_by(|a, b| (a.0 - height).abs().total_cmp(&(b.0 - height).abs()))
            .map(|&(_, at)| at)
    }
}

/// Stamps are often set with their letters apart, as in "V O I D".
fn close_up(aside: &str) -> String {
    let is_letter = |word: &str| word.len() == 1 && word.starts_with(char::is_alphabetic);
    let words: Vec<&str> = aside.split_whitespace().collect();
    if words.iter().all(|word| is_letter(word)) {
        words.concat()
    } else {
        aside.to_owned()
    }
}

fn ends_sentence(line: &TextLine, next: Option<&TextLine>) -> bool {
    // "Ltd.", "No." and "Sept." end no sentence.
    let last_word = line.text.rsplit(' ').next().unwrap_or_default();
    let is_abbreviation = last_word.starts_with(char::is_uppercase) && last_word.len() <= 5;
    line.text.ends_with('.')
        && !is_abbreviation
        && next.is_none_or(|next| !next.text.starts_with(char::is_lowercase))
}

fn starts_paragraph(previous: &TextLine, line: &TextLine) -> bool {
    let (smaller, larger) = (previous.em.min(line.em), previous.em.max(line.em));
    larger > 1.3 * smaller || line.baseline - previous.baseline > PARAGRAPH_GAP * larger
}
