//! One notice: its terms, its text, what the issuer says, and the forms that decide on it.

use askama::Template;

use super::decisions::SIZES;
use super::entries::{EntryView, entries};
use super::fields::Fields;
use super::form::Form;
use super::today::Task;
use super::visit::{Answer, Tab, Visit, locked, not_found};
use super::words::{file_name, or_blank, plain, problem};
use crate::desk::clearance::Refusal;
use crate::desk::dossier::Dossier;
use crate::desk::evening::{Cause, Stop};
use crate::desk::register::Status;
use crate::desk::today::{NextStep, TodayItem, TodayState};
use crate::domain::model::{Announcement, Event, NoticeId, Outcome, Quoted, Rand, Source};
use crate::domain::share_terms::ShareTerms;
use crate::output::html::{FindingView, NoticeView};

#[derive(Template)]
#[template(path = "notice_page.html")]
struct NoticePage<'a> {
    id: NoticeId,
    dossier: &'a Dossier,
    notice: NoticeView<'a>,
    /// What is in force, with all that people have confirmed.
    shares: Vec<&'a ShareTerms>,
    related: Vec<NoticeId>,
    /// The first thing that stops each of its shares.
    stops: Vec<Stop>,
    /// Where else its work goes on.
    tasks: Vec<Task>,
    history: Vec<EntryView>,
    unread_announcements: &'a [String],
    preview: Option<String>,
    form: &'a Form,
    waive: Fields<'a>,
    confirm: Fields<'a>,
}

pub(super) fn show(visit: &mut Visit) -> Answer {
    let Ok(id) = visit.form.text("id").parse::<NoticeId>() else {
        return not_found("That is no notice's number.");
    };
    let Some(dossier) = visit.desk.dossier(id, visit.form.text("copy"))? else {
        return not_found("The store has no such notice. Add it to the inbox first.");
    };
    let (mut stops, mut tasks) = (Vec::new(), Vec::new());
    let standing = &dossier.state.standing;
    // An evening that was booked on a notice which this one replaces is this one's business too.
    let is_own = |item: &TodayItem| {
        item.notice.is_some_and(|notice| {
            notice == id
                || (item.state == TodayState::ToAmend && standing.supersedes.contains(&notice))
        })
    };
    for item in visit.desk.today(visit.day())?.into_iter().filter(is_own) {
        let task = Task::new(&item);
        match item.next {
            NextStep::Clear(stop) if stop.notice == id => {
                stops.push(*stop);
                if item.state == TodayState::ToAmend {
                    let address = String::new();
                    tasks.push(Task { address, ..task });
                }
            }
            NextStep::Approve => {}
            _ => tasks.push(task),
        }
    }
    let mut related = [
        &standing.supersedes[..],
        &standing.doubted_by,
        &standing.see_also,
    ]
    .concat();
    related.extend(standing.superseded_by.iter().chain(&standing.repeats));
    related.sort_unstable();
    related.dedup();
    let mut notice = NoticeView::new(1, &dossier.reading, &dossier.state, &dossier.waivers);
    notice
        .findings
        .sort_by_key(|finding| matches!(finding.class, "note" | "waived"));
    let page = NoticePage {
        id,
        dossier: &dossier,
        notice,
        shares: dossier
            .state
            .shares
            .iter()
            .map(|share| &share.terms)
            .collect(),
        related,
        stops,
        tasks,
        history: entries(&visit.desk.history(Some(id))?),
        unread_announcements: &dossier.unread_announcements,
        preview: locked(&visit.site.preview).clone(),
        form: &visit.form,
        waive: visit.form.fields("waive"),
        confirm: visit.form.fields("confirm"),
    };
    visit.page(Tab::NOTICES, &format!("Notice {id}"), &page)
}

