//! The names and numbers of variants.

use lexer_core::{Lexer, Named, Numbered};

#[test]
#[allow(non_camel_case_types, clippy::upper_case_acronyms)]
fn every_kind_of_variant_has_a_name() {
    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[token(")")]
        Close,
        #[regex("[a-z]+")]
        #[lexer(name = "an \"identifier\" – any")]
        Name(&'s str),
        #[token("\\\"é\n")]
        Odd,
        #[token("yes")]
        #[token("no")]
        TruthValue,
        #[token("/*", until = "*/")]
        BLOCK_COMMENT,
        #[token("<", |lexer| lexer.bump(1))]
        HTMLTag,
        #[token("0")]
        Zero {
            value: u8,
        },
        r#type,
        Utf8Text(String),
        #[lexer(unmatched)]
        Junk,
        #[lexer(eof)]
        End,
    }
    let names = [
        "`)`",
        "an \"identifier\" – any",
        r#"`\"é\n`"#,
        "truth value",
        "block comment",
        "html tag",
        "`0`",
        "type",
        "utf8 text",
        "invalid input",
        "end of input",
    ];
    assert_eq!(Token::names().collect::<Vec<_>>(), names);
    let lexed = Token::lexer(") a \\\"é\n no /**/ <b 0 ?").map(|token| token.unwrap().name());
    assert!(lexed.eq([0, 1, 2, 3, 4, 5, 6, 9, 10].map(|index| names[index])));
    assert_eq!([Token::r#type.name(), Token::Utf8Text(String::new()).name()], names[7..9]);
}

#[test]
fn bytes_that_are_not_text_are_escaped() {
    #[derive(Lexer)]
    #[lexer(bytes)]
    enum Token {
        #[token(b"\x89PNG\0")]
        Magic,
    }
    assert_eq!(Token::Magic.name(), r"`\x89PNG\0`");
}

macro_rules! numbers_follow_the_enum {
    ($test:ident, $(#[$repr:meta])? [$($a:literal)?, $($b:literal)?, $($c:literal)?]) => {
        #[test]
        fn $test() {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(modes(Inner: Main))]
            $(#[$repr])?
            enum Kind {
                Root $(= $a)?,
                #[token("(", push = Inner)]
                Open $(= $b)?,
                #[token("b")]
                B $(= $c)?,
                #[token(" ", skip)]
                Space,
                #[token("a")]
                A,
            }
            use Kind::*;
            assert_eq!(Kind::all().collect::<Vec<_>>(), [Root, Open, B, Space, A]);
            for (kind, index) in Kind::all().zip(0..) {
                assert_eq!(kind.index(), index);
                assert_eq!(Kind::from_index(index), Some(kind));
            }
            assert!((5..=u16::MAX).all(|index| Kind::from_index(index).is_none()));
            assert_eq!(A.name(), "`a`");
        }
    };
}

numbers_follow_the_enum!(by_default, [,,]);
numbers_follow_the_enum!(with_a_narrow_repr, #[repr(u8)] [,,]);
numbers_follow_the_enum!(
    with_shuffled_discriminants,
    #[repr(u16)]
    [4, 3, 0]
);
numbers_follow_the_enum!(with_discriminants_beyond_u16, [-1, 65_536, 70_000]);

#[test]
fn an_enum_without_variants_has_no_kinds() {
    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Nothing {}
    assert_eq!((Nothing::all().len(), Nothing::names().len()), (0, 0));
    assert!(Nothing::from_index(0).is_none());
}

#[test]
fn the_authors_own_items_come_first() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        A,
    }
    impl Token {
        const ALL: [Self; 1] = [Self::A];
        fn name(self) -> &'static str {
            "mine"
        }
        fn all() -> u8 {
            7
        }
    }
    impl From<Token> for u16 {
        fn from(_: Token) -> u16 {
            9
        }
    }
    impl std::fmt::Display for Token {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str(Named::name(self))
        }
    }
    assert_eq!((Token::A.name(), Token::all(), u16::from(Token::ALL[0])), ("mine", 7, 9));
    assert_eq!(Token::A.to_string(), "`a`");
}
