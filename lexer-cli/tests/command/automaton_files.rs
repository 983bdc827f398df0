//! An automaton in JSON as the grammar.

use crate::support::{assert_row, lexer, piped, Run, SCRIPT};

const BYTES: &str =
    r#"#[derive(Lexer)] #[lexer(bytes)] enum T { #[regex(r"[\x80-\xff]+|[^a]b")] A }"#;
const CONTEXT: &str = r#"#[derive(Lexer)] enum T { #[regex("a+", not_followed_by = "[bc]")] A }"#;
const LOGOS: &str = r#"#[derive(Logos)] enum T { #[regex("a(?m:$)")] A }"#;

fn printed(grammar: &[&str], input: &str, stage: &str) -> String {
    piped(&[&["table", "--format", "json", "--stage", stage], grammar].concat(), input).ok()
}

fn table(json: &str) -> Run {
    piped(&["table", "-"], json)
}

#[test]
fn what_table_prints_reads_back_as_the_same_automaton() {
    let regexes =
        ["(a|b)*abb", "", r"[^\s\S]", r"ε| |\.|.x", r"^ab$|cb\b", r"\p{Greek}+\B", r"a\z"];
    let regexes = regexes.map(|regex| (vec!["--regex", regex], ""));
    let enums = [BYTES, CONTEXT, LOGOS].map(|source| (vec!["-"], source));
    for (grammar, input) in regexes.into_iter().chain(enums).chain([(vec![SCRIPT], "")]) {
        let stages = ["nfa", "dfa", "min"].map(|stage| (stage, printed(&grammar, input, stage)));
        for (stage, json) in &stages {
            assert_eq!(printed(&["-"], json, stage), *json, "{grammar:?} {input} at {stage}");
            assert_eq!(
                printed(&["-"], json, "min"),
                stages[2].1,
                "{grammar:?} {input} from {stage}"
            );
        }
    }
    let with_steps = lexer(&["table", "--regex", "ab|cb", "--steps", "--format", "json"]).ok();
    assert_eq!(piped(&["regex", "-"], with_steps).ok(), "[ac]b\n");
}

#[test]
fn a_file_of_the_first_release_still_opens() {
    let json = r#"{"starts": [{"state": 0, "when": "Main after nothing, \\n"}, {"state": 1, "when": "Text"}],
        "states": [
        {"accept": null, "accept_at_end": null, "back": 0, "id": 0,
         "transitions": [{"on": "[ab]", "reads": true, "to": 1}]},
        {"accept": null, "accept_at_end": "A", "back": 0, "id": 1,
         "transitions": [{"on": "\\n", "reads": true, "to": 2}]},
        {"accept": "A", "accept_at_end": null, "back": 1, "id": 2, "transitions": []}]}"#;
    let statuses = ["b", "b\n", ""].map(|text| piped(&["match", "-", text], json).status);
    assert_eq!(statuses, [0, 1, 1]);
    piped(&["match", "-", "", "--mode", "Text"], json).ok();
    assert_row(&table(json).ok(), "2 A, 1 back - -");
}

#[test]
fn an_nfa_by_hand_works_with_each_command() {
    let file = "tests/grammars/second-last.json";
    assert_eq!(lexer(&["table", file]).ok().lines().count(), 5);
    assert_row(&lexer(&["table", file, "--stage", "nfa"]).ok(), "→ p p p,q");
    assert!(lexer(&["draw", file, "--stage", "nfa"]).ok().contains(r#"1 [label="q"]"#));
    let regex = lexer(&["regex", file]).ok();
    lexer(&["equiv", regex.trim_end(), "[01]*1[01]"]).ok();
    assert_eq!(["0110", "0101"].map(|text| lexer(&["match", file, text]).status), [0, 1]);
    for command in ["check", "expand", "tokens"] {
        lexer(&[command, file]).refused("is an automaton");
    }
}

#[test]
fn sets_with_one_closure_are_one_state() {
    let json = r#"{"states": [{"transitions": {"ε": 1, "a": 1}}, {"accept": true, "transitions": {"": 0}}]}"#;
    let steps = piped(&["table", "-", "--steps", "--stage", "dfa"], json).ok();
    assert_row(&steps, "0 = closure of {0} = {0, 1}, accepts R1");
    assert_row(&steps, "a leads to {1}: state 0");
}

#[test]
fn labels_by_hand_mean_what_they_show() {
    let json = r#"{"states": [{"id": 1, "transitions": {"+": 2, "+": 3, "$": 2}},
        {"id": 2, "accept": "Sign"}, {"id": 3, "transitions": [{"on": "(", "to": "2"}]}]}"#;
    let statuses = ["+", "$", "+(", "("].map(|text| piped(&["match", "-", text], json).status);
    assert_eq!(statuses, [0, 0, 0, 1]);
}

#[test]
fn the_first_name_wins_and_rule_keeps_one() {
    let json = r#"{"starts": [1, 0], "states": [{"accept": "A"}, {"accept": "B"}]}"#;
    assert_eq!(piped(&["match", "-", ""], json).ok(), "A matches \"\"\n");
    assert_eq!(piped(&["match", "-", "", "--rule", "B"], json).ok(), "B matches \"\"\n");
}

#[test]
fn what_a_printed_file_omits_is_told() {
    let any_byte = r#"#[derive(Lexer)] #[lexer(bytes)] enum T { #[regex(".")] A }"#;
    let run = piped(&["table", "-", "--format", "json"], any_byte);
    assert!(run.err.contains(r#""bytes": true"#));
    let bytes = run.out.replacen('{', r#"{"bytes": true,"#, 1);
    assert_eq!([run.out, bytes].map(|json| piped(&["match", "-", "é"], json).status), [0, 1]);
    assert!(lexer(&["table", "--regex", "a+?", "--stage", "nfa", "--format", "json"])
        .err
        .contains("lazy"));
}

#[test]
fn mistakes_are_named() {
    let edge =
        |on: &str| format!(r#"{{"states": [{{"transitions": [{{"on": {on}, "to": 0}}]}}]}}"#);
    table(r#"{"version": 2, "graph": []}"#).refused("has version 2");
    table("{\n\"states\": [{\"acept\": true}]}").refused("unknown field `acept`");
    table("{\n\"states\": [,]}").refused("<stdin>:2:12");
    table("{}").refused("missing field `states`");
    table(r#"{"states": [{"id": 1}, {}]}"#).refused("two states have the id `1`");
    table(r#"{"starts": ["A"], "states": []}"#).refused("no state has the id `A`");
    table(r#"{"states": [{"transitions": {"a": 1}}]}"#).refused("in the state `0`, no state has");
    table(r#"{"states": [{"back": 200}]}"#).refused("`back`");
    table(r#"{"starts": [{"state": 0, "when": "after x"}], "states": [{}]}"#).refused("after `x`");
    table(r#"{"states": [{"accept_at_end": true, "transitions": {"\\b": 0}}]}"#)
        .refused("assertions");
    table(&edge(r#""a,b""#)).refused("not one character");
    table(&edge(r#""[a""#)).refused("no regular expression");
    table(&edge(r#"".""#)).refused("two things");
    table(&edge(r#""a", "reads": false"#)).refused("`reads`");
}

#[test]
fn names_cannot_steer_a_terminal() {
    let json = r#"{"states": [{"id": "\u001b[2J", "accept": "\u202e"}]}"#;
    let table = piped(&["table", "-", "--stage", "nfa"], json).ok();
    assert_row(&table, r"→ \u{1b}[2J \u{202e}");
}
