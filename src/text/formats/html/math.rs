//! MathML, in which each letter and each digit may be an element of its own.

/// Whether the spaces between its children only lay out the source.
pub(super) fn ignores_spaces(name: &str) -> bool {
    matches!(
        name,
        "math" | "semantics" | "mrow" | "mstyle" | "mfrac" | "mfenced" | "mpadded" | "msub" | "mtd"
    )
}

/// Whether an element joins its neighbours in one word or figure. `after` is the source after its start tag.
pub(super) fn is_joined(name: &str, after: &str) -> bool {
    let content = after.split('<').next().unwrap_or_default().trim();
    match name {
        "mi" | "mtext" => {
            content.chars().count() == 1
                || (content.starts_with("&#")
                    && content.matches(';').count() == 1
                    && content.ends_with(';'))
        }
        "mn" => true,
        // Converters put an invisible sign of multiplication between letters.
        "mo" => matches!(
            content,
            "." | "," | "\u{2062}" | "&#x2062;" | "&#8290;" | "&InvisibleTimes;"
        ),
        _ => false,
    }
}
