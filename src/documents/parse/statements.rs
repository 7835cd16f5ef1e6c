//! What a notice states, each value with its span.

use std::collections::BTreeSet;

use chrono::{NaiveDate, Weekday};
use rust_decimal::Decimal;

use super::action_terms::ActionTerms;
use super::claims::Claim;
use super::expression::Equation;
use super::terms::Term;
use crate::domain::model::{
    ActionKind, Contract, ContractKind, Dividend, NoticeId, Rand, Span, Stated, Understanding,
};

#[derive(Default)]
pub(crate) struct Statements {
    pub header: Header,
    pub actions: Actions,
    pub action_terms: ActionTerms,
    pub shares: Vec<ShareMention>,
    /// Every code that the body gives in brackets after a name.
    pub companies: BTreeSet<String>,
    /// Every company's name in the subject, and that of each company that the body has declare or pay.
    pub names: Vec<Span>,
    pub dates: Vec<DateStatement>,
    /// The body's dates that nothing calls the LDT, the ex-date or any other day.
    pub loose_dates: Vec<NaiveDate>,
    /// Each weekday that is printed, with the date that it stands beside.
    pub weekdays: Vec<(Stated<Weekday>, Stated<NaiveDate>)>,
    pub declarations: Vec<Declaration>,
    /// What the dividends are said to come to.
    pub totals: Vec<Stated<Rand>>,
    /// The rates of dividend tax, as fractions.
    pub tax_rates: Vec<Stated<Decimal>>,
    /// In rand to one unit of another currency.
    pub exchange_rates: Vec<Stated<Decimal>>,
    pub contracts: Vec<ContractRow>,
    /// Formulas, workings and the figures that examples take as given, in the order of the text.
    pub equations: Vec<Equation>,
    /// Each sentence that says which way a factor moves what it multiplies.
    pub directions: Vec<Stated<(Term, Direction)>>,
    pub amendments: Vec<Amendment>,
    pub follow_up: FollowUpSigns,
    pub layout: Layout,
    pub garbled: Vec<Stated<Garbled>>,
    pub holds: Vec<Hold>,
    /// What the sentences that are read say besides, in the order of the text.
    pub claims: Vec<Stated<Claim>>,
    /// Every sentence, heading and row, in order.
    pub coverage: Vec<SentenceCoverage>,
}

/// How far one sentence, heading or row was understood.
pub(crate) struct SentenceCoverage {
    pub span: Span,
    pub understanding: Understanding,
    /// In an unread one, the words that were not understood.
    pub odd_words: Option<Span>,
}

/// A sentence that says that the terms do not simply apply.
pub(crate) struct Hold {
    pub reason: HoldReason,
    pub sentence: Span,
    /// The day that a postponement is to.
    pub moved_to: Option<NaiveDate>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum HoldReason {
    Withdrawn,
    Postponed,
    Conditional,
    Estimated,
    OtherClass,
    ContractsDiffer,
    OtherMethod,
}

#[derive(Default)]
pub(crate) struct Header {
    /// The first label, for findings about the notice as a whole.
    pub anchor: Span,
    pub number: Option<Stated<String>>,
    pub id: Option<NoticeId>,
    pub date: Option<Stated<NaiveDate>>,
    pub subject: Option<Span>,
    pub markets: Vec<Span>,
    pub signatory: Option<Span>,
    pub designation: Option<Span>,
    pub origin: Origin,
    /// It is not in the exchange's own form, so it may well have no subject and no closing lines.
    pub is_unlabelled: bool,
}

/// Whose notice it is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    Jse,
    #[default]
    Unknown,
    AnotherExchange,
}

#[derive(Default)]
pub(crate) struct Actions {
    pub in_subject: Vec<Stated<ActionKind>>,
    /// Only those that the engine does not model; a dividend shows in its declaration.
    pub in_body: Vec<Stated<ActionKind>>,
    /// The body names one of the subject's actions that the engine does not model, if only in passing.
    pub is_subject_echoed: bool,
    /// Where the subject announces an ordinary dividend.
    pub cash_in_subject: Option<Span>,
    /// The subject says "corporate action" or "treatment of".
    pub is_called_corporate_action: bool,
    /// The notice speaks of a special dividend, which a capital reduction is then treated as.
    pub is_called_special_dividend: bool,
    /// It is about a member firm, a private company or a contract, none of which is a listed share.
    pub concerns_no_share: bool,
}

