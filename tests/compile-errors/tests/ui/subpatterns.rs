//! Mistakes in defining and using subpatterns.

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(subpattern(digit = "[0-9]", word = "[a-z]+"))]
enum Uses {
    #[regex("(?&digt)+")]
    Misspelt,
    #[regex("(?&float)")]
    Unknown,
    #[regex("[(?&word)_]")]
    NotAClass,
}

#[derive(Lexer)]
#[lexer(subpattern(early = "(?&late)", late = "a", late = "b"))]
#[lexer(subpattern(broken = "[0-9", number = 1))]
enum Definitions {
    #[regex("(?&broken)")]
    Broken,
    #[regex("(?&number)")]
    Number,
}

fn main() {}
