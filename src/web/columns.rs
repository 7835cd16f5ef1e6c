//! What a person says of a file's columns. Each answer stays in the form as one of the layout's choices.

use askama::Template;
use askama::filters::HtmlSafe;

use super::fields::Fields;
use super::form::Form;
use super::visit::Visit;
use super::words::{plain, problem, sentence};
use crate::desk::DeskError;
use crate::desk::book::{ColumnAnswer, ColumnQuestion, ColumnRole, Layout};

/// The fields that hold the choices, for the book and for the closes.
pub(super) const BOOK: &str = "layout";
pub(super) const PRICES: &str = "price-layout";

/// Between the choices of one answer. No heading has it.
const SEPARATOR: char = '\u{1f}';
/// Problems of one file that a page lists.
const MAX_PROBLEMS: usize = 20;

/// What is wrong with a file, and the fields that can settle it.
#[derive(Template)]
#[template(path = "columns.html")]
pub(super) struct ColumnForm<'a> {
    fields: Fields<'a>,
    problems: Vec<String>,
    /// Each with the field of the file that it is about.
    questions: Vec<(&'static str, ColumnQuestion)>,
    /// Whether a file may want a column named.
    is_open: bool,
    /// The field, the choice and its words.
    answered: Vec<(&'static str, &'a str, String)>,
    meanings: Vec<(String, String)>,
}

impl HtmlSafe for ColumnForm<'_> {}

impl<'a> ColumnForm<'a> {
    /// `files` are the fields of the files that the page takes.
    pub fn new(visit: &'a Visit, files: &[&'static str], error: Option<&'a DeskError>) -> Self {
        let (mut problems, questions) = match error {
            Some(DeskError::Book { path, error }) => {
                let questions = error.questions();
                let is_asked =
                    |problem: &String| questions.iter().any(|it| problem.contains(&it.doubt));
                let unasked = error.problems().into_iter().filter(|it| !is_asked(it));
                let named = |fault| {
                    visit
                        .site
                        .scratch
                        .tidy(&problem(format_args!("{}: {fault}", path.display())))
                };
                (unasked.map(named).collect(), questions)
            }
            other => (
                other.map(|it| visit.problems(it)).unwrap_or_default(),
                &[][..],
            ),
        };
        if problems.len() > MAX_PROBLEMS {
            problems.truncate(MAX_PROBLEMS);
            problems.push("There are more.".to_owned());
        }
        let (mut answered, mut meanings) = (Vec::new(), vec![(String::new(), "Choose".to_owned())]);
        for &field in files {
            let file = if field == BOOK { "Positions" } else { "Closes" };
            for choice in visit.form.all(field) {
                let words = choice.split_once('=').map_or_else(
                    || "every row is a position".to_owned(),
                    |(key, heading)| format!("“{heading}” is {}", meaning(key)),
                );
                answered.push((field, choice, plain(format_args!("{file}: {words}"))));
            }
            let roles = ColumnRole::ALL.iter().filter(|role| match field {
                BOOK => role.is_of_books(),
                _ => ColumnRole::OF_PRICES.contains(role),
            });
            let keys = roles.map(|role| role.name()).chain(["ignore", "sheet"]);
            meanings.extend(keys.map(|key| {
                (
                    format!("{field}:{key}"),
                    format!("{file}: {}", meaning(key)),
                )
            }));
        }
        Self {
            fields: visit.form.own_fields(),
            is_open: !problems.is_empty()
                || ["heading", "meaning"]
                    .iter()
                    .any(|it| !visit.form.problems(it).is_empty()),
            problems,
            questions: questions.iter().map(|it| (BOOK, it.clone())).collect(),
            answered,
            meanings,
        }
    }

    /// The closes could not be used, and these are the questions about them, if there are any.
    pub fn ask_about_prices(&mut self, questions: Vec<ColumnQuestion>) {
        self.is_open |= questions.is_empty();
        self.questions
            .extend(questions.into_iter().map(|it| (PRICES, it)));
    }
}

fn meaning(key: &str) -> String {
    match key {
        "ignore" => "a column that changes nothing".to_owned(),
        "sheet" => "a sheet to read".to_owned(),
        role => format!("the {} column", role.replace('_', " or ")),
    }
}

fn value_of(answer: &ColumnAnswer) -> String {
    answer.layout.choices().join(&SEPARATOR.to_string())
}

/// Adds the answers that have just been given to the earlier ones.
pub(super) fn take_answers(form: &mut Form) {
    let typed = form
        .text("meaning")
        .split_once(':')
        .map(|(field, key)| (field.to_owned(), format!("{key}={}", form.text("heading"))));
    match (&typed, form.has("heading")) {
        (None, true) => return form.refuse("meaning", "Say what it is"),
        (Some(_), false) => return form.refuse("heading", "Give the heading as the file has it"),
        _ => form.set("heading", []),
    }
    form.set("meaning", []);
    for field in [BOOK, PRICES] {
        // Each question's buttons are named after the field, with a number.
        let own = form.pairs().filter(|(name, _)| name.starts_with(field));
        let choices = own
            .flat_map(|(_, value)| value.split(SEPARATOR))
            .map(str::to_owned);
        let typed = typed
            .iter()
            .filter(|it| it.0 == field)
            .map(|it| it.1.clone());
        let choices = Vec::from_iter(choices.chain(typed));
        form.set(field, choices);
    }
}

pub(super) fn layout(form: &mut Form, field: &str) -> Layout {
    let choices = Vec::from_iter(form.all(field).into_iter().map(str::to_owned));
    Layout::from_choices(&choices)
        .map_err(|why| form.refuse("", why))
        .unwrap_or_default()
}
