//! Snapshots of everything in notices/. A new sample, or any change in how one is read, fails with a diff.

use crate::support::{Desk, contents, project, read_all};

#[test]
fn each_sample_keeps_its_record_and_its_findings() {
    let desk = Desk::with(&["notices"]);
    let mut settings = insta::Settings::new();
    settings.set_snapshot_path(project("snapshots"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    for (name, bytes) in contents(&project("notices")) {
        assert!(
            read_all(bytes).iter().all(|record| record.id().is_some()),
            "{name}"
        );
        insta::assert_snapshot!(
            format!("{name}.record"),
            desk.run(&format!("extract notices/{name}")).exits(0).stdout
        );
        insta::assert_snapshot!(
            format!("{name}.findings"),
            desk.run(&format!("check notices/{name}")).stdout
        );
    }
    insta::assert_snapshot!("ingest", desk.run("ingest notices").exits(0).stdout);
}

#[test]
fn no_snapshot_outlives_its_sample() {
    for (name, _) in contents(&project("snapshots")) {
        let sample = name.strip_suffix(".record.snap");
        assert!(
            sample.is_none_or(|sample| project("notices").join(sample).exists()),
            "{name}"
        );
    }
}

#[test]
fn the_strike_typo_is_explained_with_its_consequence() {
    Desk::with(&["notices"])
        .run("check notices/2019-016.txt")
        .exits(1)
        .prints("error[strike-mismatch]: the old strike is stated as 124.42, but the working uses 29.76")
        .prints("29.76 gives the printed 29.30, and 124.42 would give 122.50.")
        .prints("5 of 5 figures verified");
}
