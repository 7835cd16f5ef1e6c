//! The pest parser. Its rules stay inside `parse`.

use pest::Parser;

use crate::model::Span;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/values.pest"]
#[grammar = "grammar/header.pest"]
#[grammar = "grammar/contract.pest"]
#[grammar = "grammar/equation.pest"]
struct Grammar;

pub(super) type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Matches `rule` at the start of `text`, which the caller keeps short.
pub(super) fn parse(rule: Rule, text: &str) -> Option<Pair<'_>> {
    Grammar::parse(rule, text).ok()?.next()
}

/// Where `pair` stands, given where the parsed text began.
pub(super) fn span_of(pair: &Pair<'_>, origin: usize) -> Span {
    let span = pair.as_span();
    Span::new(origin + span.start(), origin + span.end())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each case is the text that the rule takes, a bar, and the text that it leaves.
    fn takes(rule: Rule, cases: &[&str]) {
        for case in cases {
            let (taken, left) = case.split_once('|').unwrap();
            let text = format!("{taken}{left}");
            assert_eq!(
                parse(rule, &text).map_or("", |pair| pair.as_str()),
                taken,
                "{case}"
            );
        }
    }

    #[test]
    fn amounts() {
        takes(
            Rule::amount,
            &[
                "327,25c|.",
                "1 010 cps| gross",
                "r 170.00|,",
                "us 1.7 cents|",
                "40 sa cents|",
                "25.90| rounded",
            ],
        );
        takes(
            Rule::amount,
            &[
                "1.660,50|",
                "29.76|x0.98",
                "25.50| current",
                "20%|",
                "|2s.90",
                "|25.9o",
                "|1.2.3",
            ],
        );
    }

    #[test]
    fn dates() {
        takes(
            Rule::date,
            &[
                "22nd of january 2019| (ldt)",
                "3 sept 2020|",
                "sep. 3, 2020|",
                "2020-03-04|",
                "04/03/2020|",
            ],
        );
        takes(
            Rule::date,
            &[
                "04.03.2020|.",
                "|25.90/25.50",
                "|11.05/10",
                "|26.10-10",
                "|30-10-12.50",
            ],
        );
        takes(
            Rule::date,
            &[
                "4-mar-20|",
                "22 january| (ldt)",
                "|22 january 219",
                "|22 janury 2019",
                "|122 may 2019",
            ],
        );
    }

    #[test]
    fn header_values() {
        takes(
            Rule::notice_number,
            &[
                "055/2020| relates",
                "691a/2015|",
                "12215| relates",
                "|16/219",
                "|l6/2019",
            ],
        );
        takes(
            Rule::market,
            &[
                "interest rate and currency derivatives| date",
                "bond etp market|",
            ],
        );
    }

    #[test]
    fn contracts() {
        takes(
            Rule::contract,
            &[
                "13dec19 1113 csh dn|",
                "18mar21 jse csh cfd rodi|",
                "17dec20 agl phy 300c|",
                "ntcq|",
            ],
        );
        takes(
            Rule::contract,
            &[
                "stan40q|",
                "|ntc",
                "|19mar2o s32 phy",
                "|19mar20 s32 phx",
                "|19mar20 phy",
            ],
        );
    }

    #[test]
    fn equations() {
        takes(
            Rule::chain,
            &[
                "26.50 - 0.60 = 25.90| adjusted price = 1",
                "25.90| - adjusted price = 1",
                "old strike * options factor = 29.76 x 0.98 = 29.30| existing",
                "the closing price on 2019-01-22 (ldt) - 0.60 (cash dividend)| adjusted price",
                "the closing price on 4 may 2021 (ldt)| adjusted price = 1",
                "((25.90) / (25.50))| i.e.",
                "26.50| - 0.6o = 25.90",
            ],
        );
    }
}
