//! Which of an announcement's codes belong to a class of share.

use std::collections::BTreeSet;

use crate::documents::parse::announcement::{Announced, ListedCode, Security};
use crate::domain::model::ShareClass;

/// The JSE gives ordinary shares codes of this length. Other securities have longer ones.
const ORDINARY_LENGTH: usize = 3;

/// The codes of the class that the text takes for `class`, and which class that really is.
pub(super) fn settle(announced: &Announced, class: ShareClass) -> (ShareClass, Vec<String>) {
    let of = |security| {
        announced
            .codes
            .iter()
            .filter(move |code| code.security == security)
    };
    let is_short = |code: &&ListedCode| code.code.len() == ORDINARY_LENGTH;
    let receipts: BTreeSet<&str> = of(Security::DepositaryReceipt)
        .filter(is_short)
        .map(|code| code.code.as_str())
        .collect();
    let ordinary = best_labelled(of(Security::Share).filter(is_short));
    // Receipts that are listed under the company's own code pay a fraction of its dividend.
    if !receipts.is_empty() && ordinary.iter().all(|code| receipts.contains(code.as_str())) {
        return (ShareClass::Other, Vec::new());
    }
    let longer = || of(Security::Share).filter(|code| !is_short(code));
    let is_preference = |code: &&ListedCode| code.code[ORDINARY_LENGTH - 1..].contains('P');
    let codes = match class {
        ShareClass::Ordinary if ordinary.is_empty() => {
            best_labelled(longer().filter(|code| !is_preference(code)))
        }
        ShareClass::Ordinary => ordinary,
        ShareClass::Other => {
            let mut codes =
                best_labelled(of(Security::PreferenceShare).chain(longer().filter(is_preference)));
            codes.retain(|code| !ordinary.contains(code));
            codes
        }
    };
    (class, codes)
}

fn best_labelled<'a>(codes: impl Iterator<Item = &'a ListedCode> + Clone) -> Vec<String> {
    let best = codes.clone().map(|code| code.label).max();
    let distinct: BTreeSet<&String> = codes
        .filter(|code| Some(code.label) == best)
        .map(|code| &code.code)
        .collect();
    distinct.into_iter().cloned().collect()
}
