//! LALRPOP takes an iterator of `Result<(start, token, end), error>`. See also `lists.lalrpop`.

use lalrpop_util::{lalrpop_mod, ParseError};
use lexer_core::Span;

use crate::{Token, Value};

lalrpop_mod!(lists);

/// Parses a whole source.
pub fn parse(source: &str) -> Result<Value<'_>, Span> {
    let tokens = Token::lexer(source).spanned().map(|(token, at)| Ok((at.start, token?, at.end)));
    lists::ValueParser::new().parse(tokens).map_err(|error| match error {
        ParseError::User { error } => error.span(),
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => start..end,
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            location..location
        }
    })
}
