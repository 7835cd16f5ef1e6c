//! What each later notice does to the earlier ones that it refers to.

use std::collections::{BTreeMap, BTreeSet};

use super::index::{Index, is_recent};
use super::outline::{Outline, ShareOutline};
use crate::domain::model::{ActionKind, Outcome, Stance};

/// A notice that this many have replaced is no longer found by its share, or many on one share would take quadratic time.
const MAX_SUCCESSORS: usize = 8;

/// Two outlines, by their positions.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    pub earlier: usize,
    pub later: usize,
    pub effect: LinkEffect,
}

/// From the weakest to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum LinkEffect {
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
pub(super) fn links(outlines: &[Outline]) -> Vec<Link> {
    let (mut index, mut links) = (Index::new(outlines), Vec::new());
    let mut successors = vec![0; outlines.len()];
    for later in Vec::from_iter(index.in_order()) {
        for earlier in index.referred_to_by(&outlines[later]) {
            let Some(effect) = effect(&outlines[earlier], &outlines[later]) else {
                continue;
            };
            links.push(Link {
                earlier,
                later,
                effect,
            });
            successors[earlier] += usize::from(effect == LinkEffect::Supersedes);
            if successors[earlier] == MAX_SUCCESSORS {
                index.set_findable(earlier, false);
            }
        }
        index.set_findable(later, true);
    }
    // A repeat of one notice cannot take another's place.
    let repeats: BTreeSet<usize> = links
        .iter()
        .filter(|link| link.effect == LinkEffect::Repeats)
        .map(|link| link.later)
        .collect();
    for link in &mut links {
        if link.effect == LinkEffect::Supersedes && repeats.contains(&link.later) {
            link.effect = LinkEffect::Doubts;
        }
    }
    for later in index.in_order() {
        let outline = &outlines[later];
        let reissued = index
            .reissued_by(outline)
            .map(|earlier| (earlier, LinkEffect::Supersedes));
        let replaced = outline
            .notice
            .replaces
            .iter()
            .flat_map(|&id| index.numbered(id));
        let withdrawn = outline
            .notice
            .withdraws
            .iter()
            .flat_map(|&id| index.numbered(id));
        let named = reissued
            .chain(replaced.map(|earlier| (earlier, LinkEffect::Supersedes)))
            .chain(withdrawn.map(|earlier| (earlier, LinkEffect::Withdraws)));
        links.extend(named.map(|(earlier, effect)| Link {
            earlier,
            later,
            effect,
        }));
    }
    // A notice that replaces or withdraws one with a higher number came after it, and so is not changed by it.
    links.retain(|link| {
        let (earlier, later) = (&outlines[link.earlier], &outlines[link.later]);
        let is_named = earlier.notice.replaces.contains(&later.id)
            || earlier.notice.withdraws.contains(&later.id);
        !is_named || later.id < earlier.id
    });
    let passed_on = through_repeats(&links);
    links.extend(passed_on);
    links
}

/// Whatever changes a reminder may change the event that it repeats, though it names only the reminder.
fn through_repeats(links: &[Link]) -> Vec<Link> {
    let mut originals: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for link in links
        .iter()
        .filter(|link| link.effect == LinkEffect::Repeats)
    {
        originals.entry(link.later).or_default().push(link.earlier);
    }
    let settled: BTreeSet<(usize, usize)> = (links.iter())
        .filter(|link| link.effect > LinkEffect::Mentions)
        .map(|link| (link.earlier, link.later))
        .collect();
    let mut doubts = Vec::new();
    for &Link { earlier, later, .. } in links
        .iter()
        .filter(|link| link.effect >= LinkEffect::Doubts)
    {
        let repeated = originals.get(&earlier).into_iter().flatten();
        let unaware = repeated.filter(|&&original| !settled.contains(&(original, later)));
        doubts.extend(unaware.map(|&earlier| Link {
            earlier,
            later,
            effect: LinkEffect::Doubts,
        }));
    }
    doubts
}

fn effect(earlier: &Outline, later: &Outline) -> Option<LinkEffect> {
    let timing = timing(earlier, later);
    let is_cited = later.notice.cites.contains(&earlier.id);
    let mention = (is_cited || timing == Timing::Ahead).then_some(LinkEffect::Mentions);
    let has_own_action = match later.record.outcome {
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
        Some((old, new)) if later.record.outcome == Outcome::Event => {
            let is_whole = earlier.record.outcome == Outcome::Event;
            of_new_terms(old, new, later.stance(), timing, is_whole)
        }
        Some((old, new))
            if later.record.outcome == Outcome::Manual
                && old.terms.ex_date.is_some()
                && old.terms.ex_date == new.terms.ex_date =>
        {
            Some(LinkEffect::Supersedes)
        }
        None if has_own_action => None,
        _ if timing == Timing::Past => None,
        _ => of_words(earlier, later, timing),
    };
    effect.or(mention)
}

/// The effect of a complete event on an earlier one of the same share.
fn of_new_terms(
    old: &ShareOutline,
    new: &ShareOutline,
    stance: Option<Stance>,
    timing: Timing,
    is_old_whole: bool,
) -> Option<LinkEffect> {
    let is_same_dividend = old.terms.special_dividend == new.terms.special_dividend
        || old.terms.special_dividend.is_none();
    match stance {
        Some(Stance::Confirms) if is_old_whole && old.terms == new.terms => {
            Some(LinkEffect::Repeats)
        }
        _ if old.terms.ex_date == new.terms.ex_date => Some(LinkEffect::Supersedes),
        _ if timing == Timing::Past => None,
        Some(Stance::Alters) => Some(LinkEffect::Supersedes),
        None if is_same_dividend => Some(LinkEffect::Supersedes),
        _ => (timing == Timing::Ahead || is_same_dividend).then_some(LinkEffect::Doubts),
    }
}

/// The effect of a notice that gives no event. Unless it plainly leaves the earlier one standing, that is in doubt.
fn of_words(earlier: &Outline, later: &Outline, timing: Timing) -> Option<LinkEffect> {
    let agrees = || {
        let mut follow_ups = later.record.follow_up.iter();
        follow_ups.all(|stated| {
            earlier
                .shares
                .iter()
                .any(|share| share.agrees_with(stated, later.notice.date))
        })
    };
    match later.stance() {
        _ if earlier.shares.is_empty() && earlier.record.outcome == Outcome::OtherNotice => None,
        Some(Stance::Confirms) if agrees() => Some(LinkEffect::Repeats),
        Some(Stance::Alters) => Some(LinkEffect::Doubts),
        _ if timing != Timing::Ahead => None,
        Some(Stance::Confirms | Stance::Unclear) => Some(LinkEffect::Doubts),
        _ => (later.record.outcome == Outcome::Incomplete).then_some(LinkEffect::Doubts),
    }
}

fn timing(earlier: &Outline, later: &Outline) -> Timing {
    let due = earlier
        .shares
        .iter()
        .filter_map(|share| earlier.due(share))
        .max();
    match due.zip(later.notice.date) {
        Some((due, day)) if !is_recent(due, day) => Timing::Past,
        Some((due, day)) if due < day => Timing::JustPast,
        _ => Timing::Ahead,
    }
}
