//! Formulas, workings and the figures that examples take as given.

use rust_decimal::Decimal;

use super::glossary::multiplier;
use super::notation::{Notation, is_precise};
use super::sums::hundredth;
use super::text::NoticeText;
use super::units::StatedUnits;
use super::{columns, directions};
use crate::documents::parse::{
    Declaration, Equation, Expr, Figure, Garbled, Operator, Phrase, Rule, Side, Statements, Term,
    phrase,
};
use crate::domain::model::{Rand, Span, Stated};
use crate::text::class::{self, sign, word};
use crate::text::formats::Clean;
use crate::text::token::{Token, Unit, has_cells};

/// The first few declarations give every amount.
const MAX_DIVIDENDS: usize = 8;

/// Adds the equations, and returns the phrases that look like one and give nothing to check.
pub(super) fn gather(clean: &Clean, text: &NoticeText<'_>, notice: &mut Statements) -> Vec<Span> {
    let declared = notice.declarations.iter().take(MAX_DIVIDENDS);
    let mut reader = EquationReader {
        notation: Notation::new(clean, text),
        dividends: declared.filter_map(Declaration::gross).collect(),
        position: None,
        equations: Vec::new(),
        bare_ratios: Vec::new(),
        garbled: Vec::new(),
        unchecked: Vec::new(),
    };
    let mut rows = Vec::new();
    for sentence in text.body {
        reader.notation.is_in_cents |= StatedUnits::opens_cents(sentence);
        let start = reader.equations.len();
        for phrase in &sentence.phrases {
            reader.visit(phrase);
        }
        let is_row = has_cells(sentence.tokens);
        rows.extend(is_row.then_some(start..reader.equations.len()));
    }
    reader.name_bare_ratios();
    columns::read_downwards(&mut reader.equations, &rows);
    notice.directions = directions::all(text, &reader.notation.glossary);
    notice.equations = reader.equations;
    notice.garbled.append(&mut reader.garbled);
    notice
        .garbled
        .extend(ambiguous_figure(text, &notice.declarations));
    reader.unchecked
}

/// The first figure whose comma may be read in two ways. A declared amount is reported as a missing term instead.
fn ambiguous_figure(text: &NoticeText<'_>, declared: &[Declaration]) -> Option<Stated<Garbled>> {
    let amounts = text.body_tokens.iter().filter_map(Token::amount);
    let mut spans = amounts.filter(|it| it.is_ambiguous).map(|it| it.digits);
    let span = spans.find(|span| !declared.iter().any(|it| it.span.contains(span.start)))?;
    Some(Stated::new(Garbled::DecimalMark, span))
}

struct EquationReader<'c> {
    notation: Notation<'c>,
    dividends: Vec<Rand>,
    /// A position before the adjustment, whose new size is still to come.
    position: Option<Figure>,
    equations: Vec<Equation>,
    /// Which of the equations are a formula with no name.
    bare_ratios: Vec<usize>,
    garbled: Vec<Stated<Garbled>>,
    unchecked: Vec<Span>,
}

