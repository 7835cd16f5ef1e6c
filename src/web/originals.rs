//! Hands files to the browser, so that nothing in them can run as the desk.

use axum::http::HeaderValue;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};

use super::visit::{Answer, Visit, not_found};
use super::words::file_name;
use crate::desk::uploads::safe_name;

const SANDBOX: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'";
/// A browser embeds its PDF viewer, which has an origin of its own and may refuse to work in a sandbox.
const PDF_POLICY: &str = "default-src 'none'; object-src 'self'; style-src 'unsafe-inline'";

/// A PDF and plain text are shown. Anything else, such as a web page or a mail, is only saved.
pub(super) fn show(visit: &mut Visit) -> Answer {
    let Some((path, bytes)) = visit.desk.original_file(visit.form.text("sha256"))? else {
        return not_found(
            "The file is no longer where it was read, or has changed. Add it to the inbox again.",
        );
    };
    let name = file_name(&path);
    Ok(if bytes.starts_with(b"%PDF-") {
        confined(send("application/pdf", "inline", &name, bytes), PDF_POLICY)
    } else if name.to_lowercase().ends_with(".txt") && str::from_utf8(&bytes).is_ok() {
        confined(
            send("text/plain; charset=utf-8", "inline", &name, bytes),
            SANDBOX,
        )
    } else {
        download(&name, bytes)
    })
}

pub(super) fn download(name: &str, bytes: Vec<u8>) -> Response {
    confined(
        send("application/octet-stream", "attachment", name, bytes),
        SANDBOX,
    )
}

fn send(kind: &str, disposition: &str, name: &str, bytes: Vec<u8>) -> Response {
    let name = safe_name(name).replace(|c: char| !c.is_ascii(), "_");
    let disposition = format!("{disposition}; filename=\"{name}\"");
    (
        [(CONTENT_TYPE, kind), (CONTENT_DISPOSITION, &disposition)],
        bytes,
    )
        .into_response()
}

fn confined(mut response: Response, policy: &'static str) -> Response {
    let policy = HeaderValue::from_static(policy);
    response
        .headers_mut()
        .insert(CONTENT_SECURITY_POLICY, policy);
    response
}
