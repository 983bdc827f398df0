//! What patterns mean in each encoding and flavour, and what their shapes tell.

use lexer_automata::Encoding::{Bytes, Text};
use lexer_automata::{Case, Flavor, Limits, Parser, Rule, Split, SymbolSet};

use crate::support::{match_len, pattern, symbols, try_build};

#[test]
fn lengths_count_symbols() {
    let lengths = |regex| (pattern(regex).lengths().min, pattern(regex).lengths().max);
    assert_eq!(lengths("é🦀"), (2, Some(2)));
    assert_eq!(lengths(r"\ba|bcd$"), (1, Some(3)));
    assert_eq!(lengths("(ab){2,3}c?"), (4, Some(7)));
    assert_eq!(lengths("a|b+c"), (1, None));
    assert_eq!(lengths("((a{4000000000}){4000000000}){4000000000}"), (usize::MAX, None));
}

#[test]
fn the_only_string_is_found_however_it_is_written() {
    for regex in ["aab", "(a){2}[b]", r"\x61a(?:b)", r"^aab\b"] {
        assert_eq!(pattern(regex).only_string(), Some(symbols("aab")), "{regex}");
    }
    for regex in ["a|bc", "[ab]", "ab?", "a+", "(?i)a", "a{4000000000}"] {
        assert_eq!(pattern(regex).only_string(), None, "{regex}");
    }
}

#[test]
fn spellings_list_a_small_finite_language() {
    let spell = |regex, limit| -> Option<Vec<String>> {
        let first = |set: &&SymbolSet| char::from_u32(set.ranges()[0].0).unwrap();
        let pattern = pattern(regex);
        Some(
            pattern.spellings(limit)?.iter().map(|sets| sets.iter().map(first).collect()).collect(),
        )
    };
    assert_eq!(spell("(ab|c)[x-z]{1,2}", 4).unwrap(), ["abx", "abxx", "cx", "cxx"]);
    assert_eq!(spell("(ab|c)[x-z]{1,2}", 3), None);
    assert_eq!(spell("ab|cd|ef", 2), None);
    for regex in ["a*", "ab??", r"a\b"] {
        assert_eq!(spell(regex, 100), None, "{regex}");
    }
}

#[test]
fn a_token_is_split_from_its_context_in_the_cheapest_way() {
    let split = |token, context| {
        let rule = Rule { followed_by: Some(pattern(context)), ..Rule::new(pattern(token)) };
        try_build(Text, &[rule], Limits::default()).unwrap().splits[0]
    };
    assert_eq!(split("a+", "$"), Split::Whole);
    assert_eq!(split("a+", "é|b"), Split::ContextLength(1));
    assert_eq!(split("ab", "c+"), Split::TokenLength(2));
    assert!(matches!(split("a+", "b+"), Split::Search { .. }));
}

#[test]
fn case_is_folded_by_unicode_in_text_and_by_ascii_in_bytes() {
    let caseless = |encoding, text: &str, input: &str| {
        match_len(encoding, Parser::new(encoding).literal(text.as_bytes(), Case::Ignored), input)
    };
    assert_eq!(caseless(Text, "kσ.", "\u{212A}ς."), Some(3));
    assert_eq!(caseless(Text, "ß", "ss"), None);
    assert_eq!(caseless(Bytes, "kZ@", "Kz@"), Some(3));
    assert_eq!(caseless(Bytes, "@", "`"), None);
    assert_eq!(caseless(Bytes, "é", "É"), None);
}

#[test]
fn classes_over_bytes_are_ascii_unless_unicode_is_asked_for() {
    let len = |regex, input: &[u8]| {
        match_len(Bytes, Parser::new(Bytes).regex(regex, Case::Sensitive).unwrap(), input)
    };
    assert_eq!(len(r"\w+", "aé".as_bytes()), Some(1));
    assert_eq!(len(r"(?u)\w+", "aé".as_bytes()), Some(3));
    assert_eq!(len(".", b"\xFF"), Some(1));
    assert_eq!(len("(?u).", b"\xFF"), None);
    assert_eq!(len("(?u).", b"\xED\xA0\x80"), None, "a surrogate is no character");
}

#[test]
fn the_logos_flavour_anchors_to_the_input_and_is_never_lazy() {
    let lens = |regex, input| {
        [Flavor::Native, Flavor::Logos].map(|flavor| {
            let pattern = Parser::with_flavor(Text, flavor).regex(regex, Case::Sensitive);
            match_len(Text, pattern.unwrap(), input)
        })
    };
    assert_eq!(lens("a+?", "aaa"), [Some(1), Some(3)]);
    assert_eq!(lens("a$", "a\n"), [Some(1), None]);
    assert_eq!(lens("\n^a", "\na"), [Some(2), None]);
    assert_eq!(lens("(?m)a$", "a\r\n"), [Some(1), None]);
    assert_eq!(lens("(?m)a\r$", "a\r\n"), [None, Some(2)]);
}

#[test]
fn an_assertion_looks_at_both_its_neighbours() {
    for (regex, input, expected) in [
        (r"(?s).\b{end}", "a ", Some(1)),
        (r"(?s).\b{end}", "ab", None),
        (r"(?s).\b{end}", "  ", None),
        (r"(?s).\b{start}", " a", Some(1)),
        (r"(?s).\b{start}", "ab", None),
        (r"(?s).\b{start}", "  ", None),
        (r"(?s).\b{start-half}", "  ", Some(1)),
        (r"(?s).\b{start-half}", "a ", None),
        (r"(?s).\b{end-half}", "  ", Some(1)),
        (r"(?s).\b{end-half}", " a", None),
        (r"(?s).\b", "aé", None),
        (r"(?s).(?-u:\b)", "aé", Some(1)),
        (r"(?s).(?-u:\b)", "ab", None),
        ("(?sR).$", "a\r", Some(1)),
        ("(?sR).$", "\r\n", None),
        ("(?sR).$", "ab", None),
        ("(?sR).^", "\ra", Some(1)),
        ("(?sR).^", "\r\n", None),
        ("(?sR).^", "ab", None),
    ] {
        assert_eq!(match_len(Text, pattern(regex), input), expected, "{regex} on {input:?}");
    }
}
