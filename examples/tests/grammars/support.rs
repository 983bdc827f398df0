//! Writes what a lexer yields as one line of text, which is easy to state and to compare.

use std::fmt::Debug;

use lexer_core::{Error, Span};

/// Each item as `Kind(text)`, and each error as `!Kind(text)`, with spaces between them.
pub fn show<Token: Debug>(
    source: &str,
    items: impl Iterator<Item = (Result<Token, Error>, Span)>,
) -> String {
    let show_item = |(item, span): (Result<Token, Error>, Span)| match item {
        Ok(token) => format!("{token:?}({})", &source[span]),
        Err(error) => format!("!{:?}({})", error.kind(), &source[span]),
    };
    items.map(show_item).collect::<Vec<_>>().join(" ")
}

/// Defines `lex`, which shows the tokens of a grammar, and `assert_each`.
macro_rules! grammar {
    ($token:ty) => {
        pub fn lex(source: &str) -> String {
            crate::support::show(source, <$token>::lexer(source).spanned())
        }

        /// Asserts that each source is one token of this kind.
        #[track_caller]
        fn assert_each(kind: $token, sources: &[&str]) {
            for source in sources {
                assert_eq!(lex(source), format!("{kind:?}({source})"));
            }
        }
    };
}
pub(crate) use grammar;
