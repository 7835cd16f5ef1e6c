//! The speed targets, measured side by side in one run on a corpus that is generated here: `cargo bench`.
//!
//! It needs `python3`, `pdftotext` and GNU `time`. A row whose tool is missing says so.

#[allow(dead_code)]
#[path = "../tests/support/files.rs"]
mod files;
#[allow(dead_code)]
#[path = "../tests/support/generate.rs"]
mod generate;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const PROGRAM: &str = env!("CARGO_BIN_EXE_jse-notices");
const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

fn main() {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    std::env::set_current_dir(scratch.path()).expect("a scratch folder");
    println!(
        "{} cores. Times are medians of interleaved runs.\n",
        std::thread::available_parallelism().map_or(1, usize::from)
    );
    println!("| Measure | Result | Target | |\n|---|---|---|---|");
    against_baseline("small", "generated notices", |seed| {
        notice(seed).into_bytes()
    });
    published_notices();
    many_notices();
    one_notice();
    pdfs();
    large_notice();
    large_book();
}

/// One in five has a slip, so that the time covers finding and printing errors.
fn notice(seed: u64) -> String {
    let generate::Generated {
        mut text, slots, ..
    } = generate::notice(seed);
    let mut random = fastrand::Rng::with_seed(seed);
    let place = &slots[random.usize(..slots.len())].0;
    if random.u8(..5) == 0 {
        text.replace_range(place.start..=place.start, "7");
    }
    text
}

fn folder(name: &str, count: u64, file: impl Fn(u64) -> Vec<u8>) -> Vec<PathBuf> {
    fs::create_dir(name).expect("a scratch folder");
    let write = |seed| {
        let path = Path::new(name).join(format!("{seed:06}"));
        fs::write(&path, file(seed)).expect("room for the corpus");
        path
    };
    (0..count).map(write).collect()
}

/// Runs a command to its end. Exit code 1 only means findings.
fn run(program: &str, arguments: &[&str]) -> Option<()> {
    let status = Command::new(program)
        .args(arguments)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .ok()?;
    (status.success() || (program == PROGRAM && status.code() == Some(1))).then_some(())
}

/// The median seconds of each job, after a round that warms the file cache.
fn race<const N: usize>(rounds: usize, jobs: [&dyn Fn() -> Option<()>; N]) -> [f64; N] {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..=rounds {
        for (job, times) in jobs.iter().zip(&mut times) {
            let started = Instant::now();
            times.push(job().map_or(f64::NAN, |()| started.elapsed().as_secs_f64()));
        }
    }
    times.map(|mut times| {
        times[1..].sort_by(f64::total_cmp);
        times[1 + rounds / 2]
    })
}

fn peak_megabytes(arguments: &[&str]) -> f64 {
    let output = Command::new("time")
        .args(["-f", "%M", PROGRAM])
        .args(arguments)
        .stdout(Stdio::null())
        .output();
    let kilobytes = output.ok().and_then(|output| {
        String::from_utf8_lossy(&output.stderr)
            .lines()
            .last()?
            .parse::<f64>()
            .ok()
    });
    kilobytes.map_or(f64::NAN, |kilobytes| kilobytes / 1024.0)
}

fn row(measure: &str, result: &str, target: &str, is_met: bool) {
    let verdict = match is_met {
        _ if result.contains("NaN") => "NOT MEASURED",
        true => "met",
        false => "MISSED",
    };
    println!("| {measure} | {result} | {target} | {verdict} |");
}

fn against_baseline(name: &str, about: &str, file: impl Fn(u64) -> Vec<u8>) {
    let paths = folder(name, 10_000, file);
    let baseline = format!("{PROJECT}/benches/baseline.py");
    let read_all = || {
        paths
            .iter()
            .try_for_each(|path| fs::read(path).ok().map(drop))
    };
    let [ours, python, reading] = race(
        11,
        [
            &|| run(PROGRAM, &["check", name]),
            &|| run("python3", &[&baseline, name]),
            &read_all,
        ],
    );
    let result = format!(
        "{ours:.2} s against {python:.2} s: {:.2} times faster (only reading the files: {reading:.2} s)",
        python / ours
    );
    row(
        &format!("`check`, 10,000 {about}, against `baseline.py`"),
        &result,
        "4 times",
        python / ours >= 4.0,
    );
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
    against_baseline("published", "copies of the published notices", |seed| {
        texts[seed as usize % texts.len()].clone()
    });
}

