//! Stack use is constant, in a debug build too. An overflow aborts the whole test binary.

use lexer_core::{Lexer, Span};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"%[^\n]*\n", skip(r"/\*", until = "*/", nested))]
enum Token {
    #[token("go")]
    Go,
    #[regex(r"`([^`\\]|\\.)*`")]
    #[regex(r"\|([^|\\]|\\.)+\|")]
    Quoted,
    #[token("#", |_| lexer_core::Skip)]
    Hash,
}

fn lex_on_a_small_stack(source: String) -> Vec<(Token, Span)> {
    let lex = move || Token::lexer(&source).spanned().map(|(t, span)| (t.unwrap(), span)).collect();
    std::thread::Builder::new().stack_size(64 << 10).spawn(lex).unwrap().join().unwrap()
}

#[test]
fn a_token_of_100_megabytes() {
    let line = "x".repeat(998) + r"\n";
    let source = format!("`{}`", line.repeat(100_000));
    assert_eq!(lex_on_a_small_stack(source), [(Token::Quoted, 0..100_000_002)]);
}

#[test]
fn strings_that_are_all_escapes() {
    let source = format!("`{}`|{}|", r"é\`".repeat(150_000), r"\\".repeat(150_000));
    let expected = [(Token::Quoted, 0..600_002), (Token::Quoted, 600_002..900_004)];
    assert_eq!(lex_on_a_small_stack(source), expected);
}

#[test]
fn a_million_skips_in_a_row() {
    for comment in ["% z\n", "/**/", "#"] {
        let source = format!("go{}go", comment.repeat(1_000_000));
        let end = source.len();
        assert_eq!(lex_on_a_small_stack(source), [(Token::Go, 0..2), (Token::Go, end - 2..end)]);
    }
}
