//! Whether a notice's terms may be used. The command line and a library caller get the same answer.

mod caution;
mod policy;
mod refusal;
mod request;

pub use caution::{Caution, OddClose};
pub use policy::Purpose;
pub use refusal::Refusal;
pub use request::{Clearance, Cleared};
