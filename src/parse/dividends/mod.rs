//! The declared amounts in a notice's prose.

mod cues;
mod worth;

use super::amounts::Amount;
use super::equations::end_of_previous;
use super::scan::Scan;
use super::{Declaration, Declared, Equation, Stated};
use crate::model::{Rand, Span};
use crate::pattern::pattern;
use cues::{Cue, cue_for, respectively};

/// How far an amount can be from the words that say what it is.
const REACH: usize = 160;
const PER_SHARE: &str = r"(?: (?:per|a|for each|on each) (?:\w+ )?(?:share|unit))?";
const NET: &str =
    r"(?:nett?\b|after (?:the deduction of )?(?:[\w%]+ ){0,4}(?:tax|dwt|withholding))";

pattern!(PAYMENT = "dividend|distribution|capital|total|together");
pattern!(
    NET_BEFORE = r"\b",
    NET,
    r"(?: of (?:[\w%]+ ){0,4}tax)?\)?(?:[,:]| (?:amount|dividend|special|cash|of|is|will|be|to|per share|\())* ?$"
);
pattern!(NOT_PER_SHARE = r"^ ?(?:million|billion|bn\b|m\b)");
pattern!(
    HEDGE = r"\b(?:(?:of|is|be) up to|about|approx(?:imately|\.)|circa|between|at least|not less than|a m(?:ax|in)imum of",
    r"|(?:estimated|indicative)(?: (?:\w+ ){0,2}dividend of)?) $"
);
pattern!(OVER_A_PERIOD = r"\b(?:year|annual|period|months|to date|so far|bring|fy\d*\b)");
pattern!(
    PAST = "^",
    PER_SHARE,
    r",? (?:which |that )?(?:(?:was|were) (?:already )?paid|went ex|last year)\b"
);

/// The amount before this one in the same sentence.
#[derive(Clone, Copy)]
struct Previous {
    cue: Cue,
    /// The cue of the amount before that.
    earlier: Option<Cue>,
    end: usize,
    /// Its cue still has no gross amount in rand.
    is_open: bool,
}

/// The dividends, and what they are said to come to.
pub(super) fn declarations(
    scan: &mut Scan<'_>,
    equations: &[Equation],
) -> (Vec<Declaration>, Vec<Stated<Rand>>) {
    let (mut declarations, mut totals) = (Vec::new(), Vec::new());
    let mut second_of_pair = None;
    let mut previous: Option<Previous> = None;
    let mut used = scan.body.start;
    for numeral in scan.numerals_from(scan.body.start) {
        if numeral.start < used || scan.is_claimed(numeral.start) {
            continue;
        }
        // The "(Special Dividend)" in a formula is no cue for the figure after it.
        let floor = end_of_previous(equations, numeral.start).unwrap_or(scan.body.start);
        let around = Span::new(
            numeral.start.saturating_sub(REACH).max(floor),
            numeral.end + 60,
        );
        if previous.is_none_or(|previous| previous.end < around.start)
            && !mentions_a_payment(scan, around)
        {
            continue;
        }
        let mut amount = Amount::at(scan, numeral);
        let span = amount.map_or(numeral, |amount| amount.span);
        let sentence = scan.sentence(span.start);
        previous = previous.filter(|previous| previous.end >= sentence.start);
        let lead_up = Span::new(
            used.max(sentence.start).max(around.start).min(span.start),
            span.start,
        );
        let paired = second_of_pair.take().or_else(|| {
            let [first, second] = respectively(scan, lead_up, amount.as_mut()?, previous)?;
            second_of_pair = Some(second);
            Some(first)
        });
        let unit = amount.map(|amount| amount.unit);
        let Some((cue, end)) = paired
            .map(|cue| (cue, span.end))
            .or_else(|| cue_for(scan, lead_up, span, unit, previous))
        else {
            continue;
        };

        if scan.ahead(&NOT_PER_SHARE, span.end).is_some() || scan.ahead(&PAST, span.end).is_some() {
            used = span.end;
            continue;
        }
        let is_net = worth::is_net(scan, cue, lead_up, span);
        let declared = amount.map_or(Declared::Garbled, |amount| {
            worth::of(scan, &amount, is_net, previous)
        });
        let is_open = !matches!(declared, Declared::Gross(_) | Declared::Either(..));
        let earlier = previous.map(|previous| previous.cue);
        previous = Some(Previous {
            cue: Cue { is_net, ..cue },
            earlier,
            end: span.end,
            is_open,
        });
        used = end;
        scan.claim(span);
        // "A total special dividend and a total cash dividend" are the two themselves.
        if !cue.is_total
            || (cue.dividend.is_some() && scan.at(sentence).contains("total special dividend"))
        {
            declarations.push(Declaration {
                dividend: cue.dividend,
                is_capital: cue.is_capital,
                amount: declared,
                hedge: scan.find(&HEDGE, lead_up),
                span,
            });
        } else if let (Declared::Gross(value), None) =
            (declared, scan.find(&OVER_A_PERIOD, sentence))
        {
            totals.push(Stated { value, span });
        }
    }
    (declarations, totals)
}

fn mentions_a_payment(scan: &Scan<'_>, around: Span) -> bool {
    scan.has(
        &PAYMENT,
        Span::new(around.start, around.end.min(scan.bounds.end)),
    )
}
