//! What `explain` and the rules page say about one rule.

pub(crate) struct Explanation {
    /// When it fires, in a sentence.
    pub summary: &'static str,
    /// How it decides.
    pub detail: &'static str,
    /// Lines of a notice that make it fire.
    pub example: &'static str,
    /// What the reader should do.
    pub advice: &'static str,
}
