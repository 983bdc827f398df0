use lexer_core::{Lexer, PushLexer, Stream, Tokens};

#[derive(Lexer, Clone)]
enum Token {
    #[regex("[a-z]+", |lexer| lexer.slice().len())]
    Word(usize),
}

fn main() {
    Stream::<Token, _>::new(std::io::empty());
    PushLexer::<Token>::new();
    Tokens::<Token>::parallel("a");
    Tokens::<Token>::new("a").edit(0..0, 1, "aa");
}
