//! Automata that would explode are refused, and large honest ones are not.

use lexer_automata::{Encoding, Limit, LimitError, Limits, Rule};

use crate::support::{build, pattern, rules, try_build};

fn refusal(rules: &[Rule], limits: Limits) -> LimitError {
    try_build(Encoding::Text, rules, limits).map(drop).unwrap_err()
}

fn blame(regexes: &[&str], limits: Limits) -> (usize, Limit) {
    let error = refusal(&rules(regexes), limits);
    (error.rule.index(), error.limit)
}

#[test]
fn an_exponential_dfa_is_refused_and_blamed_on_its_rule() {
    let regexes = ["[a-z]+", "(a|b)*a(a|b){24}", "abba"];
    assert_eq!(blame(&regexes, Limits::default()), (1, Limit::DfaStates));
}

#[test]
fn a_huge_nfa_is_refused_and_blamed_on_its_rule() {
    let regexes = ["x", "((a{1000}){1000}){1000}", "y"];
    assert_eq!(blame(&regexes, Limits::default()), (1, Limit::NfaStates));
    // The last rule only happens to be the one that no longer fits.
    assert_eq!(blame(&["a{95}", "bbbbbbbb"], Limits { states: 10 }), (0, Limit::NfaStates));
}

#[test]
fn no_rule_is_blamed_for_what_many_small_ones_cost() {
    let regexes: Vec<String> = ('一'..).take(2_500).map(String::from).collect();
    let mut regexes: Vec<&str> = regexes.iter().map(String::as_str).collect();
    for (states, limit) in
        [(100, Limit::NfaStates), (2_000, Limit::DfaStates), (4_000, Limit::Steps)]
    {
        let error = refusal(&rules(&regexes), Limits { states });
        assert_eq!((error.culprit(), error.limit), (None, limit));
    }
    regexes.truncate(100);
    regexes.push("(a|b)*a(a|b){24}");
    let culprit = refusal(&rules(&regexes), Limits { states: 1_000 }).culprit();
    assert_eq!(culprit.map(|rule| rule.index()), Some(100));
}

#[test]
fn few_but_huge_states_are_refused() {
    assert_eq!(blame(&["b", "(a?){3000}b"], Limits { states: 4_000 }), (1, Limit::Steps));
}

#[test]
fn repeating_nothing_is_quick() {
    for nothing in ["(?:)", "a{0}", "(?:|)", r"\b", r"[^\s\S]{0}", "(?:a{0}b{0})"] {
        let regex = format!("x(?:(?:{nothing}{{4000000000}}){{4000000000}}){{2,4000000000}}");
        assert!(build(&[&regex]).nfa.states().len() < 10, "{regex}");
    }
}

#[test]
fn the_half_of_a_rule_with_context_is_blamed_on_that_rule() {
    // The whole rule is small, as it is lazy. The token alone reports every end, and is not.
    let guilty =
        Rule { followed_by: Some(pattern("[ab]*")), ..Rule::new(pattern("[ab]*?a[ab]{12}")) };
    let rules = [Rule::new(pattern("x")), guilty];
    assert_eq!(refusal(&rules, Limits { states: 500 }).rule.index(), 1);
}

#[test]
fn the_limit_on_states_is_exact() {
    let rules = rules(&["abcd"]);
    assert!(try_build(Encoding::Text, &rules, Limits { states: 5 }).is_ok());
    let error = refusal(&rules, Limits { states: 4 });
    assert_eq!(error.to_string(), "the automaton needs more than 4 DFA states");
}

#[test]
fn extreme_limits_do_not_overflow() {
    assert!(try_build(Encoding::Text, &rules(&["a+"]), Limits { states: usize::MAX }).is_ok());
    assert_eq!(blame(&["a+"], Limits { states: 0 }), (0, Limit::NfaStates));
}

#[test]
fn the_default_admits_a_long_counted_word() {
    assert_eq!(build(&[r"\w{1,255}"]).dfa.minimize().live_state_count(), 256);
}

#[test]
fn the_default_admits_two_thousand_keywords() {
    let keyword = |number: u64| -> String {
        let letters = (number + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15).to_be_bytes();
        letters.iter().map(|byte| char::from(b'a' + byte % 26)).collect()
    };
    let mut regexes: Vec<_> = (0..2_000).map(keyword).collect();
    regexes.push("[a-z]+".into());
    let automata = build(&regexes.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(automata.dfa.winning_rules().len(), 2_001);
}
