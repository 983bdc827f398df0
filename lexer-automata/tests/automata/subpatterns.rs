//! `(?&name)` stands for its definition as a group, or as a member of a class.

use lexer_automata::Encoding::Text;
use lexer_automata::SyntaxErrorKind::{self, *};
use lexer_automata::{Case, Parser, SyntaxError};

use crate::support::match_len;

fn parser() -> Parser {
    let mut parser = Parser::new(Text);
    let definitions = [
        ("digit", "[0-9]"),
        ("hex", "[(?&digit)a-f]"),
        ("sign", r"(\+|-)"),
        ("other", "[^a-z]"),
        ("pair", "ab|cd"),
        ("loud", "(?i)x"),
        ("größe", r"\p{Greek}|\s"),
    ];
    for (name, regex) in definitions {
        parser.define(name, regex).unwrap();
    }
    parser
}

fn len(regex: &str, input: &str) -> Option<usize> {
    match_len(Text, parser().regex(regex, Case::Sensitive).unwrap(), input)
}

fn fault<'r>(parser: &Parser, regex: &'r str) -> (SyntaxErrorKind, &'r str) {
    let error = parser.regex(regex, Case::Sensitive).unwrap_err();
    (error.kind, &regex[error.span])
}

#[test]
fn a_reference_is_a_group() {
    assert_eq!(len("x(?&pair)+y", "xabcdy"), Some(6));
    assert_eq!(len("x(?&pair)y", "xab"), None);
    assert_eq!(len("(?&loud)y", "Xy"), Some(2));
    assert_eq!(len("(?&loud)y", "XY"), None, "flags stay inside");
    assert_eq!(len("(?i)(?&pair)", "AB"), Some(2), "flags reach in");
}

#[test]
fn a_class_may_stand_inside_a_class() {
    assert_eq!(len("[(?&hex)_]+", "0f_g"), Some(3));
    assert_eq!(len("[^(?&sign)]+", "a(|-"), Some(3));
    assert_eq!(len("[a(?&other)]+", "a1b"), Some(2));
    assert_eq!(len("[(?&hex)--(?&digit)]+", "af0"), Some(2));
    assert_eq!(len("[[(?&größe)]x]+", "α xy"), Some(3));
}

#[test]
fn an_escaped_parenthesis_starts_no_reference() {
    assert_eq!(len(r"(\(?&digit)", "(&digit"), Some(7));
    assert_eq!(len(r"\\(?&digit)", r"\7"), Some(2));
}

#[test]
fn a_bad_reference_is_pointed_at() {
    let mut parser = parser();
    assert_eq!(fault(&parser, "é(?&nope)+"), (UnknownSubpattern("nope".into()), "(?&nope)"));
    assert_eq!(fault(&parser, "[a(?&pair)]"), (SubpatternIsNoClass("pair".into()), "(?&pair)"));
    assert_eq!(fault(&parser, "[(?&loud)]").0, SubpatternIsNoClass("loud".into()));
    assert_eq!(parser.define("me", "a(?&me)").unwrap_err().kind, UnknownSubpattern("me".into()));
    assert_eq!(fault(&parser, "x(?&me)"), (FaultySubpattern("me".into()), "(?&me)"));
}

#[test]
fn other_errors_keep_their_place_beside_a_reference() {
    assert_eq!(fault(&parser(), r"(?&größe)\1"), (Backreference, r"\1"));
    assert_eq!(fault(&parser(), r"(?&größe)\p{Nope}").1, r"\p{Nope}");
    // The guilty text is the subpattern's, so the whole pattern takes the blame.
    assert_eq!(fault(&parser(), "(?-u)(?&other)"), (InvalidUtf8, "(?-u)(?&other)"));
}

/// Defines each of `p1`, `p2` and so on as `body`, in which `#` is the number of the one before.
fn chain(body: &str) -> impl Iterator<Item = Result<(), SyntaxError>> + '_ {
    let mut parser = Parser::new(Text);
    parser.define("p0", "a").unwrap();
    (0..1_000)
        .map(move |n| parser.define(&format!("p{}", n + 1), &body.replace('#', &n.to_string())))
}

#[test]
fn definitions_cannot_pile_up_without_limit() {
    let first_error = |body| chain(body).find_map(Result::err).unwrap().kind;
    assert_eq!(first_error("(?&p#)(?&p#)"), TooLong);
    assert_eq!(first_error("((((?&p#))))+"), TooDeep);
    assert_eq!(first_error("[[[[(?&p#)]]]]"), TooDeep);
    assert_eq!(first_error("(?&p#)"), TooDeep);
}

#[test]
fn every_construct_around_a_reference_counts_towards_its_depth() {
    let links = |body| chain(body).take_while(Result::is_ok).count();
    for (plain, deeper) in [
        ("(?&p#)", ["(?&p#)+", "((?&p#))", "b|(?&p#)", "b(?&p#)"]),
        ("[(?&p#)]", ["[[(?&p#)]]", "[b(?&p#)]", "[b--(?&p#)]", "[(?&p#)--b]"]),
    ] {
        for body in deeper {
            assert!(links(body) < links(plain), "{body}");
        }
    }
}

#[test]
fn a_reference_may_be_a_branch_of_an_alternation() {
    assert_eq!(len("x|(?&pair)", "cd"), Some(2));
}

#[test]
fn a_group_with_flags_is_no_member_of_a_class() {
    let mut parser = Parser::new(Text);
    parser.define("either", "(?i:a)").unwrap();
    assert_eq!(fault(&parser, "[(?&either)]").0, SubpatternIsNoClass("either".into()));
}
