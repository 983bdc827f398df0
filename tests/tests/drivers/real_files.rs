//! Every driver agrees with the iterator on real source, at its real sizes of blocks and reads.

use std::fmt::Debug;

use lexer_core::{CallbackFree, Error, Lex, Lexer, Stream, Tokens};
use lexer_corpus::{self as corpus, concat};
use lexer_examples::{c, javascript, json, python, rust};

/// Compares on `len` bytes from the middle of `source`, wherever that falls.
fn compare<T>(source: &str, len: usize)
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = Error>,
    T: for<'s> CallbackFree<'s, Token = T> + Copy + Debug + PartialEq + Send + 'static,
{
    let boundary = |at| (at..source.len()).find(|&at| source.is_char_boundary(at));
    let start = boundary(source.len().saturating_sub(len) / 2).unwrap();
    let source = &source[start..boundary(start + len).unwrap_or(source.len())];
    let expected: Vec<_> = Lexer::<T>::new(source).spanned().collect();

    assert!(Tokens::<T>::new(source).iter().eq(expected.iter().cloned()));
    assert!(Tokens::<T>::parallel(source).iter().eq(expected.iter().cloned()));
    // Most of these sources are too short for `parallel` to split. Here all chunks but one are guessed.
    let split = Tokens::<T>::__parallel_with_lens(source, 4096, source.len() / 8, Some(1));
    assert!(split.iter().eq(expected.iter().cloned()));
    let mut stream = Stream::<T, _>::new(source.as_bytes());
    for (item, span) in expected {
        assert_eq!(stream.next().unwrap().ok(), item.ok());
        assert_eq!(stream.span(), span.start as u64..span.end as u64);
    }
    assert!(stream.next().is_none());
}

#[test]
fn c() {
    compare::<c::Token>(&corpus::sqlite().text, 800_000);
}

#[test]
fn rust() {
    compare::<rust::Token>(&concat(&corpus::syn()), 200_000);
}

#[test]
fn python() {
    compare::<python::Token>(&concat(&corpus::python()), 100_000);
}

#[test]
fn javascript() {
    compare::<javascript::Token>(&concat(&corpus::javascript()), 100_000);
}

#[test]
fn json() {
    compare::<json::Token>(corpus::cargo_metadata(), 100_000);
}
