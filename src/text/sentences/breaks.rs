//! Where one sentence, heading or row may end and the next begin.

use crate::text::class::{self, sign, word};
use crate::text::formats::Gap;
use crate::text::lexicon::Role;
use crate::text::token::{Case, Token, extent, has_cells};

/// No sentence is longer. A longer run of words is cut, which bounds the grammars' time and depth.
pub(crate) const MAX_TOKENS: usize = 200;
/// No heading has more tokens.
const MAX_HEADING: usize = 8;
/// A long text with no more lines than this has lost its line breaks.
const MIN_LINES: usize = 3;

/// How a token is parted from the one before.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Boundary {
    None,
    /// After a figure or a colon. An equation or a sentence may start here.
    Inline,
    /// It may be a wrap. Anything may start here, if both sides can then be read.
    Possible,
    /// The layout says so, unless the two sides can be read as one.
    Likely,
    /// A full stop.
    Certain,
}

/// The break before each token, and one more for the end.
pub(crate) fn find(tokens: &[Token]) -> Vec<Boundary> {
    let lines: Vec<&[Token]> = tokens.chunk_by(|_, next| !next.starts_line()).collect();
    // A standard sentence is one token, however many lines it takes.
    let width = |line: &[Token]| {
        let standard = line.iter().filter(|token| token.is(class::STANDARD));
        extent(line).len() - standard.map(|token| token.span.len()).sum::<usize>()
    };
    let widths: Vec<usize> = lines.iter().map(|line| width(line)).collect();
    let widest = widths.iter().copied().max().unwrap_or(0);
    let is_flat = lines.len() <= MIN_LINES && widest > 150;
    let is_cased = tokens.iter().any(|token| token.case == Case::Capitalised);

    let mut breaks = Vec::with_capacity(tokens.len() + 1);
    let mut length = 0;
    for (number, line) in lines.iter().enumerate() {
        // A line that was wrapped is nearly as wide as the widest.
        let is_set_apart = number.checked_sub(1).is_some_and(|above| {
            widths[above] * 10 < widest * 7 || has_cells(lines[above]) || has_cells(line)
        });
        for _ in 0..line.len() {
            let at = breaks.len();
            let found = match at {
                _ if length == MAX_TOKENS => Boundary::Certain,
                0 => Boundary::Certain,
                _ => Junction {
                    before: &tokens[..at],
                    after: &tokens[at..],
                    is_set_apart,
                    is_cased,
                    is_flat,
                }
                .kind(),
            };
            length = if found >= Boundary::Likely {
                1
            } else {
                length + 1
            };
            breaks.push(found);
        }
    }
    breaks.push(Boundary::Certain);
    breaks
}

struct Junction<'t> {
    before: &'t [Token],
    after: &'t [Token],
    is_set_apart: bool,
    is_cased: bool,
    is_flat: bool,
}

impl Junction<'_> {
    fn kind(&self) -> Boundary {
        let (previous, next) = (&self.before[self.before.len() - 1], &self.after[0]);
        let follows_standard = matches!(self.before, [.., words, _] if words.is(class::STANDARD));
        if follows_standard || next.is(class::STANDARD) {
            return Boundary::Certain;
        }
        let is_spaced = previous.span.end < next.span.start;
        if previous.is_any(&[sign::STOP, sign::QUESTION, sign::EXCLAMATION])
            && (is_spaced || next.case != Case::Lower)
            && !next.is_any(&[sign::CLOSE, sign::STOP])
        {
            return Boundary::Certain;
        }
        if !next.starts_line() && self.may_follow_heading(next) {
            return Boundary::Possible;
        }
        if next.is(class::NUMBERING) && !previous.is_any(&[sign::DASH, sign::STAR]) {
            return match next.starts_line() {
                true => Boundary::Likely,
                false if self.is_flat => Boundary::Possible,
                false => Boundary::Inline,
            };
        }
        if next.starts_line() {
            return if self.ends_passage(previous, next) {
                Boundary::Likely
            } else {
                Boundary::Possible
            };
        }
        let opens = matches!(next.case, Case::Capitalised | Case::Capitals);
        match previous.class {
            _ if self.is_flat && !previous.expects_more() => Boundary::Possible,
            sign::COLON => Boundary::Possible,
            _ if next.gap == Gap::Cell && (next.is(class::CONTRACT) || opens) => Boundary::Possible,
            _ if next.is(class::CONTRACT)
                || (opens && (previous.is_value() || previous.is(sign::CLOSE))) =>
            {
                Boundary::Inline
            }
            _ => Boundary::None,
        }
    }

    /// Whether `next` may open the first item under a heading on its own line, as in "2. OPTIONS - a. Strikes ...".
    fn may_follow_heading(&self, next: &Token) -> bool {
        if next.case != Case::Capitalised
            && !next.is_any(&[sign::DASH, sign::STAR, class::NUMBERING])
        {
            return false;
        }
        let recent = &self.before[self.before.len().saturating_sub(MAX_HEADING)..];
        let line = recent
            .iter()
            .rposition(Token::starts_line)
            .map(|start| &recent[start..]);
        match line {
            Some([.., last]) if last.expects_more() => false,
            Some([first, _, ..]) if first.is(class::NUMBERING) => true,
            Some(words) => words.iter().all(|word| word.case == Case::Capitals),
            None => false,
        }
    }

    /// Whether the line before opens with the same bullet.
    fn has_opened_with(&self, bullet: &Token) -> bool {
        let line = self
            .before
            .iter()
            .rev()
            .take(MAX_TOKENS)
            .find(|token| token.starts_line());
        line.is_some_and(|first| first.class == bullet.class)
    }

    /// Whether the line break between the two is more than a wrap.
    fn ends_passage(&self, previous: &Token, next: &Token) -> bool {
        let second = self.after.get(1);
        let is_bullet = next.is_any(&[sign::DASH, sign::STAR])
            && second.is_some_and(|second| {
                second.amount().is_none() && !second.is(sign::OPEN) && !second.starts_line()
            });
        let goes_on = match next.class {
            sign::EQUALS
            | sign::PLUS
            | sign::SLASH
            | word::X
            | sign::OPEN
            | sign::CLOSE
            | sign::COMMA
            | sign::STOP
            | sign::COLON => true,
            sign::DASH | sign::STAR => {
                !is_bullet || previous.is_any(&[word::STRIKE, word::PRICE, word::POSITION])
            }
            class::ADDRESS | class::CONTRACT => false,
            // The end of a contract's type, which could be taken for a heading.
            word::FUTURE | word::OPTION
                if previous.is_any(&[
                    class::CONTRACT,
                    word::SINGLE_STOCK,
                    word::DIVIDEND_NEUTRAL,
                ]) =>
            {
                next.case != Case::Capitals
                    && second
                        .is_none_or(|second| second.is_any(&[class::CONTRACT, class::NUMBERING]))
            }
            _ => self.is_cased && next.case == Case::Lower,
        };
        // A table may have come out with a line for each cell.
        let is_value_of_label = next.is_value()
            && !previous.is_value()
            && second.is_none_or(|second| second.starts_line() || second.is(word::PER));
        if goes_on || is_value_of_label || (previous.expects_more() && !is_bullet) {
            return false;
        }
        let opening = second
            .filter(|_| is_bullet && self.has_opened_with(next))
            .unwrap_or(next);
        let is_new_start =
            previous.is_value() && opening.case == Case::Capitalised && opening.role == Role::Plain;
        next.gap == Gap::Paragraph
            || self.is_set_apart
            || previous.is(sign::COLON)
            || next.is(class::CONTRACT)
            || is_new_start
    }
}
