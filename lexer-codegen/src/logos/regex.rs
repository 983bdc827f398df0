//! The text of a logos pattern, with its subpatterns pasted in.

use std::fmt::Write;

use regex_syntax::hir::Hir;
use regex_syntax::ParserBuilder;

use super::version::Version;
use crate::errors::{Error, Result};
use crate::grammar::{Literal, LiteralValue, Origins};
use crate::parse::suggest;

/// A regular expression without subpatterns.
#[derive(Default)]
pub(super) struct Regex {
    pub text: String,
    pub is_unicode: bool,
}

impl Regex {
    /// The literal's value, with `quote` applied to its text and other bytes as `\xFF`.
    fn new(literal: &Literal, quote: fn(&str) -> String) -> Self {
        let bytes = match &literal.value {
            LiteralValue::Text(text) => return Self { text: quote(text), is_unicode: true },
            LiteralValue::Bytes(bytes) => bytes,
        };
        let mut text = String::new();
        for &byte in bytes {
            if byte.is_ascii() {
                text += &quote(char::from(byte).encode_utf8(&mut [0]));
            } else {
                let _ = write!(text, r"\x{byte:02X}");
            }
        }
        Self { text, is_unicode: false }
    }

    /// Matches just the literal's value.
    pub fn escape(literal: &Literal) -> Self {
        Self::new(literal, regex_syntax::escape)
    }

    pub fn flag(&self) -> &'static str {
        if self.is_unicode {
            "u"
        } else {
            "-u"
        }
    }

    /// `None` if it is malformed.
    pub fn parse(&self, ignore_case: bool) -> Option<Hir> {
        let mut parser = ParserBuilder::new();
        parser.utf8(false).unicode(self.is_unicode).case_insensitive(ignore_case);
        parser.build().parse(&self.text).ok()
    }
}

/// The subpatterns defined so far, each as a group.
#[derive(Default)]
pub(super) struct Subpatterns {
    names: Vec<String>,
    groups: Vec<String>,
}

impl Subpatterns {
    /// Since logos 0.16 a subpattern keeps its own Unicode flag. Before, it takes its user's.
    pub fn define(&mut self, name: &str, regex: &Regex, version: Version) {
        let flag = if version == Version::V0_16 { regex.flag() } else { "" };
        self.names.push(name.to_owned());
        self.groups.push(format!("(?{flag}:{})", regex.text));
    }

    /// Replaces each `(?&name)` as text, wherever it stands, which is what logos does.
    pub fn expand(&self, pattern: &Literal, origins: &Origins) -> Result<Regex> {
        let regex = Regex::new(pattern, str::to_owned);
        let mut pieces = regex.text.split("(?&");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let Some((name, rest)) = piece.split_once(')').filter(|(name, _)| is_name(name)) else {
                text.extend(["(?&", piece]);
                continue;
            };
            let Some(index) = self.names.iter().position(|known| known == name) else {
                let advice = suggest::did_you_mean(name, &self.names).unwrap_or_else(|| {
                    format!("Define it before its use: `#[logos(subpattern {name} = \"…\")]`.")
                });
                let message = format!("unknown subpattern `{name}`\n{advice}");
                return Err(Error::new(origins.span(pattern.site), message));
            };
            text.extend([&self.groups[index], rest]);
        }
        Ok(Regex { text, ..regex })
    }
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}
