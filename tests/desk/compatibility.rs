//! What users stored with a release opens whole in every later one. Never edit a folder in tests/fixtures/releases.

use std::fs;

use jse_notices::{Confirmation, Record, Waivers};
use serde_json::{Value, json};

use crate::support::{Desk, contents, project};

/// Whether everything in `stored` is in `read`, which may have gained fields.
fn is_kept(stored: &Value, read: &Value) -> bool {
    match (stored, read) {
        (Value::Object(stored), _) => stored
            .iter()
            .all(|(name, value)| name == "format_version" || is_kept(value, &read[name])),
        (Value::Array(stored), Value::Array(read)) => {
            stored.len() == read.len() && stored.iter().zip(read).all(|(a, b)| is_kept(a, b))
        }
        _ => stored == read,
    }
}

/// Each release's folder, and a desk with a copy of it.
fn releases() -> Vec<(String, Desk)> {
    let names = fs::read_dir(project("tests/fixtures/releases")).unwrap();
    let releases: Vec<_> = names
        .map(|entry| {
            format!(
                "tests/fixtures/releases/{}",
                entry.unwrap().file_name().display()
            )
        })
        .map(|folder| (folder.clone(), Desk::with(&[&folder, "notices", "samples"])))
        .collect();
    assert!(releases.len() >= 2);
    releases
}

#[test]
fn every_file_of_every_releases_store_opens_whole() {
    for (folder, desk) in releases() {
        let store = format!("{folder}/events");
        let listed = desk
            .run(&format!("list --all --format jsonl --store {store}"))
            .exits(0)
            .records();
        for (name, bytes) in contents(&desk.path(&store)) {
            // The journal's own test covers these.
            if !name.ends_with(".yaml") || name == "settings.yaml" || name.starts_with("files/") {
                continue;
            }
            let stored: Value = serde_yaml::from_slice(&bytes).unwrap();
            let (stored, read) = match name.split_once('/') {
                Some(("runs", _)) => (stored.clone(), run_again(&desk, &folder, &stored)),
                Some(("confirmations", _)) => {
                    let entries = &stored["confirmations"];
                    let is_shown = |read: &Value| {
                        is_kept(entries, &read["confirmations"])
                            || is_kept(entries, &read["lapsed_confirmations"])
                    };
                    assert!(listed.iter().any(is_shown), "{store}/{name}");
                    let read: Vec<Confirmation> = serde_json::from_value(entries.clone()).unwrap();
                    (entries.clone(), serde_json::to_value(read).unwrap())
                }
                subfolder => {
                    let has_row = subfolder.is_none() && stored["events"] != json!([]);
                    assert!(
                        !has_row || listed.iter().any(|read| is_kept(&stored, read)),
                        "{store}/{name}"
                    );
                    let record: Record = serde_yaml::from_slice(&bytes).unwrap();
                    (stored, serde_json::to_value(record).unwrap())
                }
            };
            assert!(is_kept(&stored, &read), "{store}/{name}");
        }
    }
}

/// The record that a run's own inputs give today. They are known as the same run, so it is the stored one.
fn run_again(desk: &Desk, folder: &str, run: &Value) -> Value {
    if desk.path(&format!("{folder}/events/kept")).exists() {
        let id = run["id"].as_str().unwrap();
        desk.run(&format!(
            "reissue {id} --store {folder}/events --output {id}"
        ))
        .exits(0);
        return desk.yaml(&format!("{id}/run.yaml"));
    }
    let mut arguments = format!(
        "apply --store {folder}/events --output again --ldt {}",
        run["ldt"].as_str().unwrap()
    );
    for (option, input) in run["inputs"].as_object().unwrap() {
        arguments += &format!(" --{option} {folder}/{}", input["path"].as_str().unwrap());
    }
    desk.run(&arguments)
        .exits(0)
        .complains("this repeats the run");
    desk.yaml("again/run.yaml")
}

#[test]
fn every_releases_journal_settings_and_dismissals_read_as_they_did() {
    let mut journals = 0;
    for (folder, desk) in releases() {
        if !desk.path(&format!("{folder}/history.jsonl")).exists() {
            continue;
        }
        journals += 1;
        let read = desk.run(&format!("history --format jsonl --store {folder}/events"));
        let printed = desk.get(&format!("{folder}/history.jsonl"));
        let entries = |text: &str| -> Value {
            let entry = |line| serde_json::from_str::<Value>(line).unwrap();
            text.lines().map(entry).collect()
        };
        assert!(
            is_kept(&entries(&printed), &entries(&read.exits(0).stdout)),
            "{folder}"
        );
        let today = format!("today --date 2024-05-29 --format json --store {folder}/events");
        let today = desk.run(&today).exits(0).json().to_string();
        assert!(
            today.contains("clients"),
            "the settings' second book was voided: {today}"
        );
        assert!(!today.contains("broken.pdf"), "{today}");
    }
    assert!(journals > 0);
}

#[test]
fn every_releases_records_and_waivers_still_do_their_work() {
    for (folder, desk) in releases() {
        desk.run(&format!("verify --store {folder}/events"))
            .exits(0);
        let text = desk.get(&format!("{folder}/waivers.yaml"));
        let read =
            serde_json::to_value(Waivers::parse(&text).unwrap().entries().collect::<Vec<_>>());
        let stored = &desk.yaml(&format!("{folder}/waivers.yaml"))["waivers"];
        assert!(is_kept(stored, &read.unwrap()), "{folder}");
        desk.run(&format!(
            "adjust {folder}/events/2021-177.yaml --close 11.50 --positions samples/book.csv"
        ))
        .exits(0)
        .prints(",131,11,");
        desk.run(&format!(
            "check notices/2019-016.txt notices/2020-093.txt --waivers {folder}/waivers.yaml"
        ))
        .exits(0)
        .prints("4 waived");
    }
}

#[test]
fn the_last_releases_store_shows_no_regression_and_upgrades_without_conflict() {
    let desk = Desk::with(&["notices"]);
    let mut paths = String::new();
    for id in ["2019-016", "2020-055", "2020-093", "2021-177"] {
        let stored = project(&format!("tests/fixtures/releases/0.1.0/events/{id}.yaml"));
        desk.put(&format!("events/{id}.yaml"), fs::read(stored).unwrap());
        paths += &format!(" notices/{id}.txt");
    }
    let (names, check) = (desk.names("events"), format!("ingest{paths} --check"));
    desk.run(&check)
        .exits(0)
        .prints("4 notices with the store: 0 different.");
    desk.run(&format!("ingest{paths}")).exits(0).prints("0 new");
    assert_eq!(desk.names("events"), names);
    desk.run(&check).exits(0);
}
