//! How much a finding matters.

super::macros::named_enum! {
    /// How much a finding matters. Errors compare greatest.
    Severity {
        /// Worth knowing; nothing is wrong.
        Note = "note",
        /// A person should look.
        Warning = "warning",
        /// The notice is wrong, or cannot be used.
        Error = "error",
    }
}
