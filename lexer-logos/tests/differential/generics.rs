//! Enums with lifetimes and type parameters.

// The fields are read only through `Debug`.
#![allow(dead_code)]

use crate::support::pieces;

twice! {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, type Text = &str, type Number = u8)]
    pub enum Typed<Text, Number> {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
        Number(Number),
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, extras = Vec<&'s str>, error = &'s str)]
    pub enum Implicit<'text> {
        #[regex("[a-z]+", |lexer| lexer.extras.push(lexer.slice()))]
        Word,
        #[regex("[0-9]+", |lexer| Some(lexer.slice()).filter(|it| it.len() < 3).ok_or(lexer.slice()))]
        Number(&'text str),
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, lifetime = 'text, extras = &'name str)]
    pub enum Chosen<'name, 'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("[0-9]+", |lexer| lexer.extras)]
        Name(&'name str),
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, lifetime = none, extras = &'name str)]
    pub enum Detached<'name> {
        #[regex("[a-z]+", |lexer| lexer.extras)]
        Name(&'name str),
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, lifetime = none, type Text = &'static str, type Test = fn(&str) -> bool)]
    pub enum Fixed<Text, Test> {
        #[regex("[a-z]+", |_| "word")]
        Word(Text),
        Test(Test),
    }

    type Static = Fixed<&'static str, fn(&str) -> bool>;

    /// Compiles only if the token keeps its `'static`.
    pub fn fixed(source: String) -> Option<Result<Static, ()>> {
        Fixed::lexer(&source).next()
    }

    /// Compiles only if the token can outlive the source.
    pub fn detach(source: String, name: &str) -> Option<Result<Detached<'_>, ()>> {
        Detached::lexer_with_extras(&source, name).next()
    }
}

#[test]
fn generic_enums_lex_alike() {
    let pieces = pieces("a|bc|1|99| ");
    assert_same!(Typed<&str, u8>, &pieces);
    assert_same!(Implicit, &pieces);
    assert_same!(Chosen, &pieces);
    assert_same!(Detached, &pieces);
}

#[test]
fn tokens_outlive_the_source_with_lifetime_none() {
    assert!(matches!(ours::detach("a".into(), "x"), Some(Ok(ours::Detached::Name("x")))));
    assert!(matches!(theirs::detach("a".into(), "x"), Some(Ok(theirs::Detached::Name("x")))));
}

#[test]
fn a_concrete_type_keeps_its_lifetimes_with_lifetime_none() {
    assert!(matches!(ours::fixed("a".into()), Some(Ok(ours::Fixed::Word("word")))));
    assert!(matches!(theirs::fixed("a".into()), Some(Ok(theirs::Fixed::Word("word")))));
}
