//! Checks that every rule can win, and shows what takes its input when it cannot.

use lexer_automata::{Automata, CollectVec, Dfa, Entry, EntryId, Goal, RuleId, Witness};

use super::describe::{quoted, rule_name};
use super::{accepted_names, empties, Advantage, Compiled};
use crate::spec::Spec;
use crate::Mistakes;

pub(super) fn check(spec: &Spec, compiled: &Compiled, sound: &[RuleId], mistakes: &mut Mistakes) {
    let mut can_win = vec![false; compiled.automata.nfa.rule_count()];
    let winners = winners(compiled).into_iter().chain(empties::check(spec, compiled, mistakes));
    winners.for_each(|rule| can_win[rule.index()] = true);
    // Each explanation builds an automaton, and a stranger can send thousands of such rules.
    let most = if spec.is_built_at_run_time { 100 } else { usize::MAX };
    for &loser in sound.iter().filter(|rule| !can_win[rule.index()]).take(most) {
        let site = spec.rules[loser.index()].pattern.site;
        mistakes.report(site, explain(spec, compiled, loser));
    }
}

/// The rules that are the longest match of some input in some situation.
fn winners(compiled: &Compiled) -> Vec<RuleId> {
    let (Automata { dfa, subsets, .. }, conditions) = (&compiled.automata, &compiled.conditions);
    if conditions.guards.iter().all(|guard| guard.is_trivial()) {
        return dfa.winning_rules();
    }
    let mut winners = Vec::new();
    for name in accepted_names(dfa).into_iter() {
        let rules = subsets.choices.candidates(name).iter().map(|it| it.rule).collect_vec();
        let guards = rules.iter().filter_map(|it| conditions.guards.get(it.index())).collect_vec();
        match conditions.situations(&guards) {
            Some(situations) => {
                let winner = |&situation: &_| guards.iter().position(|it| it.holds(situation));
                winners.extend(situations.iter().filter_map(winner).map(|at| rules[at]));
            }
            None => winners.extend(rules),
        }
    }
    winners
}

fn explain(spec: &Spec, compiled: &Compiled, loser: RuleId) -> String {
    let Automata { alphabet, dfa, nfa, subsets, .. } = &compiled.automata;
    let (rule, name) = (&spec.rules[loser.index()], rule_name(spec, loser));
    let problem = format!("{name} can never win, because other rules take every input it matches");
    let (conditions, guard) = (&compiled.conditions, &compiled.conditions.written[loser.index()]);
    let situations = conditions.situations(&[guard]).unwrap_or_default();
    let situation = situations.iter().copied().find(|&it| guard.holds(it));
    if situation.is_none() && !situations.is_empty() {
        return format!(
            "{name} can never win, because its conditions contradict each other\n\
             Remove from `not_after` what `after` names, and from `unless` what `when` names."
        );
    }
    let entries = [Entry::new(vec![loser], Goal::LongestNonempty)];
    let Ok((alone, _)) = Dfa::new(nfa, alphabet, &entries, compiled.limits) else { return problem };
    let only_entry = EntryId::new(0);
    let Some(witness) = alone.shortest_match(alphabet, only_entry) else {
        if compiled.empties[loser.index()].is_some() {
            return format!(
                "{name} can never win, because another empty rule always comes first, or its \
                 assertions never hold\nGive it a higher `priority`, or remove it."
            );
        }
        return format!(
            "{name} matches nothing at all\n\
             Look for an empty class, or for assertions and context that contradict the pattern."
        );
    };
    let Some(&mode) = rule.modes.first() else { return problem };
    let Witness { input, start, .. } = &witness;
    let own = alone.longest_match(alphabet, only_entry, input, *start);
    let situation = situation.unwrap_or_default();
    let entry = conditions.entries[mode.0][usize::from(situation.previous)];
    let best = dfa.longest_match(alphabet, entry, input, *start);
    let (Some(own), Some(mut best)) = (own, best) else { return problem };
    let mut rivals = subsets.choices.candidates(best.rule).into_iter().map(|it| it.rule);
    let rival = rivals.find(|it| conditions.guards[it.index()].holds(situation));
    let Some(rival) = rival.filter(|&rival| rival != loser) else { return problem };
    best.rule = rival;

    let winner = &spec.rules[best.rule.index()];
    let advantage = Advantage::of(spec, mode, best.rule, loser).filter(|_| best.end == own.end);
    let (reason, advice) = match advantage {
        Some(advantage) => (
            advantage.describe(spec),
            format!("Give this rule a `priority` above {}, or remove it.", winner.priority),
        ),
        None => (
            "whose match is longer".to_owned(),
            "Priority only settles ties, so narrow that rule, or remove this one.".to_owned(),
        ),
    };
    let text = |symbols| quoted(&alphabet.encoding().encode(symbols));
    let mut example = text(witness.text());
    if *start > 0 {
        example = format!("{example} after {}", text(&input[..*start]));
    }
    if spec.modes.len() > 1 {
        example = format!("{example} in mode `{}`", spec.modes[mode.0].name);
    }
    let winner = rule_name(spec, best.rule);
    format!("{problem}\nFor example, {example} goes to {winner}, {reason}.\n{advice}")
}
