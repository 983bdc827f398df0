//! Where an error ends before logos 0.16.
//!
//! Those versions move past text only when they reach a repetition: each turn of a `*` or `+`, and
//! a pattern's first `?` or `{n,m}`. If the match then fails, the error is the text that they moved
//! past, or else one character. So with the token `...` the input `..` is two errors, while with
//! `"[^"]*"` an unclosed string is one.
//!
//! The texts that end at such a place are a regular language. This module writes it as a second
//! grammar, whose longest match is the error.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::hir::{is_nullable, non_empty, repeat};
use crate::grammar::{Dialect, Grammar, Literal, LiteralValue, Rule, RuleKind, VariantSyntax};
use crate::syntax::Input;

/// The grammar of errors, for a lexer whose rules have these patterns, which have no groups.
pub(super) fn grammar(input: &Input, lexer: &Grammar, patterns: &[Hir]) -> Grammar {
    let mut errors = Grammar::blank(input);
    (errors.dialect, errors.bytes) = (Dialect::Logos, lexer.bytes);
    (errors.recover, errors.state_limit) = (lexer.recover, lexer.state_limit);
    let variant =
        errors.add_variant(VariantSyntax { name: input.name.clone(), fields: Vec::new() });

    let whole = Context { optional_counts: true, must_go_on: false };
    let stops = patterns.iter().filter_map(|pattern| non_empty(&stops(pattern, whole)?));
    for text in stops.map(|hir| format!("(?u){hir}")).chain(["(?s).".to_owned()]) {
        let pattern = Literal { value: LiteralValue::Text(text), site: errors.site };
        errors.rules.push(Rule::new(RuleKind::Regex, pattern, Some(variant)));
    }
    errors
}

/// What stands around a part of a pattern.
#[derive(Clone, Copy)]
struct Context {
    /// Whether no repetition comes before it.
    optional_counts: bool,
    /// Whether more must match after it. Otherwise text that reaches its end is no error.
    must_go_on: bool,
}

/// The beginnings of a match of `hir` that end at a repetition, if there are any.
fn stops(hir: &Hir, context: Context) -> Option<Hir> {
    let choices: Vec<Hir> = match hir.kind() {
        HirKind::Repetition(it) => repetition_stops(it, context),
        HirKind::Alternation(choices) => {
            choices.iter().filter_map(|choice| stops(choice, context)).collect()
        }
        HirKind::Concat(parts) => concat_stops(parts, context),
        _ => Vec::new(),
    };
    (!choices.is_empty()).then(|| Hir::alternation(choices))
}

fn concat_stops(parts: &[Hir], mut context: Context) -> Vec<Hir> {
    let last_needed = parts.iter().rposition(|part| !is_nullable(part));
    let mut choices = Vec::new();
    for (at, part) in parts.iter().enumerate() {
        let must_go_on = context.must_go_on || last_needed > Some(at);
        if let Some(inner) = stops(part, Context { must_go_on, ..context }) {
            choices.push(Hir::concat([&parts[..at], &[inner]].concat()));
            context.optional_counts = false;
        }
    }
    choices
}

fn repetition_stops(it: &Repetition, context: Context) -> Vec<Hir> {
    let mut choices = Vec::new();
    match it.max {
        _ if !context.must_go_on => {}
        None => choices.push(repeat(&it.sub, it.min, None)),
        Some(max) if max > it.min && context.optional_counts => {
            choices.push(repeat(&it.sub, it.min, Some(it.min)));
        }
        Some(_) => {}
    }
    let inner = Context {
        optional_counts: context.optional_counts && it.min > 0,
        must_go_on: context.must_go_on || it.min > 1,
    };
    if let Some(inner) = stops(&it.sub, inner) {
        let earlier_turns = repeat(&it.sub, 0, it.max.map(|max| max - 1));
        choices.push(Hir::concat(vec![earlier_turns, inner]));
    }
    choices
}
