//! What can be wrong with the text of a pattern.

use std::fmt;
use std::ops::Range;

use regex_syntax::{ast, hir};

use super::subpatterns::{MAX_DEPTH, MAX_EXPANDED_LEN};

/// A pattern that cannot be read. It displays as the problem, the pattern and a line of carets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The problem.
    pub kind: SyntaxErrorKind,
    /// The text of the pattern.
    pub pattern: String,
    /// The guilty bytes of the pattern.
    pub span: Range<usize>,
}

/// The problem behind a [`SyntaxError`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    /// Anything that the `regex` crate refuses too, in its words.
    Malformed(String),
    /// `\1`.
    Backreference,
    /// `(?=`, `(?!`.
    LookAhead,
    /// `(?<=`, `(?<!`.
    LookBehind,
    /// A lexer over text was asked to match bytes that are not UTF-8.
    InvalidUtf8,
    /// A lexer over bytes was given a Unicode class without `(?u)`.
    UnicodeNotEnabled,
    /// A lexer over bytes was given a Unicode word boundary.
    UnicodeBoundaryInBytes,
    /// No subpattern of this name is defined yet.
    UnknownSubpattern(String),
    /// The subpattern of this name has an error of its own.
    FaultySubpattern(String),
    /// The subpattern of this name stands inside `[...]`, but is no single class.
    SubpatternIsNoClass(String),
    /// The pattern nests too deeply.
    TooDeep,
    /// The pattern is too long with its subpatterns written out.
    TooLong,
}

impl SyntaxError {
    /// The most characters of the pattern that are shown on each side of the place.
    const SHOWN: usize = 60;

    pub(super) fn new(kind: SyntaxErrorKind, pattern: &str, span: Range<usize>) -> Self {
        Self { kind, pattern: pattern.to_owned(), span }
    }

    pub(super) fn from_parse(pattern: &str, error: &ast::Error) -> Self {
        let span = bytes_of(error.span());
        let kind = match error.kind() {
            ast::ErrorKind::UnsupportedBackreference => SyntaxErrorKind::Backreference,
            ast::ErrorKind::UnsupportedLookAround if pattern[span.clone()].contains('<') => {
                SyntaxErrorKind::LookBehind
            }
            ast::ErrorKind::UnsupportedLookAround => SyntaxErrorKind::LookAhead,
            ast::ErrorKind::NestLimitExceeded(_) => SyntaxErrorKind::TooDeep,
            other => SyntaxErrorKind::Malformed(other.to_string()),
        };
        Self::new(kind, pattern, span)
    }

    pub(super) fn from_translation(pattern: &str, error: &hir::Error) -> Self {
        let kind = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => SyntaxErrorKind::InvalidUtf8,
            hir::ErrorKind::UnicodeNotAllowed => SyntaxErrorKind::UnicodeNotEnabled,
            other => SyntaxErrorKind::Malformed(other.to_string()),
        };
        Self::new(kind, pattern, bytes_of(error.span()))
    }

    pub(super) fn over_whole_pattern(self) -> Self {
        Self { span: 0..self.pattern.len(), ..self }
    }
}

pub(super) fn bytes_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

impl fmt::Display for SyntaxErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(problem) => write!(f, "invalid regex: {problem}"),
            Self::Backreference => f.write_str("backreferences are not supported"),
            Self::LookAhead => f.write_str("look-ahead is not supported inside a pattern"),
            Self::LookBehind => f.write_str("look-behind is not supported"),
            Self::InvalidUtf8 => f.write_str("this can match bytes that are not UTF-8"),
            Self::UnicodeNotEnabled => f.write_str("this needs Unicode, which is off here"),
            Self::UnicodeBoundaryInBytes => {
                f.write_str("a lexer over bytes cannot test for a Unicode word boundary")
            }
            Self::UnknownSubpattern(name) => write!(f, "unknown subpattern `{name}`"),
            Self::FaultySubpattern(name) => write!(f, "the subpattern `{name}` has an error"),
            Self::SubpatternIsNoClass(name) => {
                write!(f, "`{name}` is not a single class, so it cannot stand inside `[...]`")
            }
            Self::TooDeep => write!(f, "the pattern nests more than {MAX_DEPTH} levels deep"),
            Self::TooLong => write!(
                f,
                "the pattern is over {MAX_EXPANDED_LEN} bytes long with its subpatterns written out"
            ),
        }
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = printable(&self.pattern[..self.span.start]);
        let guilty = printable(&self.pattern[self.span.clone()]);
        let after = printable(&self.pattern[self.span.end..]);
        let before = &before[before.len().saturating_sub(Self::SHOWN)..];
        let mut shown = [before, &guilty, &after].concat();
        shown.truncate(before.len() + 2 * Self::SHOWN);
        let line = String::from_iter(&shown);
        let carets = "^".repeat(guilty.len().clamp(1, 2 * Self::SHOWN));
        write!(f, "{}\n    {line}\n    {}{carets}", self.kind, " ".repeat(before.len()))
    }
}

impl std::error::Error for SyntaxError {}

/// The characters of `text` with control characters escaped, so that carets line up under them.
fn printable(text: &str) -> Vec<char> {
    let mut shown = Vec::new();
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
