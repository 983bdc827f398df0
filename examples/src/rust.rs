//! Rust, with the token boundaries of the compiler's own lexer.
//!
//! As there, each punctuation mark is a token, since only a parser knows whether `>>` shifts or
//! closes two lists. It lexes the 2021 edition, unless a flag names another.

use lexer_core::Lexer;

/// A token of Rust.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[lexer(skip = r"\p{Pattern_White_Space}+", bom, recover = prefix)]
#[lexer(flags(Edition2015, Edition2018, Edition2024))]
// A shebang line. `#![…]` is an attribute, even with a space or a comment before the bracket.
#[lexer(skip = r"\A#![ \t]*([^\[/\s]|/[^/*\n]).*")]
#[lexer(subpattern(
    name = r"[\p{XID_Start}_]\p{XID_Continue}*",
    decimal = "[0-9][0-9_]*",
    exponent = "[eE][+-]?_*(?&decimal)",
    character = r"'([^'\\\n]|\\.|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]*\})'",
    string = r#""([^"\\]|\\(?s:.))*""#,
))]
pub enum Token {
    // `$` keeps the `\r` of a CRLF out of the comment.
    #[regex("//.*$")]
    LineComment,
    #[token("/*", until = "*/", nested)]
    BlockComment,
    // `////`, `/***` and `/**/` are plain comments.
    #[regex(r"///([^/\n].*)?$", priority = 1)]
    #[token("/**", not_followed_by = "[*/]", until = "*/", nested = "/*")]
    OuterDoc,
    #[regex("//!.*$", priority = 1)]
    #[token("/*!", until = "*/", nested = "/*")]
    InnerDoc,

    #[regex("(?&name)")]
    Identifier,
    #[regex("r#(?&name)")]
    RawIdentifier,
    #[regex("'(?&name)")]
    #[regex("'r#(?&name)", unless = Edition2015 | Edition2018)]
    Lifetime,

    // `1.` is a float, but `1..2` and `1.max(2)` start with an integer.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&name)?")]
    Float,
    // `Float` comes first, so that `1e3` is not 1 with the suffix `e3`.
    #[regex("((?&decimal)|0b[01_]+|0o[0-7_]+|0x[0-9a-fA-F_]+)(?&name)?")]
    Integer,
    #[regex("(?&character)(?&name)?")]
    Char,
    #[regex("b(?&character)(?&name)?")]
    Byte,
    #[regex("b?(?&string)(?&name)?")]
    #[regex("c(?&string)(?&name)?", unless = Edition2015 | Edition2018)]
    String,
    #[regex(r#"b?r(?<hashes>#*)""#, until_template = "\"${hashes}", then = "(?&name)")]
    #[regex(
        r#"cr(?<hashes>#*)""#,
        until_template = "\"${hashes}",
        then = "(?&name)",
        unless = Edition2015 | Edition2018
    )]
    RawString,

    #[token("as")]
    As,
    #[token("async", unless = Edition2015)]
    Async,
    #[token("await", unless = Edition2015)]
    Await,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("crate")]
    Crate,
    #[token("dyn", unless = Edition2015)]
    Dyn,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("impl")]
    Impl,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("match")]
    Match,
    #[token("mod")]
    Mod,
    #[token("move")]
    Move,
    #[token("mut")]
    Mut,
    #[token("pub")]
    Pub,
    #[token("ref")]
    Ref,
    #[token("return")]
    Return,
    #[token("self")]
    SelfValue,
    #[token("Self")]
    SelfType,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("super")]
    Super,
    #[token("trait")]
    Trait,
    #[token("true")]
    True,
    #[token("type")]
    Type,
    #[token("unsafe")]
    Unsafe,
    #[token("use")]
    Use,
    #[token("where")]
    Where,
    #[token("while")]
    While,
    /// A keyword that is set aside for later use.
    #[regex("abstract|become|box|do|final|macro|override|priv", priority = 1)]
    #[regex("typeof|unsized|virtual|yield", priority = 1)]
    #[token("try", unless = Edition2015)]
    #[token("gen", when = Edition2024)]
    Reserved,

    #[token("_")]
    Underscore,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token(":")]
    Colon,
    #[token("?")]
    Question,
    #[token("@")]
    At,
    #[token("#")]
    Hash,
    #[token("$")]
    Dollar,
    #[token("~")]
    Tilde,
    #[token("!")]
    Bang,
    #[token("=")]
    Eq,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
}
