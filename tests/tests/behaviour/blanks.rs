//! Blanks are passed over without being matched, but only where no token can tell.

use lexer_core::Lexer;

/// Checks `source` alone, and before enough blanks for the vector pass to run.
macro_rules! assert_padded {
    ($token:ident, $source:expr, $expected:tt) => {
        for padding in [0, 100] {
            assert_lexes!($token, &format!("{}{}", $source, "\n".repeat(padding)), $expected);
        }
    };
}

#[test]
fn a_token_keeps_its_leading_blanks_even_if_it_is_told_from_a_skip_late() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = "[ \t]+", skip = "\n")]
    enum Token {
        #[regex("[ \t]*\t\t\t!")]
        Deep,
        #[regex("[a-z]+")]
        Word,
    }
    assert_padded!(Token, "a \t\t\t! \t\tb", [Word => "a", Deep => " \t\t\t!", Word => "b"]);
}

#[test]
fn one_skip_may_join_blanks_and_comments() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"([ \n]|/\*[^*]*\*/)+")]
    enum Token {
        #[token("/")]
        Slash,
        #[token("*")]
        Star,
        #[regex("[a-z]+")]
        Word,
    }
    assert_padded!(Token, "a /*b*/ /*c*/d / e /*f", [
        Word => "a", Word => "d", Slash => "/", Word => "e", Slash => "/", Star => "*", Word => "f",
    ]);
}

#[test]
fn a_comment_may_need_the_blank_before_it() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \n]+(#[a-z]*;)?")]
    enum Token {
        #[regex("#[a-z]*;")]
        Tag,
        #[regex("[a-z]+")]
        Word,
    }
    assert_padded!(Token, "a#b; #c;d", [Word => "a", Tag => "#b;", Word => "d"]);
}

#[test]
fn blanks_may_be_a_token_only_at_the_end_of_the_input() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = " +")]
    enum Token {
        #[regex(r" +\z", priority = 1)]
        Trailing,
        #[regex("[a-z]+")]
        Word,
    }
    assert_lexes!(Token, "a b  ", [Word => "a", Word => "b", Trailing => "  "]);
    assert_lexes!(Token, "a ", [Word => "a", Trailing => " "]);
}
