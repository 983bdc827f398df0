//! What logos 0.16 refuses and this crate takes, with the results written out.

use lexer_logos::{Lexer, Logos};

fn lex<'s, T>(source: &'s T::Source) -> Vec<Result<T, T::Error>>
where
    T: Logos<'s, Extras = ()>,
{
    T::lexer(source).collect()
}

#[test]
fn ascii_case_folds_only_ascii_letters() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos, skip " ")]
    enum Token {
        #[token("ské", ignore(ascii_case))]
        Word,
        #[regex("#([j-kà]|x.)+", ignore(ascii_case))]
        Tag,
    }
    assert_eq!(lex("SKé sKé #Jkà #XÀ"), [Token::Word, Token::Word, Token::Tag, Token::Tag].map(Ok));
    for other in ["skÉ", "ſké", "s\u{212A}é", "#\u{212A}", "#À"] {
        assert_eq!(lex::<Token>(other)[0], Err(()), "{other}");
    }
}

#[test]
fn an_error_variant_is_an_ordinary_one() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos)]
    enum Token {
        #[token("a")]
        A,
        #[error]
        #[regex(" +", lexer_logos::skip)]
        Error,
    }
    assert_eq!(lex("a ?"), [Ok(Token::A), Err(())]);
}

#[test]
fn a_greedy_pattern_needs_no_permission() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos, skip r"//[^\n]*")]
    enum Token {
        #[regex("#.*")]
        Directive,
        #[token("\n")]
        Newline,
    }
    assert_eq!(lex("// #a\n#b // c"), [Ok(Token::Newline), Ok(Token::Directive)]);
}

#[test]
fn a_pattern_that_is_not_utf8_makes_a_byte_lexer() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos)]
    enum Token<'a> {
        #[regex(b"\xFF+")]
        Padding(&'a [u8]),
    }
    assert_eq!(lex(&b"\xFF\xFF\0"[..]), [Ok(Token::Padding(b"\xFF\xFF")), Err(())]);
}

#[test]
fn a_tie_goes_to_a_token_and_then_to_the_first_rule() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos)]
    enum Token {
        #[regex("[ab]")]
        First,
        #[regex("[bc]")]
        Second,
        #[token("a")]
        Literal,
    }
    assert_eq!(lex("abc"), [Token::Literal, Token::First, Token::Second].map(Ok));
}

#[test]
fn an_explicit_priority_wins_a_tie_with_any_rule_but_a_token() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos, skip "[ 9]")]
    enum Token {
        #[regex("[a-z0-8]+")]
        Word,
        #[regex("[0-9]+", priority = 2)]
        Number,
        #[token("0")]
        Zero,
    }
    assert_eq!(lex("12 9 0 a1"), [Token::Number, Token::Number, Token::Zero, Token::Word].map(Ok));
}

#[test]
fn a_closure_is_any_closure() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos)]
    enum Token {
        #[regex("[0-9]+", |lexer: &mut Lexer<Self>| {
            let number = lexer.slice().parse::<u8>().ok()?;
            number.checked_add(1)
        })]
        Successor(u8),
    }
    assert_eq!(lex("41"), [Ok(Token::Successor(42))]);
    assert_eq!(lex::<Token>("256"), [Err(())]);
}

#[test]
fn assertions_may_look_behind_and_follow_unicode() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos, skip "[ é]")]
    enum Token {
        #[regex("^a", priority = 3)]
        First,
        #[regex(r"a\b")]
        Last,
    }
    assert_eq!(lex("a a aé"), [Ok(Token::First), Ok(Token::Last), Err(())]);
}

/// logos yields `Last` here, although more input would take it back.
#[test]
fn a_partial_lexer_waits_for_the_end_of_the_input() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos)]
    enum Token {
        #[regex("a$")]
        Last,
    }
    assert_eq!(Lexer::<Token>::new_partial("a").next(), None);
    assert_eq!(lex("a"), [Ok(Token::Last)]);
}

/// logos waits here, although no more input could change the token.
#[test]
fn a_partial_lexer_yields_a_match_that_is_complete() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos)]
    enum Token {
        #[regex("(?m)a$\n?")]
        Line,
    }
    assert_eq!(Lexer::<Token>::new_partial("a\n").next(), Some(Ok(Token::Line)));
}

/// logos reads only the first brackets of a closure's body.
#[test]
fn a_closure_keeps_its_whole_body() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexer_logos)]
    enum Token {
        #[regex("a+", |lexer| (lexer.slice().len() + 1) * 10)]
        Scaled(usize),
        #[token("b", |_| (1, 2))]
        Pair((u8, u8)),
    }
    assert_eq!(lex("aab"), [Token::Scaled(30), Token::Pair((1, 2))].map(Ok));
}
