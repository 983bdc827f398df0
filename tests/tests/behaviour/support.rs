//! Assertions that the topics share.

use std::fmt::Debug;
use std::ops::Range;

/// Asserts all that a lexer yields: each token or kind of error, and its text.
///
/// The variants of the enum and of `ErrorKind` are in scope, and the source may be text or bytes:
/// `assert_lexes!(Token, "1 ?", [Int(1) => "1", Unmatched => "?"])`.
macro_rules! assert_lexes {
    ($token:ident, $source:expr, [$($item:expr => $text:expr),* $(,)?] $(,)?) => {{
        #[allow(unused_imports)]
        use {lexer_core::ErrorKind::*, $token::*};
        let source = $source;
        let found = $token::lexer(source).spanned().map(|(item, span)| match item {
            Ok(token) => (format!("{token:?}"), span),
            Err(error) => {
                assert_eq!(error.span(), span, "an error has the span of its item");
                (format!("{:?}", error.kind()), span)
            }
        });
        let expected: &[(&dyn std::fmt::Debug, &[u8])] = &[$((&$item, $text.as_ref())),*];
        $crate::support::assert_items(source.as_ref(), found.collect(), expected);
    }};
}

/// The comparison behind [`assert_lexes`].
#[track_caller]
pub fn assert_items(
    source: &[u8],
    found: Vec<(String, Range<usize>)>,
    expected: &[(&dyn Debug, &[u8])],
) {
    let in_order = found.windows(2).all(|pair| pair[0].1.end <= pair[1].1.start);
    assert!(in_order, "spans overlap: {found:?}");

    let show = |item: &str, text: &[u8]| format!("{item} `{}`", text.escape_ascii());
    let found: Vec<_> = found.into_iter().map(|(item, span)| show(&item, &source[span])).collect();
    let expected: Vec<_> =
        expected.iter().map(|(item, text)| show(&format!("{item:?}"), text)).collect();
    assert_eq!(found, expected);
}
