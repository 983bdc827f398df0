//! Items and variants that cannot be tokens.

use lexer_core::Lexer;

#[derive(Lexer)]
struct Struct;

#[derive(Lexer)]
union Union {
    byte: u8,
}

#[derive(Lexer)]
enum NoRules {
    Word,
}

#[derive(Lexer)]
#[regex(" +")]
enum Fields {
    #[regex("[0-9]+/[0-9]+")]
    Ratio(u32, u32),
    #[regex("[0-9]+,[0-9]+")]
    Point { x: u32, y: u32 },
    Int(#[regex("[0-9]+")] u32),
}

#[derive(Lexer)]
enum Roles {
    #[token("a")]
    #[lexer(unmatched)]
    Error,
    #[lexer(unmatched)]
    Junk,
    #[lexer(eof)]
    Length(usize),
    #[lexer(eof)]
    End,
    #[lexer(eof)]
    Stop,
}

fn main() {}
