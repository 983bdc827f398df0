//! What is wrong with a grammar, and where.

use std::collections::HashMap;
use std::fmt;

use lexer_core::Span;
use lexer_plan::compile::quoted;

use super::{Builder, Declaration};

/// The most mistakes that are reported at once.
pub(crate) const MOST_MISTAKES: usize = 100;

/// A place in a grammar: an option of one declaration, or with `None` the grammar as a whole.
pub(crate) type Site = Option<(usize, &'static str)>;

/// The file that declarations were read from, if any.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub text: String,
    /// For a declaration and an option, the key that the file has there and where its value is.
    pub places: HashMap<(usize, &'static str), (&'static str, Span)>,
}

/// Why a grammar cannot be built. It displays every mistake.
#[derive(Clone, PartialEq, Eq)]
pub struct BuildError {
    mistakes: Vec<Mistake>,
}

/// One thing that is wrong with a grammar.
///
/// It is displayed with its place, as in ``line 7, `until` of `Comment`: the closer is empty``.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub(crate) message: String,
    pub(crate) rule: Option<String>,
    pub(crate) key: Option<String>,
    /// The line and the bytes in a file.
    pub(crate) place: Option<(usize, Span)>,
}

impl Origin {
    /// The line of `span`, with the span.
    pub fn place(&self, span: Span) -> (usize, Span) {
        let before = self.text.bytes().take(span.start);
        (1 + before.filter(|&byte| byte == b'\n').count(), span)
    }
}

impl BuildError {
    pub(crate) fn new(builder: &Builder, mut found: Vec<(Site, String)>) -> Self {
        found.sort_by_key(|(site, _)| site.map(|(declaration, _)| declaration));
        found.truncate(MOST_MISTAKES);
        let mistake = |(site, message): (Site, String)| {
            let rule = site.and_then(|(declaration, _)| match &builder.declarations[declaration] {
                Declaration::Rule(rule) => {
                    Some(rule.name.clone().unwrap_or_else(|| quoted(&rule.pattern)))
                }
                _ => None,
            });
            let in_file = site.and_then(|site| builder.origin.places.get(&site));
            let key = in_file.map(|&(key, _)| key).or(site.map(|(_, key)| key));
            let place = in_file.map(|(_, span)| builder.origin.place(span.clone()));
            Mistake { message, rule, key: key.map(Into::into), place }
        };
        Self::of(found.into_iter().map(mistake).collect())
    }

    pub(crate) fn of(mistakes: Vec<Mistake>) -> Self {
        debug_assert!(!mistakes.is_empty());
        Self { mistakes }
    }

    /// The mistakes, in the order of the grammar. There is at least one, and at most 100.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }
}

impl Mistake {
    /// A mistake with no place.
    #[cfg(feature = "toml")]
    pub(crate) fn new(message: String) -> Self {
        Self { message, rule: None, key: None, place: None }
    }

    /// The problem on the first line, and an example and a fix on the others.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The name of the rule at fault, or its pattern in quotes if it has none.
    pub fn rule(&self) -> Option<&str> {
        self.rule.as_deref()
    }

    /// The option at fault, which in a file is a key.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    /// The line of the file, from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|&(line, _)| line)
    }

    /// The bytes of the file to underline.
    pub fn span(&self) -> Option<Span> {
        self.place.as_ref().map(|(_, span)| span.clone())
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line().map(|line| format!("line {line}"));
        let option = match (&self.key, &self.rule) {
            (Some(key), Some(rule)) => Some(format!("`{key}` of `{rule}`")),
            (Some(name), None) | (None, Some(name)) => Some(format!("`{name}`")),
            (None, None) => None,
        };
        let place: Vec<String> = line.into_iter().chain(option).collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        f.write_str(&self.message)
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, mistake) in self.mistakes.iter().enumerate() {
            write!(f, "{}{mistake}", if index > 0 { "\n\n" } else { "" })?;
        }
        Ok(())
    }
}

/// The same as `Display`, since this is what `unwrap` and `main` print.
impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for BuildError {}
