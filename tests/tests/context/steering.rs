//! What a parser can ask of a stream, and tell it.

use std::collections::VecDeque;
use std::num::ParseIntError;

use lexer_core::{Error, ErrorKind, Lexer, PushLexer, Stream, StreamError};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s", modes(Raw), flags(Keywords))]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("if", when = Keywords)]
    If,
    #[regex("[^;]+", mode = Raw)]
    Raw(&'s str),
    #[token(";", mode = Raw, pop)]
    End,
}

#[test]
fn a_change_acts_at_the_end_of_the_last_item() {
    let source = format!("a b c; if if{}", " x".repeat(100));
    let mut stream = Stream::<Token, _>::new(source.as_bytes());
    assert_eq!(stream.next().unwrap().unwrap(), Token::Name("a"));
    stream.push_mode(TokenMode::Raw).unwrap();
    assert_eq!((stream.mode(), stream.mode_depth()), (TokenMode::Raw, 1));
    assert_eq!(stream.next().unwrap().unwrap(), Token::Raw(" b c"));
    assert_eq!(stream.next().unwrap().unwrap(), Token::End);
    assert_eq!(stream.next().unwrap().unwrap(), Token::Name("if"));
    stream.set_flag(TokenFlag::Keywords, true);
    assert_eq!(stream.next().unwrap().unwrap(), Token::If);
    (0..1024).for_each(|_| stream.push_mode(TokenMode::Main).unwrap());
    assert_eq!(stream.push_mode(TokenMode::Raw).unwrap_err().kind(), ErrorKind::TooDeep);
    stream.pop_mode();
    assert_eq!((stream.mode(), stream.mode_depth()), (TokenMode::Main, 1023));
}

#[test]
fn an_unfinished_lexeme_is_lexed_again() {
    let mut lexer = PushLexer::<Token>::new();
    lexer.feed("  ab");
    assert!(lexer.next().is_none());
    lexer.set_mode(TokenMode::Raw);
    lexer.feed(" c;");
    assert_eq!(lexer.next().unwrap().unwrap(), Token::Raw("ab c"));
}

#[derive(Debug, PartialEq)]
enum Problem {
    Lexing(ErrorKind),
    Number,
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self::Lexing(error.kind())
    }
}

impl From<ParseIntError> for Problem {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Problem)]
enum Lenient {
    #[regex("[0-9]+")]
    Byte(u8),
    #[token(",")]
    Comma,
    #[lexer(unmatched)]
    Junk,
}

#[test]
fn an_unmatched_token_tells_its_error() {
    let (source, unmatched) = ("300,?1", Problem::Lexing(ErrorKind::Unmatched));
    let (mut stream, mut pushed) =
        (Stream::<Lenient, _>::new(source.as_bytes()), PushLexer::<Lenient>::new());
    pushed.feed(source);
    pushed.finish();
    for expected in [Some(&Problem::Number), None, Some(&unmatched), None, None] {
        let _ = (stream.next(), pushed.next());
        assert_eq!([stream.error(), pushed.error()], [expected; 2]);
    }
}

#[test]
fn a_growing_input_goes_on_after_a_read_of_nothing() {
    let mut stream = Stream::<Token, _>::new(VecDeque::from(*b"one tw"));
    stream.set_growing(true);
    assert_eq!(stream.next().unwrap().unwrap(), Token::Name("one"));
    assert!(stream.next().is_none() && stream.get_ref().is_empty());
    stream.get_mut().extend(b"o three");
    assert_eq!(stream.next().unwrap().unwrap(), Token::Name("two"));
    assert!(stream.next().is_none());
    stream.set_growing(false);
    assert_eq!(stream.next().unwrap().unwrap(), Token::Name("three"));
    assert!(stream.next().is_none() && stream.into_inner().is_empty());
}

#[test]
fn lexing_can_resume_on_the_line_after_a_long_lexeme() {
    let source = format!("a {} b\nc {}", "x".repeat(300), "y".repeat(9));
    for piece_len in [1, 7, 1000] {
        let mut lexer = PushLexer::<Token>::new().with_limit(8).resuming_after_too_long();
        let mut found = Vec::new();
        for piece in source.as_bytes().chunks(piece_len).map(Some).chain([None]) {
            match piece {
                Some(piece) => lexer.feed(piece),
                None => lexer.finish(),
            }
            while let Some((item, span)) = lexer.next_spanned() {
                found.push((matches!(item, Err(StreamError::TooLong { .. })), span));
            }
        }
        assert_eq!(found, [(false, 0..1), (true, 2..2), (false, 305..306), (true, 307..307)]);
        assert!(lexer.is_done());
    }
}
