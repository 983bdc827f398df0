//! Regular expressions to minimal DFAs, for the `lexer-core` lexer generator.
//!
//! ```text
//! text → Pattern → Alphabet → Nfa → Dfa → minimal Dfa
//! ```
//!
//! [`Automata::build`] runs the stages in order. The automata read *symbols*, which are characters
//! or bytes by the [`Encoding`], grouped into the classes of an [`Alphabet`].
//!
//! This crate serves the derive and the `lexer` command. Its API may change in any release.
//!
//! ```
//! use lexer_automata::{Automata, Case, Encoding, EntryId, Limits, Parser, Rule, RuleId};
//!
//! let pattern = Parser::new(Encoding::Text).regex("(a|b)*abb", Case::Sensitive)?;
//! let modes = [vec![RuleId::new(0)]];
//! let automata = Automata::build(Encoding::Text, &[Rule::new(pattern)], &modes, Limits::default())?;
//! let minimal = automata.dfa.minimize();
//! assert_eq!(minimal.live_state_count(), 4);
//!
//! let input: Vec<u32> = "babba".chars().map(u32::from).collect();
//! let found = minimal.longest_match(&automata.alphabet, EntryId::new(0), &input, 0);
//! assert_eq!(found.map(|found| found.end), Some(4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod syntax;

pub use lexer_dfa::*;
pub use syntax::{
    class_of_bytes, class_of_text, Case, Flavor, Parser, SyntaxError, SyntaxErrorKind,
};
