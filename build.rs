//! Compiles `grammar/lexicon.txt` into a constant for each class, and a trie of the spellings for each part.
//!
//! So a class that is mistyped in the source does not compile, and the program starts without reading the lexicon.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use yada::builder::DoubleArrayBuilder;

const LEXICON: &str = "grammar/lexicon.txt";
/// Opens the part that is only for issuers' announcements.
const ANNOUNCEMENTS: &str = "\n[announcements]\n";
/// Opens the lists, which stand just before that part.
const LISTS: &str = "\n[lists]\n";

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// What a spelling stands for.
#[derive(PartialEq)]
struct Entry {
    class: String,
    role: &'static str,
    is_abbreviation: bool,
}

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed={LEXICON}");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    let text = fs::read_to_string(LEXICON)?.replace('\r', "");
    let (notices, announcements) = text
        .split_once(ANNOUNCEMENTS)
        .ok_or("the lexicon has no part for announcements")?;
    let (notices, lists) = notices
        .split_once(LISTS)
        .ok_or("the lexicon has no lists")?;
    fs::write(out.join("lists.rs"), constants(lists)?)?;

    let mut entries = Vec::new();
    for (name, part) in [("notices", notices), ("announcements", announcements)] {
        let spellings: Vec<(String, u32)> = read(part, &mut entries)?.into_iter().collect();
        let trie = DoubleArrayBuilder::build(&spellings)?;
        fs::write(out.join(format!("{name}.trie")), trie)?;
    }
    fs::write(out.join("classes.rs"), classes(&entries)?)?;
    fs::write(out.join("entries.rs"), table(&entries)?)?;
    Ok(())
}

/// Adds the part's entries, and returns each of its spellings with the index of its entry.
fn read(part: &str, entries: &mut Vec<Entry>) -> Result<BTreeMap<String, u32>> {
    let mut indices: BTreeMap<String, u32> = BTreeMap::new();
    let mut role = "Plain";
    for line in part.lines() {
        match line {
            "[linking]" => role = "Linking",
            "[weighty]" => role = "Weighty",
            "[plain]" => role = "Plain",
            _ if line.is_empty() || line.starts_with('#') => {}
            synonyms => add_class(synonyms, role, entries, &mut indices)?,
        }
    }
    Ok(indices)
}

fn add_class(
    synonyms: &str,
    role: &'static str,
    entries: &mut Vec<Entry>,
    indices: &mut BTreeMap<String, u32>,
) -> Result<()> {
    let name = synonyms.split(", ").next().unwrap_or_default();
    let class = name.to_ascii_lowercase().replace([' ', '-'], "_");
    for written in synonyms.split(", ") {
        let entry = Entry {
            class: class.clone(),
            role,
            is_abbreviation: written.contains(|c: char| c.is_ascii_uppercase()),
        };
        if entries.last() != Some(&entry) {
            entries.push(entry);
        }
        for spelling in spellings(written) {
            let index = *indices
                .entry(spelling)
                .or_insert(u32::try_from(entries.len() - 1)?);
            let first = &entries[index as usize].class;
            if *first != class {
                return Err(format!("{written} is in two classes: {first} and {class}").into());
            }
        }
    }
    Ok(())
}

/// A hyphen also stands for a space, or for nothing.
fn spellings(written: &str) -> Vec<String> {
    let folded = written.to_ascii_lowercase();
    if folded.contains('-') && !folded.contains(" - ") {
        vec![folded.replace('-', " "), folded.replace('-', ""), folded]
    } else {
        vec![folded]
    }
}

/// The call of `classes!` that declares them all.
fn classes(entries: &[Entry]) -> Result<String> {
    let mut names: Vec<&str> = entries.iter().map(|entry| &*entry.class).collect();
    names.sort_unstable();
    names.dedup();
    let mut source = "classes! {\n    from FIRST_WORD;\n".to_owned();
    for name in names {
        writeln!(source, "    {} = {name:?},", constant(name))?;
    }
    Ok(source + "}\n")
}

/// The array that the tries' values index.
fn table(entries: &[Entry]) -> Result<String> {
    let mut source = "[\n".to_owned();
    for entry in entries {
        writeln!(
            source,
            "    Word {{ class: word::{}, role: Role::{}, is_abbreviation: {}, length: 0 }},",
            constant(&entry.class),
            entry.role,
            entry.is_abbreviation
        )?;
    }
    Ok(source + "]\n")
}

/// A constant for each list.
fn constants(lists: &str) -> Result<String> {
    let mut words: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    let lines = lists.lines().filter(|line| !line.starts_with('#'));
    for line in lines.filter(|line| !line.is_empty()) {
        let (name, entries) = line
            .split_once(": ")
            .ok_or_else(|| format!("this list has no name: {line}"))?;
        let name = constant(&name.replace(' ', "_"));
        words.entry(name).or_default().extend(entries.split(", "));
    }
    let mut source = String::new();
    for (name, words) in words {
        writeln!(source, "pub(crate) const {name}: &[&str] = &{words:?};")?;
    }
    Ok(source)
}

/// `no.` is `NO_DOT`.
fn constant(class: &str) -> String {
    class.to_ascii_uppercase().replace('.', "_DOT")
}
