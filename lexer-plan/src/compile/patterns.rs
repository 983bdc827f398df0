//! Parses the patterns of each rule, and advises on those that are faulty.

use std::borrow::Cow;
use std::fmt::Write;

use lexer_automata::{
    Case, CollectVec, Encoding, Flavor, Parser, Pattern, Rule, SymbolSet, SyntaxError,
    SyntaxErrorKind,
};

use super::describe::quoted;
use crate::spec::{self, Dialect, Literal, LiteralValue, ModeChange, RuleKind, Spec};
use crate::suggest;
use crate::Mistakes;

/// A parser that knows a grammar's subpatterns.
pub(super) struct Patterns<'a> {
    spec: &'a Spec,
    parser: Parser,
}

impl<'a> Patterns<'a> {
    pub fn new(spec: &'a Spec, encoding: Encoding, mistakes: &mut Mistakes) -> Self {
        let flavor = match spec.dialect {
            Dialect::Native => Flavor::Native,
            Dialect::Logos => Flavor::Logos,
        };
        let mut patterns = Self { spec, parser: Parser::with_flavor(encoding, flavor) };
        for subpattern in &spec.subpatterns {
            let (name, literal) = (&subpattern.name, &subpattern.pattern);
            if let Err(error) = patterns.parser.define(name, &regex_text(literal)) {
                patterns.report(literal, &error, mistakes);
            }
        }
        patterns
    }

    /// The rule's patterns, unless one of them is faulty.
    pub fn rule(&self, rule: &spec::Rule, mistakes: &mut Mistakes) -> Option<Rule> {
        let case = if rule.ignore_case { Case::Ignored } else { Case::Sensitive };
        let pattern = self.token(rule, case, mistakes);
        let followed_by = rule.followed_by.as_ref().map(|it| self.regex(it, case, mistakes));
        let not_followed_by =
            rule.not_followed_by.as_ref().map(|it| self.class(it, case, mistakes));
        Some(Rule {
            pattern: pattern?,
            followed_by: unless_faulty(followed_by)?,
            not_followed_by: unless_faulty(not_followed_by)?,
        })
    }

    /// The pattern of the rule's `then`, if it has a sound one.
    pub fn suffix(&self, rule: &spec::Rule, mistakes: &mut Mistakes) -> Option<Rule> {
        let case = if rule.ignore_case { Case::Ignored } else { Case::Sensitive };
        self.regex(rule.until.as_ref()?.then.as_ref()?, case, mistakes).map(Rule::new)
    }

    /// What holds the place of a faulty rule, so that the others keep their indices.
    pub fn placeholder(&self) -> Rule {
        Rule::new(self.parser.literal(b"", Case::Sensitive))
    }

    fn token(&self, rule: &spec::Rule, case: Case, mistakes: &mut Mistakes) -> Option<Pattern> {
        let literal = &rule.pattern;
        let pattern = match rule.kind {
            RuleKind::Token if !literal.as_bytes().is_empty() => {
                return Some(self.parser.literal(literal.as_bytes(), case));
            }
            _ => self.regex(literal, case, mistakes)?,
        };
        let lengths = pattern.lengths();
        if lengths.min > 0 {
            return Some(pattern);
        }
        if !rule.condition.after.is_empty() || rule.mode_change != ModeChange::default() {
            let message = if rule.until.is_some() {
                "an opener cannot be empty\nMake this rule take at least one character."
            } else if rule.followed_by.is_some() && lengths.max != Some(0) {
                "with `followed_by`, a rule must match the empty string always or never\n\
                 Split this one in two."
            } else {
                return Some(pattern);
            };
            mistakes.report(literal.site, message);
            return None;
        }
        let advice = if lengths.max == Some(0) && self.spec.is_built_at_run_time {
            "Make it take at least one character.\nFor a token at the end of the input, set `eof`."
        } else if lengths.max == Some(0) && self.spec.dialect == Dialect::Native {
            "Make it take at least one character.\n\
             For a token at the end of the input, put `#[lexer(eof)]` on a variant."
        } else if rule.followed_by.is_some() {
            "Make it take at least one character, as with `+` in place of `*`.\n\
             The text of `followed_by` is not consumed."
        } else {
            "Make it take at least one character, as with `+` in place of `*`."
        };
        let problem = "this rule can match the empty string, so the lexer would not advance";
        mistakes.report(literal.site, format!("{problem}\n{advice}"));
        None
    }

    fn class(&self, literal: &Literal, case: Case, mistakes: &mut Mistakes) -> Option<SymbolSet> {
        let set = self.regex(literal, case, mistakes)?.as_set().cloned();
        if set.is_none() {
            let unit = if self.spec.bytes { "byte" } else { "character" };
            let message = format!(
                "`not_followed_by` looks at one {unit}, so it takes a single class\n\
                 Write a class such as \"[a-z_]\".\n\
                 To rule out longer text, add a rule that takes it, perhaps with `followed_by`."
            );
            mistakes.report(literal.site, message);
        }
        set
    }

    fn regex(&self, literal: &Literal, case: Case, mistakes: &mut Mistakes) -> Option<Pattern> {
        let pattern = self.parser.regex(&regex_text(literal), case);
        pattern.map_err(|error| self.report(literal, &error, mistakes)).ok()
    }

