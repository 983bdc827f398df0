//! A pattern that cannot be read is an error that names the problem and its place.

use lexer_automata::Encoding::{self, Bytes, Text};
use lexer_automata::SyntaxErrorKind::{self, *};
use lexer_automata::{Case, Limits, Parser, Rule, SyntaxError};
use lexer_oracle::{seeds, Grammar};

use crate::support::try_build;

fn error(encoding: Encoding, regex: &str) -> SyntaxError {
    Parser::new(encoding).regex(regex, Case::Sensitive).unwrap_err()
}

fn fault(encoding: Encoding, regex: &str) -> (SyntaxErrorKind, &str) {
    let error = error(encoding, regex);
    (error.kind, &regex[error.span])
}

#[test]
fn unsupported_constructs_are_told_apart() {
    assert_eq!(fault(Text, r"(a)\1"), (Backreference, r"\1"));
    assert_eq!(fault(Text, "a(?=b)"), (LookAhead, "(?="));
    assert_eq!(fault(Text, "<(?!<)"), (LookAhead, "(?!"));
    assert_eq!(fault(Text, "(?<=a)b"), (LookBehind, "(?<="));
    assert_eq!(fault(Text, "é(?<!a)b"), (LookBehind, "(?<!"));
}

#[test]
fn what_an_encoding_cannot_match_is_refused() {
    assert_eq!(fault(Text, r"a(?-u:\xFF)"), (InvalidUtf8, r"\xFF"));
    assert_eq!(fault(Bytes, r"a\p{L}"), (UnicodeNotEnabled, r"\p{L}"));
    assert_eq!(fault(Bytes, "[aé]"), (UnicodeNotEnabled, "é"));
    for regex in [r"(?u)a\b", r"(?u)a\B", r"(?u)\b{start}a", r"(?u)a\b{end-half}"] {
        assert_eq!(fault(Bytes, regex).0, UnicodeBoundaryInBytes, "{regex}");
    }
}

#[test]
fn malformed_patterns_point_at_the_place() {
    let cases = [
        ("a(b", "("),
        ("a)", ")"),
        ("x[z-a]", "z-a"),
        ("a{3,2}", "{3,2}"),
        (r"é\p{Nope}", r"\p{Nope}"),
    ];
    for (regex, place) in cases {
        assert!(matches!(fault(Text, regex), (Malformed(_), found) if found == place), "{regex}");
    }
}

#[test]
fn carets_stand_under_the_place() {
    let expected = "backreferences are not supported\n    é\\n(a)\\1b\n          ^^";
    assert_eq!(error(Text, "é\n(a)\\1b").to_string(), expected);
}

#[test]
fn a_long_pattern_is_shown_only_around_the_place() {
    let message = error(Text, &format!("{0}){0}", "é".repeat(1_000))).to_string();
    let [_, line, carets] = message.lines().collect::<Vec<_>>()[..] else { panic!("{message}") };
    assert!(line.chars().count() < 200);
    assert_eq!(line.chars().position(|character| character == ')'), carets.find('^'));
}

#[test]
fn nesting_is_limited_so_that_no_stage_overflows_the_stack() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")+".repeat(depth));
    let pattern = Parser::new(Text).regex(&nested(125), Case::Sensitive).unwrap();
    assert!(try_build(Text, &[Rule::new(pattern)], Limits::default()).is_ok());
    assert_eq!(error(Text, &nested(126)).kind, TooDeep);
    assert_eq!(error(Text, &nested(20_000)).kind, TooDeep);
}

#[test]
fn damaged_patterns_are_read_or_refused_without_a_panic() {
    let insertions =
        ["(", ")", "[", "]", "{", r"\", "(?&é)", "(?&x)", "(?&", "(?x)#", r"\p", "(?-u)"];
    let (mut read, mut refused) = (0, 0);
    for seed in seeds(20) {
        let grammar = Grammar::random_patterns(seed);
        let mut parser = Parser::new(if grammar.bytes { Bytes } else { Text });
        parser.define("é", "[^0-9]").unwrap();
        let regex = format!("{}(?&é)", grammar.rules[0].regex());
        for (at, _) in regex.char_indices().take(12) {
            for insertion in insertions {
                let damaged = [&regex[..at], insertion, &regex[at..]].concat();
                match parser.regex(&damaged, Case::Sensitive) {
                    Ok(_) => read += 1,
                    Err(error) => refused += usize::from(error.to_string().ends_with('^')),
                }
            }
        }
    }
    assert!(read > 100 && refused > 100);
}
