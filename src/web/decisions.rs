//! The forms that add a person's decision to the journal. One that is refused comes back as it was typed.

use super::form::{Form, link};
use super::visit::{Answer, Visit, not_found};
use super::{entries, inbox, notice};
use crate::desk::DeskError;
use crate::desk::decisions::{Signature, WaiveRequest};
use crate::domain::model::NoticeId;
use crate::domain::share_terms::ShareTerms;
use crate::text::display::count;

/// The fields that say what an action does to a position. All but the first two are for one that is no dividend.
pub(super) const SIZES: [&str; 7] = [
    "special",
    "cash",
    "position-factor",
    "strike-factor",
    "ratio",
    "new-underlying",
    "close-out",
];

impl Form {
    pub fn require_name(&mut self) {
        self.require("by", "Give your name");
    }

    pub fn require_signature(&mut self) {
        self.require("reason", "Give a reason, for the record");
        self.require_name();
    }

    pub fn signature(&self) -> Signature<'_> {
        Signature::new(self.text("by"), self.text("reason"))
    }
}

pub(super) fn waive(visit: &mut Visit) -> Answer {
    let Ok(id) = visit.form.text("id").parse::<NoticeId>() else {
        return notice::show(visit);
    };
    visit.form.require("finding", "Tick at least one finding");
    visit.form.require_signature();
    let request = WaiveRequest {
        is_for_any_notice: visit.form.has("any-notice"),
        ..WaiveRequest::new(id, visit.form.all("finding"))
    };
    if visit
        .attempt(|it| it.desk.waive(&request, it.form.signature()))
        .is_none()
    {
        return notice::show(visit);
    }
    recorded(
        visit,
        &format!(
            "Your waiver of {}",
            count(request.findings.len(), "finding")
        ),
    );
    visit.redirect(&format!("notice?id={id}"))
}

pub(super) fn confirm(visit: &mut Visit) -> Answer {
    let Ok(id) = visit.form.text("id").parse::<NoticeId>() else {
        return notice::show(visit);
    };
    let terms = typed_terms(&mut visit.form);
    visit.form.require_signature();
    let confirm = |Visit { desk, form, .. }: &Visit| match form.has("as-stated") {
        true => desk.confirm_as_stated(id, terms, form.signature()),
        false => desk.confirm(id, terms, form.signature()),
    };
    let Some(confirmed) = visit.attempt(confirm) else {
        return notice::show(visit);
    };
    recorded(visit, "Your confirmation");
    confirmed.warnings.iter().for_each(|it| visit.warn(it));
    if !confirmed.missing.is_empty() {
        let missing = Vec::from_iter(confirmed.missing.iter().map(|term| term.words()));
        visit.warn(format_args!(
            "It cannot be booked yet. Still to give: {}",
            missing.join(", ")
        ));
    }
    visit.redirect(&format!("notice?id={id}"))
}

fn typed_terms(form: &mut Form) -> ShareTerms {
    let typed = ShareTerms {
        underlying: form.given("underlying"),
        ldt: form.date("ldt"),
        ex_date: form.date("ex-date"),
        special_dividend: form.parsed("special", str::parse),
        cash_dividend: form.parsed("cash", str::parse),
        position_factor: form.parsed("position-factor", str::parse),
        strike_factor: form.parsed("strike-factor", str::parse),
        ratio: form.parsed("ratio", str::parse),
        new_underlying: form.given("new-underlying"),
        close_out_price: form.parsed("close-out", str::parse),
        after: form.parsed("after", str::parse),
    };
    if form.has("as-stated") && SIZES.iter().any(|name| form.has(name)) {
        form.refuse(
            "",
            "To accept what the notice states, leave the figures blank",
        );
    }
    match (form.has("position-factor"), form.has("strike-factor")) {
        (true, false) => form.refuse("strike-factor", "Give both factors"),
        (false, true) => form.refuse("position-factor", "Give both factors"),
        (true, true) if form.has("special") || form.has("cash") => {
            form.refuse("", "Give amounts or factors, not both")
        }
        _ => {}
    }
    if !form.has("no-adjustment") {
        return typed;
    }
    let share_alone = ShareTerms {
        underlying: typed.underlying.clone(),
        ..ShareTerms::default()
    };
    if typed != share_alone || form.has("as-stated") {
        form.refuse(
            "",
            "If positions stay as they are, leave the dates and figures blank",
        );
    }
    ShareTerms {
        underlying: typed.underlying,
        ..ShareTerms::no_adjustment()
    }
}

pub(super) fn dismiss(visit: &mut Visit) -> Answer {
    // Only a file that the store has noted, and only as the person saw it.
    let noted = visit.desk.noted_file(visit.form.text("path"))?;
    let Some(file) = noted.filter(|file| file.sha256 == visit.form.text("sha256")) else {
        return not_found(
            "The file has changed, or has been dismissed already. Look in the inbox again.",
        );
    };
    visit.form.require_signature();
    if visit
        .attempt(|it| it.desk.dismiss(&file.path, it.form.signature()))
        .is_none()
    {
        return inbox::show_file(visit);
    }
    recorded(visit, "Your dismissal of the file");
    visit.redirect("inbox")
}

/// Approves or rejects an entry, from its own page or from its notice's.
pub(super) fn answer(visit: &mut Visit) -> Answer {
    let (entry, is_rejected) = (
        visit.form.text("entry").to_owned(),
        visit.form.has("reject"),
    );
    // The refusal stands beside the entry, so it need not name it.
    let without_id = |error| match error {
        DeskError::Request(why) => DeskError::Request(why.replacen(&format!("{entry}: "), "", 1)),
        other => other,
    };
    let answered = if is_rejected {
        visit.form.require_signature();
        visit.attempt(|it| {
            it.desk
                .reject(&entry, it.form.signature())
                .map_err(without_id)
        })
    } else {
        visit.form.require_name();
        visit.attempt(|it| {
            it.desk
                .approve(&entry, it.form.signature())
                .map_err(without_id)
        })
    };
    let is_from_notice = visit.form.text("id") != entry;
    match answered {
        None if is_from_notice => notice::show(visit),
        None => entries::show(visit),
        Some(_) => {
            visit.tell(if is_rejected {
                "Rejected. It does not count"
            } else {
                "Approved"
            });
            let page = if is_from_notice { "notice" } else { "entry" };
            visit.redirect(&link(page, [("id", visit.form.text("id"))]))
        }
    }
}

pub(super) fn recorded(visit: &Visit, what: &str) {
    if visit.desk.settings().four_eyes {
        visit.tell(format_args!(
            "{what} is recorded, and waits for a second person's approval"
        ));
    } else {
        visit.tell(format_args!("{what} is recorded"));
    }
}
