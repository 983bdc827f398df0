//! Rules that match the empty string.

use lexer_core::{Filter, Lexer, Tokens};

use crate::support::{assert_linear, lex};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"[ \n]", recover = run)]
enum Go {
    #[regex("[a-z]+")]
    Name,
    #[token("+")]
    Plus,
    #[regex(r"\r?\n|\z", after = Name)]
    Semicolon,
    #[lexer(eof)]
    End,
}

#[test]
fn one_is_tried_at_the_end_before_eof() {
    assert_eq!(lex::<Go>("x"), "Name(x) Semicolon() End()");
    assert_eq!(lex::<Go>("x  "), "Name(x) Semicolon() End()");
    assert_eq!(lex::<Go>("x \n\ny+\n"), "Name(x) Semicolon(\n) Name(y) Plus(+) End()");
    assert_eq!(lex::<Go>("x??"), "Name(x) Unmatched(??) End()");
    assert_eq!(lex::<Go>(""), "End()");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ", modes(Text, Suffix))]
#[lexer(reject(r"\z", "unclosed string", mode = Text, pop), skip("", mode = Suffix, pop))]
enum Quoted {
    #[regex("[a-z]+")]
    Name,
    #[token("'", push = Text)]
    #[token("'", mode = Text, switch = Suffix)]
    Quote,
    #[regex("[^']+", mode = Text)]
    Chars,
    #[regex("[a-z]+", mode = Suffix, pop)]
    Suffix,
}

#[test]
fn one_can_report_an_unclosed_mode() {
    assert_eq!(lex::<Quoted>("a 'b"), "Name(a) Quote(') Chars(b) Rejected()");
    let error = Quoted::lexer("a 'b").last().unwrap().unwrap_err();
    assert_eq!((error.span(), error.message()), (4..4, Some("unclosed string")));
}

#[test]
fn one_wins_only_where_nothing_else_matches() {
    assert_eq!(lex::<Quoted>("''a '' a"), "Quote(') Quote(') Suffix(a) Quote(') Quote(') Name(a)");
}

#[test]
fn an_empty_pop_needs_a_pushed_mode() {
    let mut lexer = Quoted::lexer("?");
    lexer.set_mode(QuotedMode::Suffix);
    assert_eq!(
        lexer.spanned().map(|(item, span)| (item.is_err(), span)).collect::<Vec<_>>(),
        [(true, 0..1)]
    );
}

#[test]
fn none_follows_the_end() {
    let mut lexer = Quoted::lexer("a");
    assert_eq!(lexer.by_ref().count(), 1);
    lexer.push_mode(QuotedMode::Text).unwrap();
    assert_eq!(lexer.next(), None);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Inner: Main))]
enum Nested {
    #[token("(", push = Inner)]
    Open,
    #[regex(r"\z", mode = Inner, pop)]
    Close,
    #[regex("", followed_by = "!+;", after = Open)]
    Before,
    #[regex("[!;]")]
    Mark,
}

#[test]
fn each_pushed_mode_can_be_closed() {
    assert_eq!(lex::<Nested>("(("), "Open(() Open(() Close() Close()");
    let closes = Nested::lexer(&"(".repeat(1024)).filter(|it| *it == Ok(Nested::Close)).count();
    assert_eq!(closes, 1024);
}

#[test]
fn trailing_context_counts_toward_the_length() {
    assert_eq!(lex::<Nested>("(!;"), "Open(() Before() Mark(!) Mark(;) Close()");
    assert_linear::<Nested>("(", "!", "");
    let tokens = Tokens::<Nested>::new("(!;");
    assert_eq!([0, 1, 3].map(|offset| tokens.index_at(offset)), [Some(0), Some(2), None]);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Other: Main))]
enum Failing {
    #[token("a")]
    A,
    #[token("b")]
    B,
    #[token("", after = A, parse = |_| Filter::<()>::Skip)]
    Never,
    #[token("", after = B, parse = |_| false, switch = Other)]
    Refused,
    #[token("c", mode = Other)]
    C,
}

#[test]
fn a_function_cannot_make_one_loop() {
    assert_eq!(lex::<Failing>("a?"), "A(a) Unmatched(?)");
}

#[test]
fn one_changes_the_mode_although_it_fails() {
    assert_eq!(lex::<Failing>("bc"), "B(b) InvalidValue() C(c)");
}
