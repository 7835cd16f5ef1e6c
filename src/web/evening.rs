//! The evening: its files, a preview of what they would book, and the booking of just that.
//!
//! A preview's address has all of its request, so it can be reloaded, and gone back to once a stop is cleared.

use askama::Template;

use super::columns::{self, BOOK, ColumnForm, PRICES};
use super::fields::Fields;
use super::form::{Form, link};
use super::runs::{BookingTable, RunView};
use super::scratch::Scratch;
use super::visit::{Answer, Tab, Visit, locked};
use super::words::{options, or_blank, problem, sentence};
use crate::desk::DeskError;
use crate::desk::book::Allocation;
use crate::desk::clearance::Refusal;
use crate::desk::evening::{Applied, ApplyRequest, Booked, Cause, MAIN_BOOK, Run, Stop, Stopped};
use crate::domain::engine::StrikeRounding;

/// The fields that make up a request.
const REQUEST: [&str; 10] = [
    "ldt",
    "book",
    "amend",
    "positions",
    "prices",
    "allocation",
    "rounding",
    "accept",
    BOOK,
    PRICES,
];

#[derive(Template)]
#[template(path = "evening.html")]
struct EveningPage<'a> {
    form: &'a Form,
    scratch: &'a Scratch,
    fields: Fields<'a>,
    booking: Fields<'a>,
    is_amendment: bool,
    /// The books that the settings name. Without any, a name is typed.
    books: Vec<(String, String)>,
    /// The evening's runs that stand.
    standing: Vec<Run>,
    /// An earlier preview to go back to.
    unfinished: Option<String>,
    columns: ColumnForm<'a>,
    warnings: Vec<String>,
    applied: Option<&'a Applied>,
    stopped: Option<&'a Stopped>,
    preview: Option<(&'a Booked, RunView<'a>, BookingTable)>,
    /// The address that books the preview, and that of the same request as an amendment.
    book_address: String,
    amend_address: String,
}

pub(super) fn show(visit: &mut Visit) -> Answer {
    let is_blank = !visit.form.has("ldt");
    if is_blank && visit.form.is_sound() {
        let day = visit.day();
        visit.form.set("ldt", [day.to_string()]);
    }
    let request = visit.form.has("preview").then(|| request(visit)).flatten();
    let outcome = request.as_ref().map(|request| visit.desk.preview(request));
    let warnings = visit.take_warnings();
    let (applied, stopped, error) = match &outcome {
        Some(Ok(applied)) => (Some(applied), None, None),
        Some(Err(DeskError::Stopped(stopped))) => (None, Some(&**stopped), stopped.book.as_ref()),
        Some(Err(error)) => (None, None, Some(error)),
        None => (None, None, None),
    };
    let preview = match applied {
        Some(Applied::Booked(booked)) => {
            let run = RunView::new(&booked.run, &booked.summary.totals);
            Some((&**booked, run, BookingTable::new(&booked.corrections)))
        }
        _ => None,
    };
    let mut columns = ColumnForm::new(visit, &[BOOK, PRICES], error);
    if let Some((request, Stopped { stops, .. })) = request.as_ref().zip(stopped)
        && stops
            .iter()
            .any(|stop| matches!(stop.cause, Cause::NoClose(_)))
    {
        columns.ask_about_prices(visit.desk.price_questions(request, stops));
    }
    let (form, settings) = (&visit.form, visit.desk.settings());
    let ldt = form.text("ldt").parse().ok();
    let page = EveningPage {
        form,
        scratch: &visit.site.scratch,
        fields: form.own_fields(),
        booking: form.fields("booking"),
        is_amendment: form.has("amend"),
        books: options(
            settings
                .books
                .keys()
                .map(|name| (name.as_str(), name.as_str())),
        ),
        standing: ldt
            .map(|ldt| visit.desk.standing_runs(ldt))
            .transpose()?
            .unwrap_or_default(),
        unfinished: locked(&visit.site.preview)
            .clone()
            .filter(|_| !form.has("preview")),
        columns,
        warnings,
        applied,
        stopped,
        preview,
        book_address: address("book", form),
        amend_address: address("evening", form) + "&amend=yes",
    };
    visit.page(Tab::EVENING, "The evening", &page)
}

/// Keeps the files, and leads to their preview.
pub(super) fn submit(visit: &mut Visit) -> Answer {
    visit.site.scratch.keep(&mut visit.form)?;
    columns::take_answers(&mut visit.form);
    if request(visit).is_none() {
        return show(visit);
    }
    let preview = address("evening", &visit.form);
    *locked(&visit.site.preview) = Some(preview.clone());
    visit.redirect(&preview)
}

