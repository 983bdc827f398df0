//! Shortest inputs, and which rules can win.

use std::collections::BTreeSet;

use lexer_automata::{Automata, Dfa, EntryId, Limits, NfaState, RuleId, StateId};

use crate::support::{build, random_automata, symbols, MAIN};

/// What stands before a shortest match, and what the automaton reads.
fn shortest(regex: &str) -> Option<[String; 2]> {
    let Automata { alphabet, dfa, .. } = build(&[regex]);
    let witness = dfa.shortest_match(&alphabet, MAIN)?;
    let show = |symbols| String::from_utf8(alphabet.encoding().encode(symbols)).unwrap();
    Some([show(&witness.input[..witness.start]), show(witness.text())])
}

fn winners(regexes: &[&str]) -> Vec<usize> {
    build(regexes).dfa.winning_rules().into_iter().map(RuleId::index).collect()
}

#[test]
fn a_shortest_match_is_short_and_readable() {
    assert_eq!(shortest("(a|b)*abb").unwrap(), ["", "abb"]);
    assert_eq!(shortest("xxxx|y{2,}|zzz").unwrap(), ["", "yy"]);
    assert_eq!(shortest(r#""[^"]+""#).unwrap(), ["", "\"a\""]);
    assert_eq!(shortest(r"\x00x|~y").unwrap(), ["", "~y"]);
    assert_eq!(shortest(r"[\u{80}-\u{FF}]").unwrap(), ["", "ª"]);
    assert_eq!(shortest("a*").unwrap(), ["", ""]);
}

#[test]
fn a_shortest_match_has_the_surroundings_that_assertions_need() {
    assert_eq!(shortest(r"\b-").unwrap(), ["a", "-"]);
    assert_eq!(shortest(r"-\b").unwrap(), ["", "-a"]);
    assert_eq!(shortest(r"^x$").unwrap(), ["", "x"]);
}

#[test]
fn a_contradiction_has_no_match() {
    for regex in [r"a\bb", r"a^", r"a\zb", r"\r$\n", r"[a&&b]"] {
        assert_eq!(shortest(regex), None, "{regex}");
    }
}

#[test]
fn every_state_is_reached_by_an_input_as_short_as_its_distance() {
    let mut reached = 0;
    for (grammar, Automata { alphabet, dfa, .. }) in random_automata(25) {
        let dfa = dfa.minimize();
        let kinds = alphabet.classes().map(|class| alphabet.neighbor(class));
        let starts =
            kinds.chain([alphabet.neighbor_at(&[], None)]).map(|kind| dfa.start(MAIN, kind));
        let distances = distances(&dfa, starts.collect());
        for state in dfa.states().take(20) {
            let witness = dfa.shortest_input(&alphabet, MAIN, |other| other == state);
            let length = witness.as_ref().map(|witness| witness.text().len());
            assert_eq!(length, distances[state.index()], "{grammar}");
            let Some(witness) = witness else { continue };
            let behind = alphabet.neighbor_at(&witness.input, witness.start.checked_sub(1));
            let step = |from, &symbol: &u32| dfa.step(from, alphabet.class_of(symbol));
            assert_eq!(witness.text().iter().fold(dfa.start(MAIN, behind), step), state);
            assert_eq!(witness.state, state);
            reached += 1;
        }
    }
    assert!(reached > 200);
}

fn distances(dfa: &Dfa, mut level: Vec<StateId>) -> Vec<Option<usize>> {
    let mut distances = vec![None; dfa.state_count()];
    for distance in 0..dfa.state_count() {
        level.retain(|state| distances[state.index()].is_none());
        level.sort();
        level.dedup();
        level.iter().for_each(|state| distances[state.index()] = Some(distance));
        level = level.iter().flat_map(|&state| dfa.row(state)).copied().collect();
    }
    distances
}

#[test]
fn a_rule_loses_if_better_ones_take_all_its_matches() {
    assert_eq!(winners(&["let", "[a-z]+"]), [0, 1]);
    assert_eq!(winners(&["[a-z]+", "let"]), [0]);
    assert_eq!(winners(&["a", "b", "[ab]"]), [0, 1]);
    assert_eq!(winners(&["a+?", "aa"]), [0, 1]);
}

#[test]
fn a_rule_loses_if_a_better_match_follows_whatever_comes_next() {
    assert_eq!(winners(&[r"a\b", r"a\B", "a"]), [0, 1]);
    assert_eq!(winners(&[r"a\z", "a(?s:.)", "a"]), [0, 1]);
    assert_eq!(winners(&[r"a(?s:.*)\z", "a"]), [0]);
    assert_eq!(winners(&["a$", r"a[^\r]", "a"]), [0, 1, 2]);
    assert_eq!(winners(&[r"a\b", "a"]), [0, 1]);
    assert_eq!(winners(&["a(?s:.)", "a"]), [0, 1]);
}

#[test]
fn other_modes_can_be_built_over_the_same_rules() {
    let automata = build(&["[a-z]+", "let"]);
    let modes = vec![vec![RuleId::new(0)], vec![RuleId::new(1), RuleId::new(0)]];
    let dfa = automata.dfa_of(modes, Limits::default()).unwrap();
    let winner =
        |mode| dfa.longest_match(&automata.alphabet, EntryId::new(mode), &symbols("let"), 0);
    assert_eq!([0, 1].map(|mode| winner(mode).unwrap().rule.index()), [0, 1]);
}

#[test]
fn a_subset_names_the_nfa_states_that_the_input_led_to() {
    let Automata { alphabet, nfa, dfa, subsets, .. } = build(&["ab", "a", "b"]);
    let start = dfa.starts(MAIN)[0];
    let after_a = dfa.step(start, alphabet.class_of('a'.into()));
    let kernel: Vec<_> = subsets.kernel(after_a).collect();
    assert_eq!(kernel.iter().map(|&state| nfa.owner(state).index()).collect::<Vec<_>>(), [0, 1]);
    assert_eq!(nfa.state(kernel[1]), NfaState::Match(RuleId::new(1)));
    assert_eq!(subsets.kernel(StateId::DEAD).count(), 0);
}

/// Only a lazy rule cares in which order its states were reached.
#[test]
fn a_greedy_rule_has_one_state_for_each_subset() {
    for regex in ["(a|ab|b|ba)*(a+b|b+a)+", "([ab]*a[ab]|[ab]*b[ab]{2})*c", "(a?b?){4}(b?a?){4}c"] {
        let Automata { dfa, subsets, .. } = build(&[regex]);
        let distinct: BTreeSet<BTreeSet<_>> =
            dfa.states().map(|state| subsets.kernel(state).collect()).collect();
        assert_eq!(distinct.len(), dfa.state_count(), "{regex}");
    }
}
