//! `serve`, spoken to over HTTP. tests/browser/desk.py drives it in a browser.

mod client;
mod guards;
mod pages;
