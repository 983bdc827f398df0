//! Repeating a piece of a token makes the steps of any lexer grow only in proportion.

use lexer_core::__private::{Memo, Recognizer, Window, LOOKAHEAD, UNDECIDED};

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

/// Steps leave out what the tuned machine decides. This shows that it reads no such text often.
#[test]
fn the_tuned_machine_decides_nothing_that_takes_a_long_look_ahead() {
    let (mut decided, mut declined) = (0, 0);
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let mut inputs = sample.inputs(&grammar);
        for input in (0..20).map(|_| pump(&inputs.repetition(), 3 * LOOKAHEAD)) {
            for mode in 0..grammar.mode_count() as u8 {
                // From just after a line feed, since the machine may leave the very start alone.
                let input = [b"\n", &input[..]].concat();
                let reach = |start| {
                    let (table, mut memo) = ((sample.table)(), Memo::new(Vec::new()));
                    let mut recognizer = Recognizer::new(table, &input, start, mode);
                    recognizer.run(table, &mut memo, Window::whole(&input)).unwrap()
                };
                let found = (sample.scan)(&input, 1, mode);
                if found.action == UNDECIDED {
                    let first = reach(1);
                    declined += usize::from(first.reach > first.end + 2 * LOOKAHEAD);
                    continue;
                }
                decided += 1;
                // What was skipped must not have needed more either.
                for start in [1, found.start] {
                    let (seed, input) = (sample.seed, input.escape_ascii());
                    let is_near = reach(start).reach <= found.end + LOOKAHEAD;
                    assert!(
                        is_near,
                        "{found:?} in mode {mode} on `{input}`, seed {seed}:\n{grammar}"
                    );
                }
            }
        }
    }
    assert!(decided > SAMPLES.len() && declined > SAMPLES.len() / 2, "{decided} {declined}");
}
