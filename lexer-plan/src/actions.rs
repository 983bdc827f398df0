//! Numbers the different things that can be done with a match.
//!
//! Rules that do the same share an action, and so can share states. Actions that need less work
//! get lower numbers, so that the runtime sorts them with one comparison.

use lexer_automata::{order, Candidate, Choices, CollectVec, Dfa, EntryId, RuleId, Split};
use lexer_format::SHORT_CLOSER;

use crate::compile::{accepted_names, Compiled};
use crate::spec::{Builder, Closer, MarkerLine, ModeChange, Nesting, Spec, Until, VariantId};

/// How much work an action is. Each stage may include that of the ones before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// It yields a unit variant.
    Unit,
    /// It makes a value, runs a function, skips or rejects.
    Value,
    /// It is a choice that always has a winner, which is of no later stage than the next.
    Choice,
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
    /// The rules among which the scanner chooses, if it is a choice. It then does nothing else.
    pub candidates: Vec<Candidate>,
    /// Whether that choice can have no winner, or one with a shorter match.
    pub is_gating: bool,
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
    /// Whether that happens even if the value fails.
    pub even_if_invalid: bool,
    /// Whether no pending body starts after it.
    pub continues_line: bool,
}

/// The `until` option and those that go with it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct UntilPlan {
    /// The closer, unless a function or a template makes it.
    pub closer: Option<Vec<u8>>,
    /// What opens an inner level.
    pub opener: Option<Vec<u8>>,
    /// The variant for a missing closer. It has a [plain action](Actions::plain), as a body does.
    pub unterminated: Option<VariantId>,
    /// The entry for what the token takes after its closer.
    pub then: Option<EntryId>,
    /// How the closer must stand, if it is a marker.
    pub line: Option<MarkerLine>,
}

/// Every action of a grammar.
#[derive(Clone, Debug)]
pub struct Actions {
    /// The actions, by number.
    pub list: Vec<Action>,
    /// The action of each of the grammar's rules.
    pub of_rule: Vec<usize>,
    /// For each rule, whether its match is a choice even where it has no rival.
    is_guarded: Vec<bool>,
    /// The action of each variant that is yielded with no match of its own, and that of a mere skip.
    plain: Vec<(Option<VariantId>, usize)>,
}

impl Action {
    /// The action that only yields `variant`, or skips.
    fn plain(spec: &Spec, variant: Option<VariantId>) -> Self {
        let is_unit = variant.is_some_and(|id| spec.variant(id).fields.is_empty());
        Self {
            stage: if is_unit { Stage::Unit } else { Stage::Value },
            candidates: Vec::new(),
            is_gating: false,
            variant,
            rejection: None,
            functions_of: None,
            scope: None,
            split: Split::Whole,
            groups_look_ahead: false,
            until: None,
            change: ModeChange::default(),
            even_if_invalid: false,
            continues_line: false,
        }
    }

    /// The choice among `candidates`. `of_rule` has the action of each rule.
    fn choice(
        spec: &Spec,
        compiled: &Compiled,
        of_rule: &[Self],
        candidates: Vec<Candidate>,
    ) -> Self {
        let last = candidates[candidates.len() - 1];
        let is_gating = last.lag > 0 || compiled.conditions.is_guarded(last.rule);
        let moves_end = candidates.iter().any(|it| of_rule[it.rule.index()].stage == Stage::End);
        let stage = if is_gating || moves_end { Stage::End } else { Stage::Choice };
        Self { stage, candidates, is_gating, ..Self::plain(spec, None) }
    }

    /// Whether it stands for one of several others.
    pub fn is_choice(&self) -> bool {
        !self.candidates.is_empty()
    }

    /// Whether a body follows its line.
    pub fn opens_body(&self) -> bool {
        self.until.as_ref().and_then(|until| until.line?.body).is_some()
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
            even_if_invalid: rule.even_if_invalid,
            continues_line: rule.continues_line,
            ..Self::plain(spec, variant)
        }
    }

    /// Its closer and inner opener, if they are worth code of their own: short, fixed, and all
    /// that moves the end of the match.
    pub fn short_closer(&self) -> Option<(&[u8], Option<&[u8]>)> {
        let until = self.until.as_ref().filter(|it| it.then.is_none() && it.line.is_none());
        let until = until.filter(|_| self.split == Split::Whole)?;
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
        let (unterminated, then) = (until.unterminated, compiled.suffixes[rule]);
        Self { closer, opener, unterminated, then, line: until.line }
    }
}

