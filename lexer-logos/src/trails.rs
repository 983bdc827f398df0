//! Room for the trails that keep lexing linear.
//!
//! How many a grammar needs cannot be part of the lexer's type, because logos's trait has no
//! associated type to carry it.

use lexer_core::__private::{Slots, Trail};

/// As many slots as the grammar needs, allocated at the first long rewind.
#[cfg(feature = "std")]
#[derive(Clone)]
pub(crate) struct Trails {
    needed: usize,
    slots: std::vec::Vec<Trail>,
}

#[cfg(feature = "std")]
impl Trails {
    #[inline]
    pub fn new(needed: usize) -> Self {
        Self { needed, slots: std::vec::Vec::new() }
    }
}

#[cfg(feature = "std")]
impl Slots for Trails {
    fn slots(&mut self) -> &mut [Trail] {
        self.slots.resize(self.needed, Trail::default());
        &mut self.slots
    }
}

/// A fixed number of slots. Too few cost time on contrived input, and never change a token.
#[cfg(not(feature = "std"))]
#[derive(Clone)]
pub(crate) struct Trails(Option<[Trail; 4]>);

#[cfg(not(feature = "std"))]
impl Trails {
    #[inline]
    pub fn new(_needed: usize) -> Self {
        Self(None)
    }
}

#[cfg(not(feature = "std"))]
impl Slots for Trails {
    fn slots(&mut self) -> &mut [Trail] {
        self.0.slots()
    }
}
