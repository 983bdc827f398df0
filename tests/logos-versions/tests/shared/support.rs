//! Builds enums with our crate and, with the feature `real`, with logos itself.
//!
//! The crate's root calls the first `our_logos`. It calls the second `logos`, the only name that
//! the derives of 0.12 and 0.13 can use. It also defines `declare!`, which finishes an enum.

use std::fmt::Debug;
use std::ops::Range;

/// Puts the enums, and the items after `with`, in the modules `ours` and `theirs`.
macro_rules! twice {
    (
        $($(#[$($attribute:tt)*])* enum $name:ident $(<$lifetime:lifetime>)? { $($body:tt)* })*
        $(with { $($items:tt)* })?
    ) => {
        mod ours {
            pub use our_logos::{self as logos, Logos};
            $(declare! {
                [#[logos(crate = logos)] $(#[$($attribute)*])* pub enum $name $(<$lifetime>)?]
                $($body)*
            })*
            $($($items)*)?
        }
        #[cfg(feature = "real")]
        mod theirs {
            pub use logos::{self, Logos};
            $(declare! { [$(#[$($attribute)*])* pub enum $name $(<$lifetime>)?] $($body)* })*
            $($($items)*)?
        }
    };
}

/// Runs the statements with the names of each module in scope.
macro_rules! with_each {
    ($($statements:tt)*) => {
        {
            use ours::*;
            $($statements)*
        }
        #[cfg(feature = "real")]
        {
            use theirs::*;
            $($statements)*
        }
    };
}

/// Checks the [`transcript`] of both lexers.
macro_rules! assert_lexes {
    ($token:ident, $input:expr, $expected:expr) => {
        with_each! {
            let actual = $crate::support::transcript($token::lexer($input).spanned());
            assert_eq!(actual, $expected, "{}", std::any::type_name::<$token>());
        }
    };
}

/// Compares the two lexers on seeded random joins of the pieces, which have `|` between them.
#[cfg(feature = "real")]
macro_rules! assert_same {
    ($token:ident, $pieces:expr) => {
        let pieces: Vec<&str> = $pieces.split('|').collect();
        let mut random = fastrand::Rng::with_seed(0x10605);
        for round in 0..2000 {
            let count = random.usize(..if round % 8 == 0 { 100 } else { 10 });
            let input: String = (0..count).map(|_| pieces[random.usize(..pieces.len())]).collect();
            let actual = <ours::$token as ours::Logos>::lexer(&input).spanned();
            let expected = <theirs::$token as theirs::Logos>::lexer(&input).spanned();
            let transcript = $crate::support::transcript;
            assert_eq!(transcript(actual), $crate::support::transcript(expected), "{input:?}");
        }
    };
}

/// The items and their spans, written alike for all versions: `Name 0..2, Error 2..3`.
pub fn transcript<T: Debug>(items: impl Iterator<Item = (T, Range<usize>)>) -> String {
    let line = |(item, span): (T, _)| {
        let item = format!("{item:?}").replace("Err(())", "Error");
        let token = item.strip_prefix("Ok(").and_then(|rest| rest.strip_suffix(')'));
        format!("{} {span:?}", token.unwrap_or(&item))
    };
    items.map(line).collect::<Vec<_>>().join(", ")
}
