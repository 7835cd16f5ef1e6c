//! Splits one contract code into its parts: `19MAR20 S32 PHY DN`, or `NTCQ` before April 2019.

use std::iter::Peekable;

use chrono::NaiveDate;

use super::numbers::Number;
use super::{dates, is_one_slip_apart};
use crate::domain::model::{Contract, ContractKind, Rand, Settlement};

/// No real code is half as long.
const MAX_LENGTH: usize = 100;
/// The tokens that can follow the settlement, other than an option's strike.
pub(crate) const ATTRIBUTES: [&str; 5] = ["dn", "cfd", "rodi", "sabor", "any"];

#[derive(Debug, Clone)]
pub(crate) struct Code {
    pub contract: Contract,
    /// The strike that an option's code ends in.
    pub strike: Option<Rand>,
    /// It has no `ANY` and no unknown token.
    pub is_plain: bool,
    /// It has a token that is not known.
    pub has_unknown: bool,
    /// An unknown token is one slip from a known one, or holds part of a strike.
    pub looks_garbled: bool,
}

#[cfg(feature = "desk")]
impl Code {
    /// The code with `strike` in place of the one that it holds, if it holds one.
    pub fn at_strike(&self, strike: Rand) -> String {
        let mut tokens: Vec<String> = self.contract.code.split(' ').map(str::to_owned).collect();
        let coded = tokens
            .iter_mut()
            .skip(2)
            .rfind(|token| token.starts_with(|c: char| c.is_ascii_digit()));
        if let Some(token) = coded.filter(|_| self.strike.is_some()) {
            *token = format!(
                "{strike}{}",
                token.trim_start_matches(|c: char| !c.is_ascii_alphabetic())
            );
        }
        tokens.join(" ")
    }
}

/// Reads a whole code, in any case and with any spacing.
#[cfg(feature = "desk")]
pub(crate) fn read_code(text: &str) -> Option<Code> {
    let folded = text
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_ascii_lowercase();
    read_folded(&folded)
}

pub(crate) fn read_folded(text: &str) -> Option<Code> {
    if text.len() > MAX_LENGTH {
        return None;
    }
    if !text.contains(' ') {
        return Some(Code::new(text, legacy_share(text)?));
    }
    let mut words = text.split(' ').peekable();
    let expiry = expiry(words.next()?)?;
    let mut code = Code::new(text, words.next().filter(|share| is_alphanumeric(share))?);
    code.is_plain = words.next_if_eq(&"any").is_none();
    code.contract.expiry = Some(expiry);
    code.contract.kind = Some(ContractKind::Future);
    code.contract.settlement = Some(match words.next()? {
        "phy" => Settlement::Physical,
        "csh" => Settlement::Cash,
        _ => return None,
    });
    while let Some(word) = words.next() {
        match strike(word, &mut words) {
            Some(digits) => code.add_strike(digits)?,
            None => code.add_attribute(word)?,
        }
    }
    code.looks_garbled |=
        code.contract.base_rate.is_some() && code.contract.kind != Some(ContractKind::Cfd);
    Some(code)
}

impl Code {
    fn new(text: &str, share: &str) -> Self {
        Self {
            contract: Contract {
                code: text.to_ascii_uppercase(),
                underlying: share.to_ascii_uppercase(),
                expiry: None,
                settlement: None,
                kind: None,
                base_rate: None,
                label: None,
            },
            strike: None,
            is_plain: true,
            has_unknown: false,
            looks_garbled: false,
        }
    }

    /// Fails where the digits could be two numbers.
    fn add_strike(&mut self, digits: &str) -> Option<()> {
        let Number::Plain(strike) = Number::read(digits)? else {
            return None;
        };
        self.contract.kind = Some(ContractKind::Option);
        self.strike = Some(Rand::new(strike));
        Some(())
    }

