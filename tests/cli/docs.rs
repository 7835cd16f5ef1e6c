//! The docs stay true.

use std::fs;

use crate::support::{Desk, project};

#[test]
fn the_rules_page_is_current() {
    let page = fs::read_to_string(project("docs/rules.md")).unwrap();
    assert!(
        page == Desk::new().run("explain --markdown").stdout,
        "stale: run `cargo run -- explain --markdown > docs/rules.md`"
    );
}

/// Runs each `$ ` line of a page's `console` blocks in one folder, and compares what it prints. `...` skips lines.
#[cfg(unix)]
#[test]
fn the_guides_run_as_written() {
    let program = std::path::Path::new(env!("CARGO_BIN_EXE_jse-notices"));
    let path = format!(
        "{}:{}",
        program.parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    for page in [
        "README.md",
        "docs/ops.md",
        "docs/compliance.md",
        "docs/ci.md",
    ] {
        let (desk, text) = (
            Desk::with(&["notices", "samples"]),
            fs::read_to_string(project(page)).unwrap(),
        );
        let blocks = text
            .split("```console")
            .skip(1)
            .map(|block| block.split("```").next().unwrap());
        let steps: Vec<&str> = blocks
            .flat_map(|block| block.split("\n$ ").skip(1))
            .collect();
        assert!(!steps.is_empty(), "{page}");
        for step in steps {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let mut shell = std::process::Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {command}")])
                .current_dir(desk.path(""))
                .env("PATH", &path)
                .envs([("NO_COLOR", "1"), ("USER", "ops")]);
            let printed = crate::support::Run::of(&mut shell, b"").stdout;
            assert!(
                matches(&printed, expected),
                "{page}: `{command}` printed\n{printed}"
            );
        }
    }
}

#[cfg(unix)]
fn matches(printed: &str, expected: &str) -> bool {
    let mut printed = printed
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty());
    let mut may_skip = false;
    let has_each = expected
        .lines()
        .filter(|line| !line.is_empty())
        .all(|line| match (line, std::mem::take(&mut may_skip)) {
            ("...", _) => {
                may_skip = true;
                true
            }
            (_, true) => printed.any(|next| next == line),
            (_, false) => printed.next() == Some(line),
        });
    has_each && (may_skip || printed.next().is_none())
}
