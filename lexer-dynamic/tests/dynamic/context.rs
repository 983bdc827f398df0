//! The options of context, in the builder and in a file.

use lexer_dynamic::{Builder, Grammar, Rule, Start};

use crate::support::lex;

const FILE: &str = r#"
bom = true
flags = ["Async", "Strict"]
modes = ["Inner: Main"]
skip = [' ']

[set]
Operand = ["Name", "Async"]

[[rule]]
name = "Name"
regex = "[a-z]+"

[[rule]]
name = "Async"
token = "async"
when = "Async"
unless = ["Strict"]

[[rule]]
name = "Note"
token = "_"
trivia = true

[[rule]]
name = "End"
regex = '\n|\z'
after = "Operand"

[[rule]]
regex = '\n'
skip = true

[[rule]]
regex = '\\\n'
skip = true
continues_line = true

[[rule]]
name = "Slash"
token = "/"

[[rule]]
name = "Regex"
token = "/"
not_after = "Operand"
until = "/"
then = "[gi]+"

[[rule]]
name = "Here"
regex = "<<(?<marker>[A-Z]+)"
until_line_template = "${marker}"
indented = true
body = "Body"

[[rule]]
name = "Pod"
token = "=pod"
until_line = "=cut"
not_mode = "Inner"

[[rule]]
name = "Open"
token = "("
push = "Inner"

[[rule]]
name = "Close"
token = "]"
pop = 2
"#;

fn builder() -> Builder {
    let here = Rule::regex("Here", "<<(?<marker>[A-Z]+)").until_line_template("${marker}");
    (Grammar::builder().bom().flags(["Async", "Strict"]).modes(["Inner: Main"]).skip(" "))
        .set("Operand", ["Name", "Async"])
        .trivia("Note")
        .regex("Name", "[a-z]+")
        .rule(Rule::token("Async", "async").when("Async").unless(["Strict"]))
        .token("Note", "_")
        .rule(Rule::regex("End", r"\n|\z").after("Operand"))
        .skip(r"\n")
        .rule(Rule::unnamed(r"\\\n").skip().continues_line())
        .token("Slash", "/")
        .rule(Rule::token("Regex", "/").not_after("Operand").until("/").then("[gi]+"))
        .rule(here.indented().body("Body"))
        .rule(Rule::token("Pod", "=pod").until_line("=cut").not_mode("Inner"))
        .rule(Rule::token("Open", "(").push("Inner"))
        .rule(Rule::token("Close", "]").pop_times(2))
}

fn grammars() -> [Grammar; 2] {
    [builder().build().unwrap(), Grammar::from_toml(FILE).unwrap()]
}

#[test]
fn each_option_has_its_effect() {
    let cases: [(&str, &[&str]); 4] = [
        ("\u{FEFF}a _/ /b/g\nc", &["Name:a", "Note:_", "Slash:/", "Regex:/b/g", "Name:c", "End:"]),
        ("<<A \\\nb\nc\n A\n", &["Here:<<A", "Name:b", "End:\n", "Body:c\n A"]),
        ("((]=pod\n=cut", &["Open:(", "Open:(", "Close:]", "Pod:=pod\n=cut"]),
        ("(=pod", &["Open:(", "Unmatched:=", "Name:pod", "End:"]),
    ];
    for grammar in grammars() {
        for (text, expected) in cases {
            assert_eq!(lex(&grammar, text), expected);
        }
    }
}

#[test]
fn every_driver_starts_where_it_is_told() {
    for grammar in grammars() {
        let flag = |name| grammar.flag(name).unwrap();
        let start = Start::new().flag(flag("Async"));
        assert_eq!(lex(&grammar, "async")[0], "Name:async");
        assert_eq!(lex(&grammar.starting(start), "async")[0], "Async:async");
        assert_eq!(lex(&grammar.starting(start.flag(flag("Strict"))), "async")[0], "Name:async");
        let inner = grammar.starting(Start::new().mode(grammar.mode("Inner").unwrap()));
        assert_eq!(lex(&inner, "=pod")[0], "Unmatched:=");
    }
}

#[test]
fn mistakes() {
    let with = |rule: fn(Rule) -> Rule| builder().rule(rule(Rule::token("X", "!")));
    let cases = [
        (with(|it| it.after("Nmae")), "`after` of `X`: no token has the name `Nmae`\nDid you mean"),
        (with(|it| it.after([""; 0])), "`after` of `X`: the list is empty"),
        (with(|it| it.when("Asnyc")), "`when` of `X`: unknown flag `Asnyc`\nDid you mean `Async`?"),
        (with(|it| it.then("a")), "`then` of `X`: `then` needs `until`"),
        (with(|it| it.until("a").body("B")), "`body` of `X`: `body` needs `until_line`"),
        (with(|it| it.until("a").until_line("b")), "`until_line` of `X`: a rule can have only one"),
        (builder().flags(["Async"]), "`flags`: the flag `Async` is declared twice"),
        (builder().set("Name", "Note"), "`set`: `Name` already names"),
        (builder().trivia("Z"), "`trivia`: no token has the name `Z`"),
        (builder().rule(Rule::regex("X", "").after("X")), "`regex` of `X`: empty matches could"),
    ];
    for (builder, start) in cases {
        let error = builder.build().unwrap_err();
        assert!(error.to_string().starts_with(start), "expected {start}, found {error}");
    }
}

