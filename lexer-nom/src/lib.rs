//! Lets [`nom`] parse tokens. Its own inputs are only text and bytes.
//!
//! ```
//! use lexer_core::Lexer;
//! use lexer_nom::{token, TokenSlice};
//! use nom::{IResult, Parser};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! enum Token {
//!     #[token("-")]
//!     Minus,
//!     #[token(">")]
//!     Greater,
//! }
//!
//! fn arrow(input: TokenSlice<'_, Token>) -> IResult<TokenSlice<'_, Token>, ()> {
//!     (token(Token::Minus), token(Token::Greater)).map(drop).parse(input)
//! }
//!
//! let tokens: Vec<_> = Token::lexer("->>").spanned().map(|(t, span)| (t.unwrap(), span)).collect();
//! let (rest, ()) = arrow(TokenSlice(&tokens)).unwrap();
//! assert_eq!(rest.0, [(Token::Greater, 2..3)]);
//! ```

#![no_std]

use core::fmt;
use core::iter::Enumerate;
use core::ops::Range;
use core::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{Compare, CompareResult, IResult, Input, Needed};

/// Tokens and their spans, as an input. In an error, the first is the one that was not expected.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct TokenSlice<'t, T>(pub &'t [(T, Range<usize>)]);

/// Tokens without spans, for nom's `tag`: `tag(Sequence(&[Token::Minus, Token::Greater]))`.
///
/// nom wants a tag to be an input, which a plain slice of tokens cannot be. A [`TokenSlice`] is a
/// tag too, and its spans are ignored.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Sequence<'t, T>(pub &'t [T]);

/// Takes one token that equals `wanted`, and gives its span.
pub fn token<'t, T: PartialEq + 't, E: ParseError<TokenSlice<'t, T>>>(
    wanted: T,
) -> impl Fn(TokenSlice<'t, T>) -> IResult<TokenSlice<'t, T>, Range<usize>, E> {
    move |input| take_one(input, |(token, span)| (*token == wanted).then(|| span.clone()))
}

/// Takes one token of which `pick` makes a value, and gives that.
pub fn token_with<'t, T: 't, V, E: ParseError<TokenSlice<'t, T>>>(
    pick: impl Fn(&'t T) -> Option<V>,
) -> impl Fn(TokenSlice<'t, T>) -> IResult<TokenSlice<'t, T>, V, E> {
    move |input| take_one(input, |(token, _)| pick(token))
}

fn take_one<'t, T, V, E: ParseError<TokenSlice<'t, T>>>(
    input: TokenSlice<'t, T>,
    pick: impl FnOnce(&'t (T, Range<usize>)) -> Option<V>,
) -> IResult<TokenSlice<'t, T>, V, E> {
    let refuse = |kind| nom::Err::Error(E::from_error_kind(input, kind));
    let (first, rest) = input.0.split_first().ok_or_else(|| refuse(ErrorKind::Eof))?;
    Ok((TokenSlice(rest), pick(first).ok_or_else(|| refuse(ErrorKind::Tag))?))
}

/// Makes a wrapper of a slice an input of nom.
macro_rules! input {
    ($wrapper:ident, $item:ty) => {
        impl<T> Clone for $wrapper<'_, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for $wrapper<'_, T> {}

        impl<'t, T> Input for $wrapper<'t, T> {
            type Item = &'t $item;
            type Iter = Iter<'t, $item>;
            type IterIndices = Enumerate<Self::Iter>;

            fn input_len(&self) -> usize {
                self.0.len()
            }

            fn take(&self, index: usize) -> Self {
                Self(&self.0[..index])
            }

            fn take_from(&self, index: usize) -> Self {
                Self(&self.0[index..])
            }

            fn take_split(&self, index: usize) -> (Self, Self) {
                (self.take_from(index), self.take(index))
            }

            fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
                self.0.iter().position(predicate)
            }

            fn iter_elements(&self) -> Self::Iter {
                self.0.iter()
            }

            fn iter_indices(&self) -> Self::IterIndices {
                self.0.iter().enumerate()
            }

            fn slice_index(&self, count: usize) -> Result<usize, Needed> {
                let len = self.0.len();
                (count <= len).then_some(count).ok_or_else(|| Needed::new(count - len))
            }
        }
    };
}

input!(TokenSlice, (T, Range<usize>));
input!(Sequence, T);

/// The first token and its span, which is where an error of nom stands.
impl<T: fmt::Debug> fmt::Display for TokenSlice<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.first() {
            Some((token, span)) => write!(f, "{token:?} ({span:?})"),
            None => f.write_str("the end of the input"),
        }
    }
}

