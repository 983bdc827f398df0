//! The classic worked examples of lexical analysis.

use lexer_core::Lexer;

#[derive(Lexer, Debug)]
enum Abb {
    #[regex("a")]
    One,
    #[regex("abb")]
    Two,
    #[regex("a*b+")]
    Three,
}

#[test]
fn the_first_of_two_equal_matches_wins() {
    assert_lexes!(Abb, "abba", [Two => "abb", One => "a"]);
}

#[test]
fn a_search_to_the_end_comes_back_each_time() {
    assert_lexes!(Abb, "aaaa", [One => "a", One => "a", One => "a", One => "a"]);
}

#[test]
fn a_later_rule_wins_with_a_longer_match() {
    assert_lexes!(Abb, "abbbaab", [Three => "abbb", Three => "aab"]);
}

#[test]
fn lexing_goes_on_after_one_bad_character() {
    assert_lexes!(Abb, "cabb", [Unmatched => "c", Two => "abb"]);
}

#[derive(Lexer, Debug)]
#[lexer(skip = r"[ \t\n]+")]
#[lexer(subpattern(digit = "[0-9]", letter = "[A-Za-z_]", digits = "(?&digit)+"))]
enum Branching {
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[regex("(?&letter)((?&letter)|(?&digit))*")]
    Id,
    #[regex(r"(?&digits)(\.(?&digits))?(E[+-]?(?&digits))?")]
    Number,
    #[token("<")]
    Lt,
    #[token("<=")]
    Le,
    #[token("=")]
    Eq,
    #[token("<>")]
    Ne,
    #[token(">")]
    Gt,
    #[token(">=")]
    Ge,
    #[token("+")]
    Plus,
}

#[test]
fn half_an_exponent_is_given_back() {
    assert_lexes!(Branching, "1.2345E+a", [Number => "1.2345", Id => "E", Plus => "+", Id => "a"]);
}

#[test]
fn a_number_ends_where_its_pattern_does() {
    assert_lexes!(Branching, "123abc 6.02E+23 7.", [
        Number => "123", Id => "abc", Number => "6.02E+23", Number => "7", Unmatched => ".",
    ]);
}

#[test]
fn operators_may_be_prefixes_of_one_another() {
    assert_lexes!(Branching, "< <= <> = > >= <=> ><", [
        Lt => "<", Le => "<=", Ne => "<>", Eq => "=", Gt => ">", Ge => ">=", Le => "<=", Gt => ">",
        Gt => ">", Lt => "<",
    ]);
}

#[test]
fn a_keyword_is_one_only_if_the_name_ends_with_it() {
    assert_lexes!(Branching, "if if8 then thenelse else", [
        If => "if", Id => "if8", Then => "then", Id => "thenelse", Else => "else",
    ]);
}

#[test]
fn a_comment_that_fails_late_falls_back_to_the_catch_all() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"--[a-z]*\n", skip = r"[ \n\t]+")]
    enum Token {
        #[regex("if")]
        If,
        #[regex("[a-z][a-z0-9]*")]
        Id,
        #[regex("[0-9]+")]
        Num,
        #[regex(r"[0-9]+\.[0-9]*|[0-9]*\.[0-9]+")]
        Real,
        #[regex(".")]
        Stray,
    }
    assert_lexes!(Token, "if --not-a-com\n--gone\nif8 89 .5 3.", [
        If => "if", Stray => "-", Stray => "-", Id => "not", Stray => "-", Id => "a", Stray => "-",
        Id => "com", Id => "if8", Num => "89", Real => ".5", Real => "3.",
    ]);
}

#[test]
fn metacharacters_can_be_tokens() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \n]")]
    enum Token {
        #[regex("[A-Za-z][A-Za-z0-9]*")]
        Id,
        #[regex("[0-9]+")]
        Num,
        #[regex(r"[\\(){}_^$]")]
        Symbol,
    }
    assert_lexes!(Token, r"$\sum_{i1}^{10} x$", [
        Symbol => "$", Symbol => r"\", Id => "sum", Symbol => "_", Symbol => "{", Id => "i1",
        Symbol => "}", Symbol => "^", Symbol => "{", Num => "10", Symbol => "}", Id => "x",
        Symbol => "$",
    ]);
}