/// Up to eight kinds of previous token are followed in another way than more.
#[test]
fn any_number_of_previous_tokens_is_told_apart() {
    for count in 1..12 {
        let letters = || ('a'..='z').take(count).map(String::from);
        let add = |builder: lexer_dynamic::Builder, letter: String| {
            let mark = Rule::token(format!("{letter}!"), "!").after(letter.as_str());
            builder.token(letter.clone(), letter).rule(mark)
        };
        let grammar = letters().fold(Grammar::builder().skip(" ").token("!", "!"), add);
        let grammar = grammar.build().unwrap();
        let text = String::from_iter(letters().map(|letter| format!("{letter} !!")));
        let found = grammar.lexer(&text).map(|kind| grammar.name(kind.unwrap()));
        let expected = letters().flat_map(|letter| [letter.clone(), letter + "!", "!".into()]);
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected));
    }
}

#[test]
fn a_grammar_for_bytes_keeps_its_start() {
    let grammar = Grammar::builder().bytes().flags(["On"]).rule(Rule::token("A", "a").when("On"));
    let grammar = grammar.build().unwrap();
    let started = grammar.starting(Start::new().flag(grammar.flag("On").unwrap()));
    let is_token = |it: &Grammar| it.for_bytes().unwrap().lexer(b"a").next().unwrap().is_ok();
    assert!(is_token(&started) && !is_token(&grammar));
}

#[test]
fn there_is_no_previous_token_after_a_rejection() {
    let grammar = (Grammar::builder().skip(" ").token("A", "a").reject("0", "no"))
        .token("Plain", "!")
        .rule(Rule::token("AfterA", "!").after("A"));
    let items = lex(&grammar.build().unwrap(), &"a ! a0! ".repeat(40));
    assert_eq!(items, ["A:a", "AfterA:!", "A:a", "Rejected(no):0", "Plain:!"].repeat(40));
}

#[test]
fn an_empty_match_needs_room_for_its_change_of_mode() {
    let grammar = (Grammar::builder().modes(["Inner"]).token("A", "a"))
        .rule(Rule::regex("Open", "").followed_by("<").mode("Main").push("Inner"))
        .rule(Rule::token("Less", "<").mode("Inner"))
        .rule(Rule::regex("Close", r"\z").mode(["Main", "Inner"]).pop());
    let grammar = grammar.build().unwrap();
    assert_eq!(lex(&grammar, "a"), ["A:a"]);
    assert_eq!(lex(&grammar, "<"), ["Open:", "Less:<", "Close:"]);
}

#[test]
fn a_rule_that_is_off_reads_nothing() {
    let grammar = (Grammar::builder().flags(["On"]).token("Hash", "#"))
        .rule(Rule::regex("Comment", "#[^;]*;").when("On"));
    let (grammar, source) = (grammar.build().unwrap(), "#".repeat(20));
    let mut lexer = grammar.lexer(&source);
    lexer.__use_table_only();
    assert_eq!(lexer.by_ref().flatten().count(), source.len());
    assert!(lexer.__steps() <= 3 * source.len() as u64, "{}", lexer.__steps());
}

#[test]
fn a_template_joins_its_texts_and_groups() {
    let with = |template: &str| {
        let rule = Rule::regex("Text", "(?<a>[a-z])(?<b>[0-9])").until_template(template);
        Grammar::builder().rule(rule).build()
    };
    let grammar = with("${b}${a}$$${b} and a text of more than sixteen bytes").unwrap();
    let text = "x1 1x$1 and a text of more than sixteen bytes";
    assert_eq!(lex(&grammar, text), [format!("Text:{text}")]);
    assert!(with(&"${a}".repeat(16)).is_ok());
    for (template, words) in [(&*"${a}".repeat(17), "at most 16"), ("${a", "must begin `${name}`")]
    {
        let error = with(template).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn an_empty_push_does_not_match_when_the_stack_is_full() {
    let grammar = (Grammar::builder().modes(["Inner"]).rule(Rule::token("Open", "(").push("Main")))
        .rule(Rule::regex("Enter", "").followed_by("<").push("Inner"))
        .rule(Rule::token("Less", "<").mode("Inner"));
    let grammar = grammar.build().unwrap();
    let last = |depth: usize| lex(&grammar, &("(".repeat(depth) + "<")).split_off(depth);
    assert_eq!(last(1023), ["Enter:", "Less:<"]);
    assert_eq!(last(1024).len(), 1);
    assert!(last(1024)[0].starts_with("Unmatched"), "{:?}", last(1024));
}

#[test]
fn the_memo_has_room_for_every_search_of_a_cycle() {
    let grammar = Grammar::builder().token("A", "a").regex("Cycle", "(a{20})+b").build().unwrap();
    let source = "a".repeat(4000);
    let mut lexer = grammar.lexer(&source);
    assert_eq!(lexer.by_ref().flatten().count(), source.len());
    assert!(lexer.__steps() < 30 * 20 * source.len() as u64, "{}", lexer.__steps());
}
