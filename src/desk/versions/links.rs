//! What each later notice does to the earlier ones that it refers to.

use std::collections::{BTreeMap, BTreeSet};

use super::index::{Index, is_recent};
use super::outline::{Outline, ShareTerms};
use crate::domain::model::{ActionKind, Outcome, Stance};

/// Two outlines, by their positions.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Link {
    pub earlier: usize,
    pub later: usize,
    pub effect: Effect,
}

/// From the weakest to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effect {
    Mentions,
    /// It says again what the earlier one said, and is no event of its own.
    Repeats,
    Doubts,
    Supersedes,
    Withdraws,
}

/// Where an earlier notice's event lies, seen from the day of a later one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Timing {
    Past,
    JustPast,
    Ahead,
}

/// Every link. Where two replace or withdraw one notice, the last holds.
pub(crate) fn links(outlines: &[Outline]) -> Vec<Link> {
    let index = Index::new(outlines);
    let mut links = Vec::new();
    for later in index.in_order() {
        for earlier in index.referred_to_by(&outlines[later]) {
            let effect = effect(&outlines[earlier], &outlines[later]);
            links.extend(effect.map(|effect| Link {
                earlier,
                later,
                effect,
            }));
        }
    }
    // A repeat of one notice cannot take another's place.
    let repeats: BTreeSet<usize> = links
        .iter()
        .filter(|link| link.effect == Effect::Repeats)
        .map(|link| link.later)
        .collect();
    for link in &mut links {
        if link.effect == Effect::Supersedes && repeats.contains(&link.later) {
            link.effect = Effect::Doubts;
        }
    }
    for later in index.in_order() {
        let outline = &outlines[later];
        let reissued = index
            .reissued_by(outline)
            .map(|earlier| (earlier, Effect::Supersedes));
        let replaced = outline.replaces.iter().flat_map(|&id| index.numbered(id));
        let withdrawn = outline.withdraws.iter().flat_map(|&id| index.numbered(id));
        let named = reissued
            .chain(replaced.map(|earlier| (earlier, Effect::Supersedes)))
            .chain(withdrawn.map(|earlier| (earlier, Effect::Withdraws)));
        links.extend(named.map(|(earlier, effect)| Link {
            earlier,
            later,
            effect,
        }));
    }
    // A notice that replaces or withdraws one with a higher number came after it, and so is not changed by it.
    links.retain(|link| {
        let (earlier, later) = (&outlines[link.earlier], &outlines[link.later]);
        let is_named =
            earlier.replaces.contains(&later.id) || earlier.withdraws.contains(&later.id);
        !is_named || later.id < earlier.id
    });
    let passed_on = through_repeats(&links);
    links.extend(passed_on);
    links
}

/// Whatever changes a reminder may change the event that it repeats, though it names only the reminder.
fn through_repeats(links: &[Link]) -> Vec<Link> {
    let mut originals: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for link in links.iter().filter(|link| link.effect == Effect::Repeats) {
        originals.entry(link.later).or_default().push(link.earlier);
    }
    let settled: BTreeSet<(usize, usize)> = (links.iter())
        .filter(|link| link.effect > Effect::Mentions)
        .map(|link| (link.earlier, link.later))
        .collect();
    let mut doubts = Vec::new();
    for &Link { earlier, later, .. } in links.iter().filter(|link| link.effect >= Effect::Doubts) {
        let repeated = originals.get(&earlier).into_iter().flatten();
        let unaware = repeated.filter(|&&original| !settled.contains(&(original, later)));
        doubts.extend(unaware.map(|&earlier| Link {
            earlier,
            later,
            effect: Effect::Doubts,
        }));
    }
    doubts
}

fn effect(earlier: &Outline, later: &Outline) -> Option<Effect> {
    let timing = timing(earlier, later);
    let is_cited = later.cites.contains(&earlier.id);
    let mention = (is_cited || timing == Timing::Ahead).then_some(Effect::Mentions);
    let has_own_action = match later.outcome {
        Outcome::Event => true,
        Outcome::Manual => later
            .shares
            .iter()
            .any(|share| share.kind != ActionKind::Other),
        _ => false,
    };
    let pair = earlier.shares.iter().find_map(|old| {
        Some((
            old,
            later.shares.iter().find(|new| old.is_same_action(new))?,
        ))
    });
    let effect = match pair {
        Some((old, new)) if later.outcome == Outcome::Event => {
            let is_whole = earlier.outcome == Outcome::Event;
            of_new_terms(old, new, later.stance(), timing, is_whole)
        }
        Some((old, new))
            if later.outcome == Outcome::Manual
                && old.ex_date.is_some()
                && old.ex_date == new.ex_date =>
        {
            Some(Effect::Supersedes)
        }
        None if has_own_action => None,
        _ if timing == Timing::Past => None,
        _ => of_words(earlier, later, timing),
    };
    effect.or(mention)
}

/// The effect of a complete event on an earlier one of the same share.
fn of_new_terms(
    old: &ShareTerms,
    new: &ShareTerms,
    stance: Option<Stance>,
    timing: Timing,
    is_old_whole: bool,
) -> Option<Effect> {
    let is_same_dividend = old.special == new.special || old.special.is_none();
    match stance {
        Some(Stance::Confirms) if is_old_whole && old.has_same_terms(new) => Some(Effect::Repeats),
        _ if old.ex_date == new.ex_date => Some(Effect::Supersedes),
        _ if timing == Timing::Past => None,
        Some(Stance::Alters) => Some(Effect::Supersedes),
        None if is_same_dividend => Some(Effect::Supersedes),
        _ => (timing == Timing::Ahead || is_same_dividend).then_some(Effect::Doubts),
    }
}

/// The effect of a notice that gives no event. Unless it plainly leaves the earlier one standing, that is in doubt.
fn of_words(earlier: &Outline, later: &Outline, timing: Timing) -> Option<Effect> {
    let agrees = || {
        let mut follow_ups = later.follow_up.iter();
        follow_ups.all(|stated| {
            earlier
                .shares
                .iter()
                .any(|share| share.agrees_with(stated, later.date))
        })
    };
    match later.stance() {
        _ if earlier.shares.is_empty() && earlier.outcome == Outcome::OtherNotice => None,
        Some(Stance::Confirms) if agrees() => Some(Effect::Repeats),
        Some(Stance::Alters) => Some(Effect::Doubts),
        _ if timing != Timing::Ahead => None,
        Some(Stance::Confirms | Stance::Unclear) => Some(Effect::Doubts),
        _ => (later.outcome == Outcome::Incomplete).then_some(Effect::Doubts),
    }
}

fn timing(earlier: &Outline, later: &Outline) -> Timing {
    let due = earlier
        .shares
        .iter()
        .filter_map(|share| earlier.due(share))
        .max();
    match due.zip(later.date) {
        Some((due, day)) if !is_recent(due, day) => Timing::Past,
        Some((due, day)) if due < day => Timing::JustPast,
        _ => Timing::Ahead,
    }
}
