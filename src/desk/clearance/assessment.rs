//! Gathers all that stands against a record, and holds it to the policy.

use super::caution::{Caution, OddClose};
use super::policy::{Obstacle, Purpose};
use super::refusal::Refusal;
use super::request::Clearance;
use crate::desk::register::{NoticeEntry, Register, Status};
use crate::domain::model::{
    ActionKind, Dividend, Event, Finding, NoticeId, Outcome, Rand, Record, Rule,
};
use crate::domain::share_terms::ShareTerms;

/// The answer to a [`Clearance`], in full.
pub(crate) struct Assessment<'a> {
    /// With whatever the caller has given or a person has confirmed.
    pub terms: ShareTerms,
    pub events: Vec<Event>,
    /// The open findings, each with the path of its file.
    pub findings: Vec<(&'a str, &'a Finding)>,
    /// The later notices whose findings count as its own.
    pub linked: Vec<&'a Record>,
    /// The gravest first.
    pub objections: Vec<Refusal>,
    pub cautions: Vec<Caution>,
}

/// A request, with its record's place among the others.
struct Assessor<'r, 'a> {
    request: &'r Clearance<'a>,
    register: &'r Register<'a>,
    entry: &'r NoticeEntry<'a>,
    share: &'r ShareTerms,
}

impl<'a> Clearance<'a> {
    pub(crate) fn assess(&self) -> Assessment<'a> {
        let records = std::iter::once(self.record).chain(self.others.iter().copied());
        let register = Register::new(records, self.confirmations);
        self.assess_in(&register, &register.entries[0])
    }

    /// For a caller that has the register already. `entry` is this record's.
    pub(crate) fn assess_in(
        &self,
        register: &Register<'a>,
        entry: &NoticeEntry<'a>,
    ) -> Assessment<'a> {
        let shares = &entry.shares;
        let is_wanted = |share: &&ShareTerms| {
            (self.share.zip(share.underlying.as_deref()))
                .is_some_and(|(wanted, code)| wanted.eq_ignore_ascii_case(code))
        };
        let chosen = shares.iter().find(is_wanted);
        let assessor = Assessor {
            request: self,
            register,
            entry,
            share: chosen.unwrap_or(&shares[0]),
        };
        let mut assessment = assessor.assess();
        if chosen.is_none() && !shares.iter().all(|share| share.is_like(assessor.share)) {
            assessment.objections.insert(0, Refusal::SharesDiffer);
        }
        assessment
    }
}

