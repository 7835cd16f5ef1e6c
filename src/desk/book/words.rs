//! The words in which a book says long or short, call or put, future or share.

use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Long,
    Short,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Right {
    Call,
    Put,
}

impl fmt::Display for Right {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Call => "call",
            Self::Put => "put",
        })
    }
}

/// Of several in one cell the last here is meant, as in "equity future" and "future option".
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum AssetKind {
    /// Shares, bonds or cash.
    Spot,
    /// A future or a CFD, which has no strike.
    Future,
    Option,
}

/// What a cell such as `Short`, `C` or `Long call option` says.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct CellTerms {
    pub side: Option<Direction>,
    pub right: Option<Right>,
    pub kind: Option<AssetKind>,
}

/// No word here is longer.
const MAX_WORD_LENGTH: usize = 12;

impl CellTerms {
    /// Says nothing unless every word is known, so that a remark such as "call the client" is no option.
    pub fn of(cell: &str) -> Self {
        words(cell)
            .try_fold(Self::default(), Self::and)
            .unwrap_or_default()
    }

    fn and(mut self, word: &str) -> Option<Self> {
        fn set<T: PartialEq + Copy>(term: &mut Option<T>, value: T) -> Option<()> {
            (*term.get_or_insert(value) == value).then_some(())
        }
        let mut buffer = [0; MAX_WORD_LENGTH];
        let lower = buffer.get_mut(..word.len())?;
        lower.copy_from_slice(word.as_bytes());
        lower.make_ascii_lowercase();
        match str::from_utf8(lower).ok()? {
            "long" | "longs" | "l" | "lng" | "buy" | "bot" | "b" | "bought" | "buyer" | "held"
            | "holder" => {
                set(&mut self.side, Direction::Long)?;
            }
            "short" | "shorts" | "s" | "sht" | "shrt" | "sell" | "sld" | "sold" | "seller"
            | "written" | "writer" => {
                set(&mut self.side, Direction::Short)?;
            }
            "call" | "calls" | "c" => set(&mut self.right, Right::Call)?,
            "put" | "puts" | "p" => set(&mut self.right, Right::Put)?,
            "option" | "options" | "opt" | "fop" | "o" => self.kind = Some(AssetKind::Option),
            "future" | "futures" | "fut" | "f" | "ssf" | "forward" | "cfd" | "cfds" | "ecfd" => {
                self.kind = self.kind.max(Some(AssetKind::Future));
            }
            "equity" | "equities" | "eq" | "share" | "shares" | "stock" | "stk" | "spot"
            | "etf" | "bond" | "cash" => self.kind = self.kind.max(Some(AssetKind::Spot)),
            "single" | "index" | "currency" | "american" | "european" | "dividend" | "neutral"
            | "dn" | "anyday" | "physical" | "settled" | "listed" | "ordinary" | "on" | "net"
            | "position" | "positions" => {}
            _ => return None,
        }
        Some(self)
    }

    pub fn is_derivative(self) -> bool {
        self.right.is_some() || self.kind > Some(AssetKind::Spot)
    }
}

/// The runs of letters and digits.
pub(crate) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// Whether `word` is in a list with spaces between, in any case.
pub(crate) fn is_one_of(word: &str, list: &str) -> bool {
    list.split(' ')
        .any(|known| known.eq_ignore_ascii_case(word))
}

pub(crate) fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// Whether the cell has a digit other than zero, whatever else is in it.
pub(crate) fn has_figure(cell: &str) -> bool {
    cell.contains(|c| matches!(c, '1'..='9'))
}

/// `#N/A`, `#REF!` and the like, which stay in a sheet that is saved as CSV.
pub(crate) fn is_error_value(cell: &str) -> bool {
    let cell = cell.trim();
    let is_marked = |name: &str| {
        name.ends_with(['!', '?'])
            || name.starts_with("N/A")
            || name.starts_with("##")
            || name == "GETTING_DATA"
    };
    cell.strip_prefix('#').is_some_and(is_marked) || cell.starts_with("Err:")
}

/// Empty, or what an export writes where it has nothing.
pub(crate) fn is_blank(cell: &str) -> bool {
    const NOTHING: [&str; 7] = ["-", "–", "n/a", "null", "none", "nan", "(blank)"];
    let cell = cell.trim();
    cell.is_empty() || NOTHING.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_speaks_only_if_all_of_it_is_understood() {
        let terms = CellTerms::of("Short equity PUT option");
        assert_eq!(
            (terms.side, terms.right, terms.kind),
            (
                Some(Direction::Short),
                Some(Right::Put),
                Some(AssetKind::Option)
            )
        );
        for cell in ["margin call", "Long/Short", "call or put", "ü", ""] {
            assert_eq!(CellTerms::of(cell), CellTerms::default(), "{cell}");
        }
    }
}
