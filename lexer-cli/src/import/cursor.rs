//! A place in a flex file.

use super::Note;

/// Reads a file from front to back, and knows the line that it is on.
pub struct Cursor<'t> {
    rest: &'t str,
    line: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { rest: text, line: 1 }
    }

    pub fn line(&self) -> usize {
        self.line
    }

    pub fn rest(&self) -> &'t str {
        self.rest
    }

    pub fn rest_of_line(&self) -> &'t str {
        self.rest.split('\n').next().unwrap_or_default()
    }

    pub fn take(&mut self, len: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(len);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest.starts_with(prefix);
        self.take(if found { prefix.len() } else { 0 });
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        self.take(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()))
    }

    /// Passes spaces and tabs, and tells whether there were any.
    pub fn skip_blanks(&mut self) -> bool {
        !self.take_while(|c| c == ' ' || c == '\t').is_empty()
    }

    /// The rest of the line. Its end is passed too.
    pub fn take_line(&mut self) -> &'t str {
        let line = self.take_while(|c| c != '\n');
        self.eat("\n");
        line
    }

    /// The text up to `closer`, which is passed too.
    pub fn take_through(&mut self, closer: &str) -> Result<&'t str, Note> {
        let missing = || self.error(format!("this has no closing `{}`", closer.trim()));
        let inside = self.take(self.rest.find(closer).ok_or_else(missing)?);
        self.eat(closer);
        Ok(inside)
    }

    pub fn error(&self, message: impl Into<String>) -> Note {
        Note::error(self.line, message)
    }
}

/// The flex name that the text starts with, which may be empty.
pub fn leading_name(text: &str) -> &str {
    let inside = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    let name = &text[..text.find(|c| !inside(c)).unwrap_or(text.len())];
    if name.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
        ""
    } else {
        name
    }
}
