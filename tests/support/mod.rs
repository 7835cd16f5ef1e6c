//! What the tests share: a flawless notice to edit, and a scratch folder to run the program in.

pub mod containers;
pub mod evening;
pub mod files;
pub mod findings;
pub mod generate;
pub mod sheet;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use jse_notices::{Calendar, Finding, Record, Rule, Severity};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// A notice with no findings: 40 cents special and 60 cents cash on EXA, ex 12 May 2021.
pub const CLEAN: &str = include_str!("clean.txt");

/// `text` with every `from` replaced. A `from` that is not there would make the test vacuous.
pub fn edit(text: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(text.to_owned(), |text, (from, to)| {
        assert!(text.contains(from), "nothing to replace: {from:?}");
        text.replace(from, to)
    })
}

pub fn edited(edits: &[(&str, &str)]) -> String {
    edit(CLEAN, edits)
}

/// The record of the clean notice with one more sentence, on line 15.
pub fn saying(sentence: &str) -> Record {
    read(edited(&[(
        "Every contract",
        &format!("{sentence} Every contract"),
    )]))
}

/// The clean notice up to where `marker` starts.
pub fn cut_before(marker: &str) -> &'static str {
    &CLEAN[..CLEAN.find(marker).unwrap()]
}

/// The clean notice under another number, with a special dividend of 50 cents worked through.
pub fn fifty_cents(number: &str) -> String {
    let figures = [
        ("40 cents", "50 cents"),
        ("0.40", "0.50"),
        ("25.50", "25.40"),
        ("1.015686", "1.019685"),
    ];
    edit(
        &edited(&figures),
        &[
            ("0.984556", "0.980695"),
            ("29.30", "29.19"),
            ("101/2021", number),
        ],
    )
}

/// The clean notice's header with another subject, over `body`.
pub fn notice_about(subject: &str, body: &str) -> String {
    format!(
        "{}SUBJECT: {subject}\n\nName and Surname: Withheld\n\n{body}\n\nQuestions go to the desk.\n",
        cut_before("SUBJECT")
    )
}

/// The records in a file, each checked against the program's own schema.
pub fn read_all(bytes: impl AsRef<[u8]>) -> Vec<Record> {
    let records = jse_notices::read("notice", bytes.as_ref(), &Calendar::new());
    records
        .iter()
        .for_each(|record| assert_valid(&serde_json::to_value(record).unwrap()));
    records
}

pub fn read(bytes: impl AsRef<[u8]>) -> Record {
    let mut records = read_all(bytes);
    assert_eq!(records.len(), 1, "{records:#?}");
    records.remove(0)
}

pub static SCHEMA: LazyLock<jsonschema::Validator> =
    LazyLock::new(|| jsonschema::validator_for(&Desk::new().run("schema").json()).unwrap());

pub fn assert_valid(record: &Value) {
    SCHEMA
        .validate(record)
        .unwrap_or_else(|error| panic!("{error} in {record}"));
}

/// The rules of the errors and warnings, in the order of the text.
pub fn serious(record: &Record) -> Vec<Rule> {
    record
        .findings
        .iter()
        .filter(|finding| finding.severity > Severity::Note)
        .map(|finding| finding.rule)
        .collect()
}

/// The messages of the findings of one rule.
pub fn messages(record: &Record, rule: Rule) -> Vec<&str> {
    let findings = record
        .findings
        .iter()
        .filter(|finding| finding.rule == rule);
    findings.map(|finding| finding.message.as_str()).collect()
}

/// The findings, but for those that only ask a person to read a sentence.
pub fn alarms(record: &Record) -> Vec<Finding> {
    let is_alarm = |finding: &&Finding| finding.rule != Rule::UnreadSentence;
    record.findings.iter().filter(is_alarm).cloned().collect()
}

/// The rules of those alarms that are errors or warnings.
pub fn serious_alarms(record: &Record) -> Vec<Rule> {
    serious(record)
        .into_iter()
        .filter(|&rule| rule != Rule::UnreadSentence)
        .collect()
}

