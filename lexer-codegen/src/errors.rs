//! Collects mistakes, so that one build reports all of them.

use std::fmt::{self, Display, Formatter};

use crate::syntax::{self, tokens, tokens_at, Literal, Span, ToTokens, TokenStream, TokenTree};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// A mistake, which is displayed as its message.
#[derive(Clone, Debug)]
pub struct Error {
    /// The first and the last token to blame.
    ends: (Span, Span),
    message: String,
}

impl Error {
    /// Blames one token.
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self { ends: (span, span), message: message.into() }
    }

    /// Blames a piece of syntax, from its first token to its last.
    pub(crate) fn spanning(culprit: &dyn ToTokens, message: impl Into<String>) -> Self {
        Self { ends: syntax::ends(culprit), message: message.into() }
    }

    /// What it blames.
    pub fn span(&self) -> Span {
        syntax::joined(self.ends)
    }

    /// A `compile_error!`. The compiler underlines all from its first token to its last.
    pub(crate) fn to_compile_error(&self) -> TokenStream {
        let (first, last) = self.ends;
        let mut message = TokenTree::from(Literal::string(&self.message));
        message.set_span(last);
        let (name, arguments) =
            (tokens_at!(first=> ::core::compile_error!), tokens_at!(last=> { #message }));
        tokens!(#name #arguments)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The mistakes found in a grammar, each with the place to blame.
#[derive(Debug, Default)]
pub struct Errors(Vec<Error>);

impl Errors {
    /// Blames a piece of syntax, from its first token to its last.
    pub(crate) fn report(&mut self, culprit: &dyn ToTokens, message: impl Into<String>) {
        self.push(Error::spanning(culprit, message));
    }

    /// Blames one token.
    pub(crate) fn report_at(&mut self, span: Span, message: impl Into<String>) {
        self.push(Error::new(span, message));
    }

    pub(crate) fn push(&mut self, error: Error) {
        self.0.push(error);
    }

    /// Whether no mistake has been found.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The mistakes, in the order they were found.
    pub fn iter(&self) -> impl Iterator<Item = &Error> {
        self.0.iter()
    }

    /// One `compile_error!` for each mistake.
    pub fn to_compile_errors(&self) -> TokenStream {
        self.iter().map(Error::to_compile_error).collect()
    }
}
