//! How a command ends.

use crate::desk::DeskError;

pub(super) type Ending = Result<Exit, DeskError>;

/// How a command ended. The worse outranks the better.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Done = 0,
    Flagged = 1,
    BadInput = 2,
}

impl Exit {
    pub const fn flagged_if(is_flagged: bool) -> Self {
        if is_flagged {
            Self::Flagged
        } else {
            Self::Done
        }
    }

    pub const fn bad_input_if(is_bad: bool) -> Self {
        if is_bad { Self::BadInput } else { Self::Done }
    }
}
