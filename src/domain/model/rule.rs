//! The registry of rules. Each one's logic and explanation are in `check`.

use super::Severity;

/// Declares each rule with its name and its severity.
macro_rules! rules {
    ($($(#[$doc:meta])* $rule:ident = $name:literal, $severity:ident;)+) => {
        super::macros::named_enum! {
            /// A check on a notice. `jse-notices explain` describes each in full.
            Rule { $($(#[$doc])* $rule = $name,)+ }
        }

        impl Rule {
            /// The severity of this rule's findings.
            pub const fn severity(self) -> Severity {
                match self {
                    $(Self::$rule => Severity::$severity,)+
                }
            }
        }
    };
}

// A new rule goes last, as SARIF numbers the rules by their place here.
rules! {
    /// A printed result is not what its operands give.
    WrongResult = "wrong-result", Error;
    /// A figure is not the one it stands for.
    OperandMismatch = "operand-mismatch", Error;
    /// The old strike that is stated is not the one that is used.
    StrikeMismatch = "strike-mismatch", Error;
    /// A formula or working is not the method.
    FormulaMismatch = "formula-mismatch", Error;
    /// A date is given differently in two places, or its weekday does not fit.
    DateMismatch = "date-mismatch", Error;
    /// A sentence or a contract names another share.
    UnderlyingMismatch = "underlying-mismatch", Error;
    /// The subject and the body announce different actions.
    SubjectMismatch = "subject-mismatch", Error;
    /// The dates do not fit the trading calendar.
    CalendarConflict = "calendar-conflict", Error;
    /// A listed contract expires before the ex-date.
    ExpiredContract = "expired-contract", Error;
    /// A needed term is absent or ambiguous.
    MissingTerm = "missing-term", Error;
    /// The file cannot be read.
    UnreadableFile = "unreadable-file", Error;
    /// A contract's code and its type label disagree.
    ContractTypeMismatch = "contract-type-mismatch", Warning;
    /// A contract is listed twice.
    DuplicateContract = "duplicate-contract", Warning;
    /// A standard contract has no standard expiry date.
    UnusualExpiry = "unusual-expiry", Warning;
    /// The notice's own date does not fit its LDT or its number.
    NoticeDateConflict = "notice-date-conflict", Warning;
    /// A new strike is cut off, not rounded.
    TruncatedStrike = "truncated-strike", Warning;
    /// Something that should have been checked was not understood.
    UncheckedText = "unchecked-text", Warning;
    /// There is no futures example to check.
    NoWorkedExample = "no-worked-example", Warning;
    /// The engine does not model this action.
    ManualTreatment = "manual-treatment", Warning;
    /// The file is no JSE market notice.
    NotANotice = "not-a-notice", Warning;
    /// A factor is cut off, not rounded.
    TruncatedFactor = "truncated-factor", Note;
    /// An operand is printed shorter than the value it stands for.
    ShortenedOperand = "shortened-operand", Note;
    /// Strikes are mentioned, and there is no options section.
    StrayOptionsText = "stray-options-text", Note;
    /// The notice is dated on the LDT.
    ShortNotice = "short-notice", Note;
    /// The notice ends without its closing lines.
    NoClosingLines = "no-closing-lines", Note;
    /// The subject and the body give the company different names.
    NameMismatch = "name-mismatch", Error;
    /// A sentence, heading or row was not wholly understood.
    UnreadSentence = "unread-sentence", Warning;
    /// The notice says that its terms are withdrawn, postponed, conditional or otherwise do not simply apply.
    OnHold = "on-hold", Error;
    /// Hidden or struck-out text was left out.
    LeftOutText = "left-out-text", Note;
    /// The issuer's announcement gives another amount or date.
    IssuerMismatch = "issuer-mismatch", Error;
    /// Announcements were given, and none of them states this term.
    IssuerUnconfirmed = "issuer-unconfirmed", Note;
}
