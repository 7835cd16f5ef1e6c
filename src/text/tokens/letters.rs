//! The pest parser for what is read letter by letter: numbers and dates.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/values.pest"]
struct Letters;

/// Room for the longest number or date, and for enough of a longer one to refuse it.
const LONGEST: usize = 100;

pub(crate) type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Matches `rule` at the start of the folded `text`.
pub(crate) fn parse(rule: Rule, text: &str) -> Option<Pair<'_>> {
    Letters::parse(rule, text.get(..LONGEST).unwrap_or(text))
        .ok()?
        .next()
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
    fn numbers() {
        takes(
            Rule::number,
            &[
                "327,25|c.",
                "1 010| cps",
                "170.00|,",
                "1.660,50|",
                "29.76|x0.98",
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
    fn notice_numbers() {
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
    }
}
