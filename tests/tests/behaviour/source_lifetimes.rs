//! Which of an enum's parameters borrow the source.

use std::borrow::Cow;
use std::fmt::Debug;

use lexer_core::{Lexer, Named, Stream, Tokens};

#[test]
fn a_lifetime_may_be_other_than_the_sources() {
    struct Pool(Vec<String>);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s Pool)]
    enum Token<'s> {
        #[regex("[a-z]+", |lexer| lexer.extras.0.iter().find(|it| *it == lexer.slice()).map(|it| &**it))]
        Word(&'s str),
    }
    let pool = Pool(vec!["fern".to_owned()]);
    let token = Token::lexer_with_extras(&String::from("fern"), &pool).next();
    assert_eq!(token, Some(Ok(Token::Word("fern"))));
}

#[test]
fn the_sources_lifetime_may_be_named() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text)]
    enum Token<'table, 'text> {
        #[token("!", parse = |_| "bang")]
        Entry(&'table str),
        #[regex("[a-z]+")]
        Word(&'text str),
    }
    let mut stream = Stream::<Token, _>::new(&b"!a"[..]);
    let Some(Ok(Token::Entry(entry))) = stream.next() else { panic!("expected an entry") };
    assert_eq!(stream.next().unwrap().unwrap(), Token::Word("a"));
    assert_eq!(entry, "bang");
}

#[test]
fn one_enum_holds_borrowed_or_owned_text() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    enum Token<S: Debug> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("@(?<name>[a-z]+)?")]
        Tag { name: Option<S> },
        #[token(";")]
        End,
        #[lexer(unmatched)]
        Junk(S),
    }
    fn expected<S: Debug + From<&'static str>>() -> Vec<Token<S>> {
        let tag = Token::Tag { name: Some("b".into()) };
        vec![Token::Word("a".into()), tag, Token::End, Token::Junk("?".into())]
    }
    assert_eq!(Vec::from_iter(Token::<&str>::lexer("a@b;?").flatten()), expected());
    assert_eq!(Vec::from_iter(Token::<Cow<str>>::lexer("a@b;?").flatten()), expected());
    let owned = Vec::from_iter(Token::<String>::lexer(&String::from("a@b;?")).flatten());
    assert_eq!(owned, expected());
    let tokens = Tokens::<Token<String>>::parallel("a@b;?");
    assert_eq!(Vec::from_iter(tokens.iter().flat_map(|item| item.0)), expected());
    let mut stream = Stream::<Token<&str>, _>::new(&b"a@b;?"[..]);
    for token in expected() {
        assert_eq!(stream.next().unwrap().unwrap(), token);
    }
    assert_eq!([Token::End, Token::Word(1)].map(|token| token.name()), ["`;`", "word"]);
}

#[test]
fn the_source_may_have_to_outlive_another_lifetime() {
    #[derive(Debug)]
    struct Both<'a, 's>(&'a &'s str);

    #[derive(Lexer, Debug)]
    enum Declared<'a, 's: 'a> {
        #[token("a")]
        Word(&'s str),
        Other(&'a str),
    }
    #[derive(Lexer, Debug)]
    enum Implied<'a, 's> {
        #[token("a")]
        Word(&'s str),
        Other(&'a &'s str),
    }
    #[derive(Lexer, Debug)]
    enum Hidden<'a, 's, T> {
        #[token("a")]
        Word(&'s str),
        Other(Both<'a, 's>, &'s T),
    }
    assert_lexes!(Declared, "a", [Word("a") => "a"]);
    assert_lexes!(Implied, "a", [Word("a") => "a"]);
    assert!(matches!(Hidden::<u8>::lexer("a").next(), Some(Ok(Hidden::Word("a")))));
}

#[test]
fn bounds_that_name_the_source_hold_in_a_stream() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s, 'a: 's, S: From<&'s str>> {
        #[regex("[a-z]+", parse = S::from)]
        Word(S),
        Other(&'s &'a str),
    }
    let mut stream = Stream::<Token<String>, _>::new(&b"ab"[..]);
    assert_eq!(stream.next().unwrap().unwrap(), Token::Word("ab".to_owned()));
}
