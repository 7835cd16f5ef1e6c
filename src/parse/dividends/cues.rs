//! The words that say which dividend an amount is.

use super::{NET, NET_BEFORE, PER_SHARE, Previous};
use crate::model::{Dividend, Span};
use crate::parse::amounts::{Amount, Unit};
use crate::parse::scan::Scan;
use crate::pattern::pattern;

/// How far an amount can be from its cue where other words stand between them.
const LOOSE_REACH: usize = 70;

const NAME: &str = concat!(
    r"(?:(?:(?:special|cash|ordinary|normal|regular|interim|final|gross|nett?|after-tax|post-tax|total|combined|aggregate|once-off),? )*(?:dividend|distribution)",
    r"|capital (?:reduction|repayment|distribution|return)|(?:reduction|repayment|return) of (?:share )?capital)"
);

pattern!(CUE = r"\b", NAME, r"\b");
pattern!(
    LINK = r"^(?:[,:(]| (?:per (?:\w+ )?share|\([a-z ]+ per share\)|\(?gross\)?|\(?nett?\)?|\(?no\.? \d+\)?|number \d+|amount(?:ing|s)?|in|the|to|of|is|at",
    r"|will|be|equal|totalling|payable|declared|-|=|\())* ?$"
);
pattern!(
    CUE_AFTER = "^",
    PER_SHARE,
    r"(?: gross| nett?)?(?: as an?| as the| by way of an?| in)? \(?",
    NAME,
    r"\b"
);
pattern!(
    RESTATES = "^",
    PER_SHARE,
    r",? (?:\(|or |being |i\.e\.,? |(?:which is )?equivalent to |equal to |that is,? )+$"
);
pattern!(
    KIND_AFTER = "^",
    PER_SHARE,
    r" \((?:special|ordinary|normal|regular|interim|final)\)"
);
pattern!(
    TOTAL_BEFORE = r"\btotal(?:ling|s)?(?: (?:dividends?|payment|amount|of|is|will|be|therefore|thus|comes|to))*:? $",
    r"|\btogether,? (?:this|these|they|that|the (?:two|(?:two )?dividends)) (?:comes?|amounts?) to $"
);
pattern!(TOTAL_AFTER = "^", PER_SHARE, r" in (?:all|total)\b");
pattern!(AND = "^", PER_SHARE, " and ");
pattern!(RESPECTIVELY = r"^[^\d.]{0,40}\brespectively");
pattern!(
    PAIR = r"(?:(?:special|cash|ordinary|normal|regular|interim|final|gross|nett?) |",
    NAME,
    r" )+and (?:an? |the )?",
    NAME,
    r"s?(?: of| at| are|:|,)? $"
);
pattern!(GROSS = r"\b(?:gross|before)\b");
pattern!(
    NET_ANYWHERE = r"\b",
    NET,
    r"|(?:after|post)-tax (?:special|cash|ordinary|dividend)"
);
pattern!(
    NET_AFTER_NEXT = "^",
    PER_SHARE,
    r"(?: \(\w+\))? and r? ?\d[\d.,]*(?: ?[a-z]+)?",
    PER_SHARE,
    r"(?: \(\w+\))?(?:,? respectively)?,? \(?(?:both )?",
    NET,
    r"(?:[a-z ]|\d+%)*[.)]"
);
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
        let cash = has(&["cash", "ordinary", "normal", "regular", "interim", "final"])
            .then_some(Dividend::Cash);
        Self {
            dividend: if is_capital || has(&["special"]) {
                Some(Dividend::Special)
            } else {
                cash
            },
            is_capital,
            is_total: has(&["total", "combined", "aggregate"]),
            is_net: has(&["net ", "nett ", "-tax"]),
        }
    }

    /// What was net stays so in another unit or currency.
    fn restated(self, scan: &Scan<'_>, lead_up: Span) -> Self {
        Self {
            is_net: self.is_net && !scan.has(&GROSS, lead_up),
            ..self
        }
    }

    /// In a list of amounts, a "net" before the first or after the last is meant for them all.
    fn in_list(self, scan: &Scan<'_>, list_start: usize, amount: Span) -> Self {
        let is_net = scan.has(&NET_ANYWHERE, Span::new(list_start, amount.start))
            || scan.ahead(&NET_AFTER_NEXT, amount.end).is_some();
        Self {
            is_net: is_net || self.is_net,
            ..self
        }
    }
}

