//! Repeating a piece of a token makes the steps of any lexer grow only in proportion.

use crate::generated::SAMPLES;
use crate::sample::{pump, Form};

#[test]
fn four_times_the_input_takes_about_four_times_the_steps() {
    const LEN: usize = 400;
    for sample in SAMPLES {
        let grammar = sample.grammar();
        if grammar.has_unbounded_token_and_context() {
            continue;
        }
        let mut inputs = sample.inputs(&grammar);
        for parts in (0..6).map(|_| inputs.repetition()) {
            let steps = |len| (sample.lex)(&pump(&parts, len), Form::Tuned).steps;
            let short = steps(LEN);
            // The two inputs may end differently, so that only one needs a few more passes.
            let (allowed, long) = (6 * short + 16 * LEN as u64, steps(4 * LEN));
            let (seed, parts) = (sample.seed, parts.map(|part| part.escape_ascii().to_string()));
            assert!(
                long <= allowed,
                "{short} steps became {long} on {parts:?}, seed {seed}:\n{grammar}"
            );
        }
    }
}
