//! The one table of the headings and labels that books and prices files use.

use super::words::{is_one_of, words};

/// The words of one topic. Each list has spaces between its words, and the best first.
pub(super) struct Spellings {
    /// Whole headings, in letters alone.
    pub whole: &'static str,
    /// Words that name the topic.
    pub keys: &'static str,
    /// Words that may stand beside a key in a heading, and leave its meaning alone.
    pub with: &'static str,
}

macro_rules! topics {
    ($($(#[$doc:meta])* $topic:ident: $(whole $whole:literal)? $(keys $keys:literal)? $(with $with:literal)?;)+) => {
        /// What a heading or a label speaks of.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Topic {
            $($(#[$doc])* $topic,)+
        }

        impl Topic {
            pub(super) const fn spellings(self) -> Spellings {
                match self {
                    $(Self::$topic => Spellings {
                        whole: concat!($($whole)?),
                        keys: concat!($($keys)?),
                        with: concat!($($with)?),
                    },)+
                }
            }
        }
    };
}

topics! {
    // The columns of a book.
    Account: whole "account accountno accountnumber accountid accountcode acct acc accountname client clientcode \
                    clientaccount portfolio holder ac acno subaccount clientaccountid"
        keys "account acct acc client portfolio customer fund holder"
        with "no nr num number id code name ref reference sub trading";
    Member: whole "member membercode tradingmember memberid membername clearingmember broker tmcode cmcode tmid cmid"
        keys "tm member mbr memb mem broker brk firm participant cm clearer"
        with "no nr num number id code name mnemonic ref trading clearing executing exchange jse short prime house";
    Contract: whole "contract contractcode instrument instrumentcode contractname symbol security code"
        keys "contract instrument symbol security series ticker product"
        with "id code name short description desc jse exchange";
    Quantity: whole "quantity qty position netposition netquantity netqty positions pos contracts lots"
        keys "net quantity qty position positions pos contracts lots holding holdings units"
        with "no nr num number of in open closing close current end eod total held size signed contract";
    Long: whole "long longs" keys "long longs"
        with "quantity qty position positions pos contracts lots open closing gross total";
    Short: whole "short shorts" keys "short shorts"
        with "quantity qty position positions pos contracts lots open closing gross total";
    Strike: whole "strike strikeprice exerciseprice oldstrike exprice" keys "strike exercise exer strk k"
        with "price px prc level option opt in r zar rand cents c zac";
    /// A trade's date is the last resort, as it may not be the position's.
    Date: whole "positiondate businessdate asof asat asofdate asatdate valuationdate reportdate date cob datum"
        keys "date dt day cob snapshot"
        with "position positions pos holding holdings business bus trading trade deal report reporting statement \
              valuation snapshot book balance close closing eod as of at time";
    Trade: keys "trade deal";
    /// Headings that can mean nothing but the side.
    SureSide: whole "side longshort buysell ls bs sign drcr";
    /// This and the next two could head something else, so they count only over the right values.
    Side: whole "side longshort buysell direction ls bs position" keys "side" with "position";
    CallPut: whole "callput putcall cp optiontype type right pc" keys "call put" with "or flag indicator ind";
    Type: keys "type class kind";
    /// Names, which are text even when they are all digits.
    Identifier: keys "account acct acc client portfolio member broker id no nr number code ref reference";
    Underlying: keys "underlying underlier ticker symbol share stock root alpha";
    Expiry: keys "expiry expiration expires maturity exp";

    // The columns of a prices file.
    Share: whole "code share sharecode underlying ticker symbol alphacode"
        keys "code share underlying ticker symbol alpha instrument security stock equity ric"
        with "jse id name short bloomberg bbg";
    /// A previous or an adjusted close is another price, so those words are left out.
    Close: whole "officialclose officialclosingprice" keys "close closing cls settlement last price px"
        with "official share spot eod ldt jse today s traded trade in on at per sa r zar rand rands c zac zax cps \
              cent cents jan feb mar apr may jun jul aug sep oct nov dec january february march april june july \
              august september october november december";
    PriceDate: whole "date pricedate closedate tradedate asof asat day" keys "date"
        with "price close closing trade trading business valuation value as of at time";
    Unit: whole "unit units currency ccy curr crncy" keys "unit currency ccy" with "price quote quoted code";

    // Words in cells and titles.
    Cents: keys "cents cent c zac zax cps";
    Rand: keys "r zar rand rands";
    /// Words before the date on which a report was made.
    Printed: keys "printed generated created exported extracted downloaded produced run";
    Total: keys "total totals subtotal subtotals grandtotal sum totaal subtotaal";
    /// Words that stand beside "total", and name no holder.
    Nobody: keys "grand sub net gross for of per by all the long short futures options contract contracts position \
                  positions account accounts client clients member book";
    /// What stands beside a share's code in the tickers of data vendors and custodians.
    Ticker: keys "sj jo j za jse xjse equity eq share shares ord ordinary stock ltd";
}

impl Topic {
    /// Whether the word is one of its keys.
    pub(super) fn has(self, word: &str) -> bool {
        is_one_of(word, self.spellings().keys)
    }

    /// Whether any word of the text is.
    pub(super) fn is_in(self, text: &str) -> bool {
        words(text).any(|word| self.has(word))
    }
}
