//! One side of an equation, from its phrase to an expression in rand.

use rust_decimal::Decimal;

use super::glossary::Glossary;
use super::sums::hundredth;
use super::text::NoticeText;
use super::units::StatedUnits;
use crate::documents::parse::{Expr, Figure, Operator, Phrase, Rule, Side, Term};
use crate::text::formats::Clean;
use crate::text::token::{Number, Token, Unit};

/// A figure with fewer decimals is no factor, whatever it is said to be for.
const FACTOR_DECIMALS: u32 = 4;

/// How one notice writes its names and figures.
pub(super) struct Notation<'c> {
    pub glossary: Glossary<'c>,
    /// Prices with no unit are in cents from here on.
    pub is_in_cents: bool,
}

impl<'c> Notation<'c> {
    pub fn new(clean: &'c Clean, text: &NoticeText<'_>) -> Self {
        Self {
            glossary: Glossary::new(clean, text),
            is_in_cents: StatedUnits::of(text).prices == Some(Unit::Cents),
        }
    }

    pub fn side(&self, side: &Phrase<'_>, term: Option<Term>) -> Option<Side> {
        let is_factor = term.is_some_and(Term::is_factor);
        let is_price = term.is_some() && !(is_factor && side.parts.len() == 1);
        // A strike is multiplied by the options factor, or divided by the futures factor.
        let factor = match term {
            Some(Term::NewStrike) if side.part(Rule::over).is_some() => Term::FuturesFactor,
            Some(Term::NewStrike) => Term::OptionsFactor,
            _ => self.glossary.factor_at(side.span().start),
        };
        let is_price = is_price || (term.is_none() && side.parts.len() > 1);
        Some(Side::new(
            self.expression(side, factor, is_price)?,
            side.span(),
        ))
    }

    /// Multiplication and division go before addition and subtraction.
    fn expression(&self, side: &Phrase<'_>, factor: Term, is_price: bool) -> Option<Expr> {
        let operand = |part| self.operand(part, factor, is_price);
        let add = |sum: Option<(Expr, Operator)>, product| match sum {
            Some((left, operator)) => Expr::binary(left, operator, product),
            None => product,
        };
        let (mut sum, mut product) = (None, operand(side.parts.first()?)?);
        for [sign, next] in side.parts[1..].as_chunks().0 {
            let next = operand(next)?;
            (sum, product) = match sign.rule {
                Rule::times => (sum, Expr::binary(product, Operator::Times, next)),
                Rule::over => (sum, Expr::binary(product, Operator::Over, next)),
                Rule::plus => (Some((add(sum, product), Operator::Plus)), next),
                _ => (Some((add(sum, product), Operator::Minus)), next),
            };
        }
        Some(add(sum, product))
    }

    fn operand(&self, operand: &Phrase<'_>, factor: Term, is_price: bool) -> Option<Expr> {
        match operand.rule {
            // One digit in brackets is a row's number, even if that row was not read.
            Rule::side if operand.span().len() == 1 => {
                self.glossary.symbol(operand.tokens).map(Expr::Name)
            }
            Rule::side | Rule::group => {
                let row = Some(operand.tokens)
                    .filter(|tokens| tokens.len() == 1)
                    .and_then(|tokens| self.glossary.symbol(tokens));
                row.map(Expr::Name)
                    .or_else(|| self.expression(operand, factor, is_price))
            }
            Rule::figure => self.figure(operand, is_price).map(Expr::Figure),
            Rule::dividend_of => {
                let called = self
                    .glossary
                    .term(operand.part(Rule::dividend_name)?, factor);
                Some(Expr::Figure(Figure {
                    called,
                    ..self.figure(operand.part(Rule::figure)?, is_price)?
                }))
            }
            _ => self.glossary.term(operand, factor).map(Expr::Name),
        }
    }

    /// The value in a working: rand for money, and a fraction for a percentage.
    pub fn figure(&self, written: &Phrase<'_>, may_be_price: bool) -> Option<Figure> {
        let amount = written.tokens[0].amount().filter(|it| !it.is_ambiguous)?;
        let called = written.parts.first().and_then(|name| {
            self.glossary
                .term(name, self.glossary.factor_at(amount.digits.start))
        });
        let printed = amount.number.value();
        let is_factor = printed.scale() >= FACTOR_DECIMALS && printed < Decimal::TEN;
        let is_hundredths = match amount.unit {
            Unit::Foreign if called.is_some() => return None,
            Unit::Cents | Unit::SouthAfricanCents | Unit::Percent => true,
            Unit::None => self.is_in_cents && may_be_price && !is_factor,
            Unit::Rand | Unit::RandOrCents | Unit::Foreign => false,
        };
        let value = if is_hundredths {
            hundredth(printed)?
        } else {
            printed
        };
        Some(Figure {
            value,
            span: amount.digits,
            called,
        })
    }
}

/// Whether it has enough decimals to be a factor.
pub(super) fn is_precise(token: &Token) -> bool {
    let is_precise =
        |number| matches!(number, Number::Plain(value) if value.scale() >= FACTOR_DECIMALS);
    token
        .amount()
        .is_some_and(|amount| is_precise(amount.number))
}
