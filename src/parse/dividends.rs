//! The declared amounts, found by their cue words. Cents are never rand, net is never gross, and foreign is neither.

use rust_decimal::Decimal;

use super::amounts::{Amount, Number, Unit};
use super::equations::end_of_previous;
use super::scan::Scan;
use super::{Declaration, Declared, Equation};
use crate::model::{Cents, Dividend, Rand, Span};
use crate::pattern::pattern;
use crate::source::Gap;

/// How far an amount can be from the words that say what it is.
const REACH: usize = 160;
/// The same, where other words stand between them.
const LOOSE_REACH: usize = 70;

const NAME: &str = concat!(
    r"(?:(?:(?:special|cash|ordinary|normal|regular|interim|final|gross|net|after-tax|total|combined|aggregate|once-off),? )*(?:dividend|distribution)",
    r"|capital (?:reduction|repayment|distribution|return)|(?:reduction|repayment|return) of (?:share )?capital)\b"
);
const PER_SHARE: &str = r"(?: (?:per|a|for each|on each) (?:\w+ )?(?:share|unit))?";
const NET: &str = r"(?:net\b|after (?:[\w%]+ ){0,4}tax)";

pattern!(PAYMENT = "dividend|distribution|capital");
pattern!(CUE = r"\b", NAME);
pattern!(
    LINK = r"^(?:[,:(]| (?:per (?:\w+ )?share|\([a-z ]+ per share\)|\(?gross\)?|\(?net\)?|\(?no\.? \d+\)?|number \d+|amount(?:ing|s)?|in|the|to|of|is|at",
    r"|will|be|equal|totalling|payable|declared|-|=|\())* ?$"
);
pattern!(CUE_AFTER = "^", PER_SHARE, r"(?: gross| net)?(?: as an?| as the| by way of an?| in)? \(?", NAME);
pattern!(
    RESTATES = "^",
    PER_SHARE,
    r",? (?:\(|or |being |i\.e\.,? |(?:which is )?equivalent to |equal to |that is,? )+$"
);
pattern!(NET_AFTER = "^", PER_SHARE, r",? \(?", NET);
pattern!(
    NET_BEFORE = r"\b",
    NET,
    r"(?: of (?:[\w%]+ ){0,4}tax)?\)?(?:[,:]| (?:amount|dividend|special|cash|of|is|will|be|to|per share|\())* ?$"
);
pattern!(GROSS_AFTER = "^", PER_SHARE, r",? \(?(?:gross|before)\b");
pattern!(FOREIGN = r"\b(?:us|usd|dollars?|euros?|eur|gbp|sterling|aud|australian|namibian|united states)\b|\$");
pattern!(FOREIGN_AFTER = "^", PER_SHARE, r" (?:\(|in )?(?:us\b|usd|united states|euro|aud\b|australian|namibian)");
pattern!(
    NOT_A_DIVIDEND =
        r"(?:rate|tax|price|value|close|shares|converted)\)?(?: of| is| at|:|,)? \(?$|closing|strike|total"
);
pattern!(NOT_PER_SHARE = r"^ ?(?:million|billion|bn\b|m\b|in all\b|in total\b)");
pattern!(PER_SEVERAL = r"^ (?:per|for every|for each) \d");
pattern!(MAY_FOLLOW_BARE = r"^(?:$|[.,;)]| (?:per|a|an|and|from|is|gross|cash|special|ordinary|respectively)\b| \()");
pattern!(PAST = "^", PER_SHARE, r",? (?:which |that )?(?:(?:was|were) (?:already )?paid|went ex|last year)\b");
pattern!(
    NET_IN_NEXT_SENTENCE =
        r"^[^\d]{0,60}\. (?:this|these|the|both) (?:amount|figure|dividend)s? (?:is|are) (?:stated )?net\b"
);

/// What a cue announces.
#[derive(Debug, Clone, Copy)]
struct Cue {
    dividend: Option<Dividend>,
    is_capital: bool,
    is_total: bool,
    is_net: bool,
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
}

/// The amount before this one in the same sentence.
#[derive(Clone, Copy)]
struct Previous {
    cue: Cue,
    end: usize,
    /// Its cue still has no gross amount in rand.
    is_open: bool,
}

