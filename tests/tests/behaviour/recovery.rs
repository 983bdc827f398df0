//! What happens where no rule matches, and at the end of the input.

use lexer_core::{ErrorKind, Lexer};

macro_rules! recovering {
    ($name:ident, $policy:ident) => {
        #[derive(Lexer, Debug)]
        #[lexer(recover = $policy, skip = " +")]
        enum $name {
            #[regex(r"'[^'\n]*'")]
            Quoted,
            #[regex("[0-9]+")]
            Int,
            #[token("→→!")]
            Arrows,
        }
    };
}
recovering!(ByChar, char);
recovering!(ByPrefix, prefix);
recovering!(ByRun, run);

#[test]
fn char_makes_an_error_of_each_character() {
    assert_lexes!(ByChar, "'é1🦀", [Unmatched => "'", Unmatched => "é", Int => "1", Unmatched => "🦀"]);
}

#[test]
fn prefix_takes_the_text_that_could_begin_a_match() {
    assert_lexes!(ByPrefix, "'é 1\n2'x", [
        Unmatched => "'é 1", Unmatched => "\n", Int => "2", Unmatched => "'x",
    ]);
}

#[test]
fn prefix_takes_whole_characters_and_at_least_one() {
    assert_lexes!(ByPrefix, "→→↑€→→!", [
        Unmatched => "→→", Unmatched => "↑", Unmatched => "€", Arrows => "→→!",
    ]);
}

#[test]
fn prefix_leaves_out_the_character_that_an_assertion_refused() {
    #[derive(Lexer, Debug)]
    #[lexer(recover = prefix)]
    enum Token {
        #[regex("end$")]
        End,
        #[token("0x", not_followed_by = "[!]")]
        Hex,
        #[token("!")]
        Bang,
    }
    assert_lexes!(Token, "end!0x!", [Unmatched => "end", Bang => "!", Unmatched => "0x", Bang => "!"]);
}

#[test]
fn run_ends_where_a_rule_matches() {
    assert_lexes!(ByRun, "?é'x1→→→!€€", [
        Unmatched => "?é'x", Int => "1", Unmatched => "→", Arrows => "→→!", Unmatched => "€€",
    ]);
}

#[test]
fn run_ends_at_skipped_text() {
    assert_lexes!(ByRun, "ab cd", [Unmatched => "ab", Unmatched => "cd"]);
}

#[test]
fn run_heeds_assertions_and_the_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(recover = run, modes(Inner))]
    enum Token {
        #[regex("^<", switch = Inner)]
        Open,
        #[token(">", mode = Inner)]
        Close,
    }
    assert_lexes!(Token, "x<>\n<\n<>", [Unmatched => "x<>\n", Open => "<", Unmatched => "\n<", Close => ">"]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " +")]
enum Total {
    #[regex("[0-9]+")]
    Byte(u8),
    #[token("/*", until = "*/")]
    Comment,
    #[lexer(unmatched)]
    Bad,
    #[lexer(eof)]
    End,
}

#[test]
fn every_error_becomes_the_unmatched_token() {
    assert_lexes!(Total, "é 256 1 /* x", [
        Bad => "é", Bad => "256", Byte(1) => "1", Bad => "/* x", End => "",
    ]);
}

#[test]
fn the_lexer_tells_which_error_an_unmatched_token_was() {
    let mut lexer = Total::lexer("é 256 1 /* x");
    assert!(lexer.error().is_none());
    let mut errors = Vec::new();
    while lexer.next().is_some() {
        errors.push(lexer.error().map(|error| (error.kind(), error.span())));
    }
    let expected = [
        Some((ErrorKind::Unmatched, 0..2)),
        Some((ErrorKind::InvalidValue, 3..6)),
        None,
        Some((ErrorKind::Unterminated, 9..13)),
        None,
    ];
    assert_eq!(errors, expected);
}

#[test]
fn the_unmatched_token_may_hold_the_text_of_a_run() {
    #[derive(Lexer, Debug)]
    #[lexer(recover = run)]
    enum Token<'s> {
        #[token(",")]
        Comma,
        #[lexer(unmatched)]
        Text(&'s str),
    }
    assert_lexes!(Token, "añb,c", [Text("añb") => "añb", Comma => ",", Text("c") => "c"]);
}

#[test]
fn the_eof_token_comes_once_after_any_skipped_text() {
    for source in ["", "  ", "1", "1  "] {
        let mut lexer = Total::lexer(source);
        assert!(lexer.any(|item| item == Ok(Total::End)));
        assert_eq!(lexer.span(), source.len()..source.len());
        assert_eq!([lexer.next(), lexer.next()], [None, None]);
    }
}

#[test]
fn an_error_is_a_standard_error_with_a_message_for_each_kind() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("x", parse = |_| false)]
        Refused,
        #[token("<", until = ">")]
        Tag,
    }
    let errors =
        Token::lexer("?x<").map(|item| Box::<dyn std::error::Error>::from(item.unwrap_err()));
    let messages: Vec<_> = errors.map(|error| error.to_string()).collect();
    let wordings: std::collections::BTreeSet<_> =
        messages.iter().map(|message| message.replace(char::is_numeric, "")).collect();
    assert_eq!(wordings.len(), 3, "{messages:?}");
}
