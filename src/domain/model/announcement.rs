//! What an issuer has announced about its dividends, and how a notice's terms stand against that.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Field, Place, Rand};

/// The dividends that one announcement declares on one class of share.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Announcement {
    /// The path of its file, as it was given.
    pub path: String,
    /// The day on which it was made.
    pub date: Option<NaiveDate>,
    /// The JSE share codes of this class.
    pub codes: Vec<String>,
    /// The class of share.
    pub share_class: ShareClass,
    /// The special dividend, if it declares one.
    pub special: Option<Payment>,
    /// The ordinary dividend, if it declares one.
    pub cash: Option<Payment>,
    /// The last day to trade on the JSE.
    pub ldt: Option<Quoted<NaiveDate>>,
    /// The ex-date on the JSE.
    pub ex_date: Option<Quoted<NaiveDate>>,
    /// What it says about whether the dividend goes ahead.
    pub outlook: Option<Quoted<Outlook>>,
    /// Names the first few parts of its file that were not read, such as a scanned page. A condition may stand there.
    pub unread: Vec<String>,
}

/// One declared dividend.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Payment {
    /// The gross amount for one share. Absent if it is not given in rand, or cannot be told.
    pub gross: Option<Quoted<Rand>>,
    /// Whether the announcement's LDT and ex-date are this dividend's.
    pub is_on_timetable: bool,
}

/// A value, with where an announcement states it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quoted<T> {
    /// The value.
    pub value: T,
    /// Where it stands.
    pub place: Place,
    /// The sentence or row that it stands in.
    pub words: String,
}

super::macros::named_enum! {
    /// The kind of share that a dividend is paid on.
    ShareClass {
        /// The ordinary shares, on which derivatives are listed.
        Ordinary = "ordinary",
        /// Preference shares or depositary receipts.
        Other = "other",
    }
}

super::macros::named_enum! {
    /// Whether a declared dividend goes ahead.
    Outlook {
        /// An approval is pending.
        Conditional = "conditional",
        /// The approval has been given.
        Approved = "approved",
        /// It is cancelled or postponed.
        CalledOff = "called-off",
    }
}

impl Announcement {
    /// The gross special dividend, in rand.
    pub fn special_dividend(&self) -> Option<Rand> {
        Some(self.special.as_ref()?.gross.as_ref()?.value)
    }

    /// The gross ordinary dividend, in rand.
    pub fn cash_dividend(&self) -> Option<Rand> {
        Some(self.cash.as_ref()?.gross.as_ref()?.value)
    }

    /// Whether the exchange will adjust for it: it is a special dividend on ordinary shares, and is not called off.
    pub fn needs_notice(&self) -> bool {
        self.special.is_some()
            && self.share_class == ShareClass::Ordinary
            && !self.is(Outlook::CalledOff)
    }

    /// What to tell a person, if some of its file was not read.
    pub(crate) fn unread_remark(&self) -> Option<String> {
        let (path, parts) = (&self.path, self.unread.join("; "));
        (!parts.is_empty()).then(|| format!("{path} was not read in full: {parts}"))
    }

    /// Whether it says this about the dividend.
    pub fn is(&self, outlook: Outlook) -> bool {
        self.outlook
            .as_ref()
            .is_some_and(|own| own.value == outlook)
    }
}

/// How one of a notice's terms stands against the issuer's announcements.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct IssuerTerm {
    /// The share code.
    pub underlying: String,
    /// The term.
    pub field: Field,
    /// Whether the issuer says the same.
    pub agreement: Agreement,
    /// The issuer's value.
    pub announced: Option<String>,
    /// Where the issuer states it, as `path:line`.
    pub stated_at: Option<String>,
}

super::macros::named_enum! {
    /// Whether a notice and its issuer say the same.
    Agreement {
        /// They do.
        Agreed = "agreed",
        /// They do not.
        Different = "different",
        /// No announcement states the term.
        Unconfirmed = "unconfirmed",
    }
}
