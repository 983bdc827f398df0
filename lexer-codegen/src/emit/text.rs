//! Builds code as text. One call to the compiler then turns it all into tokens, which is far
//! quicker than making them one by one in an unoptimised macro.

use std::fmt::{self, Debug, Display, Formatter};

use lexer_automata::CollectVec;

use crate::plan::pack;

/// Appends formatted code to a `String`.
macro_rules! code {
    ($out:expr, $($format:tt)*) => {{
        let text = format!($($format)*);
        $out.push_str(&text);
    }};
}
pub(super) use code;

/// A byte-string literal.
pub(super) fn bytes(mut value: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = Vec::with_capacity(4 * value.len() + 3);
    text.extend_from_slice(b"b\"");
    while let [byte, rest @ ..] = value {
        match *byte {
            b' '..=b'~' if *byte != b'"' && *byte != b'\\' => text.push(*byte),
            _ => text.extend_from_slice(&[
                b'\\',
                b'x',
                DIGITS[(byte >> 4) as usize],
                DIGITS[(byte & 15) as usize],
            ]),
        }
        value = rest;
    }
    text.push(b'"');
    String::from_utf8(text).expect("the literal is ASCII")
}

/// Code that `Debug` prints as it is.
pub(super) struct Code(pub String);

impl Debug for Code {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// An expression for a value of `lexer-format`, whose byte strings and lists are [`Code`].
pub(super) fn expression(value: &dyn Debug) -> String {
    format!("{{ use __rt::names::*; {value:?} }}")
}

pub(super) fn numbers(values: &[usize]) -> String {
    expression(&pack(values).map(|it| Code(bytes(it))))
}

pub(super) fn option(value: Option<impl Display>) -> String {
    match value {
        Some(value) => format!("::core::option::Option::Some({value})"),
        None => "::core::option::Option::None".to_owned(),
    }
}

/// A pattern that matches inclusive ranges.
pub(super) fn pattern<T: Display + PartialEq>(ranges: Vec<(T, T)>) -> String {
    let range = |(first, last): (T, T)| {
        if first == last {
            first.to_string()
        } else {
            format!("{first}..={last}")
        }
    };
    ranges.into_iter().map(range).collect_vec().join(" | ")
}