    /// Fails where `word` could be no part of a code.
    fn add_attribute(&mut self, word: &str) -> Option<()> {
        let kind = &mut self.contract.kind;
        match word {
            "dn" if *kind == Some(ContractKind::Future) => {
                *kind = Some(ContractKind::DividendNeutral)
            }
            "dn" => {}
            "cfd" => *kind = Some(ContractKind::Cfd),
            "rodi" | "sabor" => self.contract.base_rate = Some(word.to_ascii_uppercase()),
            "any" => self.is_plain = false,
            _ if names_a_right(word) => *kind = Some(ContractKind::Option),
            "" => return None,
            _ if word.chars().all(|c| c.is_ascii_alphanumeric() || c == '.') => {
                (self.is_plain, self.has_unknown) = (false, true);
                self.looks_garbled |= word.starts_with(|c: char| c.is_ascii_digit())
                    || ATTRIBUTES
                        .iter()
                        .any(|known| is_one_slip_apart(known, word));
            }
            _ => return None,
        }
        Some(())
    }
}

/// A code from before April 2019 is the share's code and one letter.
fn legacy_share(code: &str) -> Option<&str> {
    code.strip_suffix(|c: char| c.is_ascii_alphabetic())
        .filter(|share| (3..=6).contains(&share.len()) && is_alphanumeric(share))
}

/// `19mar20`. The month and the year may be in full.
fn expiry(word: &str) -> Option<NaiveDate> {
    let (date, length) = dates::at(word)?;
    date.day()
        .filter(|_| length == word.len() && is_alphanumeric(word))
}

/// The digits of `300c` or `12.50 p`. A letter that stands apart is taken from the `rest`.
fn strike<'a>(
    word: &'a str,
    rest: &mut Peekable<impl Iterator<Item = &'a str>>,
) -> Option<&'a str> {
    let glued = word.strip_suffix(['c', 'p']);
    let digits = glued.unwrap_or(word);
    let (rand, cents) = digits.split_once(['.', ',']).unwrap_or((digits, "0"));
    if !is_digits(rand) || !is_digits(cents) {
        return None;
    }
    glued.or_else(|| {
        rest.next_if(|next| matches!(*next, "c" | "p"))
            .map(|_| digits)
    })
}

/// Whether it marks an option in some other way than the believed one: `call`, `p`, `c11.30`.
fn names_a_right(word: &str) -> bool {
    let letters = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    matches!(letters, "call" | "put" | "c" | "p")
}

fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_alphanumeric(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_gives_its_share_expiry_kind_and_strike() {
        for case in [
            "13dec19 1113 csh dn: 1113 2019-12-13 dividend-neutral",
            "18mar21 jse csh cfd rodi: JSE 2021-03-18 cfd",
            "3sept2020 agl any phy: AGL 2020-09-03 future",
            "17dec20 agl phy 300c: AGL 2020-12-17 option 300.00",
            "17dec20 agl phy 12,50 p: AGL 2020-12-17 option 12.50",
            "17dec20 agl phy c11.30: AGL 2020-12-17 option",
            "ntcq: NTC",
            "stan40q: STAN40",
        ] {
            let (text, expected) = case.split_once(": ").unwrap();
            let code = read_folded(text).expect(text);
            let mut parts = vec![code.contract.underlying];
            parts.extend(code.contract.expiry.map(|expiry| expiry.to_string()));
            parts.extend(code.contract.kind.map(|kind| kind.to_string()));
            parts.extend(code.strike.map(|strike| strike.to_string()));
            assert_eq!(parts.join(" "), expected);
            assert!(!code.has_unknown, "{text}");
        }
    }

    #[test]
    fn a_slip_is_no_code_or_a_garbled_one() {
        for text in [
            "",
            "ntc",
            "ntc4",
            "19mar2o s32 phy",
            "31feb20 s32 phy",
            "19mar20 s32 phx",
            "19mar20 phy",
            "19mar20 s32 phy 1,250c",
            "19mar20 s32 phy d-n",
            "19mar20 s32 phy ",
        ] {
            assert!(read_folded(text).is_none(), "{text}");
        }
        for text in [
            "19mar20 s32 phy dm",
            "19mar20 s32 phy 300",
            "19mar20 s32 csh rodi",
        ] {
            assert!(read_folded(text).unwrap().looks_garbled, "{text}");
        }
    }
}
