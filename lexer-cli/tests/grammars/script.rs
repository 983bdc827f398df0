use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s+", skip("/\\*", until = "*/", nested), modes(Text))]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token("..")]
    Range,
    #[token("=")]
    Assign,
    #[token("!=")]
    Differs,
    #[regex("'[^'\n]*'")]
    Quoted,
    #[token("\"", push = Text)]
    Open,
    #[regex("[^\"]+", mode = Text)]
    Text,
    #[token("\"", mode = Text, pop)]
    Close,
}
