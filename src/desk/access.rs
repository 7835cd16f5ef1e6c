//! How the desk's operations reach the store: to read it, or to add to its journal.

use super::decisions::Signature;
use super::error::DeskError;
use super::handle::{Desk, Message};
use super::journal::{Deed, JournalEntry};
use super::store::{Horizon, Lock, StoreContents};

impl Desk {
    /// The store as it stands, for work that changes nothing. The caller reports its `failures`.
    pub(crate) fn contents(&self) -> Result<StoreContents, DeskError> {
        self.contents_within(Horizon::ALL)
    }

    pub(super) fn contents_within(&self, horizon: Horizon) -> Result<StoreContents, DeskError> {
        if !self.has_store() {
            return Ok(StoreContents::default());
        }
        let contents = self.load_contents(horizon)?;
        if contents.failures.is_empty() {
            return Ok(contents);
        }
        // What looks like damage may be another program halfway through its work.
        let _turn = Lock::for_reading(self.store());
        self.load_contents(horizon)
    }

    /// The same, for work that must be able to rely on all of it.
    pub(super) fn sound_contents(&self) -> Result<StoreContents, DeskError> {
        self.check_store_exists()?;
        sound(self.contents()?).and_then(settled)
    }

    /// The whole store, to this caller alone.
    pub(super) fn lock(&self) -> Result<(Lock, StoreContents), DeskError> {
        let (lock, contents) = self.lock_to_answer()?;
        Ok((lock, settled(contents)?))
    }

    /// The same, although a repair may be waiting for its approval. It finishes whatever a killed program left.
    pub(super) fn lock_to_answer(&self) -> Result<(Lock, StoreContents), DeskError> {
        let lock = self.take_lock()?;
        let mut contents = sound(self.load_contents(Horizon::ALL)?)?;
        contents.settle(&lock)?;
        lock.finish_delivery(&contents.journal)
            .inspect(|what| self.warn(what));
        Ok((lock, contents))
    }

    /// Adds the entry to the journal, and gives it back with its id. After an error it does not count.
    pub(super) fn record(
        &self,
        lock: &Lock,
        contents: &mut StoreContents,
        mut entry: JournalEntry,
    ) -> Result<JournalEntry, DeskError> {
        let is_answer = matches!(entry.deed, Deed::Approve(_) | Deed::Reject(_));
        entry.needs_approval = self.settings().four_eyes && !is_answer;
        let entry = contents
            .append(lock, entry)
            .map_err(DeskError::Unrecorded)?;
        if let Err(cause) = contents.settle(lock) {
            self.warn(format_args!(
                "{cause}; the journal has {} all the same, and the next command writes the rest",
                entry.id
            ));
        }
        Ok(entry)
    }

    /// Makes one sound journal from all that is left of a damaged one, and of its conflict copies and the copies of its
    /// entries. The damaged files move to `history/`, and a last entry says what was found.
    ///
    /// # Errors
    /// Refuses a store that has no such damage.
    pub fn repair(&self, signature: Signature<'_>) -> Result<JournalEntry, DeskError> {
        signature.check()?;
        let lock = self.take_lock()?;
        let contents = self.load_contents(Horizon::ALL)?;
        if !contents.failures.iter().any(|it| it.is_repairable()) {
            sound(contents)?;
            return Err(DeskError::Request("the store needs no repair".to_owned()));
        }
        let mut entry = JournalEntry::new(Deed::Repair(String::new()), signature);
        entry.needs_approval = self.settings().four_eyes;
        Ok(lock.repair(&contents, entry)?)
    }

    fn take_lock(&self) -> Result<Lock, DeskError> {
        self.check_store_exists()?;
        Ok(Lock::take(self.store(), || self.tell(Message::Waiting))?)
    }

    fn load_contents(&self, horizon: Horizon) -> Result<StoreContents, DeskError> {
        Ok(StoreContents::load(
            self.store(),
            &self.calendar,
            self.settings().four_eyes,
            horizon,
        )?)
    }

    fn check_store_exists(&self) -> Result<(), DeskError> {
        let advice = "there is no such store; ingest the notices first, or give --store";
        (self.store().is_dir().then_some(())).ok_or_else(|| DeskError::file(self.store())(advice))
    }
}

/// A file that cannot be used might be a correction or a run.
fn sound(contents: StoreContents) -> Result<StoreContents, DeskError> {
    if contents.failures.is_empty() {
        Ok(contents)
    } else {
        Err(DeskError::Damaged(contents.failures))
    }
}

/// One person could undo a decision by cutting the journal and repairing it, so nothing goes on until another agrees.
fn settled(contents: StoreContents) -> Result<StoreContents, DeskError> {
    let repair = (contents.journal.awaiting()).find(|entry| matches!(entry.deed, Deed::Repair(_)));
    match repair.map(|entry| entry.id.clone()) {
        Some(id) => Err(DeskError::Request(format!(
            "the store was repaired, and a second person must agree first: jse-notices approve {id} --by NAME"
        ))),
        None => Ok(contents),
    }
}
