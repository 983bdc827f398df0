//! Compares the matches of two machines in finite memory.
//!
//! A machine can learn of a match up to two symbols after its end. So the matches of the last three
//! places are kept, and of older ones only whether they differed.

/// A match is reported fewer than this many symbols after its end.
pub(crate) const WINDOW: usize = 3;

#[derive(Clone, Copy)]
pub(crate) enum Side {
    /// The machine that is known to be right.
    Expected,
    Found,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Matches {
    /// For each side, the action of the match that ended so many symbols ago.
    recent: [[Option<u32>; WINDOW]; 2],
    older_differ: bool,
}

impl Matches {
    /// Notes a match that replaces all earlier ones of its side.
    pub fn replace(&mut self, side: Side, action: u32, back: usize) {
        self.recent[side as usize] = [None; WINDOW];
        self.add(side, action, back);
        self.older_differ &= self.recent[0] != self.recent[1];
    }

    /// Notes a match that counts beside the earlier ones.
    pub fn add(&mut self, side: Side, action: u32, back: usize) {
        self.recent[side as usize][back] = Some(action);
    }

    /// Moves past a symbol.
    pub fn advance(&mut self) {
        let [expected, found] = self.recent;
        self.older_differ |= expected[WINDOW - 1] != found[WINDOW - 1];
        self.recent = self.recent.map(|[newest, older, _]| [None, newest, older]);
    }

    pub fn agree(&self) -> bool {
        !self.older_differ && self.recent[0] == self.recent[1]
    }
}
