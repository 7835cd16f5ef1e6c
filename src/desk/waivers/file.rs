//! The waiver file.

use serde::{Deserialize, Serialize};

use super::list::{WaiverError, Waivers};
use super::waiver::Waiver;
use crate::desk::yaml;
use crate::domain::model::FORMAT_VERSION;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredWaivers {
    format_version: Option<u32>,
    waivers: Option<Vec<Waiver>>,
}

impl Waivers {
    /// Reads a YAML file with a `waivers` list, or the list alone. It needs the `cli` feature.
    ///
    /// # Errors
    /// Refuses a file that is mistyped or from a later release, and whatever [`new`](Self::new) refuses.
    pub fn parse(text: &str) -> Result<Self, WaiverError> {
        let listed = if yaml::is_list(text) {
            yaml::from_str(text)
        } else {
            yaml::from_str::<StoredWaivers>(text).map(|file| file.waivers)
        };
        let listed = listed.map_err(|cause| WaiverError::File(cause.to_string()))?;
        Self::new(listed.unwrap_or_default())
    }
}

pub(crate) fn to_yaml(waivers: Vec<Waiver>) -> std::io::Result<String> {
    yaml::to_string(&StoredWaivers {
        format_version: Some(FORMAT_VERSION),
        waivers: Some(waivers),
    })
}
