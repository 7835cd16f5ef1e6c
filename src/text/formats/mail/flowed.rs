//! `format=flowed` text (RFC 3676), in which a line that ends with a space goes on in the next.

const SIGNATURE: &str = "-- ";

/// Joins each paragraph's lines. With `delsp=yes`, the space at a break was added by the sender.
pub(super) fn unwrap(text: &str, deletes_space: bool) -> String {
    let mut joined = String::with_capacity(text.len());
    // How deeply the line that has not ended yet is quoted.
    let mut open = None;
    for line in text.lines() {
        let unquoted = line.trim_start_matches('>');
        let depth = line.len() - unquoted.len();
        // Some senders put no second space before a line that starts with one.
        let is_own_space = open == Some(0)
            && depth == 0
            && deletes_space
            && !needs_stuffing(unquoted.get(1..).unwrap_or_default());
        let words = unquoted
            .strip_prefix(' ')
            .filter(|_| !is_own_space)
            .unwrap_or(unquoted);
        if open != Some(depth) || words == SIGNATURE {
            joined.extend(open.map(|_| '\n'));
            joined.push_str(&line[..depth]);
            joined.extend((depth > 0).then_some(' '));
        }
        open = (words.ends_with(' ') && words != SIGNATURE).then_some(depth);
        match open {
            Some(_) => joined.push_str(&words[..words.len() - usize::from(deletes_space)]),
            None => joined.extend([words, "\n"]),
        }
    }
    joined
}

/// Whether a sender must put a space before `line`.
fn needs_stuffing(line: &str) -> bool {
    line.starts_with([' ', '>']) || line.starts_with("From ")
}
