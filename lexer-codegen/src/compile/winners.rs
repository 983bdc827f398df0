//! Checks that every rule can win, and shows what takes its input when it cannot.

use lexer_automata::{Automata, EntryId, RuleId, Witness};

use super::describe::{quoted, rule_name};
use super::{Advantage, Compiled};
use crate::errors::Errors;
use crate::grammar::Grammar;

pub(super) fn check(grammar: &Grammar, compiled: &Compiled, sound: &[RuleId], errors: &mut Errors) {
    let winners = compiled.automata.dfa.winning_rules();
    for &loser in sound.iter().filter(|rule| winners.binary_search(rule).is_err()) {
        let span = grammar.rules[loser.index()].pattern.span;
        errors.report_at(span, explain(grammar, compiled, loser));
    }
}

fn explain(grammar: &Grammar, compiled: &Compiled, loser: RuleId) -> String {
    let Automata { alphabet, dfa, .. } = &compiled.automata;
    let (rule, name) = (&grammar.rules[loser.index()], rule_name(grammar, loser));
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

    let winner = &grammar.rules[best.rule.index()];
    let advantage = Advantage::of(grammar, mode, best.rule, loser).filter(|_| best.end == own.end);
    let (reason, advice) = match advantage {
        Some(advantage) => (
            advantage.describe(grammar),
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
    if grammar.modes.len() > 1 {
        example = format!("{example} in mode `{}`", grammar.modes[mode.0].name);
    }
    let winner = rule_name(grammar, best.rule);
    format!("{problem}\nFor example, {example} goes to {winner}, {reason}.\n{advice}")
}
