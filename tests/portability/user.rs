//! A user's library, which the checks build with each edition, compiler and set of features.

#![no_std]
#![deny(warnings)]

pub mod grammar;

#[test]
fn every_kind_of_token_is_found() {
    use grammar::Token::{self, *};

    let source = "#if (let SELECT größe /* /* */ */ 12 0xff\n$ [=[]]]=] \"\\\"\" <a> `b` @a @@b=c=ff ?! // c";
    let expected = [
        Directive,
        Bracket,
        Keyword,
        Keyword,
        Name("größe"),
        Int(12),
        Int(255),
        Int(1),
        Quoted,
        Quoted,
        Quoted,
        Backtick,
        Chars,
        Backtick,
        Setting("a", None),
        Setting("b=c", Some(255)),
        Junk,
        End,
    ];
    let mut lexer = Token::lexer(source);
    for token in expected {
        assert_eq!(lexer.next(), Some(Ok(token)));
    }
    assert_eq!(lexer.next(), None);
}
