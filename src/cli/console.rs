//! Standard output for results, and standard error for everything else.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use anstream::{AutoStream, ColorChoice};

use crate::desk::{DeskError, Message};
use crate::output::{human, remedies};
use crate::text::display::printable;

/// Buffered standard output. After its reader has gone it takes everything in silence, so that the work is still
/// finished and the exit code is still true.
pub(super) struct Stdout {
    stream: Option<BufWriter<Box<dyn Write>>>,
    /// It is a terminal, and `NO_COLOR` is not set.
    pub is_coloured: bool,
}

impl Stdout {
    pub fn new() -> Self {
        let is_coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let stream: Box<dyn Write> = if is_coloured {
            Box::new(anstream::stdout())
        } else {
            Box::new(io::stdout())
        };
        Self {
            stream: Some(BufWriter::with_capacity(1 << 16, stream)),
            is_coloured,
        }
    }

    pub const fn is_closed(&self) -> bool {
        self.stream.is_none()
    }

    fn attempt(
        &mut self,
        operation: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        match self.stream.as_mut().map(|stream| operation(stream)) {
            Some(Err(error)) if error.kind() == ErrorKind::BrokenPipe => {
                self.stream = None;
                Ok(())
            }
            result => result.unwrap_or(Ok(())),
        }
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|stream| stream.write_all(bytes))
            .map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|stream| stream.flush())
    }
}

pub(super) fn show(message: Message<'_>) {
    match message {
        Message::Waiting => say("Waiting for another run to finish with the store."),
        Message::Note(note) => complain("note", note),
        Message::Warning(warning) => complain("warning", warning),
        Message::Error(error) => complain("error", error),
        Message::Finding(path, finding) => say(human::brief(path, finding)),
    }
}

pub(super) fn complain_of(error: &DeskError) {
    for problem in remedies::problems(error) {
        complain("error", problem);
    }
}

/// Writes `error: ...` or the like to standard error.
pub(super) fn complain(level: &str, message: impl Display) {
    say(format_args!("{level}: {message}"));
}

pub(super) fn say(line: impl Display) {
    // With standard error gone there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{}", printable(&line.to_string()));
}
