//! The reference lexer.

use std::ops::Range;

use crate::grammar::{Builder, Closer, Grammar, Recover, Rule, Until};
use crate::rule::{Match, Matcher};

const MAX_MODE_DEPTH: usize = 1024;

/// A token or an error, and its span.
pub type Item = (Kind, Range<usize>);

/// What a lexer yields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The variant with this index.
    Token(usize),
    /// No rule matched.
    Unmatched,
    /// A closer is missing.
    Unterminated,
    /// A `parse` function refused the match.
    InvalidValue,
    /// A rule pushed a mode when the stack was full.
    TooDeep,
}

/// How many bytes a [`Builder::GiveBack`] callback returns: the last, if it is ASCII and not alone.
pub fn give_back_len(slice: impl AsRef<[u8]>) -> usize {
    usize::from(matches!(slice.as_ref(), [_, .., last] if last.is_ascii()))
}

/// How many bytes a [`Builder::Bump`] callback takes: the next, if it is ASCII.
pub fn bump_len(remainder: impl AsRef<[u8]>) -> usize {
    usize::from(remainder.as_ref().first().is_some_and(u8::is_ascii))
}

/// A lexer that takes no shortcut.
pub struct Oracle<'g> {
    grammar: &'g Grammar,
    matchers: Vec<Matcher>,
    rankings: Vec<Vec<usize>>,
}

impl<'g> Oracle<'g> {
    /// Compiles a grammar, or tells which pattern is invalid or matches the empty string.
    pub fn new(grammar: &'g Grammar) -> Result<Self, String> {
        let rules = grammar.rules.iter().enumerate();
        let matchers = rules.map(|(index, rule)| Matcher::new(index, rule, grammar.bytes));
        let rankings = (0..grammar.mode_count()).map(|mode| grammar.ranking(mode)).collect();
        Ok(Self { grammar, matchers: matchers.collect::<Result<_, _>>()?, rankings })
    }

    /// Everything that the grammar's lexer yields. The input is UTF-8, unless it lexes bytes.
    pub fn lex(&self, input: &[u8]) -> Vec<Item> {
        let mut items = Vec::new();
        let mut modes = Modes::default();
        let mut start = 0;
        while start < input.len() {
            let (kind, end) = match self.winner(modes.current, input, start) {
                Some(found) => self.build(found, input, start, &mut modes),
                None => (Some(Kind::Unmatched), self.error_end(modes.current, input, start)),
            };
            items.extend(kind.map(|kind| (self.as_yielded(kind), start..end)));
            start = end;
        }
        items.extend(self.grammar.eof.map(|eof| (Kind::Token(eof), start..start)));
        items
    }

    /// Whether some rule could go on past a `\n` that the lexeme then does not include, or that is
    /// part of an error or of a token without its closer.
    pub fn rewinds_over_line_end(&self, input: &[u8]) -> bool {
        let (mut start, mut modes) = (0, Modes::default());
        while start < input.len() {
            let reaches = self.matchers(modes.current).map(|matcher| matcher.reach(input, start));
            let reach = reaches.max().unwrap_or(start);
            let Some(found) = self.winner(modes.current, input, start) else {
                if input[start..reach].contains(&b'\n') {
                    return true;
                }
                let end = self.error_end(modes.current, input, start);
                let next = (start + 1..end).find(|&at| self.is_boundary(input, at));
                start = next.filter(|_| self.grammar.recover == Recover::Run).unwrap_or(end);
                continue;
            };
            let (opener, rest) = input[start..].split_at(found.token_end - start);
            let until = self.grammar.rules[found.rule].until.as_ref();
            if input[found.token_end..reach.max(found.token_end)].contains(&b'\n')
                || until.is_some_and(|until| body_len(until, opener, rest).is_none())
            {
                return true;
            }
            start = self.build(found, input, start, &mut modes).1;
        }
        false
    }

