//! The claims in the sentences that are read.

use super::clauses::{self, Clause, ClauseKind};
use crate::documents::parse::claims::{
    Citation, Claim, Governed, Pointer, Presumed, PriceBasis, Rounded, RoundingUnit, Scope,
    TimetableStep,
};
use crate::documents::parse::{Phrase, Rule, Sentence, Term, phrase};
use crate::domain::model::{ContractKind, Settlement, Span, Stated};
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::Clean;
use crate::text::lexicon::class_of;
use crate::text::token::{Token, has};

/// How many clauses away from a heading its neighbours are looked for.
const MAX_DISTANCE: usize = 200;

const KINDS: [(Class, ContractKind); 3] = [
    (word::FUTURE, ContractKind::Future),
    (word::OPTION, ContractKind::Option),
    (word::CFD, ContractKind::Cfd),
];

/// In the order of the text.
pub(super) fn of<'s, 't: 's>(
    clean: &Clean,
    sentences: impl Iterator<Item = &'s Sentence<'t>>,
) -> Vec<Stated<Claim>> {
    let clauses = clauses::of(sentences);
    let mut claims = Vec::new();
    for (at, clause) in clauses.iter().enumerate() {
        let place = ClauseInText {
            clean,
            clause,
            before: &clauses[..at],
            after: &clauses[at + 1..],
        };
        for phrase in phrase::all(std::slice::from_ref(clause.phrase)) {
            let span = match phrase.tokens {
                [] => clause.phrase.span(),
                _ => phrase.span(),
            };
            claims.extend(place.claim(phrase).map(|claim| Stated::new(claim, span)));
            if matches!(phrase.rule, Rule::document | Rule::later_section) {
                let owner = if phrase.rule == Rule::document {
                    phrase
                } else {
                    clause.phrase
                };
                claims.extend(
                    citations(clean, phrase, owner)
                        .map(|it| Stated::new(Claim::Citation(it), span)),
                );
            }
        }
    }
    claims
}

/// Which markets the header says that the notice relates to.
pub(super) fn of_markets(clean: &Clean, markets: &[Span]) -> Option<Stated<Claim>> {
    let has_equity_derivatives = markets.iter().any(|&market| {
        let classes = || clean.folded_at(market).split(' ').filter_map(class_of);
        classes().any(|it| it == word::EQUITY) && classes().any(|it| it == word::DERIVATIVE)
    });
    Some(Stated::new(
        Claim::Markets {
            has_equity_derivatives,
        },
        *markets.first()?,
    ))
}

/// A clause with its neighbours, which tell what "this", "the result" or "the following" stand for.
struct ClauseInText<'a, 's, 't> {
    clean: &'a Clean,
    clause: &'a Clause<'s, 't>,
    before: &'a [Clause<'s, 't>],
    after: &'a [Clause<'s, 't>],
}

