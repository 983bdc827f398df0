//! `.ci/checks/peer-tokens` compares the grammar with `go/scanner`.

use lexer_examples::go::Token;

crate::support::grammar!(Token);

#[test]
fn literals() {
    assert_each(Token::Assign, &["+=", "&^=", "<<="]);
    for (kind, text) in
        [("Int", "0x_f"), ("Float", "0x1.p-2"), ("Imaginary", "1.e3i"), ("Char", r"'\''")]
    {
        assert_eq!(lex(&format!("{text},")), format!("{kind}({text}) Comma(,)"));
    }
}

#[test]
fn a_line_end_or_the_end_closes_a_statement() {
    assert_eq!(lex("x"), "Identifier(x) Semicolon()");
    assert_eq!(
        lex("\u{FEFF}x +\r\n\ny++ \r\n\n"),
        "Identifier(x) Plus(+) Identifier(y) PlusPlus(++) Semicolon(\n)"
    );
    assert_eq!(lex("return // a\r\nif\n"), "Return(return) Comment(// a) Semicolon(\n) If(if)");
}

#[test]
fn a_comment_over_lines_counts_as_a_line_end() {
    assert_eq!(lex("x /*\n*/ +"), "Identifier(x) Comment(/*\n*/) Semicolon() Plus(+)");
    assert_eq!(lex("x /**/ + /*\n*/"), "Identifier(x) Comment(/**/) Plus(+) Comment(/*\n*/)");
}
