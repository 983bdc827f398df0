//! The tokens of a few kilobytes of source.

use alloc::vec::Vec;

use crate::error::Refusal;
use crate::scanner::SavedState;
use crate::{ErrorKind, Span};

/// Every action must be below this, to fit the 16 bits of an entry.
pub const MAX_ACTIONS: u32 = 0x7F00;

/// Consecutive tokens. Offsets count from the block's start, so moving it changes one number.
#[derive(Clone)]
pub struct Block<T, E> {
    /// The state after the token before the block's first, or at the start of the input.
    pub(super) start: SavedState,
    /// How many items the blocks before it have.
    pub(super) first_index: usize,
    /// The tokens depend on no byte from here on, nor on whether the input ends there.
    pub(super) reach: usize,
    /// The span of the last token, which need not fit its entry.
    pub(super) last: Span,
    /// An *entry* is a token or an error. Its two parts are kept apart, so that a batch is copied with
    /// vectors.
    pub(super) kinds: Vec<Kind>,
    pub(super) spans: Vec<ShortSpan>,
    /// The tokens that their kind does not give, in order.
    pub(super) values: Vec<T>,
    /// The entry of each value.
    value_entries: Vec<u16>,
    /// The errors that the user's functions returned, in order.
    pub(super) errors: Vec<Failure<E>>,
    /// The skipped lexemes that an editor colours, by their actions.
    pub(super) skipped: Vec<(Kind, Span)>,
}

/// A start and an end of 16 bits each.
#[derive(Clone, Copy)]
pub(super) struct ShortSpan(u32);

impl ShortSpan {
    /// It keeps the low bits of each offset, less `base`.
    #[inline(always)]
    pub fn new(start: u32, end: u32, base: u32) -> Self {
        Self(start.wrapping_sub(base) & 0xFFFF | end.wrapping_sub(base) << 16)
    }

    /// The span again, if it was short enough.
    #[inline(always)]
    pub fn after(self, base: usize) -> Span {
        base + (self.0 & 0xFFFF) as usize..base + (self.0 >> 16) as usize
    }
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

/// An error that says more than its kind.
#[derive(Clone)]
pub(super) enum Failure<E> {
    /// The lexer's own, without its span, which an edit can move.
    Refusal(Refusal),
    User(E),
}

const REFUSALS: [ErrorKind; 4] =
    [ErrorKind::Unmatched, ErrorKind::Unterminated, ErrorKind::InvalidValue, ErrorKind::TooDeep];

impl Kind {
    pub const UNMATCHED_TOKEN: Self = Self(MAX_ACTIONS as u16);
    pub const EOF_TOKEN: Self = Self(MAX_ACTIONS as u16 + 1);
    /// Unmatched text whose error names its attempt.
    pub const ATTEMPT: Self = Self(Self::FIRST_REFUSAL - 1);
    const FIRST_ERROR: u16 = 0x8000;
    const FIRST_REFUSAL: u16 = 0xFF00;

    /// The match of `action` is a [`Failure`].
    #[inline]
    pub fn error(action: u32) -> Self {
        Self(Self::FIRST_ERROR + action as u16)
    }

    /// The action of such a kind.
    #[cfg(feature = "__editor")]
    #[inline]
    pub fn failed_action(self) -> Option<u32> {
        self.0.checked_sub(Self::FIRST_ERROR).map(u32::from).filter(|&it| it < MAX_ACTIONS)
    }

    /// An error of the lexer's own that says no more than its kind.
    #[inline]
    pub fn refusal(kind: ErrorKind) -> Self {
        let index = REFUSALS.iter().position(|&refusal| refusal == kind);
        Self(Self::FIRST_REFUSAL + index.expect("a lexer has no other errors") as u16)
    }

