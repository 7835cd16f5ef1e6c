//! The texts that stand outside a file's notices and speak of them.

use std::collections::BTreeSet;
use std::ops::Range;

use chrono::NaiveDate;

use super::parsed::Parsed;
use crate::model::NoticeId;
use crate::parse::{self, Remark, Statements};
use crate::source::{Clean, Document, Mail, Omitted, SourceError, limits};

/// What mail programs put before a subject.
const PREFIXES: [&str; 3] = ["re", "fw", "fwd"];

pub(super) struct Cover {
    /// What it is, for a message.
    pub origin: &'static str,
    /// The documents whose notices it speaks of. It speaks of any other notice only by its number.
    reach: Range<usize>,
    numbers: BTreeSet<NoticeId>,
    remarks: Vec<Remark>,
}

impl Cover {
    /// What it says of the notice `id` in the document with this `index`.
    pub fn remarks_on(&self, index: usize, id: Option<NoticeId>) -> Vec<&Remark> {
        let remarks = self.remarks.iter();
        match id.filter(|id| self.numbers.contains(id)) {
            _ if self.reach.contains(&index) => remarks.collect(),
            Some(id) => remarks
                .filter(|remark| remark.notices.contains(&id))
                .collect(),
            None => Vec::new(),
        }
    }
}

pub(super) fn find(
    mails: &[Mail],
    documents: &[Result<Parsed, SourceError>],
    quotes: &[&Statements],
) -> Vec<Cover> {
    let first_in = |reach: Range<usize>| {
        documents[reach]
            .iter()
            .flatten()
            .find_map(|parsed| parsed.notices.first())
    };
    let Some(first) = first_in(0..documents.len()) else {
        return Vec::new();
    };
    let mut covers = Vec::new();
    let mut add = |origin, reach, remarks: Vec<Remark>| {
        let numbers = remarks
            .iter()
            .flat_map(|remark| &remark.notices)
            .copied()
            .collect();
        covers.extend((!remarks.is_empty()).then_some(Cover {
            origin,
            reach,
            numbers,
            remarks,
        }));
    };
    for mail in mails {
        let reach = || mail.documents.clone();
        let published = published(first_in(reach()).unwrap_or(first));
        add(
            "the mail's subject",
            reach(),
            remarks_in(without_prefixes(&mail.subject), published),
        );
        for body in mail.bodies.iter().flat_map(|&index| &documents[index]) {
            let remarks = parse::remarks(&body.clean, end_of_note(body, quotes), published);
            add("the covering mail", reach(), remarks);
        }
    }
    for (index, parsed) in documents.iter().enumerate() {
        let Ok(Parsed { clean, notices }) = parsed else {
            continue;
        };
        let (document, published) = (&clean.document, published(notices.first().unwrap_or(first)));
        // A sidebar is mostly other news, and is quoted in a note besides.
        let mut beside = remarks_in(&sidebars(document), published);
        beside.retain(|remark| !remark.holds.is_empty() || !remark.notices.is_empty());
        add("the page's sidebar", index..index + 1, beside);
        // The margins are in the text once, and so belong to one notice only.
        if notices.len() > 1 {
            add(
                "the page header or footer",
                index..index + 1,
                remarks_in(&document.page_margins, published),
            );
        } else if notices.is_empty() && document.name.is_some() {
            add(
                "another enclosed file",
                index..index,
                parse::remarks(clean, clean.folded().len(), published),
            );
        }
    }
    covers
}

fn published(notice: &Statements) -> Option<NaiveDate> {
    notice.header.date.map(|date| date.value)
}

/// Where a mail's own words end, and a notice that is pasted into it starts.
fn end_of_note(body: &Parsed, quotes: &[&Statements]) -> usize {
    let is_pasted = |notice: &&Statements| {
        let is_quote = quotes.iter().any(|quote| std::ptr::eq(*quote, *notice));
        !is_quote && (notice.header.id.is_some() || !notice.equations.is_empty())
    };
    let pasted = body.notices.iter().find(is_pasted);
    pasted.map_or(body.clean.folded().len(), |notice| {
        notice.header.anchor.start
    })
}

fn without_prefixes(mut subject: &str) -> &str {
    while let Some((prefix, rest)) = subject.split_once(':')
        && PREFIXES
            .iter()
            .any(|known| prefix.trim().eq_ignore_ascii_case(known))
    {
        subject = rest;
    }
    subject
}

fn sidebars(document: &Document) -> String {
    let omissions = document.omissions(0..document.text().len()).iter();
    let texts = omissions.filter_map(|omission| match &omission.what {
        Omitted::Sidebar(words) => Some(words.as_str()),
        _ => None,
    });
    texts.collect::<Vec<_>>().join("\n\n")
}

fn remarks_in(text: &str, published: Option<NaiveDate>) -> Vec<Remark> {
    let text = &text[..text.floor_char_boundary(limits::TEXT_BYTES)];
    match Document::new(text.to_owned()) {
        Ok(document) if !text.is_empty() => {
            let clean = Clean::new(document);
            parse::remarks(&clean, clean.folded().len(), published)
        }
        _ => Vec::new(),
    }
}
