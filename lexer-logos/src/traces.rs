//! Room for the traces that keep lexing linear.
//!
//! How many a grammar needs cannot be part of the lexer's type, because logos's trait has no
//! associated type to carry it.

use lexer_core::__private::{Slots, Trace};

/// As many slots as the grammar needs, allocated at the first long rewind.
#[cfg(feature = "std")]
#[derive(Clone)]
pub(crate) struct Traces {
    needed: usize,
    slots: std::vec::Vec<Trace>,
}

#[cfg(feature = "std")]
impl Traces {
    #[inline]
    pub fn new(needed: usize) -> Self {
        Self { needed, slots: std::vec::Vec::new() }
    }
}

#[cfg(feature = "std")]
impl Slots for Traces {
    fn slots(&mut self) -> &mut [Trace] {
        self.slots.resize(self.needed, Trace::default());
        &mut self.slots
    }
}

/// A fixed number of slots. Too few cost time on contrived input, and never change a token.
#[cfg(not(feature = "std"))]
#[derive(Clone)]
pub(crate) struct Traces(Option<[Trace; 4]>);

#[cfg(not(feature = "std"))]
impl Traces {
    #[inline]
    pub fn new(_needed: usize) -> Self {
        Self(None)
    }
}

#[cfg(not(feature = "std"))]
impl Slots for Traces {
    fn slots(&mut self) -> &mut [Trace] {
        self.0.slots()
    }
}
