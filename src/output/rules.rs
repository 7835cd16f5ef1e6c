//! The rules' explanations, as text for `explain` and as the page in docs/.

use crate::documents::check::explain;
use crate::domain::model::Rule;

const WIDTH: usize = 100;

/// Every rule on a line.
pub(crate) fn index() -> String {
    Rule::ALL
        .iter()
        .map(|&rule| format!("{rule:24}{:9}{}\n", rule.severity(), explain(rule).summary))
        .collect()
}

pub(crate) fn text(rule: Rule) -> String {
    format!("{rule} ({})\n\n{}", rule.severity(), body(rule))
}

pub(crate) fn section(rule: Rule) -> String {
    format!(
        "## {rule}\n\nSeverity: {}.\n\n{}",
        rule.severity(),
        body(rule)
    )
}

pub(crate) fn page() -> String {
    let rows = Rule::ALL.iter().map(|&rule| {
        format!(
            "| [`{rule}`](#{rule}) | {} | {} |\n",
            rule.severity(),
            explain(rule).summary
        )
    });
    let sections = Rule::ALL.iter().map(|&rule| format!("\n{}", section(rule)));
    let opening = "# Rules\n\n<!-- Generated: jse-notices explain --markdown > docs/rules.md -->\n\n\
                   | Rule | Severity | Fires when |\n|---|---|---|\n";
    std::iter::once(opening.to_owned())
        .chain(rows)
        .chain(sections)
        .collect()
}

/// Reads as plain text and as Markdown alike.
fn body(rule: Rule) -> String {
    let explanation = explain(rule);
    let example: String = explanation
        .example
        .lines()
        .map(|line| format!("    {line}\n"))
        .collect();
    let (about, advice) = (
        format!("{} {}", explanation.summary, explanation.detail),
        format!("What to do: {}", explanation.advice),
    );
    format!(
        "{}\n\nFailing example:\n\n{example}\n{}\n",
        wrap(&about),
        wrap(&advice)
    )
}

fn wrap(paragraph: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split(' ') {
        match lines
            .last_mut()
            .filter(|line| line.len() + word.len() < WIDTH)
        {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}
