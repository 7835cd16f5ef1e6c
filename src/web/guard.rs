//! Lets in only the browser that was given the address, and tells it to run nothing but the desk's own script.

use std::io;
use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::http::header::{HOST, HeaderName, HeaderValue, ORIGIN};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};

use super::Site;
use super::form::header;
use crate::documents::read::sha256;

const HEADERS: [(&str, &str); 6] = [
    (
        "content-security-policy",
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; form-action 'self'; \
         base-uri 'none'; frame-ancestors 'none'",
    ),
    // The address has the token. With `no-referrer` a browser would not give a form's origin either.
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    // Pages show clients' positions.
    ("cache-control", "no-store"),
];

/// The token is in the path and not in a cookie, which a browser would send to every port of this computer.
pub(super) struct Guard {
    port: u16,
    token: String,
}

impl Guard {
    pub fn new(port: u16) -> io::Result<Self> {
        let mut random = [0; 16];
        getrandom::fill(&mut random).map_err(|cause| io::Error::other(cause.to_string()))?;
        let token = format!("{:032x}", u128::from_be_bytes(random));
        Ok(Self { port, token })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// Another site's name that has been pointed at this computer is not the desk's.
    fn is_own(&self, host: &str) -> bool {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        matches!(name, "127.0.0.1" | "localhost") && port == self.port.to_string()
    }

    fn refusal(&self, request: &Request) -> Option<&'static str> {
        let Some(host) = header(request, HOST).filter(|host| self.is_own(host)) else {
            return Some("The desk answers only at the address that it printed.");
        };
        if header(request, ORIGIN).is_some_and(|it| it.strip_prefix("http://") != Some(host)) {
            return Some("The desk takes no request from another site.");
        }
        // To compare hashes takes a time that tells nothing of the token.
        let given = request.uri().path().split('/').nth(1).unwrap_or_default();
        (sha256(given.as_bytes()) != sha256(self.token.as_bytes())).then_some(
            "Open the whole address that `jse-notices serve` printed. It is new each time the desk starts.",
        )
    }
}

pub(super) async fn admit(State(site): State<Arc<Site>>, request: Request, next: Next) -> Response {
    let path = request.uri().path();
    let mut response = match site.guard.refusal(&request) {
        Some(why) => (StatusCode::FORBIDDEN, why).into_response(),
        None if path.matches('/').count() == 1 => Redirect::to(&format!("{path}/")).into_response(),
        None => next.run(request).await,
    };
    for (name, value) in HEADERS {
        let header = response.headers_mut().entry(HeaderName::from_static(name));
        header.or_insert(HeaderValue::from_static(value));
    }
    response
}
