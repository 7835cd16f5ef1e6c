//! The plain types that everything else passes around.

mod account;
mod amount;
mod announcement;
mod contract;
mod event;
mod example;
mod finding;
mod follow_up;
mod notice;
mod place;
mod record;
mod rule;
mod source;
mod terms;

pub use account::Sentences;
pub use amount::{AmountError, Rand};
pub use announcement::{Agreement, Announcement, IssuerTerm, Outlook, Payment, Quoted, ShareClass};
pub use contract::{Contract, ContractKind, Settlement};
pub use event::{Action, ActionKind, Dividend, Dividends, Event, Underlying};
pub use example::{Example, Formula, Quantity, Verdict};
pub use finding::{Finding, Related, Severity};
pub use follow_up::{FollowUp, Stance};
pub use notice::{Notice, NoticeId};
pub use place::Place;
pub use record::{Field, Outcome, Record};
pub use rule::Rule;
pub use source::{Source, SourceKind};
pub use terms::Terms;

pub(crate) use account::Understanding;
pub(crate) use amount::{Cents, MAX_DIGITS};
pub(crate) use place::{Extent, Span, Stated};
#[cfg(feature = "cli")]
pub(crate) use record::FORMAT_VERSION;

/// Declares an enum whose variants have one spelling, shared by records, messages and the schema.
macro_rules! named_enum {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* #[serde(rename = $text)] $variant,)+
        }

        impl $name {
            /// Every value, in order.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The spelling in records and on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}
use named_enum;

/// Stores a type as the string that its `Display` writes and its `FromStr` reads.
macro_rules! stored_as_text {
    ($name:ident, $pattern:literal, $description:literal) => {
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }

        impl schemars::JsonSchema for $name {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!({ "type": "string", "pattern": $pattern, "description": $description })
            }
        }
    };
}
use stored_as_text;
