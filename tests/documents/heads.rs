//! Notices under other heads than the exchange's own, and texts that only bear a notice's number.

use jse_notices::{Calendar, Outcome, Record, Rule, Severity};

use crate::support::read;

const TERMS: &str = "Acacia Brands Limited (ABC) has declared a special dividend of 240 cents per share. \
    The last day to trade is 11 May 2021 and the ex-date is 12 May 2021.";
const CONTRACTS: &str = "17JUN21 ABC PHY\n17JUN21 ABC CSH";
const WORKING: &str =
    "Adjusted price = 84.60 - 2.40 = 82.20\nFutures factor = 84.60 / 82.20 = 1.0291971";
const IN_CENTS: &str =
    "Adjusted price = 8460 - 240 = 8220\nFutures factor = 8460 / 8220 = 1.0291971";
const TITLE: &str = "Acacia Brands (ABC): special dividend";

/// The form with a whole notice's body in place of `BODY`, and its title in place of `TITLE`.
fn filled(form: &str) -> String {
    let body = format!("{TERMS}\n\n{CONTRACTS}\n\n{WORKING}");
    form.replace("BODY", &body).replace("TITLE", TITLE) + "\n"
}

#[track_caller]
fn assert_is_the_notice(record: &Record, text: &str) {
    let errors = record
        .findings
        .iter()
        .filter(|it| it.severity == Severity::Error);
    assert_eq!(
        Vec::from_iter(errors.map(|it| &it.message)),
        [""; 0],
        "{text}"
    );
    assert_eq!(record.id(), "187/2021".parse().ok(), "{text}");
    let event = &record.events[0];
    assert_eq!(event.action.special_dividend, "2.40".parse().ok(), "{text}");
    assert_eq!(
        (&*event.underlying.code, event.ldt),
        ("ABC", "2021-05-11".parse().ok()),
        "{text}"
    );
}

#[test]
fn the_number_may_be_spelt_in_any_usual_way() {
    for number in [
        "Market Notice 187/2021",
        "JSE notice no. 187 of 2021",
        "Notice #187/21",
        "NOTICE NR: 187-2021",
        "Market Notice\n187 / 2021",
        "Market Notice No. 187",
        "MN187/2021",
        "MN-2021-187",
        "Our ref: EDM/187/2021",
        "Circular to Members 2021/187",
        "JSE Clear // 187/2021 // Operations",
    ] {
        let text = filled(&format!("{number}\n5 May 2021\n\nTITLE\n\nBODY"));
        assert_is_the_notice(&read(&text), &text);
    }
}

#[test]
fn a_notice_is_found_in_any_form_with_its_date_and_subject() {
    for form in [
        "JSE Clear (Pty) Ltd\n\n5 May 2021\nRef: 187/2021\n\nDear Members\n\nRe: TITLE\n\nBODY\n\nYours faithfully",
        "MEMO\nTO:  Members\nFROM:  JSE Clear\nDATE:  5 May 2021\nREF:  No. 187 of 2021\nSUBJECT:  TITLE\n\nBODY",
        "Market Notice 187/2021 | 5 May 2021 | TITLE | Equity Derivatives\n\nBODY",
        "TITLE\n\nBODY\n\nIssued on 5 May 2021 as Market Notice 187/2021.",
        "TITLE\n5 May 2021\n\nBODY\n\nJSE Market Notice 187/2021      Page 1 of 1",
        "From: A broker\nSent: 6 May 2021\nSubject: FW: Notice 187/2021\n\nFor the diary.\n\n\
         From: JSE Clear\nSent: 5 May 2021\nSubject: Notice 187/2021 - TITLE\n\nBODY",
        "Protea Futures (Pty) Ltd\nClient circular 14/2021\n\nTITLE\n\nHere is JSE Market Notice 187/2021 of 5 May 2021.\n\nBODY",
        "Replaces: Market Notice 180/2021\nMarket Notice 187/2021, 5 May 2021\nTITLE\n\nBODY\n\nRelated notices\nMarket Notice 150/2021",
    ] {
        let text = filled(form);
        let record = read(&text);
        assert_is_the_notice(&record, &text);
        let notice = record.notice.unwrap();
        assert_eq!(notice.date, "2021-05-05".parse().ok(), "{text}");
        assert_eq!(notice.subject.as_deref(), Some(TITLE), "{text}");
    }
}

