//! Turns logos's patterns into ones that the engine reads the same way.
//!
//! In logos each literal has its own Unicode flag: on for `"…"` and off for `b"…"`. In a
//! [`Grammar`] the source type sets the flag for all.

use std::fmt::Write;

use regex_syntax::hir::Hir;
use regex_syntax::ParserBuilder;
use syn::{Error, Result};

use super::options::Options;
use super::rule::Draft;
use super::{check, hir};
use crate::errors::Errors;
use crate::grammar::{Grammar, Literal, LiteralValue, Origins, Rule, RuleKind};
use crate::parse::suggest;

/// Adds the rules to the grammar, and settles its source type.
pub(super) fn add_rules(
    grammar: &mut Grammar,
    drafts: Vec<Draft>,
    options: &Options,
    errors: &mut Errors,
) {
    let mut subpatterns = Subpatterns::default();
    for subpattern in &options.subpatterns {
        let regex = check(subpatterns.expand(&subpattern.pattern, &grammar.origins), errors)
            .unwrap_or_default();
        subpatterns.names.push(subpattern.name.clone());
        subpatterns.groups.push(format!("(?{}:{})", regex.flag(), regex.text));
    }
    let analyse = |draft| check(Analysed::new(draft, &subpatterns, &grammar.origins), errors);
    let rules: Vec<_> = drafts.into_iter().filter_map(analyse).collect();

    grammar.bytes = !options.utf8.unwrap_or_else(|| rules.iter().all(|rule| rule.is_utf8));
    for analysed in rules {
        if analysed.is_utf8 || grammar.bytes {
            let rule = analysed.into_rule(grammar.bytes);
            grammar.rules.push(rule);
        } else {
            let message = "this pattern can match invalid UTF-8, but the source is a `str`\n\
                           Put `#[logos(utf8 = false)]` on the enum to lex a `[u8]`.";
            errors.report_at(grammar.origins.span(analysed.rule.pattern.site), message);
        }
    }
}

/// A rule with its priority, before the source type is known.
struct Analysed {
    rule: Rule,
    /// What stands for the pattern, unless that is a token to be matched as it is.
    regex: Option<Regex>,
    /// Whether it matches only valid UTF-8.
    is_utf8: bool,
}

impl Analysed {
    fn new(draft: Draft, subpatterns: &Subpatterns, origins: &Origins) -> Result<Self> {
        let Draft { mut rule, priority, ignore_ascii_case } = draft;
        let is_token = rule.kind == RuleKind::Token;
        let mut regex = if is_token {
            Regex::escape(&rule.pattern)
        } else {
            subpatterns.expand(&rule.pattern, origins)?
        };
        // The engine explains a pattern that does not parse.
        let Some(hir) = regex.parse() else {
            return Ok(Self { rule, regex: Some(regex), is_utf8: true });
        };
        let length = if is_token { rule.pattern.as_bytes().len() } else { hir::min_pieces(&hir) };
        let default = i64::try_from(length).unwrap_or(i64::MAX).saturating_mul(2);
        rule.priority = priority.unwrap_or(default);

        let is_utf8 = hir.properties().is_utf8();
        if ignore_ascii_case {
            regex = Regex { text: hir::fold_ascii_case(hir).to_string(), is_unicode: true };
        }
        let is_verbatim = is_token && !rule.ignore_case && !ignore_ascii_case;
        Ok(Self { rule, regex: (!is_verbatim).then_some(regex), is_utf8 })
    }

    fn into_rule(self, bytes: bool) -> Rule {
        let Self { mut rule, regex, .. } = self;
        if let Some(regex) = regex {
            let is_default = regex.is_unicode != bytes;
            let flag = if is_default { String::new() } else { format!("(?{})", regex.flag()) };
            rule.kind = RuleKind::Regex;
            rule.pattern.value = LiteralValue::Text(flag + &regex.text);
        } else if let Ok(text) = std::str::from_utf8(rule.pattern.as_bytes()) {
            rule.pattern.value = LiteralValue::Text(text.to_owned());
        }
        rule
    }
}

/// A regular expression without subpatterns.
#[derive(Default)]
struct Regex {
    text: String,
    is_unicode: bool,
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
    fn escape(literal: &Literal) -> Self {
        Self::new(literal, regex_syntax::escape)
    }

    fn flag(&self) -> &'static str {
        if self.is_unicode {
            "u"
        } else {
            "-u"
        }
    }

    fn parse(&self) -> Option<Hir> {
        ParserBuilder::new().utf8(false).unicode(self.is_unicode).build().parse(&self.text).ok()
    }
}

/// The subpatterns defined so far, each as a group with its own Unicode flag.
#[derive(Default)]
struct Subpatterns {
    names: Vec<String>,
    groups: Vec<String>,
}

impl Subpatterns {
    /// Replaces each `(?&name)` as text, wherever it stands, which is what logos does.
    fn expand(&self, pattern: &Literal, origins: &Origins) -> Result<Regex> {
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
