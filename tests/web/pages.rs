//! The pages do what the commands do, in the same journal.

use super::client::{Reply, Served};
use crate::support::{CLEAN, Desk, edited, fifty_cents};

const BOOK: &str = "account,contract,quantity\nA,17JUN21 EXA PHY,1000\nB,17JUN21 EXA PHY,-1000\n";
const CLOSES: &str = "code,close\nEXA,26.50\n";

fn serving(notice: &str) -> (Desk, Served) {
    let desk = Desk::new();
    desk.put("a.txt", notice).run("ingest a.txt");
    let served = Served::start(&desk);
    (desk, served)
}

fn preview(served: &Served, book: &str, closes: &str) -> Reply {
    let files = [
        ("positions", "book.csv", book.as_bytes()),
        ("prices", "closes.csv", closes.as_bytes()),
    ];
    served.upload("evening?ldt=2021-05-11", &files)
}

fn book(served: &Served, preview: &Reply) -> Reply {
    let (request, previewed) = (
        preview.after("action=\"book?"),
        preview.value_of("previewed"),
    );
    served.post(
        &format!("book?{request}"),
        &format!("by=Ops&previewed={previewed}"),
    )
}

fn kinds(desk: &Desk) -> Vec<String> {
    let lines = desk.run("history --format jsonl").exits(0).stdout;
    let entries = lines
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    entries
        .map(|it| it["kind"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn a_second_click_books_nothing_twice() {
    let (desk, served) = serving(CLEAN);
    let preview =
        preview(&served, BOOK, CLOSES).says("1000 <span class=\"quiet\">become</span> 1016");
    assert!(kinds(&desk).is_empty());
    book(&served, &preview).says("Evening of 2021-05-11 booked");
    book(&served, &preview).says("nothing was booked twice");
    assert_eq!(kinds(&desk), ["apply"]);
}

#[test]
fn a_preview_that_the_store_has_overtaken_is_not_booked() {
    let (desk, served) = serving(CLEAN);
    let stale = preview(&served, BOOK, CLOSES);
    desk.run("confirm 2021-101 --special 0.50 --by Ops --reason issuer")
        .exits(0);
    let fresh = book(&served, &stale)
        .says("the store has changed since the preview")
        .says("R0.50");
    assert_eq!(kinds(&desk), ["confirm"]);
    book(&served, &fresh);
    assert_eq!(kinds(&desk), ["confirm", "apply"]);
}

#[test]
fn an_evening_is_amended_reconciled_and_voided() {
    let (desk, served) = serving(CLEAN);
    book(&served, &preview(&served, BOOK, CLOSES));
    let corrected = fifty_cents("101/2021");
    desk.put("a.txt", corrected).run("ingest a.txt");
    served.get("notice?id=2021-101").says("Earlier version");
    let form = served.get("").says("To amend").after("href=\"evening?");
    let amendment = served
        .post(&format!("evening?{form}"), "")
        .says("</span> 4</td>");
    let run = book(&served, &amendment).says("amended").value_of("id");

    let theirs = BOOK.replace("-1000", "-1020").replace("1000", "1021");
    let reconciled = served.upload(
        &format!("reconcile?id={run}"),
        &[("positions", "theirs.csv", theirs.as_bytes())],
    );
    reconciled.says("<b>1 break.</b> 1 position agreed");

    served
        .get(&format!("void?id={run}"))
        .says("</span> -20</td>");
    let voiding = format!("id={run}&by=Ops&reason=wrong+book");
    let void = served.post("void", &voiding).says("voided").value_of("id");
    served.post("void", &voiding).is(422);
    assert_eq!(kinds(&desk), ["apply", "amend", "void"]);
    served
        .post("download", &format!("id={void}&file=bookings.csv"))
        .is(200)
        .says(",-20,");
    served.get("verify").says("The store is sound");
}

#[test]
fn every_page_of_an_outdated_run_says_that_it_must_be_amended() {
    let (desk, served) = serving(CLEAN);
    let run = book(&served, &preview(&served, BOOK, CLOSES)).value_of("id");
    desk.put("a.txt", fifty_cents("102/2021"))
        .run("ingest a.txt");
    for page in [
        format!("entry?id={run}"),
        format!("reconcile?id={run}"),
        "notice?id=2021-101".to_owned(),
        "notice?id=2021-102".to_owned(),
    ] {
        served.get(&page).says("To amend");
    }
}

#[test]
fn the_history_is_searched_by_share() {
    let (desk, served) = serving(CLEAN);
    desk.run("confirm 2021-101 --special 0.45 --by Ops --reason Checked")
        .exits(0);
    served.get("history?q=exa").says("Terms confirmed");
}

#[test]
fn an_odd_close_is_accepted_in_the_page() {
    let (_desk, served) = serving(CLEAN);
    let stopped = preview(&served, BOOK, "code,close\nEXA,2650\n")
        .says("What stops it")
        .says("The close of EXA is right");
    let [positions, prices] = ["positions", "prices"].map(|field| stopped.value_of(field));
    let again = format!("ldt=2021-05-11&positions={positions}&prices={prices}&accept=EXA");
    served
        .post("evening", &again)
        .says("R2650")
        .says("Book exactly this");
}

#[test]
fn the_columns_of_the_closes_are_explained_in_the_page() {
    let (_desk, served) = serving(CLEAN);
    let again = |stopped: &Reply, answer: &str| {
        let [positions, prices] = ["positions", "prices"].map(|field| stopped.value_of(field));
        served.post(
            "evening",
            &format!("ldt=2021-05-11&positions={positions}&prices={prices}&{answer}"),
        )
    };
    let asked = preview(&served, BOOK, "code,close,status\nEXA,26.50,indicative\n")
        .says("“status” in the closes?");
    let answer = format!("price-layout-1={}", asked.value_of("price-layout-1"));
    again(&asked, &answer).says("Book exactly this");

    let unknown = preview(&served, BOOK, "code,Fixing\nEXA,26.50\n").says("What stops it");
    again(&unknown, "heading=Fixing")
        .is(422)
        .says("Say what it is");
    again(&unknown, "heading=Fixing&meaning=price-layout:close")
        .says("R26.50")
        .says("“Fixing” is the close column");
}

#[test]
fn a_split_is_confirmed_as_stated() {
    let (desk, served) = serving(include_str!("../../notices/2024-911.txt"));
    served
        .get("notice?id=2024-911")
        .says("Accept what the notice states: a holding of ");
    let accepted = "form=confirm&id=2024-911&as-stated=yes&by=Ops&reason=checked";
    served
        .post("confirm", &format!("{accepted}&ratio=1:9"))
        .is(422)
        .says("leave the figures blank");
    served
        .post("confirm", accepted)
        .is(200)
        .says("<dt>Shares, old to new</dt>");
    assert_eq!(kinds(&desk), ["confirm"]);
}

#[test]
fn a_books_fault_names_the_file_and_not_where_it_is_kept() {
    let (_desk, served) = serving(CLEAN);
    let reply = preview(&served, &BOOK.replace("-1000", "many"), CLOSES).says("<p>book.csv: ");
    assert!(!reply.body.contains("tmp/"));
}

#[test]
fn a_file_that_cannot_be_read_waits_until_it_is_dismissed() {
    let (desk, served) = serving(CLEAN);
    let arrived = served
        .upload("inbox", &[("files", "cut.pdf", b"%PDF-1.7\n")])
        .says("Unsorted");
    preview(&served, BOOK, CLOSES)
        .says("What stops it")
        .says("cut.pdf");
    let file = served.get(&format!("file?{}", arrived.after("href=\"file?")));
    let form = format!(
        "form=dismiss&path={}&sha256={}&by=Ops",
        file.value_of("path"),
        file.value_of("sha256")
    );
    served
        .post("dismiss", &form)
        .is(422)
        .says("Give a reason")
        .says("value=\"Ops\"");
    served
        .post("dismiss", &format!("{form}&reason=a+menu"))
        .says("No file waits");
    assert_eq!(kinds(&desk), ["dismiss"]);
    preview(&served, BOOK, CLOSES).says("Book exactly this");
}

#[test]
fn only_an_announcement_that_gives_a_dividend_is_added() {
    let (desk, served) = serving(CLEAN);
    desk.put("events/settings.yaml", "announcements: ../sens\n");
    std::fs::create_dir(desk.path("sens")).unwrap();
    let add = |name, bytes| served.upload("announcement", &[("announcement", name, bytes)]);
    add("cut.pdf", b"%PDF-1.7\n").is(422).says("cut.pdf: ");
    add("menu.txt", b"Soup of the day")
        .is(422)
        .says("no declared dividend");
    let declared = b"JSE share code: EXA\n\nThe board has declared a special dividend of 45 cents per share.\n\nLast day to trade cum dividend: Tuesday, 11 May 2021\n";
    add("exa.txt", declared).says("announcement on EXA is kept");
    assert_eq!(desk.names("sens"), ["exa.txt"]);
    served
        .get("notice?id=2021-101")
        .says("EXA cannot be booked yet")
        .says("special dividend of 45 cents");
}

#[test]
fn notices_and_history_are_filtered_and_follow_the_settings_as_they_change() {
    let held = edited(&[(
        "Every contract",
        "The special dividend is subject to exchange control approval. Every contract",
    )]);
    let (desk, served) = serving(&held);
    desk.put("b.txt", edited(&[("101/", "102/"), ("EXA", "EXB")]))
        .run("ingest b.txt");
    let listed = |query: &str| {
        served
            .get(&format!("notices?{query}"))
            .body
            .matches("notice?id=")
            .count()
    };
    assert_eq!(
        ["", "show=hold", "q=exb", "q=exb&show=hold"].map(listed),
        [2, 1, 1, 0]
    );

    desk.put("events/settings.yaml", "four_eyes: true\n");
    let waiting = served
        .post("confirm", "id=2021-102&special=0.45&by=Ops&reason=issuer")
        .says("waits for a second person");
    let answer = format!(
        "form={0}&entry={0}&id=2021-102&by=Risk&reason=a+slip&reject=yes",
        waiting.value_of("entry")
    );
    served.post("answer", &answer).says("Rejected by Risk");
    for (query, shown) in [
        ("", 2),
        ("kind=reject", 1),
        ("q=slip", 1),
        ("q=2021-101", 0),
        ("to=2020-01-01", 0),
    ] {
        served
            .get(&format!("history?{query}"))
            .says(&format!(" {shown} of 2."));
    }
    desk.put("events/settings.yaml", "four_eye: true\n");
    served.get("").is(422).says("did you mean four_eyes?");
}
