//! Mentions of the share code, and the company's name.

use super::ShareMention;
use super::scan::{Scan, has_digit, is_alphanumeric};
use crate::model::Span;
use crate::pattern::pattern;
use crate::source::Gap;

/// The longest company name.
const NAME_REACH: usize = 90;
/// Abbreviations and remarks that stand where a code could.
#[rustfmt::skip]
fn is_jargon(word: &str) -> bool {
    matches!(word,
        "ldt" | "exdate" | "cfd" | "cfds" | "ssf" | "ssfs" | "etf" | "etn" | "edm" | "otc" | "idx" | "itac"
        | "sens" | "dwt" | "zar" | "usd" | "reit" | "pty" | "ltd" | "plc" | "update" | "revised" | "amended"
        | "updated" | "final" | "gross" | "isin" | "option" | "sarb" | "sars" | "fsca" | "csdp" | "agm" | "vat" | "cps")
}

/// Words that only their capitals could tell from a code.
#[rustfmt::skip]
fn is_common(word: &str) -> bool {
    matches!(word,
        "the" | "all" | "any" | "new" | "old" | "its" | "our" | "net" | "and" | "one" | "for" | "not"
        | "has" | "was" | "his" | "own")
}

/// Words that end a name, reading backwards from its code.
fn precedes_a_name(word: &str) -> bool {
    matches!(
        word,
        "of" | "by" | "that" | "in" | "on" | "to" | "dividend" | "day" | "-" | "action"
    )
}

