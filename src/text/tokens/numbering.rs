//! The `2.`, `b)`, `(a)` or `3.1` that opens a paragraph.

use crate::text::class::{self, sign};
use crate::text::formats::{Clean, Gap};
use crate::text::token::{Case, Token, extent, join_runs};

/// No first token of a numbering has more bytes.
const MAX_LENGTH: usize = 3;

/// Joins each into one token.
pub(super) fn mark(clean: &Clean, tokens: &mut Vec<Token>) {
    let (mut runs, mut last_end) = (Vec::new(), 0);
    for at in 0..tokens.len() {
        let token = &tokens[at];
        let is_candidate =
            token.span.len() == 1 || (token.span.len() <= MAX_LENGTH && token.case == Case::None);
        // The end of "10:1." is a ratio's.
        let is_after_colon =
            at > 0 && tokens[at - 1].is(sign::COLON) && tokens[at - 1].span.end == token.span.start;
        if !is_candidate || at < last_end || (is_after_colon && token.is(class::FIGURE)) {
            continue;
        }
        // The runs are not yet joined, so this stands in for a numbering that has just ended.
        let numbering = Token::new(class::NUMBERING, token.span, token.gap, token.case);
        let before = |back: usize| match at.checked_sub(back)? {
            at if at + 1 == last_end => Some(&numbering),
            at => Some(&tokens[at]),
        };
        let is_in_place = before(1).is_none_or(|previous| may_follow(before(2), previous));
        let length = match first_item(clean, &tokens[at..]) {
            0 if is_in_place => length(clean, before(1), &tokens[at..]),
            length => length,
        };
        if length > 0 {
            last_end = at + length;
            runs.push((at..last_end, class::NUMBERING));
        }
    }
    join_runs(tokens, &runs);
}

/// How many of `tokens` make an `a.`, `a)` or `(a)` before a capital. That is no word, so it may share a heading's line.
fn first_item(clean: &Clean, tokens: &[Token]) -> usize {
    let opens_item = |length: &usize| {
        tokens.get(*length).is_some_and(|next| {
            let mark = clean.words(extent(&tokens[..*length]));
            next.case == Case::Capitalised
                && next.gap < Gap::Line
                && ["a.", "a)", "(a)"].contains(&mark)
        })
    };
    (2..=3).find(opens_item).unwrap_or(0)
}

/// Not after a word or sign that wants more, unless that is a bullet.
fn may_follow(earlier: Option<&Token>, previous: &Token) -> bool {
    let is_bullet = previous.is_any(&[sign::DASH, sign::STAR]) && previous.starts_line();
    let follows_sentence =
        earlier.is_some_and(|stop| stop.is(sign::STOP)) && previous.is(sign::DASH);
    is_bullet || follows_sentence || !previous.expects_more()
}

/// How many of `tokens` make a numbering.
fn length(clean: &Clean, previous: Option<&Token>, tokens: &[Token]) -> usize {
    let is_count = |token: &Token| {
        let word = clean.folded_at(token.span);
        let is_letter = word.len() == 1 && word.starts_with(char::is_alphabetic);
        is_letter || (word.len() <= 2 && token.is(class::FIGURE))
    };
    let opens =
        |token: &Token| token.case != Case::None || token.is_any(&[class::CONTRACT, class::FIGURE]);
    // Within a line, "becomes 10." ends a sentence, and only a finished one comes before a numbered heading.
    let is_apart = |first: &Token, next: &Token| {
        let is_after_passage = previous.is_none_or(|previous| {
            previous.is_value()
                || previous.is_any(&[sign::STOP, sign::COLON, sign::DASH, sign::STAR])
        });
        let is_heading = next.case == Case::Capitals && next.span.len() > 4;
        first.starts_line()
            || is_after_passage
            || is_heading
            || previous.is_some_and(|row| row.is(class::CONTRACT))
    };
    match tokens {
        [open, count, close, next, ..]
            if open.is(sign::OPEN) && is_count(count) && close.is(sign::CLOSE) =>
        {
            3 * usize::from(open.starts_line() && opens(next))
        }
        [count, stop, next, ..]
            if is_count(count)
                && stop.is_any(&[sign::STOP, sign::CLOSE])
                && stop.span.start == count.span.end =>
        {
            2 * usize::from(
                opens(next)
                    && is_apart(count, next)
                    && (stop.is(sign::STOP) || count.starts_line()),
            )
        }
        [count, next, ..]
            if count.starts_line() && next.gap <= Gap::Cell && next.case != Case::Lower =>
        {
            let is_subsection = matches!(
                clean.folded_at(count.span).as_bytes(),
                [b'1'..=b'9', b'.', b'1'..=b'9']
            );
            usize::from(is_subsection && next.case != Case::None)
        }
        _ => 0,
    }
}
