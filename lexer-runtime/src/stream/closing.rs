//! Takes a match on to its closer, which may arrive in any later piece.

use alloc::vec::Vec;

use crate::engine::{Body, MakeCloser, Table, Window};

/// A lexeme whose rule has won.
#[derive(Clone, Debug)]
pub(super) struct Closing {
    action: u32,
    pub opener_end: usize,
    pub body: Body,
    /// What the `until` function made. Asking it for each piece could take quadratic time.
    closer: Option<Vec<u8>>,
}

impl Closing {
    #[inline]
    pub fn new(action: u32, opener_end: usize) -> Self {
        Self { action, opener_end, body: Body::new(opener_end), closer: None }
    }

    /// The action and end of the lexeme, which began at `start`, if the window decides them.
    #[inline]
    pub fn run(
        &mut self,
        table: &Table,
        window: Window,
        start: usize,
        make: &MakeCloser,
    ) -> Option<(u32, usize)> {
        let Some(until) = table.action(self.action).and_then(|action| action.until) else {
            return Some((self.action, self.opener_end));
        };
        let mut end = None;
        match until.closer.map(|it| table.text(it)).or(self.closer.as_deref()) {
            Some(closer) => {
                end = self.body.find_end(window, &[closer], until.opener.map(|it| table.text(it)))
            }
            None => make(self.action, start..self.opener_end, &mut |closer| {
                end = self.body.find_end(window, closer, until.opener.map(|it| table.text(it)));
                self.closer = end.is_none().then(|| closer.concat());
            }),
        }
        let unterminated = window.is_last.then_some((
            until.unterminated.unwrap_or(crate::engine::UNTERMINATED),
            window.bytes.len(),
        ));
        end.map(|end| (self.action, end)).or(unterminated)
    }
}
