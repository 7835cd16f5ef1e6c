//! The options that `factors` and `adjust` share.

use std::path::PathBuf;

use super::waivers::WaiverFile;
use crate::domain::engine::StrikeRounding;
use crate::domain::model::{NoticeId, Rand};

#[derive(clap::Args)]
pub(super) struct Terms {
    /// The official close on the LDT, in rand
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub close: Rand,
    /// The special dividend in rand, in place of the notice's
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub special: Option<Rand>,
    /// The cash dividend that goes ex on the same day, in rand, in place of the notice's
    #[arg(long, value_name = "RAND", allow_negative_numbers = true)]
    pub cash: Option<Rand>,
    /// How a new strike comes to a whole cent
    #[arg(long, value_enum, value_name = "WAY", default_value_t)]
    strike_rounding: Rounding,
    /// Which notice, where the file holds several
    #[arg(long, value_name = "NUMBER")]
    pub number: Option<NoticeId>,
    /// The store to look for amendments in [default: the record's own folder, or events]
    #[arg(long, value_name = "DIR")]
    pub store: Option<PathBuf>,
    #[command(flatten)]
    pub waivers: WaiverFile,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum Rounding {
    /// To the nearest cent, halves up
    #[default]
    Nearest,
    /// Down to the cent
    Down,
}

impl From<Rounding> for StrikeRounding {
    fn from(rounding: Rounding) -> Self {
        match rounding {
            Rounding::Nearest => Self::Nearest,
            Rounding::Down => Self::Down,
        }
    }
}

impl Terms {
    pub fn rounding(&self) -> StrikeRounding {
        self.strike_rounding.into()
    }
}
