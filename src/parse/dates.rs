//! Dates, and the cue words that make one the LDT or the ex-date.

use chrono::{Datelike, NaiveDate, Weekday};

use super::grammar::{self, Pair, Rule, span_of};
use super::scan::{Scan, has_digit};
use super::{DateRole, DateStatement, Stated};
use crate::model::Span;
use crate::pattern::pattern;

/// Room for the longest date.
const REACH: usize = 40;
const MONTHS: [&[u8; 3]; 12] = [
    b"jan", b"feb", b"mar", b"apr", b"may", b"jun", b"jul", b"aug", b"sep", b"oct", b"nov", b"dec",
];
const ROLE: &str = r"(?:ldt|last (?:(?:day|date) (?:to|of|for) trad(?:e|ing)|trading day)|ex[-. ]*(?:div(?:idend)? )?date)";

pattern!(
    TAG = r#"[(\[]"?(?:the |being the )?"?"#,
    ROLE,
    r#"(?:[ ,/-]+ldt)?"?[)\]]"#
);
pattern!(ABOUT_ADJUSTMENT = r"adjust|positions|trad(?:e|ing)|ldt|\bex\b");
pattern!(
    OTHER_OCCASION = r"record|pay|paid|dated|notice|announc|declared|issued|publish|expir|went|settle|previous|not |closed|holiday"
);
pattern!(
    CUE_BEFORE = r"\b(?:",
    ROLE,
    r#""?\)?(?: cum[ -]\w+)?|(?:go|goes|going|trades?|trading) ex(?:[ -]\w+)?)"#,
    r"(?:[,:(]| (?:is|will|shall|be|of|on|from|being|falls|the|-|=|\())* ?$"
);
pattern!(
    APPOSITION = r"^,? (?:- |being |which is |as |is )?(?:the )?",
    ROLE,
    r"\b(?::| is| will)?"
);
pattern!(
    IMPLIED = r"(?:close of (?:business|trad\w+)|clos(?:e|ing price)(?: of [a-z ]{1,30})?|held(?: as)?|positions)",
    r" (?:on|at) (?:the )?$"
);

/// A date in the text, which may be one that does not exist.
struct Found {
    date: Option<NaiveDate>,
    span: Span,
    /// With the weekday, if one is printed.
    phrase: Span,
}

/// The first real date in `field`.
pub(super) fn first_in(scan: &mut Scan<'_>, field: Span) -> Option<Stated<NaiveDate>> {
    let mut numerals = scan
        .numerals_from(field.start)
        .take_while(|numeral| numeral.start < field.end);
    let found = numerals.find_map(|numeral| read(scan, numeral, None))?;
    Some(Stated {
        value: found.date?,
        span: found.span,
    })
}

pub(super) fn starts_at(scan: &Scan<'_>, offset: usize) -> bool {
    grammar::parse(Rule::date_here, scan.after(offset, REACH)).is_some()
}

/// Every statement of the LDT or the ex-date, in the subject and the body.
pub(super) fn statements(scan: &mut Scan<'_>, published: Option<NaiveDate>) -> Vec<DateStatement> {
    let text = Span::new(scan.subject.start, scan.bounds.end);
    let (tag_starts, mut tags): (Vec<_>, Vec<_>) = scan
        .find_all(&TAG, text)
        .map(|tag| (tag.start, Some(tag)))
        .unzip();
    let mut statements = Vec::new();
    // A cue serves one date only.
    let mut used = text.start;
    for numeral in scan.numerals_from(text.start) {
        let Some(Found { date, span, phrase }) = read(scan, numeral, published) else {
            continue;
        };
        let next = tag_starts.partition_point(|&start| start < phrase.end);
        let tag = tags
            .get_mut(next)
            .and_then(|tag| tag.take_if(|tag| tag.start <= phrase.end + 2));
        let reach = phrase.start.saturating_sub(used).min(80);
        let cue = tag
            .or_else(|| scan.behind(&CUE_BEFORE, phrase.start, reach))
            .or_else(|| {
                scan.ahead(&APPOSITION, phrase.end)
                    .filter(|cue| scan.at(*cue).ends_with(['t', 'e', 'g', 'y']))
            })
            .or_else(|| scan.behind(&IMPLIED, phrase.start, reach));
        used = cue.map_or(phrase.end, |cue| cue.end.max(phrase.end));
        match cue {
            Some(cue) => statements.push(DateStatement {
                role: role(scan.at(cue)),
                date,
                span,
                is_presumed: false,
            }),
            None if scan.subject.contains(span.start)
                && scan.at(scan.word_before(phrase.start)) != "dated" =>
            {
                statements.push(DateStatement {
                    role: DateRole::ExDate,
                    date,
                    span,
                    is_presumed: true,
                });
            }
            None if is_about_adjustment(scan, span) => {
                statements.push(DateStatement {
                    role: DateRole::Either,
                    date,
                    span,
                    is_presumed: false,
                });
            }
            None => {}
        }
    }
    for tag in tags.into_iter().flatten() {
        if let Some(span) = garbled_before(scan, tag) {
            scan.claim(span);
            statements.push(DateStatement {
                role: role(scan.at(tag)),
                date: None,
                span,
                is_presumed: false,
            });
        }
    }
    statements.sort_by_key(|statement| statement.span);
    statements
}

