//! Settles which dividends are declared.

use std::cell::LazyCell;

use super::conversions;
use super::findings::Findings;
use super::missing::missing;
use super::workings::{self, Declarations};
use crate::documents::parse::{Declaration, Declared, Figure, Origin, Statements, Term};
use crate::domain::engine::judge;
use crate::domain::model::{Action, ActionKind, Dividend, Dividends, Rand, Rule, Verdict};

/// Figures in the formulas that an ambiguous amount is compared with.
const MAX_WITNESSES: usize = 16;
/// A total this many times the dividends is what the company pays out on all its shares.
const MIN_SHARES: u32 = 1000;

pub(super) fn declared(
    notice: &Statements,
    kind: ActionKind,
    findings: &mut Findings<'_>,
) -> Option<Declarations> {
    let [mut special, mut cash, plain] = [Some(Dividend::Special), Some(Dividend::Cash), None]
        .map(|dividend| notice.declared(dividend).collect::<Vec<_>>());
    let used_cash =
        workings::figures_for(notice, Term::Cash).find(|figure| !figure.value.is_zero());
    // "A dividend" is whichever of the two the notice has not named.
    let plain: Vec<_> = plain
        .into_iter()
        .filter(|declared| special.is_empty() || !matches!(declared.amount, Declared::Likely(_)))
        .collect();
    if special.is_empty() {
        special = plain;
    } else if cash.is_empty() && (used_cash.is_some() || notice.actions.cash_in_subject.is_some()) {
        cash = plain;
    } else {
        report_unexplained(notice, &plain, findings);
    }

    let subject = notice.title();
    if special.is_empty() {
        let message = format!("the amount of the {} is not declared", kind.words());
        let others = cash
            .iter()
            .map(|declared| (declared.span, "a cash dividend is declared here".to_owned()));
        missing(findings, subject, Dividend::Special.name(), message).related(others);
    }
    if let Some(used) = used_cash.filter(|_| cash.is_empty()) {
        let message = format!(
            "a cash dividend of {} is subtracted, but none is declared",
            used.value
        );
        missing(findings, used.span, Dividend::Cash.name(), message);
    }
    let special = settle(notice, Dividend::Special, &special, findings);
    let cash = settle(notice, Dividend::Cash, &cash, findings);
    (!findings.has(Rule::MissingTerm)).then_some(Declarations { special, cash })
}

/// The special and the cash dividend of an incomplete notice, where nothing in it says otherwise.
pub(super) fn beyond_doubt(notice: &Statements, action: &Action) -> (Option<Rand>, Option<Rand>) {
    let sure = |dividend: Dividend, settled: Option<Rand>| {
        if action.special_dividend.is_some() {
            return Some(settled.unwrap_or_default())
                .filter(|_| !action.disputed.contains(&dividend));
        }
        let mut stated = notice.declared(Some(dividend)).peekable();
        let mut used = workings::figures_for(notice, dividend.into());
        if stated.peek().is_none() {
            let is_hinted =
                notice.actions.cash_in_subject.is_some() || notice.declared(None).next().is_some();
            return (dividend == Dividend::Cash && !is_hinted && used.next().is_none())
                .then_some(Rand::ZERO);
        }
        let mut gross = stated.filter_map(Declaration::gross);
        let first = gross.next()?;
        let least = Term::from(dividend).min_decimals();
        let fits =
            |figure: Figure| judge(figure.value, first.to_decimal(), least) != Verdict::Wrong;
        (gross.all(|other| other == first) && used.all(fits)).then_some(first)
    };
    if notice.header.origin != Origin::Jse {
        return (None, None);
    }
    (
        sure(Dividend::Special, action.special_dividend),
        sure(Dividend::Cash, action.cash_dividend),
    )
}

/// Compares each stated total with the amounts that the rest of the notice supports.
pub(super) fn check_totals(notice: &Statements, dividends: Dividends, findings: &mut Findings<'_>) {
    let (special, cash) = (dividends.special.to_decimal(), dividends.cash.to_decimal());
    let (sum, decimals) = (
        Rand::new(special.saturating_add(cash)),
        Term::Special.min_decimals(),
    );
    let is_off =
        |total: Rand| judge(total.to_decimal(), sum.to_decimal(), decimals) == Verdict::Wrong;
    let is_per_share =
        |total: Rand| total.to_decimal() < sum.to_decimal().saturating_mul(MIN_SHARES.into());
    for total in notice
        .totals
        .iter()
        .filter(|total| is_per_share(total.value) && is_off(total.value))
    {
        let quoted = findings.quote(total.span);
        let message = format!(
            "the total is given as {quoted}, but the dividends that are adjusted for come to R{sum}"
        );
        findings
            .add(Rule::UncheckedText, total.span, message)
            .found(total.value)
            .expected(sum)
            .consequence("Either it is a slip, or there is a further dividend. Read the issuer's announcement.");
    }
}

