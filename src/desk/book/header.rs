//! A header row, and how its headings are matched to topics.

use super::error::{BookError, Remedy, quoted};
use super::sheets::Row;
use super::vocabulary::Topic;
use super::words::is_one_of;

pub(crate) struct Heading {
    /// As written.
    pub text: String,
    /// In lower case, with nothing between the words.
    pub letters: String,
    words: Vec<String>,
}

pub(crate) struct HeaderRow {
    pub headings: Vec<Heading>,
    place: String,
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

    /// How well it names the topic, if it names that and nothing else. Lower is better.
    pub fn rank(&self, topic: Topic) -> Option<usize> {
        let spellings = topic.spellings();
        let mut whole = spellings.whole.split_whitespace();
        whole.position(|name| name == self.letters).or_else(|| {
            let is_known = |word: &String| topic.has(word) || is_one_of(word, spellings.with);
            let key = spellings.keys.split(' ').position(|key| self.has(key))?;
            let is_all_known = self.words.iter().all(is_known);
            is_all_known.then_some(spellings.whole.len() + key)
        })
    }

    /// Whether any of its words is a key of the topic.
    pub fn mentions(&self, topic: Topic) -> bool {
        self.words.iter().any(|word| topic.has(word))
    }

    pub fn has(&self, word: &str) -> bool {
        self.words.iter().any(|own| own == word)
    }

    pub fn is(&self, text: &str) -> bool {
        is_same_heading(&self.text, text)
    }

    pub fn says_cents(&self) -> bool {
        self.mentions(Topic::Cents) || self.letters.ends_with("cents")
    }

    pub fn quoted(&self) -> String {
        quoted(self.text.trim())
    }
}

/// Whether they differ only in case and spacing.
pub(super) fn is_same_heading(one: &str, other: &str) -> bool {
    let words = one.split_whitespace().map(str::to_lowercase);
    words.eq(other.split_whitespace().map(str::to_lowercase))
}

impl HeaderRow {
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
        self.headings.get(column).map_or("", |it| &it.text)
    }

    pub fn columns_where(&self, test: impl Fn(&Heading) -> bool) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(move |&column| test(&self.headings[column]))
    }

    /// The columns that name the topic, the best first.
    pub fn named(&self, topic: Topic) -> Vec<usize> {
        let mut columns: Vec<usize> = self.columns_where(|it| it.rank(topic).is_some()).collect();
        columns.sort_by_key(|&column| self.headings[column].rank(topic));
        columns
    }

    pub fn names(&self, topic: Topic) -> bool {
        self.headings.iter().any(|it| it.rank(topic).is_some())
    }

    /// The first of `columns`, unless the second names the topic as well.
    pub fn sole(&self, columns: &[usize], topic: Topic) -> Result<Option<usize>, BookError> {
        if let [first, second, ..] = *columns {
            let (first, second) = (&self.headings[first], &self.headings[second]);
            let (one, other) = (first.quoted(), second.quoted());
            if first.is(&second.text) {
                return Err(self.refuse(&format!("two columns are headed {one}; rename one")));
            }
            if first.rank(topic) == second.rank(topic) {
                let problem = format!("either {one} or {other} could be meant");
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
        self.at(&row.place(), column, problem)
    }

    /// The same for a whole column.
    pub fn doubt(&self, column: usize, problem: &str) -> String {
        self.at(&self.place, column, problem)
    }

    fn at(&self, place: &str, column: usize, problem: &str) -> String {
        let heading = Vec::from_iter(self.text(column).split_whitespace()).join(" ");
        format!("{place}, column {} ({heading}): {problem}", column + 1)
    }
}
