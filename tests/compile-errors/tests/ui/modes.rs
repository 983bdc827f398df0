//! Mistakes in declaring and using modes.

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(modes(Text))]
enum Unknown {
    #[token("a", push = Txet)]
    Misspelt,
    #[token("b", mode = Main | Code)]
    Undeclared,
    #[token("c", mode = Main, mode = Text)]
    Twice,
}

#[derive(Lexer)]
#[lexer(modes(Main, Text: Main, Text, Ping: Pong, Pong: Ping))]
enum Declarations {
    #[token("a")]
    Word,
}

#[derive(Lexer)]
#[lexer(modes(Text))]
enum Empty {
    #[token("\"", push = Text)]
    Quote,
}

#[derive(Lexer)]
#[lexer(modes(Text))]
enum EmptyMain {
    #[token("a", mode = Text)]
    Word,
}

fn main() {}
