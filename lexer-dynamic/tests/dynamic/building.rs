//! Each option of the builder, and each mistake.

use lexer_dynamic::{Builder, Grammar, Recover, Rule};

use crate::support::lex;

fn words() -> Builder {
    Grammar::builder().skip(" +").regex("Word", "[a-z]+")
}

#[track_caller]
fn assert_lexes(builder: Builder, text: &str, expected: &[&str]) {
    assert_eq!(lex(&builder.build().unwrap(), text), expected);
}

#[test]
fn names_are_numbered_by_first_mention() {
    let comment = Rule::token("Comment", "/*").until("*/").unterminated("Open");
    let builder = words().eof("End").token("If", "if").rule(comment).token("Word", "_");
    let grammar = builder.build().unwrap();
    let names: Vec<_> = grammar.kinds().map(|kind| (kind.index(), grammar.name(kind))).collect();
    assert_eq!(names, [(0, "Word"), (1, "End"), (2, "If"), (3, "Comment"), (4, "Open")]);
    assert!(grammar.kinds().all(|kind| grammar.kind(grammar.name(kind)) == Some(kind)));
    assert_eq!(grammar.kind("Else"), None);
    assert_eq!(lex(&grammar, "if iffy _ /*"), ["If:if", "Word:iffy", "Word:_", "Open:/*", "End:"]);
}

#[test]
fn options_of_a_pattern() {
    let builder = words()
        .subpattern("digit", "[0-9]")
        .rule(Rule::regex("Call", "[a-z]+").followed_by(r"\(").priority(1))
        .rule(Rule::token("Select", "select").ignore_case())
        .rule(Rule::regex("Int", "(?&digit)+").not_followed_by("[a-z0-9]"))
        .rule(Rule::token("Open", "(").skip());
    assert_lexes(
        builder,
        "f(SeLeCt 12 3x",
        &["Call:f", "Select:SeLeCt", "Int:12", "Unmatched(Int):3", "Word:x"],
    );
}

#[test]
fn tokens_that_run_to_a_closer() {
    let builder = words()
        .rule(Rule::token("Comment", "/*").until("*/").nested())
        .rule(Rule::regex("Doc", r"\(\*+").until("*)").nested_by("(*"))
        .rule(Rule::regex("Raw", "R(?<hashes>#*)'").until_template("'${hashes}"));
    let expected = ["Comment:/*/**/*/", "Doc:(**(* *)*)", "Raw:R#'a'b'#", "Unterminated:R##''#"];
    assert_lexes(builder, "/*/**/*/ (**(* *)*) R#'a'b'# R##''#", &expected);
}

#[test]
fn modes() {
    let builder = words()
        .modes(["Text", "Hole: Main"])
        .rule(Rule::token("Quote", "'").push("Text"))
        .rule(Rule::token("Quote", "'").mode("Text").pop())
        .rule(Rule::regex("Text", "[^'{]+").mode("Text"))
        .rule(Rule::unnamed(r"\{").skip().mode("Text").switch("Hole"))
        .rule(Rule::token("Close", "}").mode("Hole").switch("Text"));
    let expected = ["Quote:'", "Text:a ", "Word:b", "Close:}", "Quote:'", "Word:c"];
    assert_lexes(builder, "'a { b}' c", &expected);
}

#[test]
fn errors_explain_themselves() {
    let builder = words().regex("Text", "'[a-z ]*'").reject("0[0-9]+", "a leading zero");
    let expected = ["Rejected(a leading zero):007", "Unmatched:?", "Unmatched(Text):'", "Word:a"];
    assert_lexes(builder.clone(), "007 ?'a", &expected);
    assert_lexes(builder.clone().recover(Recover::Prefix), "'a b", &["Unmatched(Text):'a b"]);
    assert_lexes(builder.clone().recover(Recover::Run), "?!a", &["Unmatched:?!", "Word:a"]);
    assert_lexes(builder.clone().recover(Recover::Line), "?a b", &["Unmatched:?a b"]);

    let grammar = builder.unmatched("Bad").build().unwrap();
    assert_eq!(lex(&grammar, "01 ?"), ["Bad:01", "Bad:?"]);
    let mut lexer = grammar.lexer("01");
    lexer.next();
    assert_eq!(lexer.error().unwrap().message(), Some("a leading zero"));
}

