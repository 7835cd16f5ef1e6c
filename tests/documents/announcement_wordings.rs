//! What is read from issuers' announcements, however they are worded and laid out.

use jse_notices::{Announcement, Calendar, Outlook, ShareClass, read_announcements};

use crate::support::files;

const HEAD: &str = "Example Holdings Limited\nJSE share code: EXA\nISIN: ZAE000000001\n\n";
const STAMP: &str = "\n\nDate: 20-04-2021 08:00:00\n";
const TIMETABLE: &str = "\n\nLast day to trade cum dividend   Tuesday, 11 May 2021\n\
                         Shares trade ex dividend   Wednesday, 12 May 2021\n";

fn all(bytes: impl AsRef<[u8]>) -> Vec<Announcement> {
    read_announcements("sens", bytes.as_ref(), &Calendar::new()).unwrap()
}

fn ordinary(body: &str) -> Option<Announcement> {
    let mut found = all(format!("{HEAD}{body}{STAMP}")).into_iter();
    found.find(|it| it.codes == ["EXA"])
}

fn shown(values: [Option<impl ToString>; 2]) -> String {
    values
        .map(|value| value.map_or("-".to_owned(), |value| value.to_string()))
        .join(" ")
}

fn amounts(announcement: Option<&Announcement>) -> String {
    shown([
        announcement.and_then(Announcement::special_dividend),
        announcement.and_then(Announcement::cash_dividend),
    ])
}

fn dates(announcement: Option<&Announcement>) -> String {
    let days = announcement.map_or([None, None], |it| [it.ldt.as_ref(), it.ex_date.as_ref()]);
    shown(days.map(|day| day.map(|day| day.value)))
}

/// Each case is a line: what is wanted, a bar, and the text, with `¶` for a line break.
#[track_caller]
fn assert_cases(cases: &str, read: impl Fn(&str) -> String) {
    let failures: Vec<String> = cases
        .lines()
        .filter_map(|line| line.split_once(" | "))
        .filter_map(|(wanted, text)| {
            let found = read(&text.replace('¶', "\n"));
            (found != wanted.trim()).then(|| format!("{found}, not {}: {text}", wanted.trim()))
        })
        .collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_gross_dividends_are_told_from_every_other_amount() {
    assert_cases(
        include_str!("../fixtures/announcements/amounts.txt"),
        |body| amounts(ordinary(&format!("{body}{TIMETABLE}")).as_ref()),
    );
}

#[test]
fn the_jses_dates_are_told_from_every_other_date() {
    assert_cases(
        include_str!("../fixtures/announcements/dates.txt"),
        |body| {
            let declaration = "The board has declared a dividend of 60 SA cents per share.";
            dates(ordinary(&format!("{declaration}\n\n{body}")).as_ref()).replace("2021-", "")
        },
    );
}

#[test]
fn a_condition_stands_until_the_same_approver_lifts_it() {
    assert_cases(
        include_str!("../fixtures/announcements/conditions.txt"),
        |body| {
            let declaration = "The board has declared a special dividend of 40 cents per share.";
            let outlook = ordinary(&format!("{declaration} {body}")).unwrap().outlook;
            outlook.map_or("-", |it| Outlook::name(it.value)).to_owned()
        },
    );
}

#[test]
fn only_the_jses_codes_for_the_ordinary_shares_are_taken() {
    assert_cases(
        include_str!("../fixtures/announcements/codes.txt"),
        |head| {
            let found = all(format!(
                "{head}\n\nThe board has declared a dividend of R0.60 per ordinary share."
            ));
            format!("[{}]", found[0].codes.join(" "))
        },
    );
}

#[test]
fn each_class_of_share_has_its_own_terms() {
    let preference = "PREFERENCE SHARES\n\nA dividend of 410 cents per preference share has been declared.\n\n\
                      Last day to trade cum dividend   4 May 2021\nShares trade ex dividend   5 May 2021\n\n";
    let head = format!("{HEAD}Preference share code: EXAP\n\n");
    let both = all(format!(
        "{head}{preference}ORDINARY SHARES\n\nA dividend of 60 cents per share has been declared.{TIMETABLE}"
    ));
    let brief =
        |it: &Announcement| format!("{:?} {} {}", it.codes, amounts(Some(it)), dates(Some(it)));
    assert_eq!(
        both.iter().map(brief).collect::<Vec<_>>(),
        [
            r#"["EXA"] - 0.60 2021-05-11 2021-05-12"#,
            r#"["EXAP"] - 4.10 2021-05-04 2021-05-05"#
        ]
    );
    let alone = all(format!("{head}{preference}"));
    assert_eq!((alone.len(), alone[0].share_class), (1, ShareClass::Other));
}

#[test]
fn the_kind_of_file_and_its_line_ends_make_no_difference() {
    let text = include_str!("../../samples/announcements/smx-results.txt");
    for bytes in [
        text.into(),
        text.replace('\n', "\r\r\n").into_bytes(),
        text.replace('\n', " ").into_bytes(),
        files::pdf(text),
        files::html(text).into_bytes(),
    ] {
        let found = all(&bytes);
        assert_eq!(
            (amounts(found.first()), dates(found.first())),
            ("3.2725 1.10".into(), "2024-05-28 2024-05-30".into()),
            "{}",
            String::from_utf8_lossy(&bytes)
        );
        assert!(found[0].is(Outlook::Conditional) && found[0].codes == ["SMX"]);
    }
}

#[test]
fn announcements_saved_in_one_file_stay_apart() {
    let one = |code: &str, cents: u8| {
        format!(
            "Share code: {code}\n\nA special dividend of {cents} cents has been declared.{STAMP}\
             Produced by the JSE SENS Department.\n\n"
        )
    };
    let found = all(one("EXA", 40) + &one("EXB", 50));
    let briefs: Vec<_> = found
        .iter()
        .map(|it| (it.codes.join(" "), amounts(Some(it))))
        .collect();
    assert_eq!(
        briefs,
        [
            ("EXA".into(), "0.40 -".into()),
            ("EXB".into(), "0.50 -".into())
        ]
    );
}

#[test]
fn a_market_notice_is_no_announcement() {
    assert_eq!(
        all(format!("{}\nShare code: EXA", crate::support::CLEAN)),
        []
    );
}
