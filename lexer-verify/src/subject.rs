//! What the proofs work on: the rules, the plan, and the table as the runtime runs it.

use std::collections::HashSet;
use std::hash::Hash;

use lexer_automata::{Alphabet, Encoding};
use lexer_format::{Accept, TableRef, DEAD, STARTS_PER_ENTRY};
use lexer_plan::compile::Compiled;
use lexer_plan::Plan;

use crate::matches::{Matches, Side};

/// A character or a byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Symbol {
    pub value: u32,
    pub class: usize,
    encoded: [u8; 4],
    len: usize,
}

impl Symbol {
    /// The symbol as it stands in an input.
    pub fn bytes(&self) -> &[u8] {
        &self.encoded[..self.len]
    }

    /// Its byte, unless it is a character of several.
    pub fn byte(self) -> Option<u8> {
        (self.len == 1).then_some(self.encoded[0])
    }
}

pub(crate) struct Subject<'a> {
    pub compiled: &'a Compiled,
    pub plan: &'a Plan,
    pub alphabet: &'a Alphabet,
    pub encoding: Encoding,
    pub table: TableRef<'a>,
    /// A symbol of each class.
    pub examples: Vec<Symbol>,
}

impl<'a> Subject<'a> {
    pub fn new(compiled: &'a Compiled, plan: &'a Plan) -> Self {
        let (alphabet, table) = (&compiled.automata.alphabet, plan.table_ref());
        let encoding = alphabet.encoding();
        let mut subject = Self { compiled, plan, alphabet, encoding, table, examples: Vec::new() };
        let examples = alphabet.classes().map(|class| subject.symbol(alphabet.example(class)));
        subject.examples = examples.collect();
        subject
    }

    pub fn symbol(&self, value: u32) -> Symbol {
        let mut encoded = [value as u8, 0, 0, 0];
        let character = char::from_u32(value).filter(|_| self.encoding == Encoding::Text);
        let len = character.map_or(1, |character| character.encode_utf8(&mut encoded).len());
        Symbol { value, class: self.alphabet.class_of(value).index(), encoded, len }
    }

    /// How many symbols are one byte.
    pub fn narrow_count(&self) -> u32 {
        match self.encoding {
            Encoding::Text => 0x80,
            Encoding::Bytes => 0x100,
        }
    }

    /// Symbols that stand for all, to a machine that knows only each of `special`, the class of any
    /// other symbol, and the `traits` of a byte.
    pub fn symbols<T: Eq + Hash>(&self, special: &[u32], traits: impl Fn(u8) -> T) -> Vec<Symbol> {
        let count = self.narrow_count();
        // Letters come first, for inputs that are easy to read.
        let narrow = (0..count).map(|value| self.symbol((value + u32::from(b'a')) % count));
        let mut seen = HashSet::new();
        let mut symbols = Vec::from_iter(narrow.filter(|it| {
            special.contains(&it.value) || seen.insert((it.class, traits(it.value as u8)))
        }));
        let is_further = |value: &u32| *value >= count && !special.contains(value);
        let further = (self.alphabet.classes())
            .filter_map(|class| self.alphabet.members(class).symbols().find(is_further));
        let wide = special.iter().copied().filter(|&value| value >= count).chain(further);
        symbols.extend(wide.map(|value| self.symbol(value)));
        symbols
    }

    /// All that can stand before a token.
    pub fn befores(&self) -> impl Iterator<Item = Option<Symbol>> + '_ {
        [None].into_iter().chain(self.examples.iter().copied().map(Some))
    }

    /// The mode of each entry at which tokens start.
    pub fn entry_modes(&self) -> &'a [usize] {
        &self.compiled.conditions.modes
    }

    /// Where a token starts in `mode`, after one of this class.
    pub fn entry(&self, mode: usize, previous: u8) -> usize {
        let context = self.table.context.as_ref().filter(|context| context.features.has_entries);
        context.map_or(mode, |it| it.entries_of(mode as u8)[usize::from(previous)].into())
    }

    pub fn state_count(&self) -> usize {
        self.table.flags.len()
    }

    /// Which of an entry's starts applies.
    pub fn behind(&self, before: Option<Symbol>) -> usize {
        let input = before.as_ref().map_or(&[][..], Symbol::bytes);
        self.table.behind(input, input.len())
    }

    pub fn start(&self, entry: usize, before: Option<Symbol>) -> usize {
        self.table.starts.get(entry * STARTS_PER_ENTRY + self.behind(before))
    }

    /// The table's next state. The runtime reads nothing after a final one.
    pub fn target(&self, state: usize, symbol: Symbol) -> usize {
        match self.table.flags(state).is_final {
            true => DEAD,
            false => self.table.target(state, symbol.class),
        }
    }

    /// The match that the table reports on entering `state`.
    pub fn accept(&self, state: usize) -> Option<Accept> {
        Some(self.table.accept(state)).filter(|accept| accept.is_some())
    }

    /// The one that it reports if the input ends there.
    pub fn accept_at_end(&self, state: usize) -> Option<Accept> {
        let accept = self.table.accept_at_end(state);
        (accept.is_some() && !self.table.flags(state).is_final).then_some(accept)
    }

    /// For each state, the next symbol on a shortest way to a match, unless it has one itself or
    /// none can follow.
    pub fn ways_to_matches(&self) -> Vec<Option<Symbol>> {
        let mut sources = vec![Vec::new(); self.state_count()];
        for state in 0..self.state_count() {
            for &symbol in &self.examples {
                let list: &mut Vec<(usize, Symbol)> = &mut sources[self.target(state, symbol)];
                if list.last().map(|last| last.0) != Some(state) {
                    list.push((state, symbol));
                }
            }
        }
        let mut ways = vec![None; self.state_count()];
        let mut queue = Vec::from_iter((0..self.state_count()).filter(|&it| self.has_match(it)));
        let mut taken = 0;
        while let Some(&target) = queue.get(taken) {
            taken += 1;
            for &(state, symbol) in &sources[target] {
                if ways[state].is_none() && !self.has_match(state) {
                    ways[state] = Some(symbol);
                    queue.push(state);
                }
            }
        }
        ways
    }

    pub fn has_match(&self, state: usize) -> bool {
        self.accept(state).or(self.accept_at_end(state)).is_some()
    }
}

/// The table, once it has been proved, as the judge of a faster machine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Judge {
    pub state: usize,
    matches: Matches,
}

impl Judge {
    pub fn new(subject: &Subject, entry: usize, before: Option<Symbol>) -> Self {
        let state = subject.start(entry, before);
        Self { state, matches: Matches::default() }.noting(subject.accept(state))
    }

    pub fn step(mut self, subject: &Subject, symbol: Symbol) -> Self {
        self.state = subject.target(self.state, symbol);
        self.matches.advance();
        self.noting(subject.accept(self.state))
    }

    fn noting(mut self, accept: Option<Accept>) -> Self {
        if let Some(accept) = accept {
            self.matches.replace(Side::Expected, accept.action(), accept.back());
        }
        self
    }

    /// Takes a match as the other machine's answer, in place of any earlier one.
    pub fn told(mut self, action: u32, back: usize) -> Self {
        self.matches.replace(Side::Found, action, back);
        self
    }

    /// Whether that answer is right if the input ends here.
    pub fn agrees_at_end(self, subject: &Subject) -> bool {
        self.noting(subject.accept_at_end(self.state)).matches.agree()
    }
}
