//! Word's fields. Most keep what they show as text, their result. A few show a part of their own code.

use super::symbols;

/// Fields that show nothing, or only a page's or a paragraph's number. A form field's value is read from its own data.
const SILENT: [&str; 20] = [
    "",
    "ADVANCE",
    "ASK",
    "AUTONUM",
    "AUTONUMLGL",
    "AUTONUMOUT",
    "FORMCHECKBOX",
    "FORMDROPDOWN",
    "FORMTEXT",
    "HYPERLINK",
    "LISTNUM",
    "NUMPAGES",
    "PAGE",
    "PRIVATE",
    "RD",
    "SECTIONPAGES",
    "SET",
    "TA",
    "TC",
    "XE",
];

/// What a field shows besides its result.
pub(super) enum FieldDisplay {
    Nothing,
    Words(String),
    /// Only Word can work it out. This is the field's name.
    Unknown(String),
}

/// For the field with this `code`, in a run whose font is Symbol if `is_symbol`.
pub(super) fn display(code: &str, result: &str, is_symbol: bool) -> FieldDisplay {
    let (name, arguments) = first_word(code);
    let name = name.to_ascii_uppercase();
    let words = match name.as_str() {
        "SYMBOL" => symbol(arguments, is_symbol).map(String::from),
        // The first argument names a macro or a bookmark.
        "MACROBUTTON" | "GOTOBUTTON" => Some(first_word(arguments).1.to_owned()),
        "EQ" => equation(arguments),
        _ => None,
    };
    match words {
        Some(words) if result.contains(&words) => FieldDisplay::Nothing,
        Some(words) => FieldDisplay::Words(words),
        None if SILENT.contains(&name.as_str()) || !result.trim().is_empty() => {
            FieldDisplay::Nothing
        }
        None => FieldDisplay::Unknown(name.chars().take(20).collect()),
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    let end = text.find(|c: char| c.is_whitespace() || c == '\\');
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// From `177 \f "Symbol"`, `0xB1` or `8776 \u`.
fn symbol(arguments: &str, is_symbol: bool) -> Option<char> {
    let (number, switches) = first_word(arguments);
    let code = match number.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok()?,
        None => number.parse().ok()?,
    };
    let mut font = if is_symbol { "Symbol" } else { "" };
    for switch in switches.split('\\') {
        match switch.split_at_checked(1) {
            Some(("u", _)) => return char::from_u32(code),
            Some(("f", name)) => font = name.trim().trim_matches('"'),
            _ => {}
        }
    }
    Some(symbols::character(font, code))
}

/// An equation whose only commands are fractions, `\f(a,b)`.
fn equation(mut code: &str) -> Option<String> {
    let mut words = String::new();
    while let Some((before, command)) = code.split_once('\\') {
        let (parts, after) = command
            .strip_prefix(['f', 'F'])?
            .trim_start()
            .strip_prefix('(')?
            .split_once(')')?;
        // Where the comma is the decimal mark, a semicolon separates the parts.
        let separator = if parts.contains(';') { ';' } else { ',' };
        let (above, below) = parts.split_once(separator)?;
        if below.contains(separator) || parts.contains(['(', '\\']) {
            return None;
        }
        words += &format!("{before}(({above}) / ({below}))");
        code = after;
    }
    Some(words + code)
}
