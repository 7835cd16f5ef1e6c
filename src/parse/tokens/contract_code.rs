//! Splits one contract code into its parts.

use super::dates::day_of;
use super::letters::{self, Rule};
use super::text::is_one_slip_apart;
use crate::model::{Contract, ContractKind, Rand, Settlement};
use crate::parse::token::Number;

/// No real code is half as long.
const LONGEST: usize = 100;
/// The tokens that can follow the settlement, other than an option's strike.
pub(super) const ATTRIBUTES: [&str; 5] = ["dn", "cfd", "rodi", "sabor", "any"];

#[derive(Debug, Clone)]
pub(crate) struct Code {
    pub contract: Contract,
    /// The strike that an option's code ends in.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only a book has strikes to adjust")
    )]
    pub strike: Option<Rand>,
    /// It has no `ANY` and no unknown token.
    pub is_plain: bool,
    /// It has a token that the grammar does not know.
    pub has_unknown: bool,
    /// An unknown token is one slip from a known one, or holds part of a strike.
    pub looks_garbled: bool,
}

#[cfg(feature = "cli")]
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
#[cfg(feature = "cli")]
pub(crate) fn read_code(text: &str) -> Option<Code> {
    let folded = text
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_ascii_lowercase();
    read_folded(&folded)
}

pub(in crate::parse) fn read_folded(text: &str) -> Option<Code> {
    let parts = letters::parse(
        Rule::contract,
        Some(text).filter(|text| text.len() <= LONGEST)?,
    )?
    .into_inner();
    let mut contract = Contract {
        code: text.to_ascii_uppercase(),
        underlying: String::new(),
        expiry: None,
        settlement: None,
        kind: Some(ContractKind::Future),
        base_rate: None,
        label: None,
    };
    let (mut strike, mut is_plain, mut has_unknown, mut looks_garbled) = (None, true, false, false);
    for part in parts {
        let token = part.as_str();
        match part.as_rule() {
            Rule::legacy => {
                (contract.underlying, contract.kind) =
                    (token[..token.len() - 1].to_ascii_uppercase(), None)
            }
            Rule::expiry => contract.expiry = Some(day_of(part, None)?),
            Rule::share => contract.underlying = token.to_ascii_uppercase(),
            Rule::physical => contract.settlement = Some(Settlement::Physical),
            Rule::cash => contract.settlement = Some(Settlement::Cash),
            Rule::neutral if contract.kind == Some(ContractKind::Future) => {
                contract.kind = Some(ContractKind::DividendNeutral)
            }
            Rule::cfd => contract.kind = Some(ContractKind::Cfd),
            Rule::base_rate => contract.base_rate = Some(token.to_ascii_uppercase()),
            Rule::option => {
                let Number::Plain(value) = Number::read(part.into_inner().as_str())? else {
                    return None;
                };
                (contract.kind, strike) = (Some(ContractKind::Option), Some(Rand::new(value)));
            }
            Rule::right => contract.kind = Some(ContractKind::Option),
            Rule::anyday => is_plain = false,
            Rule::unknown => {
                (is_plain, has_unknown) = (false, true);
                looks_garbled |= ATTRIBUTES
                    .iter()
                    .any(|known| is_one_slip_apart(known, token))
                    || token.starts_with(|c: char| c.is_ascii_digit());
            }
            _ => {}
        }
    }
    looks_garbled |= contract.base_rate.is_some() && contract.kind != Some(ContractKind::Cfd);
    Some(Code {
        contract,
        strike,
        is_plain,
        has_unknown,
        looks_garbled,
    })
}
