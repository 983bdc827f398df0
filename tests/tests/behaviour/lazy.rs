//! A rule with a lazy quantifier matches what a regex search would.

use lexer_core::Lexer;

#[test]
fn stops_at_the_first_closer() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("<.+?>")]
        Tag,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "<a>b<c> <>>", [Tag => "<a>", Name => "b", Tag => "<c>", Tag => "<>>"]);
}

#[test]
fn the_opener_and_the_closer_may_be_the_same() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("'''(?s:.)*?'''")]
        Long,
        #[regex(r"'[^'\n]*'")]
        Short,
    }
    assert_lexes!(Token, "'''a\n'b''' '' '''c'''", [
        Long => "'''a\n'b'''", Short => "''", Long => "'''c'''",
    ]);
}

#[test]
fn takes_its_minimum_at_the_end_of_a_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("z+?")]
        Zed,
        #[regex("z{2,}?!")]
        Shout,
    }
    assert_lexes!(Token, "zzz zzz!", [Zed => "z", Zed => "z", Zed => "z", Shout => "zzz!"]);
}

#[test]
fn finds_a_closer_after_a_false_start() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex(r"(?s)#\|.*?\|#")]
        Comment,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "#|a||# x #|#\n|# y", [
        Comment => "#|a||#", Name => "x", Comment => "#|#\n|#", Name => "y",
    ]);
}

#[test]
fn optional_and_counted_forms_take_as_little_as_they_can() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("ab??")]
        Optional,
        #[regex("b{2,4}?")]
        Counted,
    }
    assert_lexes!(Token, "abbbb", [Optional => "a", Counted => "bb", Counted => "bb"]);
}

#[test]
fn alternatives_are_ordered_in_a_lazy_rule() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<.*?>(a|ab)")]
        Tag,
    }
    assert_lexes!(Token, "<>ab", [Tag => "<>a", Unmatched => "b"]);
}

#[test]
fn a_greedy_part_of_a_lazy_rule_stays_greedy() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<.*?>+")]
        Tag,
    }
    assert_lexes!(Token, "<a>>><b>", [Tag => "<a>>>", Tag => "<b>"]);
}

#[test]
fn competes_with_its_lazy_length_and_cuts_no_other_rule_short() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<.*?>")]
        Lazy,
        #[regex("<[a-z>]*!")]
        Greedy,
    }
    assert_lexes!(Token, "<a>b!<a>>", [Greedy => "<a>b!", Lazy => "<a>", Unmatched => ">"]);
}

#[test]
fn passes_a_closer_whose_lookahead_fails() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[;\r\n]")]
    enum Token {
        #[regex("<.*?>", followed_by = ";")]
        Followed,
        #[regex("'.*?'", not_followed_by = "[a-z]")]
        Quoted,
        #[regex("#.*?!$")]
        Line,
    }
    assert_lexes!(Token, "<a>b>;'it's';#a!b!\r\n<c>;", [
        Followed => "<a>b>", Quoted => "'it's'", Line => "#a!b!", Followed => "<c>",
    ]);
}

#[test]
fn the_swap_flag_makes_plain_quantifiers_lazy() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("(?U)<.*>")]
        Tag,
    }
    assert_lexes!(Token, "<a><b>", [Tag => "<a>", Tag => "<b>"]);
}
