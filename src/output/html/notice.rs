//! One notice's part of the review page, as plain values for the template.

use rust_decimal::Decimal;

use super::marked::{self, MarkedLine, Marker, Style};
use super::terms::{self, TermView, terms};
use crate::desk::listing::NoticeState;
use crate::desk::waivers::{Reviewed, Waiver, Waivers};
use crate::documents::read::Reading;
use crate::domain::model::{Example, IssuerTerm, Outcome, Place, Record, Rule, Severity};
use crate::output::checks::Checks;
use crate::output::tally::Tally;
use crate::text::display::printable;

pub(crate) struct NoticeView<'a> {
    pub id: String,
    pub record: &'a Record,
    pub title: String,
    pub path: String,
    pub shares: String,
    /// The class and the words of its badge.
    pub status: (&'static str, &'static str),
    /// How it stands among the other notices on the page, unless it is simply current.
    pub standing: Option<String>,
    /// Who has confirmed its terms, and whether it was applied.
    pub remarks: Vec<String>,
    pub tally: Tally,
    pub terms: Vec<TermView>,
    pub findings: Vec<FindingView>,
    pub examples: Vec<ExampleView<'a>>,
    pub checks: Checks,
    pub lines: Vec<MarkedLine>,
}

pub(crate) struct FindingView {
    /// Its element's id on the page.
    pub anchor: String,
    pub id: String,
    pub flag: String,
    pub class: &'static str,
    pub severity: String,
    pub rule: Rule,
    pub message: String,
    pub consequence: Option<String>,
    pub waiver: Option<String>,
    /// If it is open and can be waived, the entry that would name it, as JSON.
    pub entry: Option<String>,
    /// The words for each place, with its id. The finding's own comes first.
    pub places: Vec<(String, String)>,
    /// What the issuer says, and where.
    pub announced: Vec<String>,
}

pub(crate) struct ExampleView<'a> {
    pub example: &'a Example,
    pub name: String,
    pub difference: String,
    pub anchor: String,
}

impl<'a> NoticeView<'a> {
    pub fn new(
        number: usize,
        reading: &'a Reading,
        state: &NoticeState,
        waivers: &'a Waivers,
    ) -> Self {
        let record = &reading.record;
        let reviewed = waivers.review(record);
        let tally = Tally::of(record, &reviewed);
        let mut marker = Marker {
            notice: format!("n{number}"),
            marks: Vec::new(),
        };
        let terms = terms(record, &mut marker);
        let examples = record
            .examples
            .iter()
            .map(|example| example_view(example, &mut marker))
            .collect();
        let findings = reviewed
            .iter()
            .enumerate()
            .map(|(index, &found)| finding_view(reading, index, found, &mut marker))
            .collect();
        let accepted: Vec<Place> = reviewed
            .iter()
            .filter(|found| found.finding.rule == Rule::UnreadSentence && found.waiver.is_some())
            .map(|found| found.finding.place)
            .collect();

        let path = printable(&record.source.path).into_owned();
        let number = record.notice.as_ref().and_then(|it| it.number.clone());
        let codes = record.events.iter().map(|it| it.underlying.code.as_str());
        let lines = |text| marked::lines(text, &marker.marks, &accepted);
        Self {
            title: number.unwrap_or_else(|| path.clone()),
            shares: Vec::from_iter(codes).join(" "),
            lines: reading.text.as_ref().map(lines).unwrap_or_default(),
            standing: Some(state.standing.describe())
                .filter(|words| words != "current")
                .map(|words| capitalised(&printable(&words))),
            remarks: (state.remarks().iter())
                .map(|remark| capitalised(&printable(remark)))
                .collect(),
            id: marker.notice,
            record,
            path,
            status: badge(record, &tally),
            tally,
            terms,
            findings,
            examples,
            checks: Checks::of(record),
        }
    }

    pub fn ex_date(&self) -> Option<chrono::NaiveDate> {
        self.record.events.first()?.ex_date
    }

    /// The findings on unread sentences that a waiver accepts, or else those that none does.
    pub fn unread(&self, is_waived: bool) -> Vec<&FindingView> {
        let is_so = |it: &&FindingView| it.is_unread() && it.waiver.is_some() == is_waived;
        self.findings.iter().filter(is_so).collect()
    }

    /// With its share, where the notice has several.
    pub fn name_of(&self, term: &IssuerTerm) -> String {
        let name = terms::name(term.field);
        if self.record.events.len() > 1 {
            format!("{name} ({})", term.underlying)
        } else {
            name.to_owned()
        }
    }

    pub fn action(&self) -> &'static str {
        action(self.record)
    }
}

