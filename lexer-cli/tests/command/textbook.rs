//! `--textbook`, `match`, and the steps that a student follows.

use fastrand::Rng;
use serde_json::Value;

use crate::regex::{random_regex, short_strings, verdicts};
use crate::support::{assert_row, lexer, piped, SCRIPT};

const ABB: &str = "(a|b)*abb";

fn table(args: &[&str]) -> Value {
    serde_json::from_str(&lexer(&[&["table", "--format", "json"], args].concat()).ok()).unwrap()
}

fn state_counts(regex: &str) -> [usize; 3] {
    ["nfa", "dfa", "min"].map(|stage| {
        let table = table(&["--textbook", "--regex", regex, "--stage", stage]);
        table["states"].as_array().unwrap().len()
    })
}

#[test]
fn the_nfa_is_the_dragon_books() {
    assert_eq!(state_counts(ABB), [11, 5, 4]);
    let nfa = lexer(&["table", "--textbook", "--regex", ABB, "--stage", "nfa"]).ok();
    for row in ["→ 0 - - 1,7", "1 - - 2,4", "2 3 - -", "4 - 5 -", "6 - - 1,7", "10 R1 - - -"] {
        assert_row(&nfa, row);
    }
    let steps = lexer(&["table", "--textbook", "--regex", ABB, "--steps"]).ok();
    assert_row(&steps, "1 = closure of {3, 8} = {1, 2, 3, 4, 6, 7, 8}");
    assert_row(&steps, "{0, 2} becomes 0");
    assert_eq!(state_counts("a|b|c"), [10, 4, 2]);
    assert_eq!(state_counts("ε"), [2, 1, 1]);
    assert_eq!(state_counts("∅"), [2, 1, 0]);
}

#[test]
fn the_textbooks_nfa_has_the_language_of_its_expression() {
    let mut rng = Rng::with_seed(3);
    let special = [r"(?i)a(?-i:b)|c", r"(?i:a)b{0}\b", "(?x) a | b # c", "a{2,}b{0,2}|"];
    let random = (0..40).map(|_| random_regex(&mut rng, 3));
    for regex in random.chain(special.map(String::from)) {
        let minimal = |more: &[&str]| table(&[&["--regex", &regex], more].concat());
        assert_eq!(minimal(&["--textbook"]), minimal(&[]), "{regex}");
    }
}

#[test]
fn several_expressions_hang_from_one_start() {
    let args = ["--textbook", "--regex", "a", "--regex", "a*"];
    assert_row(&lexer(&[&["table", "--stage", "nfa"], &args[..]].concat()).ok(), "→ 0 - 1,3");
    assert_eq!(lexer(&[&["match", "a"], &args[..]].concat()).ok(), "R1 matches \"a\"\n");
    let second = lexer(&[&["match", "a", "--rule", "R2"], &args[..]].concat()).ok();
    assert_eq!(second, "R2 matches \"a\"\n");
}

#[test]
fn epsilon_and_the_empty_set_are_signs_only_in_a_textbook() {
    for (first, second) in [("a|ε", "a?"), ("∅*", "ϵ"), ("a∅|b", "b"), ("[ε]", r"\u{3b5}")] {
        let run = lexer(&["equiv", "--textbook", first, second]);
        assert_eq!((&*run.out, &*run.err), ("equivalent\n", ""), "{first}");
    }
    for (regex, result) in [("ε", "ε\n"), ("a∅", "∅\n"), ("[ε]", "[ε]\n")] {
        assert_eq!(lexer(&["regex", "--textbook", "--regex", regex]).ok(), result);
    }
    lexer(&["match", "--textbook", "--regex", "a*", "ε"]).ok();
    for args in
        [&["equiv", "a|ε", "a?"][..], &["table", "--regex", "∅"], &["check", "--regex", "ε"]]
    {
        assert!(lexer(args).err.contains("plain letters"), "{args:?}");
    }
    assert_eq!(lexer(&["match", "--regex", "[ε]", "ε"]).err, "");
}

#[test]
fn what_a_textbook_cannot_draw_is_refused() {
    lexer(&["table", "--textbook", "--regex", "a+?"]).refused("lazy");
    lexer(&["table", "--textbook", SCRIPT]).refused("--regex");
    lexer(&["table", "--textbook", "--regex", "a{100}", "--state-limit", "5"])
        .refused("NFA states");
    let args = ["table", "--textbook", "--regex", "(a|b)*a(a|b){9}", "--state-limit", "99"];
    lexer(&args).refused("99 DFA states");
}

