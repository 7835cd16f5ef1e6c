//! What the benchmark reads, all of it generated.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use crate::generate;

/// One in five has a slip, so that the time covers finding and printing errors.
pub fn notice(seed: u64) -> String {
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

pub fn folder(name: &str, count: u64, file: impl Fn(u64) -> Vec<u8>) -> Vec<PathBuf> {
    fs::create_dir(name).expect("a scratch folder");
    let write = |seed| {
        let path = Path::new(name).join(format!("{seed:06}"));
        fs::write(&path, file(seed)).expect("room for the corpus");
        path
    };
    (0..count).map(write).collect()
}

/// The same notice with its body `times` over, so that every pass has that much more work.
pub fn long_notice(seed: u64, times: usize) -> Vec<u8> {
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
}

/// A notice with `count` more sentences that cannot be read, each in its own words.
pub fn chatty_notice(seed: u64, count: usize) -> Vec<u8> {
    let text = generate::notice(seed).text;
    let words: Vec<&str> = "the our members desk may review positions margin before after with weekly report ledger and of"
        .split(' ')
        .collect();
    let mut random = fastrand::Rng::with_seed(seed);
    let mut sentence = || {
        let chosen: Vec<&str> = (0..14)
            .filter_map(|_| random.choice(&words).copied())
            .collect();
        format!("Meanwhile {}.\n\n", chosen.join(" "))
    };
    let remarks: String = (0..count).map(|_| sentence()).collect();
    text.replace("Questions", &format!("{remarks}Questions"))
        .into_bytes()
}

/// An issuer's announcement, with a share code of its own.
pub fn announcement(seed: u64) -> Vec<u8> {
    let code = format!("Q{:02}", seed % 100);
    let cents = 10 + seed % 900;
    format!(
        "Quarry Holdings Limited\nJSE share code: {code}\n\nDECLARATION OF A SPECIAL DIVIDEND\n\n\
         The board has declared a gross special dividend of {cents} cents per share.\n\n\
         Last day to trade cum dividend    Tuesday, 11 May 2021\n\
         Shares trade ex dividend          Wednesday, 12 May 2021\n\n3 May 2021\n"
    )
    .into_bytes()
}

/// A million positions, four in five of them on AEL.
pub fn large_book() -> String {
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
    book
}
