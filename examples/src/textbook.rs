//! The grammar that compiler textbooks start with: branches, relational operators and numbers.

use lexer_core::Lexer;

/// A token of the textbook language.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[lexer(skip = r"[ \t\r\n]+", skip = r"\A\u{FEFF}")]
#[lexer(subpattern(letter = "[A-Za-z]", digit = "[0-9]", digits = "(?&digit)+"))]
pub enum Token {
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[regex("(?&letter)((?&letter)|(?&digit))*")]
    Id,
    #[regex(r"(?&digits)(\.(?&digits))?(E[+-]?(?&digits))?")]
    Number,
    #[regex("<|<=|=|<>|>|>=")]
    Relop,
}
