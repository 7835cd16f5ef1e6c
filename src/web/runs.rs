//! A run once it is booked: its working and its entries, its files, its void, and its reconciliation.

use std::fs;

use askama::Template;
use askama::filters::HtmlSafe;
use rust_decimal::Decimal;

use super::columns::{self, BOOK, ColumnForm};
use super::decisions::recorded;
use super::fields::Fields;
use super::form::link;
use super::originals;
use super::today::Task;
use super::visit::{Answer, Tab, Visit, not_found};
use crate::desk::DeskError;
use crate::desk::book::{Booking, Totals};
use crate::desk::evening::{AppliedEvent, Run, RunKind, VoidRequest};
use crate::desk::reconcile::Reconciliation;
use crate::desk::store::delivery::RESULTS;
use crate::domain::engine::Adjustment;

/// Entries that a page lists. The files have them all.
const MAX_BOOKINGS: usize = 200;
/// Twelve decimals, for a factor under ten.
const FACTOR_WIDTH: usize = 14;

/// From each close to its factors.
#[derive(Template)]
#[template(path = "run.html")]
pub(super) struct RunView<'a> {
    pub run: &'a Run,
    /// One for each event, in a preview.
    totals: &'a [Totals],
}

#[derive(Template)]
#[template(path = "bookings.html")]
pub(super) struct BookingTable {
    first: Vec<Booking<'static>>,
    pub total: usize,
}

impl HtmlSafe for RunView<'_> {}
impl HtmlSafe for BookingTable {}

#[derive(Template)]
#[template(path = "void.html")]
struct VoidPage<'a> {
    fields: Fields<'a>,
    /// The last run of the evening and book.
    run: Run,
    reversal: BookingTable,
}

#[derive(Template)]
#[template(path = "reconcile.html")]
struct ReconcilePage<'a> {
    fields: Fields<'a>,
    run: &'a Run,
    columns: ColumnForm<'a>,
    result: Option<&'a Reconciliation>,
    tasks: Vec<Task>,
}

impl<'a> RunView<'a> {
    pub const fn new(run: &'a Run, totals: &'a [Totals]) -> Self {
        Self { run, totals }
    }

    pub fn is_void(&self) -> bool {
        self.run.kind == RunKind::Void
    }

    pub fn amend_address(&self) -> String {
        amend_address(self.run)
    }
}

pub(super) fn amend_address(run: &Run) -> String {
    link(
        "evening",
        [
            ("ldt", &*run.ldt.to_string()),
            ("book", run.book()),
            ("amend", "yes"),
        ],
    )
}

/// Each line of an event's working: its name, its figure, and how that came about.
fn working(event: &AppliedEvent) -> Vec<(&'static str, String, String)> {
    let worked = event
        .close
        .zip(event.terms.dividends())
        .and_then(|(close, dividends)| {
            Some((close, dividends, Adjustment::new(close, dividends).ok()?))
        });
    let [futures, options] = [&event.futures_factor, &event.options_factor].map(|it| shortened(it));
    let Some((close, dividends, adjustment)) = worked else {
        let (terms, line) = (&event.terms, |name, figure| (name, figure, String::new()));
        if let Some(price) = terms.close_out_price {
            return vec![line("Closed out at", format!("R{price}"))];
        }
        let ratio = terms
            .ratio
            .map(|ratio| line("Shares, old to new", ratio.to_string()));
        let code = terms
            .new_underlying
            .clone()
            .map(|code| line("New code", code));
        let factors = [
            line("Position factor", futures),
            line("Strike factor", options),
        ];
        return ratio.into_iter().chain(code).chain(factors).collect();
    };
    let (spot, adjusted) = (adjustment.spot_price(), adjustment.adjusted_price());
    vec![
        ("Official close", format!("R{close}"), String::new()),
        (
            "Spot price",
            format!("R{spot}"),
            format!("the close less the cash dividend of R{}", dividends.cash),
        ),
        (
            "Adjusted price",
            format!("R{adjusted}"),
            format!(
                "the spot price less the special dividend of R{}",
                dividends.special
            ),
        ),
        ("Futures factor", futures, format!("{spot} ÷ {adjusted}")),
        ("Options factor", options, format!("{adjusted} ÷ {spot}")),
    ]
}

