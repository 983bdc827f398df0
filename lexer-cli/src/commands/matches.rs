//! `lexer match`.

use std::io::Write;

use lexer_automata::{EntryId, Neighbor, StateId};

use crate::analysis::{closure, whole_match};
use crate::args::{Match, Stage};
use crate::diagram;
use crate::drawing::textbook::EPSILONS;
use crate::load;
use crate::machine::Machine;
use crate::message::{clipped, Message};
use crate::outcome::{Outcome, Verdict};
use crate::terminal::Out;

/// A lexer starts in the first of its modes.
const MODE: EntryId = EntryId::new(0);

pub fn run(mut args: Match, out: &mut Out) -> Outcome {
    let text = args.selection.grammar.operand(args.text).ok_or("give a text after the grammar")?;
    let machine = load::selection(&args.selection)?.build()?;
    let is_epsilon = EPSILONS.iter().any(|sign| text == *sign.to_string());
    let bytes = if args.selection.textbook && is_epsilon { &[] } else { text.as_encoded_bytes() };
    let input = machine.rules.encoding.decode(bytes);
    if machine.rules.encoding.encode(&input) != bytes {
        return Err("the text is not valid UTF-8".into());
    }
    refuse_until(&machine, &input)?;
    if machine.rules.rules.iter().any(|rule| rule.followed_by.is_some()) {
        Message::note("a rule's trailing context counts as part of its text").print();
    }
    if args.steps {
        out.columns(&steps(&machine, args.stage, &input))?;
    }
    let last = states(&machine, Stage::Min, &input).last().unwrap_or(StateId::DEAD);
    let rule = whole_match(&machine.minimal, last);
    let shown = clipped(&machine.quote(&input));
    match rule {
        Some(rule) => writeln!(out, "{} matches {shown}", machine.title(rule))?,
        None => writeln!(out, "no rule matches all of {shown}")?,
    }
    Ok(Verdict::finding_if(rule.is_none()))
}

/// The automaton holds only the opener of such a rule, so its answer would be wrong.
fn refuse_until(machine: &Machine, input: &[u32]) -> Outcome<()> {
    let longest = machine.minimal.longest_match(&machine.automata.alphabet, MODE, input, 0);
    match longest.map(|found| &machine.rules.labels[found.rule.index()]) {
        Some(label) if label.has_until => Err(format!(
            "the text starts with `{}`, whose `until` is no part of the automaton\n\
             `lexer explain` shows where that token ends.",
            label.name
        )
        .into()),
        _ => Ok(()),
    }
}

/// The start, and the state after each symbol. The NFA's are the DFA's subsets.
fn states<'m>(
    machine: &'m Machine,
    stage: Stage,
    input: &'m [u32],
) -> impl Iterator<Item = StateId> + 'm {
    let dfa = if stage == Stage::Min { &machine.minimal } else { &machine.automata.dfa };
    let mut classes = input.iter().map(|&symbol| machine.automata.alphabet.class_of(symbol));
    std::iter::successors(Some(dfa.start(MODE, Neighbor::Edge)), move |&state| {
        Some(dfa.step(state, classes.next().filter(|_| state != StateId::DEAD)?))
    })
}

fn steps(machine: &Machine, stage: Stage, input: &[u32]) -> Vec<Vec<String>> {
    let (dfa, numbering) = match stage {
        Stage::Min => (&machine.minimal, diagram::dfa_numbering(machine, &machine.minimal)),
        _ => (&machine.automata.dfa, diagram::subset_numbering(machine)),
    };
    let nfa = diagram::nfa_numbering(machine);
    let reads = ["start".into()].into_iter().chain(input.iter().map(|&it| machine.quote(&[it])));
    let row = |(read, state): (String, StateId)| {
        let name = match stage {
            Stage::Nfa => nfa.set_of_numbered(closure(&machine.automata, state)),
            _ => numbering.name(state),
        };
        vec![read, name, whole_match(dfa, state).map_or("", |rule| machine.name(rule)).into()]
    };
    let heading = ["read", "state", "accepts"].map(String::from).to_vec();
    [heading].into_iter().chain(reads.zip(states(machine, stage, input)).map(row)).collect()
}
