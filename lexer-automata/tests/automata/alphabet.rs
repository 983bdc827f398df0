//! Sets of symbols, and the classes that they cut the alphabet into.

use std::collections::BTreeSet;

use lexer_automata::{Alphabet, Encoding, NfaState, SymbolSet};

use crate::support::{random_automata, rules};

fn class_count(regexes: &[&str]) -> usize {
    Alphabet::new(Encoding::Text, &rules(regexes)).class_count()
}

#[test]
fn only_symbols_that_a_rule_tells_apart_are_in_different_classes() {
    assert_eq!(class_count(&[]), 1);
    assert_eq!(class_count(&["(?s:.)"]), 1);
    assert_eq!(class_count(&[r"\w+"]), 2);
    assert_eq!(class_count(&["[a-m]", "[h-z]"]), 4);
    assert_eq!(class_count(&["[a-z]+", "if"]), 4);
}

#[test]
fn assertions_add_only_the_classes_that_they_look_at() {
    assert_eq!(class_count(&[r"\A-\z"]), 2);
    assert_eq!(class_count(&["^-"]), 3);
    assert_eq!(class_count(&["-$"]), 4);
    assert_eq!(class_count(&[r"-(?-u:\b)"]), 3);
}

#[test]
fn classes_tile_the_symbols_and_make_up_every_set() {
    for (grammar, automata) in random_automata(30) {
        let alphabet = &automata.alphabet;
        let intervals = alphabet.intervals();
        let ranges = intervals.iter().map(|&(first, last, _)| (first, last));
        assert_eq!(SymbolSet::from_ranges(ranges), alphabet.encoding().all_symbols());
        assert!(intervals.windows(2).all(|pair| pair[0].1 < pair[1].0));
        for &(first, last, class) in intervals {
            assert_eq!([alphabet.class_of(first), alphabet.class_of(last)], [class; 2]);
        }
        for class in alphabet.classes() {
            assert_eq!(alphabet.class_of(alphabet.example(class)), class, "{grammar}");
        }
        let sets = automata.nfa.states().iter().filter_map(|state| match state {
            NfaState::Read(set, _) => Some(*set),
            _ => None,
        });
        for set in sets.collect::<BTreeSet<_>>() {
            let members = alphabet.classes_in(set).iter().map(|&class| alphabet.members(class));
            let ranges: BTreeSet<_> = members.flat_map(SymbolSet::ranges).copied().collect();
            assert_eq!(alphabet.set_id(&SymbolSet::from_ranges(ranges)), set, "{grammar}");
        }
    }
}

#[test]
fn a_set_merges_its_ranges_and_leaves_out_surrogates() {
    let set = SymbolSet::from_ranges([(1, 5), (2, 3), (6, 7), (9, 9), (0xD7FF, 0xE000)]);
    assert_eq!(set.ranges(), [(1, 7), (9, 9), (0xD7FF, 0xD7FF), (0xE000, 0xE000)]);
    assert_eq!(
        [0, 1, 7, 8, 0xD800].map(|symbol| set.contains(symbol)),
        [false, true, true, false, false]
    );
    assert_eq!(SymbolSet::from_ranges([(0xD800, 0xDFFF)]), SymbolSet::default());
}
