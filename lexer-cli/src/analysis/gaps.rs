//! Finds input that no rule matches.

use lexer_automata::{Alphabet, ClassId, Dfa, EntryId, Routes, StateId, Witness};

use super::rewinds::fruitless_states;

/// First symbols with which a match can fail.
pub struct Gap {
    pub classes: Vec<ClassId>,
    /// Whether they fail only if the right text does not follow.
    pub begins_a_rule: bool,
    /// A whole input at whose start nothing matches.
    pub example: Witness,
}

/// The gaps of a mode, which are exact if the DFA is minimal.
pub fn find(dfa: &Dfa, alphabet: &Alphabet, mode: EntryId) -> Vec<Gap> {
    let fruitless = fruitless_states(dfa);
    let readable = alphabet.readable_classes();
    let mut gaps: Vec<Gap> = Vec::new();
    for (start, behind) in dfa.distinct_starts(alphabet, mode) {
        for begins_a_rule in [false, true] {
            let fails = |&&(class, _): &&(ClassId, u32)| {
                let next = dfa.step(start, class);
                fruitless[next.index()] && (next != StateId::DEAD) == begins_a_rule
            };
            let Some(&(class, symbol)) = readable.iter().find(fails) else { continue };
            let classes: Vec<ClassId> =
                readable.iter().filter(fails).map(|&(class, _)| class).collect();
            if gaps.iter().all(|gap| (&gap.classes, gap.begins_a_rule) != (&classes, begins_a_rule))
            {
                let state = dfa.step(start, class);
                let rest = way_to_fail(dfa, alphabet, state, &fruitless);
                let input = behind.into_iter().chain([symbol]).chain(rest).collect();
                let example = Witness { input, start: usize::from(behind.is_some()), state };
                gaps.push(Gap { classes, begins_a_rule, example });
            }
        }
    }
    gaps
}

/// The rest of an input that makes a fruitless state come to nothing.
fn way_to_fail(dfa: &Dfa, alphabet: &Alphabet, from: StateId, fruitless: &[bool]) -> Vec<u32> {
    let routes = Routes::search(dfa, alphabet, &[(from, None)], |state| fruitless[state.index()]);
    let classes = alphabet.readable_classes();
    let ending = |&state: &StateId| {
        let fatal = classes.iter().find(|&&(class, _)| dfa.step(state, class) == StateId::DEAD);
        let last = match dfa.accept_at_end(state) {
            Some(_) => vec![fatal?.1],
            None => Vec::new(),
        };
        Some([routes.witness(state).input, last].concat())
    };
    routes.order.iter().find_map(ending).unwrap_or_default()
}
