//! Nom has no input for tokens, so `lexer-nom` supplies one.

use lexer_core::{Error, Span};
use lexer_nom::{token, token_with, TokenSlice};
use nom::combinator::{all_consuming, cut};
use nom::multi::separated_list0;
use nom::sequence::delimited;
use nom::{Finish, IResult, Parser};

use crate::{Token, Value};

type Input<'t, 's> = TokenSlice<'t, Token<'s>>;

/// Parses a whole source.
pub fn parse(source: &str) -> Result<Value<'_>, Span> {
    let tokens = Token::lexer(source).spanned().map(|(token, span)| Ok((token?, span)));
    let tokens: Vec<_> = tokens.collect::<Result<_, Error>>().map_err(|error| error.span())?;
    let outcome = all_consuming(value).parse(TokenSlice(&tokens)).finish();
    outcome.map(|(_, value)| value).map_err(|error| match error.input.0 {
        [(_, span), ..] => span.clone(),
        [] => source.len()..source.len(),
    })
}

fn value<'t, 's>(input: Input<'t, 's>) -> IResult<Input<'t, 's>, Value<'s>> {
    let items = separated_list0(token(Token::Comma), value);
    let list = delimited(token(Token::Open), items, cut(token(Token::Close)));
    list.map(Value::List).or(token_with(Token::atom)).parse(input)
}
