//! The derive accepts every shape of enum, in every place that one can stand.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::str::FromStr;

use lexer_core::Lexer;

#[test]
fn the_source_lifetime_may_have_any_name() {
    #[derive(Lexer, Debug)]
    enum Token<'input> {
        #[regex("[a-z]+")]
        Word(&'input str),
    }
    fn first(source: &str) -> &str {
        let Token::Word(word) = Token::lexer(source).next().unwrap().unwrap();
        word
    }
    assert_eq!(first("outlives the lexer"), "outlives");
}

#[test]
fn among_several_lifetimes_the_source_is_s() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = &'table [&'table str])]
    enum Token<'table, 's> {
        #[regex("[0-9]", |lexer| lexer.extras.get(lexer.slice().parse::<usize>().ok()?).copied())]
        Entry(&'table str),
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    let table = ["zero", "one"];
    let entry = {
        let source = String::from("ab1");
        let mut lexer = Token::lexer_with_extras(&source, &table);
        assert_eq!(lexer.next(), Some(Ok(Token::Word("ab"))));
        let Some(Ok(Token::Entry(entry))) = lexer.next() else { panic!("expected an entry") };
        entry
    };
    assert_eq!(entry, "one");
}

#[test]
fn without_s_the_source_is_the_first_lifetime() {
    #[derive(Lexer, Debug)]
    enum Token<'a, 'b: 'a> {
        #[regex("[a-z]+")]
        Word(&'a str),
        #[token("!", parse = |_| "bang")]
        Named(&'b str),
    }
    assert_lexes!(Token, "a!", [Word("a") => "a", Named("bang") => "!"]);
}

#[test]
fn type_parameters_with_bounds_defaults_and_where_clauses() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s, N: FromStr, S = String>
    where
        S: From<&'s str>,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+", parse = S::from)]
        Word(S),
        #[token("-")]
        Dash(&'s str),
    }
    let tokens: Result<Vec<_>, _> = Token::<u8>::lexer("7-a").collect();
    assert_eq!(tokens.unwrap(), [Token::Number(7), Token::Dash("-"), Token::Word("a".into())]);
    assert!(Token::<u8>::lexer("300").next().unwrap().is_err());
    assert_eq!(Token::<f32, Box<str>>::lexer("300").next(), Some(Ok(Token::Number(300.0))));
}

#[test]
fn a_type_parameter_may_be_the_extras() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<T>)]
    enum Token<T> {
        #[token("$", |lexer| lexer.extras.pop())]
        Argument(T),
    }
    let tokens: Vec<_> = Token::lexer_with_extras("$$$", vec!['a', 'b']).flatten().collect();
    assert_eq!(tokens, [Token::Argument('b'), Token::Argument('a')]);
}

#[test]
fn const_parameters() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<const RADIX: u32 = 10> {
        #[regex("[0-9]+", parse = |digits| u32::from_str_radix(digits, RADIX))]
        Int(u32),
    }
    assert_eq!(Token::<8>::lexer("17").next(), Some(Ok(Token::Int(15))));
    assert_eq!(<Token>::lexer("17").next(), Some(Ok(Token::Int(17))));
}

#[test]
fn discriminants_are_kept() {
    const BASE: u16 = 7;
    #[derive(Lexer, Debug, Clone, Copy)]
    #[repr(u16)]
    enum Token {
        #[token("a")]
        A = 1 << 9,
        #[token("b")]
        B,
        #[token("c")]
        C = if BASE > 5 { BASE } else { 0 },
    }
    let numbers: Vec<_> = Token::lexer("abc").map(|token| token.unwrap() as u16).collect();
    assert_eq!(numbers, [512, 513, 7]);
}

#[test]
fn named_fields_empty_brackets_and_variants_without_rules() {
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[regex("[0-9]+")]
        Int { value: u8 },
        #[regex("[a-z]+")]
        Word { text: &'s str },
        #[token("(")]
        Round(),
        #[token("{")]
        Curly {},
        #[allow(dead_code)]
        Synthetic(PhantomData<fn()>),
    }
    assert_lexes!(
        Token,
        "1a({",
        [Int { value: 1 } => "1", Word { text: "a" } => "a", Round() => "(", Curly {} => "{"]
    );
}

