//! The texts that stand outside a file's notices and speak of them.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::parsed::Parsed;
use super::repeats::is_quote;
use super::threads;
use crate::documents::check::cover::Bearing;
use crate::documents::parse::{self, ProperNouns, Remark, Statements};
use crate::domain::model::NoticeId;
use crate::text::formats::{Clean, Document, Mail, Omitted, SourceError, limits};

/// An enclosed file that is longer is a document in its own right, and no covering note.
const MAX_NOTE_LENGTH: usize = 2000;

pub(super) struct Cover {
    /// What it is, for a message.
    pub origin: &'static str,
    pub bearing: Bearing,
    /// The documents whose notices it speaks of. It speaks of any other notice only by its number.
    reach: BTreeSet<usize>,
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
    let parsed = || {
        let numbered = documents.iter().enumerate();
        numbered.filter_map(|(index, parsed)| Some((index, parsed.as_ref().ok()?)))
    };
    let Some(first) = parsed().find_map(|(_, parsed)| parsed.notices.first()) else {
        return Vec::new();
    };
    let is_whole = |notice| !is_quote(notice, quotes);
    let with_notices = parsed().filter(|(_, parsed)| parsed.notices.iter().any(is_whole));
    let mut search = CoverSearch {
        documents,
        with_notices: with_notices.map(|(index, _)| index).collect(),
        first,
        covers: Vec::new(),
    };
    if !mails.is_empty() {
        search.mails(mails, quotes);
    }
    for (index, parsed) in parsed() {
        let document = &parsed.clean.document;
        if !parsed.notices.is_empty() {
            search.page(index, parsed);
        } else if document.name.is_some() && !document.is_mail_text {
            search.enclosure(index, &parsed.clean, mails);
        }
    }
    search.covers
}

struct CoverSearch<'a> {
    documents: &'a [Result<Parsed, SourceError>],
    /// The indices of the documents that hold a notice.
    with_notices: BTreeSet<usize>,
    /// The file's first notice.
    first: &'a Statements,
    covers: Vec<Cover>,
}

