//! What users stored with a release opens whole in every later one. Never edit a folder in tests/fixtures/releases.

use std::fs;

use serde_json::Value;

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

#[test]
fn every_releases_store_and_waivers_open_whole() {
    let releases: Vec<_> = fs::read_dir(project("tests/fixtures/releases"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name())
        .collect();
    assert!(!releases.is_empty());
    for release in releases {
        let folder = format!("tests/fixtures/releases/{}", release.display());
        let desk = Desk::with(&[&folder, "notices", "samples"]);
        let listed = desk
            .run(&format!(
                "list --all --format jsonl --store {folder}/events"
            ))
            .exits(0)
            .records();
        for (name, bytes) in contents(&desk.path(&format!("{folder}/events"))) {
            let stored: Value = serde_yaml::from_slice(&bytes).unwrap();
            let is_listed = !name.contains('/') && stored["events"] != serde_json::json!([]);
            assert!(
                !is_listed || listed.iter().any(|read| is_kept(&stored, read)),
                "{name}"
            );
        }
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
