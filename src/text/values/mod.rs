//! The one reader each of dates, numbers, contract codes and notice numbers. They work on plain strings.

pub(crate) mod contract_code;
mod cursor;
pub(crate) mod dates;
pub(crate) mod notice_number;
pub(crate) mod numbers;

/// Whether changing, adding or dropping one character makes `a` into `b`.
pub(crate) fn is_one_slip_apart(a: &str, b: &str) -> bool {
    let head = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let tail = a.as_bytes()[head..]
        .iter()
        .rev()
        .zip(b.as_bytes()[head..].iter().rev());
    a.len().max(b.len()) == head + tail.take_while(|(a, b)| a == b).count() + 1
}

/// Tests a reader's `length`. Each case is the text that it takes, a bar, and the text that it leaves.
#[cfg(test)]
fn assert_takes(length: impl Fn(&str) -> Option<usize>, cases: &[&str]) {
    for case in cases {
        let (taken, left) = case.split_once('|').unwrap();
        let found = length(&format!("{taken}{left}"));
        assert_eq!(found.unwrap_or(0), taken.len(), "{case}");
    }
}
