//! `.ci/checks/peer-tokens` compares the grammar's here-documents with what Bash reads.

use lexer_examples::shell::Token;

crate::support::grammar!(Token);

#[test]
fn words() {
    assert_each(Token::Text, &["a#b", r"a\ b", "$", "--x=1"]);
    assert_each(Token::Variable, &["$a", "$?", "${a:-b c}"]);
    assert_eq!(lex("\"a $(b)"), "Quote(\") Text(a ) Open($() Text(b) Close()) !Rejected()");
}

#[test]
fn a_body_follows_the_line_of_its_opener() {
    assert_eq!(
        lex("cat <<'E' | wc\r\n$x\r\nE"),
        "Text(cat) HereDocument(<<'E') Operator(|) Text(wc) Newline(\r\n) Body($x\r\nE)"
    );
    assert_eq!(
        lex("<<-E\n\tx\n\tE\n"),
        "HereDocument(<<-E) Newline(\n) Body(\tx\n\tE) Newline(\n)"
    );
}

#[test]
fn shifts_and_here_strings_open_none() {
    assert_eq!(lex("$((1<<a))"), "OpenArithmetic($() Open(() Text(1<<a) Close()) Close())");
    assert_eq!(lex("<<<a"), "Redirection(<<<) Text(a)");
}