pub(super) fn declarations(scan: &mut Scan<'_>, equations: &[Equation]) -> Vec<Declaration> {
    let mut declarations = Vec::new();
    let mut previous: Option<Previous> = None;
    let mut used = scan.body.start;
    for numeral in scan.numerals_from(scan.body.start) {
        if numeral.start < used || scan.is_claimed(numeral.start) {
            continue;
        }
        // The "(Special Dividend)" in a formula is no cue for the figure after it.
        let floor = end_of_previous(equations, numeral.start).unwrap_or(scan.body.start);
        let around = Span::new(numeral.start.saturating_sub(REACH).max(floor), numeral.end + 60);
        if previous.is_none_or(|previous| previous.end < around.start) && !mentions_a_payment(scan, around) {
            continue;
        }
        let amount = Amount::at(scan, numeral);
        let span = amount.map_or(numeral, |amount| amount.span);
        let sentence = scan.sentence(span.start);
        previous = previous.filter(|previous| previous.end >= sentence.start);
        let lead_up = Span::new(used.max(sentence.start).max(around.start).min(span.start), span.start);
        let Some((cue, end)) = cue_for(scan, lead_up, span, amount.map(|amount| amount.unit), previous) else {
            continue;
        };

        if scan.ahead(&NOT_PER_SHARE, span.end).is_some() || scan.ahead(&PAST, span.end).is_some() {
            used = span.end;
            continue;
        }
        let declared = match amount {
            None => Declared::Garbled,
            Some(amount) if has_strange_unit(scan, &amount) => Declared::Garbled,
            Some(amount) if is_foreign(scan, &amount, sentence, previous) => Declared::Foreign,
            Some(_) if is_net(scan, cue, lead_up, span) => Declared::Net,
            Some(amount) => readings(&amount).unwrap_or(Declared::Garbled),
        };
        let is_open = !matches!(declared, Declared::Gross(_) | Declared::Either(..));
        previous = Some(Previous { cue: Cue { is_net: false, ..cue }, end: span.end, is_open });
        used = end;
        scan.claim(span);
        if !cue.is_total {
            declarations.push(Declaration {
                dividend: cue.dividend,
                is_capital: cue.is_capital,
                amount: declared,
                span,
            });
        }
    }
    declarations
}

/// `0.20 Swiss francs`, `20 cents per 100 shares`.
fn has_strange_unit(scan: &Scan<'_>, amount: &Amount) -> bool {
    let end = amount.span.end;
    let is_unknown = || scan.ahead(&MAY_FOLLOW_BARE, end).is_none() && scan.clean.gap(end) < Gap::Line;
    (amount.unit == Unit::None && is_unknown()) || scan.ahead(&PER_SEVERAL, end).is_some()
}

fn mentions_a_payment(scan: &Scan<'_>, around: Span) -> bool {
    scan.find(&PAYMENT, Span::new(around.start, around.end.min(scan.bounds.end))).is_some()
}

/// The cue that the amount at `span` belongs to, and where the two end.
fn cue_for(
    scan: &Scan<'_>,
    lead_up: Span,
    span: Span,
    unit: Option<Unit>,
    previous: Option<Previous>,
) -> Option<(Cue, usize)> {
    let cues: Vec<Span> = scan.find_all(&CUE, lead_up).collect();
    let before = |cue: &Span| (Cue::of(scan.at(*cue)), span.end);
    let link = |cue: &Span| Span::new(cue.end, span.start);
    let linked = cues.last().filter(|cue| scan.find(&LINK, link(cue)).is_some());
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
    if let (Some(_), [.., first, _]) = (linked, &cues[..])
        && scan.at(Span::new(span.end, scan.sentence(span.start).end)).contains("respectively")
    {
        // "A and B of x and y respectively": B's cue stays unused for the next amount.
        return Some(before(first));
    }
    if let Some(previous) = previous.filter(|_| cues.is_empty() && scan.at(lead_up).ends_with("and ")) {
        let other =
            previous.cue.dividend.map(|first| if first == Dividend::Cash { Dividend::Special } else { Dividend::Cash });
        if scan.after(span.end, 40).contains("respectively") {
            return Some((Cue { dividend: other, is_capital: false, ..previous.cue }, span.end));
        }
    }
    // "net dividend of 32 cents" speaks of the dividend just declared.
    let linked = linked.map(before).map(|(cue, end)| {
        (if cue.is_net || scan.at(lead_up).contains("gross dividend") { inherit(cue) } else { cue }, end)
    });
    let follows = || scan.ahead(&CUE_AFTER, span.end).map(|cue| (Cue::of(scan.at(cue)), cue.end));
    let loose = || {
        let continued = previous.filter(|previous| {
            let between = Span::new(previous.end, span.start);
            previous.is_open || scan.find(&RESTATES, between).is_some() || scan.find(&NET_BEFORE, between).is_some()
        });
        let cue = cues
            .last()
            .filter(|cue| link(cue).len() <= LOOSE_REACH)
            .map(before)
            .or(continued.map(|previous| (previous.cue, span.end)));
        cue.filter(|_| scan.find(&NOT_A_DIVIDEND, lead_up).is_none() || scan.find(&NET_BEFORE, lead_up).is_some())
    };
    linked.or_else(follows).or_else(loose)
}

