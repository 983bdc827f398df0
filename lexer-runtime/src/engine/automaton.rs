//! What generated code tells the engine about a grammar.

use super::{Slots, Table, SHORT_REWIND};
use crate::machine::Outline;

/// In place of an action: the input has ended.
pub const END: u32 = u32::MAX - 2;
/// In place of an action: a closer is missing.
pub const UNTERMINATED: u32 = u32::MAX - 3;

/// A match that the tuned machine decides, or skips, depends on no byte this far past its end.
pub const LOOKAHEAD: usize = SHORT_REWIND + 12;
/// More input changes no match of the tuned machine that ends this far before the input does. The
/// machine reads at most two characters, or 8 bytes, past a match, unless it rewinds, and
/// [`may_rewind`](crate::machine::may_rewind) forbids that from the end of the input.
pub const EDGE: usize = 9;

/// An answer of the tuned machine.
///
/// The offsets are kept apart. Side by side they are written singly and then copied as one vector,
/// and that load stalls for longer than a token takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Found {
    /// Where the match starts, after any skipped text.
    pub start: usize,
    /// The winner's action, [`UNMATCHED`] or [`UNDECIDED`].
    pub action: u32,
    /// Where it ends, with its trailing context. If undecided, about how far the machine read.
    pub end: usize,
}

/// A grammar's two forms. Its actions are numbered so that those that need less work come first.
pub trait Automaton: 'static {
    /// Actions below this only yield a unit variant.
    const UNITS: u32;
    /// Actions below this leave the mode alone.
    const STEADY: u32;
    /// Actions below this have no trailing context and no `until`.
    const SETTLED: u32;
    /// The number of actions.
    const ACTIONS: u32;
    /// Whether there are modes besides `Main`.
    const HAS_MODES: bool;
    /// Whether [`Automaton::glance`] can tell anything.
    const HAS_OUTLINE: bool = false;

    /// Room for the mode stack. With one mode it needs none.
    type Stack: AsMut<[u8]> + Clone + Send + Sync;
    /// An empty stack.
    const STACK: Self::Stack;
    /// Room for the trails of the [`Memo`](super::Memo).
    type Slots: Slots + Default + Clone + Send + Sync;

    /// The exact automaton.
    fn table() -> &'static Table<'static>;

    /// The tuned machine: the first match from `at` on that is not plainly skipped.
    ///
    /// It is undecided where `at` is not inside `input`.
    fn scan(input: &[u8], at: usize, mode: u8) -> Found;

    /// [`Automaton::scan`], for a driver that has only one loop. A small machine is inlined there.
    #[inline(always)]
    fn scan_inline(input: &[u8], at: usize, mode: u8) -> Found {
        Self::scan(input, at, mode)
    }

    /// What [`Automaton::scan`] would find if the outline tells, or else where to scan from.
    ///
    /// The outline must be new, or have been used only with these same bytes.
    #[inline(always)]
    fn glance(_input: &[u8], at: usize, _mode: u8, _: &mut Outline) -> Result<Found, usize> {
        Err(at)
    }

    /// The end of the token that `action` has opened just before `at`. It is `None` for any action
    /// but one with a short, fixed closer and no context, and if the closer is missing.
    #[inline(always)]
    fn close(_input: &[u8], _at: usize, _action: u32) -> Option<usize> {
        None
    }
}
