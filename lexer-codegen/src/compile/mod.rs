//! Turns a [`Grammar`] into automata, and refuses one that cannot mean what it says.
//!
//! A faulty rule is reported and takes no part in any mode, so the other rules are still checked.
//! Whatever only serves a message is computed after the mistake is found.

mod describe;
mod patterns;
mod precedence;
#[cfg(test)]
mod tests;
mod until;
mod winners;

use lexer_automata::{Automata, Encoding, LimitError, Limits, Rule, RuleId};

pub use self::describe::{quoted, rule_name};
use self::patterns::Patterns;
pub use self::precedence::Advantage;
use crate::errors::Errors;
use crate::grammar::{Dialect, Grammar};

/// A grammar's automata.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// Every stage up to the DFA. Each of the grammar's modes is the entry of the same index.
    pub automata: Automata,
    /// The patterns of [`Grammar::rules`], at the same indices.
    pub rules: Vec<Rule>,
    /// The rules of each mode, inherited ones included, best first.
    pub modes: Vec<Vec<RuleId>>,
    /// The limits that the automata were built within.
    pub limits: Limits,
}

impl Compiled {
    /// The one string that a rule matches. Every rule that is
    /// [its own opener](crate::grammar::Nesting::ByRule) has one.
    pub fn opener(&self, rule: usize) -> Option<Vec<u8>> {
        until::only_string(&self.rules[rule], self.automata.alphabet.encoding())
    }
}

/// Builds and checks the automata, or returns `None` after reporting why not.
///
/// Mistakes that are already in `errors` make no difference.
pub fn compile(grammar: &Grammar, errors: &mut Errors) -> Option<Compiled> {
    let earlier_mistakes = errors.iter().count();
    let encoding = if grammar.bytes { Encoding::Bytes } else { Encoding::Text };
    let patterns = Patterns::new(grammar, encoding, errors);
    let mut rules = Vec::with_capacity(grammar.rules.len());
    let mut sound = Vec::with_capacity(grammar.rules.len());
    for (index, declared) in grammar.rules.iter().enumerate() {
        let rule = patterns.rule(declared, errors);
        if let Some(rule) = &rule {
            until::check(declared, rule, encoding, errors);
            sound.push(RuleId::new(index));
        }
        rules.push(rule.unwrap_or_else(|| patterns.placeholder()));
    }

    let modes = precedence::modes(grammar, &sound);
    let limits = grammar.state_limit.map_or_else(Limits::default, |states| Limits { states });
    let automata = Automata::build(encoding, &rules, &modes, limits);
    let automata = automata.map_err(|error| report_limit(grammar, limits, error, errors)).ok()?;
    let compiled = Compiled { automata, rules, modes, limits };
    if grammar.dialect == Dialect::Native {
        winners::check(grammar, &compiled, &sound, errors);
    }
    (errors.iter().count() == earlier_mistakes).then_some(compiled)
}

fn report_limit(grammar: &Grammar, limits: Limits, error: LimitError, errors: &mut Errors) {
    let attribute = match grammar.dialect {
        Dialect::Native => "lexer",
        Dialect::Logos => "logos",
    };
    let advice = if limits.states < Limits::MAX_STATES {
        let raised = limits.states.saturating_mul(4).min(Limits::MAX_STATES);
        format!(
            "If the size is intended, raise `state_limit` from {}: \
             `#[{attribute}(state_limit = {raised})]`.",
            limits.states
        )
    } else {
        format!("`state_limit` has no effect above {}.", Limits::MAX_STATES)
    };
    let Some(rule) = grammar.rules.get(error.rule.index()) else {
        return errors.report(&grammar.name, format!("the lexer is too large: {error}\n{advice}"));
    };
    let name = rule_name(grammar, error.rule);
    let message = format!(
        "{name} makes the lexer too large: {error}\n\
         Simplify the pattern. A counted repetition can often be a `+`, with the length checked \
         in `parse`.\n{advice}"
    );
    errors.report_at(rule.pattern.span, message);
}
