//! JavaScript (ECMAScript 2024), without JSX.
//!
//! A `/` divides after an operand, and starts a regular expression anywhere else. After these tokens
//! only a parser can tell, and the lexer takes what is usual:
//!
//! | after | taken for | wrong in |
//! |---|---|---|
//! | `)` or `}` | division, unless `.test(` or `.exec(` follows the literal | `if (a) /b/.source` |
//! | `++` or `--` | division | `++/a/.lastIndex` |
//! | a name | division | `for (a of /b/.exec(c))`, and a `let a` that ends with its line |
//! | `await` or `yield` | a regular expression | `yield / 2`, where that is a variable |

use lexer_core::Lexer;

/// A token of JavaScript. Contextual keywords such as `let` and `async` are identifiers.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[lexer(skip = r"[\t\v\f\u{FEFF}\p{Zs}(?&line_end)]+", recover = prefix)]
#[lexer(modes(Template, Substitution: Main))]
#[lexer(set(
    Literal = Number | BigInt | String | Regex | TemplateEnd | True | False | Null,
    Name = Identifier | PrivateName | This | Super,
    Operand = Literal | Name | CloseParen | CloseBracket | CloseBrace | PlusPlus | MinusMinus,
))]
#[lexer(subpattern(
    line_end = r"[\r\n\u{2028}\u{2029}]",
    unicode = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})",
    name = r"([\p{ID_Start}$_]|(?&unicode))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode))*",
    digits = "[0-9](_?[0-9])*",
    radix = "0[bB][01](_?[01])*|0[oO][0-7](_?[0-7])*|0[xX][0-9a-fA-F](_?[0-9a-fA-F])*",
    escape = r"\\(\r\n|(?s:.))",
    template_char = r"[^`\\$]|\$+[^`\\${]|\$*(?&escape)",
    regex_escape = r"\\[^(?&line_end)]",
    regex_class = r"\[([^\]\\(?&line_end)]|(?&regex_escape))*\]",
    regex_part = r"[^/\[\\(?&line_end)]|(?&regex_escape)|(?&regex_class)",
    regex = r"/([^*/\[\\(?&line_end)]|(?&regex_escape)|(?&regex_class))(?&regex_part)*/[a-z]*",
))]
pub enum Token {
    #[regex("(//|#!)[^(?&line_end)]*")]
    #[lexer(trivia)]
    LineComment,
    #[token("/*", until = "*/")]
    #[lexer(trivia)]
    BlockComment,

    #[regex("(?&name)")]
    // A property may be spelt like a keyword.
    #[regex("(?&name)", after = Dot | QuestionDot)]
    Identifier,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex(r"((?&digits)\.?|(?&digits)?\.(?&digits))([eE][+-]?(?&digits))?")]
    #[regex("(?&radix)")]
    Number,
    #[regex("((?&digits)|(?&radix))n")]
    BigInt,
    #[regex(r"'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    String,

    #[token("`", push = Template)]
    TemplateStart,
    #[regex("(?&template_char)+", mode = Template)]
    #[regex(r"(?&template_char)*\$+", followed_by = r"`|\$\{", mode = Template)]
    TemplateText,
    #[token("${", mode = Template, push = Substitution)]
    DollarBrace,
    #[token("`", mode = Template, pop)]
    TemplateEnd,

    #[regex("(?&regex)", not_after = Operand)]
    // A statement can start here, and it would have no use for a literal but to call it.
    #[regex("(?&regex)", after = CloseParen | CloseBrace, followed_by = r"\.(test|exec)\(")]
    Regex,
    #[token("/")]
    Slash,
    #[token("/=")]
    SlashEq,

    #[token("(")]
    OpenParen,
    #[token("[")]
    OpenBracket,
    // Inside a `${…}`, counting braces takes its own `}` back into the template.
    #[token("{", mode = Substitution, push = Substitution)]
    #[token("{", not_mode = Substitution)]
    OpenBrace,
    #[token(")")]
    CloseParen,
    #[token("]")]
    CloseBracket,
    #[token("}", mode = Substitution, pop)]
    #[token("}", not_mode = Substitution)]
    CloseBrace,

    #[token(".")]
    Dot,
    // `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]")]
    QuestionDot,
    #[token("++")]
    PlusPlus,
    #[token("--")]
    MinusMinus,

    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("catch")]
    Catch,
    #[token("class")]
    Class,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("debugger")]
    Debugger,
    #[token("default")]
    Default,
    #[token("delete")]
    Delete,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("export")]
    Export,
    #[token("extends")]
    Extends,
    #[token("false")]
    False,
    #[token("finally")]
    Finally,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("instanceof")]
    Instanceof,
    #[token("new")]
    New,
    #[token("null")]
    Null,
    #[token("return")]
    Return,
    #[token("super")]
    Super,
    #[token("switch")]
    Switch,
    #[token("this")]
    This,
    #[token("throw")]
    Throw,
    #[token("true")]
    True,
    #[token("try")]
    Try,
    #[token("typeof")]
    Typeof,
    #[token("var")]
    Var,
    #[token("void")]
    Void,
    #[token("while")]
    While,
    #[token("with")]
    With,
    #[token("yield")]
    Yield,

    #[token(";")]
    Semicolon,
    #[token("=>")]
    Arrow,
    #[token(",")]
    Comma,
    #[token("...")]
    Ellipsis,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("~")]
    Tilde,
    #[token("!")]
    Bang,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("**")]
    StarStar,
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
    #[token(">>>")]
    UnsignedShr,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("??")]
    QuestionQuestion,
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
    #[token("===")]
    EqEqEq,
    #[token("!==")]
    BangEqEq,
    #[token("=")]
    Eq,
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("**=")]
    StarStarEq,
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
    #[token(">>>=")]
    UnsignedShrEq,
    #[token("&&=")]
    AmpAmpEq,
    #[token("||=")]
    PipePipeEq,
    #[token("??=")]
    QuestionQuestionEq,
}
