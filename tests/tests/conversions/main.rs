//! The functions of `lexer_core::values`, against their languages' rules and other readers of them.

mod c;
mod numbers;
mod strings;

use lexer_core::Invalid;

/// Seeded texts of up to `most` of these pieces.
fn texts<'a>(pieces: &'a [&str], most: usize, count: usize) -> impl Iterator<Item = String> + 'a {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count)
        .map(move |_| (0..random.usize(..=most)).map(|_| *random.choice(pieces).unwrap()).collect())
}

/// The value, after a check that an error's focus is a part of the text.
#[track_caller]
fn value<T>(text: &str, result: Result<T, Invalid>) -> Option<T> {
    result.inspect_err(|it| assert!(text.get(it.focus()).is_some(), "{it:?} in {text:?}")).ok()
}

/// Asserts what a function says of each text: the part at fault, and words of the message.
macro_rules! assert_faults {
    ($function:expr, $($text:literal => $focus:literal $words:literal,)*) => {$({
        let invalid = $function($text).unwrap_err();
        assert_eq!(&$text[invalid.focus()], $focus, "in {}", $text);
        assert!(invalid.message().contains($words), "{invalid} in {}", $text);
    })*};
}
use assert_faults;
