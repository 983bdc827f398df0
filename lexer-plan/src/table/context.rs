//! Packs a grammar's conditions into the tables of [`lexer_format::Context`].

use lexer_automata::{CollectVec, Dfa, Encoding, Neighbor, StateId};
use lexer_format::{Context, Features, Lists, Trait, NO_PREVIOUS, TRIVIA};

use super::pack;
use super::traces::live_targets;
use crate::compile::{Compiled, Guard};
use crate::graph::{reachable, reversed};
use crate::spec::Spec;
use crate::{Action, Actions, Stage};

/// The tables, unless the grammar needs none of them.
pub(super) fn build(
    spec: &Spec,
    compiled: &Compiled,
    dfa: &Dfa,
    actions: &Actions,
) -> Option<Context<Vec<u8>>> {
    let conditions = &compiled.conditions;
    let has_bodies = actions.list.iter().any(Action::opens_body);
    let is_needed = spec.bom
        || has_bodies
        || compiled.empties.iter().any(Option::is_some)
        || spec.rules.iter().any(|rule| rule.condition.is_some() || rule.even_if_invalid);
    if !is_needed {
        return None;
    }

    let mut guards = Guards(Vec::new());
    let (mut choices, mut gating) = (Vec::new(), 0);
    for action in &actions.list {
        let mut list = Vec::new();
        for candidate in &action.candidates {
            let (rule, guard) =
                (candidate.rule.index(), &conditions.guards[candidate.rule.index()]);
            list.extend([guards.number(guard), actions.of_rule[rule], candidate.lag]);
            gating |= if action.is_gating { guard.switches() } else { 0 };
        }
        choices.push(list);
    }
    let gates = if gating == 0 { Vec::new() } else { gates(compiled, dfa, actions, &mut guards) };
    let mut empties = vec![Vec::new(); compiled.modes.len()];
    for (list, rules) in empties.iter_mut().zip(&compiled.modes) {
        for rule in rules.iter().map(|rule| rule.index()) {
            if let Some(entry) = compiled.empties[rule] {
                let guard = guards.number(&conditions.guard_of_empty(spec, rule));
                list.extend([guard, actions.of_rule[rule], entry.index()]);
            }
        }
    }

    let traits = |action: &Action| {
        let is_skip = action.variant.is_none() && action.rejection.is_none();
        let bit = |has: bool, which: Trait| u8::from(has) * which as u8;
        bit(is_skip && !action.continues_line, Trait::StopsAtLineEnd)
            | bit(action.continues_line, Trait::ContinuesLine)
            | bit(action.even_if_invalid, Trait::EvenIfInvalid)
    };
    let [first_choice, same_mode] = [Stage::Choice, Stage::Mode].map(|it| actions.first_of(it));
    let has_entries = conditions.modes.len() > compiled.modes.len();
    let (classes, winners) =
        if conditions.class_count > 1 { steps(compiled, actions) } else { Default::default() };
    Some(Context {
        features: Features {
            has_previous: conditions.class_count > 1,
            has_entries,
            first_choice: actions.list[first_choice..same_mode]
                .iter()
                .any(|it| tests_flags(compiled, it))
                .then_some(first_choice as u32),
            has_bom: spec.bom,
            has_context: true,
        },
        class_count: conditions.class_count,
        classes,
        winners,
        traits: actions.list.iter().map(traits).collect_vec(),
        entries: conditions.entries.iter().flatten().map(|entry| entry.index() as u8).collect_vec(),
        sensitive: if has_entries { sensitive_bytes(compiled, dfa) } else { Vec::new() },
        guards: guards.pack(),
        choices: lists(&choices),
        gates: lists(&gates),
        gating,
        empties: lists(&empties),
        bom: spec.bom.then(|| actions.plain(None) as u32),
    })
}

fn tests_flags(compiled: &Compiled, action: &Action) -> bool {
    action.candidates.iter().any(|it| compiled.conditions.guards[it.rule.index()].switches() != 0)
}

