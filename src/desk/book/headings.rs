//! A header row, and how its headings are matched to the names that a column may have.

use super::error::{BookError, Remedy, quoted};
use super::sheets::Row;
use super::words::is_one_of;

/// The headings that one kind of column goes by. Each list has spaces between its words, and the best first.
pub(crate) struct Names {
    /// Whole headings, in letters alone.
    pub whole: &'static str,
    /// Failing those, a heading with one of these words,
    pub keys: &'static str,
    /// whose other words are keys too, or these.
    pub qualifiers: &'static str,
}

pub(crate) struct Heading {
    /// As written.
    pub text: String,
    pub letters: String,
    words: Vec<String>,
}

pub(crate) struct Header {
    pub headings: Vec<Heading>,
    place: String,
}

impl Names {
    /// Lower is better. Absent if the heading is none of these.
    pub fn rank(&self, heading: &Heading) -> Option<usize> {
        let mut whole = self.whole.split(' ');
        whole.position(|name| name == heading.letters).or_else(|| {
            let is_known =
                |word: &String| is_one_of(word, self.keys) || is_one_of(word, self.qualifiers);
            let key = self.keys.split(' ').position(|key| heading.has(key))?;
            let is_all_known = heading.words.iter().all(is_known);
            is_all_known.then_some(self.whole.len() + key)
        })
    }
}

impl Heading {
    pub fn of(text: &str) -> Self {
        // `ClientAccountID` is three words.
        let mut spaced = String::new();
        let mut previous = ' ';
        for c in text.chars() {
            if previous.is_lowercase() && c.is_uppercase() {
                spaced.push(' ');
            }
            spaced.push(if c.is_ascii_alphabetic() { c } else { ' ' });
            previous = c;
        }
        let words = spaced.split_whitespace();
        let words: Vec<String> = words.map(str::to_ascii_lowercase).collect();
        Self {
            text: text.to_owned(),
            letters: words.concat(),
            words,
        }
    }

    /// Whether it has any of these words.
    pub fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| is_one_of(word, list))
    }

    pub fn is(&self, text: &str) -> bool {
        let folded = |text: &str| {
            let words = text.split_whitespace().map(str::to_lowercase);
            words.collect::<Vec<_>>()
        };
        folded(&self.text) == folded(text)
    }

    pub fn says_cents(&self) -> bool {
        self.has("cents cent c zac zax cps") || self.letters.ends_with("cents")
    }

    pub fn quoted(&self) -> String {
        quoted(self.text.trim())
    }
}

impl Header {
    pub fn of(row: Row<'_>) -> Self {
        Self {
            headings: row.cells().map(Heading::of).collect(),
            place: row.place(),
        }
    }

    /// With a second row of headings, such as Long and Short under Position, in place of those above them.
    pub fn over(mut self, lower: Row<'_>) -> Self {
        let width = self.headings.len().max(lower.width);
        self.headings.resize_with(width, || Heading::of(""));
        for (column, cell) in lower.filled() {
            self.headings[column] = Heading::of(cell);
        }
        self
    }

    pub fn text(&self, column: usize) -> &str {
        self.headings
            .get(column)
            .map_or("", |heading| &heading.text)
    }

    pub fn columns_where(&self, test: impl Fn(&Heading) -> bool) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(move |&column| test(&self.headings[column]))
    }

    /// The columns with one of `names`, the best first.
    pub fn named(&self, names: &Names) -> Vec<usize> {
        let rank = |heading: &Heading| names.rank(heading);
        let mut columns: Vec<usize> = self.columns_where(|it| rank(it).is_some()).collect();
        columns.sort_by_key(|&column| rank(&self.headings[column]));
        columns
    }

    pub fn names(&self, names: &Names) -> bool {
        let mut headings = self.headings.iter();
        headings.any(|heading| names.rank(heading).is_some())
    }

    /// The first of `columns`, unless the second has as good a claim.
    pub fn sole(&self, columns: &[usize], names: &Names) -> Result<Option<usize>, BookError> {
        if let [first, second, ..] = *columns {
            let (first, second) = (&self.headings[first], &self.headings[second]);
            if first.is(&second.text) {
                return Err(self.refuse(&format!(
                    "two columns are headed {}; rename one",
                    first.quoted()
                )));
            }
            if names.rank(first) == names.rank(second) {
                let problem = format!(
                    "either {} or {} could be meant",
                    first.quoted(),
                    second.quoted()
                );
                return Err(self.refuse(&problem).settled_by(Remedy::NameColumn));
            }
        }
        Ok(columns.first().copied())
    }

    pub fn refuse(&self, problem: &str) -> BookError {
        BookError::new(format!("{}: {problem}", self.place))
    }

    /// The error for a header without the columns `missing`.
    pub fn lacks(&self, missing: &str, needed: &str) -> BookError {
        let found: Vec<String> = self.headings.iter().take(20).map(Heading::quoted).collect();
        self.refuse(&format!(
            "the header has no {missing} column; it needs {needed}, and has [{}]",
            found.join(", ")
        ))
    }

    /// `row 4, column 3 (quantity): ...`
    pub fn fault(&self, row: Row<'_>, column: usize, problem: &str) -> String {
        let heading: Vec<&str> = self.text(column).split_whitespace().collect();
        format!(
            "{}, column {} ({}): {problem}",
            row.place(),
            column + 1,
            heading.join(" ")
        )
    }
}
