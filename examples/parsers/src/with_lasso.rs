//! A symbol table, filled through `extras` as the names are lexed.

use lasso::{Rodeo, Spur};
use lexer_core::{Error, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = Rodeo, skip = r"\s+")]
pub enum Token {
    #[token(",")]
    Comma,
    #[regex(r"\p{Alphabetic}+", |lexer| lexer.extras.get_or_intern(lexer.slice()))]
    Name(Spur),
}

/// The tokens, and the table that resolves their names.
pub fn lex(source: &str) -> Result<(Vec<Token>, Rodeo), Error> {
    let mut lexer = Token::lexer(source);
    let tokens = lexer.by_ref().collect::<Result<_, _>>()?;
    Ok((tokens, lexer.extras))
}
