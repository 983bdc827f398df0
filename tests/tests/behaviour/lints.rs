//! Generated code is silent under strict lints. `cargo clippy` checks the Clippy ones.

#![forbid(warnings, unused, missing_docs, rust_2018_idioms, unreachable_pub, unused_qualifications)]
#![forbid(unused_results, unused_lifetimes, trivial_casts, trivial_numeric_casts)]
#![forbid(unreachable_code, single_use_lifetimes, missing_debug_implementations)]
#![forbid(clippy::pedantic, clippy::nursery)]
#![forbid(unsafe_code)]

use lexer_core::{Filter, Lexer};

#[derive(Lexer, Debug, PartialEq, Eq)]
enum Smallest {
    #[token("a")]
    Letter,
}

#[derive(Lexer, Debug, PartialEq, Eq)]
#[lexer(skip = "(?s).")]
enum OnlySkips {}

#[derive(Lexer, Debug, PartialEq, Eq)]
enum NamedSkips<'s> {
    #[token(" ", skip)]
    Space,
    #[deprecated]
    #[token("\t", skip)]
    #[token("tab")]
    Tab,
    #[token("?", |_| unreachable!())]
    Impossible,
    #[regex("#.*", skip)]
    Comment(&'s str),
}

#[derive(Lexer, Debug, PartialEq, Eq)]
#[lexer(bytes, recover = prefix)]
enum Binary<'s> {
    #[regex(r"[\x80-\xff]+")]
    High(&'s [u8]),
    #[regex(r"[\x00-\x7f]", parse = |byte| byte[0])]
    Low(u8),
}

#[derive(Lexer, Debug, PartialEq, Eq)]
#[lexer(extras = usize, modes(Text, Unused: Main), recover = run, reject("0[0-9]", "a zero"))]
#[lexer(skip = r"\s+", skip("/[*]", until = "*/", nested), skip(";", |lexer| lexer.extras += 1))]
enum Everything<'s> {
    #[token("let")]
    #[token("loop", ignore_case)]
    #[regex(r"^#\w+\b", followed_by = " +x+")]
    Keyword,
    #[regex(r"\p{L}\w*", not_followed_by = "[?]")]
    Name(&'s str),
    #[regex("[0-9]+")]
    #[regex("0x[0-9a-f]+", parse = |hex| usize::from_str_radix(&hex[2..], 16))]
    #[regex("-+", parse = str::len)]
    #[token("$", callback = count)]
    Int { value: usize },
    #[regex("@(?<_0>[a-z])(?<_1>[0-9]+)")]
    #[regex("@@(?<_0>[a-z]+)=(?<_1>[0-9]+)?")]
    #[regex(r"@@@(?<_0>.+)=(?<_1>.+)\b")]
    Pair(&'s str, #[lexer(parse = lexer_core::values::hex)] Option<u8>),
    #[regex("<+", until = |opener| [opener], unterminated = Junk)]
    #[regex(r"\{.*?\}")]
    Long,
    #[token("'", push = Text)]
    #[regex("[^']*'", mode = Text, pop)]
    Quote,
    #[lexer(unmatched)]
    Junk,
    #[lexer(eof, name = "the end")]
    End,
}

fn count<'s>(lexer: &mut Lexer<'s, Everything<'s>>) -> Filter<usize> {
    Filter::Emit(std::mem::take(&mut lexer.extras))
}

#[derive(Lexer, Debug, PartialEq, Eq)]
#[lexer(lifetime = none)]
enum Generic<'s, S> {
    #[regex("[a-z]+")]
    Word(S),
    #[token("!", parse = |_| "bang")]
    Fixed(&'s str),
}

#[test]
fn silent_lexers_work() {
    use Everything::{End, Int, Keyword};
    assert_eq!(Smallest::lexer("a").next(), Some(Ok(Smallest::Letter)));
    assert_eq!(Generic::lexer("a").next(), Some(Ok(Generic::Word("a"))));
    assert_eq!(OnlySkips::lexer("a").next(), None);
    assert_eq!(NamedSkips::lexer(" #a").next(), None);
    assert_eq!(Binary::lexer(b"\xff").next(), Some(Ok(Binary::High(b"\xff"))));
    let tokens: Vec<_> = Everything::lexer("let;;$").flatten().collect();
    assert_eq!(tokens, [Keyword, Int { value: 2 }, End]);
}
