//! Parsed patterns to minimal DFAs. `lexer-automata` adds the parser, and re-exports all of this.
//!
//! Apart from the parser, it is compiled beside `regex-syntax` and not after it, which shortens every
//! user's first build.
//!
//! A derive macro runs this code unoptimised, so its inner loops are plain loops over flat vectors.

mod alphabet;
mod automata;
mod collect;
mod dfa;
mod ids;
mod limits;
mod look;
mod nfa;
pub mod order;
mod pattern;
mod rule;
mod symbols;

pub use alphabet::Alphabet;
pub use automata::{Automata, Split};
pub use collect::CollectVec;
pub use dfa::{Accept, Candidate, Choices, Dfa, Routes, Subsets, Witness};
#[cfg(feature = "inspect")]
pub use dfa::{EdgeLabel, Graph, GraphState};
pub use ids::{ClassId, EntryId, NfaStateId, RuleId, SetId, StateId};
pub use limits::{Limit, LimitError, Limits};
pub use look::{Look, Neighbor, WordKind};
pub use nfa::{Nfa, NfaState};
pub use pattern::{Group, Lengths, Node, Pattern};
pub use rule::{Entry, Goal, Match, Rule};
pub use symbols::{Encoding, SymbolSet};
