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
        ">10.35</td><td data-heading=\"Recomputed\" class=\"number\">10.356696</td>",
        ">-0.006696</td><td data-heading=\"Verdict\" class=\"truncated\">truncated</td>",
        "<b>No old strike is both stated and used</b>, so it was not checked whether",
        "<li title=\"calendar-conflict\">The dates fit the trading calendar</li>",
        ">124.42</span></span></mark><a class=\"flag\"",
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

/// The text that the page shows on `line`, with ` | ` after each cell.
fn shown(page: &str, line: u32) -> String {
    let (_, rest) = page.split_once(&format!(" data-line=\"{line}\"")).unwrap();
    let markup = rest.split_once("</p>").unwrap().0;
    let markup = markup.replace("<span class=\"cell\">", "<> | ");
    let words = markup.split('<').flat_map(|part| part.split_once('>'));
    let text: String = words.map(|(_, text)| text).collect();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_text_has_no_markup_and_keeps_its_lines() {
    let desk = Desk::new();
    desk.put(
        "notices/a.md",
        edited(&[
            ("of 40 cents", "of **40 cents**"),
            (
                "17JUN21 EXA PHY\tSingle Stock",
                "|---|:-:|\n| 17JUN21 EXA PHY | Single Stock |",
            ),
            ("1. FUTURES", "## 1. FUTURES"),
            (
                "Futures factor = 25.90 / 25.50 = 1.015686",
                r"$$\text{Futures factor} = \frac{25.90}{25.50} = \mathbf{1.015686}$$",
            ),
            ("29.76 * 0.984556", r"29.76 \times 0.984556"),
        ]),
    );
    let page = page(&desk);
    assert!(shown(&page, 13).contains("a special dividend of 40 cents per share"));
    assert!(!page.contains("data-line=\"18\""));
    assert_eq!(shown(&page, 19), "| | 17JUN21 EXA PHY | Single Stock |");
    assert_eq!(shown(&page, 24), "1. FUTURES CONTRACTS");
    assert_eq!(
        shown(&page, 35),
        "Futures factor = 25.90 / 25.50 = 1.015686"
    );
    assert!(shown(&page, 42).ends_with("* options factor = 29.76 × 0.984556 = 29.30"));
    assert!(page.contains(">1.015686</span></mark>"));
}

#[test]
fn page_furniture_is_shown_dimmed() {
    let desk = Desk::new();
    desk.put(
        "notices/a.txt",
        edited(&[("a cash dividend of", "a cash\nPage 1 of 2\ndividend of")]),
    );
    assert!(page(&desk).contains("<span class=\"furniture\">Page 1 of 2</span>"));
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
fn an_announcement_that_cannot_be_read_is_on_the_first_screen() {
    let desk = Desk::new();
    desk.put("a.txt", CLEAN).put("sens/cut.pdf", "%PDF-1.7\n");
    desk.run("report a.txt --announcements sens --output r.html")
        .exits(2);
    let page = desk.get("r.html");
    let above = page.split_once("<section id=\"overview\"").unwrap().0;
    assert!(above.contains("could not be read") && above.contains("sens/cut.pdf: "));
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
