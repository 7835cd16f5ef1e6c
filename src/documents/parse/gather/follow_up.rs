//! The signs that a notice follows an earlier one.

use super::text::NoticeText;
use crate::documents::parse::{FollowUpSigns, Mention, Rule, Statements};
use crate::domain::model::Span;
use crate::text::class::{self, Class, word};
use crate::text::formats::Gap;
use crate::text::lexicon::Role;
use crate::text::token::{Case, Token, extent};

/// A notice that names more companies than this is a list, and follows none of them.
const MAX_NAMES: usize = 64;

const OF_NO_TOPIC: [Class; 8] = [
    word::REMINDER,
    word::NOTICE,
    word::NO_DOT,
    word::NUMBER,
    word::JSE,
    word::IMPORTANT,
    word::QUERY,
    word::FINALISATION,
];

pub(super) fn gather(text: &NoticeText<'_>, notice: &mut Statements) {
    let mut signs = FollowUpSigns::default();
    for phrase in text.phrases() {
        match phrase.rule {
            Rule::particular_event => signs.mention = Mention::OneEvent,
            Rule::event_word => signs.mention = signs.mention.max(Mention::Events),
            Rule::declaration | Rule::scope | Rule::timing | Rule::dated_step => {
                signs.mention = signs.mention.max(Mention::Events);
            }
            Rule::altered | Rule::revised => signs.alters = true,
            Rule::unaltered | Rule::reminder | Rule::final_factors => signs.confirms = true,
            _ => {}
        }
    }
    signs.has_own_topic = text.subject.tokens.iter().any(|token| {
        token.role == Role::Plain && token.case != Case::None && !token.is_any(&OF_NO_TOPIC)
    });
    // A notice with workings has a share of its own.
    if notice.equations.is_empty() || notice.shares.is_empty() {
        let sentences = text.subject_and_body();
        let names = sentences.flat_map(|sentence| possible_names(sentence.tokens));
        signs.names = names.take(MAX_NAMES).collect();
    }
    notice.follow_up = signs;
}

/// Each run of capitalised words, up to the last of them that the lexicon lacks.
fn possible_names(tokens: &[Token]) -> impl Iterator<Item = Span> {
    tokens
        .chunk_by(|a, b| is_capitalised(a) && is_capitalised(b) && b.gap != Gap::Cell)
        .filter_map(|run| {
            // "Trade Holdings" is a name, although both its words are known.
            let has_legal_form =
                |at: usize| at > 0 && run[at].is_any(&[word::LIMITED, word::POSITION]);
            let last = (0..run.len()).rfind(|&at| may_be_name(&run[at]) || has_legal_form(at))?;
            Some(extent(&run[..=last]))
        })
}

fn is_capitalised(token: &Token) -> bool {
    matches!(token.case, Case::Capitalised | Case::Capitals)
        && token.role == Role::Plain
        && !token.is_any(&[word::JSE, word::JSE_CLEAR, class::DATE, class::ADDRESS])
}

fn may_be_name(token: &Token) -> bool {
    token.is_any(&[class::CODE, class::NAME, class::OTHER_NAME])
        || (is_capitalised(token) && token.is_any(&[class::UNKNOWN, class::GARBLED]))
}
