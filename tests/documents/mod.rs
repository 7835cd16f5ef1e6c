//! What notices and announcements say, and the checks on them.

mod action_terms;
mod announcement_wordings;
mod announcements;
mod claims;
mod coverage;
mod figures;
mod heads;
mod hold_wordings;
mod mail_covers;
mod not_ours;
mod other_notices;
mod promises;
mod reference;
mod rules;
mod samples;
mod styles;
mod unread;
mod wording;