    /// The match that wins at `start` among the rules of a mode.
    pub fn winner(&self, mode: usize, input: &[u8], start: usize) -> Option<Match> {
        let matches = self.matchers(mode).filter_map(|matcher| matcher.best_match(input, start));
        matches.reduce(|best, next| if next.end > best.end { next } else { best })
    }

    /// Whether a character starts here, or the input ends.
    pub fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        self.grammar.bytes || !matches!(input.get(at), Some(0x80..=0xBF))
    }

    fn matchers(&self, mode: usize) -> impl Iterator<Item = &Matcher> {
        self.rankings[mode].iter().map(|&rule| &self.matchers[rule])
    }

    /// What a match yields, and where lexing goes on.
    fn build(
        &self,
        found: Match,
        input: &[u8],
        start: usize,
        modes: &mut Modes,
    ) -> (Option<Kind>, usize) {
        let rule = &self.grammar.rules[found.rule];
        let mut end = found.token_end;
        if let Some(until) = &rule.until {
            let Some(len) = body_len(until, &input[start..end], &input[end..]) else {
                let kind = until.unterminated.map_or(Kind::Unterminated, Kind::Token);
                return (Some(kind), input.len());
            };
            end += len;
        }
        match rule.builder {
            Builder::ParseOdd if (end - start) % 2 == 0 => return (Some(Kind::InvalidValue), end),
            Builder::GiveBack => end -= give_back_len(&input[start..end]),
            Builder::Bump => end += bump_len(&input[end..]),
            Builder::Plain | Builder::Skip | Builder::ParseOdd => {}
        }
        if rule.push.is_some() && !rule.pop && modes.pushed.len() == MAX_MODE_DEPTH {
            return (Some(Kind::TooDeep), end);
        }
        modes.follow(rule);
        (rule.variant.filter(|_| rule.builder != Builder::Skip).map(Kind::Token), end)
    }

    fn error_end(&self, mode: usize, input: &[u8], start: usize) -> usize {
        let mut boundaries = (start + 1..=input.len()).filter(|&at| self.is_boundary(input, at));
        let one_character = boundaries.clone().next().expect("an error is not empty");
        match self.grammar.recover {
            Recover::Char => one_character,
            Recover::Prefix => {
                let reach = self.matchers(mode).map(|matcher| matcher.reach(input, start)).max();
                boundaries.rfind(|&at| Some(at) <= reach).unwrap_or(one_character)
            }
            Recover::Run => {
                boundaries.find(|&at| self.winner(mode, input, at).is_some()).unwrap_or(input.len())
            }
        }
    }

    fn as_yielded(&self, kind: Kind) -> Kind {
        match (kind, self.grammar.unmatched) {
            (Kind::Token(_), _) | (_, None) => kind,
            (_, Some(unmatched)) => Kind::Token(unmatched),
        }
    }
}

/// How much of `rest` an `until` token takes after its opener, if it is closed.
fn body_len(until: &Until, opener: &[u8], rest: &[u8]) -> Option<usize> {
    let closer = match &until.closer {
        Closer::Text(text) => text.as_bytes().to_vec(),
        Closer::Echo(text) => [text.as_bytes(), opener].concat(),
    };
    let (mut len, mut depth) = (0, 1);
    while depth > 0 {
        let ahead = rest.get(len..)?;
        (len, depth) = match &until.nested {
            _ if ahead.starts_with(&closer) => (len + closer.len(), depth - 1),
            Some(inner) if ahead.starts_with(inner.as_bytes()) => (len + inner.len(), depth + 1),
            _ => (len + 1, depth),
        };
    }
    Some(len)
}

#[derive(Default)]
struct Modes {
    current: usize,
    pushed: Vec<usize>,
}

impl Modes {
    fn follow(&mut self, rule: &Rule) {
        if rule.pop {
            self.current = self.pushed.pop().unwrap_or(self.current);
        }
        self.current = rule.switch.unwrap_or(self.current);
        if let Some(mode) = rule.push {
            self.pushed.push(std::mem::replace(&mut self.current, mode));
        }
    }
}