/// The cues of `first` and the amount after it, in "special and cash dividends of 40 and 60 cents respectively".
/// The second amount lends the first its unit. A pair with no names restates the two amounts before it.
pub(super) fn respectively(
    scan: &Scan<'_>,
    lead_up: Span,
    first: &mut Amount,
    previous: Option<Previous>,
) -> Option<[Cue; 2]> {
    let and = scan.ahead(&AND, first.span.end)?;
    let numeral = scan.numerals_from(and.end).next()?;
    let second = Amount::at(scan, numeral).filter(|second| second.span.start == and.end)?;
    scan.ahead(&RESPECTIVELY, second.span.end)?;
    let cues = if let Some(names) = scan.find(&PAIR, lead_up) {
        let (left, right) = scan.at(names).split_once(" and ")?;
        [left, right]
            .map(|words| Cue::of(words).in_list(scan, scan.sentence(names.end).start, first.span))
    } else {
        let previous = previous
            .filter(|previous| continues(scan, *previous, first.span) && may_lead(scan, lead_up))?;
        let earlier = previous
            .earlier
            .filter(|earlier| earlier.dividend != previous.cue.dividend)?;
        [earlier, previous.cue].map(|cue| {
            cue.restated(scan, lead_up)
                .in_list(scan, lead_up.start, first.span)
        })
    };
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
    let names_a_tax = |cue: &Span| {
        matches!(
            scan.at(scan.bare(scan.word_after(cue.end))),
            "tax" | "withholding"
        )
    };
    let cues: Vec<Span> = scan
        .find_all(&CUE, lead_up)
        .filter(|cue| !names_a_tax(cue))
        .collect();
    let before = |cue: &Span| (Cue::of(scan.at(*cue)), span.end);
    let link = |cue: &Span| Span::new(cue.end, span.start);
    let linked = cues.last().filter(|cue| scan.has(&LINK, link(cue)));
    match unit {
        Some(Unit::Percent) => return None,
        // Without a unit, only "dividend of" says that a figure is an amount.
        None | Some(Unit::None) => {
            return linked
                .filter(|cue| scan.at(link(cue)).ends_with([' ']) && is_of(scan, link(cue)))
                .map(before);
        }
        Some(_) => {}
    }
    let inherit = |cue: Cue| Cue {
        dividend: cue
            .dividend
            .or(previous.and_then(|previous| previous.cue.dividend)),
        ..cue
    };
    let is_named = linked.is_some_and(|cue| before(cue).0.dividend.is_some()) && cues.len() == 1;
    if !is_named
        && (scan.has(&TOTAL_BEFORE, lead_up) || scan.ahead(&TOTAL_AFTER, span.end).is_some())
    {
        return Some((Cue::of("total"), span.end));
    }
    // "Dividends of 40 cents (special) and 60 cents (ordinary)".
    if let Some(kind) = scan.ahead(&KIND_AFTER, span.end) {
        return Some((
            Cue::of(scan.at(kind)).in_list(scan, scan.sentence(span.start).start, span),
            kind.end,
        ));
    }
    // "net dividend of 32 cents" speaks of the dividend just declared.
    let linked = linked.map(before).map(|(cue, end)| {
        (
            if cue.is_net || scan.at(lead_up).contains("gross dividend") {
                inherit(cue)
            } else {
                cue
            },
            end,
        )
    });
    let follows = || {
        scan.ahead(&CUE_AFTER, span.end)
            .map(|cue| (Cue::of(scan.at(cue)), cue.end))
    };
    let restatement = || {
        let previous = previous.filter(|previous| continues(scan, *previous, span))?;
        Some((
            outside_brackets(scan, previous, lead_up).restated(scan, lead_up),
            span.end,
        ))
    };
    let nearby = cues.last().filter(|cue| link(cue).len() <= LOOSE_REACH);
    let loose = || {
        nearby
            .map(before)
            .or_else(restatement)
            .filter(|_| may_lead(scan, lead_up))
    };
    linked.or_else(follows).or_else(loose)
}

/// Whether the amount at `span` gives the previous one in another currency, unit or tax basis.
fn continues(scan: &Scan<'_>, previous: Previous, span: Span) -> bool {
    let between = Span::new(previous.end, span.start);
    previous.is_open || scan.has(&RESTATES, between) || scan.has(&NET_BEFORE, between)
}

/// After "2.7 US cents (2.2 US cents net)", the sentence goes on about the first amount.
fn outside_brackets(scan: &Scan<'_>, previous: Previous, lead_up: Span) -> Cue {
    let closes_aside = scan
        .at(lead_up)
        .split('(')
        .next()
        .is_some_and(|words| words.contains(')'));
    previous
        .earlier
        .filter(|earlier| closes_aside && earlier.dividend == previous.cue.dividend)
        .unwrap_or(previous.cue)
}

/// Whether a dividend could follow these words, and not a rate, a price or a tax.
fn may_lead(scan: &Scan<'_>, lead_up: Span) -> bool {
    !scan.has(&NOT_A_DIVIDEND, lead_up) || scan.has(&NET_BEFORE, lead_up)
}

fn is_of(scan: &Scan<'_>, link: Span) -> bool {
    matches!(scan.at(link), " of " | " = " | ": " | " is ")
        || scan.at(link).ends_with(" per share) ")
}
