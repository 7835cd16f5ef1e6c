//! The headings that each column of a book goes by.

use crate::desk::book::headings::Names;

pub(crate) const ACCOUNT: Names = Names {
    whole: "account accountno accountnumber accountid accountcode acct acc accountname client clientcode \
            clientaccount portfolio holder ac acno subaccount clientaccountid",
    keys: "account acct acc client portfolio customer fund holder",
    qualifiers: "no nr num number id code name ref reference sub trading",
};

pub(crate) const MEMBER: Names = Names {
    whole: "member membercode tradingmember memberid membername clearingmember broker tmcode cmcode tmid cmid",
    keys: "tm member mbr memb mem broker brk firm participant cm clearer",
    qualifiers: "no nr num number id code name mnemonic ref trading clearing executing exchange jse short prime house",
};

pub(crate) const CONTRACT: Names = Names {
    whole: "contract contractcode instrument instrumentcode contractname symbol security code",
    keys: "contract instrument symbol security series ticker product",
    qualifiers: "id code name short description desc jse exchange",
};

pub(crate) const QUANTITY: Names = Names {
    whole: "quantity qty position netposition netquantity netqty positions pos contracts lots",
    keys: "net quantity qty position positions pos contracts lots holding holdings units",
    qualifiers: "no nr num number of in open closing close current end eod total held size signed contract",
};

const AMOUNTS: &str = "quantity qty position positions pos contracts lots open closing gross total";

pub(crate) const LONG: Names = Names {
    whole: "long longs",
    keys: "long longs",
    qualifiers: AMOUNTS,
};

pub(crate) const SHORT: Names = Names {
    whole: "short shorts",
    keys: "short shorts",
    qualifiers: AMOUNTS,
};

pub(crate) const STRIKE: Names = Names {
    whole: "strike strikeprice exerciseprice oldstrike exprice",
    keys: "strike exercise exer strk k",
    qualifiers: "price px prc level option opt in r zar rand cents c zac",
};

/// A trade's date is the last resort, as it may not be the position's.
pub(crate) const DATE: Names = Names {
    whole: "positiondate businessdate asof asat asofdate asatdate valuationdate reportdate date cob datum",
    keys: "date dt day cob snapshot",
    qualifiers: "position positions pos holding holdings business bus trading trade deal report reporting \
                 statement valuation snapshot book balance close closing eod as of at time",
};

/// Headings that can mean nothing but the side.
pub(crate) const SURE_SIDE: &str = "side longshort buysell ls bs sign drcr";

// These could head something else, so they count only over a column that holds the right words.
pub(crate) const SIDE: Names = Names {
    whole: "side longshort buysell direction ls bs position",
    keys: "side",
    qualifiers: "position",
};

pub(crate) const RIGHT: Names = Names {
    whole: "callput putcall cp optiontype type right pc",
    keys: "call put",
    qualifiers: "or flag indicator ind",
};

/// Words that head a column of names, which are text even when they are all digits.
pub(crate) const IDENTIFIER: &str =
    "account acct acc client portfolio member broker id no nr number code ref reference";
pub(crate) const UNDERLYING: &str = "underlying underlier ticker symbol share stock root alpha";
pub(crate) const EXPIRY: &str = "expiry expiration expires maturity exp";
