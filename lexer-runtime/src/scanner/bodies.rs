//! The here-documents whose openers have been lexed, and whose bodies are still to come.

use lexer_format::MAX_BODIES;

/// The lexeme from which a marker is made.
#[derive(Clone, Copy, Default)]
pub(super) struct Opener {
    pub action: u32,
    pub start: usize,
    pub end: usize,
}

/// A queue of openers. It is filled on first use, so that making a lexer stays cheap.
#[derive(Clone, Default)]
pub(super) struct Bodies {
    len: usize,
    openers: Option<[Opener; MAX_BODIES]>,
}

impl Bodies {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The openers, the oldest first.
    #[inline]
    pub fn openers(&self) -> &[Opener] {
        self.openers.as_ref().map_or(&[], |openers| &openers[..self.len])
    }

    /// Returns false if there is no room.
    #[must_use]
    pub fn push(&mut self, opener: Opener) -> bool {
        let openers = self.openers.get_or_insert_with(Default::default);
        let Some(slot) = openers.get_mut(self.len) else { return false };
        (*slot, self.len) = (opener, self.len + 1);
        true
    }

    pub fn pop(&mut self) {
        if let Some(openers) = &mut self.openers {
            openers.copy_within(1..self.len, 0);
            self.len -= 1;
        }
    }

    #[inline]
    pub fn replace(&mut self, openers: &[Opener]) {
        self.len = openers.len();
        if !openers.is_empty() {
            self.openers.get_or_insert_with(Default::default)[..self.len].copy_from_slice(openers);
        }
    }
}
