//! The pass finds most tokens of real files. A fast path that never ran would pass every other test.

use std::fmt::Debug;

use lexer_core::__private::Instructions;
use lexer_core::{Error, Lex, Lexer};
use lexer_corpus::{self as corpus, concat};
use lexer_examples::{c, javascript, json, python, rust};

/// Asserts that each kernel finds at least this share of the tokens of some of `source`.
#[track_caller]
fn assert_finds<T>(source: &str, percent: u64)
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = Error> + PartialEq + Debug,
{
    let from_line =
        |at: usize| at + source.as_bytes()[at..].iter().position(|&it| it == b'\n').unwrap_or(0);
    let start = from_line(source.len().saturating_sub(200_000) / 2);
    let source = &source[start..from_line((start + 200_000).min(source.len()))];
    let mut plain = Lexer::<T>::new(source);
    plain.__use_table_only();
    let expected: Vec<_> = plain.spanned().collect();
    for instructions in Instructions::KERNELS {
        let mut lexer = Lexer::<T>::new(source).spanned();
        lexer.__use_instructions(instructions);
        assert!(lexer.by_ref().collect::<Vec<_>>() == expected, "{instructions:?}");
        let (pieces, all) = (lexer.__pieces_taken(), expected.len() as u64);
        assert!(100 * pieces >= percent * all, "{pieces} of {all} with {instructions:?}");
    }
}

#[test]
fn c() {
    assert_finds::<c::Token>(&corpus::sqlite().text, 85);
}

#[test]
fn rust() {
    assert_finds::<rust::Token>(&concat(&corpus::syn()), 85);
}

#[test]
fn python() {
    assert_finds::<python::Token>(&concat(&corpus::python()), 68);
}

#[test]
fn javascript() {
    assert_finds::<javascript::Token>(&concat(&corpus::javascript()), 85);
}

#[test]
fn json() {
    assert_finds::<json::Token>(corpus::cargo_metadata(), 95);
    assert_finds::<json::Token>(&concat(&corpus::indented_json()), 95);
}

#[test]
fn json_with_signs_and_fractions() {
    let points = (0..2000).map(|n| format!("[-{}.{n},{n}.25,-{n}]", n % 180));
    assert_finds::<json::Token>(&Vec::from_iter(points).join(",\n"), 95);
}
