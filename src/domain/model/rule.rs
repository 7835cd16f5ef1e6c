//! The registry of rules. Each one's logic and explanation are in `check`.

use super::Severity;

/// Declares each rule with its name, its severity, and what is so when it finds nothing.
macro_rules! rules {
    ($($rule:ident = $name:literal, $severity:ident, $assurance:literal;)+) => {
        super::macros::named_enum! {
            /// A check on a notice. `jse-notices explain` describes each in full.
            Rule { $(#[doc = concat!("Checks whether ", $assurance, ".")] $rule = $name,)+ }
        }

        impl Rule {
            /// The severity of this rule's findings.
            pub const fn severity(self) -> Severity {
                match self {
                    $(Self::$rule => Severity::$severity,)+
                }
            }

            #[cfg(feature = "desk")]
            pub(crate) const fn assurance(self) -> &'static str {
                match self {
                    $(Self::$rule => $assurance,)+
                }
            }
        }
    };
}

// A new rule goes last, as SARIF numbers the rules by their place here.
rules! {
    WrongResult = "wrong-result", Error, "each printed result follows from its figures";
    OperandMismatch = "operand-mismatch", Error, "the workings use the declared figures";
    StrikeMismatch = "strike-mismatch", Error, "the old strike that is stated is the one that is used";
    FormulaMismatch = "formula-mismatch", Error, "the formulas are the exchange's method";
    DateMismatch = "date-mismatch", Error, "each date is the same wherever it is given";
    UnderlyingMismatch = "underlying-mismatch", Error, "the same share is named throughout";
    SubjectMismatch = "subject-mismatch", Error, "the subject and the body announce the same action";
    CalendarConflict = "calendar-conflict", Error, "the dates fit the trading calendar";
    ExpiredContract = "expired-contract", Error, "no listed contract expires before the ex-date";
    MissingTerm = "missing-term", Error, "every needed term is given";
    UnreadableFile = "unreadable-file", Error, "the file can be read";
    ContractTypeMismatch = "contract-type-mismatch", Warning, "each contract's code fits its type";
    DuplicateContract = "duplicate-contract", Warning, "no contract is listed twice";
    UnusualExpiry = "unusual-expiry", Warning, "standard contracts have standard expiry dates";
    NoticeDateConflict = "notice-date-conflict", Warning, "the notice's date fits its number and the last day to trade";
    TruncatedStrike = "truncated-strike", Warning, "the new strike is rounded, not cut off";
    UncheckedText = "unchecked-text", Warning, "every equation, contract and example figure was checked";
    NoWorkedExample = "no-worked-example", Warning, "there is a futures example to check";
    ManualTreatment = "manual-treatment", Warning, "the action needs no manual treatment";
    NotANotice = "not-a-notice", Warning, "the file is a JSE market notice";
    TruncatedFactor = "truncated-factor", Note, "the factors are rounded, not cut off";
    ShortenedOperand = "shortened-operand", Note, "the figures in the workings are printed in full";
    StrayOptionsText = "stray-options-text", Note, "strikes are mentioned only with an options section";
    ShortNotice = "short-notice", Note, "the notice is not dated on the last day to trade";
    NoClosingLines = "no-closing-lines", Note, "the notice has its closing lines";
    NameMismatch = "name-mismatch", Error, "the company has one name throughout";
    UnreadSentence = "unread-sentence", Warning, "every sentence was read or is standard text";
    OnHold = "on-hold", Error, "nothing that was read puts the terms on hold";
    LeftOutText = "left-out-text", Note, "no text is hidden or struck out";
    IssuerMismatch = "issuer-mismatch", Error, "no term differs from the issuer's announcements";
    IssuerUnconfirmed = "issuer-unconfirmed", Note, "the issuer's announcements state every term";
    ClaimMismatch = "claim-mismatch", Warning, "what each sentence says fits the terms and the method";
    RatioMismatch = "ratio-mismatch", Error, "each factor, position and strike follows from the ratio";
}
