//! C23, before preprocessing.
//!
//! A backslash may join lines between tokens and inside strings and comments, but not in the
//! middle of a name, a number or an operator. Trigraphs, which C23 dropped, are not replaced.

use lexer_core::Lexer;

/// A token of C.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[lexer(skip = r"[ \t\r\n\v\f]+", skip = "(?&splice)", skip = r"\A\u{FEFF}", recover = prefix)]
#[lexer(modes(Header), skip(r"[ \t]+", mode = Header))]
#[lexer(subpattern(
    decimal = "[0-9]('?[0-9])*",
    hex = "[0-9a-fA-F]('?[0-9a-fA-F])*",
    width = "l|L|ll|LL|wb|WB",
    integer_suffix = "[uU](?&width)?|(?&width)[uU]?",
    exponent = "[+-]?(?&decimal)",
    float_suffix = "[flFL]|d[fdl]|D[FDL]",
    encoding = "u8|[uUL]",
    escape = r"\\(\r\n|(?s:.))",
    universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}",
    splice = r"\\(\r\n?|\n)",
    rest_of_line = r"([^\r\n]|(?&splice))*",
    include = r"#[ \t]*(include|include_next|embed)",
    header = r"<[^>\r\n]+>",
))]
pub enum Token {
    #[regex("//(?&rest_of_line)")]
    LineComment,
    #[token("/*", until = "*/")]
    BlockComment,

    // Only after `#include` is `<stdio.h>` one token.
    #[regex("(?&include)", not_followed_by = "[0-9A-Za-z_]")]
    #[regex("(?&include)", followed_by = r"[ \t]*(?&header)", switch = Header)]
    Include,
    #[regex("(?&header)", mode = Header, switch = Main)]
    HeaderName,
    /// `#error` or `#warning` with its message, which is prose and may hold a lone quote.
    #[regex(r"#[ \t]*(error|warning)[ \t](?&rest_of_line)")]
    Diagnostic,

    #[regex(r"([\p{XID_Start}_$]|(?&universal))([\p{XID_Continue}$]|(?&universal))*")]
    Identifier,
    #[regex("([1-9]('?[0-9])*|0('?[0-7])*|0[xX](?&hex)|0[bB][01]('?[01])*)(?&integer_suffix)?")]
    Integer,
    #[regex(r"((?&decimal)?\.(?&decimal)|(?&decimal)\.)([eE](?&exponent))?(?&float_suffix)?")]
    #[regex("(?&decimal)[eE](?&exponent)(?&float_suffix)?")]
    #[regex(r"0[xX]((?&hex)?\.(?&hex)|(?&hex)\.?)[pP](?&exponent)(?&float_suffix)?")]
    Float,
    /// What the preprocessor takes for one number though it is no constant, such as `1.2.3`.
    #[regex(r"\.?[0-9]('?[0-9A-Za-z_]|[eEpP][+-]|\.)*")]
    OtherNumber,
    #[regex(r"(?&encoding)?'([^'\\\r\n]|(?&escape))+'")]
    Char,
    #[regex(r#"(?&encoding)?"([^"\\\r\n]|(?&escape))*""#)]
    String,

    #[token("alignas")]
    #[token("_Alignas")]
    Alignas,
    #[token("alignof")]
    #[token("_Alignof")]
    Alignof,
    #[token("_Atomic")]
    Atomic,
    #[token("auto")]
    Auto,
    #[token("_BitInt")]
    BitInt,
    #[token("bool")]
    #[token("_Bool")]
    Bool,
    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("char")]
    CharType,
    #[token("_Complex")]
    Complex,
    #[token("const")]
    Const,
    #[token("constexpr")]
    Constexpr,
    #[token("continue")]
    Continue,
    #[token("_Decimal32")]
    Decimal32,
    #[token("_Decimal64")]
    Decimal64,
    #[token("_Decimal128")]
    Decimal128,
    #[token("default")]
    Default,
    #[token("do")]
    Do,
    #[token("double")]
    Double,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("float")]
    FloatType,
    #[token("for")]
    For,
    #[token("_Generic")]
    Generic,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("_Imaginary")]
    Imaginary,
    #[token("inline")]
    Inline,
    #[token("int")]
    Int,
    #[token("long")]
    Long,
    #[token("_Noreturn")]
    Noreturn,
    #[token("nullptr")]
    Nullptr,
    #[token("register")]
    Register,
    #[token("restrict")]
    Restrict,
    #[token("return")]
    Return,
    #[token("short")]
    Short,
    #[token("signed")]
    Signed,
    #[token("sizeof")]
    Sizeof,
    #[token("static")]
    Static,
    #[token("static_assert")]
    #[token("_Static_assert")]
    StaticAssert,
    #[token("struct")]
    Struct,
    #[token("switch")]
    Switch,
    #[token("thread_local")]
    #[token("_Thread_local")]
    ThreadLocal,
    #[token("true")]
    True,
    #[token("typedef")]
    Typedef,
    #[token("typeof")]
    Typeof,
    #[token("typeof_unqual")]
    TypeofUnqual,
    #[token("union")]
    Union,
    #[token("unsigned")]
    Unsigned,
    #[token("void")]
    Void,
    #[token("volatile")]
    Volatile,
    #[token("while")]
    While,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    #[token("<:")]
    OpenBracket,
    #[token("]")]
    #[token(":>")]
    CloseBracket,
    #[token("{")]
    #[token("<%")]
    OpenBrace,
    #[token("}")]
    #[token("%>")]
    CloseBrace,
    #[token("#")]
    #[token("%:")]
    Hash,
    #[token("##")]
    #[token("%:%:")]
    HashHash,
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
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token("~")]
    Tilde,
    #[token("!")]
    Bang,
    #[token("++")]
    PlusPlus,
    #[token("--")]
    MinusMinus,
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
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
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
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("/=")]
    SlashEq,
    #[token("%=")]
    PercentEq,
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
