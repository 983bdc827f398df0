//! The NFA, the DFA and the minimal DFA find what the oracle finds with `regex-automata`.

use std::collections::BTreeSet;

use lexer_automata::{Accept, Alphabet, Automata, Dfa, EntryId, Match, Split};
use lexer_oracle::{knot_inputs, seeds, Form, Grammar, Inputs, Oracle, Rule};

use crate::support::build_grammar;

#[test]
fn on_overlapping_patterns() {
    check(150, Grammar::random_patterns, |grammar, seed| {
        Inputs::new(grammar, seed).take(5).collect()
    });
}

#[test]
fn on_grammars_like_those_of_languages() {
    check(40, Grammar::random, |grammar, seed| Inputs::new(grammar, seed).take(3).collect());
}

#[test]
fn on_assertions_lazy_quantifiers_and_contexts_together() {
    check(400, Grammar::random_knot, |_, seed| knot_inputs(seed).take(12).collect());
}

#[test]
fn on_an_empty_loop_through_a_line_end() {
    let grammar = |_| Grammar {
        rules: vec![Rule::new(Form::Regex, r"(?:(?s:.)*?$)*\r"), Rule::new(Form::Regex, "(?s:.)")],
        ..Grammar::default()
    };
    check(5, grammar, |_, seed| knot_inputs(seed).take(20).collect());
}

fn check(count: u64, grammar: fn(u64) -> Grammar, inputs: fn(&Grammar, u64) -> Vec<Vec<u8>>) {
    let (mut matches, mut too_large) = (0, 0);
    for seed in seeds(count) {
        let grammar = grammar(seed);
        let Some(automata) = build_grammar(&grammar) else {
            too_large += 1;
            continue;
        };
        let oracle = Oracle::new(&grammar).unwrap();
        let contest = Contest { minimal: automata.dfa.minimize(), automata, grammar: &grammar };
        for input in inputs(&grammar, seed) {
            matches += contest.compare(&oracle, &input, seed);
        }
    }
    let tried = seeds(count).count();
    assert!(too_large * 20 <= tried, "{too_large} of {tried} grammars were left out");
    assert!(matches > 10 * tried, "only {matches} matches were compared");
}

struct Contest<'g> {
    grammar: &'g Grammar,
    automata: Automata,
    minimal: Dfa,
}

impl Contest<'_> {
    /// Compares the winners in every mode at the first places of `bytes`, and counts them.
    fn compare(&self, oracle: &Oracle, bytes: &[u8], seed: u64) -> usize {
        let Automata { alphabet, nfa, entries, dfa, .. } = &self.automata;
        let input = alphabet.encoding().decode(bytes);
        let offsets: Vec<_> =
            (0..=bytes.len()).filter(|&at| oracle.is_boundary(bytes, at)).collect();
        let winning = self.minimal.winning_rules();
        let mut matches = 0;
        for (mode, entry) in entries.iter().enumerate().take(self.grammar.mode_count()) {
            for start in (0..=input.len()).take(24) {
                let expected = oracle.winner(mode, bytes, offsets[start]);
                matches += usize::from(expected.is_some());
                let expected = expected.map(|found| (found.rule, found.token_end, found.end));
                let run =
                    |dfa: &Dfa| dfa.longest_match(alphabet, EntryId::new(mode), &input, start);
                let results = [
                    ("NFA", nfa.longest_match(alphabet, &entry.rules, &input, start)),
                    ("DFA", run(dfa)),
                    ("minimal DFA", run(&self.minimal)),
                ];
                for (name, found) in results {
                    assert!(found.map_or(true, |found| winning.contains(&found.rule)));
                    let found = found.map(|found| {
                        let token_end = self.token_end(found, &input, start);
                        (found.rule.index(), offsets[token_end], offsets[found.end])
                    });
                    let (text, grammar) = (bytes.escape_ascii(), self.grammar);
                    assert_eq!(
                        found, expected,
                        "the {name} at {start} of `{text}`, mode {mode}, seed {seed}:\n{grammar}"
                    );
                }
            }
        }
        matches
    }

    fn token_end(&self, found: Match, input: &[u32], start: usize) -> usize {
        let ends =
            |entry, from| every_end(&self.minimal, &self.automata.alphabet, entry, input, from);
        match self.automata.splits[found.rule.index()] {
            Split::Whole => found.end,
            Split::ContextLength(length) => found.end - length,
            Split::TokenLength(length) => start + length,
            Split::Search { token, context } => (ends(token, start).into_iter())
                .rfind(|&middle| ends(context, middle).contains(&found.end))
                .expect("the halves of a match meet"),
        }
    }
}

fn every_end(
    dfa: &Dfa,
    alphabet: &Alphabet,
    entry: EntryId,
    input: &[u32],
    start: usize,
) -> BTreeSet<usize> {
    let mut ends = BTreeSet::new();
    let mut note = |accept: Option<Accept>, position: usize| {
        let bits = accept.map_or(0, |accept| accept.ends);
        ends.extend((0..8).filter(|back| bits >> back & 1 == 1).map(|back| position - back));
    };
    let mut state = dfa.start(entry, alphabet.neighbor_at(input, start.checked_sub(1)));
    note(dfa.accept(state), start);
    for (position, &symbol) in input.iter().enumerate().skip(start) {
        state = dfa.step(state, alphabet.class_of(symbol));
        note(dfa.accept(state), position + 1);
    }
    note(dfa.accept_at_end(state), input.len());
    ends
}
