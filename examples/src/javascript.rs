//! JavaScript (ECMAScript 2024), without JSX.
//!
//! Whether `/` divides or starts a regular expression depends on what may come next, so each token
//! switches to the mode that says so:
//!
//! | mode | what comes next | `/` | `{` |
//! |---|---|---|---|
//! | `Main` | a statement | regular expression | block |
//! | `Operand` | an expression | regular expression | object |
//! | `Operator` | an operator | division | block |
//! | `Condition` | the `(…)` of `if`, `for`, `while` or `with` | | |
//! | `Property` | a name, even if it is spelt like a keyword | | |
//!
//! An opening bracket switches to the mode that holds after its partner, then pushes the mode for
//! its inside. A closing bracket only pops. That tells `if (a) /b/.test(c)` from `(a) / b`, and
//! takes the `}` of a `${…}` back into its template.
//!
//! A few cases need a parser, which can call `set_mode`: a `/` right after a function or class
//! expression, a labelled or `case` block, `of`, a declaration that ends without its semicolon, or
//! a variable named `await` or `yield`.

use lexer_core::Lexer;

/// A token of JavaScript. Contextual keywords such as `let` and `async` are identifiers.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[lexer(skip = r"[\t\v\f\u{FEFF}\p{Zs}(?&line_end)]+", recover = prefix)]
#[lexer(modes(Operand: Main, Operator: Main, Condition: Main, Property: Main, Template, Regex))]
// A regular expression that is left open ends with its line, without a `RegexEnd`.
#[lexer(skip("(?&line_end)", mode = Regex, switch = Main))]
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
))]
pub enum Token {
    #[regex("(//|#!)[^(?&line_end)]*")]
    LineComment,
    #[token("/*", until = "*/")]
    BlockComment,

    #[regex("(?&name)", switch = Operator)]
    #[regex("(?&name)", mode = Property, switch = Operator)]
    Identifier,
    #[regex("#(?&name)", switch = Operator)]
    PrivateName,
    #[regex(r"((?&digits)\.?|(?&digits)?\.(?&digits))([eE][+-]?(?&digits))?", switch = Operator)]
    #[regex("(?&radix)", switch = Operator)]
    Number,
    #[regex("((?&digits)|(?&radix))n", switch = Operator)]
    BigInt,
    #[regex(r"'([^'\\\r\n]|(?&escape))*'", switch = Operator)]
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#, switch = Operator)]
    String,

    #[token("`", switch = Operator, push = Template)]
    TemplateStart,
    #[regex("(?&template_char)+", mode = Template)]
    #[regex(r"(?&template_char)*\$+", followed_by = r"`|\$\{", mode = Template)]
    TemplateText,
    #[token("${", mode = Template, push = Operand)]
    DollarBrace,
    #[token("`", mode = Template, pop)]
    TemplateEnd,

    // The slash is a token of its own: a whole literal would be longer than `Slash`, and so would
    // beat it in `Operator` too.
    #[token("/", switch = Regex)]
    RegexStart,
    #[regex(r"([^/\[\\(?&line_end)]|(?&regex_escape)|(?&regex_class))+", mode = Regex)]
    RegexPattern,
    /// The closing slash and the flags.
    #[regex("/[a-z]*", mode = Regex, switch = Operator)]
    RegexEnd,
    #[token("/", mode = Operator, switch = Operand)]
    Slash,
    #[token("/=", mode = Operator, switch = Operand)]
    SlashEq,

    #[token("(", switch = Operator, push = Operand)]
    #[token("(", mode = Condition, switch = Main, push = Operand)]
    OpenParen,
    #[token("[", switch = Operator, push = Operand)]
    OpenBracket,
    #[token("{", switch = Main, push = Main)]
    #[token("{", mode = Operand, switch = Operator, push = Main)]
    OpenBrace,
    #[token(")", pop)]
    CloseParen,
    #[token("]", pop)]
    CloseBracket,
    #[token("}", pop)]
    CloseBrace,

    #[token(".", switch = Property)]
    Dot,
    // `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]", switch = Property)]
    QuestionDot,
    // These keep the mode: they follow an operand or come before one.
    #[token("++")]
    PlusPlus,
    #[token("--")]
    MinusMinus,

