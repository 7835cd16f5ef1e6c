//! Tells whether an event has been applied already, under its own number or another.

use std::collections::BTreeSet;

use super::run::Run;
use crate::desk::register::Register;
use crate::domain::model::NoticeId;
use crate::domain::share_terms::ShareTerms;

/// How the last run that adjusted this share for this event is told to a person, if one did.
///
/// The event is the same on the same evening, and under any notice that replaces, repeats or may change this one.
pub(crate) fn applied(
    id: NoticeId,
    terms: &ShareTerms,
    register: &Register<'_>,
    runs: &[Run],
) -> Option<String> {
    let mut on_its_share = (runs.iter().rev())
        .flat_map(|run| run.events.iter().map(move |event| (run, event)))
        .filter(|(_, event)| event.terms.underlying == terms.underlying)
        .peekable();
    on_its_share.peek()?;
    let family = family(id, register);
    let (run, event) = on_its_share
        .find(|(run, event)| terms.ldt == Some(run.ldt) || family.contains(&event.notice))?;
    let how = if event.notice != id {
        format!(" as {}", event.notice)
    } else if event.terms != *terms {
        " on other terms".to_owned()
    } else {
        String::new()
    };
    Some(format!(
        "applied{how} by {} on {} (run {})",
        run.user,
        run.time.format("%Y-%m-%d at %H:%M"),
        run.id
    ))
}

/// The notice, and every one that is tied to it, directly or through others.
fn family(id: NoticeId, register: &Register<'_>) -> BTreeSet<NoticeId> {
    let mut ties = Vec::new();
    for entry in &register.entries {
        let (own, standing) = (entry.record.id(), &entry.standing);
        let others = (standing.superseded_by.iter())
            .chain(&standing.supersedes)
            .chain(&standing.repeats)
            .chain(&standing.doubted_by);
        ties.extend(others.filter_map(|&other| Some([own?, other])));
    }
    let mut family = BTreeSet::from([id]);
    while let Some(tie) = (ties.iter()).find(|[a, b]| family.contains(a) != family.contains(b)) {
        family.extend(tie);
    }
    family
}
