//! `Tokens` holds the iterator's items, however they were made and edited.

use fastrand::Rng;
use lexer_core::{Changed, Span};
use lexer_oracle::{Item, FIRST_CONTEXT_SEED};

use crate::drivers::{subjects, Layout, Subject};

#[test]
fn chunks_and_blocks_of_any_size_give_the_same_items() {
    for subject in subjects() {
        let mut random = Rng::with_seed(subject.sample.seed);
        for input in subject.inputs() {
            for chunk_len in [None, Some(random.usize(10..40)), Some(random.usize(40..200))] {
                let layout = Layout { block_len: random.usize(1..40), chunk_len };
                subject.assert_agrees(
                    &input,
                    &(subject.drivers.tokens)(&input, layout).items(),
                    &layout,
                );
            }
        }
    }
}

/// The vector pass makes its longest batches only after about 16 KB.
#[test]
fn long_inputs_give_the_same_items() {
    for subject in subjects().filter(|it| !it.grammar.has_unbounded_token_and_context()) {
        let text: Vec<u8> = subject.sample.inputs(&subject.grammar).take(40).flatten().collect();
        let input = text.repeat(17_500_usize.div_ceil(text.len()));
        let layout = Layout { block_len: 300, chunk_len: None };
        subject.assert_agrees(&input, &(subject.drivers.tokens)(&input, layout).items(), &layout);
    }
}

#[test]
fn edits_give_the_same_items_and_say_which_changed() {
    for subject in subjects() {
        let mut random = Rng::with_seed(subject.sample.seed);
        let inputs = subject.inputs();
        let stock = inputs.concat();
        for mut input in inputs {
            let chunk_len = random.bool().then_some(100);
            let layout = Layout { block_len: random.usize(1..20), chunk_len };
            let mut tokens = (subject.drivers.tokens)(&input, layout);
            let mut before = tokens.items();
            for _ in 0..6 {
                let replaced = random_span(&subject, &input, &mut random);
                let inserted = &stock[random_span(&subject, &stock, &mut random)];
                input.splice(replaced.clone(), inserted.iter().copied());
                let changed = tokens.edit(replaced.clone(), inserted.len(), &input);
                let after = tokens.items();
                subject.assert_agrees(&input, &after, &(layout, &replaced, inserted.len()));
                let least = least_change([&before, &after], replaced, inserted.len());
                if subject.sample.seed < FIRST_CONTEXT_SEED {
                    assert_eq!((changed.old, changed.new), least);
                } else {
                    assert_covers(&changed, least);
                }
                before = after;
            }
        }
    }
}

/// A span that is often empty and mostly short.
fn random_span(subject: &Subject, text: &[u8], random: &mut Rng) -> Span {
    let boundary = |from: usize| {
        let is_boundary = |&at: &usize| subject.grammar.bytes || text[at] & 0xC0 != 0x80;
        (from..text.len()).find(is_boundary).unwrap_or(text.len())
    };
    let start = boundary(random.usize(0..=text.len()));
    start..boundary(start + [0, 1, 1, 4, 60][random.usize(0..5)])
}

/// With conditions, the same text can come to the same kind by another rule, or be an error that
/// attempted another token. That is a change which an [`Item`] does not show.
fn assert_covers(changed: &Changed, (old, new): (Span, Span)) {
    assert!(changed.old.start == changed.new.start && changed.old.start <= old.start);
    assert!(changed.old.end >= old.end && changed.old.end - old.end == changed.new.end - new.end);
}

/// The old and the new tokens outside which all have stayed, and whose first and last have not.
fn least_change([old, new]: [&[Item]; 2], replaced: Span, len: usize) -> (Span, Span) {
    let stays = |(old, new): &(&Item, &Item)| old == new && old.1.end <= replaced.start;
    let moves = |((kind, span), new): &(&Item, &Item)| {
        let shift = |offset: usize| offset - replaced.len() + len;
        span.start >= replaced.end && (*kind, shift(span.start)..shift(span.end)) == **new
    };
    let before = old.iter().zip(new).take_while(stays).count();
    let after =
        old[before..].iter().rev().zip(new[before..].iter().rev()).take_while(moves).count();
    (before..old.len() - after, before..new.len() - after)
}
