//! The promise on prose: whatever is added to a sentence, or changed in it, is shown to a person.

use std::collections::BTreeSet;

use jse_notices::{Calendar, Record, Rule, Severity};

use crate::support::{CLEAN, contents, edited, project, read, read_all, saying};

/// Words that can stand in some sentence and change nothing that it says of the adjustment.
const IDLE: &str = "the a all also then therefore please again today open current old official contract share ordinary \
                    gross cash interim final once-off jse ldt so i.e. will initial r suppose operations \
                    adjustment amount future option cfd spot is of as which desk limited head type south anyday \
                    actual derivative below single-stock market any";

/// Words with one of other meaning.
const OPPOSITES: [(&str, &str); 30] = [
    ("highest", "lowest"),
    ("first", "last"),
    ("grow", "shrink"),
    ("shrink", "grow"),
    ("zero", "cost"),
    ("zero", "one"),
    ("nearest", "next"),
    ("whole", "half"),
    ("every", "no"),
    ("every", "some"),
    ("each", "one"),
    ("extra", "old"),
    ("new", "old"),
    ("old", "new"),
    ("open", "closed"),
    ("closed", "kept"),
    ("ends", "starts"),
    ("affected", "excluded"),
    ("include", "exclude"),
    ("declared", "proposed"),
    ("special", "ordinary"),
    ("cash", "special"),
    ("cents", "pence"),
    ("share", "bond"),
    ("times", "plus"),
    ("same", "next"),
    ("closing", "opening"),
    ("on", "before"),
    ("is", "seems"),
    ("limited", "preference"),
];

/// The clean notice, and our samples with their slips mended.
fn flawless() -> Vec<String> {
    let sample = |name: &str, slips: &[(&str, &str)]| {
        crate::support::edit(
            &std::fs::read_to_string(project("notices").join(name)).unwrap(),
            slips,
        )
    };
    let notices = vec![
        CLEAN.to_owned(),
        sample(
            "2019-016.txt",
            &[("which JSE", "which NTC"), ("124.42", "29.76")],
        ),
        sample("2020-055.txt", &[]),
        sample("2021-177.txt", &[("10.35", "10.36")]),
    ];
    assert!(notices.iter().all(|text| {
        read(text)
            .findings
            .iter()
            .all(|finding| finding.severity == Severity::Note)
    }));
    notices
}

/// Where each word of the subject and of the body starts.
fn word_starts(text: &str) -> Vec<usize> {
    let line_end = |from: usize| from + text[from..].find('\n').unwrap();
    let subject = text.find("TREATMENT").unwrap()..text.find("(EX-DATE").unwrap();
    let body = line_end(text.find("Designation").unwrap())..text.len();
    let is_start = |&at: &usize| {
        text[..at].ends_with([' ', '\n']) && text[at..].starts_with(char::is_alphanumeric)
    };
    subject
        .chain(body)
        .filter(|&at| text.is_char_boundary(at))
        .filter(is_start)
        .collect()
}

fn is_reported_at(text: &str, offset: usize) -> bool {
    let line = text[..offset].matches('\n').count() as u32 + 1;
    let records: Vec<Record> = jse_notices::read("notice", text.as_bytes(), &Calendar::new());
    let mut serious = records
        .iter()
        .flat_map(|record| &record.findings)
        .filter(|finding| finding.severity > Severity::Note);
    serious.any(|finding| {
        let mut places = finding
            .related
            .iter()
            .map(|related| related.place)
            .chain([finding.place]);
        places.any(|place| (place.line..=place.end_line).contains(&line))
    })
}

fn lexicon() -> Vec<String> {
    let text = std::fs::read_to_string(project("grammar/lexicon.txt"))
        .unwrap()
        .to_lowercase();
    let classes = text
        .lines()
        .take_while(|&line| line != "[lists]")
        .filter(|line| line.starts_with(char::is_alphabetic));
    classes
        .map(|line| line.split(", ").next().unwrap().to_owned())
        .collect()
}

