//! The compact form of a grammar's minimal DFA.

use super::{Classes, ModeChange, Numbers, Split};
use crate::Span;

/// The state from which nothing matches.
pub(crate) const DEAD: usize = 0;

/// A minimal DFA, and what its actions ask of the engine.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// The columns of the transitions.
    pub classes: Classes<'a>,
    /// The number of classes.
    pub class_count: usize,
    /// For each class, which of an entry's starts applies after it. The first applies at the
    /// start of the input. It is empty if no rule looks behind.
    pub neighbors: &'a [u8],
    /// [`Table::STARTS`] states for each entry: the modes, then the halves of [`Split::Search`].
    pub starts: Numbers<'a>,
    /// Whole rows of transitions.
    pub rows: Numbers<'a>,
    /// For each state, the row that it has but for its exceptions.
    pub row_of: Numbers<'a>,
    /// Where each state's exceptions begin, and where the last end. It is empty if there are none.
    pub exception_bounds: Numbers<'a>,
    /// Pairs of a class and its target.
    pub exceptions: Numbers<'a>,
    /// For each state, the match that becomes certain on entering it: `action << 3 | ends`. Bit
    /// `n` of `ends` says that a match ended `n` symbols ago, so 0 is no match.
    pub accepts: Numbers<'a>,
    /// Likewise, a better match if the input ends in the state. It is empty if there are none.
    pub accepts_at_end: Numbers<'a>,
    /// For each state, [`Table::FINAL`], [`Table::WAITS`] and [`Table::PEEKS`].
    pub flags: &'a [u8],
    /// The number of the first of `actions`. Earlier ones ask nothing of the engine.
    pub first_action: u32,
    /// The actions that change the mode or the end of their match.
    pub actions: &'a [Action<'a>],
    /// How far an error reaches.
    pub recover: Recover,
}

/// What the engine does after a match.
#[derive(Clone, Copy, Debug)]
pub struct Action<'a> {
    /// Where the token ends in the match.
    pub split: Split,
    /// What it then runs on through.
    pub until: Option<Until<'a>>,
    /// What happens to the mode once the token is built.
    pub change: ModeChange,
}

/// The `until` option and those that go with it.
#[derive(Clone, Copy, Debug)]
pub struct Until<'a> {
    /// The closer, unless a function makes it.
    pub closer: Option<&'a [u8]>,
    /// What opens an inner level, if the token nests.
    pub opener: Option<&'a [u8]>,
    /// The action for a missing closer, or [`UNTERMINATED`](super::UNTERMINATED).
    pub unterminated: u32,
}

/// How far an error reaches where nothing matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recover {
    /// One symbol.
    Char,
    /// The longest text that could begin a match.
    Prefix,
    /// Up to the next place where a rule matches.
    Run,
}

/// The matches that a state reports, packed as in [`Table::accepts`].
#[derive(Clone, Copy)]
pub(crate) struct Accept(usize);

impl Accept {
    #[inline(always)]
    pub fn is_some(self) -> bool {
        self.0 != 0
    }

    #[inline(always)]
    pub fn action(self) -> u32 {
        (self.0 >> 3) as u32
    }

    /// How many symbols ago the latest match ended.
    #[inline(always)]
    pub fn back(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    /// How many symbols ago each match ended, the earliest first.
    pub fn backs(self) -> impl Iterator<Item = usize> {
        (0..3).rev().filter(move |back| self.0 >> back & 1 != 0)
    }
}

impl<'a> Table<'a> {
    /// The number of starts of an entry: one for each kind of symbol before it.
    pub const STARTS: usize = 6;
    /// Nothing that follows this state can change the match.
    pub const FINAL: u8 = 1;
    /// What follows this state can show that a match has ended already.
    pub const WAITS: u8 = 2;
    /// The `\r` that led to this state was read only to test a `$`.
    pub const PEEKS: u8 = 4;

    /// Which of an entry's starts applies at `at`.
    #[inline]
    pub fn behind(&self, input: &[u8], at: usize) -> usize {
        if at == 0 || self.neighbors.is_empty() {
            return 0;
        }
        let (class, _) = self.classes.read(input, self.classes.back(input, at, 1));
        self.neighbors[class] as usize
    }

    /// What the engine must do for `action`, if anything.
    #[inline]
    pub fn action(&self, action: u32) -> Option<&Action<'a>> {
        self.actions.get(action.wrapping_sub(self.first_action) as usize)
    }

    /// Where logos would end the error for which the engine has found `prefix`, in the first mode.
    ///
    /// The engine reads characters. logos reads bytes and rounds the error up to a whole character,
    /// so it also takes the next one if its first byte could go on with the match. `leads` has, for
    /// each class, the first bytes of its characters: bit `n` is `0xC0 + n`.
    #[inline]
    pub fn logos_error_end(&self, leads: &[u64], input: &[u8], prefix: Span) -> usize {
        let end = prefix.end;
        let Some(bit) = input.get(end).and_then(|byte| byte.checked_sub(0xC0)) else { return end };
        let classes = (0..leads.len()).filter(|&class| leads[class] >> bit & 1 != 0);
        if self.can_go_on(input, prefix, classes) {
            self.classes.forward(input, end, 1)
        } else {
            end
        }
    }

    /// Whether the text in `prefix` and then a symbol of one of `classes` could begin a match in
    /// the first mode.
    fn can_go_on(
        &self,
        input: &[u8],
        prefix: Span,
        mut classes: impl Iterator<Item = usize>,
    ) -> bool {
        let (mut state, mut at) = (self.start(0, input, prefix.start), prefix.start);
        while at < prefix.end {
            (state, at) = self.step(state, input, at);
        }
        state != DEAD && classes.any(|class| self.target(state, class) != DEAD)
    }

    pub(super) fn start(&self, entry: usize, input: &[u8], at: usize) -> usize {
        self.starts.get(entry * Self::STARTS + self.behind(input, at))
    }

    /// The state after the symbol at `at`, and the offset after that symbol.
    #[inline(always)]
    pub(super) fn step(&self, state: usize, input: &[u8], at: usize) -> (usize, usize) {
        let (class, next) = self.classes.read(input, at);
        (self.target(state, class), next)
    }

    #[inline(always)]
    pub(crate) fn target(&self, state: usize, class: usize) -> usize {
        if !self.exception_bounds.is_empty() {
            let mut index = self.exception_bounds.get(state);
            let end = self.exception_bounds.get(state + 1);
            while index < end {
                if self.exceptions.get(index) == class {
                    return self.exceptions.get(index + 1);
                }
                index += 2;
            }
        }
        self.rows.get(self.row_of.get(state) * self.class_count + class)
    }

    #[inline(always)]
    pub(crate) fn accept(&self, state: usize) -> Accept {
        Accept(self.accepts.get(state))
    }

    pub(super) fn accept_at_end(&self, state: usize) -> Accept {
        Accept(if self.accepts_at_end.is_empty() { 0 } else { self.accepts_at_end.get(state) })
    }

    #[inline(always)]
    pub(super) fn has(&self, state: usize, flag: u8) -> bool {
        self.flags[state] & flag != 0
    }
}