impl Actions {
    pub(super) fn new(spec: &Spec, compiled: &Compiled) -> Self {
        let mut wanted =
            (0..spec.rules.len()).map(|rule| Action::of_rule(spec, compiled, rule)).collect_vec();
        let mut plain = Vec::from_iter(spec.bom.then_some(None));
        for until in spec.rules.iter().filter_map(|rule| rule.until.as_ref()) {
            let body = until.line.and_then(|line| line.body);
            plain.extend(until.unterminated.into_iter().chain(body).map(Some));
        }
        if spec.variants.iter().all(|variant| variant.fields.is_empty()) {
            // Each variant's own action then has the variant's number, and making a token costs nothing.
            plain.extend((0..spec.variants.len()).map(VariantId).map(Some));
        }
        wanted.extend(plain.iter().map(|&variant| Action::plain(spec, variant)));
        let is_guarded = compiled.conditions.guards.iter().map(|it| !it.is_trivial()).collect_vec();
        if is_guarded.contains(&true) {
            for name in accepted_names(&compiled.automata.dfa) {
                let candidates = compiled.automata.subsets.choices.candidates(name);
                let candidates =
                    simplified(candidates, &is_guarded, &|a, b| wanted[a] == wanted[b]);
                if candidates.len() > 1 || compiled.conditions.is_guarded(candidates[0].rule) {
                    wanted.push(Action::choice(spec, compiled, &wanted, candidates));
                }
            }
        }
        let groups = order::groups(&wanted);
        let mut of_rule = order::group_numbers(&groups);
        let plain = plain.into_iter().zip(of_rule.split_off(spec.rules.len())).collect_vec();
        let list = groups.iter().map(|group| wanted[group[0]].clone()).collect_vec();
        Self { list, of_rule, is_guarded, plain }
    }

    /// The number of the first action of `stage` or a later one.
    pub fn first_of(&self, stage: Stage) -> usize {
        self.list.partition_point(|action| action.stage < stage)
    }

    /// The action that only yields `variant`, which some rule names as `unterminated` or `body`. With
    /// `None` it is the one that skips a byte-order mark.
    pub fn plain(&self, variant: Option<VariantId>) -> usize {
        self.plain.iter().find(|it| it.0 == variant).expect("the grammar asks for it").1
    }

    /// The action that a minimal DFA calls `name`, or else those that it chooses among.
    pub fn outcomes(&self, name: RuleId) -> impl Iterator<Item = &Action> {
        let action = &self.list[name.index()];
        let chosen = action.candidates.iter().map(|it| &self.list[self.of_rule[it.rule.index()]]);
        chosen.chain((!action.is_choice()).then_some(action))
    }

    /// The minimal form of a DFA over the grammar's rules. Its "rules" are actions. A choice that is
    /// no action gets a number past them.
    pub(super) fn minimize(&self, mut dfa: Dfa, choices: &Choices) -> Dfa {
        let rename = |name: RuleId| {
            let is_same = |a: usize, b: usize| self.of_rule[a] == self.of_rule[b];
            let candidates = simplified(choices.candidates(name), &self.is_guarded, &is_same);
            let first = candidates[0].rule.index();
            if candidates.len() == 1 && self.is_guarded.get(first) != Some(&true) {
                // The automaton's further rules run alone, and any name does for them.
                return self.of_rule.get(first).copied().unwrap_or(0);
            }
            let known = self.list.iter().position(|action| action.candidates == candidates);
            known.unwrap_or(self.list.len() + name.index())
        };
        dfa.rename_rules(&choices.names().map(rename).map(RuleId::new).collect_vec());
        dfa.minimize()
    }
}

/// `candidates` without those at the end that do the same as an unguarded last one.
fn simplified(
    mut candidates: Vec<Candidate>,
    is_guarded: &[bool],
    is_same: &dyn Fn(usize, usize) -> bool,
) -> Vec<Candidate> {
    while let [.., rival, last] = candidates[..] {
        let [one, other] = [rival, last].map(|it| it.rule.index());
        if is_guarded[other] || rival.lag != last.lag || !is_same(one, other) {
            break;
        }
        candidates.remove(candidates.len() - 2);
    }
    candidates
}
