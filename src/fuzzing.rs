//! What the targets in fuzz/ run. Compiled only under `cargo fuzz`.

use std::sync::LazyLock;

use crate::desk::book::{Book, Layout, Method, Prices, Step};
use crate::desk::store;
use crate::desk::waivers::Waivers;
use crate::documents::check::Detail;
use crate::documents::read::{read, readings};
use crate::domain::calendar::Calendar;
use crate::domain::engine::Adjustment;
use crate::domain::model::{Rand, Record, Span};
use crate::output;
use crate::output::book::{BookingList, Form, Summary};
use crate::output::tally::Tally;
use crate::text::formats::{Clean, Document, decode};

static CALENDAR: LazyLock<Calendar> = LazyLock::new(Calendar::new);
static SAMPLE: LazyLock<Record> = LazyLock::new(|| {
    read(
        "sample",
        include_bytes!("../notices/2021-177.txt"),
        &CALENDAR,
    )
    .remove(0)
});

/// Every digit of the clean text maps, in order, to a place that leads back to the same bytes.
pub fn markup(bytes: &[u8]) {
    let Ok(document) = Document::new(decode(bytes)) else {
        return;
    };
    let clean = Clean::new(document);
    let document = &clean.document;
    let mut previous = 0;
    for (at, digit) in clean.folded().match_indices(|c: char| c.is_ascii_digit()) {
        let span = Span::new(at, at + 1);
        let original = clean.original(span);
        assert!(original.start >= previous);
        // The UTF-8 of the full-width digit, which may have been taken for Windows-1252.
        let wide = [0xef, 0xbc, 0x90 + (digit.as_bytes()[0] - b'0')];
        let onward = &document.text()[original.start..];
        assert!(
            &document.text()[original.clone()] == digit
                || onward.as_bytes().starts_with(&wide)
                || onward.starts_with(&*encoding_rs::WINDOWS_1252.decode(&wide).0)
        );
        assert_eq!(document.bytes(clean.place(span)), original);
        previous = original.end;
    }
}

/// The bytes as a contract code, and in each place of a notice where a grammar reads.
pub fn grammars(bytes: &[u8]) {
    let text = decode(bytes);
    drop(crate::text::values::contract_code::read_code(&text));
    let notice = format!(
        "Number: {text} Relates to: {text} Date: {text} SUBJECT: (EXA) SPECIAL DIVIDEND Designation: \
         a special dividend of 40 cents on {text} (LDT). Adjusted price = {text}. New strike = {text}. A dividend of {text}"
    );
    assert!(!read("fuzz", notice.as_bytes(), &CALENDAR).is_empty());
}

/// The bytes as the body of a notice, where they are cut into tables and sentences. None is left out of the account.
pub fn tables(bytes: &[u8]) {
    let header = "Number: 1/2021\nRelates to: Equity Market\nDate: 7 May 2021\n\
                  SUBJECT: (EXA) SPECIAL DIVIDEND\nName and Surname: Withheld\n\n";
    for record in read("fuzz", &[header.as_bytes(), bytes].concat(), &CALENDAR) {
        let is_unread = record
            .sentences
            .is_some_and(|sentences| sentences.unread > 0);
        assert!(!is_unread || !record.findings.is_empty());
    }
}

/// From bytes to every output, and through the store's format unchanged.
pub fn notice(bytes: &[u8]) {
    drop(crate::read_announcements("fuzz", bytes, &CALENDAR));
    let readings = readings("fuzz", bytes, &CALENDAR, Detail::Whole);
    let waivers = Waivers::default();
    for reading in &readings {
        let findings = waivers.review(&reading.record);
        assert!(!output::human::findings(reading, &findings, false).contains('\x1b'));
        let yaml = crate::desk::yaml::to_string(&reading.record).expect("a record can be written");
        assert_eq!(
            store::parse(yaml.as_bytes()).expect("a record can be read back"),
            reading.record
        );
    }
    let states: Vec<_> = readings.iter().map(|_| Default::default()).collect();
    output::html::write(
        &mut std::io::sink(),
        &readings,
        &states,
        &waivers,
        &[],
        Tally::default(),
    )
    .expect("a page can be written");
}

/// A mail, a mailbox, an archive or a Word file gives at least one record, and each omission lies within its text.
pub fn containers(bytes: &[u8]) {
    for document in crate::text::formats::open(bytes).documents.iter().flatten() {
        let text = document.text();
        assert_eq!(document.readable().len(), text.len());
        for omission in document.omissions(0..text.len()) {
            assert!(text.is_char_boundary(omission.at));
        }
    }
    assert!(!read("fuzz", bytes, &CALENDAR).is_empty());
}

/// A book that is read is adjusted and written, and no side loses contracts.
pub fn positions(bytes: &[u8]) {
    let (event, layout) = (&SAMPLE.events[0], Layout::default());
    let Ok(book) = Book::read(bytes, std::slice::from_ref(&event.underlying), &layout) else {
        return;
    };
    let (close, dividends) = (
        SAMPLE.example_close.expect("an example"),
        SAMPLE.dividends().expect("amounts"),
    );
    let adjustment = Adjustment::new(close, dividends).expect("an adjustment");
    let steps = [Step::new("fuzz".to_owned(), event, adjustment.into())];
    let Ok(adjusted) = book.adjust(&steps, Method::default()) else {
        return;
    };
    let totals = &adjusted.totals[0];
    assert!(
        [totals.long, totals.short]
            .iter()
            .all(|(before, after)| after >= before)
    );
    let mut written = Vec::new();
    adjusted
        .write_book(Form::Traced, &mut written)
        .and_then(|()| adjusted.write_bookings(Form::Traced, &mut std::io::sink()))
        .and_then(|()| {
            adjusted.write_workbook(
                &Summary::default(),
                &BookingList::of(&adjusted, Form::Traced),
                &mut std::io::sink(),
            )
        })
        .expect("a book can be written");
    drop(Book::read_adjusted(&written, &layout));
}

/// A close that is read is above zero.
pub fn prices(bytes: &[u8]) {
    let event = &SAMPLE.events[0];
    let ldt = event.ldt.expect("an LDT");
    if let Ok(close) =
        Prices::read(bytes, ldt, &Layout::default()).and_then(|it| it.close(&event.underlying.code))
    {
        assert!(close > Rand::ZERO);
    }
}
