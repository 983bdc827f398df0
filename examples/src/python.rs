//! Python 3.14. Wrap the lexer in [`Indented`](lexer_core::Indented) to get its blocks.
//!
//! The fields of f-strings and t-strings hold any expression, other f-strings included, so their
//! text is lexed in modes: one for each kind of quote, raw or not.
//!
//! ```
//! use lexer_core::Indented;
//! use lexer_examples::python::Token::{self, *};
//!
//! let lexer = Indented::new(Token::lexer("try:\n    pass"));
//! let tokens: Vec<_> = lexer.map(Result::unwrap).collect();
//! assert_eq!(tokens, [Try, Colon, Newline, Indent, Pass, Newline, Dedent]);
//! ```

use lexer_core::{Layout, LayoutRole, Lexer};

/// A token of Python. Soft keywords such as `match` are names.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[lexer(skip = r"[ \t\f]+", skip = r"\\(?&line_end)", skip = r"\A\u{FEFF}", recover = prefix)]
#[lexer(modes(Text, RawSingle: Text, RawDouble: Text, RawSingle3: Text, RawDouble3: Text))]
#[lexer(modes(Single: RawSingle, Double: RawDouble, Single3: RawSingle3, Double3: RawDouble3))]
#[lexer(modes(Bracketed: Main, Field: Bracketed, FormatSpec))]
#[lexer(subpattern(
    line_end = r"\r\n?|\n",
    digits = "[0-9](_?[0-9])*",
    exponent = "[eE][+-]?(?&digits)",
    fraction = r"(?&digits)?\.(?&digits)|(?&digits)\.",
    float = "(?&fraction)(?&exponent)?|(?&digits)(?&exponent)",
    escape = r"\\(\r\n|(?s:.))",
    prefix = "[rRuUbB]|[bB][rR]|[rR][bB]",
    format = "[fFtT]",
    raw_format = "[rR](?&format)|(?&format)[rR]",
))]
pub enum Token {
    #[regex("(?&line_end)")]
    Newline,
    Indent,
    Dedent,
    #[regex(r"#[^\r\n]*")]
    Comment,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+")]
    Integer,
    #[regex("(?&float)")]
    Float,
    #[regex("((?&float)|(?&digits))[jJ]")]
    Imaginary,

    #[regex(r"(?&prefix)?'([^'\\\r\n]|(?&escape))+'")]
    #[regex(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))+""#)]
    #[regex(r"(?&prefix)?'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#)]
    // Three quotes that are never closed are an error, not an empty string and one more quote.
    #[regex("(?&prefix)?''", not_followed_by = "[']")]
    #[regex(r#"(?&prefix)?"""#, not_followed_by = r#"["]"#)]
    String,

    #[regex("(?&format)'", push = Single)]
    #[regex("(?&format)\"", push = Double)]
    #[regex("(?&format)'''", push = Single3)]
    #[regex("(?&format)\"\"\"", push = Double3)]
    #[regex("(?&raw_format)'", push = RawSingle)]
    #[regex("(?&raw_format)\"", push = RawDouble)]
    #[regex("(?&raw_format)'''", push = RawSingle3)]
    #[regex("(?&raw_format)\"\"\"", push = RawDouble3)]
    FormatStart,
    /// A piece of an f-string's text. Quotes, escapes and doubled braces are pieces of their own.
    #[regex(r#"[^{}\\'"\r\n]+|['"]|\{\{|\}\}|\\(\r\n|[^{}])?"#, mode = Text)]
    #[regex("(?&line_end)", mode = RawSingle3 | RawDouble3)]
    #[regex(r"\\N\{[-0-9A-Za-z ]+\}", mode = Single | Double | Single3 | Double3)]
    #[regex("[^{}]+", mode = FormatSpec)]
    FormatText,
    #[token("'", mode = RawSingle, pop)]
    #[token("\"", mode = RawDouble, pop)]
    #[token("'''", mode = RawSingle3, pop)]
    #[token("\"\"\"", mode = RawDouble3, pop)]
    FormatEnd,

    // Within a field, brackets are counted to find the `:` and the `}` that belong to the field.
    #[token("(")]
    #[token("(", mode = Bracketed, push = Bracketed)]
    OpenParen,
    #[token(")")]
    #[token(")", mode = Bracketed, pop)]
    CloseParen,
    #[token("[")]
    #[token("[", mode = Bracketed, push = Bracketed)]
    OpenBracket,
    #[token("]")]
    #[token("]", mode = Bracketed, pop)]
    CloseBracket,
    #[token("{")]
    #[token("{", mode = Bracketed, push = Bracketed)]
    #[token("{", mode = Text | FormatSpec, push = Field)]
    OpenBrace,
    #[token("}")]
    #[token("}", mode = Bracketed | FormatSpec, pop)]
    CloseBrace,
    // The context makes this as long as `:=`, because `f"{x:=5}"` has the format `=5`.
    #[token(":", mode = Field, followed_by = "=?", switch = FormatSpec)]
    #[token(":")]
    Colon,
    #[token("!", mode = Field)]
    Bang,

    #[token("False")]
    False,
    #[token("None")]
    None,
    #[token("True")]
    True,
    #[token("and")]
    And,
    #[token("as")]
    As,
    #[token("assert")]
    Assert,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("class")]
    Class,
    #[token("continue")]
    Continue,
    #[token("def")]
    Def,
    #[token("del")]
    Del,
    #[token("elif")]
    Elif,
    #[token("else")]
    Else,
    #[token("except")]
    Except,
    #[token("finally")]
    Finally,
    #[token("for")]
    For,
    #[token("from")]
    From,
    #[token("global")]
    Global,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("is")]
    Is,
    #[token("lambda")]
    Lambda,
    #[token("nonlocal")]
    Nonlocal,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("pass")]
    Pass,
    #[token("raise")]
    Raise,
    #[token("return")]
    Return,
    #[token("try")]
    Try,
    #[token("while")]
    While,
    #[token("with")]
    With,
    #[token("yield")]
    Yield,

    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token("->")]
    Arrow,
    #[token("~")]
    Tilde,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("**")]
    StarStar,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("@")]
    At,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEq,
    #[token(">=")]
    GreaterEq,
    #[token("==")]
    EqEq,
    #[token("!=")]
    BangEq,
    #[token("=")]
    Eq,
    #[token(":=")]
    ColonEq,
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("**=")]
    StarStarEq,
    #[token("/=")]
    SlashEq,
    #[token("//=")]
    SlashSlashEq,
    #[token("%=")]
    PercentEq,
    #[token("@=")]
    AtEq,
    #[token("&=")]
    AmpEq,
    #[token("|=")]
    PipeEq,
    #[token("^=")]
    CaretEq,
    #[token("<<=")]
    ShlEq,
    #[token(">>=")]
    ShrEq,
}

impl Layout for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> LayoutRole {
        match self {
            Self::Newline => LayoutRole::Newline,
            Self::Comment => LayoutRole::Comment,
            Self::OpenParen | Self::OpenBracket | Self::OpenBrace => LayoutRole::Open,
            Self::CloseParen | Self::CloseBracket | Self::CloseBrace => LayoutRole::Close,
            _ => LayoutRole::Code,
        }
    }
}
