//! Chumsky takes a slice of tokens and spans.

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexer_core::{Error, Span};

use crate::{Token, Value};

/// Parses a whole source.
pub fn parse(source: &str) -> Result<Value<'_>, Span> {
    let tokens = Token::lexer(source).spanned().map(|(token, span)| Ok((token?, span)));
    let tokens: Vec<_> = tokens.collect::<Result<_, Error>>().map_err(|error| error.span())?;
    let outcome = value().parse(tokens.split_token_span(source.len()..source.len())).into_result();
    outcome.map_err(|errors| errors[0].span().clone())
}

fn value<'t, 's: 't, I>() -> impl Parser<'t, I, Value<'s>, extra::Err<Rich<'t, Token<'s>, Span>>>
where
    I: ValueInput<'t, Token = Token<'s>, Span = Span>,
{
    recursive(|value| {
        let atom = select! {
            Token::Number(number) => Value::Number(number),
            Token::Name(name) => Value::Name(name),
        };
        let items = value.separated_by(just(Token::Comma)).collect();
        atom.or(items.delimited_by(just(Token::Open), just(Token::Close)).map(Value::List))
    })
}
