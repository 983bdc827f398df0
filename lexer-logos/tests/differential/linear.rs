//! Inputs on which logos takes quadratic time, and long partial inputs.

use lexer_logos::{Lexer, Logos};

#[derive(Logos, Debug, PartialEq)]
#[logos(crate = lexer_logos, skip " ")]
enum Token {
    #[token("a")]
    Short,
    #[regex("(aaa)+b")]
    Long,
}

/// The number of tokens, once it is checked that the work was linear.
fn count(mut lexer: Lexer<Token>) -> usize {
    let count = lexer.by_ref().inspect(|token| assert_eq!(token, &Ok(Token::Short))).count();
    let (steps, len) = (lexer.__steps(), lexer.source().len() as u64);
    assert!(len <= steps && steps <= 200 * len, "{steps} steps for {len} bytes");
    count
}

#[test]
fn long_rewinds_take_linear_time() {
    let source = "a".repeat(10_000) + " ";
    assert_eq!(count(Lexer::<Token>::new(&source)), 10_000);
    assert_eq!(count(Lexer::<Token>::new_partial(&source)), 10_000);
}

#[test]
fn skipped_text_at_the_end_of_a_partial_input_takes_linear_time() {
    assert_eq!(count(Lexer::<Token>::new_partial(&(" ".repeat(10_000) + "a a"))), 1);
}