pub(crate) struct ShareMention {
    pub code: String,
    pub span: Span,
    pub in_subject: bool,
    pub name: Option<Span>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum DateRole {
    Ldt,
    ExDate,
    /// Its sentence is about the adjustment, and does not say which of the two it is.
    Either,
}

pub(crate) struct DateStatement {
    pub role: DateRole,
    /// Absent where the words are no date, such as 31 February.
    pub date: Option<NaiveDate>,
    pub span: Span,
    /// A date in the subject with nothing to say what it is.
    pub is_presumed: bool,
}

/// A dividend's amount in the prose.
pub(crate) struct Declaration {
    /// Absent where it is only called a dividend.
    pub dividend: Option<Dividend>,
    pub is_capital: bool,
    pub amount: Declared,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Declared {
    Gross(Rand),
    /// `1,660 cents`, or a figure without a unit.
    Either(Rand, Rand),
    /// The words leave room for doubt that it is this dividend's, so it counts only if the figures bear it out.
    Likely(Rand),
    /// With its value, if that is certain to be in rand.
    Net(Option<Rand>),
    /// The tax on it.
    Tax(Rand),
    /// With the figure as printed, in whole units or in hundredths.
    Foreign(Option<Decimal>),
    Garbled,
}

/// Where an amount stands with dividend tax.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TaxBasis {
    Gross,
    Net,
    /// It is the tax itself.
    Tax,
}

/// A row of the contract list.
pub(crate) struct ContractRow {
    pub contract: Contract,
    pub span: Span,
    /// The kind that the label names.
    pub label: Option<Stated<Option<ContractKind>>>,
    /// Neither an anyday nor an international contract.
    pub is_standard: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Up,
    Down,
}

pub(crate) struct Amendment {
    pub notice: NoticeId,
    pub effect: AmendmentEffect,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum AmendmentEffect {
    Replaces,
    /// Replaces it if this notice has terms of its own, and otherwise only adds to it.
    Amends,
    Withdraws,
    Cites,
}

/// The signs that a notice follows an earlier one.
#[derive(Default)]
pub(crate) struct FollowUpSigns {
    pub mention: Mention,
    /// It says that something is corrected, moved or called off.
    pub alters: bool,
    /// It calls itself a reminder, denies a change, or gives the final factors.
    pub confirms: bool,
    /// Its subject says more than that it follows another notice.
    pub has_own_topic: bool,
    /// Words that may name a share or a company.
    pub names: Vec<Span>,
}

/// Whether a notice speaks of corporate actions in general, or of one company's.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mention {
    #[default]
    Nothing,
    Events,
    OneEvent,
}

#[derive(Default)]
pub(crate) struct Layout {
    pub body: Span,
    /// It has a heading on options, or an old strike, so a new strike should follow.
    pub promises_strike: bool,
    /// The first closing price is told as a fact, and not as an example.
    pub is_close_actual: bool,
    pub strike_mention: Option<Span>,
    /// The words that introduce a list of contracts.
    pub list_lead_in: Option<Span>,
    pub ending: Ending,
    pub last_word: Span,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Ending {
    /// Contact details or the like follow the examples.
    #[default]
    ClosingLines,
    AfterSentence,
    MidSentence,
}

/// Something that should have been checked and was not understood.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Garbled {
    Equation,
    /// An equation in words alone.
    Formula,
    /// A figure such as `1,016`, where nothing shows which mark the notice has for decimals.
    DecimalMark,
    Contract,
}

impl Statements {
    /// The amounts declared for one dividend or, with `None`, for what is only called a dividend.
    pub fn declared(&self, dividend: Option<Dividend>) -> impl Iterator<Item = &Declaration> {
        let all = self.declarations.iter();
        all.filter(move |declared| declared.dividend == dividend)
    }

    pub fn dated(&self, role: DateRole) -> impl Iterator<Item = &DateStatement> {
        self.dates.iter().filter(move |date| date.role == role)
    }

    pub fn does(&self, effect: AmendmentEffect) -> bool {
        self.amendments.iter().any(|other| other.effect == effect)
    }

    /// Where a finding on the notice's terms as a whole stands.
    pub fn title(&self) -> Span {
        self.header.subject.unwrap_or(self.header.anchor)
    }
}

impl Hold {
    pub const fn new(reason: HoldReason, sentence: Span) -> Self {
        Self {
            reason,
            sentence,
            moved_to: None,
        }
    }
}

impl Declared {
    /// What it may be in rand, before tax.
    pub fn readings(self) -> impl Iterator<Item = Rand> {
        let readings = match self {
            Self::Gross(amount) | Self::Likely(amount) => [Some(amount), None],
            Self::Either(first, second) => [Some(first), Some(second)],
            Self::Net(_) | Self::Tax(_) | Self::Foreign(_) | Self::Garbled => [None, None],
        };
        readings.into_iter().flatten()
    }

    pub fn may_be(self, gross: Rand) -> bool {
        self.readings().any(|amount| amount == gross)
    }
}

impl Declaration {
    /// The amount, if it is beyond doubt.
    pub const fn gross(&self) -> Option<Rand> {
        if let Declared::Gross(amount) = self.amount {
            Some(amount)
        } else {
            None
        }
    }
}
