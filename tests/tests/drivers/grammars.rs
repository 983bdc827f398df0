//! The grammar and the readers that the topics share.

use std::io::{self, Read};
use std::num::ParseIntError;

use lexer_core::{Error, Filter, Lexer, Span};

/// A little of everything that has no callback.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Mistake, modes(Text))]
#[lexer(skip = r"\s+", skip("/\\*", until = "*/", nested))]
pub enum Script {
    #[regex(r"\p{L}+")]
    Name(String),
    #[regex("[0-9]+")]
    Int(u8),
    #[regex("#[a-z]*", parse = unless_empty)]
    Tag(usize),
    #[token(";")]
    Semicolon,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[regex("'[^']*'")]
    Quoted,
    #[regex(r"\[=*\[", until = |open| ["]", &open[1..open.len() - 1], "]"])]
    Long,
    #[token("!", followed_by = "[a-z]*!")]
    Bang,
    #[token("`", push = Text)]
    #[token("`", mode = Text, pop)]
    Tick,
    #[regex("[^`]+", mode = Text)]
    Text,
    #[lexer(eof)]
    End,
}

fn unless_empty(tag: &str) -> Filter<usize> {
    match tag.len() - 1 {
        0 => Filter::Skip,
        len => Filter::Emit(len),
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mistake {
    Lex(Error),
    Number(ParseIntError),
}

impl From<Error> for Mistake {
    fn from(error: Error) -> Self {
        Self::Lex(error)
    }
}

impl From<ParseIntError> for Mistake {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

pub type Item = (Result<Script, Mistake>, Span);

pub fn lex(source: &str) -> Vec<Item> {
    Script::lexer(source).spanned().collect()
}

/// So many pieces of [`Script`], in any order.
pub fn random_script(random: &mut fastrand::Rng, pieces: usize) -> String {
    const PIECES: &str = "größe|x| | |\r\n|\n|7|999|#|#|#ab|;|=|'|'a b'|[=[|]=]|!|`|/*|*/|*/|€|😀";
    let all: Vec<_> = PIECES.split('|').collect();
    (0..pieces).map(|_| all[random.usize(..all.len())]).collect()
}

/// A reader that answers each read with the next of its pieces, and then with the end.
pub struct Pieces<I>(pub I);

impl<'a, I: Iterator<Item = io::Result<&'a [u8]>>> Read for Pieces<I> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let piece = self.0.next().unwrap_or(Ok(&[]))?;
        room[..piece.len()].copy_from_slice(piece);
        Ok(piece.len())
    }
}

pub fn in_pieces(input: &[u8], len: usize) -> impl Read + '_ {
    Pieces(input.chunks(len).map(Ok))
}
