//! Formulas and workings. Each `=` either belongs to an equation that parses or is accounted for as unread.

use std::sync::LazyLock;

use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::amounts::{Amount, Unit};
use super::grammar::{self, Pair, Rule, span_of};
use super::layout::options_heading;
use super::scan::{Scan, has_digit};
use super::terms::NAMES;
use super::{Equation, Expr, Figure, Operator, Side, Term, Unread};
use crate::model::Span;
use crate::pattern::pattern;
use crate::source::limits::NESTING;

/// The longest equation.
const REACH: usize = 600;

static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let infix = |rule| Op::infix(rule, Assoc::Left);
    PrattParser::new()
        .op(infix(Rule::plus) | infix(Rule::minus))
        .op(infix(Rule::times) | infix(Rule::over))
});

const RATIO: &str =
    r"(?:spot|adjusted) price\)?(?: ?/ ?| divided by (?:the )?)\(?(?:spot|adjusted) price\)*";

pattern!(
    LABEL = r"\b(?:\(*",
    RATIO,
    "|",
    NAMES,
    r")(?: \([a-z ]{1,30}\))?(?::| is| of| will be| would be| becomes)? ?$"
);
pattern!(ARITHMETIC = r"(?:\(*r? ?\d[\d.,]*[%c]?\)* ?[-+*/x] ?)+\(*r? ?\d[\d.,]*[%c]?\)* ?$");
pattern!(BARE_RATIO = RATIO);
pattern!(NO_OPERATOR = r"^ (?:[^ ]{1,3} )?\d+[.,]\d+ ?=");

pub(super) fn find(scan: &mut Scan<'_>) -> Vec<Equation> {
    let mut reader = Reader {
        options: None,
        floor: scan.body.start,
        scan,
    };
    let body = reader.scan.body;
    let mut equations = Vec::new();
    for sign in memchr::memchr_iter(b'=', reader.scan.at(body).as_bytes()).map(|at| body.start + at)
    {
        if sign >= reader.floor {
            let equation = reader.equation_at(sign);
            if equations.is_empty() && equation.is_some() {
                reader.options = options_heading(reader.scan, sign);
            }
            equations.extend(equation);
        }
    }
    reader.add_bare_ratios(&mut equations);
    equations
}

/// Where the last equation that starts before `offset` ends.
pub(super) fn end_of_previous(equations: &[Equation], offset: usize) -> Option<usize> {
    let earlier = &equations[..equations.partition_point(|equation| equation.span.start < offset)];
    earlier.last().map(|equation| equation.span.end.min(offset))
}

struct Reader<'s, 'a> {
    scan: &'s mut Scan<'a>,

    /// Where the options section starts.
    options: Option<usize>,
    /// The end of the last equation.
    floor: usize,
}

impl Reader<'_, '_> {
    /// The factor that the section at `offset` is about.
    fn factor_at(&self, offset: usize) -> Term {
        if self.options.is_some_and(|start| start < offset) {
            Term::OptionsFactor
        } else {
            Term::FuturesFactor
        }
    }

    fn equation_at(&mut self, sign: usize) -> Option<Equation> {
        let scan = &*self.scan;
        let reach = |offset: usize| offset.saturating_sub(self.floor).min(120);
        let after_sign = scan.word_after(sign + 1).start;
        let follows_figure = has_digit(scan.at(scan.word_before(sign)));
        let working = follows_figure
            .then(|| scan.behind(&ARITHMETIC, sign, reach(sign)))
            .flatten();
        let working = working.map(|found| scan.word_after(found.start).start);
        let label_end = working.unwrap_or(sign);
        let label = scan
            .behind(&LABEL, label_end, reach(label_end))
            .filter(|label| !self.is_operand(*label));
        let term = label.and_then(|label| self.term_of(scan.at(label), sign));
        let first_side = working.unwrap_or(after_sign);
        let start = label.map_or(working.unwrap_or(sign), |label| label.start);

        let (mut sides, end) = self.sides(first_side, term).unwrap_or((Vec::new(), sign));
        // "The strike becomes 29.76 * 0.98" works out the new one.
        let term = term.map(|term| {
            if term == Term::OldStrike && sides.len() > 1 {
                Term::NewStrike
            } else {
                term
            }
        });
        let is_broken = sides.is_empty() || end < sign || self.breaks_off(&sides, end);
        let mut span = Span::new(start, end);
        if is_broken {
            let next_is_sign = scan.at(scan.word_after(end)).starts_with('=');
            let lost = if next_is_sign { None } else { sides.pop() };
            span.end = self.end_of_debris(end.max(sign));
            let from = if sides.is_empty() {
                start
            } else {
                lost.map_or(scan.word_after(end).start, |side| side.span.start)
            };
            self.give_up(Span::new(from, span.end), term);
        } else if !is_worth_keeping(scan, term, &sides) {
            return None;
        }
        self.floor = span.end;
        (!sides.is_empty() || term.is_some()).then(|| {
            self.scan.claim(span);
            Equation {
                term,
                sides,
                span,
                is_broken,
            }
        })
    }

