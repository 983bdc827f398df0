//! Asserts that every driver yields the same items, with all that their errors say.

use std::fmt::Debug;

use lexer_core::{Error, StreamError};

/// A token as `Debug` shows it, or an error as its kind, its focus and what else it says.
pub fn show(source: &[u8], item: Result<impl Debug, Error>) -> String {
    let error = match item {
        Ok(token) => return format!("{token:?}"),
        Err(error) => error,
    };
    let focus = String::from_utf8_lossy(&source[error.focus()]);
    let message = error.message().map(|message| format!(": {message}"));
    let attempt = error.attempted().map(|name| format!(" attempting {name}"));
    format!(
        "{:?} `{focus}`{}{}",
        error.kind(),
        message.unwrap_or_default(),
        attempt.unwrap_or_default()
    )
}

pub fn lexing_error(error: StreamError) -> Error {
    let StreamError::Lex(error) = error else { panic!("{error}") };
    error
}

/// Checks the iterator, its table alone, `Stream`, and `PushLexer` fed a byte at a time. With
/// `owned`, which needs an enum that does not borrow, it also checks `Tokens`.
macro_rules! assert_items {
    ($token:ty, $source:expr, $expected:expr $(,)?) => {{
        use $crate::drivers::{lexing_error, show};
        let (source, expected): (_, &[&str]) = ($source, &$expected);
        let bytes: &[u8] = source.as_ref();
        let mut lexer = <$token>::lexer(source);
        assert_eq!(Vec::from_iter(lexer.clone().map(|item| show(bytes, item))), expected);
        lexer.__use_table_only();
        assert_eq!(Vec::from_iter(lexer.map(|item| show(bytes, item))), expected, "table");

        let (mut stream, mut found) = (lexer_core::Stream::<$token, _>::new(bytes), Vec::new());
        while let Some(item) = stream.next() {
            found.push(show(bytes, item.map_err(lexing_error)));
        }
        assert_eq!(found, expected, "Stream");

        let (mut pushed, mut found) = (lexer_core::PushLexer::<$token>::new(), Vec::new());
        for piece in bytes.chunks(1).map(Some).chain([None]) {
            match piece {
                Some(piece) => pushed.feed(piece),
                None => pushed.finish(),
            }
            while let Some(item) = pushed.next() {
                found.push(show(bytes, item.map_err(lexing_error)));
            }
        }
        assert_eq!(found, expected, "PushLexer");
    }};
    (@owned $token:ty, $source:expr, $expected:expr $(,)?) => {{
        let (source, expected): (&str, &[&str]) = ($source, &$expected);
        assert_items!($token, source, *expected);
        let shown = |tokens: &lexer_core::Tokens<$token>| {
            Vec::from_iter(tokens.iter().map(|it| $crate::drivers::show(source.as_bytes(), it.0)))
        };
        assert_eq!(shown(&lexer_core::Tokens::parallel(source)), expected, "Tokens");
        // Small blocks, so that an edit keeps the later ones and moves them.
        for (at, removed) in source.char_indices() {
            let before = [&source[..at], &source[at + removed.len_utf8()..]].concat();
            let mut tokens = lexer_core::Tokens::<$token>::__with_block_len(&before, 4);
            tokens.edit(at..at, removed.len_utf8(), source);
            assert_eq!(shown(&tokens), expected, "after an edit at {at}");
        }
    }};
}