pub(super) fn book(visit: &mut Visit) -> Answer {
    let (request, output) = (request(visit), visit.site.scratch.folder()?);
    visit.form.require("previewed", "Preview it first");
    visit.form.require_name();
    let Some(request) = request.filter(|_| visit.form.is_sound()) else {
        return show(visit);
    };
    let request = ApplyRequest {
        output: output.path().to_owned(),
        by: visit.form.given("by"),
        reason: visit.form.given("reason"),
        previewed: visit.form.given("previewed"),
        ..request
    };
    let run = match visit.desk.apply(&request) {
        // The run's own page lists its warnings.
        Ok(Applied::Booked(booked)) if !booked.is_repeat => {
            visit.take_warnings();
            visit.tell("Booked");
            booked.run
        }
        Ok(Applied::Booked(booked)) => repeated(visit, booked.run),
        Ok(Applied::NothingToAmend(run)) => repeated(visit, *run),
        Ok(Applied::NothingDue(_)) | Err(DeskError::Changed | DeskError::Stopped(_)) => {
            visit.warn("Nothing was booked, as the store has changed since the preview. This is how it stands now");
            return visit.redirect(&address("evening", &visit.form));
        }
        Err(error) => {
            visit
                .problems(&error)
                .iter()
                .for_each(|it| visit.form.refuse("booking", it));
            return show(visit);
        }
    };
    *locked(&visit.site.preview) = None;
    visit.redirect(&format!("entry?id={}", run.id))
}

fn repeated(visit: &Visit, run: Run) -> Run {
    visit
        .warn("This was booked already, and nothing was booked twice. Post its bookings only once");
    run
}

fn address(page: &str, form: &Form) -> String {
    let request = form.pairs().filter(|(name, _)| REQUEST.contains(name));
    link(page, request.chain([("preview", "yes")]))
}

/// Absent if a field is wrong, which then says why.
fn request(Visit { form, site, .. }: &mut Visit) -> Option<ApplyRequest> {
    let is_amendment = form.has("amend");
    form.require("ldt", "Give the last day to trade");
    if !is_amendment {
        form.require("positions", "Choose the file of positions");
        form.require("prices", "Choose the file of closes");
    }
    let ldt = form.date("ldt");
    let request = ApplyRequest {
        ldt: ldt.unwrap_or_default(),
        book: form.given("book"),
        positions: site.scratch.find(form, "positions"),
        prices: site.scratch.find(form, "prices"),
        is_amendment,
        layout: columns::layout(form, BOOK),
        price_layout: columns::layout(form, PRICES),
        allocation: form.parsed("allocation", str::parse),
        strike_rounding: (StrikeRounding::ALL.iter().copied())
            .find(|it| it.name() == form.text("rounding")),
        accepted_closes: form.all("accept").into_iter().map(str::to_owned).collect(),
        ..ApplyRequest::default()
    };
    let is_whole = REQUEST
        .iter()
        .chain(&["", "heading", "meaning"])
        .all(|it| form.problems(it).is_empty());
    is_whole.then_some(request)
}

impl EveningPage<'_> {
    fn allocations(&self) -> Vec<(String, String)> {
        self.ways(Allocation::ALL.iter().map(|it| it.name()))
    }

    fn roundings(&self) -> Vec<(String, String)> {
        self.ways(StrikeRounding::ALL.iter().map(|it| it.name()))
    }

    fn ways(&self, names: impl Iterator<Item = &'static str>) -> Vec<(String, String)> {
        let usual = if self.is_amendment {
            "As it was booked"
        } else {
            "As the settings say"
        };
        options(
            [("", usual)]
                .into_iter()
                .chain(names.map(|name| (name, name))),
        )
    }

    fn has_booked(&self) -> bool {
        let book = self.form.given("book");
        let book = book.as_deref().unwrap_or(MAIN_BOOK);
        self.standing.iter().any(|run| run.book() == book)
    }

    fn book_hint(&self) -> String {
        format!("Leave it blank for the book “{MAIN_BOOK}”.")
    }

    fn file_hint(&self, usual: &'static str) -> &'static str {
        if self.is_amendment {
            "Leave it out to use the file that was booked."
        } else {
            usual
        }
    }
}

/// Where a stop is cleared.
enum WayPast<'a> {
    AcceptClose(&'a str),
    OtherCloses,
    Amend,
    Notice,
}

fn way_past(stop: &Stop) -> WayPast<'_> {
    match (&stop.cause, &stop.share) {
        (Cause::Refused(Refusal::OddClose(_)), Some(share)) => WayPast::AcceptClose(share),
        (Cause::Refused(_) | Cause::SameShare(_), _) => WayPast::Notice,
        (Cause::Applied(_), _) => WayPast::Amend,
        _ => WayPast::OtherCloses,
    }
}

fn headline(stop: &Stop, scratch: &Scratch) -> String {
    let share = or_blank(&stop.share.as_ref().map(|share| format!(" ({share})")));
    scratch.tidy(&problem(format_args!(
        "Notice {}{share}: {}",
        stop.notice,
        stop.summary()
    )))
}