impl<'a> Assessor<'_, 'a> {
    fn assess(&self) -> Assessment<'a> {
        let Self { request, entry, .. } = self;
        let mut assessment = Assessment {
            terms: self.share.clone(),
            events: entry.events(),
            findings: Vec::new(),
            linked: self.linked(),
            objections: Vec::new(),
            cautions: Vec::new(),
        };
        assessment.findings = self.open_findings(&assessment.linked);
        let confirmed = entry.confirmations_of(self.share);
        let confirmed = confirmed.map(|one| Caution::Confirmed(one.to_string()));
        let lapsed = (entry.lapsed.iter()).map(|one| Caution::Lapsed(one.lapse()));
        assessment.cautions.extend(lapsed.chain(confirmed));
        for event in &mut assessment.events {
            event.ex_date = request.ex_date.or(event.ex_date);
        }

        // Where nothing is booked, only a later word on the event can matter.
        if self.share.adjusts_nothing() {
            if matches!(entry.standing.status, Status::InDoubt | Status::Conflict) {
                self.check_standing(&mut assessment);
            }
            return assessment;
        }
        assessment.objections.extend(self.lack_of_event());
        self.check_findings(Obstacle::Hold, Refusal::OnHold, &mut assessment);
        self.check_findings(
            Obstacle::IssuerMismatch,
            Refusal::IssuerMismatch,
            &mut assessment,
        );
        self.check_amounts(&mut assessment);
        self.check_standing(&mut assessment);
        self.check_dates(&mut assessment);
        self.check_coverage(&mut assessment);
        self.check_close(&mut assessment);
        assessment
    }

    const fn is_stopped_by(&self, obstacle: Obstacle) -> bool {
        let is_confirmed = match obstacle {
            Obstacle::Hold | Obstacle::IssuerMismatch | Obstacle::UnreadText => false,
            Obstacle::NotCurrent => self.request.overrules_standing,
            Obstacle::CalendarConflict => self.request.ex_date.is_some(),
            Obstacle::OddClose => self.request.accepts_close,
        };
        obstacle.stops(self.request.purpose, is_confirmed)
    }

    /// A person who makes a booking is told to read the later notices. With nobody there, their findings count.
    fn linked(&self) -> Vec<&'a Record> {
        (self.register.later(self.entry))
            .filter(|_| self.request.purpose == Purpose::Unattended)
            .map(|later| later.record)
            .collect()
    }

    fn open_findings(&self, linked: &[&'a Record]) -> Vec<(&'a str, &'a Finding)> {
        let record = self.request.record;
        let in_copies = (record.id().into_iter())
            .flat_map(|id| self.register.numbered(id))
            .flat_map(|copy| self.open_in(copy.record))
            .filter(|(_, finding)| finding.is_hold() || finding.is_unread());
        let (mut open, carried): (Vec<_>, Vec<_>) = (self.open_in(record).into_iter())
            .filter(|(_, finding)| !self.is_settled(finding))
            .partition(|(_, finding)| finding.source.is_none());
        for (path, finding) in carried.into_iter().chain(in_copies) {
            let is_alike = |known: &Finding| {
                Obstacle::of(known) == Obstacle::of(finding) && known.found == finding.found
            };
            if !open.iter().any(|(_, known)| is_alike(known)) {
                open.push((path, finding));
            }
        }
        for later in linked {
            // Another action's hold is its own affair, and a waiver of it would release that action too.
            let holds_this = !self.is_another_action(later);
            let counts =
                |finding: &Finding| finding.is_unread() || (holds_this && finding.is_hold());
            open.extend((self.open_in(later).into_iter()).filter(|(_, finding)| counts(finding)));
        }
        open
    }

    fn is_another_action(&self, later: &Record) -> bool {
        (later.events.iter()).any(|event| event.action.kind != ActionKind::Other)
            && !self.is_repeat(later)
    }

    fn is_repeat(&self, later: &Record) -> bool {
        let mut copies = (later.id().into_iter()).flat_map(|id| self.register.numbered(id));
        copies.any(|copy| copy.standing.status == Status::Repeat)
    }

    fn unchecked_repeat(&self) -> Option<NoticeId> {
        let is_unweighed = |later: &NoticeEntry| {
            later.is_unchecked_repeat() && !self.entry.has_weighed(later.record)
        };
        let mut linked = self.linked().into_iter().filter_map(Record::id);
        linked.find(|&id| self.register.numbered(id).any(is_unweighed))
    }

    fn open_in(&self, record: &'a Record) -> Vec<(&'a str, &'a Finding)> {
        let located = |finding| (record.source_of(finding).path.as_str(), finding);
        match self.request.waivers {
            Some(waivers) => waivers.open(record).map(located).collect(),
            None => record.findings.iter().map(located).collect(),
        }
    }

    /// Whether the finding only asks for terms that a person has since confirmed.
    fn is_settled(&self, finding: &Finding) -> bool {
        match finding.rule {
            Rule::CalendarConflict => self.has_confirmed_dates(),
            Rule::MissingTerm | Rule::ManualTreatment => self.entry.is_event(self.share),
            _ => false,
        }
    }

    fn has_confirmed_dates(&self) -> bool {
        let mut confirmations = self.entry.confirmations_of(self.share);
        confirmations.any(|confirmation| confirmation.terms.ldt.is_some())
    }

    /// No waiver makes an event of a notice that gave none.
    fn lack_of_event(&self) -> Option<Refusal> {
        let record = self.request.record;
        let why = |rule| messages(record.findings.iter().filter(|found| found.rule == rule));
        match record.outcome {
            Outcome::Event if record.events.is_empty() => Some(Refusal::NoEvent),
            _ if self.entry.is_event(self.share) => None,
            Outcome::Manual => Some(Refusal::Manual(why(Rule::ManualTreatment))),
            Outcome::Incomplete => Some(Refusal::Incomplete(why(Rule::MissingTerm))),
            Outcome::Unreadable => Some(Refusal::Unreadable(why(Rule::UnreadableFile))),
            _ => Some(Refusal::NoEvent),
        }
    }

    fn check_findings(
        &self,
        obstacle: Obstacle,
        refusal: fn(String) -> Refusal,
        assessment: &mut Assessment<'_>,
    ) {
        let mut findings = (assessment.findings.iter())
            .map(|&(_, finding)| finding)
            .filter(|finding| Obstacle::of(finding) == Some(obstacle))
            .peekable();
        if findings.peek().is_some() && self.is_stopped_by(obstacle) {
            assessment.objections.push(refusal(messages(findings)));
        }
    }

    fn check_amounts(&self, assessment: &mut Assessment<'_>) {
        let is_its_event =
            |event: &&Event| Some(&event.underlying.code) == self.share.underlying.as_ref();
        let Some(Event { action, .. }) = assessment.events.iter().find(is_its_event) else {
            return;
        };
        let (request, mut disputed) = (self.request, Vec::new());
        for (dividend, given, read) in [
            (Dividend::Special, request.special, action.special_dividend),
            (Dividend::Cash, request.cash, action.cash_dividend),
        ] {
            let read = read.unwrap_or_default();
            match given {
                None if action.disputed.contains(&dividend) => disputed.push(dividend),
                Some(given) if given != read => assessment.cautions.push(Caution::OtherAmount {
                    dividend,
                    given,
                    read,
                }),
                _ => {}
            }
        }
        if !disputed.is_empty() {
            assessment.objections.push(Refusal::Disputed(disputed));
        }
        assessment.terms = self.share.overruled_by(&ShareTerms {
            special_dividend: request.special,
            cash_dividend: request.cash,
            ..ShareTerms::default()
        });
    }

    fn check_standing(&self, assessment: &mut Assessment<'_>) {
        let standing = &self.entry.standing;
        let advised = |advice: &str| format!("{}; {advice}", standing.describe());
        let objection = match standing.status {
            _ if self.request.is_earlier_version => {
                "an earlier version, from the store's history".to_owned()
            }
            Status::Current if let Some(later) = self.unchecked_repeat() => format!(
                "repeated by {later}, whose sentences were not accounted for; read that notice first"
            ),
            Status::Current => {
                let unseen = standing.see_also.iter().filter(|&&id| {
                    let mut copies = self.register.numbered(id);
                    copies.any(|later| !self.entry.has_weighed(later.record))
                });
                (assessment.cautions).extend(unseen.copied().map(Caution::LaterNotice));
                return;
            }
            Status::Conflict => advised(
                "correct the wrong file, or remove it and the record that names it, and ingest again",
            ),
            Status::InDoubt => advised("read that notice first"),
            Status::Superseded | Status::Repeat => advised("use that notice"),
            Status::Withdrawn => advised("there is nothing to adjust"),
        };
        if self.is_stopped_by(Obstacle::NotCurrent) {
            assessment.objections.push(Refusal::NotCurrent(objection));
        } else {
            assessment.cautions.push(Caution::NotCurrent(objection));
        }
    }

    fn check_dates(&self, assessment: &mut Assessment<'_>) {
        let conflict = Obstacle::CalendarConflict;
        self.check_findings(conflict, Refusal::CalendarConflict, assessment);
        let Some(calendar) = self.request.calendar else {
            return;
        };
        // A record's findings speak only of the dates of its own events.
        let record = self.request.record;
        let is_reported =
            (record.findings.iter()).any(|found| found.rule == Rule::CalendarConflict);
        let is_unchecked = self.has_confirmed_dates() || (record.events.is_empty() && !is_reported);
        if let Some((ldt, ex_date)) = self.share.ldt.zip(self.share.ex_date)
            && is_unchecked
            && self.is_stopped_by(conflict)
        {
            let misfit = calendar.misfit(ldt, ex_date);
            (assessment.objections).extend(misfit.map(Refusal::CalendarConflict));
        }
        if let Some(day) = self.request.ex_date
            && let Some(why) = calendar.closure(day)
        {
            let why = why.to_owned();
            assessment.cautions.push(Caution::ClosedExDate { day, why });
        }
    }

    fn check_coverage(&self, assessment: &mut Assessment<'_>) {
        self.check_findings(Obstacle::UnreadText, Refusal::UnreadText, assessment);
        let record = self.request.record;
        let is_owed = record.outcome != Outcome::OtherNotice;
        if is_owed && record.sentences.is_none() && self.is_stopped_by(Obstacle::UnreadText) {
            assessment.objections.push(Refusal::NoAccount);
        }
    }

    /// The close that the exchange has published, in this notice or in the last that repeats it.
    fn official_close(&self) -> Option<Rand> {
        let record = self.request.record;
        let repeats_it = |later: &&NoticeEntry| {
            let repeated = later.standing.repeats;
            repeated.is_some() && repeated == record.id()
        };
        (self.register.later(self.entry))
            .filter(repeats_it)
            .map(|repeat| repeat.record)
            .filter_map(|repeat| Some((repeat.id(), repeat.official_close?)))
            .max()
            .map(|(_, close)| close)
            .or(record.official_close)
    }

    fn check_close(&self, assessment: &mut Assessment<'_>) {
        let Some(close) = self.request.close else {
            return;
        };
        let odd = match self.official_close() {
            Some(official) => OddClose::against_official(close, official),
            None => {
                (self.request.record.example_close).and_then(|example| OddClose::of(close, example))
            }
        };
        match odd {
            Some(odd) if self.is_stopped_by(Obstacle::OddClose) => {
                assessment.objections.push(Refusal::OddClose(odd));
            }
            odd => assessment.cautions.extend(odd.map(Caution::OddClose)),
        }
    }
}

fn messages<'a>(findings: impl Iterator<Item = &'a Finding>) -> String {
    let mut messages: Vec<&str> = findings.map(|finding| finding.message.as_str()).collect();
    messages.dedup();
    messages.join("; ")
}
