//! What the desk refuses.

use super::client::Served;
use crate::support::files::{html, mail, pdf};
use crate::support::{CLEAN, Desk, contents, edited};

const CONFIRMATION: &str = "id=2021-101&special=0.45&by=Ops&reason=issuer";

fn stocked() -> (Desk, Served) {
    let desk = Desk::new();
    desk.put("a.txt", CLEAN).run("ingest a.txt").exits(0);
    let served = Served::start(&desk);
    (desk, served)
}

#[test]
fn without_the_token_nothing_is_read_or_changed() {
    let (desk, served) = stocked();
    let (before, other) = (contents(&desk.path("events")), Served::start(&desk));
    assert!(served.host.starts_with("127.0.0.1:") && served.token.len() == 32);
    for start in [
        "",
        "/x",
        &format!("/{}", other.token),
        &format!("/{}", &served.token[..31]),
    ] {
        for page in ["", "notices", "notice?id=2021-101", "desk.css"] {
            let reply = served
                .send(&format!("GET {start}/{page}"), &[], b"")
                .is(403);
            assert!(!reply.body.contains("EXA") && !reply.body.contains(&served.token));
        }
        served
            .send(
                &format!("POST {start}/confirm"),
                &[],
                CONFIRMATION.as_bytes(),
            )
            .is(403);
    }
    assert_eq!(contents(&desk.path("events")), before);
    served.post("confirm", CONFIRMATION).is(200).says("R0.45");
}

#[test]
fn a_foreign_host_or_origin_is_refused() {
    let (desk, served) = stocked();
    let (before, port) = (
        contents(&desk.path("events")),
        served.host.split_once(':').unwrap().1,
    );
    let (read, change) = (
        format!("GET /{}/", served.token),
        format!("POST /{}/confirm", served.token),
    );
    for header in [
        ("Host", &*format!("desk.example:{port}")),
        ("Host", &format!("127.0.0.1.example:{port}")),
        ("Host", "127.0.0.1"),
        ("Origin", "http://desk.example"),
        ("Origin", "http://127.0.0.1:1"),
        ("Origin", &format!("https://{}", served.host)),
        ("Origin", "null"),
    ] {
        served.send(&read, &[header], b"").is(403);
        served
            .send(&change, &[header], CONFIRMATION.as_bytes())
            .is(403);
    }
    assert_eq!(contents(&desk.path("events")), before);
    served
        .send(&read, &[("Host", &format!("localhost:{port}"))], b"")
        .is(200);
    let own = format!("http://{}", served.host);
    served
        .send(&change, &[("Origin", &own)], CONFIRMATION.as_bytes())
        .is(303);
}

#[test]
fn a_get_changes_nothing() {
    let (desk, served) = stocked();
    let before = contents(&desk.path("events"));
    for action in [
        "confirm", "waive", "dismiss", "answer", "book", "scan", "download",
    ] {
        served.get(&format!("{action}?{CONFIRMATION}")).is(405);
    }
    for page in [
        "", "inbox", "notices", "notice", "evening", "history", "verify",
    ] {
        served.get(&format!("{page}?{CONFIRMATION}")).is(200);
    }
    assert_eq!(contents(&desk.path("events")), before);

    let empty = Desk::new();
    let served = Served::start(&empty);
    for page in ["", "inbox", "notices", "evening", "history"] {
        served.get(page).is(200);
    }
    assert!(!empty.path("events").exists());
}

#[test]
fn no_page_allows_or_has_inline_script_and_users_text_stays_text() {
    let (desk, nasty) = (Desk::new(), "\"'<script src=x></script><img");
    let text = edited(&[("EXAMPLE HOLDINGS", nasty), ("Example Holdings", nasty)]);
    desk.put("a.txt", text).run("ingest a.txt");
    let (served, typed) = (Served::start(&desk), "%22%27%3Cimg+src%3Dx%3E");
    let replies = [
        served
            .post(
                "confirm",
                &format!("form=confirm&id=2021-101&special={typed}&by={typed}"),
            )
            .is(422),
        served
            .post(
                "confirm",
                &format!("id=2021-101&special=0.45&by={typed}&reason={typed}"),
            )
            .is(200),
        served.get(&format!("notices?q={typed}")),
        served.get("history"),
        served.get(&format!(
            "evening?book={typed}&layout=account%3D{typed}&accept={typed}"
        )),
    ];
    for reply in replies {
        let policy = reply.header("content-security-policy");
        assert!(policy.contains("script-src 'self';") && !policy.contains("unsafe"));
        assert!(reply.body.contains("&#60;img") && !reply.body.contains("<img"));
        assert_eq!(reply.body.matches("<script").count(), 2);
    }
}