impl FindingView {
    pub fn is_unread(&self) -> bool {
        self.rule == Rule::UnreadSentence
    }
}

/// The class and the words of a notice's badge.
pub(crate) fn badge(record: &Record, tally: &Tally) -> (&'static str, &'static str) {
    match tally.worst() {
        Some(Severity::Error) => ("error", "Error"),
        Some(Severity::Warning) => ("warning", "Warning"),
        _ if tally.waived > 0 => ("waived", "Waived"),
        Some(Severity::Note) => ("note", "Notes only"),
        None if record.outcome == Outcome::OtherNotice => ("other", "No action"),
        None => ("clean", "Clean"),
    }
}

/// What a notice is about, in a few words.
pub(crate) fn action(record: &Record) -> &'static str {
    match (record.outcome, record.events.first()) {
        (_, Some(event)) => event.action.kind.words(),
        (Outcome::OtherNotice, _) => "another subject",
        (Outcome::NotANotice, _) => "not a notice",
        (outcome, _) => outcome.name(),
    }
}

fn example_view<'a>(example: &'a Example, marker: &mut Marker) -> ExampleView<'a> {
    let name = capitalised(&example.quantity.name().replace('-', " "));
    let decimal = |text: &str| text.parse::<Decimal>().ok();
    let difference = example.computed.as_deref().and_then(|computed| {
        let value = decimal(&example.printed)?.checked_sub(decimal(computed)?)?;
        let sign = if value > Decimal::ZERO { "+" } else { "" };
        Some(format!("{sign}{}", value.normalize()))
    });
    ExampleView {
        example,
        anchor: marker.mark(example.place, Style::Value, &name),
        name,
        difference: difference.unwrap_or_default(),
    }
}

fn finding_view(
    reading: &Reading,
    index: usize,
    Reviewed { finding, waiver }: Reviewed<'_>,
    marker: &mut Marker,
) -> FindingView {
    let style = match finding.severity {
        _ if waiver.is_some() => Style::Waived,
        Severity::Error => Style::Error,
        Severity::Warning => Style::Warning,
        Severity::Note => Style::Note,
    };
    let severity = match waiver {
        Some(_) => format!("Waived {}", finding.severity),
        None => capitalised(finding.severity.name()),
    };
    let (number, is_unread) = (index + 1, finding.rule == Rule::UnreadSentence);
    let label = if is_unread && waiver.is_none() {
        "Unread"
    } else {
        &severity
    };
    let anchor = format!("{}-f{number}", marker.notice);
    let flag = format!("{label} {number}");
    let message = capitalised(&printable(&finding.message));

    let mut places = Vec::new();
    // The places of a finding in another copy are not those of this text.
    if reading.text.is_some() && finding.source.is_none() {
        places.push((
            capitalised(&locate(finding.place)),
            marker.mark(finding.place, style, &message),
        ));
        if let Some(mark) = marker.marks.last_mut() {
            mark.flag = Some((flag.clone(), anchor.clone()));
        }
        // The whole of an unread sentence stands out as a passage.
        let in_notice = finding.related.iter().filter(|it| it.path.is_none());
        for related in in_notice.skip(usize::from(is_unread)) {
            places.push((
                format!("{} ({})", related.label, locate(related.place)),
                marker.mark(related.place, Style::Related, &related.label),
            ));
        }
    }
    let entry = Waiver::blank(&reading.record, index)
        .filter(|_| waiver.is_none())
        .and_then(|entry| serde_json::to_string(&entry).ok());
    let waiver =
        waiver.map(|waiver| printable(&waiver.justification().replace('\n', " ")).into_owned());
    let consequence = finding
        .consequence
        .as_ref()
        .map(|text| text.replace('`', ""));
    let announced = finding.related.iter().filter_map(|related| {
        let (words, place) = (capitalised(&related.label), locate(related.place));
        Some(printable(&format!("{words} ({}, {place})", related.path.as_ref()?)).into_owned())
    });
    let in_copy = finding.source.as_ref().map(|copy| {
        printable(&format!(
            "In the copy {}, {}",
            copy.path,
            locate(finding.place)
        ))
        .into_owned()
    });
    FindingView {
        announced: announced.chain(in_copy).collect(),
        anchor,
        id: finding.id.clone(),
        flag,
        class: style.class(),
        severity,
        rule: finding.rule,
        message,
        consequence,
        waiver,
        entry,
        places,
    }
}

fn locate(place: Place) -> String {
    match place.page {
        Some(page) => format!("page {page}, line {}", place.line),
        None => format!("line {}", place.line),
    }
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(chars)
        .collect()
}
