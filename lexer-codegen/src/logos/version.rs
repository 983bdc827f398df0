//! The versions of logos whose rules the front end knows.

use crate::syntax::{spelling, Ident, Span};

/// A version of logos. Each has its own runtime crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Version {
    V0_12,
    V0_13,
    /// Also 0.14, whose tokens are the same.
    V0_15,
    V0_16,
}

impl Version {
    const ALL: [Self; 4] = [Self::V0_12, Self::V0_13, Self::V0_15, Self::V0_16];

    /// The version that a runtime crate calls `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|version| spelling(&version.marker()) == name)
    }

    /// The type that stands for it in the runtime.
    pub fn marker(self) -> Ident {
        Ident::new(&format!("{self:?}"), Span::call_site())
    }
}
