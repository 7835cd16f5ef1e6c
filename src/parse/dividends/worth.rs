//! What a declared amount is worth. Cents are never rand, net is never gross, and foreign is neither.

use rust_decimal::Decimal;

use super::cues::Cue;
use super::{NET, NET_BEFORE, PER_SHARE, Previous, REACH};
use crate::model::{Cents, Rand, Span};
use crate::parse::Declared;
use crate::parse::amounts::{Amount, Number, Unit};
use crate::parse::scan::Scan;
use crate::pattern::pattern;
use crate::source::Gap;

/// What may stand between the last of several amounts and a remark on them all.
const ON_ALL: &str = r"(?: \((?:special|ordinary|interim|final)\))?(?:,? respectively)?(?:,? \(?(?:both|all|each)(?: (?:amounts|of which|are|being|stated))*)?";
const NEXT_SENTENCE: &str = r"^[^\d]{0,60}\. (?:this|these|the|both|all)(?: (?:of|these|the|above|(?:amount|figure|dividend)s?))* (?:is|are) (?:stated |quoted )?";
const CURRENCY: &str = concat!(
    r"(?:us\b|usd|united states|euro|[cn]ad\b|aud\b|australian|canadian|namibian",
    r"|(?:new zealand|singapore|hong kong|zimbabwe(?:an)?) (?:dollar|cent)s?)"
);

pattern!(
    NET_AFTER = "^",
    PER_SHARE,
    ON_ALL,
    r",? \(?(?:(?:after|post)-tax|",
    NET,
    ")"
);
pattern!(
    GROSS_AFTER = "^",
    PER_SHARE,
    r",? \(?(?:gross|before|pre-tax|less|for exempt)\b"
);
pattern!(
    GROSS_ASIDE = "^",
    PER_SHARE,
    r"(?:, | \()gross(?::| (?:amount|dividend|of|is))* ",
    r"(?:\d[\d.,]* ?(?:cents|cps|c)\b|r ?\d[\d.,]*(?: per share|\)))"
);
pattern!(
    IN_FOREIGN = r"\bin (?:(?:",
    CURRENCY,
    r"|dollars?|euros|eur|gbp|(?:pounds )?sterling|swiss francs)\b|\S*\$)"
);
pattern!(
    FOREIGN_AFTER = "^",
    PER_SHARE,
    ON_ALL,
    r"(?: \(?|,? in )",
    CURRENCY
);
pattern!(FOREIGN_IN_NEXT_SENTENCE = NEXT_SENTENCE, "in ", CURRENCY);
pattern!(
    PER_SEVERAL =
        r"^ (?:per|for every|for each) (?:\d|(?:one )?hundred|thousand|two|three|four|five|ten\b)"
);
pattern!(
    MAY_FOLLOW_BARE =
        r"^(?:$|[.,;)]| (?:per|a|an|and|from|is|gross|cash|special|ordinary|respectively)\b| \()"
);
pattern!(NET_IN_NEXT_SENTENCE = NEXT_SENTENCE, NET);

pub(super) fn of(
    scan: &Scan<'_>,
    amount: &Amount,
    is_net: bool,
    previous: Option<Previous>,
) -> Declared {
    if has_strange_unit(scan, amount) {
        Declared::Garbled
    } else if is_foreign(scan, amount, previous) {
        Declared::Foreign
    } else if is_net {
        Declared::Net
    } else {
        readings(amount).unwrap_or(Declared::Garbled)
    }
}

/// `0.20 Swiss francs`, `20 cents per 100 shares`.
fn has_strange_unit(scan: &Scan<'_>, amount: &Amount) -> bool {
    let end = amount.span.end;
    let is_unknown =
        || scan.ahead(&MAY_FOLLOW_BARE, end).is_none() && scan.clean.gap(end) < Gap::Line;
    (amount.unit == Unit::None && is_unknown()) || scan.ahead(&PER_SEVERAL, end).is_some()
}

pub(super) fn is_net(scan: &Scan<'_>, cue: Cue, lead_up: Span, span: Span) -> bool {
    // In "32 cents (gross 40 cents)" the word belongs to the second amount.
    if scan.ahead(&GROSS_AFTER, span.end).is_some() {
        return scan.ahead(&GROSS_ASIDE, span.end).is_some();
    }
    // So it does in "40 cents (net 32 cents)".
    let said_after = scan.ahead(&NET_AFTER, span.end).is_some_and(|word| {
        let next = scan
            .numerals_from(word.end)
            .find(|next| !scan.at(*next).ends_with('%'));
        let opens_aside = scan.at(word).contains([',', '(']);
        !next.is_some_and(|next| {
            let between = Span::new(span.end, next.start);
            opens_aside
                && between.len() < REACH
                && !scan.at(between).contains(')')
                && scan.has(&NET_BEFORE, between)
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

fn is_foreign(scan: &Scan<'_>, amount: &Amount, previous: Option<Previous>) -> bool {
    let says_cents_alone = amount.unit == Unit::Cents
        && matches!(
            scan.at(Span::new(amount.digits.end, amount.span.end))
                .trim(),
            "cents" | "c" | "cps"
        );
    // "Declared in US dollars, 40 cents": a currency with no amount of its own is this amount's.
    let is_under_foreign_heading = || {
        previous.is_none()
            && scan.has(
                &IN_FOREIGN,
                Span::new(scan.sentence(amount.span.start).start, amount.span.start),
            )
    };
    let is_said_after = || {
        [&FOREIGN_AFTER, &FOREIGN_IN_NEXT_SENTENCE]
            .into_iter()
            .find_map(|remark| scan.ahead(remark, amount.span.end))
            .is_some_and(|word| {
                !scan
                    .after(word.end, 3)
                    .contains(|c: char| c.is_ascii_digit() || c == '$')
            })
    };
    amount.unit == Unit::Foreign
        || (says_cents_alone && (is_said_after() || is_under_foreign_heading()))
}

fn readings(amount: &Amount) -> Option<Declared> {
    let rand = |value: Decimal| Some(Rand::new(value));
    let cents = |value: Decimal| Cents(value).to_rand();
    Some(match (amount.number, amount.unit) {
        (Number::Plain(value), Unit::Rand) => Declared::Gross(rand(value)?),
        (Number::Plain(value), Unit::Cents) => Declared::Gross(cents(value)?),
        (Number::Plain(value), _) => Declared::Either(cents(value)?, rand(value)?),
        (
            Number::Either {
                grouped,
                fractional,
            },
            Unit::Rand,
        ) => Declared::Either(rand(grouped)?, rand(fractional)?),
        (
            Number::Either {
                grouped,
                fractional,
            },
            _,
        ) => Declared::Either(cents(grouped)?, cents(fractional)?),
    })
}
