use serde_json::{json, Value};

use crate::support::{assert_row, lexer, SCRIPT};

fn table(args: &[&str]) -> Value {
    serde_json::from_str(&lexer(&[&["table", "--format", "json"], args].concat()).ok()).unwrap()
}

fn state_count(args: &[&str]) -> usize {
    table(args)["states"].as_array().unwrap().len()
}

#[test]
fn json_leaves_out_the_dead_state() {
    assert_eq!(state_count(&["--regex", "(a|b)*abb"]), 4);
    assert_eq!(state_count(&["--regex", "(a|b)*a(a|b){4}"]), 32);
    assert_eq!(state_count(&["--regex", ""]), 1);
    assert_eq!(state_count(&["--regex", r"[^\s\S]"]), 0);
    assert_eq!(
        ["nfa", "dfa", "min"].map(|s| state_count(&["--regex", "ab|cb", "--stage", s])),
        [6, 4, 3]
    );
}

#[test]
fn json_describes_each_state() {
    let state = |id, accept: Value, transitions: Value| json!({ "id": id, "accept": accept, "back": 0, "accept_at_end": null, "transitions": transitions });
    let states = [
        state(0, Value::Null, json!([{ "on": r#"["\\]"#, "reads": true, "to": 1 }])),
        state(1, json!("R1"), json!([])),
    ];
    let expected = json!({ "starts": [{ "state": 0, "when": "" }], "states": states });
    assert_eq!(table(&["--regex", r#""|\\"#]), expected);
}

#[test]
fn the_shown_splitting_ends_in_the_minimal_dfa() {
    for grammar in [&[SCRIPT][..], &["--regex", r"^ab$|cb\b", "--regex", "(aa|ba)*c"]] {
        let table = table(&[grammar, &["--steps"]].concat());
        let blocks = table["steps"]["last_blocks"].as_array().unwrap().len();
        assert_eq!(blocks - 1, table["states"].as_array().unwrap().len());
    }
}

#[test]
fn steps_show_subsets_and_merged_states() {
    let steps = lexer(&["table", "--regex", "ab|cb", "--steps"]).ok();
    assert_row(&steps, "0 = closure of {0} = {0, 1, 4}");
    assert_row(&steps, "b splits {0, 1, 2, ∅} into {0, ∅} {1, 2}");
    assert_row(&steps, "{1, 2} becomes 1");
    assert_row(&steps, "→ 0 1 -");
    lexer(&["table", "--regex", "a", "--steps", "--stage", "nfa"]).refused("--stage dfa or min");
}

#[test]
fn a_wide_table_lists_each_states_moves() {
    assert_row(&lexer(&["table", SCRIPT]).ok(), r"7 Int \. → 15 [0-9] → 7");
}
