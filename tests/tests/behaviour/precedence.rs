//! Which rule wins.

use lexer_core::Lexer;

#[test]
fn priority_ranks_one_regex_above_another() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("[A-Za-z]+")]
        Name,
        #[regex("[lL][oO][oO][pP]", priority = 1)]
        Loop,
    }
    assert_lexes!(Token, "Loop loops LOOP", [Loop => "Loop", Name => "loops", Loop => "LOOP"]);
}

#[test]
fn length_beats_priority() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", priority = 100)]
        Short,
        #[regex("ab", priority = -100)]
        Long,
    }
    assert_lexes!(Token, "aba", [Long => "ab", Short => "a"]);
}

#[test]
fn priority_beats_being_a_token() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("ab", ignore_case)]
        Literal,
        #[regex("[a-z]+", priority = 1)]
        Lower,
    }
    assert_lexes!(Token, "abAB", [Lower => "ab", Literal => "AB"]);
}

#[test]
fn a_token_beats_an_earlier_regex() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[ab]")]
        Letter,
        #[token("a")]
        A,
    }
    assert_lexes!(Token, "ab", [A => "a", Letter => "b"]);
}

#[test]
fn the_earlier_of_two_regexes_wins() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[ab]")]
        First,
        #[regex("[bc]")]
        Second,
    }
    assert_lexes!(Token, "abc", [First => "a", First => "b", Second => "c"]);
}

#[test]
fn a_negative_priority_yields_to_later_rules() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(".", priority = -1)]
        Other,
        #[regex("[0-9]")]
        Digit,
    }
    assert_lexes!(Token, "1x", [Digit => "1", Other => "x"]);
}

#[test]
fn a_skip_rule_beats_a_regex_and_loses_to_a_token() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]")]
    enum Token {
        #[regex(r"[\tx]")]
        X,
        #[token("\n")]
        Newline,
    }
    assert_lexes!(Token, "\tx \n", [X => "x", Newline => "\n"]);
}

#[test]
fn a_skip_rule_competes_on_length() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = " +")]
    enum Token {
        #[token(" ")]
        Space,
        #[token("  x")]
        Indented,
        #[token("x")]
        X,
    }
    assert_lexes!(Token, " x  x   x", [Space => " ", X => "x", Indented => "  x", X => "x"]);
}

#[test]
fn a_token_may_begin_with_skipped_text() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = " ")]
    enum Token {
        #[token(" .")]
        Detached,
        #[token(".")]
        Dot,
    }
    assert_lexes!(Token, ".   . ", [Dot => ".", Detached => " ."]);
}

#[test]
fn a_rule_matches_its_longest_alternative() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a|ab|abc")]
        Run,
    }
    assert_lexes!(Token, "abcaba", [Run => "abc", Run => "ab", Run => "a"]);
}
