//! The kinds of tokens. `lexer-tests` compares their boundaries with the compiler's.

use lexer_core::{Lexer, Start};
use lexer_examples::rust::{Token, TokenFlag};

crate::support::grammar!(Token);

#[test]
fn words() {
    assert_each(Token::Identifier, &["r", "br", "_a", "union", "größe"]);
    assert_each(Token::Reserved, &["box", "yield"]);
    assert_eq!(
        lex("fn r#fn _ 'a 'a'"),
        "Fn(fn) RawIdentifier(r#fn) Underscore(_) Lifetime('a) Char('a')"
    );
}

#[test]
fn a_dot_joins_a_number_only_if_nothing_else_claims_it() {
    assert_eq!(lex("1..2"), "Integer(1) Dot(.) Dot(.) Integer(2)");
    assert_eq!(lex("1.e3"), "Integer(1) Dot(.) Identifier(e3)");
    assert_each(Token::Float, &["1.", "1.0", "1e3", "1_0.0E-_1f32"]);
}

#[test]
fn what_is_left_open_is_one_error() {
    assert_eq!(lex("/* /* */ a"), "!Unterminated(/* /* */ a)");
    assert_eq!(lex("r##\"a\"# b"), "!Unterminated(r##\"a\"# b)");
    assert_eq!(lex("\"a\\\" b"), "!Unmatched(\"a\\\" b)");
}

#[test]
fn a_shebang_is_skipped_and_an_inner_attribute_is_not() {
    assert_eq!(lex("#!/usr/bin/env cargo\nfn"), "Fn(fn)");
    assert_eq!(lex("#! ["), "Hash(#) Bang(!) OpenBracket([)");
    assert_eq!(lex("#!/**/["), "Hash(#) Bang(!) BlockComment(/**/) OpenBracket([)");
    assert_eq!(lex(" #!a"), "Hash(#) Bang(!) Identifier(a)");
}

#[test]
fn a_raw_string_takes_its_suffix() {
    assert_each(Token::RawString, &["r\"a\"b", "br#\"\"\"#_x1", "cr\"\"é"]);
}

#[test]
fn editions_differ_in_keywords_and_prefixes() {
    let source = "{ async dyn } gen c\"\"";
    let kinds = |start: Start<Token>| {
        let tokens = Lexer::starting(source, start).map(|token| format!("{:?}", token.unwrap()));
        Vec::from_iter(tokens.filter(|name| !name.ends_with("Brace"))).join(" ")
    };
    let edition = |flag| kinds(Start::new().flag(flag));
    assert_eq!(edition(TokenFlag::Edition2015), "Identifier ".repeat(4) + "String");
    assert_eq!(edition(TokenFlag::Edition2018), "Async Dyn Identifier Identifier String");
    assert_eq!(kinds(Start::new()), "Async Dyn Identifier String");
    assert_eq!(edition(TokenFlag::Edition2024), "Async Dyn Reserved String");
}
