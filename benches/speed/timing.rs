//! Runs commands in turn, and prints a row for each measure.

use std::process::{Command, Stdio};
use std::time::Instant;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_jse-notices");

/// Runs a command to its end. Exit code 1 only means findings.
pub fn run(program: &str, arguments: &[&str]) -> Option<()> {
    let status = Command::new(program)
        .args(arguments)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .ok()?;
    (status.success() || (program.contains("jse-notices") && status.code() == Some(1)))
        .then_some(())
}

/// Runs the last release's program, which `JSE_NOTICES_RELEASED` names.
pub fn run_released(arguments: &[&str]) -> Option<()> {
    run(&std::env::var("JSE_NOTICES_RELEASED").ok()?, arguments)
}

/// The median seconds of each job, after a round that warms the file cache.
pub fn race<const N: usize>(rounds: usize, jobs: [&dyn Fn() -> Option<()>; N]) -> [f64; N] {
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

pub fn peak_megabytes(arguments: &[&str]) -> f64 {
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

pub fn row(measure: &str, result: &str, target: &str, is_met: bool) {
    let verdict = match is_met {
        _ if result.contains("NaN") => "NOT MEASURED",
        true => "met",
        false => "MISSED",
    };
    println!("| {measure} | {result} | {target} | {verdict} |");
}

/// A row for a job that should take at most `limit` times as long as another.
pub fn ratio_row(measure: &str, [ours, theirs]: [f64; 2], limit: f64) {
    let (unit, scale) = if ours < 0.1 {
        ("ms", 1000.0)
    } else {
        ("s", 1.0)
    };
    let result = format!(
        "{:.2} {unit} against {:.2} {unit}: {:.2} times",
        ours * scale,
        theirs * scale,
        ours / theirs
    );
    row(
        measure,
        &result,
        &format!("{limit} at most"),
        ours / theirs <= limit,
    );
}
