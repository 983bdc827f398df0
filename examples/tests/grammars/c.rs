use lexer_examples::c::Token;

crate::support::grammar!(Token);

#[test]
fn constants() {
    assert_each(Token::Integer, &["0", "017", "1'000ull", "0xFFu", "0b1'0", "3wb", "1LLU"]);
    assert_each(Token::Float, &["1.", ".5f", "1e-3L", "0x1.8p+1", "0x1p3", "1.0dd"]);
    assert_each(Token::OtherNumber, &["1.2.3", "0xe+1", "09", "1st"]);
    assert_each(Token::Char, &["'a'", r"'\''", r"L'\\'", "u8'a'", "'ab'"]);
    assert_each(Token::String, &[r#""""#, r#"u8"a\"b""#, "\"a\\\nb\""]);
    assert_each(Token::Identifier, &["u8", "integer", "größe", r"\u00e9t\u00e9", "a$b"]);
}

#[test]
fn comments() {
    assert_each(Token::BlockComment, &["/**/", "/***/", "/*/ */", "/* /* */"]);
    assert_eq!(lex("// a \\\n b\nc"), "LineComment(// a \\\n b) Identifier(c)");
    assert_eq!(lex("a /* b"), "Identifier(a) !Unterminated(/* b)");
}

#[test]
fn angle_brackets_are_a_header_name_only_after_include() {
    assert_eq!(
        lex("# include <a/*b.h> c"),
        "Include(# include) HeaderName(<a/*b.h>) Identifier(c)"
    );
    assert_eq!(lex("#include \"a.h\""), "Include(#include) String(\"a.h\")");
    assert_eq!(lex("#included"), "Hash(#) Identifier(included)");
    assert_eq!(lex("#if <a>"), "Hash(#) If(if) Less(<) Identifier(a) Greater(>)");
}

#[test]
fn a_diagnostic_may_hold_a_lone_quote() {
    assert_eq!(lex("#error can't\n;"), "Diagnostic(#error can't) Semicolon(;)");
}

#[test]
fn operators_take_the_longest_match() {
    assert_eq!(lex("+++ .. >>="), "PlusPlus(++) Plus(+) Dot(.) Dot(.) ShrEq(>>=)");
    assert_eq!(lex("<% %:%: %:%"), "OpenBrace(<%) HashHash(%:%:) Hash(%:) Percent(%)");
}

#[test]
fn a_backslash_joins_lines_whatever_ends_them() {
    for end in ["\n", "\r\n", "\r"] {
        let comment = format!("//\\{end}c");
        let source = format!("a\\{end} {comment}{end}d");
        assert_eq!(lex(&source), format!("Identifier(a) LineComment({comment}) Identifier(d)"));
    }
}