#[test]
#[allow(non_camel_case_types)]
fn raw_identifiers() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(r#loop), subpattern(r#type = "[0-9]"))]
    enum r#enum {
        #[token("fn", push = r#loop)]
        r#fn,
        #[regex("(?&type)", mode = r#loop)]
        r#match { r#in: u8 },
    }
    let mut lexer = r#enum::lexer("fn1");
    assert_eq!(lexer.next(), Some(Ok(r#enum::r#fn)));
    assert_eq!(lexer.mode(), enumMode::r#loop);
    assert_eq!(lexer.next(), Some(Ok(r#enum::r#match { r#in: 1 })));
}

#[test]
fn fragments_of_every_kind_from_macro_rules() {
    macro_rules! lexer {
        (
            $name:ident, $runtime:path, $extras:ty, $skip:expr, $priority:literal, $option:meta,
            $($variant:ident($field:ty) = $pattern:literal => $callback:expr),*
        ) => {
            #[derive(Lexer, Debug)]
            #[lexer(crate = $runtime, extras = $extras, skip = $skip)]
            enum $name {
                $(#[regex($pattern, callback = $callback, priority = $priority)] $variant($field),)*
                #[regex("[0-9x]", $option)]
                Single,
            }
        };
    }
    fn extras(lexer: &mut Lexer<'_, Token>) -> Option<u8> {
        lexer.extras
    }
    lexer!(
        Token, ::lexer_core, Option<u8>, " +", -1, ignore_case,
        Length(usize) = "[0-9]+" => |lexer| lexer.slice().len(),
        Extras(Option<u8>) = "!" => extras
    );
    assert_lexes!(
        Token,
        "1 123 X!",
        [Single => "1", Length(3) => "123", Single => "X", Extras(None) => "!"]
    );
}

#[test]
fn a_macro_may_supply_the_attributes_or_the_derive() {
    macro_rules! derive_for {
        ($(#[$option:meta])* $name:ident { $($variants:tt)* }) => {
            #[derive(Lexer, Debug)]
            $(#[$option])*
            enum $name { $($variants)* }
        };
    }
    derive_for!(
        #[lexer(skip = " ")]
        Token {
            #[regex("[0-9]+")]
            Int(u8),
            #[regex("[a-z]+", parse = str::len)]
            Length(usize),
            #[token("<", |lexer| lexer.bump(1))]
            Pair,
        }
    );
    assert_lexes!(Token, "1 ab <?", [Int(1) => "1", Length(2) => "ab", Pair => "<?"]);
}

#[test]
fn cfg_removes_variants_and_rules() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[cfg(not(test))]
        #[token("a")]
        Absent,
        #[cfg(test)]
        #[token("b")]
        #[cfg_attr(test, token("c"))]
        #[cfg_attr(not(test), token("d"))]
        Present,
    }
    assert_lexes!(
        Token,
        "abcd",
        [Unmatched => "a", Present => "b", Present => "c", Unmatched => "d"]
    );
}

#[test]
fn fields_are_told_apart_by_type_and_not_by_spelling() {
    type Slice<'a> = &'a str;
    type Number = u8;
    type Bytes<'a> = &'a [u8];
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(Slice<'s>),
        #[regex("[0-9]+")]
        Int(Number),
    }
    #[derive(Lexer, Debug)]
    #[lexer(bytes)]
    enum Binary<'s> {
        #[regex("[a-z]+")]
        Word(Bytes<'s>),
        #[regex("[0-9]+")]
        Int(Number),
    }
    assert_lexes!(Token, "a1", [Word("a") => "a", Int(1) => "1"]);
    assert_lexes!(Binary, b"a1", [Word(b"a") => "a", Int(1) => "1"]);
}

#[test]
fn the_runtime_may_be_reexported() {
    mod facade {
        pub use ::lexer_core as runtime;
    }
    mod lexer_core {}
    #[derive(facade::runtime::Lexer, Debug, PartialEq)]
    #[lexer(crate = facade::runtime, modes(Other: Main))]
    enum Token {
        #[regex("[0-9]+", switch = Other)]
        Int(u8),
    }
    assert_eq!(Token::lexer("1").next(), Some(Ok(Token::Int(1))));
}

#[test]
fn the_mode_enum_is_as_visible_as_the_tokens() {
    mod inner {
        #[derive(lexer_core::Lexer)]
        #[lexer(modes(Other: Main))]
        pub(super) enum Token {
            #[token("a")]
            A,
        }
    }
    assert_eq!(inner::Token::lexer("").mode(), inner::TokenMode::Main);
}

#[test]
fn closures_may_contain_commas_and_self() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", parse = |_| -> Result<u8, ()> { Ok(1) }, priority = 1)]
        #[token("b", parse = convert::<u8, u8>, priority = 1)]
        #[token("c", move |lexer: &mut Lexer<'_, Self>| u8::from(lexer.span().start < 9), priority = 1)]
        #[token("d", parse = Self::four)]
        Int(u8),
    }
    impl Token {
        fn four(_: &str) -> u8 {
            4
        }
    }
    fn convert<A: From<u8>, B: From<A> + Debug>(_: &str) -> B {
        A::from(2).into()
    }
    assert_lexes!(Token, "abcd", [Int(1) => "a", Int(2) => "b", Int(1) => "c", Int(4) => "d"]);
}
