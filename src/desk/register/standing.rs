//! Which notices are current, by what the notices themselves say.

use std::collections::BTreeMap;

use serde::Serialize;

use super::compare::{agree, changes};
use super::links::{Link, LinkEffect, links};
use super::outline::Outline;
use crate::domain::model::{NoticeId, Record};

/// How a record stands among the others.
#[derive(Debug, Clone, Default, Serialize)]
#[non_exhaustive]
pub struct Standing {
    /// In a word.
    pub status: Status,
    /// The notice that replaced or withdrew it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub superseded_by: Option<NoticeId>,
    /// The notices that it replaced.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub supersedes: Vec<NoticeId>,
    /// How its terms differ from the last of those, or from its rival in a conflict.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<String>,
    /// In a conflict, this record's file and its rival's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflict: Option<[String; 2]>,
    /// The notice whose terms it only says again.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<NoticeId>,
    /// The later notices that may have changed its terms.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub doubted_by: Vec<NoticeId>,
    /// Every later notice that refers to it or to its share, and does not replace it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub see_also: Vec<NoticeId>,
}

/// Whether a notice is the one to use.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It is the one to use.
    #[default]
    Current,
    /// Another file gives other terms under the same number.
    Conflict,
    /// A later notice may have changed it, and gives no terms to take its place.
    InDoubt,
    /// A reminder of an earlier notice, or its final factors. The earlier one is the event.
    Repeat,
    /// A later notice has taken its place.
    Superseded,
    /// A later notice has withdrawn it.
    Withdrawn,
}

impl Standing {
    /// Whether it may still call for an adjustment.
    pub const fn is_in_force(&self) -> bool {
        matches!(
            self.status,
            Status::Current | Status::Conflict | Status::InDoubt
        )
    }

    fn give_way(&mut self, later: NoticeId, effect: LinkEffect) {
        self.superseded_by = Some(later);
        self.status = if effect == LinkEffect::Withdraws {
            Status::Withdrawn
        } else {
            Status::Superseded
        };
    }

    fn refer_to(&mut self, later: NoticeId) {
        if self.is_in_force() && !self.see_also.contains(&later) {
            self.see_also.push(later);
        }
    }

    pub(super) fn doubt(&mut self, later: NoticeId) {
        self.refer_to(later);
        if self.is_in_force() && !self.doubted_by.contains(&later) {
            self.status = Status::InDoubt;
            self.doubted_by.push(later);
        }
    }

    /// One that replaces a notice is more than a repeat of another.
    fn repeat(&mut self, earlier: NoticeId) {
        if self.is_in_force() && self.supersedes.is_empty() {
            (self.status, self.repeats) = (Status::Repeat, Some(earlier));
        }
    }

    /// `superseded by 2019-020`, or `current; replaces 2019-016 (special_dividend: 0.40 -> 0.45)`.
    pub fn describe(&self) -> String {
        let list = |ids: &[NoticeId]| {
            ids.iter()
                .map(NoticeId::to_string)
                .collect::<Vec<_>>()
                .join(" and ")
        };
        let changes = if self.changes.is_empty() {
            "same terms".to_owned()
        } else {
            self.changes.join("; ")
        };
        let see_also = if self.see_also.is_empty() {
            String::new()
        } else {
            format!("; read {} too", list(&self.see_also))
        };
        match (self.status, self.superseded_by, &self.conflict) {
            (Status::Withdrawn, Some(later), _) => format!("withdrawn by {later}"),
            (_, Some(later), _) => format!("superseded by {later}"),
            (_, _, Some([own, rival])) => {
                format!("conflict: {own} differs from {rival} ({changes})")
            }
            (Status::InDoubt, ..) => format!("in doubt: {} may change it", list(&self.doubted_by)),
            (Status::Repeat, ..) => format!("a repeat of {}", list(self.repeats.as_slice())),
            _ if self.supersedes.is_empty() => format!("current{see_also}"),
            _ => format!(
                "current; replaces {} ({changes}){see_also}",
                list(&self.supersedes)
            ),
        }
    }
}

/// The standing of each record, in the same order.
pub(super) fn standings(records: &[&Record]) -> Vec<Standing> {
    let numbered = records.iter().enumerate();
    let (positions, outlines): (Vec<usize>, Vec<Outline>) = numbered
        .filter_map(|(at, record)| Some((at, Outline::of(record)?)))
        .unzip();
    let mut standings = vec![Standing::default(); records.len()];
    let (successions, others): (Vec<Link>, Vec<Link>) = links(&outlines)
        .into_iter()
        .partition(|link| matches!(link.effect, LinkEffect::Supersedes | LinkEffect::Withdraws));
    for link in successions.into_iter().chain(others) {
        let (old, new) = (positions[link.earlier], positions[link.later]);
        let (old_id, new_id) = (outlines[link.earlier].id, outlines[link.later].id);
        match link.effect {
            LinkEffect::Supersedes | LinkEffect::Withdraws => {
                standings[old].give_way(new_id, link.effect);
                if !standings[new].supersedes.contains(&old_id) {
                    standings[new].supersedes.push(old_id);
                    standings[new].changes = changes(records[old], records[new]);
                }
            }
            LinkEffect::Repeats => {
                standings[old].refer_to(new_id);
                standings[new].repeat(old_id);
            }
            LinkEffect::Doubts => standings[old].doubt(new_id),
            LinkEffect::Mentions => standings[old].refer_to(new_id),
        }
    }
    mark_conflicts(records, &mut standings);
    standings
}

fn mark_conflicts(records: &[&Record], standings: &mut [Standing]) {
    let mut by_id: BTreeMap<NoticeId, Vec<&Record>> = BTreeMap::new();
    for record in records {
        if let Some(id) = record.id() {
            by_id.entry(id).or_default().push(record);
        }
    }
    for (own, standing) in records.iter().zip(standings) {
        let mut versions = own.id().and_then(|id| by_id.get(&id)).into_iter().flatten();
        let rival = versions.find(|other| !agree(own, other));
        if let Some(rival) = rival.filter(|_| standing.is_in_force()) {
            (standing.status, standing.changes) = (Status::Conflict, changes(rival, own));
            standing.conflict = Some([own.source.path.clone(), rival.source.path.clone()]);
        }
    }
}
