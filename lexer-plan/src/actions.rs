//! Numbers the different things that can be done with a match.
//!
//! Rules that do the same share an action, and so can share states. Actions that need less work
//! get lower numbers, so that the runtime sorts them with one comparison.

use lexer_automata::{order, Dfa, RuleId, Split};
use lexer_format::SHORT_CLOSER;

use crate::compile::Compiled;
use crate::spec::{Builder, Closer, ModeChange, Nesting, Spec, Until, VariantId};

/// How much work an action is. Each stage may include that of the ones before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// It yields a unit variant.
    Unit,
    /// It makes a value, runs a function, skips or rejects.
    Value,
    /// It changes the mode.
    Mode,
    /// It moves the end of the match, for trailing context or `until`, or looks past it.
    End,
}

/// What is done with a match.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action {
    /// How much work it is.
    pub stage: Stage,
    /// The variant that it yields, or `None` if it skips or rejects.
    pub variant: Option<VariantId>,
    /// The message of the error that it is, if it rejects.
    pub rejection: Option<String>,
    /// The position in [`Spec::rules`] of the rule whose functions it runs and whose groups it
    /// finds, if it has any.
    pub functions_of: Option<usize>,
    /// The scope of the text that it skips, by which editors must be able to tell it from others.
    pub scope: Option<String>,
    /// Where the token ends in the match.
    pub split: Split,
    /// Whether its groups depend on the text after the match.
    pub groups_look_ahead: bool,
    /// What it then runs on through.
    pub until: Option<UntilPlan>,
    /// What happens to the mode.
    pub change: ModeChange,
}

/// The `until` option and those that go with it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct UntilPlan {
    /// The closer, unless a function or a template makes it.
    pub closer: Option<Vec<u8>>,
    /// What opens an inner level.
    pub opener: Option<Vec<u8>>,
    /// The variant for a missing closer. It has a [unit action](Actions::unit).
    pub unterminated: Option<VariantId>,
}

/// Every action of a grammar.
#[derive(Clone, Debug)]
pub struct Actions {
    /// The actions, by number.
    pub list: Vec<Action>,
    /// The action of each of the grammar's rules.
    pub of_rule: Vec<usize>,
    /// The same, as the new names of the automaton's rules.
    names: Vec<RuleId>,
}

impl Action {
    fn unit(variant: VariantId) -> Self {
        Self {
            stage: Stage::Unit,
            variant: Some(variant),
            rejection: None,
            functions_of: None,
            scope: None,
            split: Split::Whole,
            groups_look_ahead: false,
            until: None,
            change: ModeChange::default(),
        }
    }

    fn of_rule(spec: &Spec, compiled: &Compiled, index: usize) -> Self {
        let rule = &spec.rules[index];
        let variant = rule.variant.filter(|_| !rule.skip);
        let until = rule.until.as_ref().map(|until| UntilPlan::new(until, compiled, index));
        let has_functions = !matches!(rule.builder, Builder::Default)
            || until.as_ref().is_some_and(|until| until.closer.is_none())
            || compiled.captures[index].is_some();
        let split = compiled.automata.splits[index];
        let groups_look_ahead = compiled.captures[index].as_ref().is_some_and(|it| it.looks_ahead)
            || compiled.templates[index].as_ref().is_some_and(|it| it.captures.looks_ahead);
        let stage = if until.is_some() || split != Split::Whole || groups_look_ahead {
            Stage::End
        } else if rule.mode_change != ModeChange::default() {
            Stage::Mode
        } else if has_functions || variant.map_or(true, |id| !spec.variant(id).fields.is_empty()) {
            Stage::Value
        } else {
            Stage::Unit
        };
        let functions_of = has_functions.then_some(index);
        let rejection = rule.rejection.clone();
        let scope = spec.scope_of_skipped(rule).map(String::from);
        Self {
            stage,
            variant,
            scope,
            rejection,
            functions_of,
            split,
            groups_look_ahead,
            until,
            change: rule.mode_change,
        }
    }

    /// Its closer and inner opener, if they are worth code of their own: short, fixed, and all
    /// that moves the end of the match.
    pub fn short_closer(&self) -> Option<(&[u8], Option<&[u8]>)> {
        let until = self.until.as_ref().filter(|_| self.split == Split::Whole)?;
        let closer = until.closer.as_deref().filter(|closer| closer.len() <= SHORT_CLOSER)?;
        Some((closer, until.opener.as_deref()))
    }

    /// Whether it does nothing at all, so that the direct-coded DFA can go straight on.
    pub fn is_plain_skip(&self) -> bool {
        self.stage == Stage::Value
            && self.scope.is_none()
            && self.variant.is_none()
            && self.rejection.is_none()
            && self.functions_of.is_none()
    }
}

impl UntilPlan {
    fn new(until: &Until, compiled: &Compiled, rule: usize) -> Self {
        let closer = match &until.closer {
            Closer::Text(text) => Some(text.as_bytes().to_vec()),
            Closer::Function(_) | Closer::Template(_) => None,
        };
        let opener = match &until.nesting {
            Nesting::Flat => None,
            Nesting::ByRule(_) => compiled.opener(rule),
            Nesting::ByText(text) => Some(text.as_bytes().to_vec()),
        };
        Self { closer, opener, unterminated: until.unterminated }
    }
}

impl Actions {
    pub(super) fn new(spec: &Spec, compiled: &Compiled) -> Self {
        let mut wanted: Vec<Action> =
            (0..spec.rules.len()).map(|rule| Action::of_rule(spec, compiled, rule)).collect();
        for rule in &spec.rules {
            wanted
                .extend(rule.until.as_ref().and_then(|until| until.unterminated).map(Action::unit));
        }
        let groups = order::groups(&wanted);
        let mut of_rule = order::group_numbers(&groups);
        of_rule.truncate(spec.rules.len());

        // The automaton's further rules are halves of the grammar's, and any name does for them.
        let halves = compiled.automata.entries.len() - compiled.modes.len();
        let mut names: Vec<RuleId> = of_rule.iter().map(|&action| RuleId::new(action)).collect();
        names.resize(names.len() + halves, RuleId::new(0));
        Self { list: groups.iter().map(|group| wanted[group[0]].clone()).collect(), of_rule, names }
    }

    /// The number of the first action of `stage` or a later one.
    pub fn first_of(&self, stage: Stage) -> usize {
        self.list.partition_point(|action| action.stage < stage)
    }

    /// The action that only yields `variant`, which some rule names as `unterminated`.
    pub fn unit(&self, variant: VariantId) -> usize {
        self.list.partition_point(|action| *action < Action::unit(variant))
    }

    /// The minimal form of a DFA over the grammar's rules. Its "rules" are actions.
    pub(super) fn minimize(&self, mut dfa: Dfa) -> Dfa {
        dfa.rename_rules(&self.names);
        dfa.minimize()
    }
}
