//! Other lexers that are built at run time. Each passes the tokens of a text, less its errors, to `take`.

use std::convert::Infallible;

use lalrpop_util::lexer::MatcherBuilder;
use lalrpop_util::ParseError;
use lexer_bench_grammars::{Lexeme, ListedRule};
use lexer_bench_harness::Result;
use regex_automata::dfa::{dense, Automaton, StartKind};
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

/// A lexer that is built at run time.
pub trait RunTimeLexer: Sized {
    fn build(rules: &[ListedRule]) -> Result<Self>;
    fn lex(&self, text: &str, take: impl FnMut(Lexeme));
}

/// The rules as regular expressions and their kinds, in the order in which they win ties.
fn ranked(rules: &[ListedRule]) -> (Vec<String>, Vec<Option<u64>>) {
    let (literals, regexes): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| rule.is_literal);
    let literals =
        literals.into_iter().map(|rule| (regex_syntax::escape(&rule.pattern), rule.kind));
    literals.chain(regexes.into_iter().map(|rule| (rule.pattern.clone(), rule.kind))).unzip()
}

/// The offset after the character at `at`.
fn after_character(text: &str, at: usize) -> usize {
    at + text[at..].chars().next().map_or(0, char::len_utf8)
}

/// A dense DFA of `regex-automata`, walked by hand.
pub struct DenseDfa {
    dfa: dense::DFA<Vec<u32>>,
    start: StateID,
    kinds: Vec<Option<u64>>,
}

impl DenseDfa {
    /// The state of the longest match from `start`, and where that ends.
    #[inline(always)]
    fn longest_match(&self, bytes: &[u8], start: usize) -> Option<(StateID, usize)> {
        let (mut state, mut best) = (self.start, None);
        for (at, &byte) in (start..).zip(&bytes[start..]) {
            state = self.dfa.next_state(state, byte);
            if self.dfa.is_special_state(state) {
                if self.dfa.is_match_state(state) {
                    best = Some((state, at));
                } else if self.dfa.is_dead_state(state) {
                    return best;
                }
            }
        }
        let last = self.dfa.next_eoi_state(state);
        self.dfa.is_match_state(last).then_some((last, bytes.len())).or(best)
    }
}

impl RunTimeLexer for DenseDfa {
    fn build(rules: &[ListedRule]) -> Result<Self> {
        let (regexes, kinds) = ranked(rules);
        let config =
            dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
        let dfa = dense::Builder::new().configure(config.accelerate(false)).build_many(&regexes)?;
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes))?;
        Ok(Self { dfa, start, kinds })
    }

    fn lex(&self, text: &str, mut take: impl FnMut(Lexeme)) {
        let mut start = 0;
        while start < text.len() {
            let Some((state, end)) = self.longest_match(text.as_bytes(), start) else {
                start = after_character(text, start);
                continue;
            };
            let patterns =
                (0..self.dfa.match_len(state)).map(|it| self.dfa.match_pattern(state, it));
            if let Some(kind) = patterns.min().and_then(|best| self.kinds[best.as_usize()]) {
                take(Lexeme { kind, span: start..end });
            }
            start = end;
        }
    }
}

/// The matcher of LALRPOP's own lexers, in which the last pattern wins a tie.
pub struct Lalrpop(MatcherBuilder, Vec<Option<u64>>);

impl RunTimeLexer for Lalrpop {
    fn build(rules: &[ListedRule]) -> Result<Self> {
        let (regexes, mut kinds) = ranked(rules);
        kinds.reverse();
        let skips = kinds.iter().map(Option::is_none);
        Ok(Self(MatcherBuilder::new(regexes.iter().rev().zip(skips))?, kinds))
    }

    fn lex(&self, text: &str, mut take: impl FnMut(Lexeme)) {
        // It cannot go on after an error, so a new one starts there.
        let mut base = 0;
        'matcher: loop {
            for item in self.0.matcher::<Infallible>(&text[base..]) {
                match item {
                    Ok((start, token, end)) => {
                        let kind = self.1[token.0].unwrap_or(Lexeme::ERROR);
                        take(Lexeme { kind, span: base + start..base + end });
                    }
                    Err(ParseError::InvalidToken { location }) => {
                        base = after_character(text, base + location);
                        continue 'matcher;
                    }
                    Err(other) => unreachable!("a matcher has no {other:?}"),
                }
            }
            return;
        }
    }
}

/// `scnr`, which passes over what it cannot match.
pub struct Scnr(scnr::Scanner, Vec<Option<u64>>);

impl RunTimeLexer for Scnr {
    fn build(rules: &[ListedRule]) -> Result<Self> {
        let (regexes, kinds) = ranked(rules);
        // It knows no flags.
        let without_flags = |regex: String| match regex.strip_prefix("(?s)") {
            Some(regex) => regex.replace(r"\\.", r"\\(.|\n)"),
            None => regex,
        };
        let regexes = regexes.into_iter().map(without_flags);
        let scanner = scnr::ScannerBuilder::new().add_patterns(regexes).build();
        Ok(Self(scanner.map_err(|error| error.to_string())?, kinds))
    }

    fn lex(&self, text: &str, mut take: impl FnMut(Lexeme)) {
        for found in self.0.find_iter(text) {
            if let Some(kind) = self.1[found.token_type()] {
                take(Lexeme { kind, span: found.range() });
            }
        }
    }
}
