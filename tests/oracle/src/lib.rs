//! A reference lexer, with seeded grammars and inputs to compare other lexers on.
//!
//! The [`Oracle`] tries every rule at every token and follows the manual to the letter. It shares no
//! code with the engine: its patterns run on the NFAs of `regex-automata`.

mod grammar;
mod oracle;
mod pattern;
mod random;
mod rule;
mod source;

pub use grammar::{Builder, Closer, Context, Form, Grammar, Recover, Rule, Until};
pub use oracle::{bump_len, give_back_len, Item, Kind, Oracle};
pub use random::{knot_inputs, seeds, Dice, Inputs, FIRST_CONTEXT_SEED};
pub use rule::Match;
