//! The contracts in a book, each read once however many rows hold it.

use std::collections::HashMap;

use super::words::{AssetKind, CellTerms, Right};
use crate::domain::model::{ContractKind, Underlying};
use crate::text::values::contract_code::{Code, read_code};

/// The letters seen in legacy codes. On another share, any other letter makes it just a word.
const LEGACY_LETTERS: [char; 4] = ['Q', 'S', 'F', 'C'];

pub(crate) struct Instrument {
    pub code: Code,
    /// The code less any strike and call or put. For an option that is its future's code.
    pub series: String,
    /// The same for every instrument of a series.
    pub series_number: usize,
    /// What the code itself says.
    pub right: Option<Right>,
    pub is_option: bool,
    /// It is on a share that may be adjusted.
    pub is_wanted: bool,
}

impl Instrument {
    pub fn share(&self) -> &str {
        &self.code.contract.underlying
    }
}

/// The code with another share in it.
pub(super) fn on_share(code: &str, share: &str) -> String {
    let mut tokens: Vec<&str> = code.split(' ').collect();
    let Some(own) = tokens.get_mut(1) else {
        // A legacy code is the share's and one letter.
        return share.chars().chain(code.chars().last()).collect();
    };
    *own = share;
    tokens.join(" ")
}

pub(crate) struct Instruments<'a> {
    pub all: Vec<Instrument>,
    shares: &'a [Underlying],
    by_spelling: HashMap<&'a str, Option<usize>>,
    by_series: HashMap<String, usize>,
}

impl<'a> Instruments<'a> {
    pub fn new(shares: &'a [Underlying]) -> Self {
        Self {
            all: Vec::new(),
            shares,
            by_spelling: HashMap::new(),
            by_series: HashMap::new(),
        }
    }

    /// The index of the cell's contract. Absent if the cell is no code.
    pub fn find(&mut self, cell: &'a str) -> Option<usize> {
        if let Some(&known) = self.by_spelling.get(cell) {
            return known;
        }
        let index = self.read(cell).map(|instrument| {
            self.all.push(instrument);
            self.all.len() - 1
        });
        self.by_spelling.insert(cell, index);
        index
    }

    fn read(&mut self, cell: &str) -> Option<Instrument> {
        let code = read_code(cell).filter(|code| !code.looks_garbled)?;
        let contract = &code.contract;
        let is_wanted = self.shares.iter().any(|it| it.code == contract.underlying);
        let is_usual_legacy = contract.code.len() == 4 && contract.code.ends_with(LEGACY_LETTERS);
        if contract.expiry.is_none() && !is_usual_legacy && !is_wanted {
            return None;
        }
        // The expiry and the share come first, and either can look like a strike.
        let tokens = contract.code.split(' ');
        let mut series: Vec<&str> = tokens.clone().take(2).collect();
        let (mut right, mut is_option) = (None, contract.kind == Some(ContractKind::Option));
        for token in tokens.skip(2) {
            let letters = token.trim_matches(|c: char| !c.is_ascii_alphabetic());
            let terms = CellTerms::of(letters);
            if letters.is_empty() || terms.right.is_some() || terms.kind == Some(AssetKind::Option)
            {
                (right, is_option) = (right.or(terms.right), true);
            } else {
                series.push(token);
            }
        }
        let (series, next) = (series.join(" "), self.by_series.len());
        Some(Instrument {
            series_number: *self.by_series.entry(series.clone()).or_insert(next),
            series,
            right,
            is_option,
            is_wanted,
            code,
        })
    }
}
