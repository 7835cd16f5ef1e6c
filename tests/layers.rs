//! Imports run one way: `domain <- text <- documents <- desk <- output <- web <- cli`.

use crate::support::{contents, project};

const LAYERS: [&str; 7] = [
    "domain",
    "text",
    "documents",
    "desk",
    "output",
    "web",
    "cli",
];

fn level(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|&layer| layer == folder)
}

/// The lines of the file at `path`, from `src/`, that reach a layer above its own, or past the layers.
fn breaches<'a>(path: &str, source: &'a str) -> Vec<&'a str> {
    let Some((folder, _)) = path.split_once('/') else {
        return Vec::new();
    };
    let own = level(folder).unwrap_or_else(|| panic!("{path} is in no layer"));
    let depth = path.matches('/').count() + usize::from(!path.ends_with("/mod.rs"));
    let way_to_root = "super::".repeat(depth);
    let is_allowed = |rest: &str| {
        let target = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
        target == folder || level(target).is_some_and(|other| other < own)
    };
    source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .filter(|line| {
            let from_root = line.split("crate::").skip(1);
            !from_root
                .chain(line.split(&way_to_root).skip(1))
                .all(is_allowed)
        })
        .collect()
}

fn sources() -> impl Iterator<Item = (String, String)> {
    contents(&project("src"))
        .into_iter()
        .filter(|(path, _)| path.ends_with(".rs"))
        .map(|(path, bytes)| (path, String::from_utf8(bytes).unwrap()))
}

#[test]
fn no_import_runs_against_the_layers() {
    for (path, source) in sources() {
        assert_eq!(breaches(&path, &source), [""; 0], "in src/{path}");
    }
}

#[test]
fn each_way_round_the_layers_is_seen() {
    for line in [
        "use crate::desk::store::Store;",
        "let records = crate::read(path, bytes, calendar);",
        "use crate::{desk, domain};",
        "use super::super::output::html;",
    ] {
        assert_eq!(breaches("text/token.rs", line), [line]);
    }
    assert_eq!(breaches("web/mod.rs", "use crate::cli::Exit;").len(), 1);
    assert!(breaches("text/token.rs", "use crate::domain::model::Rand;").is_empty());
}
