//! Which function answers which address. Whatever changes or locks the store is a POST.

use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, Request, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::Response;
use axum::routing::{MethodRouter, get, post};
use axum::{Router, middleware};

use super::form::{Form, UploadLimit};
use super::visit::{Answer, Visit, failure};
use super::{
    Site, decisions, entries, evening, guard, history, inbox, notice, notices, originals, runs,
    today,
};
use crate::output::html::{BASE_STYLE, KEYS_SCRIPT};

type Handler = fn(&mut Visit) -> Answer;
type Route = MethodRouter<Arc<Site>>;

pub(super) fn router(site: Site) -> Router {
    let (notices, tables) = (UploadLimit::NOTICES, UploadLimit::TABLES);
    let routes = [
        ("", show(today::show)),
        (
            "inbox",
            show(inbox::show).merge(upload(inbox::receive, notices)),
        ),
        ("scan", act(inbox::scan)),
        ("announcement", upload(inbox::receive_announcement, notices)),
        ("file", show(inbox::show_file)),
        ("dismiss", act(decisions::dismiss)),
        ("original", show(originals::show)),
        ("notices", show(notices::show)),
        ("notice", show(notice::show)),
        ("waive", act(decisions::waive)),
        ("confirm", act(decisions::confirm)),
        ("answer", act(decisions::answer)),
        (
            "evening",
            show(evening::show).merge(upload(evening::submit, tables)),
        ),
        ("book", act(evening::book)),
        ("entry", show(entries::show)),
        ("download", act(runs::download)),
        ("void", show(runs::show_void).merge(act(runs::void))),
        (
            "reconcile",
            show(runs::show_reconcile).merge(upload(runs::reconcile, tables)),
        ),
        ("history", show(history::show)),
        ("verify", show(history::verify)),
        ("base.css", asset("text/css", BASE_STYLE)),
        ("desk.css", asset("text/css", include_str!("desk.css"))),
        ("keys.js", asset("text/javascript", KEYS_SCRIPT)),
        ("desk.js", asset("text/javascript", include_str!("desk.js"))),
        ("icon.svg", asset("image/svg+xml", include_str!("icon.svg"))),
    ];
    let add = |router: Router<_>, (name, route)| router.route(&format!("/{{token}}/{name}"), route);
    let site = Arc::new(site);
    (routes.into_iter().fold(Router::new(), add))
        .fallback(async || {
            failure(
                StatusCode::NOT_FOUND,
                vec!["The desk has no such page.".to_owned()],
            )
        })
        .layer(middleware::from_fn_with_state(site.clone(), guard::admit))
        .with_state(site)
}

fn show(handler: Handler) -> Route {
    get(move |State(site), request| answer(site, request, handler, UploadLimit::NONE))
}

fn act(handler: Handler) -> Route {
    upload(handler, UploadLimit::NONE)
}

fn upload(handler: Handler, limit: UploadLimit) -> Route {
    post(move |State(site), request| answer(site, request, handler, limit))
        .layer(DefaultBodyLimit::max(limit.request_bytes()))
}

fn asset(kind: &'static str, text: &'static str) -> Route {
    get(async move || ([(CONTENT_TYPE, format!("{kind}; charset=utf-8"))], text))
}

async fn answer(
    site: Arc<Site>,
    request: Request,
    handler: Handler,
    limit: UploadLimit,
) -> Response {
    let form = match Form::read(request, limit).await {
        Ok(form) => form,
        Err((status, why)) => return failure(status, vec![why]),
    };
    // The desk reads files, and waits its turn for the store.
    let work = tokio::task::spawn_blocking(move || Visit::answer(site, form, handler));
    work.await.unwrap_or_else(|_| {
        let why = "A fault in jse-notices stopped this page. History shows whether anything was recorded.";
        failure(StatusCode::INTERNAL_SERVER_ERROR, vec![why.to_owned()])
    })
}
