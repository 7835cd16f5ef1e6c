//! The words that say which dividend an amount is.

use super::{NET, NET_BEFORE, PER_SHARE, Previous};
use crate::model::{Dividend, Span};
use crate::parse::amounts::{Amount, Unit};
use crate::parse::scan::Scan;
use crate::pattern::pattern;

/// How far an amount can be from its cue where other words stand between them.
const LOOSE_REACH: usize = 70;

const NAME: &str = concat!(
    r"(?:(?:(?:special|cash|ordinary|normal|regular|interim|final|gross|net|after-tax|total|combined|aggregate|once-off),? )*(?:dividend|distribution)",
    r"|capital (?:reduction|repayment|distribution|return)|(?:reduction|repayment|return) of (?:share )?capital)"
);

pattern!(CUE = r"\b", NAME, r"\b");
pattern!(
    LINK = r"^(?:[,:(]| (?:per (?:\w+ )?share|\([a-z ]+ per share\)|\(?gross\)?|\(?net\)?|\(?no\.? \d+\)?|number \d+|amount(?:ing|s)?|in|the|to|of|is|at",
    r"|will|be|equal|totalling|payable|declared|-|=|\())* ?$"
);
pattern!(CUE_AFTER = "^", PER_SHARE, r"(?: gross| net)?(?: as an?| as the| by way of an?| in)? \(?", NAME, r"\b");
pattern!(
    RESTATES = "^",
    PER_SHARE,
    r",? (?:\(|or |being |i\.e\.,? |(?:which is )?equivalent to |equal to |that is,? )+$"
);
pattern!(KIND_AFTER = "^", PER_SHARE, r" \((?:special|ordinary|normal|regular|interim|final)\)");
pattern!(
    TOTAL_BEFORE = r"\btotal(?:ling|s)?(?: (?:dividends?|payment|amount|of|is|will|be|therefore|thus|comes|to))*:? $"
);
pattern!(TOTAL_AFTER = "^", PER_SHARE, r" in (?:all|total)\b");
pattern!(AND = "^", PER_SHARE, " and ");
pattern!(RESPECTIVELY = r"^[^\d.]{0,40}\brespectively");
pattern!(
    PAIR = r"(?:(?:special|cash|ordinary|normal|regular|interim|final|gross|net) |",
    NAME,
    r" )+and (?:an? |the )?",
    NAME,
    r"s?(?: of| at| are|:|,)? $"
);
pattern!(NET_ANYWHERE = r"\b", NET);
pattern!(
    NOT_A_DIVIDEND = r"(?:rate|tax|price|value|close|shares|converted)\)?(?: of| is| at|:|,)? \(?$",
    r"|closing|strike|total|tax[^.]{0,20}%(?: \(|, or |, being | is | amounts to )$"
);

/// What a cue announces.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cue {
    pub dividend: Option<Dividend>,
    pub is_capital: bool,
    pub is_total: bool,
    pub is_net: bool,
}

impl Cue {
    fn of(words: &str) -> Self {
        let has = |stems: &[&str]| stems.iter().any(|stem| words.contains(stem));
        let is_capital = has(&["capital"]);
        let cash = has(&["cash", "ordinary", "normal", "regular", "interim", "final"]).then_some(Dividend::Cash);
        Self {
            dividend: if is_capital || has(&["special"]) { Some(Dividend::Special) } else { cash },
            is_capital,
            is_total: has(&["total", "combined", "aggregate"]),
            is_net: has(&["net ", "after-tax"]),
        }
    }

    /// In a list of amounts, a "net" before the first is meant for them all.
    fn in_list(scan: &Scan<'_>, words: &str, amount: Span) -> Self {
        Self {
            is_net: scan.has(&NET_ANYWHERE, Span::new(scan.sentence(amount.start).start, amount.start)),
            ..Self::of(words)
        }
    }
}

/// The cues of `first` and the amount after it, in "special and cash dividends of 40 and 60 cents respectively".
/// The second amount lends the first its unit.
pub(super) fn respectively(scan: &Scan<'_>, lead_up: Span, first: &mut Amount) -> Option<[Cue; 2]> {
    let and = scan.ahead(&AND, first.span.end)?;
    let numeral = scan.numerals_from(and.end).next()?;
    let second = Amount::at(scan, numeral).filter(|second| second.span.start == and.end)?;
    scan.ahead(&RESPECTIVELY, second.span.end)?;
    let (left, right) = scan.at(scan.find(&PAIR, lead_up)?).split_once(" and ")?;
    let cues = [left, right].map(|words| Cue::in_list(scan, words, first.span));
    if first.unit == Unit::None {
        first.unit = second.unit;
    }
    Some(cues)
}

/// The cue that the amount at `span` belongs to, and where the two end.
pub(super) fn cue_for(
    scan: &Scan<'_>,
    lead_up: Span,
    span: Span,
    unit: Option<Unit>,
    previous: Option<Previous>,
) -> Option<(Cue, usize)> {
    let cues: Vec<Span> = scan.find_all(&CUE, lead_up).collect();
    let before = |cue: &Span| (Cue::of(scan.at(*cue)), span.end);
    let link = |cue: &Span| Span::new(cue.end, span.start);
    let linked = cues.last().filter(|cue| scan.has(&LINK, link(cue)));
    match unit {
        Some(Unit::Percent) => return None,
        // Without a unit, only "dividend of" says that a figure is an amount.
        None | Some(Unit::None) => {
            return linked.filter(|cue| scan.at(link(cue)).ends_with([' ']) && is_of(scan, link(cue))).map(before);
        }
        Some(_) => {}
    }
    let inherit =
        |cue: Cue| Cue { dividend: cue.dividend.or(previous.and_then(|previous| previous.cue.dividend)), ..cue };
    let is_named = linked.is_some_and(|cue| before(cue).0.dividend.is_some()) && cues.len() == 1;
    if !is_named && (scan.has(&TOTAL_BEFORE, lead_up) || scan.ahead(&TOTAL_AFTER, span.end).is_some()) {
        return Some((Cue::of("total"), span.end));
    }
    // "Dividends of 40 cents (special) and 60 cents (ordinary)".
    if let Some(kind) = scan.ahead(&KIND_AFTER, span.end) {
        return Some((Cue::in_list(scan, scan.at(kind), span), kind.end));
    }
    // "net dividend of 32 cents" speaks of the dividend just declared.
    let linked = linked.map(before).map(|(cue, end)| {
        (if cue.is_net || scan.at(lead_up).contains("gross dividend") { inherit(cue) } else { cue }, end)
    });
    let follows = || scan.ahead(&CUE_AFTER, span.end).map(|cue| (Cue::of(scan.at(cue)), cue.end));
    let loose = || {
        let continued = previous.filter(|previous| {
            let between = Span::new(previous.end, span.start);
            previous.is_open || scan.has(&RESTATES, between) || scan.has(&NET_BEFORE, between)
        });
        let cue = cues
            .last()
            .filter(|cue| link(cue).len() <= LOOSE_REACH)
            .map(before)
            .or(continued.map(|previous| (previous.cue, span.end)));
        cue.filter(|_| !scan.has(&NOT_A_DIVIDEND, lead_up) || scan.has(&NET_BEFORE, lead_up))
    };
    linked.or_else(follows).or_else(loose)
}

fn is_of(scan: &Scan<'_>, link: Span) -> bool {
    matches!(scan.at(link), " of " | " = " | ": " | " is ") || scan.at(link).ends_with(" per share) ")
}
