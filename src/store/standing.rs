//! Which notices are current. It is worked out on reading, so the order of ingestion cannot matter.

use std::collections::BTreeMap;

use serde::Serialize;

use super::compare::changes;
use crate::model::{NoticeId, Record};

/// How a record stands among the others.
#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct Standing {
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
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    #[default]
    Current,
    /// Another file gives other terms under the same number.
    Conflict,
    Superseded,
    Withdrawn,
}

impl Standing {
    pub const fn is_in_force(&self) -> bool {
        matches!(self.status, Status::Current | Status::Conflict)
    }

    /// `superseded by 2019-020`, or `current; replaces 2019-016 (special_dividend: 0.40 -> 0.45)`.
    pub fn describe(&self) -> String {
        let replaced: Vec<String> = self.supersedes.iter().map(NoticeId::to_string).collect();
        let changes = if self.changes.is_empty() { "same terms".to_owned() } else { self.changes.join("; ") };
        match (self.status, self.superseded_by) {
            (Status::Withdrawn, Some(later)) => format!("withdrawn by {later}"),
            (_, Some(later)) => format!("superseded by {later}"),
            (Status::Conflict, _) => format!("conflict with another file of this number ({changes})"),
            _ if replaced.is_empty() => "current".to_owned(),
            _ => format!("current; replaces {} ({changes})", replaced.join(", ")),
        }
    }
}

/// The standing of each record, in the same order.
pub(crate) fn standings(records: &[&Record]) -> Vec<Standing> {
    let mut by_id: BTreeMap<NoticeId, Vec<usize>> = BTreeMap::new();
    for (index, record) in records.iter().enumerate() {
        record.id().into_iter().for_each(|id| by_id.entry(id).or_default().push(index));
    }
    let mut standings = vec![Standing::default(); records.len()];
    for (old, new, status) in successions(records, &by_id) {
        (standings[old].status, standings[old].superseded_by) = (status, records[new].id());
        if !standings[new].supersedes.iter().any(|&id| Some(id) == records[old].id()) {
            standings[new].supersedes.extend(records[old].id());
            standings[new].changes = changes(records[old], records[new]);
        }
    }
    for versions in by_id.values().filter(|versions| versions.len() > 1) {
        for (position, &index) in versions.iter().enumerate() {
            if standings[index].is_in_force() {
                let rival = versions[usize::from(position == 0)];
                (standings[index].status, standings[index].changes) =
                    (Status::Conflict, changes(records[rival], records[index]));
            }
        }
    }
    standings
}

/// Each record that gives way, the one that it gives way to, and how. Where two speak of one record, the last holds.
fn successions(records: &[&Record], by_id: &BTreeMap<NoticeId, Vec<usize>>) -> Vec<(usize, usize, Status)> {
    let amended = |index: usize| {
        let notice = records[index].notice.iter();
        notice.flat_map(|notice| {
            let replaced = notice.replaces.iter().map(|&id| (id, Status::Superseded));
            replaced.chain(notice.withdraws.iter().map(|&id| (id, Status::Withdrawn)))
        })
    };
    let in_order = || by_id.values().flatten().copied();

    let mut occasions: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for index in in_order() {
        for event in records[index].events.iter().filter(|event| event.ex_date.is_some()) {
            occasions.entry((&event.underlying.code, event.action.kind, event.ex_date)).or_default().push(index);
        }
    }
    let mut successions = Vec::new();
    for notices in occasions.values() {
        // A notice that names its successor-by-number as replaced is in truth the later one.
        let is_named =
            |index: usize| notices.iter().any(|&other| amended(other).any(|(id, _)| Some(id) == records[index].id()));
        let Some(&last) = notices.iter().rfind(|&&index| !is_named(index)) else { continue };
        let earlier = notices.iter().filter(|&&index| records[index].id() != records[last].id());
        successions.extend(earlier.map(|&index| (index, last, Status::Superseded)));
    }
    for new in in_order() {
        for (id, status) in amended(new) {
            successions.extend(by_id.get(&id).into_iter().flatten().map(|&old| (old, new, status)));
        }
    }
    successions
}
