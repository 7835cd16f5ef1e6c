//! The review page: one self-contained HTML file. The templates escape every value.

mod marked;
mod notice;
mod passages;
mod sweep;
mod terms;

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::io::{self, Write};

use askama::Template;
use chrono::NaiveDate;

use super::tally::Tally;
use crate::desk::clock;
use crate::desk::listing::NoticeState;
use crate::desk::waivers::{Waiver, Waivers};
use crate::documents::read::Reading;
use crate::domain::model::{FORMAT_VERSION, Severity};
#[cfg(feature = "web")]
pub(crate) use notice::{FindingView, action, badge};
pub(crate) use notice::{NoticeView, capitalised};

#[cfg(feature = "web")]
pub(crate) const BASE_STYLE: &str = include_str!("base.css");
#[cfg(feature = "web")]
pub(crate) const KEYS_SCRIPT: &str = include_str!("keys.js");

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    notices: Vec<NoticeView<'a>>,
    shares: BTreeSet<&'a str>,
    tally: Tally,
    made: NaiveDate,
    unread_announcements: &'a [String],
    unused_waivers: Vec<String>,
    waiver_warnings: Vec<String>,
    /// The waivers that the page was made with, as JSON, for the file that it saves.
    kept_waivers: String,
}

/// `states` are in step with `readings`.
pub(crate) fn write<'a>(
    out: &mut dyn Write,
    readings: &'a [Reading],
    states: &[NoticeState],
    waivers: &'a Waivers,
    unread_announcements: &'a [String],
    tally: Tally,
) -> io::Result<()> {
    let view = |(number, (reading, state)): (_, (&'a Reading, &NoticeState))| {
        NoticeView::new(number, reading, state, waivers)
    };
    let mut notices: Vec<_> = (1..).zip(readings.iter().zip(states)).map(view).collect();
    notices.sort_by_key(|notice| {
        let open = |severity| notice.tally.open(severity);
        Reverse((
            open(Severity::Error),
            open(Severity::Warning),
            notice.tally.waived,
            notice.tally.worst(),
        ))
    });
    let shares = readings
        .iter()
        .flat_map(|reading| &reading.record.events)
        .map(|event| event.underlying.code.as_str())
        .collect();
    Page {
        notices,
        shares,
        tally,
        made: clock::now().date_naive(),
        unread_announcements,
        unused_waivers: waivers.unused().map(Waiver::subject).collect(),
        waiver_warnings: waivers.warnings().collect(),
        kept_waivers: serde_json::to_string(&waivers.entries().collect::<Vec<_>>())?,
    }
    .write_into(out)
}

#[cfg(test)]
mod tests {
    use super::{Reading, Tally, Waivers};
    use crate::domain::model::{Outcome, Rule};
    use crate::output::checks::Checks;
    use crate::output::sample::{self, WAIVER};

    fn page(reading: Reading, waivers: &str) -> String {
        let (mut page, tally) = (Vec::new(), Tally::unwaived(&reading.record));
        let waivers = Waivers::parse(waivers).unwrap();
        super::write(
            &mut page,
            &[reading],
            &[Default::default()],
            &waivers,
            &[],
            tally,
        )
        .unwrap();
        String::from_utf8(page).unwrap()
    }

    fn line(page: &str, number: u32) -> &str {
        let (_, rest) = page.split_once(&format!("data-line=\"{number}\"")).unwrap();
        let line = rest.split_once("</p>").unwrap().0;
        line.trim_start_matches(" data-gap")
    }

    #[test]
    fn standard_text_is_dimmed_under_one_caption() {
        let page = page(sample::reading(), "");
        assert_eq!(
            line(&page, 6),
            "><small class=\"caption\">Standard text: the right to adjust</small>\
             <span class=\"standard\">We may adjust.</span> <span class=\"standard\">Be aware.</span>"
        );
    }

    #[test]
    fn an_unread_sentence_stands_out_until_it_is_waived() {
        let open = page(sample::reading(), "");
        assert!(line(&open, 8).starts_with(
            " data-unread><span class=\"unread\">Trading is not halted, and is </span>"
        ));
        assert!(
            line(&open, 8)
                .contains(">not</span></mark><a class=\"flag\" href=\"#n1-f1\">Unread 1<")
        );
        assert!(
            line(&open, 10).contains("data-unread") && open.contains("2 unread sentences to read")
        );

        let waived = page(sample::reading(), WAIVER);
        assert!(line(&waived, 10).starts_with("><span class=\"accepted\">"));
        assert!(
            line(&waived, 8).contains("data-unread")
                && waived.contains("1 unread sentence to read")
        );
    }

    #[test]
    fn only_an_open_finding_of_a_numbered_notice_has_a_tick() {
        let ticks = |page: String| page.matches(" data-waiver=").count();
        assert_eq!(ticks(page(sample::reading(), "")), 2);
        assert_eq!(ticks(page(sample::reading(), WAIVER)), 1);
        let mut unnumbered = sample::reading();
        unnumbered.record.notice = None;
        assert_eq!(ticks(page(unnumbered, "")), 0);
    }

    #[test]
    fn the_checks_on_sentences_do_not_pass_without_an_account() {
        let mut record = sample::reading().record;
        (record.outcome, record.findings) = (Outcome::Event, Vec::new());
        let rules = [Rule::UnreadSentence, Rule::OnHold, Rule::ClaimMismatch];
        assert!(
            rules
                .iter()
                .all(|rule| Checks::of(&record).passed.contains(rule))
        );
        record.sentences = None;
        let checks = Checks::of(&record);
        assert!(rules.iter().all(|rule| !checks.passed.contains(rule)));
        assert!(checks.not_run.iter().any(|(_, idle)| *idle == rules));
    }
}
