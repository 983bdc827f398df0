//! `after`, `not_after`, sets and trivia.

use lexer_core::{Cursor, Filter, Lexer, Stream};

use crate::support::{assert_linear, lex};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " +", set(Literal = Int | Regex, Operand = Literal | Name | Close))]
enum Script {
    #[regex("[a-z]+")]
    Name,
    #[token("if", not_after = Dot)]
    If,
    #[regex("[0-9]+", parse = |digits| digits.len() < 4)]
    Int,
    #[regex("/[^/*\n][^/\n]*/", not_after = Operand)]
    Regex,
    #[token("/")]
    Slash,
    #[token(".")]
    Dot,
    #[token(")")]
    Close,
    #[token("/*", until = "*/")]
    #[lexer(trivia)]
    Comment,
}

#[test]
fn a_slash_divides_after_an_operand() {
    assert_eq!(lex::<Script>("a / b / c"), "Name(a) Slash(/) Name(b) Slash(/) Name(c)");
    assert_eq!(lex::<Script>("if / b / / c"), "If(if) Regex(/ b /) Slash(/) Name(c)");
}

#[test]
fn there_is_no_previous_token_at_the_start_or_after_an_error() {
    assert_eq!(lex::<Script>("/a/"), "Regex(/a/)");
    assert_eq!(lex::<Script>("a?/a/"), "Name(a) Unmatched(?) Regex(/a/)");
    assert_eq!(lex::<Script>("1234 /a/"), "InvalidValue(1234) Regex(/a/)");
    assert_eq!(lex::<Script>("123 /a/"), "Int(123) Slash(/) Name(a) Slash(/)");
}

#[test]
fn trivia_do_not_count() {
    assert_eq!(lex::<Script>("a/**/ /b/"), "Name(a) Comment(/**/) Slash(/) Name(b) Slash(/)");
    assert_eq!(lex::<Script>("./**/if if"), "Dot(.) Comment(/**/) Name(if) If(if)");
}

#[test]
fn a_rule_that_does_not_compete_reads_nothing() {
    assert_linear::<Script>("", "a /", "");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
enum Changeling {
    #[regex("[a-c]", parse = |text| match text {
        "a" => Filter::Emit(Changeling::A),
        "b" => Filter::Emit(Changeling::B),
        _ => Filter::Skip,
    })]
    A,
    B,
    #[token("!")]
    Plain,
    #[token("!", after = B)]
    AfterB,
    #[lexer(unmatched)]
    Junk,
}

#[test]
fn it_is_the_variant_that_was_really_yielded() {
    assert_eq!(lex::<Changeling>("a!b!"), "A(a) Plain(!) B(b) AfterB(!)");
    assert_eq!(
        lex::<Changeling>("bcc!ac!b?!"),
        "B(b) AfterB(!) A(a) Plain(!) B(b) Junk(?) Plain(!)"
    );
}

#[test]
fn a_cursor_restores_it_and_morph_forgets_it() {
    let mut cursor = Cursor::new(Changeling::lexer("b!a"));
    cursor.next();
    let checkpoint = cursor.checkpoint();
    cursor.by_ref().for_each(drop);
    cursor.rewind(&checkpoint);
    assert_eq!(cursor.peek(), Some(&Ok(Changeling::AfterB)));
    assert_eq!(cursor.morph::<Changeling>().next(), Some(Ok(Changeling::Plain)));
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Ranked {
    #[token("a")]
    A,
    #[regex("[a-b]", after = A)]
    Conditional,
    #[token("b", priority = 1)]
    B,
}

#[test]
fn a_condition_breaks_ties_after_priority() {
    assert_eq!(lex::<Ranked>("a a a b"), "A(a) Conditional(a) A(a) B(b)");
}

#[test]
fn there_is_none_after_bytes_that_are_not_utf8() {
    let mut stream = Stream::<Script, _>::new(&b"a\xFF/b/"[..]);
    let items = Vec::from_iter(std::iter::from_fn(|| stream.next().map(Result::ok)));
    assert_eq!(items, [Some(Script::Name), None, Some(Script::Regex)]);
}

#[test]
fn there_is_none_after_a_push_past_the_limit() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Inner: Main))]
    enum Nesting {
        #[token("(", push = Inner)]
        Open,
        #[token("!")]
        Plain,
        #[token("!", after = Open)]
        AfterOpen,
    }
    let last = |depth| Nesting::lexer(&("(".repeat(depth) + "!")).last();
    assert_eq!(last(2), Some(Ok(Nesting::AfterOpen)));
    assert_eq!(last(100_000), Some(Ok(Nesting::Plain)));
}

#[test]
fn there_is_none_after_a_token_that_is_too_long() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Lines {
        #[regex("'[a-z]*'")]
        Text,
        #[token("\n")]
        Blank,
        #[token("\n", after = Text)]
        End,
    }
    let source = format!("''\n'''{}'\n", "a".repeat(100));
    let stream = Stream::<Lines, _>::new(source.as_bytes());
    let mut stream = stream.with_limit(16).resuming_after_too_long();
    let items = Vec::from_iter(std::iter::from_fn(|| stream.next().map(Result::ok)));
    use Lines::*;
    assert_eq!(items, [Some(Text), Some(End), Some(Text), None, Some(Blank)]);
}
