//! The normaliser's steps for LaTeX: dollars, commands and braces.

use super::Normaliser;
use crate::text::formats::limits;

/// An open LaTeX brace.
pub(super) enum Brace {
    Plain,
    Numerator,
    Denominator,
}

impl Normaliser<'_> {
    /// Drops the dollars around mathematics and keeps a currency sign, which must never vanish from an amount.
    pub(super) fn dollar(&mut self) {
        let rest = self.rest();
        if rest.starts_with("$$") {
            return self.blank(2);
        }
        if self
            .inline_math_end
            .take_if(|end| *end == self.at)
            .is_some()
        {
            return self.blank(1);
        }
        let ahead = &rest[1..rest.floor_char_boundary(400)];
        let closing = ahead.find('$').filter(|&end| {
            let (inside, after) = (&ahead[..end], &ahead[end + 1..]);
            let opens_amount =
                after.starts_with(|c: char| c.is_ascii_digit()) || inside.ends_with("US");
            !opens_amount && (inside.contains(['=', '\\']) || !inside.contains(char::is_alphabetic))
        });
        self.inline_math_end = closing.map(|end| self.at + 1 + end);
        self.replace(1, if closing.is_some() { " " } else { "$" });
    }

    pub(super) fn latex_command(&mut self) {
        let rest = &self.rest()[1..];
        let name = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let length = 1 + name.len();
        let argument = rest[name.len()..].trim_start();
        let through_brace = 1 + rest.len() - argument.len() + 1;
        let lowered = name
            .contains(|c: char| c.is_ascii_uppercase())
            .then(|| name.to_ascii_lowercase());
        match lowered.as_deref().unwrap_or(name) {
            "" if rest
                .starts_with(['\\', ',', ';', ':', '!', '[', ']', '(', ')', '_', '#', '|']) =>
            {
                self.blank(2)
            }
            "" if rest.starts_with(['*', '$', '%', '&', '-', '.', '+', '=']) => {
                self.replace(2, &rest[..1])
            }
            "" => self.blank(1),
            "times" | "cdot" | "ast" => self.replace(length, " * "),
            "div" => self.replace(length, " / "),
            "approx" => self.replace(length, " = "),
            "frac" | "dfrac" | "tfrac"
                if argument.starts_with('{') && self.groups.len() < limits::NESTING =>
            {
                self.groups.push(Brace::Numerator);
                self.replace(through_brace, " ((");
            }
            "begin" | "end" if argument.starts_with('{') => {
                let environment = argument[1..]
                    .bytes()
                    .take_while(|&b| b.is_ascii_alphabetic() || b == b'*')
                    .count();
                let closed = usize::from(argument[1 + environment..].starts_with('}'));
                self.blank(through_brace + environment + closed);
            }
            "text" | "textbf" | "textit" | "textrm" | "mathbf" | "mathrm" | "mathit"
            | "boldsymbol" | "bf" | "mbox" | "boxed" | "underline" | "left" | "right" | "quad"
            | "qquad" | "displaystyle" => self.blank(length),
            // An unknown command may change the meaning, so it stays in the way of the grammar.
            _ => self.replace(length, &self.rest()[..length]),
        }
    }

    pub(super) fn brace(&mut self, c: char) {
        let rest = self.rest();
        if rest.starts_with("{,}") {
            return self.replace(3, ",");
        }
        if c == '{' {
            let fits = self.groups.len() < limits::NESTING;
            self.groups.extend(fits.then_some(Brace::Plain));
            return self.replace(1, if fits { " " } else { "{" });
        }
        let next = rest[1..].trim_start();
        match self.groups.pop() {
            Some(Brace::Numerator) if next.starts_with('{') => {
                self.groups.push(Brace::Denominator);
                self.replace(rest.len() - next.len() + 1, ") / (");
            }
            Some(Brace::Denominator) => self.replace(1, ")) "),
            _ => self.blank(1),
        }
    }
}
