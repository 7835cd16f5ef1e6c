//! Every statement of the LDT or the ex-date.

use super::text::NoticeText;
use crate::documents::parse::{DateRole, DateStatement, Phrase, Rule, Statements};
use crate::domain::model::Stated;
use crate::text::token::{Date, Token};

pub(super) fn gather(text: &NoticeText<'_>, notice: &mut Statements) {
    notice.dates = text.phrases().filter_map(statement).collect();
    // Two searches may find one date. The one that knows its role is kept.
    notice
        .dates
        .sort_by_key(|statement| (statement.span, statement.is_presumed, statement.role));
    notice.dates.dedup_by_key(|statement| statement.span);

    let tokens = text.subject.tokens.iter().chain(text.body_tokens);
    notice.weekdays = tokens
        .filter_map(Token::date)
        .filter_map(|date| Some((date.weekday?, Stated::new(date.day?, date.span))))
        .collect();

    for sentence in text.body {
        let is_loose = |date: &Date| {
            let mut around = sentence
                .all()
                .filter(|it| it.span().contains(date.span.start));
            !around.any(|it| it.rule == Rule::other_occasion || statement(it).is_some())
        };
        let loose = sentence
            .tokens
            .iter()
            .filter_map(Token::date)
            .filter(is_loose);
        notice.loose_dates.extend(loose.filter_map(|date| date.day));
    }
}

fn statement(phrase: &Phrase<'_>) -> Option<DateStatement> {
    let role = match phrase.rule {
        Rule::ldt | Rule::found_ldt | Rule::garbled_ldt => DateRole::Ldt,
        Rule::ex_date | Rule::found_ex_date | Rule::garbled_ex_date | Rule::presumed_ex_date => {
            DateRole::ExDate
        }
        Rule::either_date => DateRole::Either,
        _ => return None,
    };
    let (date, span) = match phrase.tokens.iter().rev().find_map(Token::date) {
        Some(date) => (date.day, date.span),
        None if matches!(phrase.rule, Rule::garbled_ldt | Rule::garbled_ex_date) => {
            (None, phrase.span())
        }
        None => return None,
    };
    Some(DateStatement {
        role,
        date,
        span,
        is_presumed: phrase.rule == Rule::presumed_ex_date,
    })
}
