//! Checks that every rule can win, and shows what takes its input when it cannot.

use lexer_automata::{Automata, EntryId, RuleId, Witness};

use super::describe::{quoted, rule_name};
use super::{Advantage, Compiled};
use crate::spec::Spec;
use crate::Mistakes;

pub(super) fn check(spec: &Spec, compiled: &Compiled, sound: &[RuleId], mistakes: &mut Mistakes) {
    let winners = compiled.automata.dfa.winning_rules();
    for &loser in sound.iter().filter(|rule| winners.binary_search(rule).is_err()) {
        let site = spec.rules[loser.index()].pattern.site;
        mistakes.report(site, explain(spec, compiled, loser));
    }
}

fn explain(spec: &Spec, compiled: &Compiled, loser: RuleId) -> String {
    let Automata { alphabet, dfa, .. } = &compiled.automata;
    let (rule, name) = (&spec.rules[loser.index()], rule_name(spec, loser));
    let problem = format!("{name} can never win, because other rules take every input it matches");
    let Ok(alone) = compiled.automata.dfa_of(vec![vec![loser]], compiled.limits) else {
        return problem;
    };
    let only_entry = EntryId::new(0);
    let Some(witness) = alone.shortest_match(alphabet, only_entry) else {
        return format!(
            "{name} matches nothing at all\n\
             Look for an empty class, or for assertions and context that contradict the pattern."
        );
    };
    let Some(&mode) = rule.modes.first() else { return problem };
    let Witness { input, start, .. } = &witness;
    let own = alone.longest_match(alphabet, only_entry, input, *start);
    let best = dfa.longest_match(alphabet, EntryId::new(mode.0), input, *start);
    let (Some(own), Some(best)) = (own, best) else { return problem };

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
