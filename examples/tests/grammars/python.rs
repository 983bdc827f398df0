//! `.ci/checks/python-tokens` also compares this grammar with CPython's.

use lexer_examples::python::Token;

crate::support::grammar!(Token);

#[test]
fn numbers() {
    assert_each(Token::Integer, &["0", "0_0", "1_000", "0x_fF", "0o17", "0b1"]);
    assert_each(Token::Float, &["1.", ".5", "01.5", "1e-3", "1_0.0_1E+1_0"]);
    assert_each(Token::Imaginary, &["1j", "01J", "1.e3j"]);
    assert_eq!(lex("1if 2else"), "Integer(1) If(if) Integer(2) Else(else)");
}

#[test]
fn strings() {
    assert_each(Token::String, &["''", r#"b"""#, r"Rb'\''", "'a\\\nb'", "''''''", "'''a'\n''b'''"]);
    assert_each(Token::String, &[r#""""a\"""""#, r#""""\\""""#]);
    assert_eq!(lex("'''a''''b'"), "String('''a''') String('b')");
    assert_eq!(lex("'''a'\nb"), "!Unmatched('''a'\nb)");
    assert_eq!(lex("'a\nb"), "!Unmatched('a) Newline(\n) Name(b)");
}

#[test]
fn a_field_may_reuse_the_quotes_of_its_f_string() {
    assert_eq!(
        lex("f'a{f'{b}' 'c'}\"' d"),
        "FormatStart(f') FormatText(a) OpenBrace({) FormatStart(f') OpenBrace({) Name(b) \
         CloseBrace(}) FormatEnd(') String('c') CloseBrace(}) FormatText(\") FormatEnd(') Name(d)"
    );
}

#[test]
fn only_a_colon_outside_brackets_starts_a_format() {
    assert_eq!(
        lex("t'{a[:]!r:=#{b}}'"),
        "FormatStart(t') OpenBrace({) Name(a) OpenBracket([) Colon(:) CloseBracket(]) Bang(!) \
         Name(r) Colon(:) FormatText(=#) OpenBrace({) Name(b) CloseBrace(}) CloseBrace(}) \
         FormatEnd(')"
    );
}

#[test]
fn braces_that_open_no_field() {
    assert_eq!(
        lex(r"f'{{\N{DASH}}}'"),
        r"FormatStart(f') FormatText({{) FormatText(\N{DASH}) FormatText(}}) FormatEnd(')"
    );
    assert_eq!(
        lex(r"rf'\N{a}'"),
        r"FormatStart(rf') FormatText(\N) OpenBrace({) Name(a) CloseBrace(}) FormatEnd(')"
    );
}

#[test]
fn only_a_triple_quoted_f_string_spans_lines() {
    assert_eq!(lex("f''''\n'''"), "FormatStart(f''') FormatText(') FormatText(\n) FormatEnd(''')");
    assert_eq!(lex("f'\n'"), "FormatStart(f') !Unmatched(\n) FormatEnd(')");
}
