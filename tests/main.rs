//! The test suite, in the folders of `src/`, through the public API and the binary. One executable keeps linking quick.

mod support;

mod cli;
mod desk;
mod documents;
mod domain;
mod layers;
mod output;
mod text;
#[cfg(feature = "web")]
mod web;
