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

use core::iter::Enumerate;
use core::ops::Range;
use core::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Input, Needed};

/// Tokens and their spans, as an input. In an error, the first is the one that was not expected.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct TokenSlice<'t, T>(pub &'t [(T, Range<usize>)]);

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

impl<T> Clone for TokenSlice<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for TokenSlice<'_, T> {}

impl<'t, T> Input for TokenSlice<'t, T> {
    type Item = &'t (T, Range<usize>);
    type Iter = Iter<'t, (T, Range<usize>)>;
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
        (count <= self.0.len()).then_some(count).ok_or_else(|| Needed::new(count - self.0.len()))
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
    use nom::bytes::complete::{take, take_while};
    use nom::combinator::recognize;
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
    fn an_error_holds_the_tokens_from_the_unexpected_one() {
        for (rest, kind) in [(&TOKENS[2..], ErrorKind::Tag), (&TOKENS[3..], ErrorKind::Eof)] {
            let input = TokenSlice(rest);
            assert_eq!(token('a')(input), Err(nom::Err::Error((input, kind))));
        }
    }
}
