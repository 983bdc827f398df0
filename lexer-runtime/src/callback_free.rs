//! Marks the grammars that can be lexed without a [`Lexer`](crate::Lexer).

use crate::lex::TokenType;
use crate::Lex;

/// A token type whose tokens depend on their text alone. The derive implements it, for every `'s`,
/// if no rule has a callback, and nothing else may.
///
/// Streams, parallel lexing and edits ask for it. Use it as a bound in code that serves any of them.
///
/// ```
/// use lexer_core::{CallbackFree, Lexer, Stream};
///
/// fn count<T: for<'s> CallbackFree<'s>>(reader: impl std::io::Read) -> usize {
///     let mut stream = Stream::<T, _>::new(reader);
///     std::iter::from_fn(|| stream.next().map(drop)).count()
/// }
///
/// #[derive(Lexer)]
/// #[lexer(skip = " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// assert_eq!(count::<Token>("one two".as_bytes()), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has a callback, or does not derive `Lexer`",
    label = "this needs a lexer without callbacks",
    note = "a callback can read and change anything, so `Stream`, `PushLexer`, `Tokens::parallel` \
            and `Tokens::edit` could not promise the same tokens as the iterator",
    note = "to make a value from the matched text, use `parse = f`; \
            to run on to a closing delimiter, use `until`"
)]
pub trait CallbackFree<'s>: TokenType {
    /// The same enum, borrowing from a source that lives for `'s`.
    type Token: Lex<'s, __Grammar = Self::__Grammar>;

    /// An impl by hand would admit a callback, so it fails with this name in the error.
    #[doc(hidden)]
    const __ONLY_THE_DERIVE_MAY_IMPLEMENT_THIS_TRAIT: ();
}

/// Nothing implements this. For an enum with a callback, the derive makes it a condition of
/// [`CallbackFree`], so that the error can point at that callback.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has a callback",
    label = "this needs a lexer without callbacks",
    note = "a callback can read and change anything, so `Stream`, `PushLexer`, `Tokens::parallel` \
            and `Tokens::edit` could not promise the same tokens as the iterator",
    note = "to make a value from the matched text, use `parse = f`; \
            to run on to a closing delimiter, use `until`"
)]
pub trait HasNoCallback<'s>: TokenType {
    /// As [`CallbackFree::Token`].
    type Token: Lex<'s, __Grammar = Self::__Grammar>;
}
