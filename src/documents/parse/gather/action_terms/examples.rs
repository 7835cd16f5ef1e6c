//! The positions and strikes in examples, each before and after.

use super::super::text::NoticeText;
use super::find;
use crate::documents::parse::{
    Equation, Expr, Figure, Operator, Phrase, Rule, Scaled, Sentence, Statements, Term,
    WorkedChange,
};
use crate::domain::model::{Cents, Span};
use crate::text::class::{Class, sign, word};
use crate::text::token::{Token, Unit, has, has_cells};

/// A working that these words lead to gives no position or strike.
const OTHER_RESULTS: [Class; 12] = [
    word::VALUE,
    word::EXPOSURE,
    word::MARGIN,
    word::ADDITIONAL,
    word::FRACTION,
    word::PRICE,
    word::CLOSING_PRICE,
    word::FACTOR,
    word::SHARE,
    word::CONTRACT_SIZE,
    word::CASH,
    word::PER,
];
/// Two figures with one of these between them are one thing, before and after.
const CHANGES: [Class; 11] = [
    word::BECOME,
    word::REPLACE,
    word::INTO,
    word::HOLD,
    word::HAS,
    word::LONG,
    word::STAY,
    word::BEFORE,
    word::REOPEN,
    word::APPROXIMATELY,
    word::NEW,
];
/// With one of these in the sentence, "to" is such a word too, and marks no range.
const MOVES: [Class; 8] = [
    word::INCREASE,
    word::DECREASE,
    word::MOVE,
    word::GO,
    word::ADJUST,
    word::CONVERT,
    word::CHANGE,
    word::ROUND,
];
const BEFORE: [Class; 3] = [word::BEFORE, word::OLD, word::CURRENT];
const AFTER: [Class; 3] = [word::AFTER, word::NEW, word::ADJUST];

pub(super) fn all(text: &NoticeText<'_>, notice: &Statements) -> Vec<WorkedChange> {
    // "A position of 10 becomes 20" has been made an equation too, and is read more warily here.
    let is_worked = |it: &&Equation| it.has_working() && it.term != Some(Term::NewPosition);
    let mut workings = notice.equations.iter().filter(is_worked).peekable();
    let (mut changes, mut waiting) = (Vec::new(), [None; 2]);
    for sentence in text.body {
        let (mut worked, mut start) = (Vec::<Span>::new(), sentence.span().start);
        while let Some(equation) = workings.next_if(|it| it.span.start < sentence.span().end) {
            changes.extend(from_working(equation, sentence.tokens, start));
            worked.extend(equation.sides.iter().map(|side| side.span));
            start = equation.span.end;
        }
        let mut figures = labelled(sentence);
        figures.retain(|(_, figure)| !worked.iter().any(|span| span.contains(figure.span.start)));
        for (what, waiting) in [Scaled::Positions, Scaled::Strikes]
            .into_iter()
            .zip(&mut waiting)
        {
            let own = figures
                .iter()
                .filter(|(of, _)| *of == what)
                .map(|&(_, figure)| figure);
            let pairs = pairs(sentence, what, &Vec::from_iter(own), waiting);
            changes.extend(pairs.into_iter().map(|(before, after)| WorkedChange {
                what,
                before: vec![before],
                after,
                span: before.span.to(after.span),
            }));
        }
    }
    changes
}

/// A product or a quotient that the words from `start` call a position or a strike.
fn from_working(equation: &Equation, sentence: &[Token], start: usize) -> Option<WorkedChange> {
    let working = equation
        .sides
        .iter()
        .find(|side| side.is_working() && !side.expr.figures().is_empty())?;
    let after = equation
        .results()
        .last()
        .filter(|it| it.span.start >= working.span.end)?;
    let between = |start, end| {
        let count = |offset| sentence.partition_point(|token| token.span.start < offset);
        &sentence[count(start)..count(end).max(count(start))]
    };
    // In "New position = old position x factor = ...", only the first words name the result.
    let lead = between(start, working.span.start)
        .split(|token| token.is(sign::EQUALS))
        .next()?;
    let named = |word: &Token| match word.class {
        word::STRIKE | word::STRUCK => Some(Scaled::Strikes),
        word::POSITION | word::QUANTITY | word::CONTRACT | word::LONG => Some(Scaled::Positions),
        _ => None,
    };
    let own = between(working.span.start, after.span.end + 2);
    let what = lead.iter().rev().chain(own).find_map(named)?;
    let is_money = own
        .iter()
        .filter_map(Token::amount)
        .any(|it| it.unit != Unit::None);
    let is_scaled = matches!(
        working.expr,
        Expr::Binary(_, Operator::Times | Operator::Over, _)
    );
    let is_other = has(lead, &OTHER_RESULTS)
        || has(own, &[word::SHARE])
        || (is_money && what == Scaled::Positions);
    (is_scaled && !is_other).then(|| WorkedChange {
        what,
        before: working.expr.figures(),
        after,
        span: working.span.to(after.span),
    })
}

