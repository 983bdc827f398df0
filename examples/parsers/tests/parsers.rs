//! Each library accepts a good input, and points at what is wrong with bad ones.

use lexer_core::Span;
use lexer_parsers::Value::{self, List, Name, Number};
use lexer_parsers::*;

const GOOD: &str = "[1, [größe, 3], []]\n";

fn check(parse: impl Fn(&str) -> Result<Value<'_>, Span>) {
    let inner = List(vec![Name("größe"), Number(3)]);
    assert_eq!(parse(GOOD), Ok(List(vec![Number(1), inner, List(vec![])])));
    assert_eq!(parse("[1, [é 22]]"), Err(8..10), "a missing comma");
    assert_eq!(parse("[1] 2"), Err(4..5), "text after the end");
    assert_eq!(parse("[1"), Err(2..2), "an early end");
    assert_eq!(parse("[1, €]"), Err(4..7), "no token");
    assert_eq!(parse("[4294967296]"), Err(1..11), "a number out of range");
}

#[test]
fn cursor() {
    check(|source| with_cursor::parse(source).map_err(|error| error.span()));
}

#[test]
fn lalrpop() {
    check(with_lalrpop::parse);
}

#[test]
fn chumsky() {
    check(with_chumsky::parse);
}

#[test]
fn winnow() {
    check(with_winnow::parse);
}

#[test]
fn nom() {
    check(with_nom::parse);
}

#[test]
fn rowan() {
    use with_rowan::{parse, Kind};
    let texts = |source, kind| -> Vec<String> {
        let tree = parse(source);
        assert_eq!(tree.text(), source);
        let found = tree.descendants_with_tokens().filter(|element| element.kind() == kind);
        found.map(|element| element.to_string()).collect()
    };
    assert_eq!(texts(GOOD, Kind::List), [GOOD.trim_end(), "[größe, 3]", "[]"]);
    assert_eq!(texts(GOOD, Kind::Error), [""; 0]);
    assert_eq!(texts("] [1, € ", Kind::Error), ["]", "€"]);
    assert_eq!(texts("] [1, € ", Kind::List), ["[1, € "]);
}

#[test]
fn ariadne() {
    let report = |source| {
        let mut out = Vec::new();
        with_ariadne::check("a.list", source, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    };
    assert_eq!(report(GOOD), "");
    for (source, place, message) in [
        ("[é,\n ü 22]", "a.list:2:4", "expected `]` or `,`, found number\n"),
        ("[é, €]", "a.list:1:5", "unexpected input\n"),
        ("[é, 012]", "a.list:1:5", "a number cannot start with 0\n"),
        ("[é, 10__0]", "a.list:1:7", "an underscore must stand between two digits\n"),
    ] {
        let report = report(source);
        assert!(report.contains(place) && report.contains(message), "{report}");
    }
}

#[test]
fn lasso() {
    use with_lasso::{lex, Token};
    let (tokens, table) = lex("fern, moss fern").unwrap();
    let name = |text| Token::Name(table.get(text).unwrap());
    assert_eq!(tokens, [name("fern"), Token::Comma, name("moss"), name("fern")]);
    assert_eq!(table.len(), 2);
    assert_eq!(lex("fern, 3").unwrap_err().span(), 6..7);
}
