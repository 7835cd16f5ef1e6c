//! What a notice states, each value with its span.

use chrono::{NaiveDate, Weekday};

use super::{Equation, Term};
use crate::model::{ActionKind, Contract, ContractKind, Dividend, NoticeId, Rand, Span};

pub(crate) struct Statements {
    pub header: Header,
    pub actions: Actions,
    pub shares: Vec<ShareMention>,
    /// Every code that the body gives in brackets after a name.
    pub companies: Vec<String>,
    pub dates: Vec<DateStatement>,
    /// Each weekday that is printed, with the date that it stands beside.
    pub weekdays: Vec<(Stated<Weekday>, Stated<NaiveDate>)>,
    pub declarations: Vec<Declaration>,
    /// What the dividends are said to come to.
    pub totals: Vec<Stated<Rand>>,
    pub contracts: Vec<Row>,
    /// Formulas, workings and the figures that examples take as given, in the order of the text.
    pub equations: Vec<Equation>,
    /// Each sentence that says which way a factor moves what it multiplies.
    pub directions: Vec<Stated<(Term, Direction)>>,
    pub amendments: Vec<Amendment>,
    pub layout: Layout,
    pub unread: Vec<Stated<Unread>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stated<T> {
    pub value: T,
    pub span: Span,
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
    /// Words before the amount such as "up to" or "about".
    pub hedge: Option<Span>,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Declared {
    Gross(Rand),
    /// `1,660 cents`, or a figure without a unit.
    Either(Rand, Rand),
    Net,
    Foreign,
    Garbled,
}

/// A row of the contract list.
pub(crate) struct Row {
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
    pub effect: Effect,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effect {
    Replaces,
    /// Replaces it if this notice has terms of its own, and otherwise only adds to it.
    Amends,
    Withdraws,
    Cites,
}

#[derive(Default)]
pub(crate) struct Layout {
    pub body: Span,
    pub has_options_section: bool,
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
pub(crate) enum Unread {
    Equation,
    /// An equation in words alone.
    Formula,
    Contract,
    Figure,
    /// Words that call the adjustment off, or leave contracts out of it.
    Exception,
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
