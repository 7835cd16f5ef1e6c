//! What every command shares: inputs, order, exit codes, colour and help.

use std::process::Stdio;

use jse_notices::Rule;
use serde_json::Value;

use crate::support::{CLEAN, Desk, Run, SCHEMA, edited, generate, notice_about};

#[test]
fn exit_codes() {
    let desk = Desk::new();
    desk.put("clean", CLEAN)
        .put("memo", "Lunch is at noon.")
        .put("empty/.keep", "")
        .put("other", notice_about("HOURS", "Unchanged."));
    desk.put("error", edited(&[("= 29.30", "= 29.40")]))
        .put("warning", edited(&[("15DEC21", "14DEC21")]));
    desk.put("note", edited(&[("7 May", "11 May")]))
        .put("incomplete", edited(&[("40 cents", "some cents")]));
    for (command, code) in [
        ("check clean other --fail-on note", 0),
        ("check error", 1),
        ("check warning", 0),
        ("check warning --fail-on warning", 1),
        ("check note --fail-on warning", 0),
        ("check note --fail-on note", 1),
        ("check clean memo", 0),
        ("check memo", 2),
        ("check empty", 2),
        ("check error missing", 2),
        ("check", 2),
        ("extract error", 0),
        ("extract incomplete", 1),
        ("ingest error", 0),
        ("ingest incomplete --store other-store", 1),
        ("report error incomplete --output page.html", 0),
    ] {
        assert_eq!(desk.run(command).code, Some(code), "{command}");
    }
}

#[test]
fn results_come_in_path_order_and_the_same_every_time() {
    let desk = Desk::new();
    (0..300).for_each(|seed| {
        _ = desk.put(
            &format!("{}/{seed:03}.txt", ["a", "b"][seed / 150]),
            generate::notice(seed as u64).text,
        )
    });
    let run = desk.run("extract b a a/007.txt --format jsonl").exits(0);
    let paths: Vec<String> = run
        .records()
        .iter()
        .map(|record| record["source"]["path"].to_string())
        .collect();
    assert!(paths.len() == 300 && paths.is_sorted());
    assert_eq!(desk.run("extract a b --format jsonl").stdout, run.stdout);
}

#[test]
fn the_formats_hold_the_same_records() {
    let desk = Desk::new();
    desk.put("a", CLEAN).put("b", "Lunch is at noon.");
    let records = desk.run("extract a b --format jsonl").records();
    let yaml = desk.run("extract a b").stdout;
    assert_eq!(
        desk.run("extract a b --format json").json(),
        Value::Array(records.clone())
    );
    assert_eq!(
        yaml.split("---\n")
            .map(|document| serde_yaml::from_str(document).unwrap())
            .collect::<Vec<Value>>(),
        records
    );
    desk.run("extract a b --format csv")
        .prints("2021-101,101/2021,2021-05-07,event,EXA,Example Holdings Limited,special-dividend,2021-05-12,2021-05-11,0.40,0.60,,4,0,0,0,a\n");
}

#[test]
fn the_schema_can_refuse_a_record() {
    let desk = Desk::new();
    let mut record = desk
        .put("a", CLEAN)
        .run("extract a --format jsonl")
        .records()
        .remove(0);
    record["events"][0]["action"]["special_dividend"] = serde_json::json!(0.4);
    assert!(!SCHEMA.is_valid(&record));
}

#[test]
fn standard_input() {
    let desk = Desk::new();
    let run = Run::of(
        &mut desk.command("extract - --format jsonl"),
        CLEAN.as_bytes(),
    )
    .exits(0);
    assert_eq!(run.records()[0]["source"]["path"], "-");
}

#[test]
fn a_decreed_closure_needs_no_rebuild() {
    let desk = Desk::new();
    desk.put("n", edited(&[("12 May", "13 May"), ("12 MAY", "13 MAY")]))
        .put("closed.csv", "date,name\n2021-05-12,Day of mourning\n");
    desk.run("check n").exits(1).prints("calendar-conflict");
    desk.run("check n --closures closed.csv").exits(0);
    Run::of(
        desk.command("check n")
            .env("JSE_NOTICES_CLOSURES", "closed.csv"),
        b"",
    )
    .exits(0);
    desk.put("bad.csv", "12 May")
        .run("check n --closures bad.csv")
        .exits(2)
        .complains("bad.csv: line 1: expected a date");
}

#[test]
fn no_color_is_honoured() {
    let desk = Desk::new();
    desk.put("n", edited(&[("= 29.30", "= 29.40")]));
    let is_coloured = |no_color| {
        Run::of(
            desk.command("check n")
                .env("CLICOLOR_FORCE", "1")
                .env("NO_COLOR", no_color),
            b"",
        )
        .stdout
        .contains('\u{1b}')
    };
    assert!(is_coloured("") && !is_coloured("1"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::new();
    (0..40).for_each(|seed| _ = desk.put(&format!("in/{seed}"), generate::notice(seed).text));
    for command in [
        "extract in",
        "check in",
        "ingest in",
        "list",
        "schema",
        "explain --markdown",
        "completions zsh",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = desk
            .command(command)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!(
            (
                output.status.code(),
                String::from_utf8_lossy(&output.stderr)
            ),
            (Some(0), "".into()),
            "{command}"
        );
    }
    assert_eq!(desk.stored().len(), 40);
}

#[test]
fn each_commands_help_has_an_example() {
    let desk = Desk::new();
    let help = desk.run("--help").exits(0).stdout;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert_eq!(commands.len(), 25 + usize::from(cfg!(feature = "web")));
    for command in commands {
        desk.run(&format!("{command} --help"))
            .exits(0)
            .prints("\nExample")
            .prints(&format!("jse-notices {command}"));
    }
}

#[test]
fn completions_for_four_shells() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        Desk::new()
            .run(&format!("completions {shell}"))
            .exits(0)
            .prints("strike-rounding");
    }
}

#[cfg(unix)]
#[test]
fn bash_completes_a_subcommands_options() {
    let script = Desk::new().run("completions bash").stdout
        + "COMP_WORDS=(jse-notices adjust --str); COMP_CWORD=2; _jse__notices jse-notices --str adjust; echo $COMPREPLY";
    assert_eq!(
        Run::of(&mut std::process::Command::new("bash"), script.as_bytes()).stdout,
        "--strike-rounding\n"
    );
}

#[test]
fn every_rule_is_explained() {
    let desk = Desk::new();
    for rule in Rule::ALL {
        desk.run(&format!("explain {rule}"))
            .exits(0)
            .prints("Failing example:")
            .prints("What to do:");
    }
    assert_eq!(desk.run("explain").stdout.lines().count(), Rule::ALL.len());
    desk.run("explain strike")
        .exits(2)
        .complains("strike-mismatch");
}
