use lexer_examples::textbook::Token;

crate::support::grammar!(Token);

#[test]
fn a_branch() {
    assert_eq!(
        lex("if x1<=2 then iffy else 3"),
        "If(if) Id(x1) Relop(<=) Number(2) Then(then) Id(iffy) Else(else) Number(3)"
    );
    assert_each(Token::Relop, &["<", "<=", "=", "<>", ">", ">="]);
    assert_each(Token::Number, &["5280", "0.01234", "6.336E4", "1.89E-4"]);
}

#[test]
fn an_unfinished_number_is_taken_back() {
    assert_eq!(lex("1E+"), "Number(1) Id(E) !Unmatched(+)");
    assert_eq!(lex("1.x"), "Number(1) !Unmatched(.) Id(x)");
}
