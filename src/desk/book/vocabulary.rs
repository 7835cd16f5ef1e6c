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
    Expiry: whole "contractmonth deliverymonth month" keys "expiry expiration expires maturity exp delivery";

    // The columns that a book may have besides.
    /// These can change what a row means.
    Status: keys "status state stat side action direction sign flag ind indicator level version revision scenario \
                  snapshot basis active live valid include run batch load extract import upload";
    Venue: keys "exchange exch market venue mic bourse listing listed" with "code name id primary trading of on stock";
    /// These tell of the contract, so one contract has one value.
    OfContract: keys "contract instrument security product asset option underlying symbol ticker series isin \
                      settlement delivery expiry expiration maturity multiplier size style";
    /// These tell who, why or which, and not what is held.
    Descriptive: whole "row line"
        keys "name description desc ref reference id no nr num number ticket deal uid key lot seq sequence trader dealer \
                       desk strategy book group branch region office country city manager adviser advisor rep owner \
                       contact email phone user by team department division entity company counterparty cpty \
                       custodian mandate beneficiary investor capacity sector industry comment comments note notes \
                       remark remarks memo narrative tag cusip sedol ric bloomberg bbg last updated \
                       modified time centre center profile risk location town province sales salesperson \
                       segment tier rating officer analyst agent partner surname theme model scheme plan initials title \
                       forename address tel telephone mobile";
    /// Figures that count no contracts.
    Money: keys "amount amt initial \
                 price px prc value val mv mtm margin im cost premium notional exposure \
                 nominal rate fx fee fees commission interest delta gamma vega theta vol volatility volume turnover \
                 cap weight pct percent high low bid ask offer mark avg average vwap days age zar rand r cents";
    /// Money that has either sign on either side.
    Profit: keys "pnl profit loss gain realised realized unrealised unrealized variation vm";
    /// Counts of contracts that are not the closing position.
    Movement: keys "opening start sod prev previous prior yesterday bf brought bought sold buy buys sell sells \
                    purchases sales traded trades change chg movement exercised assigned order orders limit max min";
    /// With the keys of `Quantity`, these may head the closing position.
    Balance: whole "openinterest" keys "balance bal closing eod cf carried outstanding remaining held";
    /// The day of something other than the position or the close.
    OtherDay: keys "open opened opening entry entered booked acquired purchase trade deal settle settlement \
                    inception first prev previous prior next ex div dividend pay payment record listed listing ipo \
                    high low reporting year week";
    /// Figures that only a derivative has.
    OfDerivative: whole "oi openinterest" keys "strike delta contracts";
    /// In a prices file, these head words that say nothing of which price it is.
    OfCompany: keys "name company issuer description desc sector industry index source provider vendor";
    Remark: keys "description desc details reason text message instruction instructions \
                  comment comments note notes remark remarks memo narrative";
    /// What tells one lot from another.
    Lot: keys "ref reference ticket lot trade deal id";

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
    Unit: whole "unit units currency ccy curr crncy" keys "unit currency ccy denomination" with "price quote quoted code";
    /// These head a company's own figures, which may be in any unit.
    Accounts: keys "dividend div dividends reporting earnings eps";
    Stamp: keys "date time timestamp stamp datetime dt ts asof updated";

    // Words in cells and titles.
    Cents: keys "cents cent c zac zax cps";
    Rand: keys "r zar rand rands";
    /// Words before the date on which a report was made.
    Printed: keys "printed generated created exported extracted downloaded produced run loaded retrieved";
    /// A cell that says that its row does not stand, or is no position. The whole ones are too common to count in a remark.
    Void: whole "closed closedout expired exercised assigned pending unconfirmed unmatched draft inactive dead test \
                 orders shares simulation paper whatif shadow sandbox demo uat proposed unfilled working"
        keys "cancel cancelled canceled cxl cxld void voided rejected deleted reversed reversal busted duplicate \
              ignore exclude excluded superseded replaced dummy hypothetical simulated indicative provisional \
              preliminary estimated stale intraday";
    /// In a title or a remark, these speak of something other than the open positions.
    NotOpen: keys "closed expired exercised assigned matured lapsed pending unconfirmed unmatched unfilled working \
                   draft proposed orders yesterday history historic archive memo";
    /// The words of an everyday remark on a position that stands.
    Plain: keys "a an and as at by for from in into of on over per the to with hedge hedged hedges hedging roll rolled \
                 rolls rollover new core long short term strategy mandate overlay spread leg pair pairs arb arbitrage \
                 income growth holding holdings held monitor review watch see call called phoned margin covered \
                 checked agreed reconciled month quarter end week note page continued single stock dividend neutral \
                 dn ssf equity derivatives statement january february march april may june july august september \
                 october november december jan feb mar apr jun jul aug sep oct nov dec";
    /// Values that leave a position what it is, however they differ from row to row.
    Usual: keys "house client principal agency agent proprietary prop retail institutional individual corporate \
                 trust resident non hedge spec speculative cash physical phy csh american european zar";
    /// A status that says that the position stands.
    Live: keys "open active live confirmed matched cleared booked ok valid current position yes y true a o 1 settled filled \
                approved posted accepted complete completed executed new normal final";
    No: keys "no n false 0";
    Home: keys "jse xjse johannesburg safex xsaf edm za zaf sj jo jnb altx africa";
    /// What may stand for the JSE's market in shares, or for a share's close, under a heading such as Market or Type.
    Board: keys "main board equity equities eq share shares spot cash market stock stk ord ordinary common listed \
                 reit etf close closing official final last eod price auction";
    /// Other exchanges and their currencies.
    Abroad: keys "nyse nasdaq amex arca otc lse asx tsx hkex euronext xetra eurex cme cboe a2x nsx zse bse nse xnys \
                  xnas xlon xasx xtse xhkg xams xpar xetr xswx xnam a2xx usd gbp gbx eur aud cad chf jpy hkd nad nzd sek nok dkk \
                  cny inr brl sgd bwp mur kes ngn dollar dollars euro euros pence sterling inc";
    /// What is priced, where it is not the share.
    NotShare: keys "future futures fut option options warrant warrants cfd cfds ssf ssfs derivative derivatives adr \
                    gdr preference pref npl bid ask offer safex xsaf edm";
    /// What a row of several others may say of itself.
    Aggregate: keys "all overall combined consolidated aggregate aggregated summary rollup omnibus master parent \
                     whole entire total";
    Total: whole "summary" keys "total totals subtotal subtotals grandtotal sum totaal subtotaal";
    /// Words that stand beside "total", and name no holder.
    Nobody: keys "grand sub net gross for of per by all the long short futures options contract contracts position \
                  positions account accounts client clients member members book funds portfolios overall combined \
                  consolidated aggregate summary whole entire firm company desk everyone";
    /// What stands beside a share's code in the tickers of data vendors and custodians.
    Ticker: keys "sj jo j za jse xjse equity eq share shares ord ordinary stock ltd";
}

impl Topic {
    /// Whether the word is one of its keys.
    pub(super) fn has(self, word: &str) -> bool {
        is_one_of(word, self.spellings().keys)
    }

    /// Whether the text has a key, or is all of one of the whole spellings.
    pub(super) fn is_said_by(self, text: &str) -> bool {
        let whole = self.spellings().whole;
        self.is_in(text) || (!text.is_empty() && is_one_of(&text.replace([' ', '-'], ""), whole))
    }

    /// Whether any word of the text is a key.
    pub(super) fn is_in(self, text: &str) -> bool {
        words(text).any(|word| self.has(word))
    }
}
