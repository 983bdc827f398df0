//! Typed indices into flat vectors.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id of the item at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's position.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A rule, by its position in the list that the automata were built from.
    RuleId,
    /// A way into the automata: a mode, or one half of a rule with trailing context.
    EntryId,
    /// A class of symbols that no rule tells apart.
    ClassId,
    /// A set of symbols that some pattern names.
    SetId,
    /// A state of an [`Nfa`](crate::Nfa).
    NfaStateId,
    /// A state of a [`Dfa`](crate::Dfa).
    StateId,
}

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}
