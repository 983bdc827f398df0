//! Marks the grammars that can be lexed without a [`Lexer`](crate::Lexer).

use crate::Lex;

/// A token type whose tokens depend on their text alone. The derive implements it, for every `'s`,
/// if no rule has a callback.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has a callback, or does not derive `Lexer`",
    label = "this needs a lexer without callbacks",
    note = "a callback can read and change anything, so `Stream`, `PushLexer`, `Tokens::parallel` \
            and `Tokens::edit` could not promise the same tokens as the iterator",
    note = "to make a value from the matched text, use `parse = f`; \
            to run on to a closing delimiter, use `until`"
)]
pub trait CallbackFree<'s> {
    /// The same enum, borrowing from a source that lives for `'s`.
    type Token: Lex<'s>;
}
