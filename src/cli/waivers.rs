//! `waivers`, and the `--waivers` option of other commands.

use std::io::Write;
use std::path::PathBuf;

use super::batch::Batch;
use super::console::Stdout;
use super::exit::{Error, Exit};
use super::files::read_input;
use super::inputs::Paths;
use super::issuers::AnnouncementPaths;
use super::values::one_of;
use crate::desk::evening::Input;
use crate::desk::waivers::{WaiverDraft, Waivers, to_yaml};
use crate::domain::calendar::Calendar;
use crate::domain::model::Severity;

/// Print a waiver file to fill in, with an entry for each open finding
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices waivers notices > waivers.yaml")]
pub(super) struct Args {
    #[command(flatten)]
    paths: Paths,
    /// Make entries for findings this severe or worse
    #[arg(long, value_name = "SEVERITY", default_value = "error", value_parser = one_of(Severity::ALL, Severity::name))]
    fail_on: Severity,
    /// Also make an entry for each unread sentence, which accepts its wording in every notice
    #[arg(long)]
    any_notice: bool,
    #[command(flatten)]
    existing: WaiverFile,
    #[command(flatten)]
    announcements: AnnouncementPaths,
}

#[derive(clap::Args)]
pub(super) struct WaiverFile {
    /// A YAML file of findings that were reviewed and accepted
    #[arg(long, value_name = "FILE")]
    pub waivers: Option<PathBuf>,
}

impl WaiverFile {
    pub fn load(&self) -> Result<Waivers, Error> {
        Ok(self.load_with_hash()?.0)
    }

    pub fn load_with_hash(&self) -> Result<(Waivers, Option<Input>), Error> {
        let Some(path) = &self.waivers else {
            return Ok((Waivers::default(), None));
        };
        let (text, input) = read_input(path)?;
        Ok((
            Waivers::parse(&text).map_err(Error::file(path))?,
            Some(input),
        ))
    }
}

pub(super) fn run(args: &Args, calendar: &Calendar, out: &mut Stdout) -> Result<Exit, Error> {
    let existing = args.existing.load()?;
    let mut draft = WaiverDraft {
        entries: existing.entries().cloned().collect(),
        min_severity: args.fail_on,
        is_for_any_notice: args.any_notice,
    };
    let issuers = args.announcements.load(calendar);
    let batch = Batch {
        issuers: issuers.as_ref(),
        ..Batch::new(calendar, &existing)
    };
    let tally = batch.run(
        args.paths.inputs(None),
        |reading, _| reading.record.clone(),
        |record| {
            draft.add(&record);
            Ok(())
        },
    )?;
    writeln!(
        out,
        "# Fill in the reason, reviewer and date (YYYY-MM-DD) of each entry, or delete it."
    )?;
    out.write_all(to_yaml(draft.entries)?.as_bytes())?;
    Ok(batch.exit(&tally))
}