    /// Whether a name before `=` ends an expression, as in `positions * factor =`, and so labels nothing.
    fn is_operand(&self, name: Span) -> bool {
        let before = self
            .scan
            .before(name.start, name.start.saturating_sub(self.floor))
            .trim_end();
        before.strip_suffix(['*', '/']).is_some_and(|rest| {
            rest.trim_end()
                .ends_with(|c: char| c.is_alphanumeric() || c == ')')
        })
    }

    fn term_of(&self, label: &str, offset: usize) -> Option<Term> {
        if label.matches("price").count() < 2 {
            return Term::named(label.split(" (").next()?, self.factor_at(offset));
        }
        Some(if label.trim_start_matches('(').starts_with("spot") {
            Term::FuturesFactor
        } else {
            Term::OptionsFactor
        })
    }

    fn sides(&self, start: usize, term: Option<Term>) -> Option<(Vec<Side>, usize)> {
        let text = self.scan.after(start, REACH);
        let too_deep = memchr::memchr_iter(b'(', text.as_bytes()).nth(NESTING);
        let chain = grammar::parse(Rule::chain_here, &text[..too_deep.unwrap_or(text.len())])?;
        let end = span_of(&chain, start).end;
        let factor = if term == Some(Term::NewStrike) {
            Term::OptionsFactor
        } else {
            self.factor_at(start)
        };
        let side = |side: Pair<'_>| {
            Some(Side {
                span: span_of(&side, start),
                expr: self.expression(side, start, factor)?,
            })
        };
        Some((chain.into_inner().map(side).collect::<Option<_>>()?, end))
    }

    fn expression(&self, side: Pair<'_>, origin: usize, factor: Term) -> Option<Expr> {
        let operand = |operand: Pair<'_>| match operand.as_rule() {
            Rule::side => self.expression(operand, origin, factor),

            _ => {
                let (mut amount, mut called) = (None, None);
                for part in operand.into_inner() {
                    match part.as_rule() {
                        Rule::amount => amount = Some(Amount::from_pair(part, origin)?),
                        _ => called = called.or_else(|| Term::named(part.as_str(), factor)),
                    }
                }
                let Some(amount) = amount else {
                    return called.map(Expr::Name);
                };
                if amount.unit == Unit::Foreign && called.is_some() {
                    return None;
                }
                Some(Expr::Figure(Figure {
                    value: amount.value(self.scan)?,
                    span: amount.digits,
                    called,
                }))
            }
        };
        let binary = |left: Option<Expr>, operator: Pair<'_>, right: Option<Expr>| {
            let operator = match operator.as_rule() {
                Rule::plus => Operator::Plus,
                Rule::minus => Operator::Minus,
                Rule::times => Operator::Times,
                _ => Operator::Over,
            };
            Some(Expr::Binary(Box::new(left?), operator, Box::new(right?)))
        };
        PRECEDENCE
            .map_primary(operand)
            .map_infix(binary)
            .parse(side.into_inner())
    }

    /// Whether what follows the parsed part shows that the equation went on.
    fn breaks_off(&self, sides: &[Side], end: usize) -> bool {
        let scan = &*self.scan;
        let (next, is_glued) = (scan.word_after(end), scan.after(end, 1) != " ");
        let (text, second) = (scan.at(next), scan.at(scan.word_after(next.end)));
        let ends_in_name = sides
            .last()
            .is_some_and(|side| matches!(side.expr, Expr::Name(_)));
        match text.bytes().next() {
            Some(b'=' | b'/' | b'+' | b'\\' | b'^') => true,
            // Either an operator or the next line's bullet.
            Some(b'-' | b'*') => {
                ends_in_name
                    || has_digit(text)
                    || has_digit(second)
                    || second.starts_with(['(', '\\'])
            }
            _ if text == "x" => true,
            // `3.27 3.07 = 1.06` has lost its operator.
            _ if (has_digit(text) || has_digit(second))
                && scan.ahead(&NO_OPERATOR, end).is_some() =>
            {
                true
            }
            _ if is_glued => {
                text.trim_start_matches(['.', ',', ')'])
                    .starts_with(|c: char| c.is_alphanumeric() || c == '_')
                    && has_digit(text)
            }
            // The rest of a figure that a space has split.
            _ => {
                text.len() >= 3
                    && text.bytes().all(|byte| byte.is_ascii_digit())
                    && !scan.is_claimed(next.start)
                    && second.len() != 1
            }
        }
    }

    /// The end of the figures and signs that follow the point where an equation stopped making sense.
    fn end_of_debris(&self, from: usize) -> usize {
        let scan = &*self.scan;
        let words = scan.words_from(from);
        let is_debris = |word: &Span| {
            let text = scan.at(*word);
            !text.is_empty()
                && (has_digit(text)
                    || text.starts_with('\\')
                    || text == "x"
                    || !text.contains(char::is_alphabetic))
        };
        words
            .take_while(is_debris)
            .last()
            .map_or(from, |word| word.end)
    }

    fn give_up(&mut self, span: Span, term: Option<Term>) {
        let scan = &*self.scan;
        let word = Span::new(
            scan.word_before(span.start + 1).start,
            scan.word_after(span.start).end,
        );
        let is_address = scan.at(word).contains("://") || scan.at(word).starts_with("www.");
        let follows_figure = scan
            .at(scan.word_before(span.start))
            .contains(|c: char| c.is_ascii_digit());
        if term.is_some() && !has_digit(scan.at(span)) {
            self.scan.give_up(Unread::Formula, span);
        } else if !is_address && (has_digit(scan.at(span)) || follows_figure) {
            self.scan.give_up(Unread::Equation, span);
        }
    }

    /// `Spot price / adjusted price` on its own states the factor that is worked next.
    fn add_bare_ratios(&mut self, equations: &mut Vec<Equation>) {
        let is_factor = |term: &Term| matches!(term, Term::FuturesFactor | Term::OptionsFactor);
        let factors: Vec<(usize, Term)> = equations
            .iter()
            .filter_map(|e| Some((e.span.start, e.term.filter(is_factor)?)))
            .collect();
        for span in self
            .scan
            .find_all(&BARE_RATIO, self.scan.body)
            .filter(|span| !self.scan.is_claimed(span.end - 1))
        {
            let brackets = self
                .scan
                .before(span.start, NESTING)
                .bytes()
                .rev()
                .take_while(|&byte| byte == b'(')
                .count();
            let span = Span::new(span.start - brackets, span.end);
            let next = factors.get(factors.partition_point(|&(start, _)| start < span.start));
            let next =
                next.filter(|&&(start, _)| self.factor_at(start) == self.factor_at(span.start));
            let term = Some(next.map_or(self.factor_at(span.start), |&(_, term)| term));
            if let Some((mut sides, _)) = self.sides(span.start, term) {
                sides.truncate(1);
                equations.push(Equation {
                    term,
                    sides,
                    span,
                    is_broken: false,
                });
            }
        }
        equations.sort_by_key(|equation| equation.span);
    }
}

/// `USD 1 = R15.23` holds no arithmetic, and `Special dividend = 40 cents` is a declaration.
fn is_worth_keeping(scan: &Scan<'_>, term: Option<Term>, sides: &[Side]) -> bool {
    let has_working = sides.iter().any(Side::is_working);
    let is_declaration = term.is_some_and(|term| term.dividend().is_some());
    let is_date = sides
        .iter()
        .any(|side| side.expr.figure().is_some() && scan.is_claimed(side.span.start));
    has_working || (term.is_some() && !is_declaration && !is_date)
}