pattern!(BRACKETED = r#"\((?:(?:jse )?(?:share )?code: |jse: ?)?"?[a-z0-9]{3,7}"?\)"#);
pattern!(
    DECLARES = r"^,? (?:has |have |today |hereby |is |will |on [\w ]{1,20} )*(?:declar|announc|approv|pay|resolv|propos|distribut)"
);
pattern!(CUE = r"positions|underlying|contracts? o(?:n|ver) ");
pattern!(IS_THE = r" (?:is|as) (?:the|their|its) $");
pattern!(
    SHARE_BEFORE = r"\b(?:(?:underlying(?: share)?|share code|(?:close|price|holders) of|(?:futures|options|cfds|derivatives) on",
    r"|(?:paid|declared|announced) by|holds?):? |(?:limited|ltd|plc|shares?|underlying) \()$"
);
pattern!(
    SHARE_AFTER = r"^(?:-linked|(?:'s)? (?:trades|goes|closes|contracts|futures|options|cfds|share|shares|shareholders|holders|closing",
    r"|exposures?|derivatives|stock|(?:has )?(?:declared|announced)))\b"
);
pattern!(AMOUNT = r"^(?:\d+(?:c|cps|cents)|r\d+)$");
pattern!(HELD_IN = r"^(?: held)? in |^(?: share)? is ");

/// The mentions of the share, and the codes of all companies that the body introduces.
pub(super) fn mentions(scan: &Scan<'_>) -> (Vec<ShareMention>, Vec<String>) {
    let mention = |span, in_subject| ShareMention {
        code: scan.at(span).to_ascii_uppercase(),
        span,
        in_subject,
        name: None,
    };
    let mut mentions: Vec<ShareMention> = Vec::new();
    for (brackets, code) in bracketed(scan, scan.subject) {
        let floor = mentions
            .last()
            .map_or(scan.subject.start, |previous| previous.span.end + 1);
        mentions.push(ShareMention {
            name: name_in_subject(scan, floor, brackets.start),
            ..mention(code, true)
        });
    }
    if mentions.is_empty() {
        mentions.extend(bare_codes_in_subject(scan).map(|code| mention(code, true)));
    }
    let named = mentions.len();
    let is_named = |code: Span, mentions: &[ShareMention]| {
        mentions[..named]
            .iter()
            .position(|m| scan.at(m.span) == scan.at(code))
    };

    let mut companies = Vec::new();
    for (brackets, code) in bracketed(scan, scan.body) {
        companies.push(scan.at(code).to_ascii_uppercase());
        let known = is_named(code, &mentions);
        let is_company =
            || introduces_company(scan, brackets, |other| is_named(other, &mentions).is_some());
        if known.is_some() || (looks_like_code(scan, code) && is_company()) {
            let in_subject = mentions[..named]
                .get(known.unwrap_or(0))
                .and_then(|subject| subject.name);
            mentions.push(ShareMention {
                name: name_in_body(scan, brackets.start, in_subject),
                ..mention(code, false)
            });
        }
    }
    for cue in scan.find_all(&CUE, scan.body) {
        let is_code =
            |word: &Span| is_named(*word, &mentions).is_some() && !is_common(scan.at(*word));
        let found = beside(scan, cue).find(|word| is_code(word) || looks_like_code(scan, *word));
        mentions.extend(found.map(|code| mention(code, false)));
    }
    let slips: Vec<Span> = mentions[..named]
        .iter()
        .take(2)
        .flat_map(|share| slips_of(scan, &share.code))
        .collect();
    mentions.extend(slips.into_iter().map(|code| mention(code, false)));
    mentions.sort_by_key(|mention| mention.span);
    mentions.dedup_by_key(|mention| mention.span);
    companies.sort_unstable();
    (mentions, companies)
}

/// Each `(NTC)`, as the brackets and the code.
fn bracketed<'a>(scan: &'a Scan<'_>, within: Span) -> impl Iterator<Item = (Span, Span)> + 'a {
    scan.find_all(&BRACKETED, within).filter_map(|brackets| {
        let inside = scan.at(brackets).trim_end_matches([')', '"']);
        let length = inside
            .bytes()
            .rev()
            .take_while(u8::is_ascii_alphanumeric)
            .count();
        let code = Span::new(
            brackets.start + inside.len() - length,
            brackets.start + inside.len(),
        );
        // The place in a sentence or a subject says more than the list does.
        let is_certain = scan.after(brackets.end, 17) == " corporate action"
            || scan.after(brackets.end, 13) == " has declared";
        let is_aside =
            || is_jargon(scan.at(code)) || (has_digit(scan.at(code)) && scan.has(&AMOUNT, code));
        (is_certain || !is_aside()).then_some((brackets, code))
    })
}

/// The words of the subject that the body uses as codes.
fn bare_codes_in_subject<'a>(scan: &'a Scan<'_>) -> impl Iterator<Item = Span> + 'a {
    let words = scan.words_from(scan.subject.start);
    let words = words
        .take_while(|word| word.len() > 0 && word.end <= scan.subject.end)
        .map(|word| scan.bare(word));
    words.filter(|&word| {
        let text = scan.at(word);
        let in_body = scan
            .at(scan.body)
            .match_indices(text)
            .take(20)
            .map(|(at, _)| scan.body.start + at);
        let mut in_body =
            in_body.map(|at| scan.bare(scan.word_after(scan.word_before(at + 1).start)));
        text != "jse"
            && !is_common(text)
            && text.bytes().any(|byte| byte.is_ascii_alphabetic())
            && has_shape_of_code(text)
            && in_body.any(|used| scan.at(used) == text && is_capitals_in_prose(scan, used))
    })
}

/// The words in the body that are `code` with one character changed, and that stand where a share could.
fn slips_of<'a>(scan: &'a Scan<'_>, code: &'a str) -> impl Iterator<Item = Span> + 'a {
    let (body, code) = (scan.clean.words(scan.body).as_bytes(), code.as_bytes());
    // Such a word has either the first or the second character in its place.
    let starts =
        memchr::memchr2_iter(code[0], code[1], body).flat_map(|at| [at, at.saturating_sub(1)]);
    let is_slip = move |start: &usize| {
        let alike = body[*start..]
            .iter()
            .zip(code)
            .filter(|(a, b)| a == b)
            .count();
        let is_edge = |byte: Option<&u8>| byte.is_none_or(|byte| !byte.is_ascii_alphanumeric());
        alike == code.len() - 1
            && is_edge(body[..*start].last())
            && is_edge(body.get(start + code.len()))
    };
    let words = starts
        .filter(is_slip)
        .map(|start| scan.body.start + start)
        .map(|start| Span::new(start, start + code.len()));
    words.filter(|&word| {
        let text = scan.at(word);
        // A company's name can be close to its code: RMB Holdings is RMH.
        let is_in_name = scan.at(scan.subject).split(' ').any(|named| named == text);
        // So can any abbreviation: AGL holds an AGM.
        let is_share = scan
            .behind(&SHARE_BEFORE, word.start, 24)
            .or_else(|| scan.ahead(&SHARE_AFTER, word.end))
            .is_some();
        is_share
            && !is_in_name
            && text != "jse"
            && !is_common(text)
            && has_shape_of_code(text)
            && is_capitals_in_prose(scan, word)
    })
}

/// The words around a cue that would be the code: `to NTC positions`, `where NTC is the underlying`.
fn beside(scan: &Scan<'_>, cue: Span) -> impl Iterator<Item = Span> {
    let is_venue = |word: &Span| {
        scan.at(*word) == "jse" && matches!(scan.at(scan.word_before(word.start)), "their" | "your")
    };
    let before = match scan.at(cue) {
        "positions" => Some(scan.word_before(cue.start)).filter(|word| !is_venue(word)),
        "underlying" => scan
            .behind(&IS_THE, cue.start, 12)
            .map(|link| scan.word_before(link.start)),
        _ => None,
    };
    let after = match scan.at(cue) {
        "positions" | "underlying" => scan
            .ahead(&HELD_IN, cue.end)
            .map(|link| scan.word_after(link.end)),
        _ => Some(scan.word_after(cue.end)),
    };
    // After a cue, digits are a day or a price, and "JSE Clear" is a name.
    let after = after.map(|word| scan.bare(word)).filter(|word| {
        !scan.at(*word).starts_with(|c: char| c.is_ascii_digit())
            && !matches!(
                scan.at(scan.bare(scan.word_after(word.end))),
                "clear" | "market" | "markets"
            )
    });
    before
        .filter(|word| !scan.at(*word).ends_with(['.', ',', ':']))
        .map(|word| scan.bare(word))
        .into_iter()
        .chain(after)
}

