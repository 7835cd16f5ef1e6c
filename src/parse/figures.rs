//! Figures in an example's prose: the close and the strike that it takes as given, and any that nothing explains.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use rust_decimal::Decimal;

use super::amounts::{Amount, Unit};
use super::equations::end_of_previous;
use super::layout::{closing_lines, options_heading};
use super::scan::Scan;
use super::terms::NAMES;
use super::{Equation, Expr, Figure, Side, Term, Unread};
use crate::model::Span;
use crate::pattern::pattern;

/// How far a given figure can be from its name: "the official closing price of the underlying shares on ... is".
const REACH: usize = 160;
/// A number after one of these is a reference.
const REFERENCES: [&str; 9] = [
    "section",
    "paragraph",
    "rule",
    "clause",
    "version",
    "directive",
    "notice",
    "at",
    "annexure",
];

const VERB: &str = r"(?::| is| of| at| was| were| be| becomes| equals| comes to| =| to| say,?| as)(?: then| therefore| about| now)? \(?";

pattern!(VERB_BEFORE = VERB, "$");
pattern!(
    NAME_AFTER =
        r"^ (?:as (?:the|an?) )?(?:official |old |hypothetical )?(?:clos(?:e|ing)|strike)\b"
);
pattern!(WORKING_GOES_ON = r"^ ?(?:[*/+]|x |times|multiplied|divided|less \d|minus)");
pattern!(
    NAME_BEFORE = r"\b",
    NAMES,
    r"(?: will| would)?(?:",
    VERB,
    "| )$"
);
pattern!(
    GIVEN = r"closing (?:share )?price|share price|\bclos(?:e|es|ed|ing)\b(?: out| of business)?|(?:new )?\b(?:strike|struck|exercise price)|factor"
);

/// Adds what the prose states to `equations`, and reports the figures among the examples that are left over.
pub(super) fn add_from_prose(scan: &mut Scan<'_>, equations: &mut Vec<Equation>) {
    let first_equation = equations
        .first()
        .map_or(scan.bounds.end, |first| first.span.start);
    let (mut examples_start, options) = (first_equation, OnceCell::new());
    let closing = closing_lines(
        scan,
        equations
            .last()
            .map_or(scan.bounds.end, |last| last.span.end),
    );
    let is_in_closing_lines = |span: Span| closing.is_some_and(|start| start < span.start);
    let (mut stated, mut leftovers) = (Vec::new(), Vec::new());
    for numeral in scan.numerals_from(scan.body.start) {
        if scan.is_claimed(numeral.start) {
            continue;
        }
        let floor = end_of_previous(equations, numeral.start).unwrap_or(scan.body.start);
        let looks_like_figure = looks_like_figure(scan, numeral);
        if !looks_like_figure && scan.behind(&VERB_BEFORE, numeral.start, 24).is_none() {
            continue;
        }
        let amount = Amount::at(scan, numeral)
            .filter(|amount| !matches!(amount.unit, Unit::Percent | Unit::Foreign));
        let span = amount.map_or(numeral, |amount| amount.span);
        let factor = || match *options.get_or_init(|| options_heading(scan, first_equation)) {
            Some(heading) if heading < span.start => Term::OptionsFactor,
            _ => Term::FuturesFactor,
        };
        let named_after = || {
            scan.ahead(&NAME_AFTER, span.end).map(|name| {
                if scan.at(name).ends_with("strike") {
                    Term::OldStrike
                } else {
                    Term::Close
                }
            })
        };
        let term = term_before(scan, floor, span.start, factor).or_else(named_after);
        let term = term.filter(|term| {
            term.dividend().is_none() && scan.ahead(&WORKING_GOES_ON, span.end).is_none()
        });
        let value = amount.and_then(|amount| amount.value(scan));
        // Positions are closed out and opened "at 0", which is no strike or price.
        if value.is_some_and(|value| value.is_zero())
            && scan.at(scan.word_before(span.start)) != "is"
        {
            continue;
        }
        match (term, amount.zip(value)) {
            (Some(term), Some((amount, value))) => {
                let side = Side {
                    expr: Expr::Figure(Figure {
                        value,
                        span: amount.digits,
                        called: None,
                    }),
                    span,
                };
                stated.push(Equation {
                    term: Some(term),
                    sides: vec![side],
                    span,
                    is_broken: false,
                });
                examples_start = examples_start.min(span.start);
                scan.claim(span);
            }
            (Some(_), None) if !scan.at(span).ends_with('%') => scan.give_up(Unread::Figure, span),
            _ if looks_like_figure && span.start > examples_start && !is_in_closing_lines(span) => {
                leftovers.push((span, value))
            }
            _ => {}
        }
    }
    equations.append(&mut stated);
    // A figure that only repeats one from the equations is checked there.
    let checked: BTreeSet<Decimal> = if leftovers.is_empty() {
        BTreeSet::new()
    } else {
        equations
            .iter()
            .flat_map(|equation| &equation.sides)
            .flat_map(|side| side.expr.figures())
            .map(|figure| figure.value)
            .collect()
    };
    for (span, _) in leftovers
        .into_iter()
        .filter(|(_, value)| !value.is_some_and(|value| checked.contains(&value)))
    {
        scan.give_up(Unread::Figure, span);
    }
    equations.sort_by_key(|equation| equation.span);
}

fn term_before(
    scan: &Scan<'_>,
    floor: usize,
    figure: usize,
    factor: impl Fn() -> Term,
) -> Option<Term> {
    let reach = (figure - floor.min(figure)).min(REACH);
    if let Some(name) = scan.behind(&NAME_BEFORE, figure, reach) {
        let words = scan.at(name);
        let is_bare_factor = ["factor", "adjustment", "ratio", "multiplier"]
            .iter()
            .any(|stem| words.starts_with(stem));
        let is_heading_number = scan.after(figure, 3).ends_with(". ");
        return Term::named(
            words,
            if is_bare_factor {
                factor()
            } else {
                Term::FuturesFactor
            },
        )
        .filter(|_| !is_heading_number || words.ends_with("is "));
    }
    let verb = scan
        .behind(&VERB_BEFORE, figure, reach)
        .filter(|verb| !scan.at(*verb).starts_with(" to"))?;
    let start = scan
        .sentence(figure)
        .start
        .max(figure - reach)
        .min(verb.start);
    match scan.at(scan.find_all(&GIVEN, Span::new(start, verb.start)).last()?) {
        "strike" | "struck" | "exercise price" => Some(Term::OldStrike),
        "new strike" | "new exercise price" | "factor" => None,
        cue if cue.ends_with(" out") || cue.ends_with("business") => None,
        _ => Some(Term::Close),
    }
}

/// Whether `numeral` is a decimal, or a slip of one, and no heading number, reference, time or address.
fn looks_like_figure(scan: &Scan<'_>, numeral: Span) -> bool {
    let text = scan.at(numeral);
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let is_decimal =
        text.contains(['.', ',']) && digits * 2 >= text.len() - 1 && !text.ends_with('%');
    let is_heading = digits == 2
        && text.len() == 3
        && scan
            .at(scan.word_before(numeral.start))
            .ends_with(['.', ':']);
    let previous = scan.at(scan.word_before(numeral.start));
    let is_time = text.len() == 5
        && scan
            .after(numeral.end, 3)
            .trim()
            .starts_with(['a', 'p', 'h'])
        && previous == "at";
    let is_reference = previous != "at" && REFERENCES.contains(&previous);
    is_decimal && !is_heading && !is_time && !is_reference
}
