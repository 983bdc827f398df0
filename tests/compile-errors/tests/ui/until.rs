//! Mistakes in `until`, `nested` and `unterminated`.

use lexer_core::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[token("a", nested, unterminated = Open)]
    NoCloser,
    #[token("b", until = "")]
    EmptyCloser,
    #[token("'", until = "'", nested)]
    SameText,
    #[token("c", until = ";", followed_by = "d")]
    Context,
    #[token("e", until = ";", unterminated = Opne)]
    UnknownVariant,
    #[token("f", until = ";", unterminated = Text)]
    NotAUnit,
    #[regex("<+", until = ">", nested)]
    ManyOpeners,
    #[token("begin", ignore_case, until = "end")]
    EitherCase,
    Open,
    Text(&'s str),
}

fn main() {}
