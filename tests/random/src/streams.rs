//! However an input is cut into pieces, it gives the iterator's items in linear time.

use fastrand::Rng;
use lexer_oracle::Item;

use crate::drivers::{subjects, Subject};
use crate::sample::pump;

/// The items and the steps, with pieces of up to `longest` bytes.
fn push(subject: &Subject, mut input: &[u8], longest: usize) -> (Vec<Item>, u64) {
    let mut random = Rng::with_seed(subject.sample.seed);
    let (mut lexer, mut items) = ((subject.drivers.push)(), Vec::new());
    while !input.is_empty() {
        let piece;
        (piece, input) = input.split_at(random.usize(0..=longest).min(input.len()));
        lexer.feed(Some(piece), &mut items);
    }
    lexer.feed(None, &mut items);
    (items, lexer.steps())
}

#[test]
fn pieces_of_any_size_give_the_same_items() {
    for subject in subjects() {
        for input in subject.inputs() {
            for longest in [1, 7, 150, 1000] {
                subject.assert_agrees(&input, &push(&subject, &input, longest).0, &longest);
            }
        }
    }
}

#[test]
fn four_times_the_input_takes_about_four_times_the_steps() {
    const LEN: usize = 400;
    for subject in subjects().filter(|it| !it.grammar.has_unbounded_token_and_context()) {
        let Subject { sample, grammar, .. } = &subject;
        let mut inputs = sample.inputs(grammar);
        for longest in [1, 100, 10_000] {
            let parts = inputs.repetition();
            let steps = |len| push(&subject, &pump(&parts, len), longest).1;
            let (short, long) = (steps(LEN), steps(4 * LEN));
            let (seed, parts) = (sample.seed, parts.map(|part| part.escape_ascii().to_string()));
            assert!(
                long <= 6 * short + 16 * LEN as u64,
                "{short} steps became {long} on {parts:?} by {longest}, seed {seed}:\n{grammar}"
            );
        }
    }
}
