//! A desk's waivers, and which findings they leave open.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use chrono::NaiveDate;

use super::waiver::{NoticeScope, Waiver};
use crate::domain::model::{Finding, Record};

/// Waivers that are each complete and signed.
#[derive(Debug, Default)]
pub struct Waivers(Vec<TrackedWaiver>);

/// A waiver, and whether it has covered a finding yet.
#[derive(Debug)]
struct TrackedWaiver {
    waiver: Waiver,
    is_stored: bool,
    is_used: AtomicBool,
    /// The date of its notice, if that is after its own.
    later_notice_date: OnceLock<NaiveDate>,
}

/// Why waivers cannot be used.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WaiverError {
    /// The text is no waiver file that this release can read.
    #[error("{0}")]
    File(String),
    /// One waiver lacks something, or reaches too far.
    #[error("waiver {number} ({waiver}) {fault}")]
    Entry {
        /// Its place in the list, from 1.
        number: usize,
        /// Its notice, rule and value.
        waiver: String,
        /// What is wrong with it.
        fault: &'static str,
    },
    /// No waiver can be made of a finding.
    #[error("the finding {id:?} {fault}")]
    Finding {
        /// The id that was given.
        id: String,
        /// Why not.
        fault: &'static str,
    },
}

/// A finding, and the waiver on it if there is one.
#[derive(Clone, Copy)]
pub(crate) struct Reviewed<'a> {
    pub finding: &'a Finding,
    pub waiver: Option<&'a Waiver>,
}

impl Waivers {
    /// Takes waivers that were built or deserialised.
    ///
    /// # Errors
    /// Refuses one that is not signed, and one for any notice that does not name an unread sentence.
    pub fn new(waivers: impl IntoIterator<Item = Waiver>) -> Result<Self, WaiverError> {
        let entry = |(number, waiver): (usize, Waiver)| match waiver.fault() {
            Some(fault) => Err(WaiverError::Entry {
                number,
                waiver: waiver.subject(),
                fault,
            }),
            None => Ok(TrackedWaiver {
                waiver,
                is_stored: false,
                is_used: AtomicBool::new(false),
                later_notice_date: OnceLock::new(),
            }),
        };
        (1..)
            .zip(waivers)
            .map(entry)
            .collect::<Result<_, _>>()
            .map(Self)
    }

    /// Adds waivers that a store keeps. They count like the others, but are never listed, or reported as unused.
    #[cfg(feature = "desk")]
    pub(crate) fn with_stored<'a>(mut self, stored: impl IntoIterator<Item = &'a Waiver>) -> Self {
        self.0
            .extend(stored.into_iter().map(|waiver| TrackedWaiver {
                waiver: waiver.clone(),
                is_stored: true,
                is_used: AtomicBool::new(true),
                later_notice_date: OnceLock::new(),
            }));
        self
    }

    /// With the stored ones.
    #[cfg(feature = "desk")]
    pub(crate) fn all(&self) -> impl Iterator<Item = &Waiver> {
        self.0.iter().map(|entry| &entry.waiver)
    }

    /// Every waiver, in order.
    pub fn entries(&self) -> impl Iterator<Item = &Waiver> {
        self.0
            .iter()
            .filter(|entry| !entry.is_stored)
            .map(|entry| &entry.waiver)
    }

    /// Those for one notice that have covered nothing so far. One for any notice may be waiting for the next.
    pub fn unused(&self) -> impl Iterator<Item = &Waiver> {
        self.0
            .iter()
            .filter(|entry| {
                entry.waiver.notice != NoticeScope::Any && !entry.is_used.load(Ordering::Relaxed)
            })
            .map(|entry| &entry.waiver)
    }

    /// A warning for each waiver that has covered a finding so far, and is dated before that finding's notice.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.0.iter().filter_map(|entry| {
            let (subject, published) = (entry.waiver.subject(), entry.later_notice_date.get()?);
            let dated = entry.waiver.date.as_deref()?;
            Some(format!(
                "the waiver for {subject} is dated {dated}, before its notice of {published}"
            ))
        })
    }

    /// The record's findings that no waiver covers.
    pub fn open<'a>(&'a self, record: &'a Record) -> impl Iterator<Item = &'a Finding> {
        let open = self
            .review(record)
            .into_iter()
            .filter(|reviewed| reviewed.waiver.is_none());
        open.map(|reviewed| reviewed.finding)
    }

    /// Each of the record's findings, with the last waiver that covers it.
    pub(crate) fn review<'a>(&'a self, record: &'a Record) -> Vec<Reviewed<'a>> {
        let review = |(index, finding): (usize, &'a Finding)| {
            let mut waiver = None;
            for entry in self
                .0
                .iter()
                .filter(|entry| entry.waiver.covers(record, index))
            {
                entry.is_used.store(true, Ordering::Relaxed);
                if let Some(date) = entry.waiver.later_notice_date(record) {
                    entry.later_notice_date.get_or_init(|| date);
                }
                waiver = Some(&entry.waiver);
            }
            Reviewed { finding, waiver }
        };
        record.findings.iter().enumerate().map(review).collect()
    }
}
