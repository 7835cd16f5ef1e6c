//! A desk on the evening of the clean notice's LDT.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{Desk, Run, edit, edited, notice_about};

pub const APPLY: &str =
    "apply --ldt 2021-05-11 --prices prices.csv --positions book.csv --output out";
pub const SIGNED: &str = "--by Ops --reason Checked";
pub const BOOK: &str = "account,contract,quantity\nA,17JUN21 EXA PHY,1000\nB,17JUN21 EXA PHY 29.76C,-100\n\
                        A,17JUN21 OTH PHY,500\n";

/// With these notices ingested, a book on EXA and OTH, and their closes.
pub fn desk(notices: &[&str]) -> Desk {
    let desk = Desk::new();
    desk.put("book.csv", BOOK)
        .put("prices.csv", "code,close\nEXA,26.50\nOTH,21.00\n");
    for (number, notice) in notices.iter().enumerate() {
        desk.put(&format!("in/{number}.txt"), notice);
    }
    desk.run("ingest in");
    desk
}

/// The clean notice as 102/2021, on another company.
pub fn other_share(edits: &[(&str, &str)]) -> String {
    let renamed = edited(&[
        ("EXAMPLE", "OTHER"),
        ("Example Holdings", "Other Holdings"),
        ("EXA", "OTH"),
        ("101/", "102/"),
    ]);
    edit(&renamed, edits)
}

/// A notice with this serial number, three days after the clean one.
pub fn later(serial: u32, subject: &str, body: &str) -> String {
    let number = format!("Number: {serial}/");
    edit(
        &notice_about(subject, body),
        &[("Number: 101/", &number), ("Date: 7 May", "Date: 10 May")],
    )
}

/// The same notice a week later, as 105/2021.
pub fn moved(text: &str) -> String {
    let dates = [
        ("12 May", "19 May"),
        ("12 MAY", "19 MAY"),
        ("11 May", "18 May"),
    ];
    edit(text, &dates).replace("101/", "105/")
}

impl Desk {
    /// Writes `waivers.yaml`, which accepts every warning and error in the notices.
    pub fn waive_all(&self) -> &Self {
        let blank = self.run("waivers in --fail-on warning").stdout;
        let signed = blank
            .replace("reason: null", "reason: Read")
            .replace("reviewer: null", "reviewer: Compliance")
            .replace("date: null", "date: 2021-05-11");
        self.put("waivers.yaml", signed)
    }

    /// Applies the evening with every finding waived.
    pub fn apply_waived(&self, options: &str) -> Run {
        self.waive_all()
            .run(&format!("{APPLY} --waivers waivers.yaml {options}"))
    }

    #[track_caller]
    pub fn confirm(&self, terms: &str) -> Run {
        self.run(&format!("confirm {terms} {SIGNED}")).exits(0)
    }

    pub fn yaml(&self, name: &str) -> Value {
        serde_yaml::from_str(&self.get(name)).unwrap()
    }

    /// The extra contracts booked for the future on `share`.
    pub fn extra(&self, share: &str) -> Option<i64> {
        let bookings = self.get("out/bookings.csv");
        let row = bookings
            .lines()
            .find(|row| row.contains(&format!("{share} PHY,,additional")))?;
        row.split(',').nth(5)?.parse().ok()
    }
}

impl Desk {
    /// The rows of a folder's `bookings.csv`, by their headings.
    pub fn bookings(&self, folder: &str) -> Vec<BTreeMap<String, String>> {
        let text = self.get(&format!("{folder}/bookings.csv"));
        let rows = csv::Reader::from_reader(text.as_bytes()).into_deserialize();
        rows.map(Result::unwrap).collect()
    }

    /// What these folders' bookings add up to, for each account and contract.
    pub fn net(&self, folders: &[&str]) -> BTreeMap<String, i64> {
        let mut net = BTreeMap::new();
        for row in folders.iter().flat_map(|folder| self.bookings(folder)) {
            let holding = format!("{} {}", row["account"], row["contract"]);
            *net.entry(holding).or_default() += row["quantity"].parse::<i64>().unwrap();
        }
        net.retain(|_, quantity| *quantity != 0);
        net
    }

    /// The items of `today` on that day.
    pub fn today(&self, day: &str) -> Vec<Value> {
        let items = self.run(&format!("today --date {day} --format json"));
        serde_json::from_value(items.exits(0).json()).unwrap()
    }

    pub fn states(&self, day: &str) -> Vec<String> {
        let state = |item: &Value| item["state"].as_str().unwrap().to_owned();
        self.today(day).iter().map(state).collect()
    }

    pub fn history(&self) -> Vec<Value> {
        let lines = self.run("history --format jsonl").exits(0).stdout;
        let entries = lines.lines().map(serde_json::from_str);
        entries.map(Result::unwrap).collect()
    }

    /// The id of the journal's last entry.
    pub fn last_id(&self) -> String {
        self.history().pop().unwrap()["id"]
            .as_str()
            .unwrap()
            .to_owned()
    }

    /// Runs a command as a person would paste it into a shell.
    #[cfg(unix)]
    pub fn paste(&self, command: &str) -> Run {
        let program = env!("CARGO_BIN_EXE_jse-notices");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &command.replacen("jse-notices", program, 1)]);
        Run::of(shell.current_dir(self.path("")), b"")
    }
}
