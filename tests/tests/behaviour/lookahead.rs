//! `followed_by` and `not_followed_by`.

use lexer_core::Lexer;

#[test]
fn a_longer_rule_that_fails_does_not_move_the_split() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[token(":--", followed_by = ">")]
        Long,
        #[token(":", followed_by = "-")]
        Short,
        #[regex("[-:>!]")]
        Sym,
    }
    assert_lexes!(Token, ":--! :--> :", [
        Short => ":", Sym => "-", Sym => "-", Sym => "!", Long => ":--", Sym => ">", Sym => ":",
    ]);
}

#[test]
fn context_that_the_token_could_match_is_not_consumed() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("[a-z]+", followed_by = "s")]
        Stem,
        #[token("s")]
        Plural,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "bosses mast", [Stem => "bosse", Plural => "s", Name => "mast"]);
}

#[test]
fn a_forbidden_character_stops_a_match_and_the_end_does_not() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("[0-9]+|0x[0-9a-f]+", not_followed_by = "[0-9A-Za-z_]")]
        Num,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "0x1f 12ab 5", [
        Num => "0x1f", Unmatched => "1", Unmatched => "2", Name => "ab", Num => "5",
    ]);
}

#[test]
fn a_caseless_token_may_have_context() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[token("print", ignore_case, followed_by = r" *\(")]
        Call,
        #[regex("[A-Za-z]+")]
        Name,
        #[regex("[()]")]
        Paren,
    }
    assert_lexes!(Token, "PRINT (x) Print y", [
        Call => "PRINT", Paren => "(", Name => "x", Paren => ")", Name => "Print", Name => "y",
    ]);
}

#[test]
fn context_may_decide_from_far_away() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"\n")]
    enum Token {
        #[token("DO", followed_by = "[A-Z0-9]*=[A-Z0-9]*,")]
        Do,
        #[regex("[A-Z][A-Z0-9]*")]
        Name,
        #[regex(r"[0-9]+(\.[0-9]+)?")]
        Number,
        #[regex("[=,]")]
        Mark,
    }
    assert_lexes!(Token, "DO5I=1,25\nDO5I=1.25", [
        Do => "DO", Number => "5", Name => "I", Mark => "=", Number => "1", Mark => ",",
        Number => "25", Name => "DO5I", Mark => "=", Number => "1.25",
    ]);
}

#[test]
fn context_counts_toward_the_length() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"[0-9]+\.[0-9]*")]
        Float,
        #[regex("[0-9]+")]
        #[regex("[0-9]+", followed_by = r"\.\.")]
        Int,
        #[token("..")]
        Range,
    }
    assert_lexes!(Token, "1..2.", [Int => "1", Range => "..", Float => "2."]);
}

#[test]
fn an_ambiguous_split_gives_the_token_the_longest_part() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("zx*", followed_by = "xy*")]
        Head,
        #[regex("[xy]")]
        Rest,
    }
    assert_lexes!(Token, "zxxxyy", [Head => "zxx", Rest => "x", Rest => "y", Rest => "y"]);
}

#[test]
fn the_split_is_that_of_the_longest_whole_match() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = "[bcd]")]
    enum Token {
        #[regex("ab?", followed_by = "c|bcd")]
        Head,
    }
    assert_lexes!(Token, "abcabcd", [Head => "ab", Head => "a"]);
}

#[test]
fn the_split_counts_characters_of_any_width() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<.*", followed_by = ".!")]
        FixedTail,
        #[regex(">.", followed_by = ".*!")]
        FixedHead,
        #[regex("[^<>]+")]
        Rest,
    }
    assert_lexes!(Token, "<é🦀!", [FixedTail => "<é", Rest => "🦀!"]);
    assert_lexes!(Token, ">€aé!", [FixedHead => ">€", Rest => "aé!"]);
}

#[test]
fn context_may_be_empty_or_an_assertion() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \r\n]")]
    enum Token {
        #[regex("[a-z]+", followed_by = " *$")]
        Last,
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes!(Token, "a b  \r\nc d", [Word => "a", Last => "b", Word => "c", Last => "d"]);
}

#[test]
fn ignore_case_reaches_the_context() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = "[a-zA-Z]")]
    enum Token {
        #[token("1", ignore_case, followed_by = "px")]
        Pixels,
        #[token("2", ignore_case, not_followed_by = "[e]")]
        Plain,
    }
    assert_lexes!(Token, "1PX2E2F", [Pixels => "1", Unmatched => "2", Plain => "2"]);
}

#[test]
fn a_forbidden_character_makes_the_rule_match_less() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]+", not_followed_by = "[%€]")]
        Number,
    }
    assert_lexes!(Token, "250%", [Number => "25", Unmatched => "0", Unmatched => "%"]);
    assert_lexes!(Token, "25€7é", [
        Number => "2", Unmatched => "5", Unmatched => "€", Number => "7", Unmatched => "é",
    ]);
}

#[test]
fn not_followed_by_adds_no_length() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[ab]")]
        Earlier,
        #[regex("[bc]", not_followed_by = "!")]
        Guarded,
    }
    assert_lexes!(Token, "bca", [Earlier => "b", Guarded => "c", Earlier => "a"]);
}

#[test]
fn both_lookaheads_start_right_after_the_token() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = "[a-z;]")]
    enum Token {
        #[token("#", followed_by = "[a-z]+", not_followed_by = "[x;]")]
        Hash,
    }
    assert_lexes!(Token, "#ax;#xa#", [Hash => "#", Unmatched => "#", Unmatched => "#"]);
}

#[test]
fn the_value_is_made_from_the_token_alone() {
    #[derive(Lexer, Debug)]
    #[lexer(skip("[a-z]+", followed_by = "[0-9]|$"))]
    enum Token {
        #[regex("[0-9]+", followed_by = "[a-z]+")]
        Amount(u8),
    }
    assert_lexes!(Token, "12kg3m", [Amount(12) => "12", Amount(3) => "3"]);
}

#[test]
fn the_split_waits_for_an_assertion_at_the_end_of_the_context() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"\s")]
    enum Token {
        #[regex("[a-z]+", followed_by = " +$")]
        Last,
        #[regex("[a-z]+")]
        Word,
    }
    let source = "ab cd  \r\nef \ngh ";
    assert_lexes!(Token, source, [Word => "ab", Last => "cd", Last => "ef", Last => "gh"]);
}

#[test]
fn a_lazy_context_may_end_in_the_middle_of_its_loop() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = "[bc]+")]
    enum Token {
        #[regex("a+", followed_by = "[bc]*?cc|[bc]+")]
        Run,
    }
    assert_lexes!(Token, "aabcbccbb", [Run => "aa"]);
}
