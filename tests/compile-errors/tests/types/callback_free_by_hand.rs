use lexer_core::{CallbackFree, Lexer};

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", |lexer| lexer.slice().len())]
    Word(usize),
}

impl CallbackFree<'_> for Token {
    type Token = Self;
}

fn main() {}
