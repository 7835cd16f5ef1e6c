//! A form's fields on a page, each with what was typed in it and what is wrong with that.

use askama::Template;
use askama::filters::HtmlSafe;

use super::form::{Form, UploadLimit};

/// One of a page's forms. It has values and problems only if it is the one that was sent.
pub(super) struct Fields<'a> {
    id: String,
    sent: Option<&'a Form>,
}

/// Says which form was sent, and why it was refused.
#[derive(Template)]
#[template(path = "form_head.html")]
pub(super) struct FormHead<'a> {
    id: &'a str,
    problems: Vec<&'a str>,
}

#[derive(Template)]
#[template(path = "field.html")]
pub(super) struct InputField<'a> {
    id: String,
    name: &'a str,
    label: &'a str,
    kind: &'a str,
    value: &'a str,
    hint: String,
    /// Each value with its words. With any, the field is a list to choose from.
    options: Vec<(String, String)>,
    limit: Option<UploadLimit>,
    problems: Vec<&'a str>,
}

impl HtmlSafe for FormHead<'_> {}
impl HtmlSafe for InputField<'_> {}

impl Form {
    /// The fields of one form among several.
    pub fn fields(&self, id: &str) -> Fields<'_> {
        Fields {
            id: id.to_owned(),
            sent: Some(self).filter(|form| form.text("form") == id),
        }
    }

    /// The fields of a form that the page's address fills in.
    pub fn own_fields(&self) -> Fields<'_> {
        Fields {
            id: "page".to_owned(),
            sent: Some(self),
        }
    }
}

impl Fields<'_> {
    pub fn head(&self) -> FormHead<'_> {
        FormHead {
            id: &self.id,
            problems: self.problems(""),
        }
    }

    pub const fn was_sent(&self) -> bool {
        self.sent.is_some()
    }

    pub fn problems(&self, name: &str) -> Vec<&str> {
        self.sent
            .map(|form| form.problems(name))
            .unwrap_or_default()
    }

    pub fn is_ticked(&self, name: &str, value: &str) -> bool {
        self.sent
            .is_some_and(|form| form.all(name).contains(&value))
    }

    pub fn text<'a>(&'a self, name: &'a str, label: &'a str) -> InputField<'a> {
        InputField {
            id: format!("{}-{name}", self.id),
            name,
            label,
            kind: "text",
            value: self.sent.map_or("", |form| form.text(name)),
            hint: String::new(),
            options: Vec::new(),
            limit: None,
            problems: self.problems(name),
        }
    }

    pub fn date<'a>(&'a self, name: &'a str, label: &'a str) -> InputField<'a> {
        InputField {
            kind: "date",
            ..self.text(name, label)
        }
    }

    pub fn choice<'a>(
        &'a self,
        name: &'a str,
        label: &'a str,
        options: &[(String, String)],
    ) -> InputField<'a> {
        InputField {
            options: options.to_vec(),
            ..self.text(name, label)
        }
    }

    pub fn document<'a>(&'a self, name: &'a str, label: &'a str) -> InputField<'a> {
        InputField {
            limit: Some(UploadLimit::NOTICES),
            ..self.table(name, label)
        }
    }

    /// A book or a prices file. The value is that of a file which was uploaded before.
    pub fn table<'a>(&'a self, name: &'a str, label: &'a str) -> InputField<'a> {
        let field = self.text(name, label);
        let hint = field
            .value
            .split_once('/')
            .map(|(_, file)| format!("Using {file}. Choose another to replace it."));
        InputField {
            kind: "file",
            limit: Some(UploadLimit::TABLES),
            hint: hint.unwrap_or_default(),
            ..field
        }
    }

    pub fn name(&self) -> InputField<'_> {
        self.text("by", "Your name")
    }

    pub fn reason(&self) -> InputField<'_> {
        self.text("reason", "Reason")
    }
}

impl InputField<'_> {
    /// Words under the label, unless the field has its own.
    pub fn hint(mut self, hint: impl ToString) -> Self {
        if self.hint.is_empty() {
            self.hint = hint.to_string();
        }
        self
    }
}
