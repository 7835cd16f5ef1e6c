//! Factors, allocation and the calendar.

mod allocation;
mod closures;
mod factors;
