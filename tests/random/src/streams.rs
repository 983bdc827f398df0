//! However an input is cut into pieces, it gives the iterator's items in linear time.

use fastrand::Rng;
use lexer_core::__private::{edge, Found, EDGE, END, UNDECIDED};
use lexer_oracle::{Grammar, Item};

use crate::drivers::{subjects, Subject};
use crate::generated::SAMPLES;
use crate::sample::{pump, Sample};

/// The items and the steps, with pieces of up to `longest` bytes.
fn push(subject: &Subject, mut input: &[u8], longest: usize) -> (Vec<Item>, u64) {
    let mut random = Rng::with_seed(subject.sample.seed);
    let (mut lexer, mut items) = ((subject.drivers.push)(subject.flags), Vec::new());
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

/// What the direct-coded DFA finds in a random input, and in the part of it before `cut`.
struct Cut<'a> {
    sample: &'a Sample,
    grammar: &'a Grammar,
    input: &'a [u8],
    mode: u8,
    cut: usize,
    whole: Found,
    found: Found,
}

impl Cut<'_> {
    #[track_caller]
    fn assert_is_whole(&self, answer: Found) {
        let Self { sample, grammar, cut, .. } = self;
        let (seed, input) = (sample.seed, self.input.escape_ascii());
        assert_eq!(answer, self.whole, "at {cut} of `{input}`, seed {seed}:\n{grammar}");
    }
}

fn for_each_cut(mut check: impl FnMut(&Cut)) {
    for sample in SAMPLES {
        let grammar = &sample.grammar();
        let mut inputs = sample.inputs(grammar);
        for _ in 0..10 {
            // From just after a line feed, since the machine may leave the very start alone.
            let input = &[b"\n", &pump(&inputs.repetition(), 20)[..]].concat();
            let is_boundary = |&cut: &usize| grammar.bytes || input[cut] & 0xC0 != 0x80;
            for mode in 0..grammar.mode_count() as u8 {
                let whole = (sample.scan)(input, 1, mode);
                for cut in (1..input.len()).filter(is_boundary) {
                    let found = (sample.scan)(&input[..cut], 1, mode);
                    check(&Cut { sample, grammar, input, mode, cut, whole, found });
                }
            }
        }
    }
}

/// This is what lets a stream use the tuned machine close to the end of its buffer.
#[test]
fn more_input_changes_no_match_that_ends_before_the_edge() {
    let mut compared = 0;
    for_each_cut(|case @ &Cut { cut, found, .. }| {
        if found.action != UNDECIDED && found.end + EDGE <= cut {
            case.assert_is_whole(found);
            compared += 1;
        }
    });
    assert!(compared > 10 * SAMPLES.len(), "{compared}");
}

/// The same holds closer to the end if no rule looks ahead, and for where skipped text is taken up again.
#[test]
fn more_input_changes_nothing_before_a_grammars_own_edge() {
    let (mut matches, mut skips) = (0, 0);
    for_each_cut(|case @ &Cut { sample, input, mode, cut, found, .. }| {
        let edge = edge((sample.table)());
        if found.action == END && found.start + edge <= cut {
            case.assert_is_whole((sample.scan)(input, found.start, mode));
            skips += usize::from(found.start > 1);
        } else if found.action != UNDECIDED && found.end + edge <= cut {
            case.assert_is_whole(found);
            matches += usize::from(found.end + EDGE > cut);
        }
    });
    assert!(matches > SAMPLES.len() && skips > 0, "{matches} {skips}");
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