fn is_of(scan: &Scan<'_>, link: Span) -> bool {
    matches!(scan.at(link), " of " | " = " | ": " | " is ") || scan.at(link).ends_with(" per share) ")
}

fn is_net(scan: &Scan<'_>, cue: Cue, lead_up: Span, span: Span) -> bool {
    if scan.ahead(&GROSS_AFTER, span.end).is_some() {
        return false;
    }
    // In "40 cents (net 32 cents)" the word belongs to the second amount.
    let said_after = scan.ahead(&NET_AFTER, span.end).is_some_and(|word| {
        let next = scan.numerals_from(word.end).find(|next| !scan.at(*next).ends_with('%'));
        let opens_aside = scan.at(word).contains([',', '(']);
        !next.is_some_and(|next| {
            let between = Span::new(span.end, next.start);
            opens_aside
                && between.len() < REACH
                && !scan.at(between).contains(')')
                && scan.find(&NET_BEFORE, between).is_some()
        })
    });
    let said_before = scan
        .find(&NET_BEFORE, lead_up)
        .is_some_and(|word| word.start > lead_up.start + 1 || lead_up.len() == word.len());
    cue.is_net
        || said_after
        || scan.ahead(&NET_IN_NEXT_SENTENCE, span.end).is_some()
        || (said_before && !scan.at(lead_up).ends_with(") ("))
}

fn is_foreign(scan: &Scan<'_>, amount: &Amount, sentence: Span, previous: Option<Previous>) -> bool {
    let says_cents_alone = amount.unit == Unit::Cents
        && matches!(scan.at(Span::new(amount.digits.end, amount.span.end)).trim(), "cents" | "c" | "cps");
    // "Declared in US dollars, 40 cents": a currency with no amount of its own is this amount's.
    let is_under_foreign_heading = || {
        previous.is_none()
            && scan
                .find(&FOREIGN, Span::new(sentence.start, amount.span.start))
                .is_some_and(|word| scan.at(scan.word_before(word.start)) == "in")
    };
    let is_said_after = || {
        scan.ahead(&FOREIGN_AFTER, amount.span.end)
            .is_some_and(|word| !scan.after(word.end, 3).contains(|c: char| c.is_ascii_digit() || c == '$'))
    };
    amount.unit == Unit::Foreign || (says_cents_alone && (is_said_after() || is_under_foreign_heading()))
}

fn readings(amount: &Amount) -> Option<Declared> {
    let rand = |value: Decimal| Some(Rand::new(value));
    let cents = |value: Decimal| Cents(value).to_rand();
    Some(match (amount.number, amount.unit) {
        (Number::Plain(value), Unit::Rand) => Declared::Gross(rand(value)?),
        (Number::Plain(value), Unit::Cents) => Declared::Gross(cents(value)?),
        (Number::Plain(value), _) => Declared::Either(cents(value)?, rand(value)?),
        (Number::Either { grouped, fractional }, Unit::Rand) => Declared::Either(rand(grouped)?, rand(fractional)?),
        (Number::Either { grouped, fractional }, _) => Declared::Either(cents(grouped)?, cents(fractional)?),
    })
}