#[test]
fn groups_are_those_of_the_rule_that_matched() {
    let grammar = (Grammar::builder().skip(" "))
        .regex("Pair", r"(?<key>\w+)=(?<value>\w+)?")
        .regex("Pair", r"(?<value>\w+)<(?<key>\w+)")
        .rule(Rule::regex("Block", r"\{(?<key>\w*)").until("}"))
        .token("Dot", ".")
        .build()
        .unwrap();
    let text = "é=1 b= 2<c {d e} .";
    let groups = |(kind, span): (Result<_, _>, _)| {
        let captures = grammar.captures(kind.unwrap(), text, span);
        assert!(captures.iter().all(|(name, span)| captures.get(name) == Some(span)));
        Vec::from_iter(captures.iter().map(|(name, span)| format!("{name}:{}", &text[span])))
            .join(" ")
    };
    let expected = ["key:é value:1", "key:b", "value:2 key:c", "key:d", ""];
    assert_eq!(Vec::from_iter(grammar.lexer(text).spanned().map(groups)), expected);
    assert_eq!(Vec::from_iter(grammar.tokens(text).iter().map(groups)), expected);
}

#[test]
fn a_grammar_over_bytes_lexes_bytes_and_text() {
    let builder = (Grammar::builder().bytes().unmatched("Bad").token("Lead", b"\xC3"))
        .rule(Rule::regex("Run", r"<(?<mark>[\x80-\xFF])").until_template("${mark}"));
    let grammar = builder.build().unwrap();
    // These tokens split characters.
    assert_eq!(lex(&grammar, "é<éé").len(), 4);

    let bytes = grammar.for_bytes().unwrap();
    let mut stream = bytes.stream(&b"<\xFF \xFF\xC3"[..]);
    assert_eq!(stream.next().unwrap().ok(), bytes.kind("Run"));
    assert_eq!(stream.slice(), b"<\xFF \xFF");
    assert!(words().build().unwrap().for_bytes().is_none());
}

#[test]
fn each_mistake_names_its_rule_and_option() {
    let rule = || Rule::token("X", "x!");
    let cases = [
        (words().regex("X", "("), "`regex` of `X`: "),
        (words().regex("X", "x*"), "`regex` of `X`: this rule can match the empty string"),
        (words().regex("X", "ab"), "`regex` of `X`: `X` can never win"),
        (words().regex("X", "(?&y)"), "`regex` of `X`: "),
        (words().regex("X", "[01]*1[01]{20}"), "`regex` of `X`: `X` makes the lexer too large"),
        (words().token("", "!"), "`name` of ``: the name is empty"),
        (words().token("X", b"\xFF"), "`token` of `X`: these bytes are not UTF-8"),
        (words().rule(Rule::unnamed("!")), "`regex` of `\"!\"`: this rule has no name"),
        (words().rule(rule().skip().reject("no")), "`reject` of `X`: a rule cannot both"),
        (words().rule(rule().until("")), "`until` of `X`: the closer is empty"),
        (words().rule(rule().nested()), "`nested` of `X`: `nested` needs `until`"),
        (words().rule(rule().until("x!").nested()), "`nested` of `X`: the opener and the closer"),
        (words().rule(rule().until("a").nested_by("a")), "`nested` of `X`: the opener and the"),
        (words().rule(rule().until("a").followed_by("b")), "`followed_by` of `X`: "),
        (words().rule(rule().until("a").until_template("b")), "`until_template` of `X`: a rule"),
        (words().rule(rule().until_template("${a}")), "`until_template` of `X`: the opener has no"),
        (words().rule(rule().until_template("$a")), "`until_template` of `X`: a `$` in"),
        (words().rule(rule().until_template("a")), "`until_template` of `X`: this template uses"),
        (words().rule(rule().push("main")), "`push` of `X`: unknown mode `main`\nDid you mean"),
        (
            words().rule(rule().mode("Main").mode("Main")),
            "`mode` of `X`: the mode `Main` is listed",
        ),
        (words().modes(["A"]), "`modes`: the mode `A` has no rules"),
        (words().modes(["A: Main", "A"]), "`modes`: the mode `A` is declared twice"),
        (words().modes(["A: B", "B: A"]), "`modes`: the mode `B` inherits from itself"),
        (words().modes((0..300).map(|n| format!("M{n}"))), "`modes`: a lexer can have at most"),
        (words().subpattern("a", "a").subpattern("a", "b"), "`subpattern`: the subpattern `a` is"),
        (words().eof("A").eof("B"), "`eof`: `A` is already"),
        (words().state_limit(0), "`state_limit`: the limit must be positive"),
        (Grammar::builder(), "the grammar has no rules"),
    ];
    for (builder, start) in cases {
        let error = builder.build().unwrap_err();
        assert!(error.to_string().starts_with(start), "expected {start}, found {error}");
        assert_eq!(error.mistakes().len(), 1, "{error}");
        assert!(!error.to_string().contains("#[lexer"), "{error}");
    }
}

#[test]
fn one_build_reports_independent_mistakes_in_order() {
    let builder = words().regex("A", "[").rule(Rule::token("B", "!").push("Z")).regex("C", "c");
    let error = builder.build().unwrap_err();
    let rules: Vec<_> = error.mistakes().iter().map(|mistake| mistake.rule().unwrap()).collect();
    assert_eq!(rules, ["A", "B", "C"]);
}
