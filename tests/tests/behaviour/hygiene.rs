//! Generated code assumes nothing about the names in its scope, and hides none of them.

use lexer_core::Lexer;

/// Declares a grammar that reaches every part of the emitter, and tests it from outside its scope.
macro_rules! lexes_among {
    ($(#[$attribute:meta])* $scope:ident { $($items:item)* }) => {
        $(#[$attribute])*
        mod $scope {
            $($items)*

            #[derive(::lexer_core::Lexer)]
            #[lexer(modes(Text), skip = r"\s+", skip("/[*]", until = "*/", nested))]
            #[lexer(reject("0[0-9]", "a zero"))]
            pub enum Token<'s> {
                #[token("let")]
                #[token("letter", ignore_case)]
                #[regex(r"^#\w+\b", followed_by = " +x+", |_| true)]
                Keyword,
                #[regex(r"\p{L}\w*", not_followed_by = "[?]")]
                Name(&'s ::core::primitive::str),
                #[regex("[0-9]+")]
                #[regex("0x.", parse = |_| 16)]
                Int(::core::primitive::i16),
                #[regex("@(?<_0>[a-z])(?<_1>[0-9]+)")]
                #[regex("@@(?<_0>[a-z]+)=(?<_1>[0-9]+)?")]
                #[regex(r"@@@(?<_0>.+)=(?<_1>.+)\b")]
                Pair(::core::primitive::char, ::core::option::Option<::core::primitive::i8>),
                #[regex("<+", until = |opener| [opener], unterminated = Junk)]
                Long,
                #[token("'", push = Text)]
                #[regex("[^']*'", mode = Text, pop)]
                Quote,
                #[lexer(unmatched)]
                Junk,
                #[lexer(eof)]
                End,
            }
        }

        #[test]
        fn $scope() {
            use $scope::Token::{self, *};
            let tokens: Vec<_> = Token::lexer("let é /**/ 12 <a< 'b' ?").flatten().collect();
            assert!(matches!(tokens[..], [Keyword, Name("é"), Int(12), Long, Quote, Quote, Junk, End]));
        }
    };
}

lexes_among!(
    #[no_implicit_prelude]
    no_prelude {}
);

lexes_among!(
    #[allow(dead_code)]
    shadowed_prelude {
        struct Option; struct Some; struct None; struct Result; struct Ok; struct Err;
        struct Default; struct From; struct Into; struct Iterator; struct Sized; struct Copy;
        struct Clone; struct Fn; struct FnOnce; struct FromStr;
        mod core {} mod std {} mod lexer_core {}
    }
);

lexes_among!(
    #[allow(dead_code, non_camel_case_types)]
    shadowed_primitives {
        struct u8; struct u16; struct u32; struct u64; struct usize; struct bool; struct char;
        struct str;
    }
);

lexes_among!(
    #[allow(unused_macros)]
    shadowed_macros {
        macro_rules! matches { () => {}; }
        macro_rules! unreachable { () => {}; }
    }
);

// A constant or a unit struct turns a binding of its name into a pattern, whatever its span.
lexes_among!(
    #[allow(dead_code, non_camel_case_types)]
    items_named_like_locals {
        struct lexer; struct source; struct extras; struct slice; struct input; struct bytes;
        struct byte; struct rule; struct state; struct start; struct end; struct at; struct pos;
        struct mode; struct value; struct token; struct error; struct class; struct next;
    }
);

#[test]
fn variants_may_be_named_like_associated_items() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Error: Main, Mode: Main))]
    enum Token {
        #[token("a", push = Error)]
        Error,
        #[token("b", switch = Mode)]
        Mode,
        #[regex("[0-9]")]
        Source(u8),
        #[token("c")]
        Extras,
        #[token("d")]
        #[allow(clippy::upper_case_acronyms)]
        TABLE,
    }
    assert_lexes!(
        Token,
        "ab1cd",
        [Error => "a", Mode => "b", Source(1) => "1", Extras => "c", TABLE => "d"]
    );
}

#[test]
fn callbacks_see_the_items_of_their_author() {
    const TABLE: u8 = 1;
    const CLASSES: u8 = 2;
    struct State(u8);
    struct Machine(u8);
    fn build(_: &str) -> u8 {
        5
    }
    fn slice(_: &str) -> u8 {
        6
    }
    fn lexer(_: &mut Lexer<'_, Token>) -> u8 {
        7
    }
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", parse = |_| TABLE + CLASSES + State(3).0 + Machine(4).0)]
        #[token("b", parse = build)]
        #[token("c", parse = slice)]
        #[token("d", callback = lexer)]
        Int(u8),
    }
    assert_lexes!(Token, "abcd", [Int(10) => "a", Int(5) => "b", Int(6) => "c", Int(7) => "d"]);
}

#[test]
fn generic_parameters_may_have_any_name() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<T: std::str::FromStr, S: Default, const N: usize> {
        #[regex("[0-9]")]
        Int(T),
        #[token("a", parse = |_| (S::default(), N))]
        Other((S, usize)),
    }
    let tokens: Vec<_> = Token::<u8, bool, 3>::lexer("1a").flatten().collect();
    assert_eq!(tokens, [Token::Int(1), Token::Other((false, 3))]);
}
