//! Lexes a source with every driver, and asserts that they agree.

use std::fmt::Debug;

use lexer_core::{
    CallbackFree, Error, Lex, Lexer, PushLexer, Span, Start, Stream, StreamError, Tokens,
};

pub trait Token:
    for<'s> Lex<'s, Source = str, Extras = (), Error = Error>
    + for<'s> CallbackFree<'s, Token = Self>
    + Clone
    + Debug
    + PartialEq
    + Send
    + 'static
{
}

impl<T> Token for T where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = Error>
        + for<'s> CallbackFree<'s, Token = T>
        + Clone
        + Debug
        + PartialEq
        + Send
        + 'static
{
}

type Item<T> = (Result<T, Error>, Span);

/// The items as `Name(text)`, with a space between them.
#[track_caller]
pub fn lex<T: Token>(source: &str) -> String {
    // Long enough for the vector pass, and for blocks that start in every state.
    let long = source.repeat(1 + 400 / source.len().max(1));
    let expected = items::<T>(&long, Start::new());
    let parallel = Tokens::<T>::__parallel_with_lens(&long, 7, 64, Some(1));
    assert_eq!(Vec::from_iter(&parallel), expected, "parallel");

    let mut tokens = Tokens::<T>::__with_block_len(source, 2);
    for (at, symbol) in source.char_indices() {
        let shorter = [&source[..at], &source[at + symbol.len_utf8()..]].concat();
        tokens.edit(at..at + symbol.len_utf8(), 0, &shorter);
        assert_eq!(Vec::from_iter(&tokens), items::<T>(&shorter, Start::new()), "{shorter:?}");
        tokens.edit(at..at, symbol.len_utf8(), source);
        assert_eq!(Vec::from_iter(&tokens), Vec::from_iter(Lexer::<T>::new(source).spanned()));
    }
    lex_from::<T>(source, Start::new())
}

#[track_caller]
pub fn lex_from<T: Token>(source: &str, start: Start<T>) -> String {
    items(&source.repeat(1 + 400 / source.len().max(1)), start);
    let show = |(item, span): Item<T>| match item {
        Ok(token) => format!("{token:?}({})", &source[span]),
        Err(error) => format!("{:?}({})", error.kind(), &source[span]),
    };
    Vec::from_iter(items(source, start).into_iter().map(show)).join(" ")
}

#[track_caller]
fn items<T: Token>(source: &str, start: Start<T>) -> Vec<Item<T>> {
    let mut lexer = Lexer::starting(source, start);
    let expected = Vec::from_iter(Lexer::starting(source, start).spanned());
    lexer.__use_table_only();
    assert_eq!(Vec::from_iter(lexer.spanned()), expected, "table on {source:?}");
    assert_eq!(Vec::from_iter(&Tokens::starting(source, start)), expected, "Tokens on {source:?}");

    let convert = |(item, span): (Result<T, StreamError>, std::ops::Range<u64>)| {
        let error = |error| if let StreamError::Lex(error) = error { error } else { panic!() };
        (item.map_err(error), span.start as usize..span.end as usize)
    };
    let mut stream = Stream::starting(source.as_bytes(), start);
    let found = Vec::from_iter(std::iter::from_fn(|| stream.next_spanned().map(convert)));
    assert_eq!(found, expected, "Stream on {source:?}");

    let (mut pushed, mut found) = (PushLexer::starting(start), Vec::new());
    for piece in source.as_bytes().chunks(1).map(Some).chain([None]) {
        assert!(!pushed.is_done());
        match piece {
            Some(piece) => pushed.feed(piece),
            None => pushed.finish(),
        }
        found.extend(std::iter::from_fn(|| pushed.next_spanned().map(convert)));
    }
    assert!(pushed.is_done());
    assert_eq!(found, expected, "PushLexer on {source:?}");
    expected
}

/// Asserts that four times as many copies of `unit` take about four times the steps.
#[track_caller]
pub fn assert_linear<T: Token>(head: &str, unit: &str, tail: &str) {
    let steps = |count| {
        let source = [head, &unit.repeat(count), tail].concat();
        let mut lexer = Lexer::<T>::new(&source);
        lexer.by_ref().for_each(drop);
        lexer.__steps()
    };
    let (short, long) = (steps(500), steps(2000));
    assert!(long <= 5 * short + 100, "{short} steps became {long}");
}
