//! From the clean text of an issuer's announcement to what it states about dividends.
//!
//! The tokens, sentences, amounts and phrase engine are the notices'. The phrases are in `grammar/phrases/announcement.pest`.

mod amounts;
mod codes;
mod conditions;
mod converted_rows;
mod dating;
mod names;
mod payout_phrase;
mod payouts;
mod prior_period;
mod sections;
mod statements;
mod taxed_rows;
mod timetable;
pub(super) mod words;

use super::{header, sentences};
use crate::domain::model::ShareClass;
use crate::text::class::word;
use crate::text::formats::Clean;
use crate::text::sentences::tables;
use crate::text::token::Token;
pub(crate) use statements::*;

/// The statements of each announcement in the text. A market notice is none, or it could confirm itself.
pub(crate) fn announcements(clean: &Clean) -> Vec<Announced> {
    if !header::find(clean).is_ok_and(|heads| heads.is_empty()) {
        return Vec::new();
    }
    words::tokens(clean)
        .split_mut(|token| token.is(word::SENS_FOOTER))
        .map(|tokens| announcement(clean, tokens))
        .collect()
}

fn announcement(clean: &Clean, tokens: &mut [Token]) -> Announced {
    let date = dating::date_of_issue(tokens);
    dating::add_years(clean, tokens, date);
    let mut rows = tables::rows(tokens);
    rows.retain(|row| row.sentences.len() > 1);
    let sentences = sentences::cut_by_layout(tokens, &rows);

    let mut announced = Announced {
        date,
        codes: codes::find(clean, &sentences),
        is_from_abroad: codes::has_foreign_isin(clean, tokens),
        conditions: conditions::find(&sentences),
        ..Announced::default()
    };
    let mut payouts = payouts::PayoutReader::new(clean, date);
    let mut timetable = timetable::TimetableReader::default();
    let mut section = ShareClass::Ordinary;
    for sentence in &sentences {
        section = sections::opened_by(sentence).unwrap_or(section);
        payouts.read(sentence, &mut section, &mut announced);
        timetable.read(sentence, section, &mut announced.days);
    }
    announced
}
