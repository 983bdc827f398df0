//! `Indented` over the streams, and `Cursor` over `Indented`.

use std::io::{self, Read};

use lexer_core::{Cursor, Error, ErrorKind, Indented, Layout, LayoutRole, Lexer, PushLexer};
use lexer_core::{Stream, StreamError};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"[ \t]", skip = r"\\\n", bom)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+")]
    Byte(u8),
    #[regex("#.*")]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\r?\n *")]
    #[regex(r"\z", after = Byte)]
    Newline,
    Indent,
    Dedent,
    #[lexer(unmatched)]
    Junk,
    #[lexer(eof)]
    End,
}

impl Layout for Token<'_> {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> LayoutRole {
        match self {
            Self::Newline => LayoutRole::Newline,
            Self::Comment => LayoutRole::Comment,
            Self::Open => LayoutRole::Open,
            Self::Close => LayoutRole::Close,
            _ => LayoutRole::Code,
        }
    }
}

fn sources() -> impl Iterator<Item = String> {
    let pieces = [
        "a", "7", "300", "?", "#c", "(", ")", "\n", "\n", "\r\n", "\n  ", "\n\t", " ", "    ",
        "\\\n",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    (0..300).map(move |round| {
        let mark = if round % 4 == 0 { "\u{FEFF}" } else { "" };
        mark.to_owned() + &String::from_iter((0..30).map(|_| pieces[random.usize(..pieces.len())]))
    })
}

/// Shows each item of `$lexer` with its span, its text and its error.
macro_rules! take_all {
    ($lexer:ident, $shown:ident) => {
        while let Some(token) = $lexer.next().map(|item| format!("{:?}", item.unwrap())) {
            let error = $lexer.error().cloned();
            $shown.push(format!("{token} {:?} {:?} {error:?}", $lexer.span(), $lexer.slice()));
        }
    };
}

fn expected(source: &str) -> Vec<String> {
    let (mut lexer, mut shown) = (Indented::new(Token::lexer(source)), Vec::new());
    take_all!(lexer, shown);
    shown
}

#[test]
fn an_empty_token_at_the_end_is_part_of_its_line() {
    use Token::*;
    let tokens: Result<Vec<_>, Error> = Indented::new(Token::lexer(" 1")).collect();
    assert_eq!(tokens.unwrap(), [Indent, Byte(1), Newline, Dedent, End]);
}

#[test]
fn the_streams_give_the_same_items() {
    for source in sources() {
        let mut stream = Indented::new(Stream::<Token, _>::new(source.as_bytes()));
        let mut shown = Vec::new();
        take_all!(stream, shown);
        assert_eq!(shown, expected(&source), "{source:?}");

        let (mut pushed, mut shown) = (Indented::new(PushLexer::<Token>::new()), Vec::new());
        for byte in source.bytes() {
            pushed.feed([byte]);
            take_all!(pushed, shown);
        }
        assert!(!pushed.is_done());
        pushed.finish();
        take_all!(pushed, shown);
        assert_eq!(shown, expected(&source), "{source:?}");
        assert!(pushed.is_done());
    }
}

#[test]
fn a_stream_reports_its_own_errors() {
    let mut stream = Indented::new(Stream::<Token, _>::new(&b" \xFF"[..]));
    assert_eq!(stream.next().unwrap().unwrap(), Token::Indent);
    assert!(matches!(stream.next(), Some(Err(StreamError::InvalidUtf8 { offset: 1, .. }))));
}

#[test]
fn a_cursor_peeks_and_rewinds_across_blocks() {
    let mut random = fastrand::Rng::with_seed(2);
    for source in sources() {
        let (mut cursor, mut shown) =
            (Cursor::new(Indented::new(Token::lexer(&source))), Vec::new());
        loop {
            let checkpoint = cursor.checkpoint();
            cursor.nth(random.usize(..4));
            cursor.rewind(&checkpoint);
            cursor.peek_nth(random.usize(..4));
            let Some(token) = cursor.next().map(Result::unwrap) else { break };
            let (span, slice) = (cursor.span(), cursor.slice());
            shown.push(format!("{token:?} {span:?} {slice:?} {:?}", cursor.error()));
        }
        assert_eq!(shown, expected(&source), "{source:?}");
    }
}

#[test]
fn a_cursor_explains_faulty_indentation() {
    let mut cursor = Cursor::new(Indented::new(Token::lexer("  a\n b")));
    assert_eq!(cursor.expect(Token::Indent).unwrap(), 2..2);
    assert!(cursor.eat(Token::Word("a")) && cursor.eat(Token::Newline));
    let error = cursor.expect(Token::Dedent).unwrap_err();
    assert_eq!(
        (error.span(), error.lexing_error().map(Error::kind)),
        (5..5, Some(ErrorKind::InconsistentDedent))
    );
}

#[test]
fn a_stream_whose_reader_has_failed_has_no_end_token() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("broken"))
        }
    }
    let mut stream = Indented::new(Stream::<Token, _>::new(b"a ".chain(Broken)));
    let shown = Vec::from_iter(std::iter::from_fn(|| stream.next().map(|it| format!("{it:?}"))));
    assert!(shown.iter().any(|it| it.starts_with("Err(Io")), "{shown:?}");
    assert!(!shown.contains(&"Ok(End)".to_owned()), "{shown:?}");
}

#[test]
fn the_first_line_starts_where_the_lexer_stands() {
    use Token::*;
    let mut lexer = Token::lexer("  header b");
    lexer.bump("  header ".len());
    let tokens: Result<Vec<_>, Error> = Indented::new(lexer).collect();
    assert_eq!(tokens.unwrap(), [Word("b"), Newline, End]);
}