fn is_about_adjustment(scan: &Scan<'_>, date: Span) -> bool {
    let sentence = scan.sentence(date.start);
    scan.has(&ABOUT_ADJUSTMENT, sentence) && !scan.has(&OTHER_OCCASION, sentence)
}

fn role(cue: &str) -> DateRole {
    let is_ldt = ["ldt", "last", "clos", "held"]
        .iter()
        .any(|word| cue.contains(word));
    if is_ldt {
        DateRole::Ldt
    } else {
        DateRole::ExDate
    }
}

/// The words before a tag such as `(LDT)` that were meant as a date and are none.
fn garbled_before(scan: &Scan<'_>, tag: Span) -> Option<Span> {
    let words = scan.words_before(tag.start);
    let words: Vec<Span> = words.take(3).collect();
    let is_figure = |word: &&Span| has_digit(scan.at(**word));
    let ends_like_a_date = is_figure(&&words[0])
        || (is_figure(&&words[1]) && month_number(scan.at(words[0])).is_some());
    words
        .iter()
        .rfind(is_figure)
        .filter(|_| ends_like_a_date)
        .map(|first| first.to(words[0]))
}

/// Reads and claims the date that `numeral` is the first figure of, with any weekday beside it.
fn read(scan: &mut Scan<'_>, numeral: Span, published: Option<NaiveDate>) -> Option<Found> {
    if scan.is_claimed(numeral.start) {
        return None;
    }
    let (text, previous, next) = (
        scan.at(numeral),
        scan.bare(scan.word_before(numeral.start)),
        scan.word_after(numeral.end),
    );
    let has_parts = text.starts_with(|c: char| c.is_ascii_digit())
        && text.bytes().filter(|byte| !byte.is_ascii_digit()).count() >= 2;
    let starts = [
        (has_parts || scan.at(next) == "of" || month_number(scan.at(next)).is_some())
            .then_some(numeral.start),
        month_number(scan.at(previous)).map(|_| previous.start),
    ];
    let (pair, start) = starts.into_iter().flatten().find_map(|start| {
        Some((
            grammar::parse(Rule::date_here, scan.after(start, REACH))?,
            start,
        ))
    })?;
    let span = span_of(&pair, start);
    let date = date_of(pair, published);
    scan.claim(span);

    let mut phrase = span;
    let mut before = scan.word_before(span.start);
    if scan.at(before) == "the" {
        before = scan.word_before(before.start);
    }
    let after = Some(scan.word_after(span.end)).filter(|word| scan.at(*word).starts_with('('));
    if let Some((word, weekday)) = [before]
        .into_iter()
        .chain(after)
        .find_map(|word| Some((word, weekday(scan, word)?)))
    {
        phrase = Span::new(word.start.min(span.start), word.end.max(span.end));
        scan.weekdays
            .extend(date.map(|value| (weekday, Stated { value, span })));
    }
    Some(Found { date, span, phrase })
}

fn weekday(scan: &Scan<'_>, word: Span) -> Option<Stated<Weekday>> {
    let span = scan.bare(word);
    let name = match scan.at(span) {
        "tues" => "tue",
        "thur" | "thurs" => "thu",
        name => name,
    };
    name.parse().ok().map(|value| Stated { value, span })
}

fn month_number(name: &str) -> Option<u32> {
    let short = name.as_bytes().first_chunk()?;
    MONTHS
        .iter()
        .position(|month| *month == short)
        .map(|index| index as u32 + 1)
}

/// The day that a `date` or an `expiry` names. Without a year it is the one nearest to `published`.
pub(super) fn date_of(pair: Pair<'_>, published: Option<NaiveDate>) -> Option<NaiveDate> {
    let (mut day, mut month, mut year) = (None, None, None);
    for part in pair.into_inner() {
        let text = part.as_str();
        match part.as_rule() {
            Rule::day => day = text.parse().ok(),
            Rule::month => month = month_number(text),
            Rule::month_number => month = text.parse().ok(),
            _ => {
                year = text
                    .parse()
                    .ok()
                    .map(|year: i32| if text.len() == 2 { 2000 + year } else { year })
            }
        }
    }
    let (day, month) = (day?, month?);
    if let Some(year) = year {
        return NaiveDate::from_ymd_opt(year, month, day);
    }
    let published = published?;
    let near =
        (-1..=1).filter_map(|shift| NaiveDate::from_ymd_opt(published.year() + shift, month, day));
    near.min_by_key(|date| (*date - published).abs())
}
