//! One notice's part of the review page, as plain values for the template.

use rust_decimal::Decimal;

use super::marked::{self, Line, Marker, Style};
use super::terms::{TermView, terms};
use crate::check::obstacle;
use crate::model::{Example, Outcome, Place, Record, Rule, Severity};
use crate::read::Reading;
use crate::render::printable;
use crate::render::tally::Tally;
use crate::store::standing::Standing;
use crate::waivers::{Reviewed, Waivers};

pub(super) struct NoticeView<'a> {
    pub id: String,
    pub record: &'a Record,
    pub title: String,
    pub path: String,
    pub shares: String,
    /// The class and the words of its badge.
    pub status: (&'static str, &'static str),
    /// How it stands among the other notices on the page, unless it is simply current.
    pub standing: Option<String>,
    pub tally: Tally,
    pub terms: Vec<TermView>,
    pub findings: Vec<FindingView>,
    pub examples: Vec<ExampleView<'a>>,
    pub passed: Vec<Rule>,
    /// Each reason, with the rules that it kept from running.
    pub not_run: Vec<(&'static str, Vec<Rule>)>,
    pub lines: Vec<Line>,
}

pub(super) struct FindingView {
    pub id: String,
    pub flag: String,
    pub class: &'static str,
    pub severity: String,
    pub rule: Rule,
    pub message: String,
    pub consequence: Option<String>,
    pub waiver: Option<String>,
    /// The words for each place, with its id. The finding's own comes first.
    pub places: Vec<(String, String)>,
}

pub(super) struct ExampleView<'a> {
    pub example: &'a Example,
    pub name: String,
    pub difference: String,
    pub anchor: String,
}

impl<'a> NoticeView<'a> {
    pub fn new(
        number: usize,
        reading: &'a Reading,
        standing: &Standing,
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
        let findings = (1..)
            .zip(reviewed)
            .map(|(number, found)| finding_view(number, found, reading.text.is_some(), &mut marker))
            .collect();

        let (mut passed, mut not_run) = (Vec::new(), Vec::<(&str, Vec<Rule>)>::new());
        for &rule in Rule::ALL
            .iter()
            .filter(|&&rule| record.findings.iter().all(|finding| finding.rule != rule))
        {
            match obstacle(rule, record)
                .map(|why| (why, not_run.iter_mut().find(|(known, _)| *known == why)))
            {
                None => passed.push(rule),
                Some((_, Some((_, rules)))) => rules.push(rule),
                Some((why, None)) => not_run.push((why, vec![rule])),
            }
        }
        let status = match tally.worst() {
            Some(Severity::Error) => ("error", "Error"),
            Some(Severity::Warning) => ("warning", "Warning"),
            _ if tally.waived > 0 => ("waived", "Waived"),
            Some(Severity::Note) => ("note", "Notes only"),
            None if record.outcome == Outcome::OtherNotice => ("other", "No action"),
            None => ("clean", "Clean"),
        };
        let path = printable(&record.source.path).into_owned();
        Self {
            title: record
                .notice
                .as_ref()
                .and_then(|notice| notice.number.clone())
                .unwrap_or_else(|| path.clone()),
            shares: record
                .events
                .iter()
                .map(|event| event.underlying.code.as_str())
                .collect::<Vec<_>>()
                .join(" "),
            lines: reading
                .text
                .as_ref()
                .map(|text| marked::lines(text, &marker.marks))
                .unwrap_or_default(),
            standing: Some(standing.describe())
                .filter(|words| words != "current")
                .map(|words| sentence(&printable(&words))),
            id: marker.notice,
            record,
            path,
            status,
            tally,
            terms,
            findings,
            examples,
            passed,
            not_run,
        }
    }

    pub fn ex_date(&self) -> Option<chrono::NaiveDate> {
        self.record.events.first()?.ex_date
    }

    /// What the notice is about, in a few words.
    pub fn action(&self) -> &'static str {
        match (self.record.outcome, self.record.events.first()) {
            (_, Some(event)) => event.action.kind.words(),
            (Outcome::OtherNotice, _) => "another subject",
            (Outcome::NotANotice, _) => "not a notice",
            (outcome, _) => outcome.name(),
        }
    }
}

fn example_view<'a>(example: &'a Example, marker: &mut Marker) -> ExampleView<'a> {
    let name = sentence(&example.quantity.name().replace('-', " "));
    let decimal = |text: &str| text.parse::<Decimal>().ok();
    let difference = example
        .computed
        .as_deref()
        .and_then(decimal)
        .and_then(|computed| decimal(&example.printed)?.checked_sub(computed));
    let difference = difference.map(|value| {
        format!(
            "{}{}",
            if value > Decimal::ZERO { "+" } else { "" },
            value.normalize()
        )
    });
    ExampleView {
        example,
        anchor: marker.mark(example.place, Style::Value, &name),
        name,
        difference: difference.unwrap_or_default(),
    }
}

fn finding_view(
    number: usize,
    Reviewed { finding, waiver }: Reviewed<'_>,
    has_text: bool,
    marker: &mut Marker,
) -> FindingView {
    let style = match finding.severity {
        _ if waiver.is_some() => Style::Waived,
        Severity::Error => Style::Error,
        Severity::Warning => Style::Warning,
        Severity::Note => Style::Note,
    };
    let severity = sentence(&format!(
        "{}{}",
        if waiver.is_some() { "waived " } else { "" },
        finding.severity
    ));
    let (id, flag) = (
        format!("{}-f{number}", marker.notice),
        format!("{severity} {number}"),
    );
    let message = sentence(&printable(&finding.message));
    let locate = |place: Place| {
        place.page.map_or(format!("line {}", place.line), |page| {
            format!("page {page}, line {}", place.line)
        })
    };

    let mut places = Vec::new();
    if has_text {
        places.push((
            sentence(&locate(finding.place)),
            marker.mark(finding.place, style, &message),
        ));
        if let Some(mark) = marker.marks.last_mut() {
            mark.flag = Some((flag.clone(), id.clone()));
        }
        for related in &finding.related {
            places.push((
                format!("{} ({})", related.label, locate(related.place)),
                marker.mark(related.place, Style::Related, &related.label),
            ));
        }
    }
    let waiver =
        waiver.map(|waiver| printable(&waiver.justification().replace('\n', " ")).into_owned());
    let consequence = finding
        .consequence
        .as_ref()
        .map(|text| text.replace('`', ""));
    FindingView {
        id,
        flag,
        class: style.class(),
        severity,
        rule: finding.rule,
        message,
        consequence,
        waiver,
        places,
    }
}

fn sentence(text: &str) -> String {
    let mut chars = text.chars();
    chars
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(chars)
        .collect()
}
