//! Each form of the keyword hash serves the pass, and other rules do not spoil its pieces.

use lexer_core::__private::Instructions;
use lexer_dynamic::{Builder, Grammar, Rule};

fn names() -> Builder {
    Grammar::builder().skip(r"\s+").regex("Name", "[a-z_0-9]+")
}

/// Asserts that each kernel gives the table's items, and finds nine in ten of them. The last batch is not
/// counted, so the text must have many.
#[track_caller]
fn assert_finds(builder: Builder, text: &str) {
    let grammar = builder.build().unwrap();
    let mut plain = grammar.lexer(text);
    plain.__use_table_only();
    let expected = Vec::from_iter(plain.spanned());
    for instructions in Instructions::KERNELS {
        let mut lexer = grammar.lexer(text).spanned();
        lexer.__use_instructions(instructions);
        assert!(Vec::from_iter(lexer.by_ref()) == expected, "{instructions:?}");
        let (pieces, all) = (lexer.__pieces_taken() as usize, expected.len());
        assert!(10 * pieces >= 9 * all, "{pieces} of {all} with {instructions:?}");
    }
}

#[test]
fn few_keywords_and_many() {
    for count in [1, 40, 110, 111, 400] {
        let word = |number: usize| format!("w{number}{}", "o".repeat(number % 11));
        let builder = (0..count).map(word).fold(names(), |all, it| all.token(it.clone(), it));
        assert_finds(builder, &Vec::from_iter((0..4000).map(|it| word(it % 500))).join(" "));
    }
}

/// Their lengths are those of keywords, if they are counted in too few bits.
#[test]
fn names_and_strings_may_span_blocks() {
    let builder = names().token("If", "if").token("Abstract", "abstract").regex("Text", "'[^']*'");
    let long = [60, 62, 64, 124, 248, 256].map(|len| {
        let rest = "f".repeat(len);
        format!("if{rest} abstract{rest} '{rest}' if abstract {}", "a ".repeat(50))
    });
    assert_finds(builder, &long.concat().repeat(30));
}

#[test]
fn a_comment_that_starts_like_an_operator_does_not_make_its_second_byte_hard() {
    let builder = names().skip("#[^\n]*").token("Is", "=").token("Equals", "==");
    assert_finds(builder, &"a = b == c\n".repeat(1500));
}

#[test]
fn strings_may_have_either_quote() {
    let string = |quote| Rule::regex("Text", format!("{quote}[^{quote}]*{quote}"));
    assert_finds(names().rule(string('"')).rule(string('\'')), &"'a b' c \"d e\" ".repeat(1500));
}

/// The clone's batch stops at a long keyword, which its DFA then lexes.
#[test]
fn a_clone_yields_a_long_keyword_once() {
    let grammar = names().token("Continue", "continue").build().unwrap();
    let text = "a continue b c continue continue d ".repeat(12);
    let (mut lexer, all) = (grammar.lexer(&text), Vec::from_iter(grammar.lexer(&text).spanned()));
    for taken in 0..all.len() {
        assert!(Vec::from_iter(lexer.clone().spanned()) == all[taken..], "after {taken}");
        lexer.next();
    }
}
