//! The stack of modes.

use super::{ModeChange, MAX_MODE_DEPTH};

/// The current mode and those under it. `S` has room for [`MAX_MODE_DEPTH`] modes, or for none if
/// the only mode is 0.
#[derive(Clone, Debug)]
pub struct Modes<S> {
    /// The mode of the next token.
    pub current: u8,
    depth: usize,
    pushed: S,
}

impl<S: AsMut<[u8]>> Modes<S> {
    /// Mode 0, with nothing pushed.
    #[inline]
    pub fn new(room: S) -> Self {
        Self { current: 0, depth: 0, pushed: room }
    }

    /// How many modes are pushed.
    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The modes that are pushed, the first first.
    #[inline]
    pub fn pushed(&mut self) -> &[u8] {
        self.pushed.as_mut().get(..self.depth).unwrap_or_default()
    }

    /// Returns to a state in which [`Modes::pushed`] gave `pushed`.
    #[inline]
    pub fn restore(&mut self, pushed: &[u8], current: u8) {
        self.pushed.as_mut()[..pushed.len()].copy_from_slice(pushed);
        (self.depth, self.current) = (pushed.len(), current);
    }

    /// Remembers the current mode and enters `mode`, unless the stack is full.
    #[inline]
    #[must_use]
    pub fn push(&mut self, mode: u8) -> bool {
        if self.depth == MAX_MODE_DEPTH {
            return false;
        }
        if let Some(slot) = self.pushed.as_mut().get_mut(self.depth) {
            *slot = self.current;
        }
        self.depth += 1;
        self.current = mode;
        true
    }

    /// Returns to the mode that was pushed last, if any.
    #[inline]
    pub fn pop(&mut self) {
        if self.depth > 0 {
            self.depth -= 1;
            self.current = self.pushed.as_mut().get(self.depth).copied().unwrap_or(0);
        }
    }

    /// Makes the whole change, or none of it if the stack has no room for it.
    #[inline]
    #[must_use]
    pub fn apply(&mut self, change: ModeChange) -> bool {
        if change.pop {
            self.pop();
        } else if change.push.is_some() && self.depth == MAX_MODE_DEPTH {
            return false;
        }
        self.current = change.switch.unwrap_or(self.current);
        change.push.map_or(true, |mode| self.push(mode))
    }
}
