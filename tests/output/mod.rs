//! The formats that results are shown in.

mod ci_formats;
mod report;
