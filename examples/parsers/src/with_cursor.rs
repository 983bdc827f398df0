//! Recursive descent, with no library but the lexer's own cursor.

use lexer_core::{Cursor, Unexpected};

use crate::{Token, Value};

/// Parses a whole source.
pub fn parse(source: &str) -> Result<Value<'_>, Unexpected> {
    let mut cursor = Cursor::new(Token::lexer(source));
    let value = value(&mut cursor)?;
    cursor.expect_end()?;
    Ok(value)
}

fn value<'s>(cursor: &mut Cursor<'s, Token<'s>>) -> Result<Value<'s>, Unexpected> {
    if !cursor.eat(Token::Open) {
        return cursor.expect_with("atom", Token::atom);
    }
    let mut items = Vec::new();
    while !cursor.eat(Token::Close) {
        if !items.is_empty() {
            cursor.expect(Token::Comma)?;
        }
        items.push(value(cursor)?);
    }
    Ok(Value::List(items))
}
