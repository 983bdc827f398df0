//! Go, with the semicolons that its line ends stand for.

use lexer_core::Lexer;

/// A token of Go.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, Hash)]
// Blanks that took a line end with them would be longer than a semicolon, and beat it.
#[lexer(skip = r"[ \t\r]+", skip = "\n", bom, recover = prefix, modes(LineEnded))]
#[lexer(set(
    Operand = Identifier | Int | Float | Imaginary | Char | String,
    Closer = CloseParen | CloseBracket | CloseBrace | PlusPlus | MinusMinus,
    EndsStatement = Operand | Closer | Break | Continue | Fallthrough | Return,
))]
#[lexer(subpattern(
    digits = "[0-9](_?[0-9])*",
    hex = "[0-9a-fA-F](_?[0-9a-fA-F])*",
    int = "(?&digits)|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX]_?(?&hex)",
    exponent = "[eE][+-]?(?&digits)",
    decimal = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)",
    float = r"(?&decimal)|0[xX](_?(?&hex)\.?(?&hex)?|\.(?&hex))[pP][+-]?(?&digits)",
))]
pub enum Token {
    #[regex("//.*$")]
    #[token("/*", until = "*/")]
    // A comment with a line end in it counts as one.
    #[regex(r"/\*([^*\n]|\*+[^*/\n])*\**\n", until = "*/", after = EndsStatement, push = LineEnded)]
    #[lexer(trivia)]
    Comment,
    #[token(";")]
    #[regex(r"\n|\z", after = EndsStatement)]
    #[token("", mode = LineEnded, pop)]
    Semicolon,

    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
    Identifier,
    #[regex("(?&int)")]
    Int,
    #[regex("(?&float)")]
    Float,
    #[regex("((?&int)|(?&float))i")]
    Imaginary,
    #[regex(r"'([^'\\\n]|\\.[0-9a-fA-F]*)'")]
    Char,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    #[token("`", until = "`")]
    String,

    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("chan")]
    Chan,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("default")]
    Default,
    #[token("defer")]
    Defer,
    #[token("else")]
    Else,
    #[token("fallthrough")]
    Fallthrough,
    #[token("for")]
    For,
    #[token("func")]
    Func,
    #[token("go")]
    Go,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("interface")]
    Interface,
    #[token("map")]
    Map,
    #[token("package")]
    Package,
    #[token("range")]
    Range,
    #[token("return")]
    Return,
    #[token("select")]
    Select,
    #[token("struct")]
    Struct,
    #[token("switch")]
    Switch,
    #[token("type")]
    Type,
    #[token("var")]
    Var,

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
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token(":")]
    Colon,
    #[token(":=")]
    Define,
    #[token("<-")]
    Arrow,
    #[token("~")]
    Tilde,
    #[token("++")]
    PlusPlus,
    #[token("--")]
    MinusMinus,
    #[token("!")]
    Bang,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("==")]
    EqEq,
    #[token("!=")]
    BangEq,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEq,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEq,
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
    #[token("&^")]
    AmpCaret,
    #[token("=")]
    Eq,
    /// An operator joined to `=`, such as `+=`.
    #[regex(r"([-+*/%&|^]|<<|>>|&\^)=")]
    Assign,
}
