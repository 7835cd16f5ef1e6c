//! Runs the examples that stand above the rules in `grammar/phrases/`.

use super::announcement;
use super::phrase::{self, Rule};
use super::sentences::cut;
use crate::domain::model::Span;
use crate::text::class::Class;
use crate::text::formats::{Clean, Document};
use crate::text::tokens::Tokens;

const SUBJECT: &str = "EXAMPLE HOLDINGS LIMITED (EXA)";

fn grammars() -> Vec<String> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/grammar/phrases")).unwrap();
    files
        .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap())
        .collect()
}

/// The names of the rules that are found in `text`, and its shape.
fn found(text: &str) -> (Vec<String>, String) {
    let clean = Clean::new(Document::new(format!("{SUBJECT}\n\n{text}")).unwrap());
    let body = Span::new(SUBJECT.len(), clean.folded().len());
    let tokens = Tokens::new(&clean, Span::new(0, SUBJECT.len()), body, None).body;
    let sentences = cut(&clean, &tokens, &[]);
    let rules = sentences
        .iter()
        .flat_map(|sentence| sentence.all())
        .map(|phrase| format!("{:?}", phrase.rule));
    (
        rules.collect(),
        tokens
            .iter()
            .map(|token| token.class.name())
            .collect::<Vec<_>>()
            .join(" "),
    )
}

/// The same, for a notice that declares no dividend.
fn found_in_other_action(text: &str) -> (Vec<String>, String) {
    let clean = Clean::new(Document::new(format!("{SUBJECT}\n\n{text}")).unwrap());
    let body = Span::new(SUBJECT.len(), clean.folded().len());
    let tokens = Tokens::new(&clean, Span::new(0, SUBJECT.len()), body, None).body;
    let searches = [
        Rule::find_ratios,
        Rule::find_bars,
        Rule::find_factors,
        Rule::find_examples,
        Rule::find_new_codes,
        Rule::find_close_outs,
        Rule::vouch_action_terms,
    ];
    found_by(&searches, &tokens)
}

/// The same, for the text of an announcement.
fn found_in_announcement(text: &str) -> (Vec<String>, String) {
    let clean = Clean::new(Document::new(text.to_owned()).unwrap());
    let tokens = announcement::words::tokens(&clean);
    let searches = [
        Rule::find_listings,
        Rule::find_payouts,
        Rule::find_looking_back,
        Rule::find_taxed_rows,
        Rule::find_converted_rows,
        Rule::find_timetable,
        Rule::find_register_row,
        Rule::find_conditions,
    ];
    found_by(&searches, &tokens)
}

fn found_by(searches: &[Rule], tokens: &[crate::text::token::Token]) -> (Vec<String>, String) {
    let phrases: Vec<_> = searches
        .iter()
        .flat_map(|&search| phrase::parse(search, tokens))
        .collect();
    let rules = phrase::all(&phrases).map(|phrase| format!("{:?}", phrase.rule));
    let classes: Vec<_> = tokens.iter().map(|token| token.class.name()).collect();
    (rules.collect(), classes.join(" "))
}

#[test]
fn each_rule_is_found_in_its_examples_and_not_in_its_near_misses() {
    let (mut failures, mut tried) = (Vec::new(), 0);
    for grammar in grammars() {
        let is_for_announcements = grammar.contains("\nfind_payouts ");
        let found = if is_for_announcements {
            found_in_announcement
        } else if grammar.contains("\nfind_ratios ") {
            found_in_other_action
        } else {
            found
        };
        let mut examples = Vec::new();
        for line in grammar.lines() {
            if let Some(example) = line.strip_prefix("//+ ") {
                examples.push((example, true));
            } else if let Some(near_miss) = line.strip_prefix("//- ") {
                examples.push((near_miss, false));
            } else if !line.starts_with("//") {
                let rule = line.split(' ').next().unwrap();
                for (text, is_wanted) in examples.drain(..) {
                    let (rules, shape) = found(text);
                    if rules.iter().any(|found| found == rule) != is_wanted {
                        failures.push(format!(
                            "{rule} should be {is_wanted}: {text}\n  {shape}\n  {rules:?}"
                        ));
                    }
                    tried += 1;
                }
            }
        }
    }
    assert!(
        failures.is_empty() && tried > 100,
        "{}",
        failures.join("\n")
    );
}

/// A class that is mistyped, or is only a synonym, would never match.
#[test]
fn the_grammars_name_only_classes() {
    let mut strangers = Vec::new();
    for grammar in grammars() {
        let rules = grammar.lines().filter(|line| !line.starts_with("//"));
        for literal in rules.flat_map(|line| line.split('"').skip(1).step_by(2)) {
            let is_known =
                |word: &str| word.is_empty() || Class::all().any(|class| class.name() == word);
            if !literal.ends_with(' ') || !literal.split(' ').all(is_known) {
                strangers.push(literal.to_owned());
            }
        }
    }
    assert_eq!(strangers, [""; 0]);
}
