//! Minimisation keeps what an automaton accepts, and leaves nothing to merge.

use std::collections::{BTreeMap, BTreeSet};

use lexer_automata::{Dfa, RuleId, StateId};

use crate::support::{build, random_automata};

fn size(regexes: &[&str]) -> usize {
    build(regexes).dfa.minimize().live_state_count()
}

#[test]
fn textbook_languages_have_their_known_sizes() {
    assert_eq!(size(&["(a|b)*abb"]), 4);
    assert_eq!(size(&["(0|1(01*0)*1)*"]), 3);
    assert_eq!(size(&["(00|11|(01|10)(00|11)*(01|10))*"]), 4);
    assert_eq!(size(&["(1|01)*0*"]), 3);
    assert_eq!(size(&["(a|b)*a(a|b){7}"]), 256);
}

#[test]
fn a_unicode_identifier_has_two_states() {
    assert_eq!(size(&[r"[\p{XID_Start}_]\p{XID_Continue}*"]), 2);
}

#[test]
fn states_that_lead_to_no_match_are_dead() {
    assert_eq!(size(&[r"a|bcd[^\s\S]"]), 2);
    assert_eq!(size(&[r"a\Ab"]), 0);
}

#[test]
fn rules_share_states_only_once_they_share_a_name() {
    let mut dfa = build(&["ax", "bx"]).dfa;
    assert_eq!(dfa.minimize().live_state_count(), 5);
    dfa.rename_rules(&[RuleId::new(0); 2]);
    assert_eq!(dfa.minimize().live_state_count(), 3);
}

#[test]
fn equal_languages_give_equal_tables() {
    let minimal = |regex| build(&[regex]).dfa.minimize();
    assert_eq!(minimal("(ab)*a"), minimal("a(ba)*"));
    assert_eq!(minimal("(a*b*)*c"), minimal("(b*a)*b*c"));
    assert_ne!(minimal("(ab)*a"), minimal("a(ba)+"));
}

#[test]
fn hopcroft_finds_as_many_states_as_moore() {
    let mut shrunk = 0;
    for (grammar, automata) in random_automata(100) {
        let minimal = automata.dfa.minimize();
        assert_eq!(minimal.state_count(), distinct_states(&automata.dfa), "{grammar}");
        assert_equivalent(&automata.dfa, &minimal);
        assert_eq!(minimal.minimize(), minimal, "{grammar}");
        shrunk += usize::from(minimal.state_count() < automata.dfa.state_count());
    }
    assert!(shrunk > 50);
}

/// Moore's algorithm: states part by their verdicts, then by their successors, until none do.
fn distinct_states(dfa: &Dfa) -> usize {
    let (mut blocks, mut count) = (vec![0; dfa.state_count()], 0);
    loop {
        let mut numbers = BTreeMap::new();
        let number = |state| {
            let successors: Vec<usize> =
                dfa.row(state).iter().map(|to| blocks[to.index()]).collect();
            let next = numbers.len();
            *numbers
                .entry((dfa.accept(state), dfa.accept_at_end(state), successors))
                .or_insert(next)
        };
        blocks = dfa.states().map(number).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

/// Walks both automata in step, so it covers every input.
fn assert_equivalent(left: &Dfa, right: &Dfa) {
    let pairs = |left: &[StateId], right: &[StateId]| -> Vec<_> {
        left.iter().copied().zip(right.iter().copied()).collect()
    };
    let mut pending: Vec<_> =
        left.entries().flat_map(|entry| pairs(left.starts(entry), right.starts(entry))).collect();
    let mut seen = BTreeSet::new();
    while let Some((one, other)) = pending.pop() {
        if seen.insert((one, other)) {
            assert_eq!(left.accept(one), right.accept(other));
            assert_eq!(left.accept_at_end(one), right.accept_at_end(other));
            pending.extend(pairs(left.row(one), right.row(other)));
        }
    }
}