#[test]
fn a_table_of_terms_is_a_notice() {
    let text = format!(
        "Notice number | 187/2021\nIssued | 5 May 2021\nShare code | ABC\nEvent | Special dividend\n\
         Gross amount | 240 cents per share\nLast day to trade | 11 May 2021\nEx-date | 12 May 2021\n\n{CONTRACTS}\n"
    );
    assert_is_the_notice(&read(&text), &text);
}

#[test]
fn a_saved_mail_may_have_the_number_only_in_its_subject() {
    let mail = |subject: &str| {
        filled(&format!(
            "From: a@example.com\nMIME-Version: 1.0\nSubject: {subject}\nContent-Type: text/plain\n\nBODY"
        ))
    };
    let text = mail("FW: JSE Market Notice 187/2021 - TITLE");
    assert_is_the_notice(&read(&text), &text);
    assert_eq!(read(mail("RE: JSE Market Notice 187/2021")).id(), None);
}

#[test]
fn two_notices_in_one_text_are_told_apart() {
    let first = filled("Market Notice 187/2021\nTITLE\n\nBODY\n");
    let text = first.clone() + &first.replace("187", "188").replace("ABC", "BBM");
    let records = jse_notices::read("a.txt", text.as_bytes(), &Calendar::new());
    let found = records
        .iter()
        .map(|it| format!("{} {}", it.id().unwrap(), it.events[0].underlying.code));
    assert_eq!(Vec::from_iter(found), ["2021-187 ABC", "2021-188 BBM"]);
}

#[test]
fn every_line_of_a_head_is_read_or_reported() {
    let head = [
        "JSE Clear",
        "Market Notice 187/2021",
        "5 May 2021",
        "TITLE",
        "",
        "BODY",
    ];
    for (stray, rule) in [
        ("Bravo contracts wait", Rule::UnreadSentence),
        ("WITHDRAWN", Rule::OnHold),
    ] {
        for at in 0..head.len() {
            let text = filled(
                &[&head[..at], &["", stray, ""], &head[at..]]
                    .concat()
                    .join("\n"),
            );
            let mut findings = read(&text).findings.into_iter();
            assert!(
                findings.any(|it| it.rule == rule && it.found.is_some_and(|it| it.contains(stray))),
                "{text}"
            );
        }
    }
}

#[test]
fn a_cited_number_is_never_the_notices_own() {
    for form in [
        "Correction to Market Notice 180/2021\n\nBODY",
        "Replaces: Market Notice 180/2021\nTITLE\n\nBODY",
        "Your ref: 180/2021\nTITLE\n\nBODY",
        "Market Notice 180/2021 refers.\n\nBODY",
        "Market Notice 180/2021 of 3 May 2021 is replaced.\n\nBODY",
        "TITLE\n\nBODY\n\nThe method is that of\nMarket Notice 45/2019.",
        "TITLE\n\nBODY\n\nSee also: Market Notice 180/2021",
        "TITLE\n\nMembers know Market Notice 45/2019.\n\nBODY",
    ] {
        let record = read(filled(form));
        assert_eq!(
            (record.outcome, record.id()),
            (Outcome::Incomplete, None),
            "{form}"
        );
    }
}

#[test]
fn a_notice_on_another_matter_is_found_too() {
    let news = "The trading system will be upgraded on 15 May 2021. Members must log off by 20:00 on the day before, \
        and may test their connections from noon on the day after.";
    for form in [
        "JSE Limited\nMarket Notice 187/2021\n\nSystem upgrade\n\nNEWS",
        "Market Notice 187/2021\nHow special dividends are treated\n\nTake a special dividend of 50 cents per share.",
        "Dear Members\n\nNEWS\n\nJSE Client Service Centre\nRef: 187/2021",
        "From: JSE Market Notices\nSubject: Notice 187/2021: system upgrade\n\nNEWS",
    ] {
        let record = read(form.replace("NEWS", news));
        assert_eq!(
            (record.outcome, record.id()),
            (Outcome::OtherNotice, "187/2021".parse().ok()),
            "{form}"
        );
    }
}

