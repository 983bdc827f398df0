//! Patterns that are malformed or unsupported.

use lexer_core::Lexer;

#[derive(Lexer)]
enum Syntax {
    #[regex("[a-z")]
    OpenClass,
    #[regex("ab(cd")]
    OpenGroup,
    #[regex("+")]
    MeantAsText,
    #[regex("é[z-a]")]
    Range,
    #[regex(r"\p{Leter}")]
    Property,
    #[regex("a", followed_by = "b{2,1}")]
    Context,
}

#[derive(Lexer)]
enum Unsupported {
    #[regex(r#"(['"]).*\1"#)]
    Backreference,
    #[regex("a(?=b)")]
    LookAhead,
    #[regex("a(?!b)")]
    NegativeLookAhead,
    #[regex("(?<=a)b")]
    LookBehind,
    #[regex("c", not_followed_by = "de")]
    NotAClass,
    #[regex(r"(?-u:\xff)")]
    NotUtf8,
}

#[derive(Lexer)]
#[lexer(bytes)]
enum Bytes {
    #[regex(r"a(?u:\b)")]
    UnicodeBoundary,
}

#[derive(Lexer)]
enum Text {
    #[token(b"a")]
    ByteString,
    #[token('b')]
    Character,
    #[regex(PATTERN)]
    Constant,
    #[token]
    Missing,
}

fn main() {}
