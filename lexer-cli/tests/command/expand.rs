use crate::support::{lexer, piped, SCRIPT};

#[test]
fn prints_the_derives_code_formatted() {
    let source = syn::parse_file(&std::fs::read_to_string(SCRIPT).unwrap()).unwrap();
    let Some(syn::Item::Enum(item)) = source.items.last() else { panic!("the enum comes last") };
    let derived = syn::parse2(lexer_codegen::expand(&item.clone().into())).unwrap();
    let code = lexer(&["expand", SCRIPT]).ok();
    assert_eq!(code, prettyplease::unparse(&derived));
    assert!(code.contains("enum TokenMode") && code.lines().count() > 50);
}

#[test]
fn takes_logos_enums_and_refuses_faulty_ones() {
    let code = piped(&["expand", "-"], r#"#[derive(Logos)] enum T { #[token("a")] A }"#).ok();
    assert!(code.contains("Logos<"), "{code}");
    lexer(&["expand", "--regex", "a?"]).refused("empty");
}

#[test]
fn escapes_what_a_terminal_would_obey() {
    let odd = "\x1b[2J\u{202e}";
    let grammar = format!(
        "#[derive(Lexer)] enum T {{ #[token(\"{odd}\", |_| {{ /** {odd} */ let _ = (r\"\\{odd}\", '\x07', br\"\x07\"); }})] A }}"
    );
    let code = piped(&["expand", "-"], grammar).ok();
    assert!(!code.contains(['\x1b', '\x07', '\u{202e}']), "{code}");
    assert!(code.contains(r#""\\\u{1b}[2J\u{202e}""#) && syn::parse_file(&code).is_ok(), "{code}");
}