impl ClauseInText<'_, '_, '_> {
    fn claim(&self, phrase: &Phrase<'_>) -> Option<Claim> {
        let day = || phrase.tokens.iter().find_map(Token::date)?.day;
        Some(match phrase.rule {
            Rule::on_the_share => Claim::Scope(Scope::Share),
            Rule::kinds if !phrase.has(word::CFD) => Claim::Scope(Scope::FuturesAndOptions),
            Rule::only_these | Rule::whole_list | Rule::listed_here => {
                Claim::Scope(self.listed(phrase)?)
            }
            Rule::futures_heading if self.is_section() => {
                Claim::Section(Some(ContractKind::Future))
            }
            Rule::options_heading if self.is_section() => {
                Claim::Section(Some(ContractKind::Option))
            }
            Rule::label if self.is_section() => Claim::Section(None),
            Rule::boxes if self.is_section() && self.is_among_terms() => Claim::Section(None),
            Rule::label if phrase.has(word::PHYSICAL) => Claim::Settles(Settlement::Physical),
            Rule::label if phrase.has(word::CASH) => Claim::Settles(Settlement::Cash),
            Rule::positions_grow => Claim::Holdings(kinds(phrase.part(Rule::holdings_of))),
            Rule::given => Claim::Condition(self.governed()),
            Rule::proviso => Claim::Condition(self.restricted()?),
            Rule::close => Claim::PriceBasis(self.price_basis(phrase)?),
            Rule::same_close
                if self.has(Rule::spot) && !self.has(Rule::close) && !phrase.has(word::SAME) =>
            {
                Claim::PriceBasis(PriceBasis::AnyTime)
            }
            Rule::position_factor => self.factor(phrase, Term::FuturesFactor)?,
            Rule::strike_factor => self.factor(phrase, Term::OptionsFactor)?,
            Rule::factor_after_colon => {
                next_factor(Term::factor(self.rounded() == Rounded::Strikes))
            }
            Rule::coming_factor => next_factor(named_factor(phrase)?),
            Rule::rounded => self.rounding(phrase),
            Rule::closing_out => Claim::ClosedOut,
            Rule::reopening | Rule::opened_again => Claim::Reopened,
            Rule::booked_value => Claim::BookedAt(price(phrase)),
            Rule::first_fraction => Claim::Priority {
                is_highest_first: phrase.has(word::HIGHER),
            },
            Rule::declaration_day | Rule::declared_on => {
                Claim::Step(TimetableStep::Declaration, day())
            }
            Rule::finalisation_day => Claim::Step(TimetableStep::Finalisation, day()),
            Rule::record_day => Claim::Step(TimetableStep::Record, day()),
            Rule::payment_day | Rule::payable_on => Claim::Step(TimetableStep::Payment, day()),
            Rule::closure if phrase.has(class::DATE) => Claim::Step(TimetableStep::Closure, day()),
            Rule::closure => Claim::Step(TimetableStep::ClosureInBetween, None),
            Rule::cash_named => Claim::Presumes(Presumed::CashDividend),
            Rule::adjusted_for if phrase.has(word::CAPITAL_REDUCTION) => {
                Claim::Presumes(Presumed::CapitalReduction)
            }
            Rule::two_dividends if self.clean.folded_at(phrase.tokens[0].span) != "two" => {
                Claim::Presumes(Presumed::MoreThanTwoDividends)
            }
            Rule::two_dividends | Rule::together => Claim::Presumes(Presumed::TwoDividends),
            _ => return None,
        })
    }

    /// The contracts that the phrase names, or else the rows that follow it. Absent where none do.
    fn listed(&self, phrase: &Phrase<'_>) -> Option<Scope> {
        if phrase.has(class::CONTRACT) {
            return Some(Scope::Only(phrase.span()));
        }
        let list = self
            .after
            .iter()
            .take_while(|it| matches!(it.kind, ClauseKind::Row | ClauseKind::Heading));
        let last = list.filter(|it| it.kind == ClauseKind::Row).last()?;
        Some(Scope::Only(
            self.clause.phrase.span().to(last.phrase.span()),
        ))
    }

    /// Whether the clause heads a section, and is no cell or subheading of the contract list.
    fn is_section(&self) -> bool {
        let is_label = |it: &&Clause<'_, '_>| {
            let kinds = [Rule::label, Rule::futures_heading, Rule::options_heading];
            it.kind == ClauseKind::Heading
                && it
                    .phrase
                    .parts
                    .iter()
                    .any(|part| kinds.contains(&part.rule))
        };
        let is_row = |it: &Clause<'_, '_>| it.kind == ClauseKind::Row;
        let above = self
            .before
            .iter()
            .rev()
            .take(MAX_DISTANCE)
            .find(|it| !is_label(it));
        let below = self
            .after
            .iter()
            .take(MAX_DISTANCE)
            .find(|it| !is_label(it));
        let is_in_list = below.is_some_and(is_row)
            || above.is_some_and(|it| is_row(it) && it.phrase.part(Rule::label).is_none());
        let is_numbered = self.clause.sentence.has(class::NUMBERING);
        self.clause.kind == ClauseKind::Heading && (is_numbered || !is_in_list)
    }

    /// Whether the clause stands among the terms, and not above or below them all.
    fn is_among_terms(&self) -> bool {
        let has_terms = |it: &Clause<'_, '_>| it.kind.has_terms();
        self.before.iter().rev().take(MAX_DISTANCE).any(has_terms)
            && self.after.iter().take(MAX_DISTANCE).any(has_terms)
    }

    fn has(&self, rule: Rule) -> bool {
        phrase::all(&self.clause.phrase.parts).any(|it| it.rule == rule)
    }

    fn is_same_sentence(&self, other: &Clause<'_, '_>) -> bool {
        std::ptr::eq(self.clause.sentence, other.sentence)
    }

    /// What a supposed figure governs: its own sentence, and the next if that goes on from it.
    fn governed(&self) -> Governed {
        let earlier = self
            .before
            .iter()
            .rev()
            .take_while(|it| self.is_same_sentence(it));
        let later = self.after.iter().take_while(|it| self.is_same_sentence(it));
        let leads_on = !self.clause.sentence.ends_with(sign::STOP)
            && self.clause.phrase.part(Rule::working).is_none();
        let is_example =
            self.clause
                .sentence
                .has_any(&[word::EXAMPLE, word::FOR_EXAMPLE, word::SUPPOSE]);
        let mut following = self
            .after
            .iter()
            .skip_while(|it| it.kind == ClauseKind::Heading);
        let next = following.next().filter(|next| {
            let goes_on = self.after[0].sentence.has_any(&[word::THEN, word::SO])
                || next.sentence.has(word::THEN);
            self.clause.kind == ClauseKind::Premise
                && (leads_on || goes_on)
                && !(is_example && next.phrase.rule == Rule::method)
        });
        match earlier
            .chain(later)
            .chain(next)
            .any(|it| it.kind == ClauseKind::Event)
        {
            true => Governed::Adjustment,
            false => Governed::Example,
        }
    }

    /// "Where" explains a formula. After anything else it limits the adjustment.
    fn restricted(&self) -> Option<Governed> {
        let earlier = self.before.last().filter(|it| self.is_same_sentence(it))?;
        let is_limited = earlier.kind == ClauseKind::Event && earlier.phrase.rule != Rule::method;
        let is_explained = self.after.first()?.kind == ClauseKind::Working;
        (is_limited || !is_explained).then_some(Governed::Adjustment)
    }

    /// Absent for a price that an example only supposes.
    fn price_basis(&self, close: &Phrase<'_>) -> Option<PriceBasis> {
        let mut supposed =
            phrase::all(&self.clause.phrase.parts).filter(|it| it.rule == Rule::given);
        if supposed.any(|given| given.span().contains(close.span().start)) {
            return None;
        }
        let closing = [word::CLOSING_PRICE, word::CLOSE, word::CLOSE_OF_BUSINESS];
        Some(if has(close.tokens, &[word::INDICATIVE, word::ASSUMED]) {
            PriceBasis::Unofficial
        } else if has(close.tokens, &closing) {
            PriceBasis::Close
        } else {
            PriceBasis::AnyTime
        })
    }

    /// Absent where the phrase names its factor, as the grammar then admits only the right one.
    fn factor(&self, phrase: &Phrase<'_>, wanted: Term) -> Option<Claim> {
        if named_factor(phrase).is_some() || phrase.has(word::OWN) || !phrase.parts.is_empty() {
            return None;
        }
        let tokens = self.clause.sentence.tokens;
        let leads_on = tokens
            .iter()
            .any(|it| it.is(sign::COLON) && it.span.start >= phrase.span().end);
        let pointer = if (has(phrase.tokens, &[word::SAME, word::ABOVE])
            || phrase.tokens[0].is(word::THAT))
            && !phrase.has(word::A)
        {
            Pointer::Previous
        } else if leads_on || has(phrase.tokens, &[word::FOLLOWING, word::FOLLOW, word::BELOW]) {
            Pointer::Next
        } else if phrase.has(word::THIS) {
            Pointer::Previous
        } else {
            Pointer::Nearby
        };
        Some(Claim::Factor { wanted, pointer })
    }

    fn rounding(&self, phrase: &Phrase<'_>) -> Claim {
        let is_in_contracts = has(phrase.tokens, &[word::CONTRACT, word::QUANTITY]);
        let of = match self.rounded() {
            // Only positions are counted in contracts.
            _ if is_in_contracts && self.clause.phrase.has(word::FRACTION) => Rounded::Positions,
            Rounded::PricesOrFactors if is_in_contracts && self.has(Rule::rounding) => {
                Rounded::Positions
            }
            of => of,
        };
        let to = match phrase.has(word::CENTS) {
            true => RoundingUnit::Cent,
            false => RoundingUnit::WholeNumber,
        };
        Claim::Rounding { of, to }
    }

    /// What the clause works out. "The result" is that of the clause before.
    fn rounded(&self) -> Rounded {
        let is_result = has(
            &self.clause.phrase.tokens[..2.min(self.clause.phrase.tokens.len())],
            &[word::RESULT, word::FRACTION],
        );
        let earlier = self.before.iter().rfind(|it| it.kind.has_terms());
        let clause = earlier.filter(|_| is_result).unwrap_or(self.clause).phrase;
        let has_rule = |rule| phrase::all(&clause.parts).any(|it| it.rule == rule);
        if [
            Rule::positions_grow,
            Rule::position_formula,
            Rule::position_change,
        ]
        .into_iter()
        .any(has_rule)
        {
            Rounded::Positions
        } else if has(clause.tokens, &[word::STRIKE, word::STRUCK]) {
            Rounded::Strikes
        } else if clause.rule == Rule::method
            && has(
                clause.tokens,
                &[word::POSITION, word::QUANTITY, word::CONTRACT],
            )
        {
            Rounded::Positions
        } else {
            Rounded::PricesOrFactors
        }
    }
}

