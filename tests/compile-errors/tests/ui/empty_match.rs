//! Rules that match the empty string.

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"\s*")]
enum Token {
    #[token("")]
    Nothing,
    #[regex("[0-9]*")]
    Digits,
    #[regex("a|")]
    Alternative,
    #[regex("$")]
    Assertion,
    #[regex("b?", followed_by = "c")]
    OnlyContext,
}

fn main() {}
