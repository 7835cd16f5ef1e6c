//! Which streams the pages need. Damage to any other cannot change the text.

use std::collections::HashSet;

use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::hayro_syntax::content::UntypedIter;
use hayro_interpret::hayro_syntax::object::{Dict, MaybeRef, Object, ObjectIdentifier};

use crate::text::formats::pdf::budget::Budget;

/// Keys that lead away from the page, or to things that draw no text.
const IDLE_KEYS: [&str; 12] = [
    "Parent",
    "P",
    "Dest",
    "A",
    "AA",
    "B",
    "Thumb",
    "Metadata",
    "PieceInfo",
    "ColorSpace",
    "CS",
    "CIDSet",
];
/// Kinds of resource, of which a page may list more than it draws.
const NAMED_KINDS: [&str; 4] = ["Font", "XObject", "Pattern", "Shading"];

/// Whether drawing the pages would read any of the `broken` streams. All others must have been measured.
pub(super) fn needs_any(pdf: &Pdf, broken: &HashSet<ObjectIdentifier>, budget: &Budget) -> bool {
    let mut search = ResourceSearch::default();
    for page in pdf.pages().iter() {
        let resources = page.resources();
        let own = ["Contents", "Annots"].map(|key| page.raw().get_raw::<Object<'_>>(key));
        search.pending.extend(own.into_iter().flatten());
        search.follow(&resources.ext_g_states);
        search.list(&resources.fonts);
        search.list(&resources.x_objects);
        search.list(&resources.patterns);
        search.list(&resources.shadings);
        budget.check_time();
    }
    let mut visited = HashSet::new();
    while let Some(item) = search.next() {
        budget.check_time();
        let object = match item {
            MaybeRef::NotRef(object) => Some(object),
            MaybeRef::Ref(target) if broken.contains(&target.into()) => return true,
            MaybeRef::Ref(target) if visited.insert(ObjectIdentifier::from(target)) => {
                pdf.xref().get(target.into())
            }
            MaybeRef::Ref(_) => None,
        };
        match object {
            Some(Object::Array(items)) => search.pending.extend(items.raw_iter()),
            Some(Object::Dict(entries)) => search.follow(&entries),
            Some(Object::Stream(stream)) => {
                search.follow(stream.dict());
                // A stream with a type is a picture or a font, unless it is a form, and may not have been measured.
                if stream.dict().contains_key("BBox") || !stream.dict().contains_key("Subtype") {
                    search.note_names(&stream.decoded_data().unwrap_or_default());
                }
            }
            _ => {}
        }
    }
    false
}

#[derive(Default)]
struct ResourceSearch<'a> {
    pending: Vec<MaybeRef<Object<'a>>>,
    /// Resources by name, which count only once some content names them.
    listed: Vec<(Vec<u8>, MaybeRef<Object<'a>>)>,
    names: HashSet<Vec<u8>>,
}

impl<'a> ResourceSearch<'a> {
    fn next(&mut self) -> Option<MaybeRef<Object<'a>>> {
        if self.pending.is_empty() {
            let named = self
                .listed
                .extract_if(.., |(name, _)| self.names.contains(name));
            self.pending.extend(named.map(|(_, resource)| resource));
        }
        self.pending.pop()
    }

    fn follow(&mut self, entries: &Dict<'a>) {
        for (key, value) in entries.entries() {
            if NAMED_KINDS.contains(&key.as_str())
                && entries.get::<Object<'_>>("Type").is_none()
                && let Some(kind) = entries.get::<Dict<'a>>(&*key)
            {
                self.list(&kind);
            } else if !IDLE_KEYS.contains(&key.as_str()) {
                self.pending.push(value);
            }
        }
    }

    fn list(&mut self, resources: &Dict<'a>) {
        for (name, resource) in resources.entries() {
            self.listed.push((name.to_vec(), resource));
        }
    }

    fn note_names(&mut self, content: &[u8]) {
        let mut instructions = UntypedIter::new(content);
        while let Some(instruction) = instructions.next() {
            let names = instruction
                .operands()
                .filter_map(|operand| operand.clone().into_name());
            self.names.extend(names.map(|name| name.to_vec()));
        }
    }
}
