//! Lexers from rules that arrive at run time.
//!
//! ```
//! use lexer_dynamic::{Grammar, Rule};
//!
//! let grammar = Grammar::builder()
//!     .skip(r"\s+")
//!     .token("If", "if")
//!     .regex("Name", r"\w+")
//!     .rule(Rule::token("Comment", "/*").until("*/").nested())
//!     .build()?;
//!
//! let mut names = Vec::new();
//! for kind in grammar.lexer("if /* a /* b */ */ iffy") {
//!     names.push(grammar.name(kind?));
//! }
//! assert_eq!(names, ["If", "Comment", "Name"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Grammar`] has the checks, the rules of precedence and the drivers of `#[derive(Lexer)]`. Its
//! token type is [`Kind`], so [`Grammar::lexer`] gives a `lexer_core::Lexer<Kind>`.
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `toml` (default) | `Grammar::from_toml` |
//! | `rayon` | `Grammar::parallel_tokens` |

#![cfg_attr(docsrs, feature(doc_cfg))]

mod build;
mod captures;
mod error;
#[cfg(feature = "toml")]
mod file;
mod grammar;
mod interpreter;
mod kind;
mod tables;

pub use lexer_core::{
    Changed, Checkpoint, Cursor, ErrorKind, Lexer, Position, PushLexer, Span, Start, Stream,
    StreamError, Tokens, Unexpected,
};

pub use self::build::{BuildError, Builder, Mistake, Names, Recover, Rule};
pub use self::captures::Captures;
pub use self::error::Error;
pub use self::grammar::Grammar;
pub use self::kind::{Flag, Kind, Mode};

/// What the project's other crates need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::build::Checked;
    pub use crate::tables::Tables;
}
