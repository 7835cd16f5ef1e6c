//! Every decision and run, in the order of their making. A mistake is answered by a later entry.

use std::collections::{BTreeSet, HashMap};

use chrono::{DateTime, FixedOffset};
use serde::{Deserialize, Serialize};

use super::clock;
use super::decisions::{Confirmation, Signature};
use super::evening::Run;
use super::files::{InputFile, short_hash};
use super::waivers::{NoticeScope, Waiver};
use crate::domain::model::NoticeId;

/// One decision or run, with who, when and why.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct JournalEntry {
    /// Unique in the store. A run's is that of its record.
    pub id: String,
    /// In Johannesburg.
    pub time: DateTime<FixedOffset>,
    /// The login name. Empty if an earlier release did not record it.
    pub user: String,
    /// Who answers for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by: Option<String>,
    /// Why.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Whether the settings asked for a second person when it was made.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub needs_approval: bool,
    /// Whether it was taken in from a file that release 0.2.0 wrote.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_adopted: bool,
    /// What was done.
    pub deed: Deed,
}

/// What an entry of the journal records.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Deed {
    /// A person gave a notice's terms.
    Confirm(Box<Confirmation>),
    /// A person accepted these findings.
    Waive(Vec<Waiver>),
    /// A person said that this file changes no position.
    Dismiss(InputFile),
    /// A second person agreed with the entry that has this id.
    Approve(String),
    /// A person turned down the decision that has this id, before it counted.
    Reject(String),
    /// An evening was applied, amended or voided.
    Run(Box<Run>),
    /// A damaged store was put in order. The text says what was set aside or lost.
    Repair(String),
}

/// Where an entry stands with a second person.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Approval {
    /// The settings did not ask for one.
    NotNeeded,
    /// Nobody has answered yet.
    Awaited,
    /// A second person agrees.
    Approved,
    /// It was turned down.
    Rejected,
}

#[derive(Default)]
pub(crate) struct Journal {
    entries: Vec<JournalEntry>,
    by_id: HashMap<String, usize>,
    answers: HashMap<String, Approval>,
    /// The positions of those that wait for a second person.
    awaited: BTreeSet<usize>,
}

impl JournalEntry {
    /// An entry of this moment. It gets its id when it joins a journal.
    pub(super) fn new(deed: Deed, signature: Signature<'_>) -> Self {
        let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        Self {
            id: String::new(),
            time: clock::now(),
            user: clock::login(),
            by: given(signature.by),
            reason: given(signature.reason),
            needs_approval: false,
            is_adopted: false,
            deed,
        }
    }

    pub(super) fn of_run(run: Run) -> Self {
        Self {
            id: run.id.clone(),
            time: run.time,
            user: run.user.clone(),
            by: run.by.clone(),
            reason: run.reason.clone(),
            needs_approval: false,
            is_adopted: run.book.is_none(),
            deed: Deed::Run(Box::new(run)),
        }
    }

    /// The entry for a confirmation that was found only in a file.
    pub(super) fn adopting(confirmation: Confirmation) -> Self {
        Self {
            id: String::new(),
            time: confirmation.time,
            user: String::new(),
            by: Some(confirmation.by.clone()),
            reason: Some(confirmation.reason.clone()),
            needs_approval: false,
            is_adopted: true,
            deed: Deed::Confirm(Box::new(confirmation)),
        }
    }

