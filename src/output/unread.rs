//! A notice's unread sentences for a terminal, as one list.

use std::fmt::Write;

use annotate_snippets::renderer::{AnsiColor, Style};

use super::position;
use crate::desk::waivers::Reviewed;
use crate::documents::check::OddWords;
use crate::documents::read::Reading;
use crate::domain::model::{Finding, Rule};
use crate::text::display::{count, printable};

/// The most that is shown before, of and after the odd words. No real sentence comes near this, but
/// a file without full stops is one long sentence.
const MAX_PART_BYTES: usize = 600;
const WARNING: Style = AnsiColor::Yellow.on_default().bold();

/// A heading, and a line for each `unread-sentence` among `findings`. Empty if there is none.
pub(crate) fn list(reading: &Reading, findings: &[Reviewed<'_>], is_coloured: bool) -> Vec<String> {
    let unread: Vec<_> = findings
        .iter()
        .filter(|found| found.finding.rule == Rule::UnreadSentence)
        .collect();
    if unread.is_empty() {
        return Vec::new();
    }
    let style = |is_waived: bool| {
        if is_coloured && !is_waived {
            WARNING
        } else {
            Style::new()
        }
    };
    let waived = unread.iter().filter(|found| found.waiver.is_some()).count();
    let is_all_waived = waived == unread.len();
    let (before, after) = match waived {
        0 => ("", String::new()),
        _ if is_all_waived => ("waived ", String::new()),
        _ => ("", format!(", {waived} of them waived")),
    };
    let heading = format!(
        "{path}: {style}{before}{severity}[{rule}]{style:#}: {sentences} not understood{after}",
        path = printable(&reading.record.source.path),
        style = style(is_all_waived),
        severity = Rule::UnreadSentence.severity(),
        rule = Rule::UnreadSentence,
        sentences = count(unread.len(), "sentence"),
    );

    let odd_words = reading
        .text
        .as_ref()
        .map_or(&[][..], |text| &text.odd_words);
    let places: Vec<String> = unread
        .iter()
        .map(|found| position(found.finding.place))
        .collect();
    let width = places.iter().map(String::len).max().unwrap_or_default();
    let lines = unread.iter().zip(places).map(|(found, place)| {
        let is_waived = found.waiver.is_some();
        let mut line = String::with_capacity(MAX_PART_BYTES);
        _ = write!(line, "  {place:width$}  ");
        if is_waived {
            line += "(waived) ";
        }
        add_pointed(&mut line, found.finding, odd_words, style(is_waived));
        if let Some(origin) = &found.finding.consequence {
            _ = write!(line, " ({})", printable(origin));
        }
        _ = write!(line, " [id {}]", printable(&found.finding.id));
        line
    });
    std::iter::once(heading).chain(lines).collect()
}

/// Adds the sentence, with the words that were not understood between `>>` and `<<`.
fn add_pointed(line: &mut String, finding: &Finding, odd_words: &[OddWords], style: Style) {
    let sentence = finding.found.as_deref().unwrap_or(&finding.message);
    let own = odd_words.iter().find(|odd| odd.place == finding.place);
    let Some(words) = own.and_then(|odd| odd.in_sentence(sentence)) else {
        return add_opening(line, sentence);
    };
    let cut = sentence.ceil_char_boundary(words.start.saturating_sub(MAX_PART_BYTES));
    if cut > 0 {
        *line += "...";
    }
    *line += &printable(&sentence[cut..words.start]);
    _ = write!(line, "{style}>>");
    add_opening(line, &sentence[words.clone()]);
    _ = write!(line, "<<{style:#}");
    add_opening(line, &sentence[words.end..]);
}

fn add_opening(line: &mut String, text: &str) {
    let kept = &text[..text.floor_char_boundary(MAX_PART_BYTES)];
    *line += &printable(kept);
    if kept.len() < text.len() {
        *line += "...";
    }
}

#[cfg(test)]
mod tests {
    use crate::desk::waivers::Waivers;
    use crate::output::human;
    use crate::output::sample::{self, WAIVER};
    use crate::output::tally::Tally;

    fn printed(waivers: &str, is_coloured: bool) -> String {
        let (reading, waivers) = (sample::reading(), Waivers::parse(waivers).unwrap());
        human::findings(&reading, &waivers.review(&reading.record), is_coloured)
    }

    #[test]
    fn they_make_one_list_that_points_at_the_words() {
        assert_eq!(
            printed("", false),
            "n.txt: warning[unread-sentence]: 2 sentences not understood\n  \
             8:35  Trading is not halted, and is >>not<< resumed. [id sqjqqj]\n  \
             10:1  Call us. [id rrdpbr]\n\n"
        );
        assert!(printed("", true).contains("\x1b[33m>>not<<\x1b[0m"));
    }

    #[test]
    fn a_waived_one_is_marked() {
        let text = printed(WAIVER, false);
        assert!(text.contains("2 sentences not understood, 1 of them waived\n"));
        assert!(text.contains("  10:1  (waived) Call us. [id rrdpbr]\n"));
        assert_eq!(text.matches("(waived)").count(), 1);
    }

    #[test]
    fn the_summary_counts_sentences_only_where_an_account_was_made() {
        let mut record = sample::reading().record;
        let summary = Tally::unwaived(&record).summary();
        assert!(summary.ends_with("figures verified. 3 of 5 sentences understood, 2 unread."));
        record.sentences = None;
        assert!(
            Tally::unwaived(&record)
                .summary()
                .ends_with("figures verified.")
        );
    }
}