/// A further dividend, unless it only repeats a named one or their sum.
fn report_unexplained(notice: &Statements, plain: &[&Declaration], findings: &mut Findings<'_>) {
    let first = |dividend| {
        let gross = notice.declared(Some(dividend)).find_map(Declaration::gross);
        gross.unwrap_or_default().to_decimal()
    };
    let (special, cash) = (first(Dividend::Special), first(Dividend::Cash));
    let is_known =
        |amount: Rand| [special, cash, special.saturating_add(cash)].contains(&amount.to_decimal());
    for declared in plain
        .iter()
        .filter(|declared| declared.gross().is_some_and(|amount| !is_known(amount)))
    {
        let quoted = findings.quote(declared.span);
        let message =
            format!("a further dividend of {quoted} is declared, and nothing adjusts for it");
        findings
            .add(Rule::UncheckedText, declared.span, message)
            .found(quoted)
            .consequence("If it goes ex on the same day, it is a cash dividend.");
    }
}

fn has_prices_in_rand(notice: &Statements) -> bool {
    let mut prices = [Term::Close, Term::Spot]
        .into_iter()
        .flat_map(|term| workings::figures_for(notice, term));
    prices.next().is_none_or(|price| price.value.scale() >= 2)
}

/// What the first example takes off for `dividend`, as the prices before and after it show.
fn deducted(notice: &Statements, dividend: Dividend) -> Option<Figure> {
    let first = |term| workings::figures_for(notice, term).next();
    let (before, after) = match dividend {
        Dividend::Cash => (first(Term::Close)?, first(Term::Spot)?),
        Dividend::Special => (
            first(Term::Spot).or_else(|| first(Term::Close))?,
            first(Term::Adjusted)?,
        ),
    };
    Some(Figure {
        value: before.value.checked_sub(after.value)?,
        ..after
    })
}

/// The statements that give a gross amount in rand. If there are statements and none does, the term is missing.
fn settle(
    notice: &Statements,
    dividend: Dividend,
    stated: &[&Declaration],
    findings: &mut Findings<'_>,
) -> Vec<Figure> {
    let term = Term::from(dividend);
    let used = LazyCell::new(|| {
        workings::figures_for(notice, term)
            .take(MAX_WITNESSES)
            .chain(deducted(notice, dividend))
            .collect::<Vec<_>>()
    });
    let is_borne_out = |reading: &Rand| {
        let fits = |used: &Figure| {
            judge(used.value, reading.to_decimal(), term.min_decimals()) != Verdict::Wrong
        };
        let mut others = stated.iter().take(MAX_WITNESSES);
        used.iter().any(fits)
            || others.any(|other| {
                other.gross() == Some(*reading) || conversions::gives(notice, other, *reading)
            })
    };
    let figure = |declared: &&Declaration| {
        let amount = match declared.amount {
            Declared::Gross(amount) => amount,
            Declared::Either(first, second) => {
                // A bare 240 in a working is no proof that a bare 240 is in rand, unless the prices show their cents.
                let second = Some(second).filter(|_| second < first || has_prices_in_rand(notice));
                [Some(first), second]
                    .into_iter()
                    .flatten()
                    .find(is_borne_out)?
            }
            Declared::Likely(amount) => Some(amount).filter(is_borne_out)?,
            Declared::Net(_) | Declared::Tax(_) | Declared::Foreign(_) | Declared::Garbled => {
                return None;
            }
        };
        Some(Figure {
            value: amount.to_decimal(),
            span: declared.span,
            called: Some(term),
        })
    };
    let figures: Vec<Figure> = stated.iter().filter_map(figure).collect();
    for declared in stated {
        let quoted = findings.quote(declared.span);
        let why = match declared.amount {
            Declared::Either(first, second) if figure(declared).is_none() => {
                format!(
                    "is ambiguous: {quoted} may be R{first} or R{second}, and no formula settles it"
                )
            }
            Declared::Garbled => format!("is not a readable amount: {quoted}"),
            Declared::Likely(_) if figures.is_empty() => {
                format!(
                    "may be {quoted}, but the words around that were not understood, and no formula bears it out"
                )
            }
            Declared::Net(_) | Declared::Tax(_) if figures.is_empty() => {
                format!("is given only net of tax ({quoted}), and the adjustment needs it gross")
            }
            Declared::Foreign(_) if figures.is_empty() => {
                format!("is given only in a foreign currency ({quoted}), with no rand equivalent")
            }
            _ => continue,
        };
        let message = format!("the {} {why}", dividend.words());
        if figures.is_empty() {
            missing(findings, declared.span, dividend.name(), message);
            break;
        }
        findings
            .add(Rule::UncheckedText, declared.span, message)
            .found(quoted);
    }
    figures
}
