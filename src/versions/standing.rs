//! Which notices are current. It is worked out on reading, so the order of ingestion cannot matter.

use std::collections::BTreeMap;

use serde::Serialize;

use super::compare::{agree, changes};
use crate::model::{NoticeId, Outcome, Record};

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
    /// In a conflict, this record's file and its rival's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflict: Option<[String; 2]>,
    /// Later notices that mention it or its share, and do not say what they do to it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub see_also: Vec<NoticeId>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    #[default]
    Current,
    /// Another file gives other terms under the same number.
    Conflict,
    /// A later notice on the same share is incomplete, and may be an amendment.
    InDoubt,
    Superseded,
    Withdrawn,
}

impl Standing {
    pub const fn is_in_force(&self) -> bool {
        matches!(
            self.status,
            Status::Current | Status::Conflict | Status::InDoubt
        )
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
            (Status::InDoubt, ..) => {
                format!("in doubt: a later notice on its share is incomplete{see_also}")
            }
            _ if self.supersedes.is_empty() => format!("current{see_also}"),
            _ => format!(
                "current; replaces {} ({changes}){see_also}",
                list(&self.supersedes)
            ),
        }
    }
}

/// The standing of each record, in the same order.
pub(crate) fn standings(records: &[&Record]) -> Vec<Standing> {
    let mut by_id: BTreeMap<NoticeId, Vec<usize>> = BTreeMap::new();
    for (index, record) in records.iter().enumerate() {
        if let Some(id) = record.id() {
            by_id.entry(id).or_default().push(index);
        }
    }
    let mut standings = vec![Standing::default(); records.len()];
    for (old, new, status) in successions(records, &by_id) {
        (standings[old].status, standings[old].superseded_by) = (status, records[new].id());
        if !standings[new]
            .supersedes
            .iter()
            .any(|&id| Some(id) == records[old].id())
        {
            standings[new].supersedes.extend(records[old].id());
            standings[new].changes = changes(records[old], records[new]);
        }
    }
    for (earlier, later) in mentions(records, &by_id) {
        let standing = &mut standings[earlier];
        if standing.is_in_force() {
            standing.see_also.extend(
                records[later]
                    .id()
                    .filter(|id| !standing.see_also.contains(id)),
            );
            standing.status = if records[later].outcome == Outcome::Incomplete {
                Status::InDoubt
            } else {
                standing.status
            };
        }
    }
    for versions in by_id.values() {
        for &index in versions {
            let (own, standing) = (records[index], &mut standings[index]);
            let rival = versions
                .iter()
                .map(|&other| records[other])
                .find(|other| !agree(own, other));
            if let Some(rival) = rival.filter(|_| standing.is_in_force()) {
                (standing.status, standing.changes) = (Status::Conflict, changes(rival, own));
                standing.conflict = Some([own.source.path.clone(), rival.source.path.clone()]);
            }
        }
    }
    standings
}

/// Each record with a later one that cites it, or that has no event and names its share before its ex-date.
fn mentions(records: &[&Record], by_id: &BTreeMap<NoticeId, Vec<usize>>) -> Vec<(usize, usize)> {
    let mut by_share: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for (index, record) in records.iter().enumerate() {
        record.events.iter().for_each(|event| {
            by_share
                .entry(&event.underlying.code)
                .or_default()
                .push((index, event.ex_date))
        });
    }
    let mut mentions = Vec::new();
    for (later, notice) in records
        .iter()
        .enumerate()
        .filter_map(|(index, record)| Some((index, record.notice.as_ref()?)))
    {
        let cited = notice
            .cites
            .iter()
            .filter_map(|id| by_id.get(id))
            .flatten()
            .copied();
        let subject = notice
            .subject
            .as_deref()
            .filter(|_| records[later].events.is_empty())
            .unwrap_or_default()
            .to_uppercase();
        let on_its_shares = subject
            .split('(')
            .skip(1)
            .filter_map(|rest| by_share.get(rest.split(')').next()?))
            .flatten();
        let pending = on_its_shares
            .filter(|(_, ex_date)| notice.date <= *ex_date)
            .map(|&(index, _)| index);
        mentions.extend(
            cited
                .chain(pending)
                .filter(|&index| records[index].id() < notice.id)
                .map(|index| (index, later)),
        );
    }
    mentions
}

/// Each record that gives way, the one that it gives way to, and how. Where two speak of one record, the last holds.
fn successions(
    records: &[&Record],
    by_id: &BTreeMap<NoticeId, Vec<usize>>,
) -> Vec<(usize, usize, Status)> {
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
        for event in records[index]
            .events
            .iter()
            .filter(|event| event.ex_date.is_some())
        {
            // 177A/2021 reissues 177/2021, even with another ex-date.
            for (ex_date, serial) in [
                (event.ex_date, None),
                (None, records[index].id().map(NoticeId::without_letter)),
            ] {
                occasions
                    .entry((&event.underlying.code, event.action.kind, ex_date, serial))
                    .or_default()
                    .push(index);
            }
        }
    }
    let mut successions = Vec::new();
    for notices in occasions.values() {
        // A notice that names its successor-by-number as replaced is in truth the later one.
        let is_named = |index: usize| {
            notices
                .iter()
                .any(|&other| amended(other).any(|(id, _)| Some(id) == records[index].id()))
        };
        let Some(&last) = notices.iter().rfind(|&&index| !is_named(index)) else {
            continue;
        };
        let earlier = notices
            .iter()
            .filter(|&&index| records[index].id() != records[last].id());
        successions.extend(earlier.map(|&index| (index, last, Status::Superseded)));
    }
    for new in in_order() {
        for (id, status) in amended(new) {
            successions.extend(
                by_id
                    .get(&id)
                    .into_iter()
                    .flatten()
                    .map(|&old| (old, new, status)),
            );
        }
    }
    successions
}
