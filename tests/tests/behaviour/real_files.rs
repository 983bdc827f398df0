//! The example grammars on real files, which must have no error and balanced brackets.

use lexer_core::{Lex, Lexer};
use lexer_examples::{c, javascript, json};

/// How often each of `kinds` occurs in `source`.
fn count<'s, Token, const N: usize>(source: &'s str, kinds: [Token; N]) -> [usize; N]
where
    Token: Lex<'s, Source = str, Extras = (), Error = lexer_core::Error> + PartialEq,
{
    let mut counts = [0; N];
    for (item, span) in Lexer::<Token>::new(source).spanned() {
        let token = item.unwrap_or_else(|error| panic!("{error}: {:?}", &source[span]));
        if let Some(index) = kinds.iter().position(|kind| *kind == token) {
            counts[index] += 1;
        }
    }
    counts
}

#[test]
fn c() {
    use c::Token::*;
    let [open, close] = count(&lexer_corpus::sqlite().text, [OpenBracket, CloseBracket]);
    assert!(open > 10_000 && open == close, "{open} against {close}");
}

#[test]
fn json() {
    use json::Token::*;
    let indented = lexer_corpus::concat(&lexer_corpus::indented_json());
    for source in [lexer_corpus::cargo_metadata(), &indented] {
        let [open, close] = count(source, [OpenBrace, CloseBrace]);
        assert!(open > 100 && open == close, "{open} against {close}");
    }
}

#[test]
fn javascript() {
    use javascript::Token::*;
    let source = lexer_corpus::concat(&lexer_corpus::javascript());
    let [open, close, regexes] = count(&source, [OpenParen, CloseParen, Regex]);
    assert!(open > 500 && open == close, "{open} against {close}");
    assert!(regexes > 20, "{regexes}");
}
