//! A notice's sections, and how it ends.

use super::glossary::options_section;
use super::text::NoticeText;
use crate::documents::parse::expression::Equation;
use crate::documents::parse::phrase::Rule;
use crate::documents::parse::statements::{Ending, Layout, Statements};
use crate::documents::parse::terms::Term;
use crate::domain::model::Span;
use crate::text::class::{self, word};
use crate::text::formats::{Clean, Gap};
use crate::text::token::{Case, Token, has};

/// The most tokens in a closing line that is no sentence.
const MAX_SIGNATURE_LENGTH: usize = 8;

pub(super) fn survey(clean: &Clean, text: &NoticeText<'_>, notice: &Statements) -> Layout {
    let equations = &notice.equations[..];
    let (tokens, body) = (text.body_tokens, text.body_span);
    let first = equations
        .first()
        .map_or(body.end, |equation| equation.span.start);
    let last = equations
        .last()
        .map_or(body.start, |equation| equation.span.end);
    let works_options = equations.iter().any(|equation| {
        matches!(
            equation.term,
            Some(Term::OptionsFactor | Term::OldStrike | Term::NewStrike)
        )
    });
    let has_options_section = works_options || options_section(tokens, first).is_some();
    let before =
        |offset: usize| &tokens[..tokens.partition_point(|token| token.span.start < offset)];
    let promises_list = |pair: &&[Token]| {
        matches!(
            (pair[0].class, pair[1].class),
            (word::CONTRACT, word::INCLUDE) | (word::FOLLOWING, word::CONTRACT)
        )
    };

    let words = clean.folded()[..body.end].trim_end();
    let last_word = Span::new(words.rfind(' ').map_or(0, |space| space + 1), words.len());
    Layout {
        body,
        promises_strike: has_options_heading(&tokens[before(first).len()..])
            || equations
                .iter()
                .any(|equation| equation.term == Some(Term::OldStrike)),
        is_close_actual: is_close_actual(clean, text, equations),
        strike_mention: tokens
            .iter()
            .find(|token| token.is(word::STRIKE) && !has_options_section)
            .map(|token| token.span),
        list_lead_in: before(first)
            .windows(2)
            .find(promises_list)
            .map(|pair| pair[0].span.to(pair[1].span)),
        ending: ending(
            clean,
            &tokens[before(last).len()..],
            last_word,
            notice.header.is_unlabelled,
        ),
        last_word,
    }
}

/// `2. Option contracts`. A line that only gives the options factor heads nothing.
fn has_options_heading(tokens: &[Token]) -> bool {
    tokens.windows(3).any(|run| {
        let opens = run[0].is(class::NUMBERING) || run[1].starts_line();
        opens && run[1].is(word::OPTION) && (run[2].is(word::CONTRACT) || run[2].starts_line())
    })
}

/// Whether the first closing price is told as a fact, with nothing before it that makes it an example.
fn is_close_actual(clean: &Clean, text: &NoticeText<'_>, equations: &[Equation]) -> bool {
    let mut closes = equations
        .iter()
        .filter(|equation| equation.term == Some(Term::Close));
    let Some(close) = closes.find_map(|close| close.results().next()) else {
        return false;
    };
    let so_far = &text.body[..text
        .body
        .partition_point(|sentence| sentence.span().start <= close.span.start)];
    let Some(sentence) = so_far.last() else {
        return false;
    };
    let imagines = |token: &Token| {
        token.is_any(&[
            word::EXAMPLE,
            word::FOR_EXAMPLE,
            word::SUPPOSE,
            word::ASSUMED,
            word::INDICATIVE,
        ])
    };
    let is_fact = |token: &Token| {
        token.is_any(&[word::WAS, word::ACTUAL, word::FINAL, word::TODAY])
            || clean.folded_at(token.span) == "closed"
    };
    let is_told = sentence.tokens.iter().any(is_fact)
        || text
            .phrases()
            .any(|phrase| phrase.rule == Rule::final_factors);
    is_told
        && ![word::IF, word::SHOULD, word::WOULD]
            .into_iter()
            .any(|class| sentence.has(class))
        && !so_far
            .iter()
            .flat_map(|sentence| sentence.tokens)
            .any(imagines)
}

/// How the `tail` after the last equation ends.
fn ending(clean: &Clean, tail: &[Token], last_word: Span, is_unlabelled: bool) -> Ending {
    // The next notice's letterhead has an address too.
    let is_letterhead = |token: &Token| {
        token.is(word::JOHANNESBURG)
            || (token.is(word::JSE) && clean.folded_at(token.span).starts_with("johannesburg"))
    };
    let own = tail.iter().position(is_letterhead).unwrap_or(tail.len());
    let closing = [
        class::ADDRESS,
        class::PHONE,
        word::QUERY,
        word::CONTACT,
        word::WEBSITE,
        word::REGARDS,
        word::HEAD,
    ];
    // Other forms close as they please: with their number, a name, or a web page's links.
    let last_line = tail.chunk_by(|_, next| !next.starts_line()).next_back();
    let is_signature = |line: &[Token]| {
        let is_short =
            line.len() <= MAX_SIGNATURE_LENGTH && !has(line, &[word::IS, word::WILL, word::HAS]);
        has(line, &[class::NUMBER])
            || (is_short
                && line[0].gap == Gap::Paragraph
                && line[0].case != Case::Lower
                && !line[line.len() - 1].expects_more())
    };
    if has(&tail[..own], &closing) || (is_unlabelled && last_line.is_some_and(is_signature)) {
        return Ending::ClosingLines;
    }
    let ends_on_its_line = clean.gap(last_word.end) >= Gap::Line;
    let is_name = clean.words(last_word).starts_with(char::is_uppercase);
    let is_whole = if tail.is_empty() {
        ends_on_its_line
    } else {
        own < tail.len()
            || (is_name && ends_on_its_line)
            || clean.folded_at(last_word).ends_with(['.', ')', '"', '!'])
    };
    if is_whole {
        Ending::AfterSentence
    } else {
        Ending::MidSentence
    }
}
