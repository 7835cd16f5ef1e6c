//! Steps through a value letter by letter.

use crate::text::lexicon::is_word_character;

/// The text that is still to be read. A step that fails leaves it as it was.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a>(pub &'a str);

impl<'a> Cursor<'a> {
    /// Takes the first of the `choices` that comes next, in any case.
    #[inline]
    pub fn take(&mut self, choices: &[&'static str]) -> Option<&'static str> {
        choices.iter().copied().find(|choice| {
            let split = self.0.split_at_checked(choice.len());
            let found = split.filter(|(next, _)| next.eq_ignore_ascii_case(choice));
            found.map(|(_, rest)| self.0 = rest).is_some()
        })
    }

    /// Takes all the digits that come next, if their count is one of the `lengths`.
    #[inline]
    pub fn digits(&mut self, lengths: &[usize]) -> Option<&'a str> {
        self.attempt(|cursor| {
            Some(cursor.run(u8::is_ascii_digit)).filter(|digits| lengths.contains(&digits.len()))
        })
    }

    /// Takes all the ASCII characters of one kind that come next.
    #[inline]
    pub fn run(&mut self, is_of_kind: fn(&u8) -> bool) -> &'a str {
        let run;
        (run, self.0) = self
            .0
            .split_at(self.0.bytes().take_while(is_of_kind).count());
        run
    }

    /// Takes all of the `steps`, or none.
    #[inline]
    pub fn attempt<T>(&mut self, steps: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = steps(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    /// Whether one of the `marks` comes next, and then a digit.
    pub fn is_before_digit(mut self, marks: &[&'static str]) -> bool {
        self.take(marks).is_some() && self.0.starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn is_at_word_end(self) -> bool {
        !self.0.starts_with(is_word_character)
    }
}
