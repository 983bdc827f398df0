//! Every random grammar is proved.

use lexer_oracle::{seeds, Grammar};
use lexer_verify::verify;

use crate::support::{planned, Planned};

#[test]
fn every_random_grammar_is_proved() {
    let (mut proved, mut with_vectors) = (0, 0);
    for seed in seeds(256) {
        let grammar = Grammar::random_of_any_kind(seed);
        let Some(Planned { compiled, plan, .. }) = planned(&grammar.to_string()) else { continue };
        let proof = verify(&compiled, &plan)
            .unwrap_or_else(|mismatch| panic!("{mismatch:?}, seed {seed}:\n{grammar}"));
        proved += 1;
        with_vectors += usize::from(proof.vector > 0);
    }
    assert!(with_vectors > 0 && proved > with_vectors, "{with_vectors} of {proved}");
}
