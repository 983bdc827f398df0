//! Makes Rust of a callback that logos reads as `|lexer| statements`.
//!
//! logos pastes a closure's body into a block, without its outer parentheses. So it takes
//! `|lexer| lexer.extras += 1;`, and projects write `|_| ((1, 2))` to return a pair.

use crate::syntax::expression;
use crate::syntax::{punct, spelling, stream, tokens, trees, Delimiter, TokenStream, TokenTree};

/// The callback as an expression that raises no lint. One that is that already keeps its meaning.
pub(super) fn to_expression(callback: TokenStream) -> TokenStream {
    let tokens = trees(callback.clone());
    if (punct(&tokens, 0), punct(&tokens, 2)) != (Some('|'), Some('|')) {
        return callback;
    }
    let (parameter, body) = (stream(&tokens[..3]), without_parentheses(&tokens[3..]));
    let code = stream(&body);
    if has_statements(&body) {
        tokens!(#parameter { #code })
    } else {
        tokens!(#parameter #code)
    }
}

/// What is in the parentheses, if they surround the whole body and make no tuple.
fn without_parentheses(body: &[TokenTree]) -> Vec<TokenTree> {
    if let [TokenTree::Group(group)] = body {
        let inner = trees(group.stream());
        let is_tuple = inner.is_empty() || expression::length(&inner) < inner.len();
        if group.delimiter() == Delimiter::Parenthesis && (!is_tuple || has_statements(&inner)) {
            return inner;
        }
    }
    body.to_vec()
}

/// Whether there is a `;`, or a block that an operand follows, as in `for … { … } true`.
fn has_statements(body: &[TokenTree]) -> bool {
    let ends_statement = |at: usize| match (&body[at], body.get(at + 1)) {
        (TokenTree::Group(block), Some(next)) if block.delimiter() == Delimiter::Brace => {
            match next {
                TokenTree::Ident(word) => !matches!(&*spelling(word), "else" | "as"),
                TokenTree::Literal(_) => true,
                _ => false,
            }
        }
        _ => punct(body, at) == Some(';'),
    };
    (0..body.len()).any(ends_statement)
}
