//! `waivers`.

use std::io::Write;

use super::batch;
use super::console::Stdout;
use super::exit::Ending;
use super::options::{ConsultedStore, GlobalOptions, Paths, ReviewOptions, one_of};
use crate::desk::waivers::{WaiverDraft, to_yaml};
use crate::documents::check::Detail;
use crate::domain::model::Severity;

/// Print a waiver file to fill in, with an entry for each open finding
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices waivers notices > waivers.yaml")]
pub(super) struct WaiversArgs {
    #[command(flatten)]
    paths: Paths,
    /// Make entries for findings this severe or worse
    #[arg(long, value_name = "SEVERITY", default_value = "error", value_parser = one_of(Severity::ALL, Severity::name))]
    fail_on: Severity,
    /// Also make an entry for each unread sentence, which accepts its wording in every notice
    #[arg(long)]
    any_notice: bool,
    #[command(flatten)]
    review: ReviewOptions,
    #[command(flatten)]
    store: ConsultedStore,
}

pub(super) fn run(args: &WaiversArgs, global: &GlobalOptions, out: &mut Stdout) -> Ending {
    let review = args.review.start(&args.store, global)?;
    let mut draft = WaiverDraft {
        entries: review.waivers.entries().cloned().collect(),
        min_severity: args.fail_on,
        is_for_any_notice: args.any_notice,
    };
    let tally = batch::run(
        &review,
        &args.paths,
        Detail::Whole,
        |reading, _| reading.record.clone(),
        |record| {
            draft.add(&record, &review.waivers);
            Ok(())
        },
    )?;
    writeln!(
        out,
        "# Fill in the reason, reviewer and date (YYYY-MM-DD) of each entry, or delete it."
    )?;
    out.write_all(to_yaml(draft.entries)?.as_bytes())?;
    Ok(batch::exit_with(&review, &tally))
}