fn many_notices() {
    folder("large", 100_000, |seed| notice(seed).into_bytes());
    let [ours, large] = race(
        7,
        [&|| run(PROGRAM, &["check", "small"]), &|| {
            run(PROGRAM, &["check", "large"])
        }],
    );
    row(
        "`check`, 100,000 notices",
        &format!("{large:.2} s: {:.1} times the 10,000", large / ours),
        "11 times at most",
        large / ours <= 11.0,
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

fn one_notice() {
    for sample in ["2019-016.txt", "2024-901.pdf"] {
        let [one] = race(
            201,
            [&|| run(PROGRAM, &["check", &format!("{PROJECT}/notices/{sample}")])],
        );
        row(
            &format!("`check`, one notice ({sample})"),
            &format!("{:.1} ms", one * 1000.0),
            "15 ms at most",
            one <= 0.015,
        );
    }
}

fn pdfs() {
    let sample = fs::read(format!("{PROJECT}/notices/2024-901.pdf")).expect("the sample PDF");
    let generated = folder("generated", 200, |seed| {
        files::pdf_of(&files::pages(&notice(seed), 55), &[])
    });
    let embedded = folder("embedded", 200, |_| sample.clone());
    for (name, paths, about) in [
        ("generated", generated, "200 generated PDFs"),
        (
            "embedded",
            embedded,
            "200 copies of a PDF with embedded fonts",
        ),
    ] {
        let convert = || {
            paths
                .iter()
                .try_for_each(|path| run("pdftotext", &[path.to_str()?, "-"]))
        };
        let [ours, poppler] = race(3, [&|| run(PROGRAM, &["check", name]), &convert]);
        let result = format!(
            "{ours:.2} s against {poppler:.2} s: {:.1} times faster",
            poppler / ours
        );
        row(
            &format!("`check`, {about}, against `pdftotext`"),
            &result,
            "4 times",
            poppler / ours >= 4.0,
        );
    }
}

/// The same notice with its body ten times over, so that every pass has ten times the work.
fn large_notice() {
    let repeated = |seed: u64, times: usize| {
        let text = generate::notice(seed * 5).text;
        let (start, end) = (
            text.find("The contract spec").expect("a body"),
            text.find("Questions").expect("an end"),
        );
        let without_list = text[start..end]
            .lines()
            .filter(|line| line.trim().len() != 4)
            .collect::<Vec<_>>()
            .join("\n");
        format!(
            "{}{}{}",
            &text[..end],
            without_list.repeat(times - 1),
            &text[end..]
        )
        .into_bytes()
    };
    folder("usual", 2000, |seed| repeated(seed, 1));
    folder("tenfold", 2000, |seed| repeated(seed, 10));
    let [usual, tenfold] = race(
        5,
        [&|| run(PROGRAM, &["check", "usual"]), &|| {
            run(PROGRAM, &["check", "tenfold"])
        }],
    );
    row(
        "`check`, notices ten times the usual size",
        &format!("{:.1} times as long", tenfold / usual),
        "about 10 times",
        tenfold / usual <= 12.0,
    );
}

fn large_book() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut book = "member,account,contract,quantity,strike\n".to_owned();
    for account in 0..1_000_000 {
        let contract = [
            "17JUN21 AEL CSH",
            "16SEP21 AEL PHY DN",
            "17MAR22 AEL CSH CFD RODI",
            "17JUN21 AEL PHY",
            "17JUN21 ZED PHY",
        ][account % 5];
        let strike = if account % 5 == 3 {
            format!("{}.50", random.u8(8..15))
        } else {
            String::new()
        };
        _ = writeln!(
            book,
            "M{:02},A{:07},{contract},{},{strike}",
            random.u8(..40),
            random.u32(..5_000_000),
            random.i32(-5000..5000)
        );
    }
    fs::write("book.csv", book).expect("room for the book");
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
