//! The terms of a split, a consolidation or a capitalisation issue.

use std::fmt;
use std::str::FromStr;

use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Rand;

/// A holding of `old` shares becomes `new` shares. Ratios with the same effect are equal.
///
/// ```
/// # use jse_notices::Ratio;
/// let five_for_every_hundred: Ratio = "100:105".parse()?;
/// assert_eq!(five_for_every_hundred, "20:21".parse()?);
/// # Ok::<(), String>(())
/// ```
#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Ratio {
    /// The shares held before.
    #[serde(with = "shares")]
    #[schemars(with = "String")]
    pub old: Decimal,
    /// The shares held afterwards, the old ones included.
    #[serde(with = "shares")]
    #[schemars(with = "String")]
    pub new: Decimal,
}

impl Ratio {
    /// Absent unless both are above zero.
    pub fn new(old: Decimal, new: Decimal) -> Option<Self> {
        (old.min(new) > Decimal::ZERO).then_some(Self { old, new })
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        let products = (self.old.checked_mul(other.new)).zip(self.new.checked_mul(other.old));
        products.map_or((self.old, self.new) == (other.old, other.new), |(a, b)| {
            a == b
        })
    }
}

impl Eq for Ratio {}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.old, self.new)
    }
}

impl FromStr for Ratio {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split_once(':')
            .and_then(|(old, new)| Self::new(count(old)?, count(new)?))
            .ok_or_else(|| {
                format!("expected the shares before and after, such as 100:105, but found {text:?}")
            })
    }
}

fn count(text: &str) -> Option<Decimal> {
    let count = text.trim().parse().ok().map(Rand::to_decimal);
    count.filter(|&count| count > Decimal::ZERO)
}

/// A count of shares is stored as a string, so that no reader makes a float of it.
mod shares {
    use rust_decimal::Decimal;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(count: &Decimal, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(count)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Decimal, D::Error> {
        let text = String::deserialize(deserializer)?;
        super::count(&text).ok_or_else(|| Error::custom(format!("{text:?} is no number of shares")))
    }
}
