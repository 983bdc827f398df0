//! The reference lexer.

use std::ops::Range;

use crate::grammar::{Builder, Grammar, Recover, Rule, Until};
use crate::rule::{Match, Matcher};

const MAX_MODE_DEPTH: usize = 1024;
const MAX_BODIES: usize = 16;
const BOM: &[u8] = b"\xEF\xBB\xBF";

/// A token or an error, and its span.
pub type Item<K = Kind> = (K, Range<usize>);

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
        self.lex_with(0, input)
    }

    /// The same, with a bit in `flags` for each that is on.
    pub fn lex_with(&self, flags: u32, input: &[u8]) -> Vec<Item> {
        let items = self.lex_with_rules(flags, input).into_iter();
        items.map(|((kind, _), span)| (kind, span)).collect()
    }

    /// The same, with the rule from which each item comes.
    pub fn lex_with_rules(&self, flags: u32, whole: &[u8]) -> Vec<Item<(Kind, Option<usize>)>> {
        let input = whole.strip_prefix(BOM).filter(|_| self.grammar.bom).unwrap_or(whole);
        let mark = whole.len() - input.len();
        let (mut items, mut state, mut start) =
            (Vec::new(), State { flags, ..State::default() }, 0);
        while let Some((kind, end)) = self.lexeme(&mut state, input, start) {
            state.previous = match kind {
                Some(Kind::Token(variant)) if self.grammar.trivia.contains(&variant) => {
                    state.previous
                }
                Some(Kind::Token(variant)) => Some(variant),
                Some(_) => None,
                None => state.previous,
            };
            let span = mark + start..mark + end;
            items.extend(kind.map(|kind| ((self.as_yielded(kind), state.rule), span)));
            start = end;
        }
        items.extend(
            self.grammar.eof.map(|eof| ((Kind::Token(eof), None), whole.len()..whole.len())),
        );
        items
    }

    /// What the lexeme at `start` yields and where it ends, if there is one.
    fn lexeme(
        &self,
        state: &mut State,
        input: &[u8],
        start: usize,
    ) -> Option<(Option<Kind>, usize)> {
        if std::mem::take(&mut state.is_body_due)
            || start == input.len() && !state.bodies.is_empty()
        {
            let (rule, marker) = state.bodies.remove(0);
            state.rule = Some(rule);
            let rule = &self.grammar.rules[rule];
            let end = marker_end(input, start, &marker, rule.context.indented);
            let kind =
                if end.is_some() { rule.context.body.map(Kind::Token) } else { unterminated(rule) };
            return Some((kind, end.unwrap_or(input.len())));
        }
        let footing = (start, state.mode, state.pushed.len(), state.previous);
        let may_be_empty = state.last_empty != Some(footing);
        let found = self.best(state, may_be_empty, input, start).or_else(|| {
            let mut empties = self.matchers(state).filter_map(|it| it.empty_match(input, start));
            empties.find(|it| may_be_empty && state.admits_empty(&self.grammar.rules[it.rule]))
        });
        let (kind, end) = match found {
            Some(found) => self.build(found, input, start, state),
            None if start == input.len() => return None,
            None => (Some(Kind::Unmatched), self.error_end(state, input, start)),
        };
        state.rule = found.map(|it| it.rule);
        state.last_empty = (start == end).then_some(footing);
        let is_closed = kind != Some(Kind::Unterminated);
        let continues =
            is_closed && found.is_some_and(|it| self.grammar.rules[it.rule].context.continues_line);
        state.is_body_due =
            !state.bodies.is_empty() && input[start..end].ends_with(b"\n") && !continues;
        Some((kind, end))
    }

    /// Whether some rule could go on past a `\n` that the lexeme then does not include, or that is
    /// part of an error or of a token without its closer.
    pub fn rewinds_over_line_end(&self, input: &[u8]) -> bool {
        let (mut start, mut state) = (0, State::default());
        while start < input.len() {
            let reaches = self.matchers(&state).map(|matcher| matcher.reach(input, start));
            let reach = reaches.max().unwrap_or(start);
            let Some(found) = self.winner(state.mode, input, start) else {
                if input[start..reach].contains(&b'\n') {
                    return true;
                }
                let end = self.error_end(&state, input, start);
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
            start = self.build(found, input, start, &mut state).1;
        }
        false
    }

    /// The match that wins at `start` among the rules of a mode, with no previous token and no flag.
    pub fn winner(&self, mode: usize, input: &[u8], start: usize) -> Option<Match> {
        self.best(&State { mode, ..State::default() }, false, input, start)
    }

    /// The best match that is not empty. Its token may be, if it has a context.
    fn best(&self, state: &State, may_be_empty: bool, input: &[u8], start: usize) -> Option<Match> {
        let admits_empty = |rule| may_be_empty && state.admits_empty(&self.grammar.rules[rule]);
        let matches = self.matchers(state).filter_map(|matcher| matcher.best_match(input, start));
        let matches =
            matches.filter(|it| it.end > start && (it.token_end > start || admits_empty(it.rule)));
        matches.reduce(|best, next| if next.end > best.end { next } else { best })
    }

    /// Whether a character starts here, or the input ends.
    pub fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        self.grammar.bytes || !matches!(input.get(at), Some(0x80..=0xBF))
    }

    /// The rules that compete, best first.
    fn matchers<'a>(&'a self, state: &'a State) -> impl Iterator<Item = &'a Matcher> {
        let competes =
            |rule: usize| self.grammar.rules[rule].context.holds(state.previous, state.flags);
        let rules = self.rankings[state.mode].iter().filter(move |&&rule| competes(rule));
        rules.map(|&rule| &self.matchers[rule])
    }

    /// What a match yields, and where lexing goes on.
    fn build(
        &self,
        found: Match,
        input: &[u8],
        start: usize,
        state: &mut State,
    ) -> (Option<Kind>, usize) {
        let (rule, was_pending) = (&self.grammar.rules[found.rule], !state.bodies.is_empty());
        let Some(mut end) = self.token_end(found, input, start) else {
            return (unterminated(rule), input.len());
        };
        if let Some(until) = rule.until.as_ref().filter(|_| rule.context.body.is_some()) {
            if state.bodies.len() == MAX_BODIES {
                return (Some(Kind::TooDeep), end);
            }
            state.bodies.push((found.rule, until.closer.after(&input[start..end])));
        }
        let mut kind = rule.variant.filter(|_| rule.builder != Builder::Skip).map(Kind::Token);
        if kind.is_none() && was_pending && !rule.context.continues_line {
            end = (start + 1..end).find(|&at| input[at - 1] == b'\n').unwrap_or(end);
        }
        match rule.builder {
            Builder::ParseOdd if (end - start) % 2 == 0 => kind = Some(Kind::InvalidValue),
            Builder::GiveBack => end -= give_back_len(&input[start..end]),
            Builder::Bump => end += bump_len(&input[end..]),
            Builder::Plain | Builder::Skip | Builder::ParseOdd => {}
        }
        if kind == Some(Kind::InvalidValue) && start < end && !rule.context.even_if_invalid {
            return (kind, end);
        }
        if rule.push.is_some() && !rule.pop && state.pushed.len() == MAX_MODE_DEPTH {
            return (Some(Kind::TooDeep), end);
        }
        state.follow(rule);
        (kind, end)
    }

    /// Where the token of a match ends, unless its closer is missing.
    fn token_end(&self, found: Match, input: &[u8], start: usize) -> Option<usize> {
        let (rule, end) = (&self.grammar.rules[found.rule], found.token_end);
        let Some(until) = rule.until.as_ref().filter(|_| rule.context.body.is_none()) else {
            return Some(end);
        };
        if rule.context.is_line {
            return marker_end(
                input,
                end,
                &until.closer.after(&input[start..end]),
                rule.context.indented,
            );
        }
        let end = end + body_len(until, &input[start..end], &input[end..])?;
        let suffixes =
            self.matchers[found.rule].then.iter().flat_map(|it| it.search(input, end).ends);
        suffixes.chain([end]).max()
    }

    fn error_end(&self, state: &State, input: &[u8], start: usize) -> usize {
        let mut boundaries = (start + 1..=input.len()).filter(|&at| self.is_boundary(input, at));
        let one_character = boundaries.clone().next().expect("an error is not empty");
        match self.grammar.recover {
            Recover::Char => one_character,
            Recover::Prefix => {
                let reach = self.matchers(state).map(|matcher| matcher.reach(input, start)).max();
                boundaries.rfind(|&at| Some(at) <= reach).unwrap_or(one_character)
            }
            Recover::Run => boundaries
                .find(|&at| self.best(state, false, input, at).is_some())
                .unwrap_or(input.len()),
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
    let closer = until.closer.after(opener);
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

/// Where the marker ends, on the first line from `from` on that it fills.
fn marker_end(input: &[u8], from: usize, marker: &[u8], indented: bool) -> Option<usize> {
    let mut lines = (from..input.len()).filter(|&at| input[..at].ends_with(b"\n"));
    lines.find_map(|line| {
        let blanks = input[line..].iter().take_while(|it| indented && b" \t".contains(it)).count();
        let rest =
            input[line + blanks..].strip_prefix(marker).filter(|_| !marker.contains(&b'\n'))?;
        matches!(rest, [] | [b'\n', ..] | [b'\r', b'\n', ..]).then_some(input.len() - rest.len())
    })
}

fn unterminated(rule: &Rule) -> Option<Kind> {
    Some(rule.until.as_ref()?.unterminated.map_or(Kind::Unterminated, Kind::Token))
}

#[derive(Default)]
struct State {
    mode: usize,
    pushed: Vec<usize>,
    flags: u32,
    previous: Option<usize>,
    /// The rule of the last lexeme.
    rule: Option<usize>,
    /// The rule and the marker of each pending body.
    bodies: Vec<(usize, Vec<u8>)>,
    is_body_due: bool,
    /// The offset, the mode, the depth and the previous token before the last lexeme, if it was empty.
    last_empty: Option<(usize, usize, usize, Option<usize>)>,
}

impl State {
    fn admits_empty(&self, rule: &Rule) -> bool {
        match rule {
            Rule { pop: true, .. } => !self.pushed.is_empty(),
            _ => rule.push.is_none() || self.pushed.len() < MAX_MODE_DEPTH,
        }
    }

    fn follow(&mut self, rule: &Rule) {
        for _ in 0..usize::from(rule.pop) + rule.context.further_pops {
            self.mode = self.pushed.pop().unwrap_or(self.mode);
        }
        self.mode = rule.switch.unwrap_or(self.mode);
        if let Some(mode) = rule.push {
            self.pushed.push(std::mem::replace(&mut self.mode, mode));
        }
    }
}
