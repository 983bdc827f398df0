use lexer_examples::json::Token;

crate::support::grammar!(Token);

#[test]
fn values() {
    assert_each(Token::Number, &["0", "-0", "10.25", "1e9", "-1.5E-3"]);
    assert_each(Token::String, &[r#""""#, r#""a\"b\\""#, r#""\u00e9\/é😀""#]);
    assert_eq!(
        lex(r#"{"a":[true, false,null]}"#),
        "OpenBrace({) String(\"a\") Colon(:) OpenBracket([) True(true) Comma(,) False(false) \
         Comma(,) Null(null) CloseBracket(]) CloseBrace(})"
    );
}

#[test]
fn what_json_forbids_is_no_single_value() {
    assert_eq!(lex("01"), "Number(0) Number(1)");
    assert_eq!(lex("1."), "Number(1) !Unmatched(.)");
    assert_eq!(lex("\"open\n1"), "!Unmatched(\"open) Number(1)");
    assert_eq!(lex("nul"), "!Unmatched(nul)");
    assert!(lex(r#""\x""#).starts_with("!Unmatched"));
}