#[test]
fn any_word_put_into_any_sentence_is_reported_on_its_line() {
    let trials =
        std::env::var("JSE_NOTICES_WORD_TRIALS").map_or(4, |trials| trials.parse().unwrap());
    let mut words: Vec<String> = lexicon()
        .into_iter()
        .filter(|word| {
            !IDLE
                .split(' ')
                .any(|idle| Some(idle) == word.split(' ').next())
        })
        .collect();
    words.extend(
        [
            "seldom", "perhaps", "partly", "twice", "Namibia", "XYZ", "1.5",
        ]
        .map(str::to_owned),
    );
    let notices: Vec<_> = flawless()
        .into_iter()
        .map(|text| (word_starts(&text), text))
        .collect();
    let mut missed = BTreeSet::new();
    for (round, word) in (0..trials).flat_map(|round| words.iter().map(move |word| (round, word))) {
        // Each word has its own seed, so that a new one in the lexicon changes no other's trials.
        let seed = word.bytes().fold(round, |seed: u64, byte| {
            seed.wrapping_mul(31) ^ u64::from(byte)
        });
        let mut random = fastrand::Rng::with_seed(seed);
        let (starts, text) = random.choice(&notices).unwrap();
        let &at = random.choice(starts).unwrap();
        let is_capitals = text[at..]
            .split(' ')
            .next()
            .is_some_and(|next| next.len() > 3 && next == next.to_uppercase());
        let changed = format!(
            "{}{} {}",
            &text[..at],
            if is_capitals {
                word.to_uppercase()
            } else {
                word.clone()
            },
            &text[at..]
        );
        if !is_reported_at(&changed, at) {
            let around = changed.floor_char_boundary(at - 25)
                ..changed.floor_char_boundary(at + word.len() + 25);
            missed.insert(format!("{word}: {:?}", &changed[around]));
        }
    }
    assert!(
        missed.is_empty(),
        "{} with {trials} trials of each word:\n{}",
        missed.len(),
        Vec::from_iter(missed).join("\n")
    );
}

#[test]
fn a_word_swapped_for_one_of_other_meaning_is_reported_on_its_line() {
    let (mut missed, mut tried) = (BTreeSet::new(), 0);
    for text in flawless() {
        for at in word_starts(&text) {
            let word = text[at..]
                .split(|c: char| !c.is_alphabetic())
                .next()
                .unwrap();
            for (_, other) in OPPOSITES
                .iter()
                .filter(|(own, _)| own.eq_ignore_ascii_case(word))
            {
                let changed = format!("{}{other}{}", &text[..at], &text[at + word.len()..]);
                if !is_reported_at(&changed, at) {
                    missed.insert(format!(
                        "{word} -> {other} in {:?}",
                        changed[changed[..at].rfind('\n').unwrap() + 1..]
                            .lines()
                            .next()
                    ));
                }
                tried += 1;
            }
        }
    }
    assert!(
        missed.is_empty() && tried > 150,
        "{} of {tried}:\n{}",
        missed.len(),
        Vec::from_iter(missed).join("\n")
    );
}

#[test]
fn our_samples_have_no_unread_sentence() {
    for (name, bytes) in contents(&project("notices")) {
        for record in read_all(bytes)
            .iter()
            .filter(|record| !record.events.is_empty())
        {
            let sentences = record.sentences.unwrap();
            assert!(
                sentences.unread == 0 && sentences.read > 8,
                "{name}: {sentences:?}"
            );
        }
    }
}

#[test]
fn each_unread_sentence_is_one_finding_that_points_at_its_odd_words() {
    let record = saying(
        "Trading will be halted for an hour. Positions are not multiplied by the factor of their choice! Positions only grow by this factor.",
    );
    let found: Vec<_> = record
        .findings
        .iter()
        .map(|finding| (finding.rule, finding.found.clone().unwrap()))
        .collect();
    assert_eq!(
        found[0],
        (
            Rule::UnreadSentence,
            "Trading will be halted for an hour.".to_owned()
        )
    );
    assert_eq!((found.len(), record.sentences.unwrap().unread), (3, 2));
    let odd_words = |index: usize| {
        (
            record.findings[index].place.column,
            record.findings[index].place.end_column,
        )
    };
    assert_eq!(odd_words(0), (17, 35));
    assert!(record.findings[2].message.contains("at \"only\""));
}

#[test]
fn a_heading_that_does_not_fit_the_notice_is_reported() {
    let without_cash = [
        (" AND CASH DIVIDEND", ""),
        (" and a cash dividend of 60 cents per share", ""),
        (
            "Example Holdings Limited (EXA) has",
            "Special and cash dividend\n\nExample Holdings Limited (EXA) has",
        ),
    ];
    for (edits, heading) in [
        (&[("1. FUTURES", "1. OPTION")][..], "1. OPTION CONTRACTS"),
        (&without_cash, "Special and cash dividend"),
    ] {
        let findings = read(edited(edits)).findings;
        let unread: Vec<_> = findings
            .iter()
            .filter(|finding| finding.rule == Rule::ClaimMismatch)
            .collect();
        assert_eq!(
            (unread.len(), unread[0].found.as_deref()),
            (1, Some(heading))
        );
    }
}
