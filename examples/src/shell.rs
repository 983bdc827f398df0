//! The POSIX shell, with the here-strings and the arithmetic commands of Bash.
//!
//! A word comes in parts, such as `Text`, `Quoted` and `Variable`, with nothing skipped between them.
//! Reserved words are text, since only a parser knows where a command starts.
//!
//! It differs from Bash in these places:
//!
//! - After `<<-`, spaces too may stand before the marker.
//! - Only one part of the word after `<<` may be quoted or escaped.
//! - A backslash at the end of a body's line does not join it to the next.
//! - Inside `$(…)`, a `case` pattern needs its optional `(`.
//! - A `#` right after a quote or a variable starts a comment.

use lexer_core::Lexer;

/// A token of the shell.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[lexer(skip = r"[ \t]+", skip(r"\\\r?\n", continues_line), bom)]
#[lexer(modes(String, Arithmetic), reject(r"\z", "unclosed quote", mode = String, pop))]
#[lexer(subpattern(
    plain = r#"[^ \t\r\n;&|<>()$`'"\\]"#,
    quoted = r#"'(?<single>[^'\n]*)'|"(?<double>[^"\n]*)"|\\(?<escaped>[^\r\n])"#,
    marker = r"[ \t]*((?<bare>(?&plain)+)|(?<head>(?&plain)*)(?&quoted)(?<tail>(?&plain)*))",
))]
pub enum Token {
    #[regex(r"\r?\n")]
    Newline,
    #[regex("#.*$")]
    Comment,

    /// `<<` or `<<-`, and the word after it.
    #[regex(
        "<<(?&marker)",
        until_line_template = "${bare}${head}${single}${double}${escaped}${tail}",
        body = Body
    )]
    #[regex(
        "<<-(?&marker)",
        until_line_template = "${bare}${head}${single}${double}${escaped}${tail}",
        body = Body,
        indented,
        priority = 1
    )]
    HereDocument,
    /// Its lines, through the marker.
    Body,
    #[regex("[<>]|>>|<<<|[<>]&|<>|>[|]|&>>?")]
    Redirection,
    #[regex(r"[;&|]|;;&?|;&|&&|\|[|&]")]
    Operator,

    #[regex(r"[$<>]?\(", push = Main)]
    #[token("$(", mode = String | Arithmetic, push = Main)]
    #[token("(", mode = Arithmetic, push = Arithmetic)]
    Open,
    // In arithmetic, `<<` shifts. The second parenthesis is the next token.
    #[regex(r"\$?\(", followed_by = r"\(", push = Arithmetic)]
    #[token("$(", followed_by = r"\(", mode = String | Arithmetic, push = Arithmetic)]
    OpenArithmetic,
    #[token(")", mode = Main | Arithmetic, pop)]
    Close,
    #[token("\"", push = String)]
    #[token("\"", mode = String, pop)]
    Quote,

    #[regex(r"\$([a-zA-Z_]\w*|[0-9@*#?$!-]|\{[^}]*\})", mode = Main | String | Arithmetic)]
    Variable,
    #[regex(r"'[^']*'|\$'([^'\\]|\\(?s:.))*'")]
    Quoted,
    #[regex(r"`([^`\\]|\\(?s:.))*`", mode = Main | String)]
    Backquoted,
    #[regex(r"((?&plain)|\\[^\r\n])+")]
    #[regex(r#"([^"$`\\]|\\(?s:.))+"#, mode = String, continues_line)]
    #[regex("[^()$]+", mode = Arithmetic, continues_line)]
    #[token("$", mode = Main | String | Arithmetic)]
    Text,
}
