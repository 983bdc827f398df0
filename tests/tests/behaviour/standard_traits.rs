//! What the runtime's types do under `Debug`, `Display`, `PartialEq`, `Hash` and `Error`.

use std::error::Error as _;
use std::hash::{BuildHasher, RandomState};
use std::{fmt, io};

use lexer_core::{Cursor, Error, Invalid, Lexer, PushLexer, Start, Stream, Tokens};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ", modes(Inner: Main), reject("0", "no zero"))]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn errors_are_equal_if_their_kinds_and_spans_are() {
    let error = |source| Token::lexer(source).find_map(Result::err).unwrap();
    let hasher = RandomState::new();
    let hashed = |source| (error(source), hasher.hash_one(error(source)));
    assert_eq!(hashed("?"), hashed("!"));
    for other in [" ?", "0"] {
        assert_ne!(hashed("?").0, hashed(other).0);
        assert_ne!(hashed("?").1, hashed(other).1);
    }
}

#[test]
fn starts_are_equal_if_their_modes_are() {
    let start = Start::<Token>::new().mode(TokenMode::Inner);
    assert_eq!(Clone::clone(&start), start);
    assert_ne!(start, Start::new());
}

#[test]
fn an_invalid_value_prints_its_message() {
    assert_eq!(Invalid::at(0..1, "too large").to_string(), "too large");
}

#[test]
fn a_driver_shows_where_it_is() {
    let mut cursor = Cursor::new(Token::lexer(" ab"));
    let mut spanned = Token::lexer(" ab").spanned();
    let mut stream = Stream::<Token, _>::new(&b" ab"[..]);
    let mut pushed = PushLexer::<Token>::new();
    pushed.feed(" ab ");
    let _ = (cursor.next(), spanned.next(), stream.next(), pushed.next());
    for driver in [&cursor as &dyn fmt::Debug, &spanned, &stream, &pushed] {
        assert!(format!("{driver:?}").contains(r#"span: 1..3, slice: "ab""#), "{driver:?}");
    }
    assert_eq!(format!("{:?}", cursor.checkpoint()), "Checkpoint { span: 1..3, .. }");

    let tokens = Tokens::<Token>::new(" ab");
    assert_eq!(format!("{tokens:?}"), "[(Ok(Word), 1..3)]");
    assert_eq!(format!("{:?}", tokens.iter()), "TokensIter { len: 1, .. }");
    assert!(!tokens.is_empty() && Tokens::<Token>::new(" ").is_empty());
}

/// An error whose source is another.
#[derive(Clone, Debug)]
struct Wrapper(Error);

impl From<Error> for Wrapper {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl fmt::Display for Wrapper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("wrapped")
    }
}

impl std::error::Error for Wrapper {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0)
    }
}

#[test]
fn an_error_that_prints_another_passes_on_its_source() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(error = Wrapper)]
    enum Wrapping {
        #[token("a")]
        A,
    }
    let streamed = Stream::<Wrapping, _>::new(io::Cursor::new("?")).next().unwrap().unwrap_err();
    let unexpected = Cursor::new(Wrapping::lexer("?")).expect(Wrapping::A).unwrap_err();
    for source in [streamed.source(), unexpected.source()] {
        assert_eq!(source.unwrap().to_string(), "unexpected input at bytes 0..1");
    }
}