    fn report(&self, literal: &Literal, error: &SyntaxError, mistakes: &mut Mistakes) {
        let is_native = self.spec.dialect == Dialect::Native;
        let advice: Cow<str> = match &error.kind {
            // The subpattern has its own report.
            SyntaxErrorKind::FaultySubpattern(_) => return,
            SyntaxErrorKind::Malformed(_) => malformed_advice(error).into(),
            SyntaxErrorKind::UnknownSubpattern(name) => self.subpattern_advice(name).into(),
            SyntaxErrorKind::Backreference if self.spec.is_built_at_run_time => {
                "For a closer that repeats part of its opener, use `until_template`.\n\
                 For a few alternatives, write each one out."
                    .into()
            }
            SyntaxErrorKind::Backreference if is_native => {
                "For a closer that repeats part of its opener, use `until = |open| […]`.\n\
                 For a few alternatives, write each one out."
                    .into()
            }
            SyntaxErrorKind::LookAhead if is_native => {
                "Use the rule's options: `followed_by = \"…\"` for `(?=…)`, and \
                 `not_followed_by = \"[…]\"` for `(?!…)`."
                    .into()
            }
            SyntaxErrorKind::LookBehind if is_native => {
                "Use `^`, `\\b` or `\\B` to test the character before the token, and \
                 `after = Variant` or a mode to test the token before it."
                    .into()
            }
            SyntaxErrorKind::Backreference
            | SyntaxErrorKind::LookAhead
            | SyntaxErrorKind::LookBehind => "Test the text in a callback.".into(),
            SyntaxErrorKind::InvalidUtf8 if self.spec.is_built_at_run_time => {
                "Remove `(?-u)`, or set `bytes` to match any bytes.".into()
            }
            SyntaxErrorKind::InvalidUtf8 if is_native => {
                "Remove `(?-u)`, or put `#[lexer(bytes)]` on the enum to lex a `[u8]`.".into()
            }
            SyntaxErrorKind::InvalidUtf8 => {
                "Remove `(?-u)`, or put `#[logos(utf8 = false)]` on the enum to lex a `[u8]`."
                    .into()
            }
            SyntaxErrorKind::UnicodeNotEnabled => {
                "Wrap it in `(?u:…)` to match characters as UTF-8.".into()
            }
            SyntaxErrorKind::UnicodeBoundaryInBytes => {
                "Write `(?-u:\\b)` for a boundary of ASCII words.".into()
            }
            SyntaxErrorKind::SubpatternIsNoClass(name) => {
                format!("Write a choice in its place: `(?&{name})|[…]`.").into()
            }
            SyntaxErrorKind::TooDeep | SyntaxErrorKind::TooLong => {
                "Simplify it, or split it into several rules.".into()
            }
        };
        mistakes.report(literal.site, format!("{error}\n{advice}"));
    }

    fn subpattern_advice(&self, name: &str) -> String {
        let known = self.spec.subpatterns.iter().map(|it| it.name.clone()).collect_vec();
        if known.iter().any(|known| known == name) {
            return "A subpattern can use only those that are defined before it.".to_owned();
        }
        match (suggest::closest(name, &known), self.spec.dialect) {
            (Some(closest), _) => format!("Did you mean `{closest}`?"),
            _ if self.spec.is_built_at_run_time => "Define it with `subpattern`.".to_owned(),
            (None, Dialect::Native) => {
                format!("Define it on the enum: `#[lexer(subpattern({name} = \"…\"))]`.")
            }
            (None, Dialect::Logos) => {
                format!("Define it on the enum: `#[logos(subpattern {name} = \"…\")]`.")
            }
        }
    }
}

/// `None` for an option that was given and is faulty.
fn unless_faulty<T>(option: Option<Option<T>>) -> Option<Option<T>> {
    option.map_or(Some(None), |parsed| parsed.map(Some))
}

/// The commonest cause of a malformed pattern is punctuation that was meant as itself.
fn malformed_advice(error: &SyntaxError) -> String {
    match error.pattern[error.span.start..].chars().next() {
        Some(mark @ ('(' | ')' | '[' | '{' | '*' | '+' | '?')) if error.span.len() <= 1 => {
            let escaped = quoted(format!("\\{mark}").as_bytes());
            format!("To match `{mark}` itself, write r\"\\{mark}\" or {escaped}.")
        }
        _ => "Patterns have the syntax of the `regex` crate.".to_owned(),
    }
}

/// The literal as a regex. A byte string's bytes outside ASCII become `\xNN`.
fn regex_text(literal: &Literal) -> Cow<'_, str> {
    let bytes = match &literal.value {
        LiteralValue::Text(text) => return text.into(),
        LiteralValue::Bytes(bytes) => bytes,
    };
    let mut text = String::new();
    let mut is_escaped = false;
    for &byte in bytes {
        if byte.is_ascii() {
            text.push(byte.into());
        } else {
            // After a backslash, a second one would turn the escape into plain letters.
            let backslash = if is_escaped { "" } else { "\\" };
            write!(text, "{backslash}x{byte:02X}").expect("a string has room");
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text.into()
}
