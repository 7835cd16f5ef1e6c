//! Lists of contract codes from before April 2019. `NTCQ` could be any word, so it takes its company to tell.

use super::code::read_folded;
use crate::model::Span;
use crate::parse::scan::{Scan, is_one_slip_apart};
use crate::parse::{Row, ShareMention, Unread};
use crate::pattern::pattern;
use crate::source::Gap;

pattern!(LEAD_IN = r"(?:includes?|contracts(?: are)?|follows|below):");

pub(super) fn rows(scan: &mut Scan<'_>, shares: &[ShareMention]) -> Vec<Row> {
    let mut codes: Vec<&str> = shares.iter().map(|share| scan.at(share.span)).collect();
    codes.sort_unstable();
    codes.dedup();
    codes.truncate(8);
    let list = List { scan, codes };
    let members = list.members();

    let mut rows = Vec::new();
    let codes = list.codes;
    for span in members {
        let fits = codes.iter().any(|code| code.len() + 1 == span.len());
        match read_folded(scan.at(span)).filter(|_| fits) {
            Some(code) => rows.push(Row {
                contract: code.contract,
                span,
                label: None,
                is_standard: false,
            }),
            None => scan.give_up(Unread::Contract, span),
        }
        scan.claim(span);
    }
    rows
}

struct List<'s, 'a> {
    scan: &'s Scan<'a>,
    codes: Vec<&'a str>,
}

impl List<'_, '_> {
    /// The words of each run that is a list of codes.
    fn members(&self) -> Vec<Span> {
        let (scan, body) = (self.scan, self.scan.body);
        let after_lead_in: Vec<Span> = scan
            .find_all(&LEAD_IN, body)
            .filter_map(|lead_in| self.next(lead_in))
            .collect();
        let on_the_share = self.codes.iter().flat_map(|code| {
            let starts =
                memchr::memmem::find_iter(scan.at(body).as_bytes(), code).map(|at| body.start + at);
            starts.map(|start| scan.bare(scan.word_after(scan.word_before(start + 1).start)))
        });
        let mut seeds: Vec<Span> = on_the_share
            .filter(|&word| self.is_on_the_share(word))
            .collect();
        seeds.extend(
            after_lead_in
                .iter()
                .filter(|&&word| word.len() == 4 && self.could_be_member(word)),
        );
        seeds.sort_unstable();

        let mut members: Vec<Span> = Vec::new();
        for seed in seeds {
            let floor = members.last().map_or(body.start, |last| last.end);
            if seed.start < floor {
                continue;
            }
            let is_member = |word: &Span| word.start >= floor && self.could_be_member(*word);
            let first =
                std::iter::successors(Some(seed), |&word| self.previous(word).filter(is_member))
                    .last();
            let run: Vec<Span> =
                std::iter::successors(first, |&word| self.next(word).filter(is_member)).collect();
            let is_list = run
                .iter()
                .filter(|&&word| self.is_on_the_share(word))
                .count()
                > 1
                || after_lead_in.binary_search(&run[0]).is_ok()
                || (scan.stands_out(seed) && !self.is_in_heading(seed));
            if is_list {
                members.extend(run);
            }
        }
        members
    }

    fn is_on_the_share(&self, word: Span) -> bool {
        let share = self
            .scan
            .at(word)
            .strip_suffix(|c: char| c.is_ascii_alphabetic());
        share.is_some_and(|share| self.codes.contains(&share))
    }

    /// A code on the share, a slip of one, or four capitals that could be another share's.
    fn could_be_member(&self, word: Span) -> bool {
        let text = self.scan.at(word);
        let stem = &text[..text.len().saturating_sub(1)];
        let is_slip = |code: &&str| {
            let is_near = text.len() > code.len()
                && (is_one_slip_apart(code, stem) || text.starts_with(code));
            is_near
                && text.len() <= code.len() + 2
                && (self.scan.stands_out(word) || self.has_listed_neighbour(word))
        };
        let is_alone = || {
            [word.start.saturating_sub(1), word.end]
                .iter()
                .all(|&space| self.scan.clean.gap(space) >= Gap::Line)
        };
        self.is_on_the_share(word)
            || (self.codes.contains(&text) && is_alone() && self.has_listed_neighbour(word))
            || self.codes.iter().any(is_slip)
            || (text.len() == 4 && self.scan.stands_out(word) && !self.is_in_heading(word))
    }

    /// Whether a code with the same kind of gap stands beside `word`, where case cannot tell codes from prose.
    fn has_listed_neighbour(&self, word: Span) -> bool {
        let is_listed =
            |neighbour: Option<Span>| neighbour.is_some_and(|word| self.is_on_the_share(word));
        let is_cased_alike = |neighbour: Option<Span>| {
            neighbour
                .is_some_and(|other| self.scan.is_capitals(other) == self.scan.is_capitals(word))
        };
        [self.previous(word), self.next(word)]
            .into_iter()
            .any(|neighbour| is_listed(neighbour) && is_cased_alike(neighbour))
    }

    /// Whether a longer word in capitals follows directly, as in `CASH DIVIDEND`.
    fn is_in_heading(&self, word: Span) -> bool {
        let next = self.scan.word_after(word.end);
        let is_word = self
            .scan
            .at(self.scan.bare(next))
            .bytes()
            .all(|byte| byte.is_ascii_alphabetic());
        self.scan.at(word) == "cash"
            || (next.len() > 7
                && is_word
                && self.scan.is_capitals(next)
                && !self.is_on_the_share(word))
    }

    fn next(&self, word: Span) -> Option<Span> {
        self.first_real(self.scan.words_from(word.end))
    }

    fn previous(&self, word: Span) -> Option<Span> {
        self.first_real(self.scan.words_before(word.start))
    }

    /// The first of the following words that is no bullet, punctuation or "and".
    fn first_real(&self, words: impl Iterator<Item = Span>) -> Option<Span> {
        words
            .take(3)
            .map(|word| self.scan.bare(word))
            .find(|word| !matches!(self.scan.at(*word), "" | "and"))
    }
}