/// The share, dates, amounts and contracts, in a line.
pub fn terms(record: &Record) -> String {
    let shown = |value: Option<String>| value.unwrap_or_else(|| "-".to_owned());
    let events = record.events.iter().map(|event| {
        let dates = [event.ldt, event.ex_date].map(|date| shown(date.map(|date| date.to_string())));
        let amounts = [event.action.special_dividend, event.action.cash_dividend]
            .map(|amount| shown(amount.map(|amount| amount.to_string())));
        let codes: Vec<_> = event
            .contracts
            .iter()
            .map(|contract| contract.code.as_str())
            .collect();
        format!(
            "{} {} {} [{}]",
            event.underlying.code,
            dates.join(" "),
            amounts.join(" "),
            codes.join(", ")
        )
    });
    events.collect::<Vec<_>>().join("; ")
}

pub const CLEAN_TERMS: &str = "EXA 2021-05-11 2021-05-12 0.40 0.60 [17JUN21 EXA PHY, 16SEP21 EXA PHY DN, 17MAR22 EXA CSH CFD RODI, 15DEC21 EXA CSH]";

/// Asserts that `bytes` give the clean notice's event, with all five results verified and nothing to report.
#[track_caller]
pub fn assert_reads_clean(bytes: impl AsRef<[u8]>) -> Record {
    let record = assert_gives_clean_terms(&bytes);
    assert_eq!(
        serious(&record),
        [],
        "{:#?}\n{}",
        record.findings,
        String::from_utf8_lossy(bytes.as_ref())
    );
    record
}

/// As `assert_reads_clean`, for wording in which sentences may be left unread.
#[track_caller]
pub fn assert_gives_clean_terms(bytes: impl AsRef<[u8]>) -> Record {
    let record = read(&bytes);
    let shown = String::from_utf8_lossy(bytes.as_ref());
    assert_eq!(
        serious_alarms(&record),
        [],
        "{:#?}\n{shown}",
        record.findings
    );
    assert_eq!(terms(&record), CLEAN_TERMS, "{shown}");
    let printed: Vec<_> = record
        .examples
        .iter()
        .map(|example| example.printed.as_str())
        .collect();
    assert_eq!(
        printed,
        ["25.90", "25.50", "1.015686", "0.984556", "29.30"],
        "{shown}"
    );
    assert_eq!(record.id().unwrap().to_string(), "2021-101");
    record
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2019),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files under `folder`, by their path from it, leaving out the store's lock.
pub fn contents(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let entries = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file() && entry.file_name() != ".lock");
    let name = |path: &Path| {
        path.strip_prefix(folder)
            .unwrap()
            .to_string_lossy()
            .replace('\\', "/")
    };
    files
        .map(|entry| (name(entry.path()), fs::read(entry.path()).unwrap()))
        .collect()
}

/// A scratch folder that the program runs in.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With copies of these folders of the project.
    pub fn with(folders: &[&str]) -> Self {
        let desk = Self::new();
        for folder in folders {
            for (name, bytes) in contents(&project(folder)) {
                desk.put(&format!("{folder}/{name}"), bytes);
            }
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    pub fn get(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self, folder: &str) -> Vec<String> {
        contents(&self.path(folder))
            .into_iter()
            .map(|(name, _)| name)
            .collect()
    }

    /// The names in the store `events`, without its notes on files that were not understood.
    pub fn stored(&self) -> Vec<String> {
        let mut names = self.names("events");
        names.retain(|name| !name.starts_with("files/"));
        names
    }

    /// The program with `arguments`, which are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_jse-notices"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        for variable in [
            "JSE_NOTICES_CLOSURES",
            "JSE_NOTICES_STORE",
            "CLICOLOR_FORCE",
            "NO_COLOR",
        ] {
            command.env_remove(variable);
        }
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments), b"")
    }
}

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no {text:?} in:\n{}",
            self.stdout
        );
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no {text:?} in:\n{}",
            self.stderr
        );
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// The records in JSON Lines output, each checked against the schema.
    pub fn records(&self) -> Vec<Value> {
        self.stdout
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .inspect(assert_valid)
            .collect()
    }
}
