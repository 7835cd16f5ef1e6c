//! A whole evening on the samples, through the library: `cargo run --example evening`.

use std::error::Error;
use std::fs;

use jse_notices::{
    Applied, ApplyRequest, Desk, DeskError, Layout, ListFilter, NaiveDate, ShareTerms, Signature,
    WaiveRequest,
};

fn main() -> Result<(), Box<dyn Error>> {
    let scratch = tempfile::tempdir()?;
    let desk = Desk::open(scratch.path().join("events"))?;
    let ldt: NaiveDate = "2024-05-28".parse()?;

    let ingested = desk.ingest(&["notices/2024-901.pdf", "samples/evening/2024-904.txt"])?;
    println!("Took in {} notices.", ingested.arrivals.len());

    let mut filter = ListFilter::default();
    filter.ldt = Some(ldt);
    for notice in desk.list(&filter)?.notices {
        println!(
            "Due: {} ({})",
            notice.record.source.path, notice.effective.outcome
        );
    }

    // One notice gives its dividend only in US cents, so the first try is stopped.
    let output = scratch.path().join("tonight");
    let evening = ApplyRequest::new(
        ldt,
        "samples/evening/closes.csv",
        "samples/evening/book.csv",
        &output,
    );
    let Err(DeskError::Stopped(stopped)) = desk.apply(&evening) else {
        return Err("the evening should have been stopped".into());
    };
    for stop in &stopped.stops {
        println!("Stopped by {}: {}", stop.notice, stop.cause);
    }

    let mut terms = ShareTerms::default();
    terms.special_dividend = Some("2.00".parse()?);
    let signature = Signature::new("Ops desk", "The issuer's rand equivalent");
    println!(
        "{}",
        desk.confirm("2024-904".parse()?, terms, signature)?
            .confirmation
    );
    let unread = stopped.stops.iter().flat_map(|stop| &stop.findings);
    let waiver = WaiveRequest::new("2024-904".parse()?, unread.map(|(_, finding)| &finding.id));
    desk.waive(
        &waiver,
        Signature::new("Compliance", "Read, and it changes nothing"),
    )?;

    let Applied::Booked(booked) = desk.apply(&evening)? else {
        return Err("two events should have been due".into());
    };
    println!(
        "Run {} applied {} events:",
        booked.run.id,
        booked.run.events.len()
    );
    print!("{}", fs::read_to_string(output.join("bookings.csv"))?);

    let morning = desk.reconcile(&output, "samples/evening/clearing.csv", &Layout::default())?;
    if !morning.breaks.is_empty() {
        return Err("the clearing house should have agreed".into());
    }
    println!(
        "{} positions agree with the clearing house.",
        morning.agreed
    );
    Ok(())
}