#[test]
fn match_tells_whether_the_whole_text_is_in_the_language() {
    let (mut rng, strings) = (Rng::with_seed(4), short_strings());
    let mut statuses = [0, 0];
    for _ in 0..40 {
        let regex = random_regex(&mut rng, 2);
        for (text, is_in) in strings.iter().zip(verdicts(&regex, &strings[..13])).step_by(3) {
            let status = lexer(&["match", "--regex", &regex, text]).status;
            assert_eq!(status, i32::from(!is_in), "{regex} on {text}");
            statuses[status as usize] += 1;
        }
    }
    assert!(statuses.iter().all(|&count| count > 20), "{statuses:?}");
    assert_eq!(lexer(&["match", SCRIPT, "let"]).ok(), "Let matches \"let\"\n");
    assert_eq!(lexer(&["match", SCRIPT, "let x"]).status, 1);
    assert_eq!(lexer(&["match", "--regex", "a$", "a\n"]).status, 1);
    lexer(&["match", "--regex", "a"]).refused("give a text");
}

#[test]
fn match_shows_the_run_up_to_the_dead_state() {
    let run = lexer(&["match", "--textbook", "--regex", ABB, "aca", "--steps", "--stage", "nfa"]);
    assert_row(&run.out, r#""a" {1, 2, 3, 4, 6, 7, 8}"#);
    assert_row(&run.out, r#""c" {}"#);
    assert_eq!((run.status, run.out.lines().count()), (1, 5));
}

#[test]
fn until_is_never_dropped_in_silence() {
    let grammar = r#"#[derive(Lexer)] enum T { #[token("/*", until = "*/")] C, #[token("a")] A }"#;
    assert!(piped(&["regex", "-"], grammar).err.contains("`C` has `until`"));
    assert_eq!(piped(&["regex", "-", "--rule", "A"], grammar).err, "");
    piped(&["match", "-", "/* */"], grammar).refused("`until`");
    piped(&["match", "-", "a"], grammar).ok();
}

#[test]
fn each_split_has_a_string_that_tells_its_parts_apart() {
    let mut rng = Rng::with_seed(5);
    let mut checked = 0;
    for _ in 0..30 {
        // Over two plain letters, a label is a letter or the class of both.
        let regex = random_regex(&mut rng, 3).replace(r"\*", "b").replace("[a*]", "a");
        let dfa = table(&["--textbook", "--regex", &regex, "--stage", "dfa"]);
        let accepts = |from: &str, text: &str| {
            let step = |state: usize, letter: char| {
                let edges = dfa["states"][state]["transitions"].as_array().unwrap();
                let edge = edges.iter().find(|edge| edge["on"].as_str().unwrap().contains(letter));
                Some(edge?["to"].as_u64()? as usize)
            };
            let last = from.parse().ok().and_then(|from| text.chars().try_fold(from, step));
            last.is_some_and(|state| dfa["states"][state]["accept"].is_string())
        };
        for line in lexer(&["table", "--textbook", "--regex", &regex, "--steps"]).ok().lines() {
            if let [text, "tells", left, "from", right] =
                Vec::from_iter(line.split_whitespace())[..]
            {
                let text = text.trim_matches('"');
                assert_ne!(accepts(left, text), accepts(right, text), "{regex}: {line}");
                checked += 1;
            }
        }
    }
    assert!(checked > 30, "{checked}");
}

#[test]
fn steps_that_would_fill_the_memory_are_refused() {
    let args = |limit| ["table", "--steps", "--regex", "a{300}", "--state-limit", limit];
    lexer(&args("400")).refused("more than 40000 states");
    lexer(&args("500")).ok();
}

#[test]
fn regex_shows_each_elimination() {
    let steps = lexer(&["regex", "--regex", "ab*c", "--steps"]).ok();
    assert_eq!(steps.matches("Without state").count(), 3);
    for row in ["start → 0: ε", "1 → 1: b", "1 → end: c", "start → end: ab*c", "ab*c"] {
        assert_row(&steps, row);
    }
}
