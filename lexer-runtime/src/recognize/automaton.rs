//! What the scanner needs of a grammar.

use core::marker::PhantomData;

use lexer_format::Features;

use super::table::Slots;
use super::{direct, Table, VectorTables, SHORT_REWIND};

/// A match that the direct-coded DFA decides, or skips, depends on no byte this far past its end.
pub const LOOKAHEAD: usize = SHORT_REWIND + 12;
/// More input changes no match of the direct-coded DFA that ends this far before the input does. It
/// reads at most two characters, or 8 bytes, past a match, unless it rewinds, and
/// [`may_rewind`](direct::may_rewind) forbids that from the end of the input.
pub const EDGE: usize = 9;

/// [`EDGE`] for one grammar. With no assertion that looks ahead, the symbol that stops the DFA decides.
#[inline(always)]
pub fn edge(table: &Table) -> usize {
    if table.waits {
        EDGE
    } else {
        1
    }
}

/// An answer of the direct-coded DFA.
///
/// The offsets are kept apart. Side by side they are written singly and then copied as one vector,
/// and that load stalls for longer than a token takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Found {
    /// Where the match starts, after any skipped text.
    pub start: usize,
    /// The winner's action, or `UNMATCHED`, `UNDECIDED` or [`END`](direct::skipped_to_end).
    pub action: u32,
    /// Where it ends, with its trailing context. If undecided, about how far the DFA read.
    pub end: usize,
}

/// Actions that need less work have lower numbers, so one comparison sorts them.
#[derive(Clone, Copy, Debug)]
pub struct Stages {
    /// Actions below this only yield a unit variant.
    pub units: u32,
    /// Actions below this leave the mode alone.
    pub same_mode: u32,
    /// Actions below this end where their match does: they have no trailing context or `until`.
    pub same_end: u32,
    /// The number of actions.
    pub all: u32,
    /// The action of most tokens that have a value, if the iterator should test for it first.
    pub common_value: Option<u32>,
}

/// A grammar's three recognisers. With the table alone, the other two decline every lexeme.
pub trait Recognizers {
    /// If not, even a debug build leaves out the code for a context, which it could not tell from
    /// [`Recognizers::features`].
    const MAY_HAVE_CONTEXT: bool = true;

    /// How the actions are numbered.
    fn stages(&self) -> Stages;

    /// The table DFA.
    fn table(&self) -> &Table<'_>;

    /// Whether there are modes besides `Main`.
    #[inline(always)]
    fn has_modes(&self) -> bool {
        true
    }

    /// What the grammar asks of the scanner.
    #[inline(always)]
    fn features(&self) -> Features {
        self.table().context.as_ref().map_or(Features::NONE, |context| context.features)
    }

    /// The tables of the vector pass for each mode. It is empty if no mode has any.
    #[inline(always)]
    fn vector_tables(&self) -> &[Option<VectorTables<'_>>] {
        &[]
    }

    /// Whether any mode has them.
    #[inline(always)]
    fn has_vector_pass(&self) -> bool {
        !self.vector_tables().is_empty()
    }

    /// The direct-coded DFA, as in [`Automaton::scan`].
    #[inline(always)]
    fn scan(&self, _input: &[u8], at: usize, _mode: u8) -> Found {
        direct::undecided(at, at)
    }

    /// As in [`Automaton::close`].
    #[inline(always)]
    fn close(&self, _input: &[u8], _at: usize, _action: u32) -> Option<usize> {
        None
    }
}

impl Recognizers for Table<'_> {
    fn stages(&self) -> Stages {
        let all = self.first_action + self.actions.len() as u32;
        let (same_mode, same_end) = (self.first_action, self.first_action);
        Stages { units: 0, same_mode, same_end, all, common_value: None }
    }

    fn table(&self) -> &Table<'_> {
        self
    }
}

/// What a derive generates for a grammar. [`Derived`] makes [`Recognizers`] of it.
pub trait Automaton: 'static {
    /// How the actions are numbered.
    const STAGES: Stages;
    /// Whether there are modes besides `Main`.
    const HAS_MODES: bool;
    /// What the grammar asks of the scanner.
    const FEATURES: Features = Features::NONE;

    /// Room for the mode stack. With one mode it needs none.
    type Stack: AsRef<[u8]> + AsMut<[u8]> + Clone + Send + Sync;
    /// An empty stack.
    const STACK: Self::Stack;
    /// Room for the traces of the [`Memo`](super::table::Memo).
    type Slots: Slots + Default + Clone + Send + Sync;

    /// The table DFA.
    fn table() -> &'static Table<'static>;

    /// The tables of the vector pass for each mode. It is empty if no mode has any.
    #[inline(always)]
    fn vector_tables() -> &'static [Option<VectorTables<'static>>] {
        &[]
    }

    /// The direct-coded DFA: the first match from `at` on that is not plainly skipped.
    ///
    /// It is undecided where `at` is not inside `input`. With no previous token, the entry is the mode.
    fn scan(input: &[u8], at: usize, entry: u8) -> Found;

    /// The end of the token that `action` has opened just before `at`. It is `None` for any action
    /// but one with a short, fixed closer and no context, and if the closer is missing.
    #[inline(always)]
    fn close(_input: &[u8], _at: usize, _action: u32) -> Option<usize> {
        None
    }
}

/// The recognisers of a derive, which take no room.
pub struct Derived<A>(PhantomData<fn() -> A>);

impl<A> Derived<A> {
    /// The only value.
    pub const NEW: Self = Self(PhantomData);
}

impl<A> Clone for Derived<A> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self::NEW
    }
}

impl<A: Automaton> Recognizers for Derived<A> {
    const MAY_HAVE_CONTEXT: bool = A::FEATURES.has_context;

    #[inline(always)]
    fn stages(&self) -> Stages {
        A::STAGES
    }

    #[inline(always)]
    fn table(&self) -> &Table<'_> {
        A::table()
    }

    #[inline(always)]
    fn has_modes(&self) -> bool {
        A::HAS_MODES
    }

    #[inline(always)]
    fn features(&self) -> Features {
        A::FEATURES
    }

    #[inline(always)]
    fn vector_tables(&self) -> &[Option<VectorTables<'_>>] {
        A::vector_tables()
    }

    #[inline(always)]
    fn scan(&self, input: &[u8], at: usize, mode: u8) -> Found {
        A::scan(input, at, mode)
    }

    #[inline(always)]
    fn close(&self, input: &[u8], at: usize, action: u32) -> Option<usize> {
        A::close(input, at, action)
    }
}
