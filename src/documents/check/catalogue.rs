//! Finds the explanation of each rule.

use super::explanation::Explanation;
use super::workings::explanations as workings;
use super::{
    action, claims, contracts, dates, files, issuer, missing, names, omissions, publication, ratio,
    sentences, unchecked, underlying,
};
use crate::domain::model::Rule;

pub(crate) const fn explain(rule: Rule) -> &'static Explanation {
    match rule {
        Rule::WrongResult => &workings::WRONG_RESULT,
        Rule::OperandMismatch => &workings::OPERAND_MISMATCH,
        Rule::StrikeMismatch => &workings::STRIKE_MISMATCH,
        Rule::FormulaMismatch => &workings::FORMULA_MISMATCH,
        Rule::TruncatedStrike => &workings::TRUNCATED_STRIKE,
        Rule::TruncatedFactor => &workings::TRUNCATED_FACTOR,
        Rule::ShortenedOperand => &workings::SHORTENED_OPERAND,
        Rule::DateMismatch => &dates::DATE_MISMATCH,
        Rule::CalendarConflict => &dates::CALENDAR_CONFLICT,
        Rule::NoticeDateConflict => &publication::NOTICE_DATE_CONFLICT,
        Rule::ShortNotice => &publication::SHORT_NOTICE,
        Rule::UnderlyingMismatch => &underlying::UNDERLYING_MISMATCH,
        Rule::NameMismatch => &names::NAME_MISMATCH,
        Rule::SubjectMismatch => &action::SUBJECT_MISMATCH,
        Rule::RatioMismatch => &ratio::RATIO_MISMATCH,
        Rule::ManualTreatment => &action::MANUAL_TREATMENT,
        Rule::ExpiredContract => &contracts::EXPIRED_CONTRACT,
        Rule::ContractTypeMismatch => &contracts::CONTRACT_TYPE_MISMATCH,
        Rule::DuplicateContract => &contracts::DUPLICATE_CONTRACT,
        Rule::UnusualExpiry => &contracts::UNUSUAL_EXPIRY,
        Rule::MissingTerm => &missing::MISSING_TERM,
        Rule::UncheckedText => &unchecked::UNCHECKED_TEXT,
        Rule::NoWorkedExample => &unchecked::NO_WORKED_EXAMPLE,
        Rule::StrayOptionsText => &unchecked::STRAY_OPTIONS_TEXT,
        Rule::NoClosingLines => &unchecked::NO_CLOSING_LINES,
        Rule::UnreadSentence => &sentences::UNREAD_SENTENCE,
        Rule::ClaimMismatch => &claims::CLAIM_MISMATCH,
        Rule::OnHold => &sentences::ON_HOLD,
        Rule::IssuerMismatch => &issuer::ISSUER_MISMATCH,
        Rule::IssuerUnconfirmed => &issuer::ISSUER_UNCONFIRMED,
        Rule::UnreadableFile => &files::UNREADABLE_FILE,
        Rule::LeftOutText => &omissions::LEFT_OUT_TEXT,
        Rule::NotANotice => &files::NOT_A_NOTICE,
    }
}
