//! Against reference data that is not ours to ship. `JSE_NOTICES_REFERENCE` names its folder.

use std::collections::BTreeSet;
use std::path::PathBuf;

use chrono::{Datelike, NaiveDate};
use jse_notices::{
    Adjustment, Agreement, Announcements, Calendar, Dividends, Outcome, Severity, StrikeRounding,
    read_announcements,
};

use crate::support::{Desk, contents, edited, read, saying};

fn reference(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("JSE_NOTICES_REFERENCE")
        .expect("JSE_NOTICES_REFERENCE names the reference folder");
    std::fs::read(PathBuf::from(folder).join(name)).unwrap()
}

fn rows(name: &str) -> Vec<csv::StringRecord> {
    csv::Reader::from_reader(&reference(name)[..])
        .records()
        .map(Result::unwrap)
        .collect()
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn the_calendar_closes_on_exactly_the_listed_weekdays() {
    let rows = rows("data/jse-closures.csv");
    let listed: BTreeSet<NaiveDate> = rows.iter().map(|row| row[0].parse().unwrap()).collect();
    let calendar = Calendar::new();
    let days = NaiveDate::from_ymd_opt(2005, 1, 1)
        .unwrap()
        .iter_days()
        .take_while(|day| day.year() <= 2030);
    let closed = days
        .filter(|&day| day.weekday().number_from_monday() <= 5 && !calendar.is_trading_day(day));
    assert_eq!(closed.collect::<BTreeSet<_>>(), listed);
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn the_engine_reproduces_the_eurex_adjustments() {
    let rows = rows("data/eurex-adjustments.csv");
    assert!(!rows.is_empty());
    for row in rows {
        let dividends =
            Dividends::special(row[3].parse().unwrap()).with_cash(row[2].parse().unwrap());
        let adjustment = Adjustment::new(row[1].parse().unwrap(), dividends).unwrap();
        assert_eq!(adjustment.options_factor().round_dp(8).to_string(), &row[4]);
        for (old, new) in row[5].split(' ').map(|pair| pair.split_once('>').unwrap()) {
            assert_eq!(
                adjustment
                    .new_strike(old.parse().unwrap(), StrikeRounding::Nearest)
                    .unwrap()
                    .to_string(),
                new
            );
        }
    }
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn each_unreadable_pdf_gets_its_own_message() {
    for (name, cause) in [
        ("scanned", "is a scan"),
        ("password", "password-protected"),
        ("truncated", "cut off"),
    ] {
        let bytes = reference(&format!("unreadable/{name}.pdf"));
        let record = read(bytes);
        assert_eq!(record.outcome, Outcome::Unreadable);
        assert!(record.findings[0].message.contains(cause), "{name}");
    }
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn remarks_and_qualified_amounts_are_reported_on_their_line() {
    for row in rows("cases/remarks.csv") {
        let (record, line) = match &row[0] {
            "remark" => (saying(&row[1]), 15),
            "qualifier" => {
                let amount = row[1].replace("{a}", "40");
                (read(edited(&[("40 cents per share", &amount)])), 13)
            }
            _ => continue,
        };
        let mut findings = record.findings.iter();
        let is_reported =
            findings.any(|finding| finding.severity > Severity::Note && finding.place.line == line);
        assert!(is_reported, "{}: {:#?}", &row[1], record.findings);
    }
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn a_harmless_remark_is_no_error_and_stops_no_adjustment() {
    let rows = rows("cases/remarks.csv");
    for row in rows.iter().filter(|row| &row[0] == "harmless") {
        let desk = Desk::new();
        let text = edited(&[("Every contract", &format!("{} Every contract", &row[1]))]);
        desk.put("n.txt", text).put(
            "book.csv",
            "account,contract,quantity\nA,17JUN21 EXA PHY,100\n",
        );
        desk.run("check n.txt").exits(0);
        desk.run("adjust n.txt --close 26.50 --positions book.csv")
            .exits(0)
            .prints("102");
    }
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn south32_confirms_its_notice_and_not_a_copy_with_the_net_amounts() {
    let calendar = Calendar::new();
    let announcements = Announcements::new((1..=7).flat_map(|number| {
        let name = format!("announcements/S32-{number}.txt");
        read_announcements(&name, &reference(&name), &calendar).unwrap()
    }));
    let held = |text: &str| {
        let mut record = read(text);
        assert!(record.dividends().is_ok());
        announcements.check(&mut record);
        record
    };
    let notice = String::from_utf8(reference("published/2020-055.txt")).unwrap();
    let record = held(&notice);
    let terms = record.issuer_terms.iter().map(|term| term.agreement);
    assert_eq!(terms.collect::<Vec<_>>(), [Agreement::Agreed; 4]);
    assert!(record.dividends().is_ok());

    let net_amounts = [
        ("16.75672", "13.40538"),
        ("0.167567", "0.1340538"),
        ("21.8324328", "21.8659462"),
        ("21.6648656", "21.7318924"),
        ("1.00773451370961", "1.00616852860913"),
    ];
    let refusal = held(&crate::support::edit(&notice, &net_amounts))
        .dividends()
        .unwrap_err();
    assert!(refusal.to_string().contains("the issuer's net amount"));
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn a_standard_sentence_may_cut_its_month_short_but_not_change_it() {
    let folder = PathBuf::from(std::env::var_os("JSE_NOTICES_REFERENCE").unwrap());
    let texts = contents(&folder.join("published")).into_iter();
    let mut texts = texts.map(|(_, bytes)| String::from_utf8(bytes).unwrap());
    let text = texts.find(|text| text.contains("October 2018")).unwrap();
    for (month, warnings) in [
        ("Oct 2018", 0),
        ("Oct. 2018", 0),
        ("Nov 2018", 1),
        ("Oct 2019", 1),
    ] {
        let record = read(text.replace("October 2018", month));
        let mismatches = record
            .findings
            .iter()
            .filter(|it| it.rule == jse_notices::Rule::ClaimMismatch);
        assert_eq!(record.sentences.unwrap().unread, 0, "{month}");
        assert_eq!(mismatches.count(), warnings, "{month}");
    }
}

fn with_ratio(kind: &str, body: &str) -> jse_notices::Record {
    let name = match kind {
        "capitalisation" => "CAPITALISATION ISSUE",
        "split" => "SHARE SPLIT",
        _ => "SHARE CONSOLIDATION",
    };
    super::action_terms::action(name, body)
}

#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn most_issuers_ratios_are_read_and_none_is_misread() {
    let rows = rows("data/ratio-wordings.csv");
    let mut read = 0;
    for row in &rows {
        let record = with_ratio(&row[1], &format!("The terms are {}.", &row[4]));
        if let Some(ratio) = record.events[0].action.ratio {
            assert_eq!(
                Ok(ratio),
                format!("{}:{}", &row[2], &row[3]).parse(),
                "{row:?}"
            );
            read += 1;
        }
    }
    assert!(
        read > 0 && read * 10 >= rows.len() * 7,
        "{read} of {}",
        rows.len()
    );
}

/// Eurex rounds these strikes to the nearest cent. A source with another rule needs that rule stated here.
#[test]
#[ignore = "needs JSE_NOTICES_REFERENCE"]
fn published_strikes_follow_from_their_ratios() {
    let rows = rows("data/ratio-adjustments.csv");
    assert!(!rows.is_empty());
    for row in rows {
        assert_eq!(&row[0], "Eurex");
        let [old, new, before, after] = [4, 5, 6, 7].map(|column| &row[column]);
        let body = format!(
            "Every {old} shares become {new} shares. A strike of {before} becomes {after}."
        );
        let verdicts = Vec::from_iter(
            with_ratio(&row[3], &body)
                .examples
                .iter()
                .map(|it| it.verdict.name()),
        );
        assert!(
            matches!(verdicts[..], ["exact" | "rounded"]),
            "{row:?}: {verdicts:?}"
        );
    }
}
