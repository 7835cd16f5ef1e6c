//! `ingest --watch`.

#![cfg(unix)]

use std::fs::File;
use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::support::{CLEAN, Desk, edited};

/// Ends the watcher even if the test fails.
struct Watcher(Child);

impl Drop for Watcher {
    fn drop(&mut self) {
        _ = self.0.kill();
    }
}

fn wait_for(desk: &Desk, name: &str) {
    let appeared = (0..1200).any(|_| {
        sleep(Duration::from_millis(50));
        desk.path(name).exists()
    });
    assert!(appeared, "{name} never appeared");
}

#[test]
fn it_waits_for_a_copy_to_finish_shares_the_store_and_stops_on_ctrl_c() {
    let desk = Desk::new();
    desk.put("in/there.txt", edited(&[("101/", "100/"), ("EXA", "EXB")]));
    let log = File::create(desk.path("log")).unwrap();
    let mut watcher = Watcher(
        desk.command("ingest in --watch")
            .stdout(log)
            .stderr(Stdio::null())
            .spawn()
            .unwrap(),
    );
    wait_for(&desk, "events/2021-100.yaml");

    let mut arriving = File::create(desk.path("in/slow.txt")).unwrap();
    for piece in CLEAN.as_bytes().chunks(40) {
        arriving.write_all(piece).unwrap();
        sleep(Duration::from_millis(100));
    }
    wait_for(&desk, "events/2021-101.yaml");
    desk.run("ingest in").exits(0).prints("2 unchanged");

    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", watcher.0.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(watcher.0.wait().unwrap().code(), Some(0));
    assert_eq!(desk.stored(), ["2021-100.yaml", "2021-101.yaml"]);
    assert_eq!(
        desk.get("log").matches("1 notice: 1 new").count(),
        2,
        "{}",
        desk.get("log")
    );
}

#[test]
fn only_what_exists_can_be_watched() {
    Desk::new()
        .run("ingest nowhere --watch")
        .exits(2)
        .complains("nowhere: only a file or folder that exists");
}
