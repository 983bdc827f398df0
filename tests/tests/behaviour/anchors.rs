//! Assertions see the text around the token.

use lexer_core::Lexer;

#[test]
fn a_caret_holds_only_at_the_start_of_a_line() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("^=+")]
        Heading,
        #[regex("=+")]
        Equals,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "== a = b\n= c\n =", [
        Heading => "==", Name => "a", Equals => "=", Name => "b", Heading => "=", Name => "c",
        Equals => "=",
    ]);
}

#[test]
fn the_start_of_the_input_comes_once() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex(r"\A!", priority = 1)]
        Lead,
        #[token("!")]
        Bang,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "!a!\n!", [Lead => "!", Name => "a", Bang => "!", Bang => "!"]);
}

#[test]
fn a_word_boundary_sees_the_previous_token() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex(r"\bon\b")]
        On,
        #[regex(r"\w")]
        Letter,
    }
    assert_lexes!(Token, "on upon one éon on", [
        On => "on", Letter => "u", Letter => "p", Letter => "o", Letter => "n", Letter => "o",
        Letter => "n", Letter => "e", Letter => "é", Letter => "o", Letter => "n", On => "on",
    ]);
}

#[test]
fn a_dollar_holds_before_lf_before_crlf_and_at_the_end() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[\r\n]+")]
    enum Token {
        #[regex(r";[^\r\n]*$")]
        Semi,
        #[regex("#.*$")]
        Hash,
    }
    assert_lexes!(Token, ";a\n;b\r\n#c\r\n;d", [
        Semi => ";a", Semi => ";b", Hash => "#c", Semi => ";d",
    ]);
}

#[derive(Lexer, Debug)]
#[lexer(skip = r"[ \r\n]")]
enum Place {
    #[regex(r"x\z")]
    InputEnd,
    #[regex("x$")]
    LineEnd,
    #[regex("^x")]
    LineStart,
    #[regex("x")]
    Middle,
}

#[test]
fn a_lone_carriage_return_neither_ends_nor_starts_a_line() {
    assert_lexes!(Place, " x\rx x\r", [Middle => "x", Middle => "x", Middle => "x"]);
    assert_lexes!(Place, " x\r\r\n", [Middle => "x"]);
}

#[test]
fn a_line_starts_after_skipped_text() {
    assert_lexes!(Place, "x x\r\nx \n x ", [
        LineStart => "x", LineEnd => "x", LineStart => "x", Middle => "x",
    ]);
}

#[test]
fn the_end_of_the_input_is_not_before_a_final_newline() {
    assert_lexes!(Place, "x\n", [LineEnd => "x"]);
    assert_lexes!(Place, "x", [InputEnd => "x"]);
}

#[test]
fn a_dollar_never_holds_inside_crlf() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"$\n")]
        BareFeed,
        #[regex(r"\r$")]
        LastReturn,
        #[regex(r"[\r\n]")]
        Other,
    }
    assert_lexes!(Token, "\r\n\n\r\r\n\r", [
        Other => "\r", Other => "\n", BareFeed => "\n", LastReturn => "\r", Other => "\r",
        Other => "\n", LastReturn => "\r",
    ]);
}

#[test]
fn anchors_work_inside_a_pattern() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"(?s)^=begin$.*?^=end$")]
        Block,
        #[regex(r"\r?\n")]
        Newline,
    }
    assert_lexes!(Token, "=begin\r\n =end\n=ends\n=end\r\n", [
        Block => "=begin\r\n =end\n=ends\n=end", Newline => "\r\n",
    ]);
}

#[test]
fn word_boundaries_follow_unicode_on_both_sides() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = "[^-]")]
    enum Token {
        #[regex(r"\b-\b")]
        Hyphen,
        #[regex(r"\B-\B")]
        Dash,
        #[regex("-")]
        Sign,
    }
    assert_lexes!(Token, "-€-🦀 é-𝐀 €-٣ _-", [
        Dash => "-", Dash => "-", Hyphen => "-", Sign => "-", Sign => "-",
    ]);
}

#[test]
fn an_assertion_sees_text_that_was_an_error() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("^a")]
        First,
    }
    assert_lexes!(Token, "aa\na", [First => "a", Unmatched => "a", Unmatched => "\n", First => "a"]);
}
