//! A second person's word on a decision or a run, and the journal as a reader sees it.

use super::signature::Signature;
use crate::desk::journal::{Approval, Deed, JournalEntry};
use crate::desk::settings::is_same_name;
use crate::desk::store::Horizon;
use crate::desk::{Desk, DeskError, Message};
use crate::domain::model::NoticeId;

/// The journal, or the part of it that is about one notice.
#[derive(Debug)]
#[non_exhaustive]
pub struct History {
    /// Oldest first.
    pub items: Vec<HistoryItem>,
    /// Whether the store is sound. If not, entries may be missing.
    pub is_whole: bool,
}

/// An entry of the journal, with what later entries say of it.
#[derive(Debug)]
#[non_exhaustive]
pub struct HistoryItem {
    /// As it was made.
    pub entry: JournalEntry,
    /// Where it stands with a second person.
    pub approval: Approval,
    /// Whether it is an approval from the login that made what it approves.
    pub is_from_same_login: bool,
    /// The notices that it is about. For an approval, they are those of what it approves.
    pub notices: Vec<NoticeId>,
}

impl Desk {
    /// Agrees with the decision or run that has this id. The reason may be blank.
    ///
    /// # Errors
    /// Refuses the person who made it, and an entry that has its answer already. Fails if the store is damaged.
    pub fn approve(&self, id: &str, signature: Signature<'_>) -> Result<JournalEntry, DeskError> {
        Signature {
            reason: "none is needed",
            ..signature
        }
        .check()?;
        self.answer(id, Deed::Approve, signature, |entry, _| {
            let reviewers = match &entry.deed {
                Deed::Waive(waivers) => waivers
                    .iter()
                    .filter_map(|it| it.reviewer.as_deref())
                    .collect(),
                _ => Vec::new(),
            };
            let mut authors = [entry.author(), &entry.user].into_iter().chain(reviewers);
            let author = authors.find(|author| is_same_name(author, signature.by))?;
            Some(format!(
                "{author} made it, so another person must approve it"
            ))
        })
    }

    /// Turns down a decision that waits for approval. Its own maker may.
    ///
    /// # Errors
    /// Refuses a run, which is taken back by [`void`](Self::void), and a decision that counts already.
    pub fn reject(&self, id: &str, signature: Signature<'_>) -> Result<JournalEntry, DeskError> {
        signature.check()?;
        self.answer(id, Deed::Reject, signature, |entry, approval| {
            match entry.deed {
                Deed::Run(_) => {
                    Some("it is a run, and has booked; amend or void its evening".to_owned())
                }
                Deed::Repair(_) => Some("a repair cannot be undone".to_owned()),
                _ => (approval != Approval::Awaited)
                    .then(|| "it counts already; answer it with a later decision".to_owned()),
            }
        })
    }

    fn answer(
        &self,
        id: &str,
        deed: fn(String) -> Deed,
        signature: Signature<'_>,
        objection: impl Fn(&JournalEntry, Approval) -> Option<String>,
    ) -> Result<JournalEntry, DeskError> {
        let (lock, mut contents) = self.lock_to_answer()?;
        let (id, journal) = (id.trim().to_lowercase(), &contents.journal);
        let objection = match journal
            .get(&id)
            .map(|entry| (entry, journal.approval(entry)))
        {
            None => Some("the journal has no such entry; `history` lists them".to_owned()),
            Some((entry, _)) if journal.subject(entry).id != id => {
                Some("it is itself an answer".to_owned())
            }
            Some((_, Approval::Approved)) => Some("it has been approved already".to_owned()),
            Some((_, Approval::Rejected)) => Some("it has been rejected".to_owned()),
            Some((entry, approval)) => objection(entry, approval),
        };
        if let Some(objection) = objection {
            return Err(DeskError::Request(format!("{id}: {objection}")));
        }
        let maker = journal.get(&id).map(|entry| entry.user.clone());
        let answer = self.record(&lock, &mut contents, JournalEntry::new(deed(id), signature))?;
        if matches!(answer.deed, Deed::Approve(_)) && maker.as_ref() == Some(&answer.user) {
            self.warn(format_args!(
                "the login {} made that entry too, and `history` will say so",
                answer.user
            ));
        }
        Ok(answer)
    }

    /// Every decision and run, or those on one notice.
    ///
    /// # Errors
    /// Fails only if the store cannot be opened.
    pub fn history(&self, notice: Option<NoticeId>) -> Result<History, DeskError> {
        let contents = self.contents_within(Horizon::NO_RECORDS)?;
        for failure in &contents.failures {
            self.tell(Message::Error(&failure.to_string()));
        }
        let journal = &contents.journal;
        let item = |entry: &JournalEntry| {
            let notices = journal.subject(entry).notices();
            notice
                .is_none_or(|id| notices.contains(&id))
                .then(|| HistoryItem {
                    entry: entry.clone(),
                    approval: journal.approval(entry),
                    is_from_same_login: matches!(entry.deed, Deed::Approve(_))
                        && journal.subject(entry).user == entry.user,
                    notices,
                })
        };
        Ok(History {
            items: journal.entries().iter().filter_map(item).collect(),
            is_whole: contents.failures.is_empty(),
        })
    }
}
