//! The registry of rules. Each one's logic and explanation are in `check`.

use super::Severity;

super::macros::named_enum! {
    /// A check on a notice. `jse-notices explain` describes each in full.
    Rule {
        /// A printed result is not what its operands give.
        WrongResult = "wrong-result",
        /// A figure is not the one it stands for.
        OperandMismatch = "operand-mismatch",
        /// The old strike that is stated is not the one that is used.
        StrikeMismatch = "strike-mismatch",
        /// A formula or working is not the method.
        FormulaMismatch = "formula-mismatch",
        /// A date is given differently in two places, or its weekday does not fit.
        DateMismatch = "date-mismatch",
        /// A sentence or a contract names another share.
        UnderlyingMismatch = "underlying-mismatch",
        /// The subject and the body announce different actions.
        SubjectMismatch = "subject-mismatch",
        /// The dates do not fit the trading calendar.
        CalendarConflict = "calendar-conflict",
        /// A listed contract expires before the ex-date.
        ExpiredContract = "expired-contract",
        /// A needed term is absent or ambiguous.
        MissingTerm = "missing-term",
        /// The file cannot be read.
        UnreadableFile = "unreadable-file",
        /// A contract's code and its type label disagree.
        ContractTypeMismatch = "contract-type-mismatch",
        /// A contract is listed twice.
        DuplicateContract = "duplicate-contract",
        /// A standard contract has no standard expiry date.
        UnusualExpiry = "unusual-expiry",
        /// The notice's own date does not fit its LDT or its number.
        NoticeDateConflict = "notice-date-conflict",
        /// A new strike is cut off, not rounded.
        TruncatedStrike = "truncated-strike",
        /// Something that should have been checked was not understood.
        UncheckedText = "unchecked-text",
        /// There is no futures example to check.
        NoWorkedExample = "no-worked-example",
        /// The engine does not model this action.
        ManualTreatment = "manual-treatment",
        /// The file is no JSE market notice.
        NotANotice = "not-a-notice",
        /// A factor is cut off, not rounded.
        TruncatedFactor = "truncated-factor",
        /// An operand is printed shorter than the value it stands for.
        ShortenedOperand = "shortened-operand",
        /// Strikes are mentioned, and there is no options section.
        StrayOptionsText = "stray-options-text",
        /// The notice is dated on the LDT.
        ShortNotice = "short-notice",
        /// The notice ends without its closing lines.
        NoClosingLines = "no-closing-lines",
        /// The subject and the body give the company different names.
        NameMismatch = "name-mismatch",
        /// A sentence, heading or row was not wholly understood.
        UnreadSentence = "unread-sentence",
        /// The notice says that its terms are withdrawn, postponed, conditional or otherwise do not simply apply.
        OnHold = "on-hold",
        /// Hidden or struck-out text was left out.
        LeftOutText = "left-out-text",
        /// The issuer's announcement gives another amount or date.
        IssuerMismatch = "issuer-mismatch",
        /// Announcements were given, and none of them states this term.
        IssuerUnconfirmed = "issuer-unconfirmed",
    }
}

impl Rule {
    /// The severity of this rule's findings.
    pub const fn severity(self) -> Severity {
        match self {
            Self::WrongResult
            | Self::OperandMismatch
            | Self::StrikeMismatch
            | Self::FormulaMismatch
            | Self::DateMismatch
            | Self::UnderlyingMismatch
            | Self::SubjectMismatch
            | Self::CalendarConflict
            | Self::ExpiredContract
            | Self::MissingTerm
            | Self::OnHold
            | Self::IssuerMismatch
            | Self::NameMismatch
            | Self::UnreadableFile => Severity::Error,
            Self::ContractTypeMismatch
            | Self::DuplicateContract
            | Self::UnusualExpiry
            | Self::NoticeDateConflict
            | Self::TruncatedStrike
            | Self::UncheckedText
            | Self::UnreadSentence
            | Self::NoWorkedExample
            | Self::ManualTreatment
            | Self::NotANotice => Severity::Warning,
            Self::TruncatedFactor
            | Self::ShortenedOperand
            | Self::StrayOptionsText
            | Self::ShortNotice
            | Self::LeftOutText
            | Self::IssuerUnconfirmed
            | Self::NoClosingLines => Severity::Note,
        }
    }
}
