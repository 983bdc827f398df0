//! `Tokens` holds the iterator's items, however they were made and edited.

use fastrand::Rng;
use lexer_core::Span;
use lexer_oracle::{Oracle, FIRST_CONTEXT_SEED};

use crate::drivers::{subjects, Layout, Subject};

#[test]
fn chunks_and_blocks_of_any_size_give_the_same_items() {
    for subject in subjects() {
        let mut random = Rng::with_seed(subject.sample.seed);
        for input in subject.inputs() {
            for chunk_len in [None, Some(random.usize(10..40)), Some(random.usize(40..200))] {
                let layout = Layout { block_len: random.usize(1..40), chunk_len };
                subject.assert_agrees(&input, &subject.tokens(&input, layout).items(), &layout);
            }
        }
    }
}

/// The vector pass makes its longest batches only after about 16 KB.
#[test]
fn long_inputs_give_the_same_items() {
    for subject in subjects().filter(|it| !it.grammar.has_unbounded_token_and_context()) {
        let input = subject.long_input(17_500);
        let layout = Layout { block_len: 300, chunk_len: None };
        subject.assert_agrees(&input, &subject.tokens(&input, layout).items(), &layout);
    }
}

/// It takes two chunks of the usual length for a thread to guess, so only a few grammars are tried.
#[test]
fn threads_keep_the_flags() {
    let is_flagged = |it: &Subject| it.flags == 1 && !it.grammar.has_unbounded_token_and_context();
    let subjects = Vec::from_iter(subjects().filter(is_flagged).take(4));
    assert_eq!(subjects.len(), 4);
    for subject in subjects {
        let (input, layout) =
            (subject.long_input(512 << 10), Layout { block_len: 0, chunk_len: Some(0) });
        subject.assert_agrees(&input, &subject.tokens(&input, layout).items(), &layout);
    }
}

#[test]
fn edits_give_the_same_items_and_say_which_changed() {
    for subject in subjects() {
        let mut random = Rng::with_seed(subject.sample.seed);
        let mut inputs = subject.inputs();
        let stock = inputs.concat();
        if subject.flags != 0 && !subject.grammar.has_unbounded_token_and_context() {
            // Only then is there a second block.
            inputs.push(subject.long_input(5000));
        }
        for mut input in inputs {
            let chunk_len = random.bool().then_some(100);
            let layout = Layout { block_len: random.usize(1..20), chunk_len };
            let mut tokens = subject.tokens(&input, layout);
            let mut before = tokens.items();
            for _ in 0..6 {
                let replaced = random_span(&subject, &input, &mut random);
                let inserted = &stock[random_span(&subject, &stock, &mut random)];
                let old_input = input.clone();
                input.splice(replaced.clone(), inserted.iter().copied());
                let changed = tokens.edit(replaced.clone(), inserted.len(), &input);
                let after = tokens.items();
                subject.assert_agrees(&input, &after, &(layout, &replaced, inserted.len()));
                let least = least_change([&before, &after], &replaced, inserted.len());
                let changed = (changed.old, changed.new);
                if subject.sample.seed < FIRST_CONTEXT_SEED || changed == least {
                    assert_eq!(changed, least);
                } else {
                    // With conditions, the same text can come to the same kind by another rule,
                    // whose function may give it another value.
                    let oracle = Oracle::new(&subject.grammar).unwrap();
                    let [old, new] =
                        [&old_input, &input].map(|it| oracle.lex_with_rules(subject.flags, it));
                    let most = least_change([&old, &new], &replaced, inserted.len());
                    let seed = subject.sample.seed;
                    assert!(
                        covers(&changed, &least) && covers(&most, &changed),
                        "{changed:?} is not between {least:?} and {most:?}, seed {seed}"
                    );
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

/// Whether the first change is the second, widened by tokens that are both old and new.
fn covers((old, new): &(Span, Span), (inner_old, inner_new): &(Span, Span)) -> bool {
    old.start == new.start
        && old.start <= inner_old.start
        && old.end >= inner_old.end
        && old.end + inner_new.end == new.end + inner_old.end
}

/// The old and the new tokens outside which all have stayed, and whose first and last have not.
fn least_change<K: Copy + PartialEq>(
    [old, new]: [&[(K, Span)]; 2],
    replaced: &Span,
    len: usize,
) -> (Span, Span) {
    let stays = |(old, new): &(&(K, Span), &(K, Span))| old == new && old.1.end <= replaced.start;
    let moves = |((kind, span), new): &(&(K, Span), &(K, Span))| {
        let shift = |offset: usize| offset - replaced.len() + len;
        span.start >= replaced.end && (*kind, shift(span.start)..shift(span.end)) == **new
    };
    let before = old.iter().zip(new).take_while(stays).count();
    let after =
        old[before..].iter().rev().zip(new[before..].iter().rev()).take_while(moves).count();
    (before..old.len() - after, before..new.len() - after)
}