#[test]
fn an_original_never_runs_as_the_desk() {
    let page = html(CLEAN) + "<script>document.title = 'ran'</script>";
    let letter = mail(&[("text/html", page.as_bytes())]);
    for (name, bytes, kind) in [
        ("a.html", page.as_bytes(), "application/octet-stream"),
        ("a.pdf", page.as_bytes(), "application/octet-stream"),
        ("a.eml", letter.as_bytes(), "application/octet-stream"),
        ("a.txt", page.as_bytes(), "text/plain; charset=utf-8"),
        ("b.html", &pdf(CLEAN), "application/pdf"),
    ] {
        let desk = Desk::new();
        let served = Served::start(&desk);
        served.upload("inbox", &[("files", name, bytes)]).is(200);
        let sha256 = served.get("notice?id=2021-101").after("original?sha256=");
        let original = served.get(&format!("original?sha256={sha256}")).is(200);
        assert_eq!(original.header("content-type"), kind);
        assert_eq!(original.header("x-content-type-options"), "nosniff");
        assert_eq!(
            original
                .header("content-security-policy")
                .starts_with("sandbox;"),
            kind != "application/pdf"
        );
        assert_eq!(
            original
                .header("content-disposition")
                .starts_with("attachment"),
            kind.ends_with("stream")
        );
    }
}

#[test]
fn an_uploads_name_picks_no_path_and_replaces_no_file() {
    let desk = Desk::new();
    let (served, outside) = (Served::start(&desk), desk.path("outside.txt"));
    let long = "é".repeat(300) + ".txt";
    let names = [
        "../settings.yaml",
        outside.to_str().unwrap(),
        r"..\..\b.txt",
        "..",
        ".hidden",
        "NUL.txt",
        "c:d.txt",
        &long,
        "b.txt",
    ];
    for name in names {
        served
            .upload(
                "inbox",
                &[("files", name, format!("About {name}").as_bytes())],
            )
            .is(200);
    }
    served
        .upload("inbox", &[("files", "b.txt", b"About b.txt")])
        .is(200);
    let long = "é".repeat(60) + ".txt";
    let saved = [
        "b-2.txt",
        "b.txt",
        "c_d.txt",
        "file",
        "file-NUL.txt",
        "hidden",
        "outside.txt",
        "settings.yaml",
        &long,
    ];
    assert_eq!(desk.names("events/inbox"), saved);
    assert!(
        desk.names("")
            .iter()
            .all(|name| name.starts_with("events/"))
    );
}

#[test]
fn a_form_names_no_file_but_one_that_the_desk_has_taken() {
    let (desk, served) = stocked();
    desk.put(
        "book.csv",
        "account,contract,quantity\nPRIVATE,17JUN21 EXA PHY,100\n",
    );
    let book = desk.path("book.csv");
    for path in [
        "../../book.csv",
        "0123456789abcdef/../../../book.csv",
        book.to_str().unwrap(),
    ] {
        let preview = served.get(&format!(
            "evening?ldt=2021-05-11&preview=yes&positions={path}&prices={path}"
        ));
        assert!(
            !preview
                .is(422)
                .says("Choose the file again")
                .body
                .contains("PRIVATE")
        );
        served.get(&format!("file?path={path}")).is(404);
        served
            .post("dismiss", &format!("path={path}&by=Ops&reason=none"))
            .is(404);
        served
            .post("download", &format!("id=x&file={path}"))
            .is(404);
    }
}

#[test]
fn an_upload_past_the_limits_is_refused_and_nothing_is_kept() {
    let desk = Desk::new();
    let served = Served::start(&desk);
    // The answer comes before any of the body has been sent.
    let announced = [("Content-Length", "200000000")];
    served
        .send(&format!("POST /{}/inbox", served.token), &announced, b"")
        .is(413)
        .says("A file may have 32 MB");
    let large = vec![b'x'; (32 << 20) + 1];
    served
        .upload(
            "inbox",
            &[
                ("files", "a.txt", CLEAN.as_bytes()),
                ("files", "b.txt", &large),
            ],
        )
        .is(413);
    served
        .upload("inbox", &[("files", "a.txt", &b"a"[..]); 1001])
        .is(413)
        .says("1000 files");
    assert!(!desk.path("events").exists());
}

#[cfg(unix)]
#[test]
fn uploaded_books_are_private_and_go_when_the_desk_is_closed() {
    use std::os::unix::fs::PermissionsExt;
    let (desk, served) = stocked();
    served
        .upload(
            "evening",
            &[("positions", "book.csv", b"account,contract,quantity\n")],
        )
        .is(422);
    let [name] = &desk.names("tmp")[..] else {
        panic!("one file is kept")
    };
    let folder = desk.path("tmp").join(name.split('/').next().unwrap());
    assert_eq!(folder.metadata().unwrap().permissions().mode() & 0o077, 0);
    assert_eq!(served.interrupt(), Some(0));
    assert!(!folder.exists());
}
