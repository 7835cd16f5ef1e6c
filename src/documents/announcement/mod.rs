//! Weighs what an issuer's announcement states, and settles its terms. What cannot be told is left out.

mod amounts;
mod codes;
mod dates;
mod outlook;

use crate::documents::parse::announcement::{Announced, Citation, announcements};
use crate::domain::calendar::Calendar;
use crate::domain::model::{Announcement, Dividend, Payment, Quoted, ShareClass};
use crate::text::formats::{self, Clean, Document, Omitted, SourceError};
use amounts::DeclaredAmount;

/// Unread parts of one kind that are named. Any one of them sends a person to the file.
const MAX_UNREAD: usize = 5;

/// Why a file of announcements could not be read.
#[derive(Debug, Clone, thiserror::Error)]
#[error(transparent)]
pub struct AnnouncementError(pub(crate) SourceError);

/// Reads the dividends that one file's `bytes` declare, one [`Announcement`] for each class of share.
///
/// The file may be of any kind that [`read`](crate::read) takes. `path` is only a name for the results.
///
/// # Errors
/// Refuses a file that cannot be read, such as a scan or a damaged PDF. A file that is read only in part is refused if
/// the rest declares nothing. Otherwise [`Announcement::unread`] names the parts.
pub fn read_announcements(
    path: &str,
    bytes: &[u8],
    calendar: &Calendar,
) -> Result<Vec<Announcement>, AnnouncementError> {
    let mut found = Vec::new();
    for document in formats::open(bytes).documents {
        let clean = Clean::new(document.map_err(AnnouncementError)?);
        let (before, unread) = (found.len(), unread_parts(&clean.document));
        for announced in announcements(&clean) {
            let on_class = |&class| settle(path, &clean, &announced, class, calendar);
            found.extend(ShareClass::ALL.iter().filter_map(on_class));
        }
        if let Some(part) = unread.first().filter(|_| found.len() == before) {
            let error = SourceError::AnnouncementUnread(part.clone());
            return Err(AnnouncementError(match &clean.document.name {
                Some(name) => error.within(name),
                None => error,
            }));
        }
        for announcement in &mut found[before..] {
            announcement.unread = [unread.clone(), doubts(&clean.document)].concat();
        }
    }
    Ok(found)
}

/// The parts that could hold a whole announcement.
fn unread_parts(document: &Document) -> Vec<String> {
    let scans = document.scanned_pages.iter();
    let scans = scans.map(|page| format!("page {page} is a picture with no text"));
    let parts = omitted(document).filter_map(|what| match what {
        Omitted::Unreadable(message) => Some(message.clone()),
        _ => None,
    });
    scans.chain(parts).take(MAX_UNREAD).collect()
}

/// The smaller things, which matter only beside a dividend.
fn doubts(document: &Document) -> Vec<String> {
    let doubts = omitted(document).filter_map(|what| match what {
        Omitted::Inset(inset) if inset.is_line => Some(format!("{} was not read", inset.name)),
        Omitted::Raised(figure) => Some(format!("the raised digits in {figure} may be cents")),
        _ => None,
    });
    doubts.take(MAX_UNREAD).collect()
}

fn omitted(document: &Document) -> impl Iterator<Item = &Omitted> {
    let all = document.omissions(0..document.text().len());
    all.iter().map(|omission| &omission.what)
}

fn settle(
    path: &str,
    clean: &Clean,
    announced: &Announced,
    class: ShareClass,
    calendar: &Calendar,
) -> Option<Announcement> {
    let (share_class, codes) = codes::settle(announced, class);
    let amounts = amounts::settle(announced, class, codes.len());
    let timetable = dates::settle(announced, class, calendar);
    let outlook = outlook::settle(announced);

    let is_only_class = announced.payouts.iter().all(|payout| payout.class == class)
        && announced.days.iter().all(|day| day.class == class);
    // A change of dates or a final approval need not repeat the amount.
    let is_follow_up = is_only_class
        && (timetable.names_a_dividend || (outlook.is_some() && class == ShareClass::Ordinary));
    let is_called_off = |named| outlook::is_called_off(announced, named);
    let without_amount = |named| {
        let is_meant = amounts::subject(announced) == named || is_called_off(named);
        (is_follow_up && is_meant).then_some(DeclaredAmount::Unknown)
    };
    let (special, cash) = match (amounts.special, amounts.cash) {
        (None, None) => (
            without_amount(Some(Dividend::Special)),
            without_amount(Some(Dividend::Cash)),
        ),
        declared => declared,
    };
    if special.is_none() && cash.is_none() {
        return None;
    }

    let has_dates = timetable.ldt.is_some() || timetable.ex_date.is_some();
    let payment = |settled: DeclaredAmount, is_on_timetable: bool| Payment {
        gross: match settled {
            DeclaredAmount::Gross(amount, citation) => Some(quoted(clean, amount, citation)),
            DeclaredAmount::Foreign | DeclaredAmount::Unknown => None,
        },
        is_on_timetable: has_dates && is_on_timetable,
    };
    // A special dividend that is declared as part of the final one goes under that name in the timetable.
    let special = special.map(|settled| {
        let is_stated = !matches!(settled, DeclaredAmount::Unknown);
        payment(
            settled,
            timetable.only_for != Some(Dividend::Cash) || is_stated,
        )
    });
    let date = |(day, citation)| quoted(clean, day, citation);
    Some(Announcement {
        path: path.to_owned(),
        date: announced.date,
        codes,
        share_class,
        special,
        cash: cash.map(|settled| payment(settled, timetable.only_for != Some(Dividend::Special))),
        ldt: timetable.ldt.map(date),
        ex_date: timetable.ex_date.map(date),
        outlook: outlook.map(|(outlook, citation)| quoted(clean, outlook, citation)),
        unread: Vec::new(),
    })
}

fn quoted<T>(clean: &Clean, value: T, citation: Citation) -> Quoted<T> {
    Quoted {
        value,
        place: clean.place(citation.value),
        words: clean.words(citation.sentence).to_owned(),
    }
}
