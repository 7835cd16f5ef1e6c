//! A store with ten years of use: 5,000 notices, each confirmed and booked under four eyes.
//!
//! Making 20,000 entries one command at a time would take hours. So one notice's are made, and the rest are copies
//! of them with other numbers, shares and dates.

use std::fmt::Write;
use std::fs;

use jse_notices::{Calendar, NaiveDate};
use sha2::{Digest, Sha256};

use crate::timing::{PROGRAM, run};

pub const CLEAN: &str = include_str!("../../tests/support/clean.txt");
const NOTICES: usize = 5000;

/// Makes the store `decade`, and gives its last LDT.
pub fn ten_years() -> NaiveDate {
    let template = Template::make();
    let calendar = Calendar::new();
    let next = |day: &NaiveDate| calendar.next_trading_day(*day);
    let days: Vec<NaiveDate> = std::iter::successors(NaiveDate::from_ymd_opt(2015, 1, 5), next)
        .take(NOTICES / 2 + 1)
        .collect();
    for folder in ["decade/runs", "decade/confirmations"] {
        fs::create_dir_all(folder).expect("a scratch folder");
    }
    let (mut journal, mut hash) = (String::new(), "0".repeat(64));
    for number in 0..NOTICES {
        let (ldt, ex_date) = (days[number / 2], days[number / 2 + 1]);
        let notice = format!("{}-{:03}", ldt.format("%Y"), number % 600 + 1);
        let copy = |text: &str| {
            let mut text = (text
                .replace("2021-101", &notice)
                .replace("EXA", &format!("S{:02}", number % 97)))
            .replace("2021-05-07", "{ldt}")
            .replace("2021-05-11", "{ldt}")
            .replace("2021-05-12", &ex_date.to_string())
            .replace("{ldt}", &ldt.to_string());
            for (nth, id) in template.ids.iter().enumerate() {
                text = text.replace(id, &format!("a{nth}a{number:08}a"));
            }
            text
        };
        for (name, text) in [
            (format!("{notice}.yaml"), &template.record),
            (
                format!("confirmations/{notice}.yaml"),
                &template.confirmation,
            ),
            (
                format!("runs/{ldt}.{}.yaml", copy(&template.ids[2])),
                &template.run,
            ),
        ] {
            fs::write(format!("decade/{name}"), copy(text)).expect("room for the store");
        }
        for body in template.entries.iter().map(|entry| copy(entry)) {
            let digest = Sha256::digest(format!("{hash}{body}"));
            let next: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
            let _ = writeln!(
                journal,
                r#"{{"previous":"{hash}","hash":"{next}","entry":{body}}}"#
            );
            hash = next;
        }
    }
    let head = format!(
        r#"{{"format_version":1,"entries":{},"hash":"{hash}"}}"#,
        NOTICES * 4
    );
    fs::write("decade/journal.jsonl", journal).expect("room for the journal");
    fs::write("decade/journal.head", head).expect("room for the journal");
    run(PROGRAM, &["history", "--store", "decade"]).expect("a sound store");
    days[NOTICES / 2 - 1]
}

/// What the program itself stores for one notice.
struct Template {
    record: String,
    confirmation: String,
    run: String,
    entries: Vec<String>,
    ids: Vec<String>,
}

impl Template {
    fn make() -> Self {
        let read =
            |name: &str| fs::read_to_string(format!("one/{name}")).expect("a file of the store");
        let entries = || -> Vec<serde_json::Value> {
            let parse = |line| {
                serde_json::from_str::<serde_json::Value>(line).expect("an entry")["entry"].take()
            };
            read("journal.jsonl").lines().map(parse).collect()
        };
        let id = |entry: &serde_json::Value| entry["id"].as_str().expect("an id").to_owned();
        let command = |words: &str| {
            run(
                PROGRAM,
                &Vec::from_iter(words.split(' ').chain(["--store", "one"])),
            )
            .expect(words)
        };
        fs::create_dir("one").expect("a scratch folder");
        for (name, text) in [
            ("one/settings.yaml", "four_eyes: true"),
            ("clean.txt", CLEAN),
            ("closes.csv", "code,close\nEXA,26.50\n"),
            (
                "held.csv",
                "account,contract,quantity\nA,17JUN21 EXA PHY,1000\n",
            ),
        ] {
            fs::write(name, text).expect("a scratch folder");
        }
        command("ingest clean.txt");
        for words in [
            "confirm 2021-101 --special 0.45 --by Ops --reason Checked",
            "apply --ldt 2021-05-11 --prices closes.csv --positions held.csv --output booked",
        ] {
            command(words);
            command(&format!(
                "approve {} --by Compliance",
                id(entries().last().expect("an entry"))
            ));
        }
        let ids: Vec<String> = entries().iter().map(id).collect();
        Self {
            record: read("2021-101.yaml"),
            confirmation: read("confirmations/2021-101.yaml"),
            run: read(&format!("runs/2021-05-11.{}.yaml", ids[2])),
            entries: entries().iter().map(ToString::to_string).collect(),
            ids,
        }
    }
}
