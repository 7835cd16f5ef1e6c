//! Which notices each mail of a file speaks of.

use std::collections::{BTreeSet, HashMap};

use crate::text::formats::{Mail, limits};

/// What mail programs put before a subject to answer it or to hand it on.
const PREFIXES: [&str; 3] = ["re", "fw", "fwd"];
/// What Outlook puts before the subject of a mail that is taken back.
const RECALL: &str = "recall:";

/// For each mail, those of the documents `with_notices` that it carries, or that came in the thread that it answers.
pub(super) fn reaches(mails: &[Mail], with_notices: &BTreeSet<usize>) -> Vec<BTreeSet<usize>> {
    let carried = |mail: &Mail| carried(mail, with_notices);
    let earlier: HashMap<&str, &str> = mails
        .iter()
        .filter_map(|mail| {
            mail.head
                .id
                .as_deref()
                .zip(mail.head.in_reply_to.as_deref())
        })
        .collect();
    let mut by_root: HashMap<&str, BTreeSet<usize>> = HashMap::new();
    let mut by_topic: HashMap<String, BTreeSet<usize>> = HashMap::new();
    for mail in mails.iter().filter(|mail| !carried(mail).is_empty()) {
        if let Some(root) = root(mail, &earlier) {
            by_root.entry(root).or_default().extend(carried(mail));
        }
        if let Some(topic) = topic(mail) {
            by_topic.entry(topic).or_default().extend(carried(mail));
        }
    }
    let reach = |mail: &Mail| {
        let mut reach = carried(mail);
        if reach.is_empty() || is_reply(mail) {
            let thread = root(mail, &earlier).and_then(|root| by_root.get(root));
            let thread = thread.filter(|&thread| *thread != reach);
            let thread = thread.or_else(|| by_topic.get(&topic(mail)?));
            reach.extend(thread.into_iter().flatten());
        }
        reach
    };
    mails.iter().map(reach).collect()
}

/// Those of the documents `with_notices` that are in `mail`.
pub(super) fn carried(mail: &Mail, with_notices: &BTreeSet<usize>) -> BTreeSet<usize> {
    with_notices
        .range(mail.documents.clone())
        .copied()
        .collect()
}

pub(super) fn without_prefixes(mut subject: &str) -> &str {
    while let Some((prefix, rest)) = subject.split_once(':')
        && PREFIXES.contains(&prefix.trim().to_lowercase().as_str())
    {
        subject = rest;
    }
    subject
}

fn is_reply(mail: &Mail) -> bool {
    let prefix = mail.head.subject.split_once(':');
    mail.head.in_reply_to.is_some()
        || prefix.is_some_and(|(prefix, _)| prefix.trim().eq_ignore_ascii_case("re"))
}

/// The id of the first mail of its thread. Ids may run in a circle.
fn root<'m>(mail: &'m Mail, earlier: &HashMap<&'m str, &'m str>) -> Option<&'m str> {
    let start = mail.head.in_reply_to.as_deref().or(mail.head.id.as_deref());
    std::iter::successors(start, |id| earlier.get(id).copied())
        .take(limits::NESTING)
        .last()
}

/// The subject as all the mails of a thread have it.
fn topic(mail: &Mail) -> Option<String> {
    let subject = mail.head.subject.to_lowercase();
    let subject = without_prefixes(&subject).trim_start();
    let subject = without_prefixes(subject.strip_prefix(RECALL).unwrap_or(subject));
    let words: Vec<&str> = subject.split_whitespace().collect();
    (!words.is_empty()).then(|| words.join(" "))
}
