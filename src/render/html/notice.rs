//! One notice's part of the review page, as plain values for the template.

use rust_decimal::Decimal;

use super::marked::{self, Line, Mark, Style};
use crate::check::obstacle;
use crate::model::{Dividend, Example, Field, Outcome, Place, Rand, Record, Rule, Severity};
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

pub(super) struct TermView {
    pub name: &'static str,
    /// Each value, with the id of its place in the text.
    pub values: Vec<(String, Option<String>)>,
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

/// Gathers the highlights, and hands out their ids.
struct Marker {
    notice: String,
    marks: Vec<Mark>,
}

impl Marker {
    fn mark(&mut self, place: Place, style: Style, title: &str) -> String {
        let anchor = format!("{}-{}", self.notice, self.marks.len());
        self.marks.push(Mark { place, style, title: title.to_owned(), anchor: Some(anchor.clone()), flag: None });
        anchor
    }
}

impl<'a> NoticeView<'a> {
    pub fn new(number: usize, reading: &'a Reading, standing: &Standing, waivers: &'a Waivers) -> Self {
        let record = &reading.record;
        let reviewed = waivers.review(record);
        let tally = Tally::of(record, &reviewed);
        let mut marker = Marker { notice: format!("n{number}"), marks: Vec::new() };
        let terms = terms(record, &mut marker);
        let examples = record.examples.iter().map(|example| example_view(example, &mut marker)).collect();
        let findings = (1..)
            .zip(reviewed)
            .map(|(number, found)| finding_view(number, found, reading.text.is_some(), &mut marker))
            .collect();

        let (mut passed, mut not_run) = (Vec::new(), Vec::<(&str, Vec<Rule>)>::new());
        for &rule in Rule::ALL.iter().filter(|&&rule| record.findings.iter().all(|finding| finding.rule != rule)) {
            match obstacle(rule, record).map(|why| (why, not_run.iter_mut().find(|(known, _)| *known == why))) {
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
            title: record.notice.as_ref().and_then(|notice| notice.number.clone()).unwrap_or_else(|| path.clone()),
            shares: record.events.iter().map(|event| event.underlying.code.as_str()).collect::<Vec<_>>().join(" "),
            lines: reading.text.as_ref().map(|text| marked::lines(text, &marker.marks)).unwrap_or_default(),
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

/// Highlights every extracted value. A term links to its first statement that no finding disputes.
fn terms(record: &Record, marker: &mut Marker) -> Vec<TermView> {
    let mut terms = Vec::new();
    for &field in Field::ALL {
        let (name, values) = term(record, field);
        let is_flawed = |place: &Place| {
            record.findings.iter().any(|finding| finding.place == *place && finding.severity == Severity::Error)
        };
        let marked: Vec<(Place, String)> =
            record.places(field).map(|place| (place, marker.mark(place, Style::Value, name))).collect();
        let sound = marked.iter().find(|(place, _)| !is_flawed(place)).or(marked.first());
        let anchor =
            |index: usize| if values.len() > 1 && values.len() == marked.len() { marked.get(index) } else { sound };
        let values: Vec<_> = values
            .iter()
            .enumerate()
            .map(|(index, value)| (value.clone(), anchor(index).map(|(_, id)| id.clone())))
            .collect();
        terms.extend((!values.is_empty()).then_some(TermView { name, values }));
    }
    for formula in &record.formulas {
        // The figures inside it have their own highlights.
        let label = Place {
            end_line: formula.place.line,
            end_column: formula.place.column + label_width(&formula.text),
            ..formula.place
        };
        marker.mark(label, Style::Value, "Formula");
    }
    terms
}

fn label_width(formula: &str) -> u32 {
    formula.split(" =").next().unwrap_or_default().chars().count() as u32
}

fn term(record: &Record, field: Field) -> (&'static str, Vec<String>) {
    fn all(values: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
        values.into_iter().map(|value| value.to_string()).collect()
    }
    let (notice, event) = (record.notice.as_ref(), record.events.first());
    let amount = |amount: Option<Rand>, dividend| {
        let is_disputed = event.is_some_and(|event| event.action.disputed.contains(&dividend));
        all(amount.map(|amount| format!("R{amount} a share{}", if is_disputed { " (disputed)" } else { "" })))
    };
    match field {
        Field::Number => ("Number", all(notice.and_then(|notice| notice.number.as_ref()))),
        Field::Date => ("Dated", all(notice.and_then(|notice| notice.date))),
        Field::Subject => ("Subject", all(notice.and_then(|notice| notice.subject.as_ref()))),
        Field::Markets => ("Markets", all(notice.into_iter().flat_map(|notice| &notice.markets))),
        Field::Signatory => ("Signatory", all(notice.and_then(|notice| notice.signatory.as_ref()))),
        Field::Designation => ("Designation", all(notice.and_then(|notice| notice.designation.as_ref()))),
        Field::Amends => (
            "Refers to",
            all(notice
                .into_iter()
                .flat_map(|notice| notice.replaces.iter().chain(&notice.withdraws).chain(&notice.cites))),
        ),
        Field::Underlying => ("Share code", all(record.events.iter().map(|event| &event.underlying.code))),
        Field::Name => ("Company", all(record.events.iter().filter_map(|event| event.underlying.name.as_ref()))),
        Field::ExDate => ("Ex-date", all(event.and_then(|event| event.ex_date))),
        Field::Ldt => ("Last day to trade", all(event.and_then(|event| event.ldt))),
        Field::SpecialDividend => {
            ("Special dividend", amount(event.and_then(|event| event.action.special_dividend), Dividend::Special))
        }
        Field::CashDividend => {
            ("Cash dividend", amount(event.and_then(|event| event.action.cash_dividend), Dividend::Cash))
        }
        Field::Contracts => {
            ("Contracts", all(record.events.iter().flat_map(|event| &event.contracts).map(|contract| &contract.code)))
        }
        Field::ExampleClose => ("Close in the example", all(record.example_close.map(|close| format!("R{close}")))),
        Field::ExampleStrike => ("Strike in the example", Vec::new()),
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
    let difference =
        difference.map(|value| format!("{}{}", if value > Decimal::ZERO { "+" } else { "" }, value.normalize()));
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
    let severity = sentence(&format!("{}{}", if waiver.is_some() { "waived " } else { "" }, finding.severity));
    let (id, flag) = (format!("{}-f{number}", marker.notice), format!("{severity} {number}"));
    let message = sentence(&printable(&finding.message));
    let locate = |place: Place| {
        place.page.map_or(format!("line {}", place.line), |page| format!("page {page}, line {}", place.line))
    };

    let mut places = Vec::new();
    if has_text {
        places.push((sentence(&locate(finding.place)), marker.mark(finding.place, style, &message)));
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
    let waiver = waiver.map(|waiver| printable(&waiver.justification().replace('\n', " ")).into_owned());
    let consequence = finding.consequence.as_ref().map(|text| text.replace('`', ""));
    FindingView { id, flag, class: style.class(), severity, rule: finding.rule, message, consequence, waiver, places }
}

fn sentence(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}
