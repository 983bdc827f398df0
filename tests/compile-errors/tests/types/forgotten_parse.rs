//! A closure that takes the lexer for the text.

use lexer_core::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", |word| word.len())]
    Word(usize),
    #[regex("[0-9]+", |digits| Some(digits.to_string()))]
    Number(String),
}

fn main() {}