impl<T: PartialEq> TokenSlice<'_, T> {
    fn starts_with<'w>(&self, wanted: impl ExactSizeIterator<Item = &'w T>) -> CompareResult
    where
        T: 'w,
    {
        let is_short = self.0.len() < wanted.len();
        match self.0.iter().zip(wanted).all(|((token, _), wanted)| token == wanted) {
            false => CompareResult::Error,
            true if is_short => CompareResult::Incomplete,
            true => CompareResult::Ok,
        }
    }
}

/// For `tag`. Tokens have no case, so `tag_no_case` is the same.
impl<T: PartialEq> Compare<Sequence<'_, T>> for TokenSlice<'_, T> {
    fn compare(&self, tag: Sequence<'_, T>) -> CompareResult {
        self.starts_with(tag.0.iter())
    }

    fn compare_no_case(&self, tag: Sequence<'_, T>) -> CompareResult {
        self.compare(tag)
    }
}

/// For `tag`, which compares the tokens and not their spans.
impl<T: PartialEq> Compare<TokenSlice<'_, T>> for TokenSlice<'_, T> {
    fn compare(&self, tag: TokenSlice<'_, T>) -> CompareResult {
        self.starts_with(tag.0.iter().map(|(token, _)| token))
    }

    fn compare_no_case(&self, tag: TokenSlice<'_, T>) -> CompareResult {
        self.compare(tag)
    }
}

/// For `recognize` and `consumed`.
impl<T> nom::Offset for TokenSlice<'_, T> {
    fn offset(&self, later: &Self) -> usize {
        (later.0.as_ptr() as usize - self.0.as_ptr() as usize) / size_of::<(T, Range<usize>)>()
    }
}

#[cfg(test)]
mod tests {
    use nom::bytes::complete::{tag, take, take_while};
    use nom::combinator::recognize;
    use nom::error::Error;
    use nom::Parser;

    use super::*;

    const TOKENS: &[(char, Range<usize>)] = &[('a', 0..1), ('a', 2..3), ('b', 4..5)];
    type Outcome = IResult<TokenSlice<'static, char>, TokenSlice<'static, char>>;

    #[test]
    fn combinators_that_slice_count_tokens() {
        let input = TokenSlice(TOKENS);
        let two: Outcome = Ok((TokenSlice(&TOKENS[2..]), TokenSlice(&TOKENS[..2])));
        assert_eq!(take(2_usize)(input), two);
        assert_eq!(take_while(|it: &(char, _)| it.0 == 'a')(input), two);
        assert_eq!(recognize((token('a'), token('a'))).parse(input), two);
        assert_eq!(input.slice_index(5), Err(Needed::new(2)));
    }

    #[test]
    fn a_tag_compares_tokens_and_not_spans() {
        let input = TokenSlice(TOKENS);
        let two: Outcome = Ok((TokenSlice(&TOKENS[2..]), TokenSlice(&TOKENS[..2])));
        assert_eq!(tag(Sequence(&['a', 'a']))(input), two);
        assert_eq!(tag(TokenSlice(&[('a', 7..8), ('a', 0..0)]))(input), two);
        let refused: Outcome = Err(nom::Err::Error(Error::new(input, ErrorKind::Tag)));
        let long = Sequence(&['a', 'a', 'b', 'c']);
        assert_eq!(tag(Sequence(&['a', 'b']))(input), refused);
        assert_eq!(tag(long)(input), refused);
        let waiting: Outcome = nom::bytes::streaming::tag(long)(input);
        assert_eq!(waiting, Err(nom::Err::Incomplete(Needed::new(1))));
    }

    #[test]
    fn an_error_prints_where_it_stands() {
        extern crate std;
        let text =
            |from| std::format!("{}", Error::new(TokenSlice(&TOKENS[from..]), ErrorKind::Tag));
        assert_eq!(text(1), "error Tag at: 'a' (2..3)");
        assert_eq!(text(3), "error Tag at: the end of the input");
    }

    #[test]
    fn an_error_holds_the_tokens_from_the_unexpected_one() {
        for (rest, kind) in [(&TOKENS[2..], ErrorKind::Tag), (&TOKENS[3..], ErrorKind::Eof)] {
            let input = TokenSlice(rest);
            assert_eq!(token('a')(input), Err(nom::Err::Error((input, kind))));
        }
    }
}
