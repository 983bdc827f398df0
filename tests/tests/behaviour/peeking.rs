//! The cursor, as a parser uses it.

use std::cell::Cell;

use lexer_core::{Cursor, ErrorKind, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ", extras = u32, modes(Pattern))]
enum Token<'s> {
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
    #[token("/")]
    Slash,
    #[regex("[a-z]+", |lexer| { lexer.extras += 1; lexer.slice() })]
    Name(&'s str),
    #[regex("[^/]*/", mode = Pattern, pop)]
    Regex(&'s str),
}

fn name<'s>(token: &Token<'s>) -> Option<&'s str> {
    match token {
        Token::Name(name) => Some(name),
        _ => None,
    }
}

#[test]
fn peeking_lexes_each_token_once() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = &'s Cell<u32>)]
    enum Counted<'s> {
        #[regex(".", |lexer| { lexer.extras.set(lexer.extras.get() + 1); lexer.slice() })]
        Any(&'s str),
    }
    let calls = Cell::new(0);
    let mut cursor = Cursor::new(Counted::lexer_with_extras("abcd", &calls));
    assert_eq!(cursor.peek_nth(2), Some(&Ok(Counted::Any("c"))));
    assert_eq!(cursor.peek(), Some(&Ok(Counted::Any("a"))));
    let _unused = cursor.checkpoint();
    assert_eq!(calls.get(), 3);
    assert_eq!(cursor.peek_nth(usize::MAX), None);
    assert_eq!((cursor.count(), calls.get()), (4, 4));
}

#[test]
fn an_error_lists_all_that_was_tried_at_its_place() {
    let mut cursor = Cursor::new(Token::lexer("a /"));
    assert!(!cursor.eat(Token::Slash));
    assert!(!cursor.eat(Token::Name("b")));
    assert_eq!(cursor.expect_with("identifier", name), Ok("a"));
    assert_eq!(cursor.unexpected().to_string(), "unexpected `/` at bytes 2..3");

    let error = cursor.expect(Token::Close).unwrap_err();
    assert_eq!(error.to_string(), "expected `)`, found `/` at bytes 2..3");
    let error = cursor.expect_with("identifier", name).unwrap_err();
    assert_eq!(format!("{error:#}"), "expected `)` or identifier, found `/`");
    assert!(!cursor.eat(Token::Close));
    let error = cursor.expect_end().unwrap_err();
    assert_eq!(format!("{error:#}"), "expected `)`, identifier or end of input, found `/`");

    assert_eq!(cursor.expect(Token::Slash), Ok(2..3));
    let error = cursor.expect(Token::Comma).unwrap_err();
    assert_eq!((error.expected(), error.found()), (&["`,`"][..], "end of input"));
    assert_eq!(error.span(), 3..3);
    assert_eq!(cursor.expect_end(), Ok(()));
}

#[test]
fn what_was_tried_is_rewound_and_forgotten_when_the_lexer_moves() {
    let mut cursor = Cursor::new(Token::lexer("a b"));
    cursor.eat(Token::Comma);
    let start = cursor.checkpoint();
    cursor.next();
    cursor.eat(Token::Close);
    cursor.rewind(&start);
    assert_eq!(cursor.unexpected().expected(), ["`,`"]);
    cursor.lexer_mut().next();
    assert!(cursor.unexpected().expected().is_empty());
}

#[test]
fn a_lexing_error_is_reported_as_itself() {
    let error = Cursor::new(Token::lexer(" ?")).expect(Token::Comma).unwrap_err();
    assert_eq!(error.to_string(), "unexpected input at bytes 1..2");

    #[derive(Lexer, PartialEq)]
    enum Total {
        #[token("'", until = "'")]
        Text,
        #[lexer(unmatched)]
        Junk,
        #[lexer(eof, name = "the end")]
        End,
    }
    let mut cursor = Cursor::new(Total::lexer("'a"));
    cursor.peek_nth(5);
    let error = cursor.expect_end().unwrap_err();
    assert_eq!(error.lexing_error().unwrap().kind(), ErrorKind::Unterminated);
    assert_eq!(error.expected(), ["the end"]);
    assert!(cursor.eat(Total::Junk));
    assert_eq!(cursor.expect_end(), Ok(()));
    assert!(cursor.next().is_none());
}

#[test]
fn changing_the_mode_undoes_peeked_tokens() {
    let mut cursor = Cursor::new(Token::lexer("a /b c/ d"));
    cursor.nth(1);
    assert_eq!(cursor.peek_nth(1), Some(&Ok(Token::Name("c"))));
    assert_eq!(*cursor.extras(), 1);
    cursor.lexer_mut().push_mode(TokenMode::Pattern).unwrap();
    assert_eq!(cursor.peek_nth(1), Some(&Ok(Token::Name("d"))));
    assert_eq!(cursor.mode(), TokenMode::Pattern);
    assert_eq!(cursor.next(), Some(Ok(Token::Regex("b c/"))));
    assert_eq!((cursor.mode(), *cursor.extras()), (TokenMode::Main, 1));
}

#[test]
fn morphing_undoes_peeked_tokens() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u64)]
    enum Raw<'s> {
        #[regex(".+")]
        Line(&'s str),
    }
    let mut cursor = Cursor::new(Token::lexer("a b c"));
    cursor.next();
    cursor.peek_nth(9);
    let mut raw = cursor.morph::<Raw>();
    assert_eq!((raw.slice(), *raw.extras()), ("a", 1));
    assert_eq!(raw.next(), Some(Ok(Raw::Line(" b c"))));
}

#[test]
fn a_checkpoint_of_another_cursor_leads_to_its_source() {
    let mut other = Cursor::new(Token::lexer("        far away"));
    other.next();
    let mut cursor = Cursor::new(Token::lexer("é"));
    cursor.peek();
    cursor.rewind(&other.checkpoint());
    assert_eq!((cursor.slice(), cursor.position().column), ("far", 9));
    assert_eq!(cursor.next(), Some(Ok(Token::Name("away"))));
}

#[test]
fn undoing_every_peek_keeps_long_rewinds_linear() {
    #[derive(Lexer)]
    enum Rewinding {
        #[token("a")]
        Short,
        #[regex("a+b")]
        Long,
    }
    let [few, many] = [300, 3_000].map(|len| {
        let source = "a".repeat(len);
        let mut cursor = Cursor::new(Rewinding::lexer(&source));
        while cursor.next().is_some() {
            cursor.peek_nth(2);
            cursor.lexer_mut();
        }
        cursor.into_lexer().__steps()
    });
    assert!(few > 300 && many < 12 * few, "{few} steps became {many}");
}
