//! Fields that their groups cannot fill, and faulty `reject` rules and lifetimes.

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(subpattern(digit = "(?<_0>[0-9])"))]
enum Fields {
    #[regex("(?<width>[0-9]+)x(?<hieght>[0-9]+)")]
    Size { width: u32, height: u32 },
    #[regex(r"v(?<major>[0-9]+)(\.(?<minor>[0-9]+))?")]
    Version { major: u32, minor: u32 },
    #[regex("(?<_0>[a-f])-(?<_1>[a-f])")]
    #[regex("-(?<_1>[a-f])")]
    Range(char, char),
    #[regex("#(?&digit)(?&digit)(?<_1>[a-f])")]
    Twice(u8, char),
    #[regex("<(?<_0>.)(?<_1>.)>", parse = |_| ('a', 'b'))]
    Function(char, char),
    #[token("?")]
    Never(Option<u8>),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b, reject("0[0-9]+"), reject("[0-9]+x", priority = 1), reject("1", "one"))]
enum Options<'a> {
    #[regex("[0-9]+", priority = 1)]
    Int(#[lexer(skip)] &'a str),
}

fn main() {}
