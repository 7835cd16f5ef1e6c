//! The speed targets, measured side by side in one run on inputs that are generated here: `cargo bench`.
//!
//! It needs `python3`, `pdftotext` and GNU `time`. A row whose tool is missing says so.
//! `cargo bench -- stores` measures only the first two rows.

#[allow(dead_code)]
#[path = "../../tests/support/files.rs"]
mod files;
#[allow(dead_code)]
#[path = "../../tests/support/generate.rs"]
mod generate;
mod inputs;
mod store;
mod timing;

use std::fs;
use std::path::Path;

use inputs::{folder, notice};
use timing::{PROGRAM, peak_megabytes, race, ratio_row, row, run, run_released};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");
/// Ten times the work may take this many times as long.
const LINEAR: f64 = 11.0;

fn main() {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    std::env::set_current_dir(scratch.path()).expect("a scratch folder");
    println!(
        "{} cores. Times are medians of interleaved runs.\n",
        std::thread::available_parallelism().map_or(1, usize::from)
    );
    println!("| Measure | Result | Target | |\n|---|---|---|---|");
    stores();
    if std::env::args().any(|argument| argument == "stores") {
        return;
    }
    against_others("small", "generated notices", |seed| {
        notice(seed).into_bytes()
    });
    published_notices();
    one_notice();
    pdfs();
    many_notices();
    growth();
    large_book();
}

fn stores() {
    let day = store::ten_years().to_string();
    let [seconds] = race(
        7,
        [&|| run(PROGRAM, &["today", "--date", &day, "--store", "decade"])],
    );
    row(
        "`today`, 5,000 notices and 20,000 entries",
        &format!("{seconds:.2} s"),
        "under 1 s",
        seconds < 1.0,
    );
    for (name, count) in [("few", 500), ("many", 5000)] {
        let number = |seed| format!("{}/{}", seed % 500 + 1, 2012 + seed / 500);
        folder(name, count, |seed| {
            store::CLEAN.replace("101/2021", &number(seed)).into_bytes()
        });
        run(
            PROGRAM,
            &["ingest", name, "--store", &format!("{name}-store")],
        );
    }
    tenfold(
        "`list`, 5,000 notices on one share against 500",
        &["list", "--store", "many-store"],
        &["list", "--store", "few-store"],
    );
}

fn against_others(name: &str, about: &str, file: impl Fn(u64) -> Vec<u8>) {
    let paths = folder(name, 10_000, file);
    let paths: Vec<&str> = paths.iter().filter_map(|path| path.to_str()).collect();
    let baseline = format!("{PROJECT}/benches/baseline.py");
    let [ours, python, released, cat] = race(
        7,
        [
            &|| run(PROGRAM, &["check", name]),
            &|| run("python3", &[&baseline, name]),
            &|| run_released(&["check", name]),
            &|| run("cat", &paths),
        ],
    );
    let measure = |other: &str| format!("`check`, 10,000 {about}, against {other}");
    ratio_row(&measure("`baseline.py`"), [ours, python], 0.2);
    ratio_row(&measure("the last release"), [ours, released], 1.0);
    ratio_row(&measure("`cat`"), [ours, cat], 2.0);
}

/// The exchange's own notices have more findings to print than ours.
fn published_notices() {
    let Some(reference) = std::env::var_os("JSE_NOTICES_REFERENCE") else {
        return;
    };
    let files = fs::read_dir(Path::new(PROJECT).join(reference).join("published"))
        .expect("the published notices");
    let texts: Vec<Vec<u8>> = files
        .flatten()
        .filter_map(|file| fs::read(file.path()).ok())
        .collect();
    against_others("published", "copies of the published notices", |seed| {
        texts[seed as usize % texts.len()].clone()
    });
}

fn one_notice() {
    let sample = format!("{PROJECT}/notices/2019-016.txt");
    let times = race(
        201,
        [&|| run(PROGRAM, &["check", &sample]), &|| {
            run(PROGRAM, &["--version"])
        }],
    );
    ratio_row("`check`, one notice, against `--version`", times, 2.5);
}