    #[token("for", switch = Condition)]
    For,
    #[token("if", switch = Condition)]
    If,
    #[token("while", switch = Condition)]
    While,
    #[token("with", switch = Condition)]
    With,
    #[token("await", switch = Operand)]
    #[token("await", mode = Condition)]
    Await,
    #[token("false", switch = Operator)]
    False,
    #[token("null", switch = Operator)]
    Null,
    #[token("super", switch = Operator)]
    Super,
    #[token("this", switch = Operator)]
    This,
    #[token("true", switch = Operator)]
    True,
    #[token("break", switch = Main)]
    Break,
    #[token("catch", switch = Main)]
    Catch,
    #[token("class", switch = Main)]
    Class,
    #[token("continue", switch = Main)]
    Continue,
    #[token("debugger", switch = Main)]
    Debugger,
    #[token("do", switch = Main)]
    Do,
    #[token("else", switch = Main)]
    Else,
    #[token("enum", switch = Main)]
    Enum,
    #[token("export", switch = Main)]
    Export,
    #[token("finally", switch = Main)]
    Finally,
    #[token("function", switch = Main)]
    Function,
    #[token("import", switch = Main)]
    Import,
    #[token("switch", switch = Main)]
    Switch,
    #[token("try", switch = Main)]
    Try,
    #[token("case", switch = Operand)]
    Case,
    #[token("const", switch = Operand)]
    Const,
    #[token("default", switch = Operand)]
    Default,
    #[token("delete", switch = Operand)]
    Delete,
    #[token("extends", switch = Operand)]
    Extends,
    #[token("in", switch = Operand)]
    In,
    #[token("instanceof", switch = Operand)]
    Instanceof,
    #[token("new", switch = Operand)]
    New,
    #[token("return", switch = Operand)]
    Return,
    #[token("throw", switch = Operand)]
    Throw,
    #[token("typeof", switch = Operand)]
    Typeof,
    #[token("var", switch = Operand)]
    Var,
    #[token("void", switch = Operand)]
    Void,
    #[token("yield", switch = Operand)]
    Yield,

    #[token(";", switch = Main)]
    Semicolon,
    #[token("=>", switch = Main)]
    Arrow,
    #[token(",", switch = Operand)]
    Comma,
    #[token("...", switch = Operand)]
    Ellipsis,
    #[token("?", switch = Operand)]
    Question,
    #[token(":", switch = Operand)]
    Colon,
    #[token("~", switch = Operand)]
    Tilde,
    #[token("!", switch = Operand)]
    Bang,
    #[token("+", switch = Operand)]
    Plus,
    #[token("-", switch = Operand)]
    Minus,
    #[token("*", switch = Operand)]
    Star,
    #[token("**", switch = Operand)]
    StarStar,
    #[token("%", switch = Operand)]
    Percent,
    #[token("&", switch = Operand)]
    Amp,
    #[token("|", switch = Operand)]
    Pipe,
    #[token("^", switch = Operand)]
    Caret,
    #[token("<<", switch = Operand)]
    Shl,
    #[token(">>", switch = Operand)]
    Shr,
    #[token(">>>", switch = Operand)]
    UnsignedShr,
    #[token("&&", switch = Operand)]
    AmpAmp,
    #[token("||", switch = Operand)]
    PipePipe,
    #[token("??", switch = Operand)]
    QuestionQuestion,
    #[token("<", switch = Operand)]
    Less,
    #[token(">", switch = Operand)]
    Greater,
    #[token("<=", switch = Operand)]
    LessEq,
    #[token(">=", switch = Operand)]
    GreaterEq,
    #[token("==", switch = Operand)]
    EqEq,
    #[token("!=", switch = Operand)]
    BangEq,
    #[token("===", switch = Operand)]
    EqEqEq,
    #[token("!==", switch = Operand)]
    BangEqEq,
    #[token("=", switch = Operand)]
    Eq,
    #[token("+=", switch = Operand)]
    PlusEq,
    #[token("-=", switch = Operand)]
    MinusEq,
    #[token("*=", switch = Operand)]
    StarEq,
    #[token("**=", switch = Operand)]
    StarStarEq,
    #[token("%=", switch = Operand)]
    PercentEq,
    #[token("&=", switch = Operand)]
    AmpEq,
    #[token("|=", switch = Operand)]
    PipeEq,
    #[token("^=", switch = Operand)]
    CaretEq,
    #[token("<<=", switch = Operand)]
    ShlEq,
    #[token(">>=", switch = Operand)]
    ShrEq,
    #[token(">>>=", switch = Operand)]
    UnsignedShrEq,
    #[token("&&=", switch = Operand)]
    AmpAmpEq,
    #[token("||=", switch = Operand)]
    PipePipeEq,
    #[token("??=", switch = Operand)]
    QuestionQuestionEq,
}