impl NoticePage<'_> {
    fn codes(&self) -> String {
        plain(
            Vec::from_iter(self.shares.iter().filter_map(|it| it.underlying.as_deref()))
                .join(" and "),
        )
    }

    fn can_waive(&self) -> bool {
        (self.notice.findings.iter()).any(|it| it.entry.is_some() && !self.is_waiting(it))
    }

    /// Whether somebody has waived it, and a second person has yet to agree.
    fn is_waiting(&self, finding: &FindingView) -> bool {
        finding.waiver.is_none() && self.dossier.awaiting_waiver.contains(&finding.id)
    }

    fn wants_other_terms(&self) -> bool {
        let is_typed = SIZES[2..]
            .iter()
            .chain(&["after"])
            .any(|name| self.form.has(name));
        is_typed || (self.notice.record.outcome == Outcome::Manual && self.stated().is_empty())
    }

    /// The ratio, new code or close-out price that was read, for a person to accept.
    fn stated(&self) -> String {
        let of_event = |Event { action, .. }: &Event| {
            [
                action
                    .ratio
                    .map(|ratio| format!("a holding of {} becomes {}", ratio.old, ratio.new)),
                action
                    .new_underlying
                    .as_ref()
                    .map(|code| format!("the new code is {code}")),
                action
                    .close_out_price
                    .map(|price| format!("positions are closed out at R{price}")),
            ]
        };
        Vec::from_iter(
            self.notice
                .record
                .events
                .iter()
                .flat_map(of_event)
                .flatten(),
        )
        .join(", and ")
    }

    /// Whether its terms are what a person must see to, so that their form starts open.
    fn wants_terms(&self) -> bool {
        let outcome = self.notice.record.outcome;
        let is_short = |terms: &&ShareTerms| !terms.missing(outcome).is_empty();
        self.confirm.was_sent()
            || self.stops.iter().any(|stop| stop.findings.is_empty())
            || (outcome != Outcome::OtherNotice && self.shares.iter().any(is_short))
    }

    fn sources(&self) -> impl Iterator<Item = &Source> {
        let record = self.notice.record;
        std::iter::once(&record.source).chain(&record.other_sources)
    }
}

/// What a person can do about a stop, with the part of the desk where it is done.
fn ways_past(stop: &Stop) -> Vec<(&'static str, &'static str)> {
    let set_aside = (
        "#confirm",
        "If it does not go ahead, confirm that positions stay as they are",
    );
    let Cause::Refused(refusal) = &stop.cause else {
        return vec![("#confirm", "Say which notice comes first")];
    };
    match refusal {
        Refusal::UnreadText(_) => vec![(
            "#waive",
            "Read the marked text, and waive it if it changes nothing",
        )],
        Refusal::OnHold(_) => vec![
            ("#waive", "If its terms do stand, waive the hold"),
            set_aside,
        ],
        Refusal::IssuerMismatch(_) => vec![
            ("#confirm", "If the issuer is right, correct the terms"),
            ("#waive", "If the notice is right, waive the finding"),
        ],
        Refusal::NoAccount => vec![("inbox", "Add its file to the inbox again")],
        Refusal::NotCurrent(_) if stop.status == Status::Conflict => {
            vec![("#versions", "Compare the two files")]
        }
        Refusal::NotCurrent(_) => vec![
            (
                "#confirm",
                "If it goes ahead, confirm it with any changed terms",
            ),
            set_aside,
        ],
        _ if stop.has_stated_terms => vec![("#confirm", "Check its terms, and accept them")],
        _ => vec![("#confirm", "Give the terms")],
    }
}

/// Each term that is in force, with its name.
fn in_force(terms: &ShareTerms) -> Vec<(&'static str, String)> {
    if terms.adjusts_nothing() {
        return vec![
            ("Share", or_blank(&terms.underlying)),
            ("Positions", "stay as they are".to_owned()),
        ];
    }
    let rand = |amount: Option<Rand>| or_blank(&amount.map(|amount| format!("R{amount}")));
    let mut shown = vec![
        ("Share", or_blank(&terms.underlying)),
        ("Last day to trade", or_blank(&terms.ldt)),
        ("Ex-date", or_blank(&terms.ex_date)),
        ("Special dividend", rand(terms.special_dividend)),
        ("Cash dividend", rand(terms.cash_dividend)),
        ("Position factor", or_blank(&terms.position_factor)),
        ("Strike factor", or_blank(&terms.strike_factor)),
        ("Shares, old to new", or_blank(&terms.ratio)),
        ("New code", or_blank(&terms.new_underlying)),
        ("Close-out price", rand(terms.close_out_price)),
        ("Comes after notice", or_blank(&terms.after)),
    ];
    shown.retain(|(_, value)| !value.is_empty());
    shown
}

/// The issuer's own words for each term.
fn quotes(announcement: &Announcement) -> Vec<(&'static str, String)> {
    fn words<T>(quoted: Option<&Quoted<T>>) -> Option<String> {
        quoted.map(|it| plain(&it.words))
    }
    let [special, cash] =
        [&announcement.special, &announcement.cash].map(|it| it.as_ref()?.gross.as_ref());
    let all = [
        ("Special dividend", words(special)),
        ("Cash dividend", words(cash)),
        ("Last day to trade", words(announcement.ldt.as_ref())),
        ("Ex-date", words(announcement.ex_date.as_ref())),
        (
            "Whether it goes ahead",
            words(announcement.outlook.as_ref()),
        ),
    ];
    all.into_iter()
        .filter_map(|(name, words)| Some((name, words?)))
        .collect()
}
