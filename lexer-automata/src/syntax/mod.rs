//! Reads the text of a pattern. `regex-syntax` does the parsing and knows Unicode.

mod error;
mod lower;
mod subpatterns;

use regex_syntax::ast::Ast;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::Hir;

use crate::{Encoding, Pattern};
pub use error::{SyntaxError, SyntaxErrorKind};
pub use lower::{class_of_bytes, class_of_text};
use subpatterns::Subpatterns;

/// Whether letters match in their other cases too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// Only as written.
    Sensitive,
    /// Under simple case folding, or ASCII folding for bytes.
    Ignored,
}

/// What `^`, `$` and lazy quantifiers mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    /// `^` and `$` are about lines, and a lazy quantifier stops early.
    Native,
    /// `^` and `$` are about the whole input, and a lazy quantifier is greedy.
    Logos,
}

/// Turns text into [`Pattern`]s, and keeps the subpatterns that they may use.
#[derive(Clone, Debug)]
pub struct Parser {
    encoding: Encoding,
    flavor: Flavor,
    subpatterns: Subpatterns,
}

impl Parser {
    /// A parser of the native flavour, with no subpatterns.
    pub fn new(encoding: Encoding) -> Self {
        Self::with_flavor(encoding, Flavor::Native)
    }

    /// A parser with no subpatterns.
    pub fn with_flavor(encoding: Encoding, flavor: Flavor) -> Self {
        Self { encoding, flavor, subpatterns: Subpatterns::default() }
    }

    /// Lets later patterns say `(?&name)` for `regex`.
    ///
    /// After an error the name is still known, and patterns that use it fail with
    /// [`SyntaxErrorKind::FaultySubpattern`].
    pub fn define(&mut self, name: &str, regex: &str) -> Result<(), SyntaxError> {
        let checked = self.subpatterns.expand(regex).and_then(|expansion| {
            self.lower(regex, &expansion.ast, Case::Sensitive).map(|_| expansion)
        });
        let outcome = checked.as_ref().map(drop).map_err(SyntaxError::clone);
        self.subpatterns.insert(name, checked.ok());
        outcome
    }

    /// Parses a regular expression.
    pub fn regex(&self, regex: &str, case: Case) -> Result<Pattern, SyntaxError> {
        self.lower(regex, &self.subpatterns.expand(regex)?.ast, case)
    }

    /// The pattern that matches `text`, which must be UTF-8 if the encoding is.
    pub fn literal(&self, text: &[u8], case: Case) -> Pattern {
        lower::literal(text, self.encoding, case)
    }

    fn lower(&self, regex: &str, ast: &Ast, case: Case) -> Result<Pattern, SyntaxError> {
        let hir = self.translate(regex, ast, case).map_err(|error| {
            // The error's span may lie in a subpattern's text. Only one that also arises without
            // the subpatterns is known to lie in `regex`.
            match subpatterns::without_references(regex)
                .map(|own| self.translate(regex, &own, case))
            {
                Ok(Err(own)) => SyntaxError::from_translation(regex, &own),
                _ => SyntaxError::from_translation(regex, &error).over_whole_pattern(),
            }
        })?;
        lower::hir(&hir, self.encoding, self.flavor)
            .map_err(|kind| SyntaxError::new(kind, regex, 0..regex.len()))
    }

    fn translate(
        &self,
        regex: &str,
        ast: &Ast,
        case: Case,
    ) -> Result<Hir, regex_syntax::hir::Error> {
        let is_text = self.encoding == Encoding::Text;
        TranslatorBuilder::new()
            .unicode(is_text)
            .utf8(is_text)
            .multi_line(self.flavor == Flavor::Native)
            .case_insensitive(case == Case::Ignored)
            .build()
            .translate(regex, ast)
    }
}
