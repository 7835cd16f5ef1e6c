//! A damaged file may be refused or flagged. It must never give other terms with a clean result.

use std::fs;

use jse_notices::{Calendar, Record};

use crate::support::{project, serious, terms};

fn read(bytes: &[u8]) -> Vec<Record> {
    jse_notices::read("damaged", bytes, &Calendar::new())
}

fn results(record: &Record) -> Vec<&str> {
    record
        .examples
        .iter()
        .map(|example| example.printed.as_str())
        .collect()
}

#[test]
fn cut_and_damaged_copies_of_our_files() {
    let copies =
        std::env::var("JSE_NOTICES_DAMAGED_COPIES").map_or(400, |copies| copies.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(2019);
    for name in [
        "notices/2024-901.pdf",
        "tests/fixtures/copy-protected.pdf",
        "tests/fixtures/clean.docx",
        "tests/fixtures/containers/word.zip",
        "tests/fixtures/containers/attached.msg",
    ] {
        let whole = fs::read(project(name)).unwrap();
        let original = read(&whole).remove(0);
        assert_eq!(serious(&original), [], "{name}");
        let mut flagged = 0;
        for copy in 0..copies {
            let (mut bytes, at) = (whole.clone(), random.usize(..whole.len()));
            match copy % 4 {
                0 => bytes.truncate(at),
                1 => bytes[at] ^= 1 << random.u8(..8),
                2 => bytes
                    .iter_mut()
                    .skip(at)
                    .take(random.usize(1..64))
                    .for_each(|byte| *byte = 0),
                _ => drop(bytes.drain(at..whole.len().min(at + random.usize(1..64)))),
            }
            for record in read(&bytes) {
                let is_same = (record.id(), terms(&record), results(&record))
                    == (original.id(), terms(&original), results(&original));
                flagged += usize::from(!serious(&record).is_empty());
                assert!(
                    is_same || !serious(&record).is_empty(),
                    "{name}, copy {copy}, at {at}: {record:#?}"
                );
            }
        }
        assert!(flagged > copies / 4, "{name}: the damage did not take");
    }
}
