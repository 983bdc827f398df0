//! The byte-order mark.

use lexer_core::{Cursor, Lexer, Position, PushLexer};

use crate::support::lex;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(bom, skip = r"\s")]
enum Token {
    #[regex("^#[a-z]+")]
    Directive,
    #[regex(r"\A!")]
    First,
    #[regex(r"[^\s=#!]+")]
    Word,
    #[regex("[=#!]")]
    Mark,
}

#[test]
fn anchors_hold_after_it() {
    assert_eq!(lex::<Token>("\u{FEFF}#if"), "Directive(#if)");
    assert_eq!(lex::<Token>("\u{FEFF}!!"), "First(!) Mark(!)");
    assert_eq!(lex::<Token>("abc!"), "Word(abc) Mark(!)");
}

#[test]
fn only_the_first_is_skipped() {
    assert_eq!(lex::<Token>("\u{FEFF}key=v"), "Word(key) Mark(=) Word(v)");
    assert_eq!(lex::<Token>("\u{FEFF}\u{FEFF}#if"), "Word(\u{FEFF}) Mark(#) Word(if)");
    assert_eq!(lex::<Token>("\u{FEFF}"), "");
}

#[test]
fn it_takes_no_column() {
    let source = "\u{FEFF}#if a\nb";
    let expected = [(3, 1, 1), (7, 1, 5), (9, 2, 1)];
    let (mut lexer, mut cursor) = (Token::lexer(source), Cursor::new(Token::lexer(source)));
    let mut pushed = PushLexer::<Token>::new();
    pushed.feed(source);
    pushed.finish();
    assert_eq!([lexer.position(), pushed.position()], [Position { line: 1, column: 1 }; 2]);
    for (start, line, column) in expected {
        let _ = (lexer.next(), cursor.next(), pushed.next());
        assert_eq!(lexer.span().start, start);
        let positions = [lexer.position(), cursor.position(), pushed.position()];
        assert_eq!(positions, [Position { line, column }; 3]);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(bom, bytes)]
enum Bytes<'s> {
    #[regex(r"(?<first>\A.)|.")]
    Byte { first: Option<&'s [u8]> },
}

#[test]
fn it_may_arrive_in_pieces_and_groups_see_the_start() {
    let mut pushed = PushLexer::<Bytes>::new();
    for byte in *b"\xEF\xBB\xBF" {
        pushed.feed([byte]);
        assert!(pushed.next().is_none());
    }
    pushed.feed("abc");
    assert_eq!(pushed.next().unwrap().unwrap(), Bytes::Byte { first: Some(b"a") });
    assert_eq!(pushed.position().column, 1);
    assert_eq!(Bytes::lexer(b"\xEF\xBB").count(), 2);
}
