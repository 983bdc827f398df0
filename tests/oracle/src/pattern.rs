//! Every way in which one regular expression matches at one place.

use std::collections::BTreeSet;

use regex_automata::nfa::thompson::{self, State, WhichCaptures, NFA};
use regex_automata::util::look::Look;
use regex_syntax::hir::{Hir, HirKind};
use regex_syntax::ParserBuilder;

/// Parses a pattern as a lexer over bytes or over text reads it.
pub fn parse(pattern: &str, bytes: bool, ignore_case: bool) -> Result<Hir, String> {
    let mut parser = ParserBuilder::new();
    parser.unicode(!bytes).utf8(!bytes).multi_line(true).case_insensitive(ignore_case);
    parser.build().parse(pattern).map_err(|error| error.to_string())
}

/// A compiled regular expression.
pub struct Pattern {
    pub hir: Hir,
    nfa: NFA,
}

/// What a search from one place found.
pub struct Search {
    /// Where matches end, in the order in which a backtracking search prefers them.
    pub ends: Vec<usize>,
    /// The end of the furthest byte that any attempt consumed.
    pub reach: usize,
}

impl Pattern {
    pub fn new(hir: Hir) -> Result<Self, String> {
        let config = thompson::Config::new()
            .which_captures(WhichCaptures::None)
            .nfa_size_limit(Some(16 << 20));
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(&hir);
        Ok(Self { nfa: nfa.map_err(|error| error.to_string())?, hir })
    }

    pub fn is_lazy(&self) -> bool {
        has_lazy_quantifier(&self.hir)
    }

    /// Backtracks through the NFA. `regex-automata`'s own engines will not do, because they report
    /// one match only and none of their `$`s treats `\r\n` as a line end and a lone `\r` as none.
    pub fn search(&self, input: &[u8], start: usize) -> Search {
        let mut search = Search { ends: Vec::new(), reach: start };
        let mut seen = BTreeSet::new();
        let mut stack = vec![(self.nfa.start_anchored(), start)];
        while let Some((id, at)) = stack.pop() {
            search.reach = search.reach.max(at);
            let consume = |next: Option<_>| next.map(|next| (next, at + 1));
            match self.nfa.state(id) {
                State::ByteRange { trans } => {
                    stack.extend(consume(trans.matches(input, at).then_some(trans.next)));
                }
                State::Sparse(sparse) => stack.extend(consume(sparse.matches(input, at))),
                State::Dense(dense) => stack.extend(consume(dense.matches(input, at))),
                State::Fail => {}
                // Every cycle has a union in it, so only the states below need to be remembered.
                _ if !seen.insert((at, id)) => {}
                State::Union { alternates } => {
                    stack.extend(alternates.iter().rev().map(|&next| (next, at)));
                }
                State::BinaryUnion { alt1, alt2 } => stack.extend([(*alt2, at), (*alt1, at)]),
                State::Look { look, next } => {
                    stack.extend(self.holds(*look, input, at).then_some((*next, at)));
                }
                State::Capture { next, .. } => stack.push((*next, at)),
                State::Match { .. } => search.ends.push(at),
            }
        }
        search
    }

    fn holds(&self, look: Look, input: &[u8], at: usize) -> bool {
        if look != Look::EndLF {
            return self.nfa.look_matcher().matches(look, input, at);
        }
        match input[at..] {
            [] | [b'\r', b'\n', ..] => true,
            [b'\n', ..] => !input[..at].ends_with(b"\r"),
            _ => false,
        }
    }
}

fn has_lazy_quantifier(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(has_lazy_quantifier)
}

#[cfg(test)]
mod tests {
    use regex_automata::nfa::thompson::pikevm::PikeVM;
    use regex_automata::{Anchored, Input};

    use super::*;
    use crate::{seeds, Grammar, Inputs};

    #[test]
    fn the_first_end_is_that_of_an_anchored_regex_search() {
        let mut matches = 0;
        for seed in seeds(60) {
            let grammar = Grammar::random_patterns(seed);
            let hir = parse(&grammar.rules[0].regex(), grammar.bytes, false).unwrap();
            let regex = PikeVM::new_from_nfa(NFA::compiler().build_from_hir(&hir).unwrap());
            let (regex, pattern) = (regex.unwrap(), Pattern::new(hir).unwrap());
            let mut cache = regex.create_cache();
            // The two differ about `$` beside a carriage return, by design.
            for text in Inputs::new(&grammar, seed).take(20).filter(|text| !text.contains(&b'\r')) {
                let found = regex.find(&mut cache, Input::new(&text).anchored(Anchored::Yes));
                let end = pattern.search(&text, 0).ends.first().copied();
                assert_eq!(end, found.map(|found| found.end()), "{text:?} in\n{grammar}");
                matches += usize::from(end.is_some());
            }
        }
        assert!(matches > 100);
    }

    #[test]
    fn a_line_ends_before_a_line_feed_or_a_whole_crlf() {
        let pattern = Pattern::new(parse("(?s).*?$", false, false).unwrap()).unwrap();
        assert_eq!(pattern.search(b"a\rb\r\nc\nd", 0).ends, [3, 6, 8]);
    }
}
