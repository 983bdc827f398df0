use lexer_core::Lexer;

/// It borrows, and has modes, values that can fail, and skipped text with and without a scope.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+", skip("//[^\r\n]*", scope = "comment.line"), modes(Text))]
#[lexer(skip("~", mode = Main, scope = "keyword"), skip("~", mode = Text, scope = "string"))]
#[lexer(reject("0[0-9]+", "a number cannot start with 0", scope = "constant.numeric.octal"))]
pub enum Script<'s> {
    #[token("let")]
    Let,
    #[regex(r"\p{Alphabetic}+", mode = Main | Text)]
    #[lexer(scope = "variable.other")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Byte(u8),
    #[token("/*", until = "*/", nested)]
    Comment(&'s str),
    #[regex(r#""[^"]*""#)]
    Quoted(&'s str),
    #[token("`", push = Text)]
    #[token("`", mode = Text, pop)]
    Backtick,
    #[token("(", mode = Main | Text)]
    Open,
    #[token("+")]
    Plus,
    #[lexer(eof)]
    End,
}

/// Its tokens depend on a flag, on the previous token and on pending bodies, and some are empty.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s", skip("//.*", scope = "comment"), flags(Keywords))]
pub enum Shell {
    #[token("let", when = Keywords)]
    Let,
    #[regex(r"\w+")]
    Word,
    #[regex("~[^~\n]*~", not_after = Word)]
    #[lexer(scope = "string.regexp")]
    Pattern,
    #[regex(r"\n|\z", after = Word)]
    Semicolon,
    #[token("(", until_line = |_| ["+"], body = Body)]
    Opener,
    #[lexer(scope = "string.unquoted")]
    Body,
}

pub const SCRIPT_TOML: &str = r#"
skip = ['\s+']
unmatched = "Junk"
scope = { Junk = "invalid.junk", Name = "variable.other" }

[[rule]]
regex = '//[^\r\n]*'
skip = true
scope = "comment.line"

[[rule]]
name = "Let"
token = "let"
scope = "storage.type"

[[rule]]
name = "Name"
regex = '\p{Alphabetic}+'

[[rule]]
name = "Comment"
token = "/*"
until = "*/"
"#;
