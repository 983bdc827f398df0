//! A grammar that reaches every part of the generated code, for a crate that offers it nothing.

#![forbid(unsafe_code)]
#![no_implicit_prelude]

#[cfg(not(feature = "renamed"))]
use ::lexer_core as runtime;
#[cfg(feature = "renamed")]
use ::renamed as runtime;

#[derive(runtime::Lexer, Debug, PartialEq)]
#[cfg_attr(feature = "renamed", lexer(crate = ::renamed))]
#[lexer(extras = u32, modes(Text), recover = run)]
#[lexer(skip = r"[ \t]+", skip("\n", |lexer| lexer.extras += 1), skip = "//.*")]
#[lexer(skip(r"/\*", until = "*/", nested), reject("0[0-9]+", "a leading zero"))]
pub enum Token<'s> {
    #[token("let")]
    #[token("select", ignore_case)]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex(r"^#[a-z]+", followed_by = r" *\(")]
    Directive,
    #[regex("[0-9]+", not_followed_by = "[%]")]
    #[regex("0x[0-9a-f]+", parse = |hex| u64::from_str_radix(&hex[2..], 16))]
    #[token("$", |lexer| lexer.extras as u64)]
    Int(u64),
    #[regex(r"\[=*\[", until = |open| ["]", &open[1..open.len() - 1], "]"])]
    #[regex(r#""([^"\\]|\\.)*""#)]
    #[regex("<.*?>")]
    Quoted,
    #[token("`", push = Text)]
    #[token("`", mode = Text, pop)]
    Backtick,
    #[regex("[^`]+", mode = Text)]
    Chars,
    #[regex("@(?<_0>[a-z]+)(=(?<_1>[0-9a-f]+))?")]
    #[regex("@@(?<_0>[a-z=]+)=(?<_1>[0-9a-f]+)")]
    Setting(&'s str, #[lexer(parse = runtime::values::hex)] ::core::option::Option<u8>),
    #[regex("[()]")]
    Bracket,
    #[lexer(unmatched)]
    Junk,
    #[lexer(eof)]
    End,
}
