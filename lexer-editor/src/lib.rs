//! A text with its tokens, its lines and its semantic tokens, kept up to date through edits. It is
//! the core of a language server.
//!
//! ```
//! use lexer_core::Lexer;
//! use lexer_editor::Document;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\w+")]
//!     #[lexer(scope = "variable")]
//!     Name(&'s str),
//! }
//!
//! let mut document = Document::<Token>::new("let\nx");
//! assert_eq!(document.semantic_tokens(), [0, 0, 3, 0, 0, 1, 0, 1, 5, 0]);
//!
//! let end = document.offset(1, 1);
//! document.replace(end..end, "yz");
//! assert_eq!(document.token_at(5), Some((Ok(Token::Name("xyz")), 4..7)));
//! let edit = document.semantic_delta().unwrap();
//! assert_eq!((edit.start, edit.delete_count, edit.data), (5, 5, vec![1, 0, 3, 5, 0]));
//! ```
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `dynamic` (default) | `Document::with_grammar`, for a grammar of `lexer-dynamic` |

mod content;
mod document;
mod encoding;
mod legend;
mod offsets;
mod scopes;
mod semantic;
mod text;

pub use lexer_core::{Changed, Span};

pub use self::document::{Document, Editable};
pub use self::encoding::Encoding;
pub use self::legend::{token_type, TOKEN_TYPES};
pub use self::semantic::SemanticEdit;
