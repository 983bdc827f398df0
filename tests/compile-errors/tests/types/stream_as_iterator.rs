use lexer_core::{Lexer, PushLexer, Stream};

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

fn main() {
    for _token in Stream::<Token, _>::new(std::io::empty()) {}
    for _token in &mut PushLexer::<Token>::new() {}
}