impl CoverSearch<'_> {
    fn mails(&mut self, mails: &[Mail], quotes: &[&Statements]) {
        let documents = self.documents;
        let notices = self
            .with_notices
            .iter()
            .flat_map(|&index| &documents[index]);
        let texts = notices.map(|parsed| parsed.clean.folded());
        let words = texts.flat_map(|text| text.split(|c: char| !c.is_ascii_alphabetic()));
        let vocabulary: BTreeSet<&str> = words.collect();
        for (mail, reach) in mails
            .iter()
            .zip(threads::reaches(mails, &self.with_notices))
        {
            let published = self.published(&reach);
            let subject = threads::without_prefixes(&mail.head.subject);
            let remarks = remarks_in(subject, published, ProperNouns::Among(&vocabulary));
            let is_carrier = !threads::carried(mail, &self.with_notices).is_empty();
            let (subject, text) = match is_carrier {
                true => ("the mail's subject", "the covering mail"),
                false => ("another mail's subject", "another mail"),
            };
            self.add_or_spread(subject, &reach, remarks);
            for body in mail.bodies.iter().flat_map(|&index| &documents[index]) {
                let end = end_of_note(body, quotes);
                let remarks = parse::remarks(&body.clean, end, published, ProperNouns::Any);
                self.add_or_spread(text, &reach, remarks);
                if body.notices.is_empty() {
                    self.beside_text(&body.clean.document, &reach);
                }
            }
        }
    }

    /// What a document with notices shows beside them.
    fn page(&mut self, index: usize, Parsed { clean, notices }: &Parsed) {
        let (document, reach) = (&clean.document, BTreeSet::from([index]));
        self.beside_text(document, &reach);
        // The margins are in the text once, and so belong to one notice only.
        if notices.len() > 1 {
            let remarks = remarks_in(
                &document.page_margins,
                self.published(&reach),
                ProperNouns::Any,
            );
            self.add(
                "the page header or footer",
                Bearing::Certain,
                &reach,
                remarks,
            );
        }
    }

    /// What a web page says in its sidebars, menus and labels.
    fn beside_text(&mut self, document: &Document, reach: &BTreeSet<usize>) {
        let published = self.published(reach);
        let said = |words: fn(&Omitted) -> Option<&String>| {
            remarks_in(&left_out(document, words), published, ProperNouns::Any)
        };

        // A sidebar is mostly other news, and is quoted in a note besides.
        let mut sidebar = said(|what| match what {
            Omitted::Sidebar(words) => Some(words),
            _ => None,
        });
        sidebar.retain(|remark| !remark.holds.is_empty() || !remark.notices.is_empty());
        self.add("the page's sidebar", Bearing::Certain, reach, sidebar);

        // A link such as "Withdrawn notices" says nothing of this one.
        let mut menu = said(|what| match what {
            Omitted::Menu(words) => Some(words),
            _ => None,
        });
        menu.retain(|remark| !remark.holds.is_empty() && remark.is_statement);
        self.add("the page's menu", Bearing::Certain, reach, menu);

        let mut insets = said(|what| match what {
            Omitted::Inset(inset) => Some(&inset.words),
            _ => None,
        });
        insets.retain(|remark| {
            may_stop(remark) || !remark.amounts.is_empty() || !remark.days.is_empty()
        });
        // A single word may be the name of a button.
        let (statements, labels) = insets.into_iter().partition(|remark| remark.is_statement);
        for (bearing, remarks) in [(Bearing::Certain, statements), (Bearing::Possible, labels)] {
            self.add("a picture or a label on the page", bearing, reach, remarks);
        }
    }

    /// An enclosed file with no notice in it. It speaks of those in the same mail, or else of all.
    fn enclosure(&mut self, index: usize, clean: &Clean, mails: &[Mail]) {
        const ORIGIN: &str = "another enclosed file";
        let around = mails.iter().filter(|mail| mail.documents.contains(&index));
        let mut carried = around.map(|mail| threads::carried(mail, &self.with_notices));
        let beside = carried.find(|reach| !reach.is_empty());
        let reach = beside.unwrap_or_else(|| self.with_notices.clone());
        let length = clean.folded().len();
        let remarks = parse::remarks(clean, length, self.published(&reach), ProperNouns::Any);
        let mut remarks = self.add_numbered(ORIGIN, remarks);
        if length <= MAX_NOTE_LENGTH {
            remarks.retain(may_stop);
            self.add(ORIGIN, Bearing::Certain, &reach, remarks);
        } else {
            remarks.retain(|remark| !remark.holds.is_empty());
            self.add(ORIGIN, Bearing::Possible, &reach, remarks);
        }
    }

    /// Where nothing tells which notice a hold is meant for, it is shown on all.
    fn add_or_spread(
        &mut self,
        origin: &'static str,
        reach: &BTreeSet<usize>,
        remarks: Vec<Remark>,
    ) {
        if reach.is_empty() {
            let mut strays = self.add_numbered(origin, remarks);
            strays.retain(|remark| !remark.holds.is_empty());
            let all = self.with_notices.clone();
            self.add(origin, Bearing::Possible, &all, strays);
        } else {
            self.add(origin, Bearing::Certain, reach, remarks);
        }
    }

    /// Adds the remarks that give a notice's number, and returns the others.
    fn add_numbered(&mut self, origin: &'static str, remarks: Vec<Remark>) -> Vec<Remark> {
        let (others, numbered) = remarks
            .into_iter()
            .partition(|remark| remark.notices.is_empty());
        self.add(origin, Bearing::Certain, &BTreeSet::new(), numbered);
        others
    }

    fn add(
        &mut self,
        origin: &'static str,
        bearing: Bearing,
        reach: &BTreeSet<usize>,
        remarks: Vec<Remark>,
    ) {
        if !remarks.is_empty() {
            let numbers = remarks.iter().flat_map(|remark| &remark.notices);
            self.covers.push(Cover {
                origin,
                bearing,
                reach: reach.clone(),
                numbers: numbers.copied().collect(),
                remarks,
            });
        }
    }

    /// The date of the first notice in `reach`, or else in the file.
    fn published(&self, reach: &BTreeSet<usize>) -> Option<NaiveDate> {
        let mut documents = reach.iter().flat_map(|&index| &self.documents[index]);
        let first = documents.find_map(|parsed| parsed.notices.first());
        Some(first.unwrap_or(self.first).header.date?.value)
    }
}

/// Whether it puts a notice on hold, or might.
fn may_stop(remark: &Remark) -> bool {
    !remark.holds.is_empty() || (remark.is_unread && remark.is_weighty)
}

/// Where a mail's own words end, and a notice that is pasted into it starts.
fn end_of_note(body: &Parsed, quotes: &[&Statements]) -> usize {
    let is_pasted = |notice: &&Statements| {
        !is_quote(notice, quotes) && (notice.header.id.is_some() || !notice.equations.is_empty())
    };
    let pasted = body.notices.iter().find(is_pasted);
    pasted.map_or(body.clean.folded().len(), |notice| {
        notice.header.anchor.start
    })
}

/// The `words` of the document's omissions, a paragraph for each.
fn left_out(document: &Document, words: fn(&Omitted) -> Option<&String>) -> String {
    let omissions = document.omissions(0..document.text().len()).iter();
    let texts = omissions.filter_map(|omission| words(&omission.what));
    let mut texts: Vec<&str> = texts.map(String::as_str).collect();
    texts.dedup();
    texts.join("\n\n")
}

fn remarks_in(text: &str, published: Option<NaiveDate>, names: ProperNouns<'_>) -> Vec<Remark> {
    let text = &text[..text.floor_char_boundary(limits::TEXT_BYTES)];
    match Document::new(text.to_owned()) {
        Ok(document) if !text.is_empty() => {
            let clean = Clean::new(document);
            parse::remarks(&clean, clean.folded().len(), published, names)
        }
        _ => Vec::new(),
    }
}
