//! `regex` and `equiv`, judged by `regex-automata` on every short string.

use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::support::{lexer, SCRIPT};

pub fn random_regex(rng: &mut Rng, depth: u32) -> String {
    let choice = rng.u8(..if depth == 0 { 1 } else { 7 });
    let atom = ["a", "b", r"\*", "[ab]", "[a*]", "()"][rng.usize(..6)];
    let count = ["*", "+", "?", "{2}", "{1,3}", "{2,}"][rng.usize(..6)];
    let mut part = || random_regex(rng, depth - 1);
    match choice {
        0 => atom.into(),
        1..=3 => part() + &part(),
        4 => format!("({}|{})", part(), part()),
        _ => format!("({}){count}", part()),
    }
}

/// Every string of up to five characters, shortest first.
pub fn short_strings() -> Vec<String> {
    let mut strings = vec![String::new()];
    for index in 0..121 {
        strings.extend(['a', 'b', '*'].map(|c| format!("{}{c}", strings[index])));
    }
    strings
}

pub fn verdicts(regex: &str, strings: &[String]) -> Vec<bool> {
    let engine = PikeVM::new(&format!("^(?:{regex})$")).unwrap();
    let mut cache = engine.create_cache();
    strings.iter().map(|text| engine.is_match(&mut cache, text)).collect()
}

fn simplified(regex: &str) -> String {
    lexer(&["regex", "--regex", regex]).ok().strip_suffix('\n').unwrap().into()
}

#[test]
fn the_result_matches_the_same_strings_and_stacks_no_quantifiers() {
    let (mut rng, strings) = (Rng::with_seed(7), short_strings());
    for _ in 0..60 {
        let regex = random_regex(&mut rng, 3);
        let result = simplified(&regex);
        assert_eq!(
            verdicts(&regex, &strings),
            verdicts(&result, &strings),
            "{regex} became {result}"
        );
        assert_eq!(lexer(&["equiv", &regex, &result]).ok(), "equivalent\n");
        let bare = result.replace(r"\*", "a");
        let stacked = |pair: &[u8]| b"*+?}".contains(&pair[0]) && b"*+?{".contains(&pair[1]);
        assert!(!bare.as_bytes().windows(2).any(stacked), "{regex} became {result}");
    }
}

#[test]
fn results_are_simple() {
    for (regex, simple) in [("a|ab|abb*", "ab*"), ("(a*b*)*", "[ab]*"), ("aa*", "a+"), ("", "()")] {
        assert_eq!(simplified(regex), simple);
    }
    let number = lexer(&["regex", SCRIPT, "--rule", "Int", "--rule", "Float"]).ok();
    assert_eq!(number, "[0-9]+(\\.[0-9]+)?\n");
}

#[test]
fn what_one_expression_cannot_say_is_reported() {
    lexer(&["regex", SCRIPT]).refused("--mode");
    lexer(&["regex", "--regex", "(a|b)*a(a|b){8}"]).refused("exponentially");
    assert!(lexer(&["regex", "--regex", r"a\b"]).err.contains("looks outside its token"));
}

#[test]
fn equiv_prints_a_shortest_difference() {
    let (mut rng, strings) = (Rng::with_seed(8), short_strings());
    for _ in 0..40 {
        let (first, second) = (random_regex(&mut rng, 2), random_regex(&mut rng, 2));
        let (left, right) = (verdicts(&first, &strings), verdicts(&second, &strings));
        let Some(at) = (0..strings.len()).find(|&at| left[at] != right[at]) else { continue };
        let run = lexer(&["equiv", &first, &second]);
        let shown = [serde_json::from_str::<String>(&run.out).unwrap()];
        assert_eq!((run.status, shown[0].len()), (1, strings[at].len()), "{first} {second}");
        assert_ne!(verdicts(&first, &shown), verdicts(&second, &shown));
        assert_eq!(run.err.contains("R1 matches"), verdicts(&first, &shown)[0]);
    }
}

#[test]
fn equiv_knows_unicode_and_refuses_bad_patterns() {
    assert_eq!(lexer(&["equiv", r"\d", "[0-9]"]).out, "\"٠\"\n");
    assert_eq!(lexer(&["equiv", "-?a*", "-?a+"]).out, "\"\"\n");
    lexer(&["equiv", "a", "(b"]).refused("in R2");
}
