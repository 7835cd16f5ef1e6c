//! One request: its own desk, its form, and the page that answers it.

use std::fmt::Display;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use askama::Template;
use axum::http::StatusCode;
use axum::response::{Html, IntoResponse, Redirect, Response};
use chrono::NaiveDate;

use super::Site;
use super::form::Form;
use super::words::problem;
use crate::desk::files::display;
use crate::desk::{Desk, DeskError, Message, clock};
use crate::output::remedies;

pub(super) type Answer = Result<Response, DeskError>;

/// A line at the top of a page.
#[derive(PartialEq, Eq)]
pub(super) struct Remark {
    class: &'static str,
    text: String,
}

/// A part of the desk, as the bar at the top has it: its address and its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Tab(&'static str, &'static str);

impl Tab {
    pub const TODAY: Self = Self("./", "Today");
    pub const INBOX: Self = Self("inbox", "Inbox");
    pub const NOTICES: Self = Self("notices", "Notices");
    pub const EVENING: Self = Self("evening", "Evening");
    pub const HISTORY: Self = Self("history", "History");
    const ALL: [Self; 5] = [
        Self::TODAY,
        Self::INBOX,
        Self::NOTICES,
        Self::EVENING,
        Self::HISTORY,
    ];
}

/// What every page has around it.
#[derive(Template)]
#[template(path = "frame.html")]
struct Frame<'a> {
    title: &'a str,
    tab: Option<Tab>,
    store: String,
    remarks: Vec<Remark>,
    body: String,
}

#[derive(Template)]
#[template(path = "failure.html")]
struct FailurePage {
    problems: Vec<String>,
}

pub(super) struct Visit {
    pub desk: Desk,
    pub form: Form,
    pub site: Arc<Site>,
    remarks: Arc<Mutex<Vec<Remark>>>,
}

impl Visit {
    pub fn answer(site: Arc<Site>, form: Form, handler: fn(&mut Self) -> Answer) -> Response {
        let remarks = Arc::new(Mutex::new(Vec::new()));
        let heard = Arc::clone(&remarks);
        let listen = move |message: Message<'_>| match message {
            Message::Note(text) => add(&heard, "note", text),
            Message::Warning(text) => add(&heard, "warning", text),
            Message::Error(text) => add(&heard, "error", text),
            _ => {}
        };
        let answer = (site.open_desk)().and_then(|desk| {
            let (desk, site) = (desk.with_listener(listen), Arc::clone(&site));
            handler(&mut Self {
                desk,
                form,
                site,
                remarks,
            })
        });
        answer.unwrap_or_else(|error| {
            failure(StatusCode::UNPROCESSABLE_ENTITY, problems(&site, &error))
        })
    }

    /// The day that the desk is working on.
    pub fn day(&self) -> NaiveDate {
        self.site.day.unwrap_or_else(|| clock::now().date_naive())
    }

    pub fn tell(&self, text: impl Display) {
        add(&self.remarks, "clean", text);
    }

    pub fn warn(&self, text: impl Display) {
        add(&self.remarks, "warning", text);
    }

    /// What the desk has warned of so far, for a page that has a place of its own for that.
    pub fn take_warnings(&self) -> Vec<String> {
        let mut remarks = locked(&self.remarks);
        let warnings = remarks.extract_if(.., |it| it.class == "warning");
        warnings
            .map(|it| self.site.scratch.tidy(&it.text))
            .collect()
    }

    pub fn problems(&self, error: &DeskError) -> Vec<String> {
        problems(&self.site, error)
    }

    /// Does the work if the form is sound. What the desk refuses becomes a problem of the form.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&Self) -> Result<T, DeskError>) -> Option<T> {
        let error = match self.form.is_sound().then(|| work(self))? {
            Ok(done) => return Some(done),
            Err(error) => error,
        };
        for problem in self.problems(&error) {
            self.form.refuse("", problem);
        }
        None
    }

    /// Sends the browser on, so that a reload does nothing twice.
    pub fn redirect(&self, address: &str) -> Answer {
        locked(&self.site.remarks).append(&mut locked(&self.remarks));
        Ok(Redirect::to(address).into_response())
    }

    pub fn page(&self, tab: Tab, title: &str, body: &impl Template) -> Answer {
        let mut remarks = std::mem::take(&mut *locked(&self.site.remarks));
        for mut remark in locked(&self.remarks).drain(..) {
            remark.text = self.site.scratch.tidy(&remark.text);
            if !remarks.contains(&remark) {
                remarks.push(remark);
            }
        }
        let frame = Frame {
            title,
            tab: Some(tab),
            store: display(self.desk.store()),
            remarks,
            body: body.render().map_err(io::Error::other)?,
        };
        let status = if self.form.is_sound() {
            StatusCode::OK
        } else {
            StatusCode::UNPROCESSABLE_ENTITY
        };
        Ok((status, Html(frame.render().map_err(io::Error::other)?)).into_response())
    }
}

/// The page for a request that has no other.
pub(super) fn failure(status: StatusCode, problems: Vec<String>) -> Response {
    let frame = Frame {
        title: "That did not work",
        tab: None,
        store: String::new(),
        remarks: Vec::new(),
        body: FailurePage { problems }.to_string(),
    };
    (status, Html(frame.to_string())).into_response()
}

pub(super) fn not_found(why: &str) -> Answer {
    Ok(failure(StatusCode::NOT_FOUND, vec![why.to_owned()]))
}

/// A panic in one request leaves nothing half written in these.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn add(remarks: &Mutex<Vec<Remark>>, class: &'static str, text: impl Display) {
    let text = problem(text);
    locked(remarks).push(Remark { class, text });
}

fn problems(site: &Site, error: &DeskError) -> Vec<String> {
    let problems = remedies::problems(error).into_iter();
    problems.map(|it| site.scratch.tidy(&problem(it))).collect()
}
