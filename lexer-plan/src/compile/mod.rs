//! Turns a [`Spec`] into automata, and refuses one that cannot mean what it says.
//!
//! A faulty rule is reported and takes no part in any mode, so the other rules are still checked.
//! Whatever only serves a message is computed after the mistake is found.

mod conditions;
mod describe;
mod empties;
mod fields;
mod options;
mod patterns;
mod precedence;
mod until;
mod winners;

use lexer_automata::{Automata, CollectVec, Encoding, Entry, EntryId, Goal, LimitError, Limits};
use lexer_automata::{Pattern, Rule, RuleId};
use lexer_format::MAX_MODES;

pub(crate) use self::conditions::accepted_names;
pub use self::conditions::{Conditions, Guard};
pub use self::describe::{quoted, rule_name};
pub use self::fields::Unfit;
use self::patterns::Patterns;
pub use self::precedence::Advantage;
use crate::spec::{Dialect, Spec};
use crate::{CapturePlan, Mistake, Mistakes, Template};

/// A grammar's automata.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// Every stage up to the DFA. Each of the grammar's modes is the entry of the same index.
    pub automata: Automata,
    /// The patterns of [`Spec::rules`], at the same indices.
    pub rules: Vec<Rule>,
    /// For each rule, how to find its groups, if any are wanted.
    pub captures: Vec<Option<CapturePlan>>,
    /// For each rule, how to make its closer, if a template does.
    pub templates: Vec<Option<Template>>,
    /// The rules of each mode, inherited ones included, best first.
    pub modes: Vec<Vec<RuleId>>,
    /// How the rules' conditions are decided.
    pub conditions: Conditions,
    /// For each rule whose token can be empty, an entry that reports every end of that rule alone.
    pub empties: Vec<Option<EntryId>>,
    /// For each rule with `then`, the entry of that pattern.
    pub suffixes: Vec<Option<EntryId>>,
    /// The rules that those entries run. The automata number them after the grammar's.
    further_rules: Vec<Rule>,
    /// The limits that the automata were built within.
    pub limits: Limits,
}

impl Compiled {
    /// The pattern of a rule's `then`.
    pub fn suffix(&self, rule: usize) -> Option<&Pattern> {
        let further = self.automata.entries[self.suffixes[rule]?.index()].rules[0];
        Some(&self.further_rules[further.index() - self.rules.len()].pattern)
    }

    /// The one string that a rule matches. Every rule that is
    /// [its own opener](crate::spec::Nesting::ByRule) has one.
    pub fn opener(&self, rule: usize) -> Option<Vec<u8>> {
        until::only_string(&self.rules[rule], self.automata.alphabet.encoding())
    }
}

/// Builds and checks the automata, or returns all the mistakes that it finds.
pub fn compile(spec: &Spec) -> Result<Compiled, Vec<Mistake>> {
    let mut mistakes = Mistakes::default();
    build(spec, &mut mistakes).filter(|_| mistakes.0.is_empty()).ok_or(mistakes.0)
}

fn build(spec: &Spec, mistakes: &mut Mistakes) -> Option<Compiled> {
    let encoding = if spec.bytes { Encoding::Bytes } else { Encoding::Text };
    let patterns = Patterns::new(spec, encoding, mistakes);
    let mut rules = Vec::with_capacity(spec.rules.len());
    let mut sound = Vec::with_capacity(spec.rules.len());
    for (index, declared) in spec.rules.iter().enumerate() {
        let rule = patterns.rule(declared, mistakes);
        if let Some(rule) = &rule {
            until::check(declared, rule, encoding, mistakes);
            sound.push(RuleId::new(index));
        }
        rules.push(rule.unwrap_or_else(|| patterns.placeholder()));
    }

    let modes = precedence::modes(spec, &sound);
    let limits = spec.state_limit.map_or_else(Limits::default, |states| Limits { states });
    options::check(spec, mistakes);
    let mut conditions = Conditions::new(spec, &rules, mistakes);
    // The automata have further rules, which run alone.
    let mut others = Vec::new();
    let (mut empties, mut suffixes) = (vec![None; rules.len()], vec![None; rules.len()]);
    for index in sound.iter().map(|rule| rule.index()) {
        let empty = (rules[index].pattern.lengths().min == 0).then(|| rules[index].clone());
        let mut add = |rule: Rule, goal: Goal| {
            others.push(Entry::new(vec![RuleId::new(rules.len())], goal));
            rules.push(rule);
            others.len() - 1
        };
        empties[index] = empty.map(|rule| add(rule, Goal::EveryEnd));
        suffixes[index] =
            patterns.suffix(&spec.rules[index], mistakes).map(|it| add(it, Goal::Longest));
    }
    let Some(automata) = conditions.build(encoding, &rules, (&modes, &others), limits) else {
        let message = format!(
            "`after` and `not_after` give the modes more than {MAX_MODES} sets of rules in all\n\
             Let more rules name the same variants."
        );
        mistakes.report(spec.site, message);
        return None;
    };
    let further_rules = rules.split_off(spec.rules.len());
    let entry = |at: Option<usize>| Some(EntryId::new(conditions.modes.len() + at?));
    let [empties, suffixes] =
        [empties, suffixes].map(|all| all.into_iter().map(entry).collect_vec());
    let automata = automata.map_err(|error| report_limit(spec, limits, error, mistakes)).ok()?;
    let templates = until::templates(spec, &rules, &sound, &automata.alphabet, mistakes);
    let mut compiled = Compiled {
        automata,
        rules,
        captures: Vec::new(),
        templates,
        modes,
        conditions,
        empties,
        suffixes,
        further_rules,
        limits,
    };
    let groups = fields::groups(spec, &compiled, &sound, mistakes);
    for (rule, names) in compiled.rules.iter().zip(&groups) {
        let plan = || CapturePlan::new(&rule.pattern, &compiled.automata.alphabet, names);
        compiled.captures.push((!names.is_empty()).then(plan));
    }
    if spec.dialect == Dialect::Native {
        winners::check(spec, &compiled, &sound, mistakes);
    }
    Some(compiled)
}

fn report_limit(spec: &Spec, limits: Limits, error: LimitError, mistakes: &mut Mistakes) {
    let attribute = match spec.dialect {
        Dialect::Native => "lexer",
        Dialect::Logos => "logos",
    };
    let advice = if limits.states < Limits::MAX_STATES {
        let raised = limits.states.saturating_mul(4).min(Limits::MAX_STATES);
        let setting = match spec.is_built_at_run_time {
            true => format!("state_limit = {raised}"),
            false => format!("#[{attribute}(state_limit = {raised})]"),
        };
        format!("If the size is intended, raise `state_limit` from {}: `{setting}`.", limits.states)
    } else {
        format!("`state_limit` has no effect above {}.", Limits::MAX_STATES)
    };
    let Some(rule) = error.culprit().and_then(|rule| spec.rules.get(rule.index())) else {
        let cause = format!("No one rule is the cause, but all {} together.", spec.rules.len());
        let message = format!("the lexer is too large: {error}\n{cause}\n{advice}");
        return mistakes.report(spec.site, message);
    };
    let name = rule_name(spec, error.rule);
    let checked = if spec.is_built_at_run_time { "afterwards" } else { "in `parse`" };
    let message = format!(
        "{name} makes the lexer too large: {error}\n\
         Simplify the pattern. A counted repetition can often be a `+`, with the length checked \
         {checked}.\n{advice}"
    );
    mistakes.report(rule.pattern.site, message);
}
