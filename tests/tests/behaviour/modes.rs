//! Modes and their stack.

use lexer_core::{ErrorKind, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Text), skip = " +")]
enum Template {
    #[regex("[a-z]+")]
    Name,
    #[token("`", push = Text)]
    Open,
    #[token("`", mode = Text, pop)]
    Close,
    #[regex("[^`{#]+", mode = Text)]
    Chars,
    #[token("{", mode = Main | Text, push = Main)]
    Enter,
    #[token("}", pop)]
    Leave,
}

#[test]
fn each_mode_has_only_its_own_rules_and_skips() {
    assert_lexes!(Template, "a ` b{ c `}` }#`", [
        Name => "a", Open => "`", Chars => " b", Enter => "{", Name => "c", Open => "`",
        Chars => "}", Close => "`", Leave => "}", Unmatched => "#", Close => "`",
    ]);
}

#[test]
fn a_parser_can_change_the_mode_between_tokens() {
    let mut lexer = Template::lexer("a b#c d");
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TemplateMode::Main, 0));
    assert_eq!(lexer.next(), Some(Ok(Template::Name)));

    lexer.push_mode(TemplateMode::Text).unwrap();
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TemplateMode::Text, 1));
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Template::Chars)), " b"));
    assert!(lexer.next().unwrap().is_err());

    lexer.pop_mode();
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Template::Name)), "c"));

    lexer.set_mode(TemplateMode::Text);
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Template::Chars)), " d"));
    assert_eq!(lexer.mode_depth(), 0);
}

#[test]
fn a_callback_can_change_the_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Loud))]
    enum Token {
        #[token("!", |lex| lex.set_mode(TokenMode::Loud))]
        Bang,
        #[token("a")]
        Soft,
        #[token("a", mode = Loud, |lex| lex.set_mode(TokenMode::Main))]
        Shout,
    }
    assert_lexes!(Token, "a!aa", [Soft => "a", Bang => "!", Shout => "a", Soft => "a"]);
}

#[test]
fn a_mode_inherits_rules_and_its_own_win_ties() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Child: Main, Grandchild: Child), skip = " ")]
    enum Token {
        #[token("a")]
        #[token("p", priority = 1)]
        #[token("aa")]
        Inherited,
        #[token("1", switch = Child)]
        #[token("2", switch = Grandchild)]
        Switch,
        #[regex("[abp]", mode = Child)]
        OfChild,
        #[regex("b", mode = Grandchild)]
        OfGrandchild,
    }
    assert_lexes!(Token, "a b 1 a b p aa 2 a b p", [
        Inherited => "a", Unmatched => "b",
        Switch => "1", OfChild => "a", OfChild => "b", Inherited => "p", Inherited => "aa",
        Switch => "2", OfChild => "a", OfGrandchild => "b", Inherited => "p",
    ]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(A: Main, B: Main), skip("_", switch = B))]
enum Walk {
    #[token("a", push = A)]
    #[token("b", push = B)]
    #[token("=", switch = A)]
    #[token("<", pop)]
    #[token("*", push = B, switch = A, pop)]
    #[token("(", until = ")", push = A)]
    #[token("?", parse = |_| false, pop, push = B)]
    Step,
    #[regex("[0-9]+", push = A)]
    Byte(u8),
}

/// The modes after lexing `source`, from the bottom of the stack to the current one.
fn stack_after(source: &str) -> Vec<WalkMode> {
    let mut lexer = Walk::lexer(source);
    lexer.by_ref().for_each(drop);
    let mut stack = vec![lexer.mode()];
    while lexer.mode_depth() > 0 {
        lexer.pop_mode();
        stack.push(lexer.mode());
    }
    stack.reverse();
    stack
}

#[test]
fn switch_replaces_the_top_of_the_stack() {
    assert_eq!(stack_after("bb="), [WalkMode::Main, WalkMode::B, WalkMode::A]);
}

#[test]
fn pop_with_nothing_pushed_leaves_the_mode() {
    assert_eq!(stack_after("=<<"), [WalkMode::A]);
}

#[test]
fn changes_apply_in_the_order_pop_switch_push() {
    assert_eq!(stack_after("bb*"), [WalkMode::Main, WalkMode::A, WalkMode::B]);
}

#[test]
fn a_skip_rule_can_change_the_mode() {
    assert_eq!(stack_after("_a"), [WalkMode::B, WalkMode::A]);
}

#[test]
fn a_token_that_fails_to_build_changes_no_mode() {
    assert_eq!(stack_after("255()"), [WalkMode::Main, WalkMode::A, WalkMode::A]);
    for failure in ["256", "?", "("] {
        assert_eq!(stack_after(&format!("a{failure}")), [WalkMode::Main, WalkMode::A], "{failure}");
    }
}

#[test]
fn the_stack_remembers_1024_modes() {
    let source: String = (0..1024).map(|n| if n % 3 == 0 { 'a' } else { 'b' }).collect();
    let pushed = source.chars().map(|c| if c == 'a' { WalkMode::A } else { WalkMode::B });
    assert_eq!(stack_after(&source)[1..], pushed.collect::<Vec<_>>());
}

#[test]
fn a_push_past_the_limit_is_an_error_that_changes_nothing() {
    let source = "a".repeat(100_000);
    let limit = Walk::lexer(&source).take_while(Result::is_ok).count();
    assert!((1024..source.len()).contains(&limit));

    let source = "a".repeat(limit) + "b*<b";
    let mut lexer = Walk::lexer(&source);
    let error = lexer.nth(limit).unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, limit..limit + 1));
    assert!(lexer.push_mode(WalkMode::B).is_err());
    assert_eq!((lexer.mode(), lexer.mode_depth()), (WalkMode::A, limit));

    assert!(lexer.all(|item| item.is_ok()), "a pop makes room, even within one rule");
    assert_eq!((lexer.mode(), lexer.mode_depth()), (WalkMode::B, limit));
}
