//! Winnow takes a slice of tokens, and reports an error by its index in it.

use lexer_core::{Error, Span};
use winnow::combinator::{alt, cut_err, delimited, separated};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::{any, literal};

use crate::{Token, Value};

/// Parses a whole source.
pub fn parse(source: &str) -> Result<Value<'_>, Span> {
    let tokens = Token::lexer(source).spanned().map(|(token, span)| Ok((token?, span)));
    let (tokens, spans): (Vec<_>, Vec<_>) =
        tokens.collect::<Result<_, Error>>().map_err(|error| error.span())?;
    let outcome = value.parse(TokenSlice::new(&tokens));
    outcome
        .map_err(|error| spans.get(error.offset()).cloned().unwrap_or(source.len()..source.len()))
}

fn value<'s>(input: &mut TokenSlice<'_, Token<'s>>) -> ModalResult<Value<'s>> {
    let items = separated(0.., value, literal(Token::Comma));
    let list = delimited(literal(Token::Open), items, cut_err(literal(Token::Close)));
    alt((list.map(Value::List), any.verify_map(Token::atom))).parse_next(input)
}
