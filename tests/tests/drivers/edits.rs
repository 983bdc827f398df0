//! `Tokens::edit`.

use std::panic::{catch_unwind, AssertUnwindSafe};

use fastrand::Rng;
use lexer_core::{Span, Tokens};

use crate::grammars::{lex, random_script, Script};
use crate::tokens::{counting, Counted};

/// The old and new ranges of the tokens that an edit changes.
fn changes(source: &str, replaced: Span, inserted: &str) -> (Span, Span) {
    let (mut tokens, mut source) = (Tokens::<Script>::new(source), source.to_owned());
    source.replace_range(replaced.clone(), inserted);
    let changed = tokens.edit(replaced, inserted.len(), &source);
    assert_eq!(tokens.iter().collect::<Vec<_>>(), lex(&source));
    (changed.old, changed.new)
}

#[test]
fn only_the_tokens_that_differ_are_reported() {
    assert_eq!(changes("a = b", 2..2, "="), (1..2, 1..2));
    assert_eq!(changes("a = b", 1..1, "  "), (1..1, 1..1));
    assert_eq!(changes("a = b", 4..5, "c"), (2..3, 2..3));
    assert_eq!(changes("a = b", 1..4, ""), (0..3, 0..1));
    assert_eq!(changes("a ; b` c", 2..2, "`"), (1..5, 1..5));
    assert_eq!(changes("", 0..0, "a;"), (0..0, 0..2));
}

#[test]
fn a_token_far_before_the_edit_changes_if_it_looked_that_far() {
    let source = format!("; ' {}", "a ".repeat(10_000));
    assert_eq!(changes(&source, 20_000..20_000, "'"), (1..10_000, 1..2));
}

#[test]
fn a_run_of_edits_keeps_values_and_the_spans_in_errors_right() {
    let mut random = Rng::with_seed(5);
    for _ in 0..30 {
        let mut source = random_script(&mut random, 150);
        let mut tokens = Tokens::<Script>::__with_block_len(&source, 12);
        for _ in 0..20 {
            let boundary = |from| (from..).find(|&at| source.is_char_boundary(at)).unwrap();
            let start = boundary(random.usize(..=source.len()));
            let end = boundary((start + random.usize(..4)).min(source.len()));
            let pieces = random.usize(..3);
            let inserted = random_script(&mut random, pieces);
            source.replace_range(start..end, &inserted);
            tokens.edit(start..end, inserted.len(), &source);
            assert_eq!(tokens.iter().collect::<Vec<_>>(), lex(&source), "{source:?} at {start}");
        }
    }
}

#[test]
fn typing_lexes_only_what_is_near() {
    let mut source = "1 ".repeat(3000);
    let mut tokens = Tokens::<Counted>::__with_block_len(&source, 100);
    for at in (3000..3600).step_by(2) {
        source.insert_str(at, "2 ");
        let (changed, parsed) = counting(|| tokens.edit(at..at, 2, &source));
        assert_eq!((changed.old.len(), changed.new.len()), (0, 1));
        assert!(parsed <= 200, "{parsed} at {at}");
    }
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn an_edit_that_cannot_be_is_refused_and_changes_nothing() {
    let mut tokens = Tokens::<Script>::new("ab");
    for (replaced, len, source, complaint) in [
        (1..3, 0, "a", "cannot replace 1..3 in a source of 2 bytes"),
        (2..1, 0, "ab", "cannot replace 2..1"),
        (0..0, 1, "ab", "cannot turn a source of 2 bytes into one of 2"),
        (0..0, usize::MAX, "a", "cannot turn"),
        (0..1, 1, "é", "split a character"),
    ] {
        let panic = catch_unwind(AssertUnwindSafe(|| tokens.edit(replaced, len, source)));
        let message = panic.unwrap_err().downcast::<String>().unwrap();
        assert!(message.contains(complaint), "{message}");
        assert_eq!(tokens.iter().collect::<Vec<_>>(), lex("ab"));
    }
}
