//! The stack of modes.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use lexer_format::{ModeChange, MAX_MODE_DEPTH};

/// The current mode and those under it. `K` has room for all that are pushed, or for none if the
/// only mode is 0.
#[derive(Clone)]
pub(super) struct Modes<K> {
    current: u8,
    depth: usize,
    pushed: K,
}

impl<K: AsRef<[u8]> + AsMut<[u8]>> Modes<K> {
    /// Mode 0, with nothing pushed.
    #[inline(always)]
    pub fn new(room: K) -> Self {
        Self { current: 0, depth: 0, pushed: room }
    }

    #[inline(always)]
    pub fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Makes the whole change, or none of it if the stack has no room for it.
    #[inline]
    #[must_use]
    pub fn apply(&mut self, change: ModeChange) -> bool {
        if change.pop > 0 && self.depth > 0 {
            self.depth = self.depth.saturating_sub(change.pop.into());
            self.current = self.pushed.as_ref().get(self.depth).copied().unwrap_or(0);
        }
        if change.push.is_some() && self.depth == MAX_MODE_DEPTH {
            return false;
        }
        self.current = change.switch.unwrap_or(self.current);
        if let Some(mode) = change.push {
            if let Some(slot) = self.pushed.as_mut().get_mut(self.depth) {
                *slot = self.current;
            }
            (self.depth, self.current) = (self.depth + 1, mode);
        }
        true
    }
}

#[cfg(feature = "alloc")]
impl<K: AsRef<[u8]> + AsMut<[u8]>> Modes<K> {
    #[inline]
    fn pushed(&self) -> &[u8] {
        self.pushed.as_ref().get(..self.depth).unwrap_or_default()
    }

    /// A copy with no spare room.
    #[inline]
    pub fn compact(&self) -> Modes<Box<[u8]>> {
        Modes { current: self.current, depth: self.depth, pushed: self.pushed().into() }
    }

    #[inline]
    pub fn restore(&mut self, saved: &Modes<Box<[u8]>>) {
        self.pushed.as_mut()[..saved.pushed.len()].copy_from_slice(&saved.pushed);
        (self.depth, self.current) = (saved.depth, saved.current);
    }

    #[inline]
    pub fn is_same_as(&self, saved: &Modes<Box<[u8]>>) -> bool {
        (self.current, self.depth, self.pushed()) == (saved.current, saved.depth, saved.pushed())
    }
}
