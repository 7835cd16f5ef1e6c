//! The desk in a browser. A page reads a form, makes one call on the [`Desk`], and shows what came of it.
//!
//! Every address is `/TOKEN/page`, so links between pages are relative, and carry the token without naming it.

mod columns;
mod decisions;
mod entries;
mod evening;
mod fields;
mod form;
mod guard;
mod history;
mod inbox;
mod notice;
mod notices;
mod originals;
mod routes;
mod runs;
mod scratch;
mod today;
mod visit;
mod words;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Mutex;

use chrono::NaiveDate;

use crate::desk::{Desk, DeskError};
use crate::text::formats::limits::MEGABYTE;
use guard::Guard;
use scratch::Scratch;
use visit::Remark;

/// As much as the commands have on their main thread.
const STACK_BYTES: usize = 8 * MEGABYTE;

/// A desk that listens on this computer alone.
pub(crate) struct Server {
    listener: TcpListener,
    site: Site,
}

/// What lasts from one request to the next. None of it is the store's, which is read afresh each time.
struct Site {
    guard: Guard,
    open_desk: Box<dyn Fn() -> Result<Desk, DeskError> + Send + Sync>,
    /// The day to show in place of today.
    day: Option<NaiveDate>,
    scratch: Scratch,
    /// For the page that a form leads to.
    remarks: Mutex<Vec<Remark>>,
    /// The address of a preview that has not been booked, to go back to once its stops are cleared.
    preview: Mutex<Option<String>>,
}

impl Server {
    /// Port 0 is any that is free.
    pub fn bind(
        port: u16,
        day: Option<NaiveDate>,
        open_desk: impl Fn() -> Result<Desk, DeskError> + Send + Sync + 'static,
    ) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        listener.set_nonblocking(true)?;
        let site = Site {
            guard: Guard::new(listener.local_addr()?.port())?,
            open_desk: Box::new(open_desk),
            day,
            scratch: Scratch::new()?,
            remarks: Mutex::default(),
            preview: Mutex::default(),
        };
        Ok(Self { listener, site })
    }

    /// The home page, with the token.
    pub fn address(&self) -> String {
        self.site.guard.address()
    }

    /// Serves until `wait` returns. Work on the store that has begun by then is finished.
    pub fn run(self, wait: impl FnOnce() + Send + 'static) -> io::Result<()> {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .thread_stack_size(STACK_BYTES)
            .build()?;
        runtime.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            tokio::spawn(axum::serve(listener, routes::router(self.site)).into_future());
            Ok(tokio::task::spawn_blocking(wait).await?)
        })
    }
}
