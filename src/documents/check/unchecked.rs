//! Unchecked is not clean: rules on what was not understood, and on what is not there.

use super::action::Handling;
use super::explanation::Explanation;
use super::findings::Findings;
use crate::documents::parse::{Ending, Garbled, Statements, Term};
use crate::domain::model::{MAX_DIGITS, Place, Rule, Stated};

pub(super) const UNCHECKED_TEXT: Explanation = Explanation {
    summary: "Something that looks like an equation or a contract was not understood, or could not be checked.",
    detail: "A typo is the very thing that makes a pattern miss, so whatever could not be read is reported. So is a \
             notice that stops in mid-sentence or in its options section, a page that is only a picture, and a \
             further dividend or a total that the adjustment does not account for.",
    example: "Adjusted price = 25.90 - 0.4O = 25.50",
    advice: "Check that passage by hand, against the exchange's own PDF if the file is a copy.",
};

pub(super) const NO_WORKED_EXAMPLE: Explanation = Explanation {
    summary: "A special-dividend notice has no futures example to check.",
    detail: "These notices work out a futures factor. Without it the declared amounts have less to be checked \
             against, and the file may be cut off.",
    example: "Adjusted price = Spot price - 0.40 (Special Dividend)\n(the file ends here)",
    advice: "Fetch the notice again. If it really has no example, confirm the amounts elsewhere.",
};

pub(super) const STRAY_OPTIONS_TEXT: Explanation = Explanation {
    summary: "Strikes are mentioned, and there is no options section.",
    detail: "The sentence is probably left over from another notice.",
    example: "New positions are opened at the new strike.",
    advice: "Nothing, unless you hold options on the share: `adjust` gives them a new strike all the same.",
};

pub(super) const NO_CLOSING_LINES: Explanation = Explanation {
    summary: "The notice ends without its closing lines.",
    detail: "Notices end with contact details. This one ends on a whole sentence, and all that is there was checked, \
             but a later section may have been lost.",
    example: "Additional contracts are booked at zero.\n(the file ends here)",
    advice: "If the text was pasted, compare its end with the original.",
};

/// A body shorter than this is no more than the rest of the header.
const MIN_BODY: usize = 20;
const BY_HAND: &str = "It has not been checked. Check it by hand.";

pub(super) fn check(notice: &Statements, handling: &Handling, findings: &mut Findings<'_>) {
    let is_cut_off = notice.layout.ending == Ending::MidSentence;
    match handling {
        Handling::Other if is_cut_off && notice.layout.body.len() < MIN_BODY => {
            stops_early(notice, "in its header", findings);
        }
        Handling::Other => {}
        Handling::Manual(_) => {
            report_gaps(notice, false, findings);
            if is_cut_off {
                stops_early(notice, "in mid-sentence", findings);
            }
        }
        Handling::Modelled(_) => {
            report_gaps(notice, true, findings);
            check_sections(notice, findings);
        }
    }
}

/// Another action has formulas of its own, which need not be understood.
fn report_gaps(notice: &Statements, is_modelled: bool, findings: &mut Findings<'_>) {
    for garbled in &notice.garbled {
        if is_modelled || garbled.value != Garbled::Formula {
            report_garbled(garbled, findings);
        }
    }
    for &page in &findings.clean.document.scanned_pages {
        let message = format!("page {page} is a picture with no text, and was not read");
        let mut place = Place::START;
        place.page = Some(page);
        findings
            .add_at(Rule::UncheckedText, place, message)
            .consequence(BY_HAND);
    }
    if notice.header.date.is_none() && notice.header.id.is_some() {
        let message = "the notice's own date is missing or unreadable";
        findings.add(Rule::UncheckedText, notice.header.anchor, message);
    }
    if let Some(lead_in) = notice.layout.list_lead_in
        && notice.contracts.is_empty()
        && !notice
            .garbled
            .iter()
            .any(|it| it.value == Garbled::Contract)
    {
        let message = "a list of contracts is announced, but none was understood";
        findings
            .add(Rule::UncheckedText, lead_in, message)
            .consequence(BY_HAND);
    }
}

fn report_garbled(garbled: &Stated<Garbled>, findings: &mut Findings<'_>) {
    let quoted = findings.quote(garbled.span);
    let words = findings.clean.words(garbled.span).split(' ');
    let digits = words.map(|word| word.matches(|c: char| c.is_ascii_digit()).count());
    let why = if digits.max() > Some(MAX_DIGITS) {
        format!(" (the limit is {MAX_DIGITS} digits)")
    } else {
        String::new()
    };
    let message = match garbled.value {
        Garbled::Equation | Garbled::Formula => {
            format!("this equation was not understood{why}: {quoted}")
        }
        Garbled::Contract => format!("this contract row was not understood{why}: {quoted}"),
        Garbled::DecimalMark => format!(
            "the notice does not show whether the comma in {quoted} marks decimals or thousands"
        ),
    };
    findings
        .add(Rule::UncheckedText, garbled.span, message)
        .found(quoted)
        .consequence(BY_HAND);
}

fn check_sections(notice: &Statements, findings: &mut Findings<'_>) {
    let layout = &notice.layout;
    let works = |term| {
        let mut equations = notice.equations.iter().filter(|it| it.term == Some(term));
        equations.any(|equation| equation.is_broken || !equation.is_formula())
    };
    match layout.ending {
        _ if !works(Term::FuturesFactor) => {
            let message = "there is no worked futures example; the notice may be cut off";
            findings.add(Rule::NoWorkedExample, layout.last_word, message);
        }
        Ending::MidSentence => stops_early(notice, "in mid-sentence", findings),
        Ending::AfterSentence if layout.promises_strike && !works(Term::NewStrike) => {
            stops_early(notice, "in its options section", findings);
        }
        Ending::AfterSentence => {
            let message = "the notice ends here, without its closing lines";
            findings.add(Rule::NoClosingLines, layout.last_word, message);
        }
        Ending::ClosingLines => {}
    }
    if let Some(mention) = layout.strike_mention {
        let message = "strikes are mentioned, but the notice has no options section";
        findings.add(Rule::StrayOptionsText, mention, message);
    }
}

fn stops_early(notice: &Statements, place: &str, findings: &mut Findings<'_>) {
    let message = format!("the notice stops {place}; it may be cut off");
    findings
        .add(Rule::UncheckedText, notice.layout.last_word, message)
        .consequence("Whatever followed has not been checked. Fetch the notice again.");
}