#[test]
fn a_text_that_only_bears_a_number_is_no_notice() {
    for form in [
        "From: A trader\nSubject: Market Notice 187/2021 - TITLE\n\nTERMS We hold 17JUN21 ABC PHY. Is that right?",
        "From: The desk\nSubject: RE: Market Notice 187/2021\n\nYes, that is so.\n\n> Market Notice 187/2021\n> TERMS",
        "From: The desk\nSubject: FW: Market Notice 187/2021\n\nPlease see attached.",
        "Dear Sirs\n\nMarket Notice 187/2021: TITLE\n\nWe refer to the above notice. Kindly explain the rounding.",
        "Acacia Brands Limited\nJSE share code: ABC\n\nTERMS Derivative holders should read JSE Market Notice 187/2021.",
        "Eurex Circular 187/2021\n\nTERMS\n\nWORKING",
        "Savanna Futures Exchange\nMarket Notice 187/2021\n\nTERMS Its primary listing is on the JSE.",
        "Protea Futures (Pty) Ltd\nClient notice 14/2021\n\nOur margin on 17JUN21 ABC PHY is above the JSE's.",
        "JSE digest\n\nMarket Notice 185/2021 - Hours\nMarket Notice 186/2021 - Fees\nMarket Notice 187/2021 - TITLE",
        "Desk procedure\n\nRead the notice.\nAdjusted price = close - special dividend\nFutures factor = close / adjusted price",
        "Ticket number: 4471\nDate: 7 May 2021\nSubject: JSE feed is down\n\nNothing has come since notice 187/2021.",
        "From: A trader\nSubject: ABC\n\nI saw Market Notice 187/2021. The LDT is 11 May 2021. We hold 17JUN21 ABC PHY and 17JUN21 ABC CSH.",
        "Statement no. 187/2021\n12 May 2021, the ex-date\n\n17JUN21 ABC PHY  124\n17JUN21 ABC CSH  31",
        "Break report\nRef: 187/2021\n12 May 2021, the ex-date\n\n17JUN21 ABC PHY  124\n17JUN21 ABC CSH  31",
        "Invoice No. 187/2021\n\nJSE market data for May",
    ] {
        let text = filled(&form.replace("TERMS", TERMS).replace("WORKING", WORKING));
        assert_eq!(read(&text).outcome, Outcome::NotANotice, "{text}");
    }
}

fn with_bare_amount(above: &str, working: &str, below: &str) -> String {
    format!(
        "Market Notice 187/2021\n{TITLE}\n\n{above}\n\nSpecial dividend: 240\nLDT: 11 May 2021\nEx-date: 12 May 2021\n\n\
         {CONTRACTS}\n\n{working}\n\n{below}\n"
    )
}

#[test]
fn a_unit_that_is_stated_once_holds_for_the_figures_that_it_covers() {
    for text in [
        with_bare_amount("All prices in cents.", IN_CENTS, ""),
        with_bare_amount("All prices in cents.", "", ""),
        with_bare_amount("", IN_CENTS, "Figures are quoted in SA cents throughout."),
        with_bare_amount("", &format!("Worked example (cents)\n{IN_CENTS}"), ""),
        with_bare_amount("Dividends are in cents and prices in rand.", WORKING, ""),
        with_bare_amount("All amounts are in rand.", "", "").replace("240", "2.40"),
    ] {
        assert_is_the_notice(&read(&text), &text);
    }
}

#[test]
fn bare_figures_do_not_prove_each_other_to_be_rand() {
    for remark in ["", "We count in hundredths here."] {
        let record = read(with_bare_amount(remark, IN_CENTS, ""));
        assert_eq!(record.outcome, Outcome::Incomplete, "{remark}");
    }
}

#[test]
fn a_question_is_no_hold_and_is_not_read() {
    let record = read(filled(
        "Market Notice 187/2021\nTITLE\n\nBODY\n\nIs the dividend cancelled?",
    ));
    let rules = Vec::from_iter(record.findings.iter().map(|it| it.rule));
    assert!(rules.contains(&Rule::UnreadSentence) && !rules.contains(&Rule::OnHold));
}

#[test]
fn a_text_full_of_numbers_takes_little_time() {
    for piece in [
        "Notice 1/2021, ",
        "Notice 1/2021 dividend 5 May 2021\n",
        "of\n",
        "Ref: 2/2021 (ABC)  ",
    ] {
        let started = std::time::Instant::now();
        read(piece.repeat(200_000 / piece.len()) + ".");
        assert!(started.elapsed().as_secs() < 30, "{piece}");
    }
}

#[test]
fn a_name_in_capitals_is_no_other_share() {
    let text = filled("Market Notice 187/2021\nTITLE\n\nBODY\n\nWe adjust all ACACIA positions.");
    assert_is_the_notice(&read(&text), &text);
    let findings = read(text.replace("ACACIA", "BAOBAB")).findings;
    assert!(
        findings
            .iter()
            .any(|it| it.rule == Rule::UnderlyingMismatch)
    );
}