    /// The command that made it.
    pub const fn kind(&self) -> &'static str {
        match &self.deed {
            Deed::Confirm(_) => "confirm",
            Deed::Waive(_) => "waive",
            Deed::Dismiss(_) => "dismiss",
            Deed::Approve(_) => "approve",
            Deed::Reject(_) => "reject",
            Deed::Run(run) => run.kind.name(),
            Deed::Repair(_) => "repair",
        }
    }

    /// The name that was given, or else the login.
    pub fn author(&self) -> &str {
        self.by.as_deref().unwrap_or(&self.user)
    }

    /// Its run, if it records one.
    pub fn run(&self) -> Option<&Run> {
        match &self.deed {
            Deed::Run(run) => Some(run),
            _ => None,
        }
    }

    pub(super) fn confirmation(&self) -> Option<&Confirmation> {
        match &self.deed {
            Deed::Confirm(confirmation) => Some(confirmation),
            _ => None,
        }
    }

    /// The notices that it names itself.
    pub fn notices(&self) -> Vec<NoticeId> {
        let of_waiver = |waiver: &Waiver| match waiver.notice {
            NoticeScope::Only(id) => Some(id),
            NoticeScope::Any => None,
        };
        let mut notices: Vec<NoticeId> = match &self.deed {
            Deed::Confirm(confirmation) => vec![confirmation.notice()],
            Deed::Waive(waivers) => waivers.iter().filter_map(of_waiver).collect(),
            Deed::Run(run) => (run.events.iter().map(|event| event.notice))
                .chain(run.reverses.iter().copied())
                .collect(),
            _ => Vec::new(),
        };
        notices.sort_unstable();
        notices.dedup();
        notices
    }
}

impl Journal {
    pub fn entries(&self) -> &[JournalEntry] {
        &self.entries
    }

    pub fn get(&self, id: &str) -> Option<&JournalEntry> {
        self.by_id.get(id).map(|&at| &self.entries[at])
    }

    pub fn push(&mut self, mut entry: JournalEntry) {
        // The same decision twice in one second is still two entries.
        let is_new = entry.id.is_empty();
        while is_new && (entry.id.is_empty() || self.by_id.contains_key(&entry.id)) {
            entry.id = short_hash(&(&entry.id, entry.time, &entry.by, &entry.deed));
        }
        if let Deed::Approve(id) | Deed::Reject(id) = &entry.deed {
            let answer = match entry.deed {
                Deed::Approve(_) => Approval::Approved,
                _ => Approval::Rejected,
            };
            self.answers.insert(id.clone(), answer);
            if let Some(at) = self.by_id.get(id) {
                self.awaited.remove(at);
            }
        }
        if entry.needs_approval {
            self.awaited.insert(self.entries.len());
        }
        self.by_id.insert(entry.id.clone(), self.entries.len());
        self.entries.push(entry);
    }

    pub fn approval(&self, entry: &JournalEntry) -> Approval {
        match self.answers.get(&entry.id) {
            Some(&answer) => answer,
            None if entry.needs_approval => Approval::Awaited,
            None => Approval::NotNeeded,
        }
    }

    pub fn awaiting(&self) -> impl Iterator<Item = &JournalEntry> {
        self.awaited.iter().map(|&at| &self.entries[at])
    }

    /// The entry that this one approves or rejects, or else itself.
    pub fn subject<'a>(&'a self, entry: &'a JournalEntry) -> &'a JournalEntry {
        match &entry.deed {
            Deed::Approve(id) | Deed::Reject(id) => self.get(id).unwrap_or(entry),
            _ => entry,
        }
    }

    /// A run counts from the moment that it is booked, as its entries may have been posted.
    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.entries.iter().filter_map(JournalEntry::run)
    }

    pub fn confirmations(&self) -> impl Iterator<Item = &Confirmation> {
        self.decisions().filter_map(JournalEntry::confirmation)
    }

    pub fn waivers(&self) -> impl Iterator<Item = &Waiver> {
        self.decisions().flat_map(|entry| match &entry.deed {
            Deed::Waive(waivers) => &waivers[..],
            _ => &[],
        })
    }

    /// The hash of each file that was dismissed.
    pub fn dismissed(&self) -> impl Iterator<Item = &str> {
        self.decisions().filter_map(|entry| match &entry.deed {
            Deed::Dismiss(file) => Some(file.sha256.as_str()),
            _ => None,
        })
    }

    /// Those that count.
    fn decisions(&self) -> impl Iterator<Item = &JournalEntry> {
        (self.entries.iter()).filter(|entry| {
            matches!(
                self.approval(entry),
                Approval::NotNeeded | Approval::Approved
            )
        })
    }
}