/// [`Context::classes`] and [`Context::winners`].
fn steps(compiled: &Compiled, actions: &Actions) -> (Vec<u8>, Vec<u8>) {
    let (conditions, mut classes, mut winners) = (&compiled.conditions, Vec::new(), Vec::new());
    for (number, action) in actions.list.iter().enumerate() {
        let is_decided = action.stage == Stage::Choice && !tests_flags(compiled, action);
        for previous in 0..conditions.class_count {
            let mut rules =
                action.candidates.iter().map(|it| it.rule.index()).filter(|_| is_decided);
            let winner = rules.find(|&rule| conditions.guards[rule].after[previous]);
            let number = winner.map_or(number, |rule| actions.of_rule[rule]);
            let class = match &actions.list[number] {
                Action { variant: Some(variant), .. } => conditions.classes[variant.0],
                Action { rejection: Some(_), .. } => NO_PREVIOUS,
                _ => TRIVIA,
            };
            classes.push(if class == TRIVIA { previous as u8 } else { class });
            winners.extend_from_slice(&(number as u32).to_le_bytes());
        }
    }
    classes.resize(classes.len() + 256, NO_PREVIOUS);
    winners.resize(4 * classes.len(), 0);
    (classes, winners)
}

/// Distinct guards.
struct Guards(Vec<Guard>);

impl Guards {
    fn number(&mut self, guard: &Guard) -> usize {
        self.0.iter().position(|known| known == guard).unwrap_or_else(|| {
            self.0.push(guard.clone());
            self.0.len() - 1
        })
    }

    fn pack(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for guard in &self.0 {
            bytes.extend_from_slice(&guard.any_of.to_le_bytes());
            bytes.extend_from_slice(&guard.none_of.to_le_bytes());
            bytes.extend(guard.after.iter().map(|&admits| u8::from(admits)));
        }
        bytes
    }
}

fn lists(lists: &[Vec<usize>]) -> Lists<Vec<u8>> {
    let (items, mut bounds) = (lists.concat(), Vec::new());
    if !items.is_empty() {
        bounds.push(0);
        lists.iter().for_each(|list| bounds.push(bounds[bounds.len() - 1] + list.len()));
    }
    Lists { bounds: pack(&bounds), items: pack(&items) }
}

/// For each state, the guards of the matches that can come later, or none if one of them is certain.
fn gates(
    compiled: &Compiled,
    dfa: &Dfa,
    actions: &Actions,
    guards: &mut Guards,
) -> Vec<Vec<usize>> {
    let successors = dfa.states().map(|state| live_targets(dfa, state)).collect_vec();
    let predecessors = reversed(&successors);
    // For each guard, and last for none, the states after which such a match can come at once.
    let mut sources = vec![Vec::new(); guards.0.len() + 1];
    for state in dfa.states() {
        let at_end = (dfa.accept_at_end(state), &[state.index()][..]);
        for (accept, before) in [(dfa.accept(state), &predecessors[state.index()][..]), at_end] {
            let Some(action) = accept.map(|it| &actions.list[it.rule.index()]) else { continue };
            if !action.is_gating {
                sources.last_mut().expect("there is one for none").extend_from_slice(before);
                continue;
            }
            for candidate in &action.candidates {
                let guard = guards.number(&compiled.conditions.guards[candidate.rule.index()]);
                sources[guard].extend_from_slice(before);
            }
        }
    }
    let is_open = reachable(&predecessors, sources.pop().unwrap_or_default());
    let mut gates = vec![Vec::new(); dfa.state_count()];
    for (guard, sources) in sources.into_iter().enumerate().filter(|it| !it.1.is_empty()) {
        let leads_there = reachable(&predecessors, sources);
        let states = (0..gates.len()).filter(|&state| leads_there[state] && !is_open[state]);
        states.for_each(|state| gates[state].push(guard));
    }
    gates
}

fn sensitive_bytes(compiled: &Compiled, dfa: &Dfa) -> Vec<u8> {
    let (alphabet, conditions) = (&compiled.automata.alphabet, &compiled.conditions);
    let is_wide = |byte: &u8| alphabet.encoding() == Encoding::Text && !byte.is_ascii();
    let differ_after = |text: &[u8]| {
        let step = |state, &byte: &u8| dfa.step(state, alphabet.class_of(byte.into()));
        let after = |entry| -> [StateId; 6] {
            Neighbor::ALL.map(|behind| text.iter().fold(dfa.start(entry, behind), step))
        };
        let differ = |of: &Vec<_>| of.iter().any(|&it| it != of[0] && after(it) != after(of[0]));
        text.iter().any(is_wide) || conditions.entries.iter().any(differ)
    };
    let mut table = (0..=u8::MAX).map(|first| u8::from(differ_after(&[first]))).collect_vec();
    let firsts = (0..0x80).filter(|&first| table[usize::from(first)] != 0).collect_vec();
    // With more first bytes than this, hardly any second one is left.
    let is_sensitive =
        |second| firsts.len() > 4 || firsts.iter().any(|&first| differ_after(&[first, second]));
    table.extend((0..=u8::MAX).map(|second| u8::from(is_sensitive(second))));
    table
}
