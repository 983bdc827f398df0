use lexer_core::{ErrorKind, Lexer};
use lexer_dynamic::{Grammar, Rule};
use lexer_editor::{Document, Editable};

use crate::grammars::{Script, SCRIPT_TOML};

fn scoped<T: Editable>(document: &Document<T>) -> Vec<String> {
    let scopes = document.scopes_in(0..usize::MAX).into_iter();
    scopes.map(|(scope, span)| format!("{scope} {}", &document.text()[span])).collect()
}

#[test]
fn scopes_are_stated_or_shown_by_the_rules() {
    let document = Document::<Script>::new("let x+(1 300 07 ? \"s\" /**/ ~`~` // c");
    let expected = [
        "keyword let",
        "variable.other x",
        "punctuation.operator +",
        "punctuation (",
        "constant.numeric 1",
        "invalid.illegal 300",
        "constant.numeric.octal 07",
        "invalid.illegal ?",
        "string.quoted \"s\"",
        "comment /**/",
        "keyword ~",
        "string.quoted `",
        "string ~",
        "string.quoted `",
        "comment.line // c",
    ];
    assert_eq!(scoped(&document), expected);
    let kinds = document.errors().into_iter().map(|(error, _)| error.kind());
    assert!(kinds.eq([ErrorKind::InvalidValue, ErrorKind::Rejected, ErrorKind::Unmatched]));
}

#[test]
fn a_token_has_the_scope_of_the_variant_that_was_yielded() {
    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[a-z]+", parse = |word| if word == "if" { Token::If } else { Token::Word })]
        Word,
        #[lexer(scope = "keyword.control")]
        If,
        #[regex("#.*")]
        LineComment,
        #[token("<", until = ">", unterminated = Unclosed)]
        #[lexer(scope = "string")]
        Text,
        Unclosed,
    }
    assert_eq!(scoped(&Document::<Token>::new("a if <b")), ["keyword.control if", "string <b"]);
    assert_eq!(scoped(&Document::<Token>::new("# a")), ["comment # a"]);
}

#[test]
fn a_grammar_from_a_file_has_scopes_too() {
    let grammar = Grammar::from_toml(SCRIPT_TOML).unwrap();
    let document = Document::with_grammar(&grammar, "let x ? /**/ // c");
    let expected = [
        "storage.type let",
        "variable.other x",
        "invalid.junk ?",
        "comment /**/",
        "comment.line // c",
    ];
    assert_eq!(scoped(&document), expected);
    assert_eq!(document.token_at(6), Some((Ok(grammar.kind("Junk").unwrap()), 6..7)));
    assert!(document.errors().into_iter().map(|(_, span)| (span.start, span.end)).eq([(6, 7)]));
}

#[test]
fn a_name_has_one_scope() {
    let mistake = |builder: lexer_dynamic::Builder| builder.build().unwrap_err().to_string();
    let builder = Grammar::builder().rule(Rule::token("If", "if").scope("keyword"));
    assert!(mistake(builder.clone().scope("If", "string")).contains("already has the scope"));
    assert!(mistake(builder.clone().scope("Else", "keyword")).contains("no token has the name"));
    assert!(mistake(builder.rule(Rule::token("Do", "do").scope(" "))).contains("is empty"));
}

#[test]
fn a_token_over_lines_is_split_unless_the_client_can_take_it() {
    let mut document = Document::<Script>::new("  /*a\r\n\r\n𐐀*/ let");
    assert_eq!(document.semantic_tokens(), [0, 2, 3, 2, 0, 2, 0, 4, 2, 0, 0, 5, 3, 0, 0]);
    assert_eq!(document.semantic_tokens_in(9..10), [2, 0, 4, 2, 0]);
    let edit = document.with_multiline_tokens(true).semantic_delta().unwrap();
    assert_eq!((edit.start, edit.delete_count), (0, 15));
    assert_eq!(edit.data, [0, 2, 11, 2, 0, 2, 5, 3, 0, 0]);
}

#[test]
fn the_last_word_of_a_name_can_give_the_scope() {
    for (name, scope) in [
        ("OuterDoc", Some("comment")),
        ("RAW_STRING_LITERAL", Some("string.quoted")),
        ("HexIntLit", Some("constant.numeric")),
        ("big_float", Some("constant.numeric")),
        ("Interval", None),
    ] {
        let grammar = Grammar::builder().regex(name, "%[a-z]+").build().unwrap();
        let expected = Vec::from_iter(scope.map(|scope| format!("{scope} %a")));
        assert_eq!(scoped(&Document::with_grammar(&grammar, "%a")), expected, "{name}");
    }
}
