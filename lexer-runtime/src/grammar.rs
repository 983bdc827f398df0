//! The value through which a driver reaches its grammar.

use crate::recognize::table::Slots;
use crate::recognize::{Automaton, Derived, Recognizers};
use crate::scanner::Scanner;
use crate::{Source, Span};

/// The scanner that a grammar needs.
pub(crate) type ScannerOf<G> = Scanner<<G as Grammar>::Stack, <G as Grammar>::Slots>;

/// What every driver carries. For a derive it takes no room, and for a grammar that was built at
/// run time it shares the tables.
pub trait Grammar: Recognizers + Clone + Send + Sync + 'static {
    /// Whether it comes from a derive. One that does not makes its tokens from bytes alone, since
    /// it may match bytes in a `str`, and so end a token inside a character.
    const IS_DERIVED: bool;
    /// The only value, for a driver that is given none. Without a derive, using it does not compile.
    const DERIVED: Self;
    /// It has no more actions than this.
    const MOST_ACTIONS: u32;

    /// Room for the mode stack.
    type Stack: AsRef<[u8]> + AsMut<[u8]> + Clone + Send + Sync;
    /// An empty stack.
    const STACK: Self::Stack;
    /// Room for the traces of the memo.
    type Slots: Slots + Clone + Send + Sync + 'static;

    /// Empty slots.
    fn slots(&self) -> Self::Slots;
}

impl<A: Automaton> Grammar for Derived<A> {
    const IS_DERIVED: bool = true;
    const DERIVED: Self = Self::NEW;
    const MOST_ACTIONS: u32 = A::STAGES.all;

    type Stack = A::Stack;
    const STACK: A::Stack = A::STACK;
    type Slots = A::Slots;

    #[inline(always)]
    fn slots(&self) -> A::Slots {
        A::Slots::default()
    }
}

/// A scanner at the start of `source`.
#[inline(always)]
pub(crate) fn scanner<G: Grammar>(grammar: &G, source: &[u8]) -> ScannerOf<G> {
    Scanner::new(G::STACK, grammar.slots(), source.len(), true)
}

/// The text at `span` if the grammar makes tokens from text, and otherwise none.
#[inline(always)]
pub(crate) fn text_for<G: Grammar, S: Source + ?Sized>(source: &S, span: Span) -> &S {
    &source[if G::IS_DERIVED { span } else { 0..0 }]
}
