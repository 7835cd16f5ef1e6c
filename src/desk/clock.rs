//! The time at the exchange, and whoever is logged in.

use std::time::SystemTime;

use chrono::{DateTime, FixedOffset, SubsecRound, Utc};

/// South Africa keeps no summer time.
const JOHANNESBURG: FixedOffset = FixedOffset::east_opt(2 * 3600).expect("two hours is an offset");

/// The time in Johannesburg, to the second.
pub(crate) fn now() -> DateTime<FixedOffset> {
    let now = DateTime::<Utc>::from(SystemTime::now()).trunc_subsecs(0);
    now.with_timezone(&JOHANNESBURG)
}

pub(crate) fn login() -> String {
    let from_system = || {
        let output = std::process::Command::new("whoami").output().ok()?;
        Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
    };
    (["USER", "LOGNAME", "USERNAME"].into_iter())
        .find_map(|name| std::env::var(name).ok().filter(|user| !user.is_empty()))
        .or_else(from_system)
        .filter(|user| !user.is_empty())
        .unwrap_or_else(|| "an unknown user".to_owned())
}