/// Each figure that is called a position or a strike, or that is what one becomes.
fn labelled(sentence: &Sentence<'_>) -> Vec<(Scaled, Figure)> {
    let mut figures: Vec<(Scaled, Figure)> = Vec::new();
    for phrase in find(Rule::find_examples, sentence) {
        let Some((figure, is_money)) = figure_in(&phrase) else {
            continue;
        };
        let what = match phrase.rule {
            Rule::example_strike => Some(Scaled::Strikes),
            Rule::example_position => Some(Scaled::Positions),
            _ => figures
                .last()
                .map(|&(what, _)| what)
                .filter(|&what| !is_money || what == Scaled::Strikes),
        };
        figures.extend(what.map(|what| (what, figure)));
    }
    figures
}

/// The figure, in rand if it is money, and whether it is.
fn figure_in(phrase: &Phrase<'_>) -> Option<(Figure, bool)> {
    let amount = phrase.part(Rule::example_figure)?.tokens[0]
        .amount()
        .filter(|it| !it.is_ambiguous)?;
    let value = match amount.unit {
        Unit::Cents | Unit::SouthAfricanCents => {
            Cents(amount.number.value()).to_rand()?.to_decimal()
        }
        _ => amount.number.value(),
    };
    Some((
        Figure {
            value,
            span: amount.digits,
            called: None,
        },
        amount.unit != Unit::None,
    ))
}

/// Pairs a sentence's figures of one kind. One that stands alone as the old value is left `waiting` for the new.
fn pairs(
    sentence: &Sentence<'_>,
    what: Scaled,
    figures: &[Figure],
    waiting: &mut Option<Figure>,
) -> Vec<(Figure, Figure)> {
    let is_change = |before: Figure, after: Figure| {
        let between = Span::new(before.span.end, after.span.start);
        let words = sentence
            .tokens
            .iter()
            .filter(|word| between.contains(word.span.start));
        let has = |classes: &[Class]| words.clone().any(|word| word.is_any(classes));
        // A position may gain or lose contracts, but whatever is done to a strike gives the new one.
        let is_restruck = what == Scaled::Strikes
            && has(&[word::IS, word::WILL])
            && !has(&[word::AND, word::OR, word::WHILE]);
        let is_row = !sentence.cells.is_empty() || has_cells(sentence.tokens);
        is_row || is_restruck || has(&CHANGES) || (has(&[word::TO]) && sentence.has_any(&MOVES))
    };
    let pairs = match *figures {
        [] => Vec::new(),
        [only] => {
            let earlier = waiting.take();
            match (sentence.has_any(&BEFORE), sentence.has_any(&AFTER)) {
                (true, false) => *waiting = Some(only),
                (false, true) => return Vec::from_iter(earlier.zip(Some(only))),
                _ => {}
            }
            Vec::new()
        }
        // The one between is the result before it is rounded.
        [before, exact, after] if exact.value.scale() > after.value.scale() => {
            vec![(before, after)]
        }
        [before, after] => vec![(before, after)],
        // Only "a becomes b, and c becomes d" can be told from "a and c become b and d".
        [a, b, c, d] if is_change(a, b) && sentence.cells.is_empty() => vec![(a, b), (c, d)],
        _ => Vec::new(),
    };
    pairs
        .into_iter()
        .filter(|&(before, after)| is_change(before, after))
        .collect()
}
