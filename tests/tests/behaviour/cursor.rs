//! Moving the end of a token with `bump` and `give_back`, and callbacks that misbehave.

use std::panic::{catch_unwind, AssertUnwindSafe};

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Plain {
    #[regex(r"\w+")]
    Word,
    #[token("€")]
    Euro,
}

fn panics<T>(action: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(action)).is_err()
}

#[test]
fn bump_extends_the_token() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]:", |lex| { let len = lex.slice()[..1].parse().unwrap(); lex.bump(len) })]
        Counted,
    }
    assert_lexes!(Token, "2:1:0:3:€", [Counted => "2:1:", Counted => "0:", Counted => "3:€"]);
}

#[test]
fn an_invalid_bump_panics_before_it_moves() {
    let (inside_a_character, past_the_end, wrapping) = (1, 4, usize::MAX - 1);
    for len in [inside_a_character, past_the_end, wrapping, usize::MAX] {
        let mut lexer = Plain::lexer("ab€");
        lexer.next();
        assert!(panics(|| lexer.bump(len)), "{len}");
        assert_eq!((lexer.span(), lexer.remainder()), (0..2, "€"));
        assert_eq!(lexer.next(), Some(Ok(Plain::Euro)));
    }
}

#[test]
fn a_bump_before_the_first_token_passes_over_text() {
    let mut lexer = Plain::lexer("\u{FEFF}a");
    lexer.bump(3);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Plain::Word)), 3..4));
}

#[test]
fn what_is_given_back_is_lexed_again() {
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[regex(r"[0-9]+\.\.", |lex| { lex.give_back(2); lex.slice() })]
        Start(&'s str),
        #[token("..")]
        Range,
    }
    assert_lexes!(Token, "12..", [Start("12") => "12", Range => ".."]);
}

#[test]
fn an_invalid_give_back_panics_before_it_moves() {
    let (inside_a_character, past_the_start) = (1, 4);
    for len in [inside_a_character, past_the_start, usize::MAX] {
        let mut lexer = Plain::lexer("a €b");
        lexer.nth(1);
        assert!(panics(|| lexer.give_back(len)), "{len}");
        assert_eq!((lexer.span(), lexer.remainder()), (2..5, "b"));
    }
}

#[test]
fn assertions_see_the_text_before_a_moved_end() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("<", |lex| lex.bump(1))]
        #[token("\nx!", |lex| lex.give_back(2))]
        Moved,
        #[regex("^x!?")]
        First,
    }
    assert_lexes!(Token, "<\nx\nx!", [Moved => "<\n", First => "x", Moved => "\n", First => "x!"]);
}

/// After a long rewind the lexer remembers what failed there. That must not outlive a move.
#[test]
fn a_move_after_a_long_rewind_forgets_what_failed() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        One,
        #[regex("(aa)+b")]
        Even,
    }
    let source = "a".repeat(1001) + "b";
    let mut lexer = Token::lexer(&source);
    assert_eq!(lexer.next(), Some(Ok(Token::One)));
    lexer.bump(1);
    assert_eq!(lexer.next(), Some(Ok(Token::One)));
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Even)), 3..1002));
}

#[test]
fn lexing_goes_on_after_a_callback_panics() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("é", |lex| assert!(lex.remainder().is_empty()))]
        Last,
    }
    let mut lexer = Token::lexer("éé");
    assert!(panics(|| lexer.next()));
    assert_eq!((lexer.slice(), lexer.remainder()), ("é", "é"));
    assert_eq!([lexer.next(), lexer.next()], [Some(Ok(Token::Last)), None]);
}

#[test]
fn a_callback_may_replace_the_lexer() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[token("include", |lex| *lex = Token::lexer("é"))]
        Include,
        #[token("silently", |lex| { *lex = Token::lexer("€"); lexer_core::Skip })]
        Silently,
        #[token("refused", |lex| { *lex = Token::lexer(""); false })]
        Refused,
        #[regex("[^a-z]")]
        Other(&'s str),
    }
    let rest = |source| Token::lexer(source).skip(1).collect::<Vec<_>>();
    assert_eq!(rest("1include2345"), [Ok(Token::Include), Ok(Token::Other("é"))]);
    assert_eq!(rest("1silently2345"), [Ok(Token::Other("€"))]);
    assert!(matches!(rest("1refused2345")[..], [Err(_)]));
}

#[test]
fn a_callback_may_lex_ahead() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("!", |lex| lex.next().is_some())]
        Not,
        #[regex("[a-z]")]
        Letter,
    }
    let tokens: Vec<_> = Token::lexer("!ab").collect();
    assert_eq!(tokens, [Ok(Token::Not), Ok(Token::Letter)]);
}

#[test]
fn lexing_goes_on_after_an_until_function_panics() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("é+", until = |open| [&open[..1]])]
        Block,
        #[token("€")]
        Euro,
    }
    let mut lexer = Token::lexer("éé€");
    assert!(panics(|| lexer.next()));
    assert_eq!((lexer.slice(), lexer.remainder()), ("éé", "€"));
    assert_eq!([lexer.next(), lexer.next()], [Some(Ok(Token::Euro)), None]);
}

#[test]
fn a_replaced_lexer_keeps_nothing_of_the_old_source() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = "\n", modes(Inner: Main))]
    enum Token {
        #[token("a", |lex| { lex.position(); *lex = Token::lexer("é\naab") }, push = Inner)]
        Include,
        #[regex("a*b|é")]
        Other,
    }
    let source = "\n\n\n".to_owned() + &"a".repeat(100);
    let mut lexer = Token::lexer(&source);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Include)), 0..0));
    assert_eq!((lexer.nth(1), lexer.slice()), (Some(Ok(Token::Other)), "aab"));
    assert_eq!((lexer.position().line, lexer.mode_depth()), (2, 1));
}

#[test]
fn a_callback_may_give_everything_back_to_another_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Digits))]
    enum Token {
        #[regex("[0-9]+", |lex| lex.give_back(lex.slice().len()), switch = Digits)]
        Number,
        #[regex("[0-9]", mode = Digits)]
        Digit,
    }
    assert_lexes!(Token, "12", [Number => "", Digit => "1", Digit => "2"]);
}

#[test]
fn nothing_can_be_taken_or_given_back_after_the_end() {
    let mut lexer = Plain::lexer("a ");
    assert_eq!(lexer.by_ref().count(), 1);
    assert!(panics(|| lexer.bump(1)) && panics(|| lexer.give_back(1)));
    lexer.bump(0);
    assert_eq!((lexer.next(), lexer.span()), (None, 2..2));
}