fn has_shape_of_code(text: &str) -> bool {
    (3..=7).contains(&text.len()) && is_alphanumeric(text) && !is_jargon(text)
}

fn is_capitals_in_prose(scan: &Scan<'_>, word: Span) -> bool {
    let neighbours = [scan.word_before(word.start), scan.word_after(word.end + 1)];
    scan.is_capitals(word)
        && neighbours
            .iter()
            .any(|&neighbour| !scan.is_capitals(neighbour))
}

fn looks_like_code(scan: &Scan<'_>, word: Span) -> bool {
    let text = scan.at(word);
    let has_letter = text.bytes().any(|byte| byte.is_ascii_alphabetic());
    let is_cited = matches!(
        scan.at(scan.word_before(word.start)),
        "to" | "where" | "which"
    );
    has_shape_of_code(text)
        && (has_letter || (is_cited && text.len() == 3) || scan.before(word.start, 1) == "(")
        && (is_capitals_in_prose(scan, word)
            || has_digit(text)
            || (text.len() == 3 && !is_common(text)))
}

/// Whether brackets in the body follow the name of the company that acts.
fn introduces_company(scan: &Scan<'_>, brackets: Span, is_named: impl Fn(Span) -> bool) -> bool {
    let sentence = scan.sentence(brackets.start);
    let before = scan.at(Span::new(sentence.start, brackets.start));
    let is_the_exchange = before.ends_with("exchange ") || before.ends_with("the jse limited ");
    // Once the sentence has its company, other brackets hold abbreviations.
    let is_abbreviation = || {
        !matches!(
            scan.at(scan.bare(scan.word_before(brackets.start))),
            "ltd" | "limited" | "plc" | "holdings" | "group"
        ) && bracketed(scan, sentence).any(|(_, code)| is_named(code))
    };
    scan.ahead(&DECLARES, brackets.end).is_some()
        || (!is_the_exchange
            && scan.at(sentence).contains("special dividend of")
            && !is_abbreviation())
        || before.contains("declared by")
        || before.contains("announced by")
}

fn name_in_subject(scan: &Scan<'_>, floor: usize, code: usize) -> Option<Span> {
    let before = scan.at(Span::new(floor, code)).trim_end();
    let lead_ins = ["treatment of ", "change of ", " - ", ": "];
    let start = lead_ins
        .iter()
        .filter_map(|lead_in| before.rfind(lead_in).map(|at| at + lead_in.len()))
        .max()
        .unwrap_or(0);
    let name = before[start..].trim_start_matches([' ', ',']);
    let name = name
        .strip_prefix("and ")
        .or_else(|| name.strip_prefix("to "))
        .unwrap_or(name);
    Some(Span::new(
        floor + before.len() - name.len(),
        floor + before.len(),
    ))
    .filter(|name| name.len() > 0)
}

/// The name before a code in the body, where it has its proper case. The subject tells where it starts.
fn name_in_body(scan: &Scan<'_>, code: usize, in_subject: Option<Span>) -> Option<Span> {
    let end = scan.word_before(code).end;
    let before = scan.before(end, NAME_REACH.min(end.saturating_sub(scan.body.start)));
    let known = in_subject.map_or("", |name| scan.at(name));
    if !known.is_empty() && before.ends_with(known) {
        return Some(Span::new(end - known.len(), end));
    }
    let words = scan.words_before(end);
    let words: Vec<Span> = words
        .take_while(|word| word.len() > 0 && word.start >= end - before.len())
        .collect();
    let first_word = known.split(' ').next().unwrap_or_default();
    let first = words
        .iter()
        .find(|word| scan.at(**word) == first_word)
        .or_else(|| {
            let is_part = |word: &&Span| {
                let text = scan.at(**word);
                let is_capitalised = scan
                    .clean
                    .words(**word)
                    .starts_with(|c: char| !c.is_lowercase());
                let ends_passage = word.end < end
                    && (text.ends_with(['.', ':']) || scan.clean.gap(word.end) == Gap::Paragraph);
                is_capitalised && !ends_passage && !precedes_a_name(text)
            };
            words.iter().take_while(is_part).last()
        })?;
    let is_generic = |word| {
        matches!(
            word,
            "the" | "company" | "issuer" | "share" | "underlying" | "single" | "stock" | "futures"
        )
    };
    Some(Span::new(first.start, end)).filter(|name| !scan.at(*name).split(' ').all(is_generic))
}