/// A factor, with dots for the digits that only the files have.
fn shortened(factor: &str) -> String {
    let (start, rest) = factor.split_at(factor.floor_char_boundary(FACTOR_WIDTH));
    match factor.contains('.') && !rest.trim_end_matches('0').is_empty() {
        true => format!("{start}…"),
        false => factor
            .parse::<Decimal>()
            .map_or_else(|_| factor.to_owned(), |it| it.normalize().to_string()),
    }
}

impl BookingTable {
    pub fn new(bookings: impl AsRef<[Booking<'static>]>) -> Self {
        let bookings = bookings.as_ref();
        Self {
            first: bookings.iter().take(MAX_BOOKINGS).cloned().collect(),
            total: bookings.len(),
        }
    }
}

pub(super) fn download(visit: &mut Visit) -> Answer {
    let Some(name) = RESULTS
        .into_iter()
        .find(|name| *name == visit.form.text("file"))
    else {
        return not_found("A run has no such file.");
    };
    let folder = visit.site.scratch.folder()?;
    let run = visit.desk.reissue(visit.form.text("id"), folder.path())?;
    let path = folder.path().join(name);
    let bytes = fs::read(&path).map_err(DeskError::file(&path))?;
    let kind = run.kind.name();
    Ok(originals::download(
        &format!("{}-{}-{kind}-{}-{name}", run.ldt, run.book(), run.id),
        bytes,
    ))
}

/// The run that the request's `id` names.
fn named_run(visit: &Visit) -> Result<Run, DeskError> {
    let (id, history) = (visit.form.text("id"), visit.desk.history(None)?);
    let run = history
        .items
        .iter()
        .filter_map(|it| it.entry.run())
        .find(|run| run.id == id);
    run.cloned()
        .ok_or_else(|| DeskError::Request("the journal has no such run".to_owned()))
}

pub(super) fn show_void(visit: &mut Visit) -> Answer {
    let named = named_run(visit)?;
    let (run, reversal) = visit.desk.preview_void(named.ldt, named.book())?;
    let page = VoidPage {
        fields: visit.form.fields("void"),
        run,
        reversal: BookingTable::new(reversal),
    };
    visit.page(Tab::EVENING, "Void an evening", &page)
}

pub(super) fn void(visit: &mut Visit) -> Answer {
    let (seen, output) = (named_run(visit)?, visit.site.scratch.folder()?);
    let request = VoidRequest {
        book: Some(seen.book().to_owned()),
        follows: Some(seen.id.clone()),
        ..VoidRequest::new(seen.ldt, output.path())
    };
    visit.form.require_signature();
    let Some(voided) = visit.attempt(|it| it.desk.void(&request, it.form.signature())) else {
        return show_void(visit);
    };
    recorded(visit, "The void");
    visit.redirect(&format!("entry?id={}", voided.run.id))
}

pub(super) fn show_reconcile(visit: &mut Visit) -> Answer {
    reconciled(visit, None)
}

pub(super) fn reconcile(visit: &mut Visit) -> Answer {
    let Visit {
        desk, form, site, ..
    } = &mut *visit;
    site.scratch.keep(form)?;
    columns::take_answers(form);
    form.require("positions", "Choose the clearing house's file");
    let (theirs, layout) = (
        site.scratch.find(form, "positions"),
        columns::layout(form, BOOK),
    );
    let compare = |theirs| {
        let ours = site.scratch.folder()?;
        desk.reissue(form.text("id"), ours.path())?;
        desk.reconcile(ours.path(), theirs, &layout)
    };
    let result = theirs.filter(|_| form.is_sound()).map(compare);
    reconciled(visit, result)
}

fn reconciled(visit: &Visit, result: Option<Result<Reconciliation, DeskError>>) -> Answer {
    let result = result.as_ref().map(Result::as_ref);
    let run = &named_run(visit)?;
    let page = ReconcilePage {
        fields: visit.form.own_fields(),
        run,
        tasks: Task::amendments(visit, run)?,
        columns: ColumnForm::new(visit, &[BOOK], result.and_then(Result::err)),
        result: result.and_then(Result::ok),
    };
    visit.page(Tab::EVENING, "Reconcile", &page)
}
