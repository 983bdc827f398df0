//! The tokens of a few kilobytes of source.

use alloc::boxed::Box;

use crate::{ErrorKind, Span};

/// Consecutive tokens. Offsets count from the block's start, so moving it changes one number.
#[derive(Clone)]
pub(super) struct Block<T, E> {
    /// The end of the token before the block's first, or the start of the input.
    pub start: Checkpoint,
    /// The tokens depend on no byte from here on, nor on whether the input ends there.
    pub reach: usize,
    /// The span of the last token, which need not fit its entry.
    pub last: Span,
    pub entries: Box<[Entry]>,
    /// The tokens that their kind does not give, in order.
    pub values: Box<[T]>,
    /// The errors that the user's functions returned, in order.
    pub errors: Box<[E]>,
}

/// All that lexing depends on, besides the source, if there are no callbacks.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Checkpoint {
    pub offset: usize,
    pub mode: u8,
    pub pushed: Box<[u8]>,
}

/// A token or an error.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub kind: Kind,
    pub start: u16,
    pub end: u16,
}

/// How an item came about: by an action, if it is small. Equal kinds over equal text are equal items.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Kind(pub u16);

/// Where the item of a kind that is not a unit action is to be found.
pub(super) enum Home {
    Values,
    Errors,
    /// Nowhere: it holds its span, so it is made when asked for.
    Refusal(ErrorKind),
}

const REFUSALS: [ErrorKind; 4] =
    [ErrorKind::Unmatched, ErrorKind::Unterminated, ErrorKind::InvalidValue, ErrorKind::TooDeep];

impl Kind {
    /// Every action must be below this.
    pub const ACTIONS: u32 = 0x7F00;
    pub const UNMATCHED_TOKEN: Self = Self(Self::ACTIONS as u16);
    pub const EOF_TOKEN: Self = Self(Self::ACTIONS as u16 + 1);
    const FIRST_ERROR: u16 = 0x8000;
    const FIRST_REFUSAL: u16 = 0xFF00;

    /// The function of `action` returned an error.
    #[inline]
    pub fn error(action: u32) -> Self {
        Self(Self::FIRST_ERROR + action as u16)
    }

    /// An error of the lexer's own.
    #[inline]
    pub fn refusal(kind: ErrorKind) -> Self {
        let index = REFUSALS.iter().position(|&refusal| refusal == kind);
        Self(Self::FIRST_REFUSAL + index.expect("a lexer has no other errors") as u16)
    }

    #[inline]
    pub fn home(self) -> Home {
        match self.0 {
            ..Self::FIRST_ERROR => Home::Values,
            Self::FIRST_ERROR..Self::FIRST_REFUSAL => Home::Errors,
            refusal => Home::Refusal(REFUSALS[usize::from(refusal - Self::FIRST_REFUSAL)]),
        }
    }
}

impl<T, E> Block<T, E> {
    /// The kind and the span in the source of the item at `index`.
    #[inline(always)]
    pub fn lexeme(&self, index: usize) -> (Kind, Span) {
        let Entry { kind, start, end } = self.entries[index];
        let Span { start, end } = if index + 1 == self.entries.len() {
            self.last.clone()
        } else {
            start.into()..end.into()
        };
        // A callback can move the lexer back to before the block.
        (kind, self.start.offset.wrapping_add(start)..self.start.offset.wrapping_add(end))
    }

    /// Whether the tokens depend on the byte at `offset` or a later one.
    pub fn reaches(&self, offset: usize) -> bool {
        self.start.offset.saturating_add(self.reach) > offset
    }
}

/// How many items there are in `blocks`.
pub(super) fn count<T, E>(blocks: &[Block<T, E>]) -> usize {
    blocks.iter().map(|block| block.entries.len()).sum()
}
