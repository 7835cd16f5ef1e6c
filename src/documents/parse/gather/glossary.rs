//! What the names, symbols and row numbers in a notice's formulas stand for.

use std::collections::HashMap;

use super::dividend_name::DividendName;
use super::text::NoticeText;
use crate::documents::parse::{Phrase, Rule, Term};
use crate::text::class::{self, sign, word};
use crate::text::formats::Clean;
use crate::text::token::{Token, extent};

/// What a name means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Term(Term),
    /// "The factor", which only its place or its use tells.
    Factor,
}

pub(super) struct Glossary<'c> {
    clean: &'c Clean,
    symbols: HashMap<&'c str, Meaning>,
    /// "The factor" multiplies strikes and divides positions throughout.
    pub is_factor_inverted: bool,
    /// Where the options section starts.
    options: Option<usize>,
}

impl<'c> Glossary<'c> {
    pub fn new(clean: &'c Clean, text: &NoticeText<'_>) -> Self {
        let first_equation = text.find(&[Rule::equation]).next();
        let options =
            first_equation.and_then(|first| options_section(text.body_tokens, first.span().start));
        let mut glossary = Self {
            clean,
            symbols: HashMap::new(),
            is_factor_inverted: false,
            options,
        };
        // A paragraph may be lettered "d)" where D is the dividend, so the symbols go first.
        glossary.define(Rule::symbol, text);
        glossary.define(Rule::step, text);
        // What nothing else defines is known by what it multiplies.
        let (mut divides_positions, mut multiplies_strikes) = (false, false);
        for phrase in text.body_phrases() {
            let Some(term) = multiplier(phrase) else {
                continue;
            };
            let symbol = phrase
                .part(Rule::side)
                .filter(|side| side.tokens.len() == 1);
            let meaning = symbol.map(|_| glossary.define_last(phrase, term));
            if term == Term::OptionsFactor
                && (meaning == Some(Meaning::Factor) || phrase.part(Rule::factor).is_some())
            {
                divides_positions |= !phrase.has(word::STRIKE);
                multiplies_strikes |= phrase.has(word::STRIKE) && phrase.has(word::TIMES);
            }
        }
        for phrase in text.find(&[Rule::scales_positions, Rule::scales_strikes]) {
            glossary.define_last(phrase, Term::factor(phrase.rule == Rule::scales_strikes));
        }
        glossary.is_factor_inverted = divides_positions && multiplies_strikes;
        glossary
    }

    /// Gives the symbol that ends `phrase` this meaning, unless it has one, and returns its meaning.
    fn define_last(&mut self, phrase: &Phrase<'_>, term: Term) -> Meaning {
        let symbol = key(self.clean, &phrase.tokens[phrase.tokens.len() - 1..]);
        *self.symbols.entry(symbol).or_insert(Meaning::Term(term))
    }

    /// Takes in each symbol, or each row's number, that stands beside a term.
    fn define(&mut self, kind: Rule, text: &NoticeText<'_>) {
        let definitions = text.find(&[
            Rule::definition,
            Rule::apposed,
            Rule::equation,
            Rule::given,
            Rule::declared,
            Rule::amount_cell,
        ]);
        for phrase in definitions {
            let meaning = phrase.parts.iter().find_map(meaning);
            if let Some((letter, meaning)) = phrase.part(kind).zip(meaning) {
                let letter = key(self.clean, letter.tokens);
                self.symbols.entry(letter).or_insert(meaning);
            }
        }
    }

    /// The factor that the section at `offset` is about.
    pub fn factor_at(&self, offset: usize) -> Term {
        let is_options =
            self.is_factor_inverted || self.options.is_some_and(|start| start < offset);
        Term::factor(is_options)
    }

    /// The term that a name or a symbol stands for. A factor that does not say which it is becomes `factor`.
    pub fn term(&self, phrase: &Phrase<'_>, factor: Term) -> Option<Term> {
        match (phrase.rule, meaning(phrase)) {
            (_, Some(Meaning::Term(term))) => Some(term),
            (_, Some(Meaning::Factor)) => Some(factor),
            (Rule::symbol, None) => self.symbol(phrase.tokens),
            _ => None,
        }
    }

    /// The term that a symbol or a row's number stands for.
    pub fn symbol(&self, tokens: &[Token]) -> Option<Term> {
        Some(match *self.symbols.get(key(self.clean, tokens))? {
            Meaning::Term(term) => term,
            Meaning::Factor => self.factor_at(0),
        })
    }
}

/// The factor that a phrase on what multiplies or divides positions or strikes gives a formula for.
pub(super) fn multiplier(phrase: &Phrase<'_>) -> Option<Term> {
    let is_of_positions = match phrase.rule {
        Rule::multiplier_of_positions => true,
        Rule::multiplier_of_strikes => false,
        Rule::scaling => {
            let verbs = [word::BY, word::TIMES, word::DIVIDED_BY];
            let verb = phrase.tokens.iter().find(|token| token.is_any(&verbs));
            let divides = verb.is_some_and(|verb| verb.is(word::DIVIDED_BY));
            phrase.tokens[0].is(word::STRIKE) == divides
        }
        _ => return None,
    };
    Some(Term::factor(!is_of_positions))
}

/// Where the options section starts. Before the first equation, the same words are part of the introduction.
pub(super) fn options_section(tokens: &[Token], first_equation: usize) -> Option<usize> {
    let tokens = &tokens[tokens.partition_point(|token| token.span.start < first_equation)..];
    let nouns = [word::CONTRACT, word::STRIKE, word::POSITION, word::FACTOR];
    let heading = tokens.windows(3).find(|run| {
        let is_listed = run[0].is_any(&[word::AND, sign::COMMA, sign::SLASH]);
        let opens = run[0].is(class::NUMBERING) || (!is_listed && run[2].is_any(&nouns));
        opens && run[1].is(word::OPTION)
    });
    heading.map(|run| run[1].span.start)
}

fn meaning(phrase: &Phrase<'_>) -> Option<Meaning> {
    Some(Meaning::Term(match phrase.rule {
        Rule::factor => return Some(Meaning::Factor),
        Rule::close | Rule::same_close => Term::Close,
        Rule::spot => Term::Spot,
        Rule::adjusted => Term::Adjusted,
        Rule::futures_factor => Term::FuturesFactor,
        Rule::options_factor => Term::OptionsFactor,
        Rule::old_strike | Rule::struck => Term::OldStrike,
        Rule::new_strike => Term::NewStrike,
        Rule::dividend_name if phrase.has(word::TOTAL) => return None,
        Rule::dividend_name => {
            let named = DividendName::by(phrase.tokens.iter()).dividend;
            named.map_or(Term::Special, Term::from)
        }
        _ => return None,
    }))
}

/// `(3)`, `3.` and `3` are one row.
fn key<'c>(clean: &'c Clean, tokens: &[Token]) -> &'c str {
    let words = clean.folded_at(extent(tokens));
    words.trim_matches(|c: char| !c.is_ascii_alphanumeric())
}
