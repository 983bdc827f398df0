//! Tokens that run on through a closer.

use lexer_core::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip = " +")]
enum Block {
    #[token("/*", until = "*/")]
    Flat,
    #[token("(*", until = "*)", nested)]
    Nested,
    #[regex(r"\{-[|^]", until = "-}", nested = "{-")]
    Doc,
    #[token("«", until = "»", nested, unterminated = Open)]
    Quote,
    #[token("<![", until = "]]>")]
    Data,
    #[regex("[a-z]+")]
    Name,
    Open,
}

#[test]
fn ends_at_the_first_closer() {
    assert_lexes!(Block, "/* /* é\n**/ a /**/", [Flat => "/* /* é\n**/", Name => "a", Flat => "/**/"]);
}

#[test]
fn the_closer_does_not_overlap_the_opener() {
    assert_lexes!(Block, "/*/ */ (*) *)", [Flat => "/*/ */", Nested => "(*) *)"]);
    assert_lexes!(Block, "(* (*) *) *)", [Nested => "(* (*) *) *)"]);
}

#[test]
fn finds_a_closer_that_overlaps_a_false_start() {
    assert_lexes!(Block, "<![]>]]]>a", [Data => "<![]>]]]>", Name => "a"]);
}

#[test]
fn finds_the_closer_at_any_distance() {
    for filler in ["x", "*", "/", "é"] {
        for len in 0..=130 {
            let comment = format!("/*{}*/", filler.repeat(len));
            assert_lexes!(Block, &comment.repeat(2), [Flat => comment, Flat => comment]);
        }
    }
}

#[test]
fn without_a_closer_the_rest_is_one_error() {
    assert_lexes!(Block, "a /* b\n*", [Name => "a", Unterminated => "/* b\n*"]);
    assert_lexes!(Block, "/*", [Unterminated => "/*"]);
    assert_lexes!(Block, "(* (* *) a", [Unterminated => "(* (* *) a"]);
}

#[test]
fn a_variant_may_stand_for_a_missing_closer() {
    assert_lexes!(Block, "«a«b»» «««»»", [Quote => "«a«b»»", Open => "«««»»"]);
}

#[test]
fn each_inner_opener_needs_its_own_closer() {
    assert_lexes!(Block, "(*(**)(*(**)*)*) a", [Nested => "(*(**)(*(**)*)*)", Name => "a"]);
    assert_lexes!(Block, "{-| {- -} -} a", [Doc => "{-| {- -} -}", Name => "a"]);
}

#[test]
fn nests_to_any_depth() {
    let comment = "(*".repeat(70_000) + &"*)".repeat(70_000);
    assert_lexes!(Block, &format!("{comment}a"), [Nested => comment, Name => "a"]);
}

#[test]
fn a_function_makes_the_closer_from_the_opener() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[regex(r#"r#*""#, until = |open| ["\"", &open[1..open.len() - 1]])]
        Raw,
        #[regex(r"\[=*\[", until = |open| ["]", &open[1..open.len() - 1], "]"])]
        Long,
        #[regex(r"<<\w+\n", until = heredoc_end)]
        Heredoc,
    }
    fn heredoc_end(open: &str) -> [&str; 2] {
        ["\n", &open[2..]]
    }
    assert_lexes!(Token, r###"r"a" r##"a"#"""## r#"""###, [
        Raw => r#"r"a""#, Raw => r###"r##"a"#"""##"###, Unterminated => r##"r#"""##,
    ]);
    assert_lexes!(Token, "[[]=]]] [==[]=]]===]==]", [
        Long => "[[]=]]", Unmatched => "]", Long => "[==[]=]]===]==]",
    ]);
    assert_lexes!(Token, "<<É\na É\nÉs\nÉ\n", [Heredoc => "<<É\na É\nÉs\nÉ\n"]);
}

#[test]
fn only_the_opener_competes() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("<", until = ">")]
        Tag,
        #[token("<=")]
        AtMost,
    }
    assert_lexes!(Token, "<=<a=>", [AtMost => "<=", Tag => "<a=>"]);
}

#[test]
fn values_and_callbacks_see_the_whole_token() {
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[token("<", until = ">")]
        Slice(&'s str),
        #[token("(", until = ")", parse = str::len)]
        Parsed(usize),
        #[token("[", until = "]", |lex| lex.span().end)]
        Called(usize),
    }
    assert_lexes!(Token, "<a>(bc)[d]", [Slice("<a>") => "<a>", Parsed(4) => "(bc)", Called(10) => "[d]"]);
}

#[test]
fn a_skipped_block_without_a_closer_is_still_an_error() {
    #[derive(Lexer, Debug)]
    #[lexer(skip(r"/\*", until = "*/", nested))]
    enum Token {
        #[token("a")]
        A,
    }
    assert_lexes!(Token, "a/*a/**/*/a/*a", [A => "a", A => "a", Unterminated => "/*a"]);
}
