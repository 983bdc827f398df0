use lexer_examples::javascript::Token;

crate::support::grammar!(Token);

/// The patterns of the regular expressions in `source`, which must have no error.
fn regexes(source: &str) -> Vec<&str> {
    let tokens = Token::lexer(source).spanned().map(|(token, span)| (token.expect(source), span));
    let patterns = tokens.filter(|(token, _)| *token == Token::Regex);
    patterns.map(|(_, span)| source[span][1..].rsplit_once('/').unwrap().0).collect()
}

#[test]
fn literals() {
    assert_each(Token::Number, &["0", "1_000", "1.", ".5e-3", "0xfF", "0b1", "0o7", "017"]);
    assert_each(Token::BigInt, &["1n", "0xfn"]);
    assert_each(Token::String, &["''", r#""a\"'""#, "'a\\\nb'"]);
    assert_each(Token::Identifier, &["$", "_a", "let", r"\u{61}b", "größe"]);
    assert_eq!(lex("a?.5:#b"), "Identifier(a) Question(?) Number(.5) Colon(:) PrivateName(#b)");
}

#[test]
fn a_slash_after_an_operand_divides() {
    let operands = [
        "a",
        "1",
        "'a'",
        "this",
        "(a)",
        "f(a)",
        "a[0]",
        "a++",
        "`a`",
        "`${a}`",
        "x = {}",
        "a.return",
        "a?.if(b)",
        "a /* b */",
        "a // b\n",
        "a.#b",
        "if (a) (b)",
        "return {a: {}}",
    ];
    for operand in operands {
        assert_eq!(regexes(&format!("{operand} / x / g")), [""; 0], "after {operand}");
        assert_eq!(regexes(&format!("{operand} /= x / g")), [""; 0], "after {operand}");
    }
    assert_eq!(regexes("/a/ / x / g"), ["a"]);
}

#[test]
fn a_slash_elsewhere_starts_a_regular_expression() {
    let contexts = [
        "",
        "/* a */",
        "a =",
        "f(",
        "[a,",
        "a ?",
        "a /",
        "!",
        "return",
        "typeof",
        "a;",
        "a =>",
        "if (a) {} else",
        "a = () => {",
        "`${",
        "case",
    ];
    for context in contexts {
        assert_eq!(regexes(&format!("{context} / x /g")), [" x "], "after {context}");
        assert_eq!(regexes(&format!("{context} /=/")), ["="], "after {context}");
    }
}

#[test]
fn a_statement_can_start_with_a_call_of_a_regular_expression() {
    for context in ["{}", "if (a)", "while (f(a))", "for await (a of b)", "function f() {}"] {
        assert_eq!(regexes(&format!("{context} / x /g.test(c)")), [" x "], "after {context}");
        assert_eq!(regexes(&format!("{context} /=/.exec(c)")), ["="], "after {context}");
    }
    assert_eq!(regexes("f(a)/2/i.length"), [""; 0]);
}

#[test]
fn a_regular_expression_may_hold_slashes() {
    assert_eq!(lex(r"/[/\]]\//gu"), r"Regex(/[/\]]\//gu)");
    assert_eq!(lex("/open\na"), "Slash(/) Identifier(open) Identifier(a)");
}

#[test]
fn templates_nest() {
    assert_eq!(
        lex("`a${ {b: `}${c}`} } // d`;"),
        "TemplateStart(`) TemplateText(a) DollarBrace(${) OpenBrace({) Identifier(b) Colon(:) \
         TemplateStart(`) TemplateText(}) DollarBrace(${) Identifier(c) CloseBrace(}) \
         TemplateEnd(`) CloseBrace(}) CloseBrace(}) TemplateText( // d) TemplateEnd(`) Semicolon(;)"
    );
}

#[test]
fn a_dollar_without_a_brace_is_text() {
    assert_eq!(
        lex(r"`$a\${\`$${b}$`"),
        "TemplateStart(`) TemplateText($a\\${\\`$) DollarBrace(${) Identifier(b) CloseBrace(}) \
         TemplateText($) TemplateEnd(`)"
    );
}