impl EquationReader<'_> {
    /// The phrases within come first, as "the new strike for an old strike of 30.00" needs.
    fn visit(&mut self, phrase: &Phrase<'_>) {
        phrase.parts.iter().for_each(|part| self.visit(part));
        let factor = self.notation.glossary.factor_at(phrase.span().start);
        let term_of = |part| self.notation.glossary.term(part, factor);
        let named = || phrase.parts.iter().find_map(term_of);
        let figures = || phrase.tokens.iter().filter(|token| is_figure(token));
        match phrase.rule {
            Rule::in_cents => self.notation.is_in_cents = true,
            Rule::equation | Rule::worked_into => self.equation(phrase, named()),
            Rule::strike_outcome => self.equation(phrase, Some(Term::NewStrike)),
            Rule::given | Rule::definition => self.given(phrase, named()),
            Rule::worded_division => {
                let found = self.worded_division(phrase, named());
                self.equations.extend(found);
            }
            Rule::position_change | Rule::position_before | Rule::position_after => {
                self.positions(phrase)
            }
            Rule::remainder => {
                let is_cash = phrase::all(&phrase.parts).find_map(term_of) == Some(Term::Cash);
                let term = if is_cash { Term::Spot } else { Term::Adjusted };
                self.equation(phrase, Some(term));
            }
            Rule::factor_for if phrase.tokens.iter().any(is_precise) => {
                let is_options = phrase.has(word::STRIKE) || phrase.has(word::OPTION);
                self.equation(phrase, Some(Term::factor(is_options)));
            }
            Rule::bare_ratio => {
                self.bare_ratios.push(self.equations.len());
                self.equation(phrase, Some(factor));
            }
            Rule::stray_equation if figures().count() > 1 => {
                self.garbled
                    .push(Stated::new(Garbled::Equation, phrase.span()));
            }
            _ if phrase.part(Rule::side).is_some() && multiplier(phrase).is_some() => {
                self.equation(phrase, multiplier(phrase))
            }
            _ => {}
        }
    }

    fn equation(&mut self, phrase: &Phrase<'_>, named: Option<Term>) {
        let written: Vec<&Phrase<'_>> = phrase.parts(Rule::side).collect();
        let is_labelled = written
            .first()
            .is_none_or(|first| first.span().start > phrase.span().start);
        // "The strike becomes 29.76 * 0.98" works out the new one.
        let is_reworked = named == Some(Term::OldStrike)
            && written.len() > 1
            && !phrase
                .part(Rule::old_strike)
                .is_some_and(|name| name.has(word::OLD));
        let named = is_reworked.then_some(Term::NewStrike).or(named);
        let mut sides = self.sides(&written, named);
        let unlabelled = sides.first().filter(|_| !is_labelled);
        let term = named.or_else(|| self.factor_given_by(&unlabelled?.expr));
        let debris = phrase
            .part(Rule::debris)
            .filter(|debris| breaks_off(debris, &sides));
        let is_broken = debris.is_some() || sides.len() < written.len() || sides.is_empty();
        let start = phrase
            .tokens
            .iter()
            .find(|token| !token.is_any(&[word::THE, word::A, sign::COLON, sign::COMMA]))
            .map_or(phrase.span(), |first| first.span);
        let span = start.to(debris.or(written.last().copied()).unwrap_or(phrase).span());

        if is_broken {
            let is_whole_so_far = sides.len() < written.len()
                || debris.is_some_and(|debris| debris.tokens[0].is(sign::EQUALS));
            let lost = if is_whole_so_far { None } else { sides.pop() };
            let from = lost
                .filter(|_| !sides.is_empty())
                .map_or(span, |lost| lost.span.to(span));
            if phrase.tokens.iter().any(is_figure) {
                self.garbled.push(Stated::new(Garbled::Equation, from));
            } else if term.is_some() {
                self.garbled.push(Stated::new(Garbled::Formula, from));
            }
        }
        let is_worth_keeping = term.is_some() || sides.iter().any(Side::is_working);
        if is_worth_keeping {
            self.equations.push(Equation {
                term,
                sides,
                span,
                is_broken,
            });
        }
        // An example takes its close and its old strike as given, and works neither out.
        let is_given = matches!(term, Some(Term::Close | Term::OldStrike));
        // No term of the method is a percentage, though its value may pass for one.
        let is_percentage = term.is_some() && phrase.has(class::PERCENT);
        if is_broken || !is_worth_keeping || is_percentage || (is_given && written.len() > 1) {
            self.unchecked.push(span);
        }
    }

    /// The sides up to the first that cannot be read.
    fn sides(&mut self, written: &[&Phrase<'_>], named: Option<Term>) -> Vec<Side> {
        let was_in_cents = self.notation.is_in_cents;
        self.notation.is_in_cents |= self.is_worked_in_cents(written);
        let sides = written
            .iter()
            .map_while(|side| self.notation.side(side, named))
            .collect();
        self.notation.is_in_cents = was_in_cents;
        sides
    }

    /// Whether a working takes up an earlier price in cents. One such figure alone has only lost its decimal point.
    fn is_worked_in_cents(&self, written: &[&Phrase<'_>]) -> bool {
        let amounts = written
            .iter()
            .flat_map(|side| side.tokens)
            .filter_map(Token::amount);
        let in_rand: Vec<Decimal> = amounts
            .filter(|amount| amount.unit != Unit::Rand)
            .filter_map(|amount| hundredth(amount.number.value()))
            .collect();
        let is_close_to = |price: Decimal| move |value: &&Decimal| **value >= price / Decimal::TEN;
        in_rand.iter().any(|&price| {
            self.is_price(price) && in_rand.iter().filter(is_close_to(price)).count() > 1
        })
    }

    fn given(&mut self, phrase: &Phrase<'_>, term: Option<Term>) {
        let Some(written) = phrase.part(Rule::figure) else {
            return;
        };
        let is_cents = written.tokens[0]
            .amount()
            .is_some_and(|amount| matches!(amount.unit, Unit::Cents | Unit::SouthAfricanCents));
        self.notation.is_in_cents &=
            term != Some(Term::Close) || written.has(class::FIGURE) || is_cents;
        if let Some(figure) = self.notation.figure(written, true) {
            let span = written.tokens[0].span;
            self.equations.push(Equation::new(
                term,
                vec![Side::new(Expr::Figure(figure), span)],
                span,
            ));
        }
    }

    fn worded_division(&self, phrase: &Phrase<'_>, named: Option<Term>) -> Option<Equation> {
        let mut written = phrase.parts(Rule::figure);
        let (above, below, result) = (written.next()?, written.next()?, written.next()?);
        let figure = |written, is_price| self.notation.figure(written, is_price).map(Expr::Figure);
        let working = Expr::binary(figure(above, true)?, Operator::Over, figure(below, true)?);
        let certain = named.filter(|_| phrase.part(Rule::factor).is_none());
        let term = certain.or(self.factor_given_by(&working)).or(named);
        let sides = vec![
            Side::new(working, phrase.span().to(below.span())),
            Side::new(figure(result, false)?, result.span()),
        ];
        Some(Equation::new(term, sides, phrase.span()))
    }

    fn positions(&mut self, phrase: &Phrase<'_>) {
        let counts: Vec<Figure> = phrase
            .parts(Rule::count)
            .filter_map(|count| self.notation.figure(count, false))
            .collect();
        let (before, after) = match (phrase.rule, &counts[..], self.position.take()) {
            (Rule::position_before, &[before], _) => return self.position = Some(before),
            (Rule::position_after, &[after], Some(before)) | (_, &[before, after], _) => {
                (before, after)
            }
            _ => return,
        };
        let factor = Expr::Name(Term::FuturesFactor);
        let working = Expr::binary(Expr::Figure(before), Operator::Times, factor);
        let sides = vec![
            Side::new(working, before.span),
            Side::new(Expr::Figure(after), after.span),
        ];
        self.equations
            .push(Equation::new(Some(Term::NewPosition), sides, phrase.span()));
    }

    /// The factor that an unnamed division is, if it divides the method's prices.
    fn factor_given_by(&self, working: &Expr) -> Option<Term> {
        let Expr::Binary(above, Operator::Over, below) = working else {
            return None;
        };
        let is_falling = match (&**above, &**below) {
            (Expr::Name(above), Expr::Name(below)) => above > below,
            (Expr::Figure(above), Expr::Figure(below))
                if self.is_price(above.value)
                    || self.is_price(below.value)
                    || self.are_a_dividend_apart(above, below) =>
            {
                above.value < below.value
            }
            _ => return None,
        };
        Some(Term::factor(is_falling))
    }

    fn are_a_dividend_apart(&self, first: &Figure, second: &Figure) -> bool {
        let gap = first.value.saturating_sub(second.value).abs();
        self.dividends.contains(&Rand::new(gap))
    }

    /// Whether one of the last few equations gave this close, spot price or adjusted price.
    fn is_price(&self, value: Decimal) -> bool {
        let recent = self.equations.iter().rev().take(Term::ALL.len());
        let terms = [Term::Close, Term::Spot, Term::Adjusted].map(Some);
        let mut prices = recent.filter(|equation| terms.contains(&equation.term));
        prices.any(|equation| equation.results().any(|figure| figure.value == value))
    }

    /// `Spot price / adjusted price` on its own states the factor that is worked next in its section.
    fn name_bare_ratios(&mut self) {
        for &index in self.bare_ratios.iter().rev() {
            let section =
                |equation: &Equation| self.notation.glossary.factor_at(equation.span.start);
            let is_factor = |next: &&Equation| next.term.is_some_and(Term::is_factor);
            let next = self.equations[index + 1..].iter().find(is_factor);
            if let Some(next) = next.filter(|next| section(next) == section(&self.equations[index]))
            {
                self.equations[index].term = next.term;
            }
        }
    }
}

fn is_figure(token: &Token) -> bool {
    token.amount().is_some() || token.is(class::GARBLED)
}

/// Whether `debris` shows that the equation went on. After a result, a dash and words are only a remark.
fn breaks_off(debris: &Phrase<'_>, sides: &[Side]) -> bool {
    let ends_in_result = sides
        .last()
        .is_some_and(|side| side.expr.figure().is_some());
    let is_remark = debris.tokens[0].is_any(&[sign::DASH, sign::STAR, word::MINUS, word::TIMES])
        && !debris.tokens.iter().any(is_figure);
    !(ends_in_result && is_remark)
}
