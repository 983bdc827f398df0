//! Rules that lose on every input they match.

use lexer_core::Lexer;

#[derive(Lexer)]
enum ByPriority {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("let", priority = 6)]
    Let,
}

#[derive(Lexer)]
enum ByOrder {
    #[regex("[a-z]+")]
    Name,
    #[regex("if|else")]
    Keyword,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
}

#[derive(Lexer)]
enum ByTokens {
    #[regex("[+-]")]
    Sign,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
}

#[derive(Lexer)]
#[lexer(skip = r"\s+", skip = " ")]
enum BySkip {
    #[regex(r"\r?\n")]
    Newline,
}

#[derive(Lexer)]
#[lexer(modes(Text))]
enum InAMode {
    #[regex("[a-z]+", mode = Main | Text)]
    Word,
    #[regex("[a-c]", mode = Text)]
    Letter,
}

#[derive(Lexer)]
enum ByContext {
    #[regex("[a-z]+", followed_by = r"\(")]
    Call,
    #[regex("f+", followed_by = r"\(")]
    Function,
}

#[derive(Lexer)]
enum MatchesNothing {
    #[regex("[a&&b]")]
    EmptyClass,
    #[regex("a^b")]
    Impossible,
}

fn main() {}
