//! Wrong plans that the checker has found, as lexers that must stay right.

use lexer_core::Lexer;

#[test]
fn a_zero_byte_does_not_join_two_numbers_of_a_data_format() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(skip = " +")]
    enum Token {
        #[regex("[0-9]+")]
        Number,
        #[regex(r#""[^"]*""#)]
        Text,
    }
    let source = "1\u{0}2 ".repeat(500);
    let tokens = Vec::from_iter(Token::lexer(&source).map(Result::ok));
    assert!(tokens == [Some(Token::Number), None, Some(Token::Number)].repeat(500));
}
