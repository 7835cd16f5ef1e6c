//! Whether a notice's terms may be used. The command line and a library caller get the same answer.

mod assessment;
mod caution;
#[cfg(feature = "desk")]
mod dates;
mod policy;
mod refusal;
mod request;

#[cfg(feature = "desk")]
pub(crate) use assessment::Assessment;
pub use caution::{Caution, OddClose};
#[cfg(feature = "desk")]
pub(crate) use dates::recheck_dates;
pub use policy::Purpose;
pub use refusal::Refusal;
pub use request::{Clearance, Cleared};
