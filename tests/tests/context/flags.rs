//! Flags, and starting with them.

use lexer_core::{Cursor, Lexer, Start, Tokens};

use crate::support::{assert_linear, lex, lex_from};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ", flags(Async, Strict), flags(Power, Comments), modes(Block: Main))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("async", when = Async)]
    Async,
    #[token("with", unless = Strict)]
    With,
    #[token("await", when = Async | Strict, not_after = Star)]
    Await,
    #[token("{", push = Block)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("*")]
    Star,
    #[token("**", when = Power)]
    Power,
    #[regex("#[^;]*;", when = Comments)]
    Comment,
}

fn start(flag: TokenFlag) -> Start<Token> {
    Start::new().flag(flag)
}

#[test]
fn a_flag_holds_in_every_mode() {
    let source = "async { async }";
    assert_eq!(lex::<Token>(source), "Name(async) Open({) Name(async) Close(})");
    let on = lex_from(source, start(TokenFlag::Async));
    assert_eq!(on, "Async(async) Open({) Async(async) Close(})");
}

#[test]
fn conditions_combine() {
    let source = "with await *await ";
    assert_eq!(lex::<Token>(source), "With(with) Name(await) Star(*) Name(await)");
    let strict = lex_from(source, start(TokenFlag::Strict));
    assert_eq!(strict, "Name(with) Await(await) Star(*) Name(await)");
}

#[test]
fn a_flag_can_change_the_length_of_a_match() {
    assert_eq!(lex::<Token>("***#a;"), "Star(*) Star(*) Star(*) Unmatched(#) Name(a) Unmatched(;)");
    let both = start(TokenFlag::Power).flag(TokenFlag::Comments);
    assert_eq!(lex_from("***#a;", both), "Power(**) Star(*) Comment(#a;)");
    assert_eq!(format!("{both:?}"), "Start(Main, Power, Comments)");
}

#[test]
fn a_rule_that_is_off_costs_linear_time() {
    assert_linear::<Token>("", "#a ", ";");
    assert_linear::<Token>("", "#a ", "");
}

#[test]
fn a_flag_can_be_set_between_any_two_tokens() {
    let source = "async ** ".repeat(100);
    let mut lexer = Token::lexer(&source);
    for round in 0..100 {
        let on = round % 7 == 3;
        lexer.set_flag(TokenFlag::Async, on);
        lexer.set_flag(TokenFlag::Power, on);
        let expected: &[_] = if on {
            &[Token::Async, Token::Power]
        } else {
            &[Token::Name, Token::Star, Token::Star]
        };
        expected.iter().for_each(|token| assert_eq!(lexer.next(), Some(Ok(token.clone()))));
    }
}

#[test]
fn a_cursor_restores_the_flags() {
    let mut cursor = Cursor::new(Token::lexer("async"));
    let checkpoint = cursor.checkpoint();
    assert_eq!(cursor.peek(), Some(&Ok(Token::Name)));
    cursor.lexer_mut().set_flag(TokenFlag::Async, true);
    assert_eq!(cursor.next(), Some(Ok(Token::Async)));
    cursor.rewind(&checkpoint);
    assert_eq!(cursor.next(), Some(Ok(Token::Name)));
}

#[test]
fn tokens_keep_their_start() {
    let all_async = |tokens: &Tokens<Token>| tokens.iter().all(|it| it.0 == Ok(Token::Async));
    let source = "async ".repeat(100_000);
    let mut tokens = Tokens::parallel_starting(&source, start(TokenFlag::Async));
    assert!(tokens.len() == 100_000 && all_async(&tokens));
    tokens.refill("async asyn");
    assert_eq!(tokens.edit(10..10, 1, "async async").new, 1..2);
    assert!(all_async(&tokens.clone()));
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(flags(Long), recover = prefix)]
enum Prefixed {
    #[token("abcd", when = Long)]
    Long,
    #[token("ax")]
    Short,
}

#[test]
fn an_error_does_not_reach_into_a_rule_that_is_off() {
    assert_eq!(lex::<Prefixed>("abc"), "Unmatched(a) Unmatched(b) Unmatched(c)");
    assert_eq!(
        lex_from("abc", Start::<Prefixed>::new().flag(PrefixedFlag::Long)),
        "Unmatched(abc)"
    );
}

#[test]
fn sixteen_flags_add_no_states() {
    use lexer_plan::spec::*;
    let states = |flags: usize| {
        let mut spec = Spec::new("Token".into(), SiteId(0));
        spec.flags = (0..flags).map(|flag| format!("F{flag}")).collect();
        let keywords = (0..200).map(|number| format!("k{:x}", number * 7919));
        let operators = (0..16).map(|number| format!("@{number}[=!]+"));
        for (index, text) in
            ["[a-z0-9]+".into()].into_iter().chain(keywords).chain(operators).enumerate()
        {
            spec.variants.push(Variant::new(format!("V{index}")));
            let pattern = Literal { value: LiteralValue::Text(text), site: SiteId(0) };
            let mut rule = Rule::new(RuleKind::Regex, pattern, Some(VariantId(index)));
            rule.priority = index.min(1) as i64;
            rule.condition.when.extend((index > 0 && flags > 0).then(|| FlagId(index % flags)));
            spec.rules.push(rule);
        }
        lexer_plan::compile::compile(&spec).unwrap().automata.dfa.state_count()
    };
    assert_eq!(states(16), states(0));
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(flags(Long), recover = run)]
enum Marks {
    #[token("#")]
    Hash,
    #[regex("#+!")]
    Shout,
    #[regex("#+;", when = Long)]
    Long,
    #[token("@", when = Long)]
    At,
}

#[test]
fn a_search_that_has_failed_may_succeed_with_another_flag() {
    let source = "#".repeat(200) + ";";
    let mut lexer = Marks::lexer(&source);
    assert!(lexer.by_ref().take(3).all(|item| item == Ok(Marks::Hash)));
    lexer.set_flag(MarksFlag::Long, true);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Marks::Long)), 3..source.len()));
}

#[test]
fn a_run_of_errors_ends_at_a_rule_that_is_on() {
    assert_eq!(lex::<Marks>("??@"), "Unmatched(??@)");
    assert_eq!(lex_from("??@", Start::<Marks>::new().flag(MarksFlag::Long)), "Unmatched(??) At(@)");
}
