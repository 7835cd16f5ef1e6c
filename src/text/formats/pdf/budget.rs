//! Bounds on the work that one PDF may ask for.

use std::panic::resume_unwind;
use std::time::{Duration, Instant};

use crate::text::formats::SourceError;

const MAX_GLYPHS: usize = 2_000_000;
/// Clipped or nested drawings. Drawings that hold each other can ask for billions.
const MAX_DRAWINGS: usize = 200_000;
/// The corners of lines, shapes and pictures.
const MAX_POINTS: usize = 2_000_000;
/// The last resort, for few but huge drawings, and for pages whose many parts all lie on each other.
const MAX_SECONDS: usize = 10;

/// What a file has asked for so far. Past a limit, each method unwinds with a [`SourceError`].
pub(super) struct Budget {
    glyphs: usize,
    drawings: usize,
    points: usize,
    started: Instant,
}

impl Budget {
    pub fn new() -> Self {
        Self {
            glyphs: 0,
            drawings: 0,
            points: 0,
            started: Instant::now(),
        }
    }

    pub fn count_glyphs(&mut self, glyphs: usize) {
        count(&mut self.glyphs, glyphs, "characters", MAX_GLYPHS);
    }

    pub fn count_drawing(&mut self) {
        count(&mut self.drawings, 1, "nested drawings", MAX_DRAWINGS);
        self.check_time();
    }

    pub fn count_points(&mut self, points: usize) {
        let what = "points in its drawings";
        count(&mut self.points, points, what, MAX_POINTS);
    }

    pub fn check_time(&self) {
        if self.started.elapsed() > Duration::from_secs(MAX_SECONDS as u64) {
            give_up("seconds' worth of drawing", MAX_SECONDS);
        }
    }
}

fn count(total: &mut usize, more: usize, what: &'static str, limit: usize) {
    *total += more;
    if *total > limit {
        give_up(what, limit);
    }
}

/// A device cannot return an error, so unwinding is the only way to stop the interpreter.
fn give_up(what: &'static str, limit: usize) -> ! {
    resume_unwind(Box::new(SourceError::TooComplex { what, limit }))
}
