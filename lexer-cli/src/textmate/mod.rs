//! Turns a lexer into a TextMate grammar that colours as it lexes.
//!
//! TextMate takes the first pattern that matches and sees one line at a time, so the rules' own
//! patterns would not do. Those of the grammar are read off the DFA:
//!
//! ```text
//! Dfa → line (what lies beyond a line end) → goal → marked (the expression) → oniguruma → rules
//! ```
//!
//! The two agree wherever no match rewinds over a line end, unless a [`Doubt`] says otherwise.

mod doubts;
mod effects;
mod frames;
mod goal;
mod json;
mod line;
mod marked;
mod oniguruma;
mod patterns;
mod rules;
mod until;

use lexer_plan::compile::Compiled;
use lexer_plan::scopes::Scopes;
use lexer_plan::spec::Spec;

pub use self::doubts::{Doubt, Doubts};
use self::effects::Effects;
use self::frames::Stacks;
pub use self::json::Grammar;
use self::patterns::Patterns;
use self::rules::{Builder, Built};
use crate::load::Lexer;

/// The lexer to export.
#[derive(Clone, Copy)]
struct Input<'a> {
    lexer: &'a Lexer,
    spec: &'a Spec,
    compiled: &'a Compiled,
    scopes: &'a Scopes,
}

/// The automata of the rules that compete with no previous token and every flag off. They lack those
/// whose tokens are empty.
fn without_conditions(lexer: &Lexer) -> Compiled {
    let mut compiled = lexer.compiled.clone();
    let machine = lexer.machine_of(|rule| {
        compiled.conditions.written[rule.index()].holds(Default::default())
            && compiled.rules[rule.index()].pattern.lengths().max != Some(0)
    });
    compiled.modes = machine.rules.modes.into_iter().map(|(_, rules)| rules).collect();
    compiled.automata = machine.automata;
    compiled
}

/// The grammar of a language with this name and these extensions, and where it is not exact.
pub fn export(lexer: &Lexer, language: &str, extensions: &[String]) -> (Grammar, Doubts) {
    let (spec, compiled) = (&lexer.grammar, &without_conditions(lexer));
    let input = Input { lexer, spec, compiled, scopes: &Scopes::new(spec, compiled) };
    let mut doubts = Doubts::default();
    let effects = Effects::new(input, &mut doubts);
    let mut patterns = Patterns::new(input.compiled);
    let mut built = Builder::build(input, &effects, &mut patterns, Stacks::Nested);
    if built.doubts.has(Doubt::ModeChange) && frames::has_few_places(input.spec, input.compiled) {
        built = Builder::build(input, &effects, &mut patterns, Stacks::Known);
    }
    let Built { root, repository, doubts: of_rules } = built;
    doubts.0.extend(of_rules.0);
    let grammar = Grammar {
        name: language.into(),
        scope_name: format!("source.{language}"),
        file_types: extensions.to_vec(),
        patterns: vec![root],
        repository,
    };
    (grammar, doubts)
}