    /// Unmatched text is the same item, whichever rule came nearest to matching it.
    #[inline]
    pub fn without_attempt(self) -> Self {
        match self {
            Self::ATTEMPT => Self::refusal(ErrorKind::Unmatched),
            _ => self,
        }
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
    /// A block with no items, in the memory of `spare` if there is one.
    pub(super) fn empty(start: SavedState, spare: Option<Self>) -> Self {
        let Some(mut block) = spare else {
            let (kinds, spans, values, value_entries, errors, skipped) = Default::default();
            return Self {
                start,
                first_index: 0,
                reach: 0,
                last: 0..0,
                kinds,
                spans,
                values,
                value_entries,
                errors,
                skipped,
            };
        };
        block.kinds.clear();
        block.spans.clear();
        block.values.clear();
        block.value_entries.clear();
        block.errors.clear();
        Self { start, ..block }
    }

    /// Keeps the token of the next entry, whose kind it returns.
    #[inline]
    pub(super) fn add_value(&mut self, token: T, kind: Kind) -> Kind {
        self.values.push(token);
        self.value_entries.push(self.kinds.len() as u16);
        kind
    }

    /// The block with other values, and without what its errors say.
    #[cfg(feature = "__editor")]
    pub(super) fn map<U>(self, convert: impl Fn(&T) -> U) -> Block<U, ()> {
        let Self { start, first_index, reach, last, kinds, spans, value_entries, skipped, .. } =
            self;
        let (values, errors) = (self.values.iter().map(convert).collect(), Vec::new());
        Block {
            start,
            first_index,
            reach,
            last,
            kinds,
            spans,
            values,
            value_entries,
            errors,
            skipped,
        }
    }

    /// Returns the room that its entries had. Shrinking that in place would fragment the heap.
    pub(super) fn shrink_to_fit(&mut self) -> (Vec<Kind>, Vec<ShortSpan>) {
        self.values.shrink_to_fit();
        self.value_entries.shrink_to_fit();
        self.errors.shrink_to_fit();
        (leave_copy(&mut self.kinds), leave_copy(&mut self.spans))
    }

    /// The index of the item after the block's last.
    #[inline]
    pub(super) fn end_index(&self) -> usize {
        self.first_index + self.kinds.len()
    }

    /// How many of the first `len` entries have a value.
    pub(super) fn values_before(&self, len: usize) -> usize {
        self.value_entries.partition_point(|&entry| usize::from(entry) < len)
    }

    /// How many of them have an error of the user's.
    pub(super) fn errors_before(&self, len: usize) -> usize {
        let kinds = if self.errors.is_empty() { &[] } else { &self.kinds[..len] };
        kinds.iter().filter(|kind| matches!(kind.home(), Home::Errors)).count()
    }

    /// The index of the item that covers the byte at `offset` of the source, if the block has it.
    pub(super) fn index_at(&self, offset: usize) -> Option<usize> {
        let index = Some(self.first_ending_after(offset)).filter(|_| !self.kinds.is_empty())?;
        self.lexeme(index).1.contains(&offset).then_some(self.first_index + index)
    }

    /// The first entry that ends after `offset` of the source, or else the last.
    pub(super) fn first_ending_after(&self, offset: usize) -> usize {
        let exact = self.spans.split_last().map_or(&[][..], |(_, exact)| exact);
        exact.partition_point(|it| it.after(self.start.offset()).end <= offset)
    }

    /// The kind and the span in the source of the item at `index`.
    #[inline(always)]
    pub(super) fn lexeme(&self, index: usize) -> (Kind, Span) {
        let (kind, is_last) = (self.kinds[index], index + 1 == self.kinds.len());
        let Span { start, end } =
            if is_last { self.last.clone() } else { self.spans[index].after(0) };
        // A callback can move the lexer back to before the block.
        (kind, self.start.offset().wrapping_add(start)..self.start.offset().wrapping_add(end))
    }

    /// Whether the tokens depend on the byte at `offset` or a later one.
    pub(super) fn reaches(&self, offset: usize) -> bool {
        self.start.offset().saturating_add(self.reach) > offset
    }
}

/// Replaces `items` by a copy with no spare room, and returns the emptied original.
fn leave_copy<I: Copy>(items: &mut Vec<I>) -> Vec<I> {
    let copy = items.clone();
    let mut room = core::mem::replace(items, copy);
    room.clear();
    room
}

/// Numbers the items of `blocks` from `first` on.
pub(super) fn renumber<T, E>(blocks: &mut [Block<T, E>], mut first: usize) {
    for block in blocks {
        block.first_index = first;
        first = block.end_index();
    }
}
