//! The plain-text copy that a mail program adds to an HTML mail. It is not shown, and has lost all strikes and hiding.

use std::collections::HashSet;

use crate::text::formats::{Document, Omitted};

/// Whether `text` has the words of `page` and no others. One that differs is read too.
///
/// `labels` are the descriptions of the page's pictures.
pub fn is_plain_copy(text: &str, page: &Document, labels: &[String]) -> bool {
    let (mut whole, mut read) = (String::new(), 0);
    for omission in page.omissions(0..page.text().len()) {
        whole.push_str(&page.text()[read..omission.at]);
        if let Omitted::Hidden(words) | Omitted::Struck(words) = &omission.what {
            whole.push_str(words);
        }
        read = omission.at;
    }
    whole.push_str(&page.text()[read..]);

    let own = letters(&without_labels(text, labels));
    let mut remaining = letters(&whole).into_iter();
    // Any short text could be picked out of a long one.
    own.len() * 100 >= letters(page.text()).len() * 99
        && own
            .iter()
            .all(|letter| remaining.any(|next| next == *letter))
}

/// Takes out each `[label]` or `[image: label]` that stands for a picture.
fn without_labels(text: &str, labels: &[String]) -> String {
    let labels: HashSet<Vec<char>> = labels.iter().map(|label| letters(label)).collect();
    let is_label =
        |words: &str| labels.contains(&letters(words.strip_prefix("image:").unwrap_or(words)));
    let pieces = text
        .split('[')
        .enumerate()
        .map(|(index, piece)| match piece.split_once(']') {
            Some((words, rest)) if index > 0 && is_label(words) => rest,
            _ => piece,
        });
    pieces.collect::<Vec<_>>().join("[")
}

/// The letters and digits, without the addresses of links and pictures.
fn letters(text: &str) -> Vec<char> {
    let schemes = ["://", "mailto:", "cid:", "tel:"];
    let is_address = |word: &str| schemes.iter().any(|scheme| word.contains(scheme));
    let words = text.split(|c: char| c.is_whitespace() || "<>[]".contains(c));
    let letters = words.filter(|word| !is_address(word)).flat_map(str::chars);
    letters.filter(char::is_ascii_alphanumeric).collect()
}
