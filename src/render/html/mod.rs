//! The review page: one self-contained HTML file. The templates escape every value.

mod marked;
mod notice;
mod terms;

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::io::{self, Write};

use askama::Template;

use super::tally::Tally;
use crate::model::Severity;
use crate::read::Reading;
use crate::store::standing::standings;
use crate::waivers::{Waiver, Waivers};
use notice::NoticeView;

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    notices: Vec<NoticeView<'a>>,
    shares: BTreeSet<&'a str>,
    tally: Tally,
    unused_waivers: Vec<String>,
}

pub(crate) fn write(
    out: &mut dyn Write,
    readings: &[Reading],
    waivers: &Waivers,
    tally: Tally,
) -> io::Result<()> {
    let standings = standings(
        &readings
            .iter()
            .map(|reading| &reading.record)
            .collect::<Vec<_>>(),
    );
    let view = |(number, (reading, standing))| NoticeView::new(number, reading, standing, waivers);
    let mut notices: Vec<_> = (1..)
        .zip(readings.iter().zip(&standings))
        .map(view)
        .collect();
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
        unused_waivers: waivers.unused().map(Waiver::subject).collect(),
    }
    .write_into(out)
}
