//! The compact form of a grammar's minimal DFA.

use crate::{Action, Classes, Context, Numbers, Text, BOM};

/// The state from which nothing matches.
pub const DEAD: usize = 0;
/// An entry has a start for each kind of symbol that can stand before it.
pub const STARTS_PER_ENTRY: usize = 6;

/// A table as the runtime reads it.
pub type TableRef<'a> = Table<&'a [u8], &'a [Action]>;

/// A minimal DFA, and what its actions ask of the scanner.
#[derive(Clone, Copy, Debug)]
pub struct Table<B, A> {
    /// The columns of the transitions.
    pub classes: Classes<B>,
    /// The number of classes.
    pub class_count: usize,
    /// For each class, which of an entry's starts applies after it. The first applies at the
    /// start of the input. It is empty if no rule looks behind.
    pub neighbors: B,
    /// [`STARTS_PER_ENTRY`] states for each entry: the modes, their further entries, and then
    /// those that run one pattern alone.
    pub starts: Numbers<B>,
    /// Whole rows of transitions.
    pub rows: Numbers<B>,
    /// For each state, the row that it has but for its exceptions.
    pub row_of: Numbers<B>,
    /// Where each state's exceptions begin, and where the last end. It is empty if there are none.
    pub exception_bounds: Numbers<B>,
    /// Pairs of a class and its target.
    pub exceptions: Numbers<B>,
    /// For each state, the match that becomes certain on entering it, as an [`Accept`], or 0.
    pub accepts: Numbers<B>,
    /// Likewise, a better match if the input ends in the state. It is empty if there are none.
    pub accepts_at_end: Numbers<B>,
    /// For each state, its [`StateFlags`].
    pub flags: B,
    /// Whether any state [waits](StateFlags::waits).
    pub waits: bool,
    /// For each state in which a search can fail, one more than the variant that it is closest to
    /// matching, or 0. It is empty if no error names its attempt.
    pub attempts: Numbers<B>,
    /// The number of the first of `actions`. Earlier ones ask nothing of the scanner.
    pub first_action: u32,
    /// The actions that change the mode or the end of their match.
    pub actions: A,
    /// The closers and openers of the actions.
    pub texts: B,
    /// How far an error reaches.
    pub recover: Recover,
    /// The conditions of its rules, if any depends on more than the mode and the text.
    pub context: Option<Context<B>>,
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
    /// Up to the next `\n` or `\r\n`.
    Line,
}

/// The matches that a state reports, packed as in [`Table::accepts`].
#[derive(Clone, Copy)]
pub struct Accept(usize);

impl Accept {
    /// The entry for a match of `action`. Bit `n` of `ends` says that one ended `n` symbols ago.
    pub fn pack(action: usize, ends: u8) -> usize {
        action << 3 | usize::from(ends)
    }

    /// Whether there is a match.
    #[inline(always)]
    pub fn is_some(self) -> bool {
        self.0 != 0
    }

    /// The action of the match.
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

/// What can still happen in a state.
#[derive(Clone, Copy, Debug)]
pub struct StateFlags {
    /// Nothing that follows can change the match.
    pub is_final: bool,
    /// What follows can show that a match ended here, or earlier.
    pub waits: bool,
    /// The symbol that led here can only be one that an assertion looks at, and it has not yet
    /// decided: the `\r` before the `\n` of a `$`.
    pub peeks: bool,
}

impl StateFlags {
    /// The entry of [`Table::flags`].
    pub fn pack(self) -> u8 {
        u8::from(self.is_final) | u8::from(self.waits) << 1 | u8::from(self.peeks) << 2
    }
}

impl<B, A> Table<B, A> {
    /// The same table in other kinds of byte string and list.
    pub fn map<'a, C, D>(&'a self, convert: fn(&'a B) -> C, list: fn(&'a A) -> D) -> Table<C, D> {
        Table {
            classes: self.classes.map(convert),
            class_count: self.class_count,
            neighbors: convert(&self.neighbors),
            starts: self.starts.map(convert),
            rows: self.rows.map(convert),
            row_of: self.row_of.map(convert),
            exception_bounds: self.exception_bounds.map(convert),
            exceptions: self.exceptions.map(convert),
            accepts: self.accepts.map(convert),
            accepts_at_end: self.accepts_at_end.map(convert),
            flags: convert(&self.flags),
            waits: self.waits,
            attempts: self.attempts.map(convert),
            first_action: self.first_action,
            actions: list(&self.actions),
            texts: convert(&self.texts),
            recover: self.recover,
            context: self.context.as_ref().map(|context| context.map(convert)),
        }
    }
}

impl<'a> TableRef<'a> {
    /// Which of an entry's starts applies at `at`.
    #[inline]
    pub fn behind(&self, input: &[u8], at: usize) -> usize {
        if at == 0 || self.neighbors.is_empty() || at == self.bom_len(input) {
            return 0;
        }
        let (class, _) = self.classes.read(input, self.classes.back(input, at, 1));
        self.neighbors[class] as usize
    }

    /// How many bytes at the start of `input` are a byte-order mark that the grammar skips.
    #[inline]
    pub fn bom_len(&self, input: &[u8]) -> usize {
        match &self.context {
            Some(context) if context.bom.is_some() && input.starts_with(BOM) => BOM.len(),
            _ => 0,
        }
    }

    /// What the scanner must do for `action`, if anything.
    #[inline]
    pub fn action(&self, action: u32) -> Option<&Action> {
        self.actions.get(action.wrapping_sub(self.first_action) as usize)
    }

    /// A closer or an opener.
    #[inline]
    pub fn text(&self, text: Text) -> &'a [u8] {
        &self.texts[text.start..][..text.len]
    }

    /// The state in which `entry` starts at `at`.
    pub fn start(&self, entry: usize, input: &[u8], at: usize) -> usize {
        self.starts.get(entry * STARTS_PER_ENTRY + self.behind(input, at))
    }

    /// The state after the symbol at `at`, and the offset after that symbol.
    // It is a kilobyte of code, with a case for each width of each array.
    #[inline(never)]
    pub fn step(&self, state: usize, input: &[u8], at: usize) -> (usize, usize) {
        let (class, next) = self.classes.read(input, at);
        (self.target(state, class), next)
    }

    /// The state after a symbol of `class`.
    #[inline(always)]
    pub fn target(&self, state: usize, class: usize) -> usize {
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

    /// The match that becomes certain on entering `state`.
    #[inline(always)]
    pub fn accept(&self, state: usize) -> Accept {
        Accept(self.accepts.get(state))
    }

    /// A better match, which counts if the input ends in `state`.
    pub fn accept_at_end(&self, state: usize) -> Accept {
        Accept(if self.accepts_at_end.is_empty() { 0 } else { self.accepts_at_end.get(state) })
    }

    /// The variant that a search has attempted if it fails in `state`, after reading some text.
    pub fn attempt(&self, state: usize) -> Option<usize> {
        (!self.attempts.is_empty()).then(|| self.attempts.get(state))?.checked_sub(1)
    }

    /// What can still happen in `state`.
    #[inline(always)]
    pub fn flags(&self, state: usize) -> StateFlags {
        let bits = self.flags[state];
        StateFlags { is_final: bits & 1 != 0, waits: bits & 2 != 0, peeks: bits & 4 != 0 }
    }
}
