//! Translates a Lex or flex file into a Rust enum that gives the same tokens.

mod action;
mod c_code;
mod cursor;
mod emit;
mod names;
mod order;
mod pattern;
mod spec;
mod translate;

/// The result of a translation.
#[derive(Clone, Debug)]
pub struct Import {
    /// A Rust file with one enum, `Token`.
    pub rust: String,
    /// What its author has to know, in the order of the file.
    pub notes: Vec<Note>,
}

/// A remark on one line of a flex file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    /// The line, from 1.
    pub line: usize,
    /// Whether the tokens are affected.
    pub severity: Severity,
    /// The remark, which may quote the file.
    pub message: String,
}

/// How much a [`Note`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The enum may give other tokens than flex.
    Error,
    /// Something was left as a comment, but the tokens are the same.
    Warning,
}

impl Note {
    fn error(line: usize, message: impl Into<String>) -> Self {
        Self { line, severity: Severity::Error, message: message.into() }
    }

    fn warning(line: usize, message: impl Into<String>) -> Self {
        Self { line, severity: Severity::Warning, message: message.into() }
    }
}

/// Translates the text of a flex file.
///
/// # Errors
///
/// The first place where the text is not a flex file, or is too big to translate.
pub fn flex(text: &str) -> Result<Import, Note> {
    let text = text.replace("\r\n", "\n");
    let spec = spec::Spec::read(&text)?;
    let mut lexer = translate::lexer(&spec)?;
    order::keep_first_listed_winning(&mut lexer)?;
    lexer.fill_empty_modes(&spec);
    lexer.notes.sort();
    lexer.notes.dedup();
    Ok(Import { rust: emit::file(&lexer, &spec.code), notes: lexer.notes })
}
