//! Translates a Lex or flex file into a Rust enum that gives the same tokens.

mod action;
mod c;
mod context;
mod cursor;
mod emit;
mod endings;
mod names;
mod order;
mod pattern;
mod spec;
mod translate;

use lexer_automata::Limits;
use lexer_codegen::errors::Errors;
use lexer_format::MAX_MODES;

use self::translate::EmptyRules;

/// What the file itself does not tell.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Macros and functions that return their first argument as the token.
    pub returns: Vec<String>,
    /// Macros and functions that come back, and leave the scanner alone.
    pub harmless: Vec<String>,
    /// The most states that the automaton may have.
    pub state_limit: Option<usize>,
}

impl Options {
    fn limits(&self) -> Limits {
        self.state_limit.map_or_else(Limits::default, |states| Limits { states })
    }
}

/// The result of a translation.
#[derive(Clone, Debug)]
pub struct Import {
    /// A Rust file with one enum, `Token`.
    pub rust: String,
    /// What its author has to know, in the order of the file.
    pub notes: Vec<Note>,
    /// How many rules the file has.
    pub rules: usize,
    /// How many of them have an error.
    pub unfinished_rules: usize,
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
    /// The name that [`Options::harmless`] would have to hold for this error to go.
    pub doubted_name: Option<String>,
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
        Self { line, severity: Severity::Error, message: message.into(), doubted_name: None }
    }

    fn warning(line: usize, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(line, message) }
    }

    fn doubt(name: &c::Word, message: String) -> Self {
        Self { doubted_name: Some(name.text.clone()), ..Self::error(name.line, message) }
    }
}

/// Translates the text of a flex file, with no options.
///
/// # Errors
///
/// The first place where the text is not a flex file, or is too big to translate.
pub fn flex(text: &str) -> Result<Import, Note> {
    flex_with(text, &Options::default())
}

/// Translates the text of a flex file.
///
/// # Errors
///
/// As for [`flex`].
pub fn flex_with(text: &str, options: &Options) -> Result<Import, Note> {
    let text = text.replace("\r\n", "\n");
    let spec = spec::Spec::read(&text)?;
    let mut lexer = translate::lexer(&spec, options, EmptyRules::Allowed)?;
    // The derive refuses empty rules that can follow each other for ever, as they would in flex.
    let has_empty_rules = lexer.rules.iter().any(translate::Rule::is_empty);
    if has_empty_rules && !compiles(&emit::file(&lexer, &spec, options)) {
        lexer = translate::lexer(&spec, options, EmptyRules::Reported)?;
    }
    Ok(Import {
        rust: emit::file(&lexer, &spec, options),
        rules: spec.rules.len(),
        unfinished_rules: lexer.unfinished.len(),
        notes: lexer.notes,
    })
}

/// Whether the derive accepts the file's enum.
fn compiles(rust: &str) -> bool {
    let items = syn::parse_file(rust).map(|file| file.items).unwrap_or_default();
    items.into_iter().any(|item| {
        let syn::Item::Enum(item) = item else { return false };
        let mut errors = Errors::default();
        let grammar = lexer_codegen::parse::grammar(&item.into(), &mut errors);
        lexer_codegen::compile::compile(&grammar, &mut errors).is_some() && errors.is_empty()
    })
}