fn kinds(holdings: Option<&Phrase<'_>>) -> Vec<ContractKind> {
    let named = KINDS
        .iter()
        .filter(|(class, _)| holdings.is_some_and(|it| it.has(*class)));
    named.map(|&(_, kind)| kind).collect()
}

fn named_factor(phrase: &Phrase<'_>) -> Option<Term> {
    let is_for_strikes = has(phrase.tokens, &[word::OPTION, word::STRIKE]);
    let is_named = is_for_strikes || has(phrase.tokens, &[word::FUTURE, word::POSITION]);
    is_named.then_some(Term::factor(is_for_strikes))
}

const fn next_factor(wanted: Term) -> Claim {
    Claim::Factor {
        wanted,
        pointer: Pointer::Next,
    }
}

fn price(phrase: &Phrase<'_>) -> Option<Term> {
    phrase.tokens.iter().find_map(|token| match token.class {
        word::CLOSING_PRICE => Some(Term::Close),
        word::SPOT => Some(Term::Spot),
        word::ADJUSTED_PRICE => Some(Term::Adjusted),
        _ => None,
    })
}

/// The sections, months and codes that `phrase` gives of the rule book named in `document`.
fn citations(
    clean: &Clean,
    phrase: &Phrase<'_>,
    document: &Phrase<'_>,
) -> impl Iterator<Item = Citation> {
    phrase.tokens.iter().filter_map(move |token| {
        let words = || clean.folded_at(token.span).to_owned();
        match token.class {
            class::FIGURE if document.has(word::GUIDANCE_NOTE) => {
                Some(Citation::GuidanceSection(words()))
            }
            class::FIGURE if document.has(word::SPECIFICATION) => {
                Some(Citation::SpecificationsSection(words()))
            }
            class::MONTH => Some(Citation::GuidanceMonth(words())),
            class::CODE => Some(Citation::Notice(words())),
            _ => None,
        }
    })
}
