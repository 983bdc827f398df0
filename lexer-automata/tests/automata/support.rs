//! Builds automata from patterns and from the oracle's grammars.

use lexer_automata::{
    Automata, Case, Encoding, EntryId, LimitError, Limits, Parser, Pattern, Rule, RuleId,
};
use lexer_oracle::{Form, Grammar};

pub const MAIN: EntryId = EntryId::new(0);

pub fn pattern(regex: &str) -> Pattern {
    Parser::new(Encoding::Text).regex(regex, Case::Sensitive).unwrap()
}

pub fn rules(regexes: &[&str]) -> Vec<Rule> {
    regexes.iter().map(|regex| Rule::new(pattern(regex))).collect()
}

/// The automata of one mode, in which an earlier rule wins ties.
pub fn try_build(
    encoding: Encoding,
    rules: &[Rule],
    limits: Limits,
) -> Result<Automata, LimitError> {
    Automata::build(encoding, rules, &[(0..rules.len()).map(RuleId::new).collect()], limits)
}

pub fn build(regexes: &[&str]) -> Automata {
    try_build(Encoding::Text, &rules(regexes), Limits::default()).unwrap()
}

pub fn symbols(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect()
}

/// How many symbols at the start of `input` the pattern matches.
pub fn match_len(encoding: Encoding, pattern: Pattern, input: impl AsRef<[u8]>) -> Option<usize> {
    let automata = try_build(encoding, &[Rule::new(pattern)], Limits::default()).unwrap();
    let input = encoding.decode(input.as_ref());
    automata.dfa.longest_match(&automata.alphabet, MAIN, &input, 0).map(|found| found.end)
}

/// The automata of a random grammar, unless they are too large for a quick test.
pub fn build_grammar(grammar: &Grammar) -> Option<Automata> {
    let encoding = if grammar.bytes { Encoding::Bytes } else { Encoding::Text };
    let parser = Parser::new(encoding);
    let convert = |rule: &lexer_oracle::Rule| {
        let case = if rule.ignore_case { Case::Ignored } else { Case::Sensitive };
        let regex = |text: &String| parser.regex(text, case).unwrap();
        Rule {
            pattern: match rule.form {
                Form::Token => parser.literal(rule.pattern.as_bytes(), case),
                Form::Regex => regex(&rule.pattern),
            },
            followed_by: rule.followed_by.as_ref().map(regex),
            not_followed_by: (rule.not_followed_by.as_ref())
                .map(|class| regex(class).as_set().unwrap().clone()),
        }
    };
    let rules: Vec<_> = grammar.rules.iter().map(convert).collect();
    let ranking = |mode| grammar.ranking(mode).into_iter().map(RuleId::new).collect();
    let modes: Vec<_> = (0..grammar.mode_count()).map(ranking).collect();
    Automata::build(encoding, &rules, &modes, Limits { states: 2_000 }).ok()
}

/// Random grammars of both kinds that overlap heavily, with their automata.
pub fn random_automata(count: u64) -> impl Iterator<Item = (Grammar, Automata)> {
    lexer_oracle::seeds(count)
        .flat_map(|seed| [Grammar::random_patterns(seed), Grammar::random_knot(seed)])
        .filter_map(|grammar| build_grammar(&grammar).map(|automata| (grammar, automata)))
}
