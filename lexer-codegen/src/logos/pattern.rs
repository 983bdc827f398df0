//! Turns logos's patterns into ones that the engine reads the same way.
//!
//! In logos each literal has its own Unicode flag: on for `"…"` and off for `b"…"`. In a
//! [`Grammar`] the source type sets the flag for all.

use regex_syntax::hir::Hir;

use super::options::Options;
use super::regex::{Regex, Subpatterns};
use super::rule::Draft;
use super::version::Version;
use super::{check, hir, priority};
use crate::errors::Errors;
use crate::grammar::{Grammar, LiteralValue, Rule, RuleKind};

/// Adds the rules to the grammar, and settles its source type.
///
/// Before logos 0.16 it returns their patterns, from which the spans of errors follow.
pub(super) fn add_rules(
    grammar: &mut Grammar,
    drafts: Vec<Draft>,
    options: &Options,
    version: Version,
    errors: &mut Errors,
) -> Vec<Hir> {
    let mut subpatterns = Subpatterns::default();
    for subpattern in &options.subpatterns {
        let regex = check(subpatterns.expand(&subpattern.pattern, &grammar.origins), errors);
        subpatterns.define(&subpattern.name, &regex.unwrap_or_default(), version);
    }
    let analyse = |draft: Draft| {
        let pattern = &draft.rule.pattern;
        let regex = match draft.rule.kind {
            RuleKind::Token => Regex::escape(pattern),
            RuleKind::Regex => check(subpatterns.expand(pattern, &grammar.origins), errors)?,
        };
        Analysed::new(draft, regex, version)
    };
    let rules: Vec<_> = drafts.into_iter().filter_map(analyse).collect();

    // Before 0.16 any byte string makes a lexer of bytes, even if it is ASCII.
    let is_byte_string = |it: &Analysed| matches!(it.rule.pattern.value, LiteralValue::Bytes(_));
    let fits_str = |it: &Analysed| it.is_utf8 && (version == Version::V0_16 || !is_byte_string(it));
    grammar.bytes = !options.utf8.unwrap_or_else(|| rules.iter().all(fits_str));

    let mut patterns = Vec::new();
    for mut analysed in rules {
        if analysed.is_utf8 || grammar.bytes {
            patterns.extend(analysed.old_pattern.take());
            let rule = analysed.into_rule(grammar.bytes);
            grammar.rules.push(rule);
        } else {
            let message = "this pattern can match invalid UTF-8, but the source is a `str`\n\
                           Put `#[logos(utf8 = false)]` on the enum to lex a `[u8]`.";
            errors.report_at(grammar.origins.span(analysed.rule.pattern.site), message);
        }
    }
    patterns
}

/// A rule with its priority, before the source type is known.
struct Analysed {
    rule: Rule,
    /// What stands for the pattern, unless that is a token to be matched as it is.
    regex: Option<Regex>,
    /// Whether it matches only valid UTF-8.
    is_utf8: bool,
    /// Before logos 0.16, what it matches, with no groups and no flags.
    old_pattern: Option<Hir>,
}

impl Analysed {
    /// `None` for a rule that matches only the empty string, in a version that ignores those.
    fn new(draft: Draft, mut regex: Regex, version: Version) -> Option<Self> {
        let is_old = version < Version::V0_16;
        // The engine explains a pattern that does not parse.
        let Some(mut hir) = regex.parse(is_old && draft.rule.ignore_case) else {
            let (rule, regex) = (draft.rule, Some(regex));
            return Some(Self { rule, regex, is_utf8: true, old_pattern: None });
        };
        let default = priority::default(&draft, &regex, &hir, version);
        let Draft { mut rule, priority, ignore_ascii_case } = draft;
        rule.priority = priority.unwrap_or(default);
        rule.has_explicit_priority = priority.is_some();

        let is_utf8 = hir.properties().is_utf8();
        let is_verbatim = rule.kind == RuleKind::Token && !rule.ignore_case && !ignore_ascii_case;
        hir = if ignore_ascii_case { hir::fold_ascii_case(hir) } else { hir::without_groups(hir) };
        // Before 0.16 a pattern such as `[a-z]*` is allowed, and never matches the empty string.
        let drops_empty =
            is_old && hir::is_nullable(&hir) && hir.properties().look_set().is_empty();
        if drops_empty {
            hir = hir::non_empty(&hir)?;
            rule.ignore_case = false;
        }
        if drops_empty || ignore_ascii_case {
            regex = Regex { text: hir.to_string(), is_unicode: true };
        }
        let regex = (!is_verbatim).then_some(regex);
        Some(Self { rule, regex, is_utf8, old_pattern: is_old.then_some(hir) })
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
