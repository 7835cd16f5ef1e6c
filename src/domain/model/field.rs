//! The fields that a record traces to their places.

super::macros::named_enum! {
    /// An extracted field that can be traced to its places in the source.
    Field {
        /// The notice's number.
        Number = "number",
        /// The notice's date.
        Date = "date",
        /// The subject.
        Subject = "subject",
        /// The ticked markets.
        Markets = "markets",
        /// The signatory's name.
        Signatory = "signatory",
        /// The signatory's position.
        Designation = "designation",
        /// The numbers of other notices.
        Amends = "amends",
        /// The share code.
        Underlying = "underlying",
        /// The company's name.
        Name = "name",
        /// The ex-date.
        ExDate = "ex_date",
        /// The last day to trade.
        Ldt = "ldt",
        /// The special dividend.
        SpecialDividend = "special_dividend",
        /// The cash dividend.
        CashDividend = "cash_dividend",
        /// The contract rows.
        Contracts = "contracts",
        /// The examples' closing price.
        ExampleClose = "example_close",
        /// The examples' old strike.
        ExampleStrike = "example_strike",
        /// The ratio of old shares to new.
        Ratio = "ratio",
        /// The share's new code.
        NewUnderlying = "new_underlying",
        /// The close-out price.
        CloseOutPrice = "close_out_price",
    }
}