fn pdfs() {
    let sample = fs::read(format!("{PROJECT}/notices/2024-901.pdf")).expect("the sample PDF");
    let generated = folder("generated", 200, |seed| {
        files::pdf_of(&files::pages(&notice(seed), 55), &[])
    });
    let embedded = folder("embedded", 200, |_| sample.clone());
    for (name, paths, about) in [
        ("generated", generated, "200 generated PDFs"),
        ("embedded", embedded, "200 PDFs with embedded fonts"),
    ] {
        let convert = || {
            paths
                .iter()
                .try_for_each(|path| run("pdftotext", &[path.to_str()?, "-"]))
        };
        let [ours, poppler, released] = race(
            5,
            [&|| run(PROGRAM, &["check", name]), &convert, &|| {
                run_released(&["check", name])
            }],
        );
        ratio_row(
            &format!("`check`, {about}, against `pdftotext`"),
            [ours, poppler],
            0.25,
        );
        ratio_row(
            &format!("`check`, {about}, against the last release"),
            [ours, released],
            1.0,
        );
    }
}

fn many_notices() {
    folder("large", 100_000, |seed| notice(seed).into_bytes());
    tenfold(
        "`check`, 100,000 notices, against 10,000",
        &["check", "large"],
        &["check", "small"],
    );
    for arguments in [
        &["check", "large"][..],
        &["extract", "large", "--format", "jsonl"],
    ] {
        let peak = peak_megabytes(arguments);
        row(
            &format!("`{}`, 100,000 notices, memory", arguments[0]),
            &format!("{peak:.0} MB"),
            "under 100 MB",
            peak < 100.0,
        );
    }
}

fn tenfold(measure: &str, larger: &[&str], usual: &[&str]) {
    let times = race(3, [&|| run(PROGRAM, larger), &|| run(PROGRAM, usual)]);
    ratio_row(measure, times, LINEAR);
}

fn growth() {
    for (size, times) in [("usual", 1), ("tenfold", 10)] {
        let named = |what: &str| format!("{size}-{what}");
        folder(&named("long"), 1000, |seed| {
            inputs::long_notice(seed, times)
        });
        folder(&named("chatty"), 100, |seed| {
            inputs::chatty_notice(seed, 20 * times)
        });
        folder(&named("sens"), 1000 * times as u64, inputs::announcement);
        folder(&named("filed"), 500 * times as u64, |seed| {
            notice(seed).into_bytes()
        });
        run(
            PROGRAM,
            &["ingest", &named("filed"), "--store", &named("store")],
        );
    }
    for (about, command, what) in [
        ("notices ten times as long", "check", "long"),
        ("ten times the unread sentences", "check", "chatty"),
        ("10,000 against 1,000", "announcements", "sens"),
        ("a store of 5,000 against 500", "list --store", "store"),
    ] {
        let (larger, usual) = (
            format!("{command} tenfold-{what}"),
            format!("{command} usual-{what}"),
        );
        let [larger, usual]: [Vec<&str>; 2] =
            [&larger, &usual].map(|line| line.split(' ').collect());
        tenfold(&format!("`{}`, {about}", usual[0]), &larger, &usual);
    }
}

fn large_book() {
    fs::write("book.csv", inputs::large_book()).expect("room for the book");
    let notice = format!("{PROJECT}/notices/2021-177.txt");
    let arguments = [
        "adjust",
        &notice,
        "--close",
        "11.50",
        "--positions",
        "book.csv",
        "--output",
        "new.csv",
        "--bookings",
        "post.csv",
    ];
    let ([seconds], peak) = (
        race(3, [&|| run(PROGRAM, &arguments)]),
        peak_megabytes(&arguments),
    );
    row(
        "`adjust`, a million rows, with bookings",
        &format!("{seconds:.2} s, {peak:.0} MB"),
        "under 5 s and 500 MB",
        seconds < 5.0 && peak < 500.0,
    );
}
