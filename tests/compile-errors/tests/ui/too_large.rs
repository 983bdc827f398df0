//! Grammars past the size limits.

use lexer_core::Lexer;

#[derive(Lexer)]
enum Exponential {
    #[regex("[0-9]+")]
    Innocent,
    #[regex("(a|b)*a(a|b){24}")]
    Guilty,
}

#[derive(Lexer)]
enum Repeated {
    #[regex("[0-9]+")]
    Innocent,
    #[regex("((a{1000}){1000}){1000}")]
    Guilty,
}

#[derive(Lexer)]
#[lexer(state_limit = 100)]
enum OwnLimit {
    #[regex("(a|b)*a(a|b){7}")]
    Guilty,
}

fn main() {}
