//! Callbacks and fields of the wrong type. The compiler finds these, at the place we give it.

use lexer_core::Lexer;

struct Opaque;

fn of_slice(slice: &str) -> usize {
    slice.len()
}

#[derive(Lexer)]
enum Token {
    #[token("a")]
    Field(Opaque),
    #[token("b", |_| "text")]
    Callback(u8),
    #[token("c", parse = |_| 1.5_f32)]
    Unit,
    #[token("d", callback = of_slice)]
    Argument(usize),
    #[token("e", until = |_| 1_u8)]
    Closer,
    #[token("f", parse = |_| Some("text"))]
    Wrapped(u8),
    #[lexer(unmatched)]
    Junk(String),
}

struct Problem;

impl From<lexer_core::Error> for Problem {
    fn from(_: lexer_core::Error) -> Self {
        Self
    }
}

#[derive(Lexer)]
#[lexer(error = Problem)]
enum NoConversion {
    #[regex("[0-9]+")]
    Field(u8),
    #[regex("[a-z]+", parse = |word| word.parse::<bool>())]
    Function(bool),
}

#[derive(Lexer)]
#[lexer(error = Opaque)]
enum NoError {
    #[token("a")]
    Word,
}

#[derive(Lexer)]
#[lexer(extras = Opaque)]
enum NoDefault {
    #[token("a")]
    Word,
}

fn main() {
    NoDefault::lexer("a");
}
