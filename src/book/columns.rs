//! Finds the columns by their headings.

use super::BookError;
use super::sheet::Row;

/// How many columns a book must have.
pub(super) const NEEDED: usize = 3;

/// Each column's headings, in letters alone. Where a sheet has several, the earliest here is meant.
const ACCOUNT: &[&str] = &[
    "account",
    "accountno",
    "accountnumber",
    "accountid",
    "accountcode",
    "acct",
    "acc",
    "accountname",
    "client",
    "clientcode",
    "clientaccount",
    "portfolio",
    "holder",
];
const CONTRACT: &[&str] =
    &["contract", "contractcode", "instrument", "instrumentcode", "contractname", "symbol", "security", "code"];
const QUANTITY: &[&str] =
    &["quantity", "qty", "position", "netposition", "netquantity", "netqty", "positions", "pos", "contracts", "lots"];
const STRIKE: &[&str] = &["strike", "strikeprice", "striker", "strikezar", "exerciseprice", "oldstrike"];
/// Columns that part one pool from another: the member, a side given apart from the quantity, and call or put.
const POOLING: [&[&str]; 3] = [
    &["member", "membercode", "tradingmember", "memberid", "clearingmember", "broker"],
    &["side", "longshort", "buysell"],
    &["callput", "putcall", "cp", "optiontype"],
];

pub(super) struct Columns {
    pub account: usize,
    pub contract: usize,
    pub quantity: usize,
    pub strike: Option<usize>,
    pub pooling: [Option<usize>; POOLING.len()],
}

impl Columns {
    pub fn count_needed(row: Row<'_>) -> usize {
        let headings = headings(row);
        [ACCOUNT, CONTRACT, QUANTITY]
            .iter()
            .filter(|names| headings.iter().any(|heading| names.contains(&heading.as_str())))
            .count()
    }

    pub fn find(header: Row<'_>) -> Result<Self, BookError> {
        let headings = headings(header);
        let refuse = |problem: String| BookError::Row { row: header.number, problem };
        let find = |names: &[&str]| {
            let Some(name) = names.iter().find(|name| headings.iter().any(|heading| heading == *name)) else {
                return Ok(None);
            };
            let mut columns = (0..headings.len()).filter(|&column| headings[column] == *name);
            match (columns.next(), columns.next()) {
                (Some(first), Some(_)) => {
                    Err(refuse(format!("two columns are headed {:?}; rename one", header.cell(first))))
                }
                (first, _) => Ok(first),
            }
        };
        let need = |names: &[&str]| {
            find(names)?.ok_or_else(|| {
                let found: Vec<_> =
                    header.cells().take(12).map(|cell| cell.chars().take(40).collect::<String>()).collect();
                refuse(format!(
                    "the header has no {} column; it needs account, contract and quantity, and has {found:?}",
                    names[0]
                ))
            })
        };
        if find(&["newquantity"])?.is_some() {
            return Err(refuse("there is a new_quantity column, so this book has been adjusted already".to_owned()));
        }
        // A strike that went unread would leave options at their old strike.
        let strike = find(STRIKE)?.or_else(|| headings.iter().position(|heading| heading.starts_with("strikeprice")));
        let [member, side, right] = POOLING.map(find);
        Ok(Self {
            account: need(ACCOUNT)?,
            contract: need(CONTRACT)?,
            quantity: need(QUANTITY)?,
            strike,
            pooling: [member?, side?, right?],
        })
    }
}

fn headings(row: Row<'_>) -> Vec<String> {
    row.cells()
        .map(|cell| cell.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()).collect())
        .collect()
}
