//! The review page as a file. tests/browser drives it in a browser.

use crate::support::files::html;
use crate::support::{CLEAN, Desk, edit, edited};

fn page(desk: &Desk) -> String {
    desk.run("report notices --output review.html")
        .exits(0)
        .prints("Wrote review.html");
    desk.get("review.html")
}

fn attribute_values<'a>(page: &'a str, opening: &str) -> Vec<&'a str> {
    page.split(opening)
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap())
        .collect()
}

#[test]
fn the_overview_has_the_worst_first_with_their_consequences() {
    let desk = Desk::with(&["notices"]);
    desk.put("notices/0-first-by-name.txt", CLEAN);
    let page = page(&desk);
    let overview = &page[..page.find("<article").unwrap()];
    assert_eq!(
        attribute_values(overview, "data-shares=\"")[..3],
        ["NTC", "JSE", "AEL"]
    );
    assert!(
        overview.contains("stated as 124.42, but the working uses 29.76")
            && overview.contains("124.42 would give 122.50")
    );
}

#[test]
fn it_holds_the_evidence() {
    let desk = Desk::with(&["notices"]);
    let (page, record) = (
        page(&desk),
        desk.run("extract notices/2021-177.txt --format jsonl")
            .records()
            .remove(0),
    );
    for evidence in [
        record["source"]["sha256"].as_str().unwrap(),
        concat!("jse-notices ", env!("CARGO_PKG_VERSION")),
        "<td>10.35</td><td>10.356696</td>",
        "<td>-0.006696</td><td class=\"truncated\">truncated</td>",
        "strike-mismatch: <b>no old strike is both stated and used</b>",
        ">124.42</mark>",
    ] {
        assert!(page.contains(evidence), "{evidence}");
    }
}

#[test]
fn every_link_stays_in_the_page_and_has_one_target() {
    let page = page(&Desk::with(&["notices"]));
    let (ids, links) = (
        attribute_values(&page, " id=\""),
        attribute_values(&page, "href=\""),
    );
    assert!(links.len() > 100 && !page.contains("src=") && !page.contains("url("));
    for link in links {
        assert_eq!(
            ids.iter()
                .filter(|id| link.strip_prefix('#') == Some(id))
                .count(),
            1,
            "{link}"
        );
    }
}

#[test]
fn a_notices_text_is_escaped() {
    let desk = Desk::new();
    let nasty = "\"'<script src=x></script><img";
    desk.put(
        "notices/a",
        edited(&[
            ("EXAMPLE HOLDINGS", nasty),
            ("Example Holdings", nasty),
            ("16SEP21 EXA PHY", &format!("16SEP21 EXA {nasty}")),
        ]),
    );
    let page = page(&desk);
    assert!(page.contains("&#60;script src=x") && !page.contains("<img"));
    assert_eq!(page.matches("<script").count(), 1);
}

#[test]
fn it_never_replaces_an_input() {
    let desk = Desk::new();
    desk.put("a.txt", CLEAN)
        .run("report a.txt --output a.txt")
        .exits(2)
        .complains("would replace");
    assert_eq!(desk.get("a.txt"), CLEAN);
}

#[test]
fn a_highlight_may_end_inside_a_web_pages_entity() {
    let desk = Desk::new();
    desk.put(
        "n.html",
        edit(
            &html(CLEAN),
            &[("Spot price = the", "Spot<wbr>&nbsp;price = the")],
        ),
    );
    desk.run("report n.html --output r.html")
        .exits(0)
        .prints("5 of 5 figures verified");
}
