//! Prints code from a template, whose holes are filled with tokens that keep their spans.

use crate::{parse, punct, stream, trees};
use crate::{Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// The given code, with the value of the variable `name` in place of each `#name`.
#[macro_export]
macro_rules! tokens {
    ($($code:tt)*) => { $crate::tokens_at!($crate::Span::call_site()=> $($code)*) };
}

/// As [`tokens!`], and the template's own tokens get `span`.
#[macro_export]
macro_rules! tokens_at {
    ($span:expr=> $($code:tt)*) => {{
        let values = &mut Vec::<&dyn $crate::ToTokens>::new();
        $crate::holes!(values (. $($code)*) ($($code)* .));
        $crate::fill(stringify!($($code)*), $span, values)
    }};
}

/// Lists the values of a template's holes in order. It is given the template twice, shifted by one
/// token, so that it can look at each token together with the one before.
#[doc(hidden)]
#[macro_export]
macro_rules! holes {
    ($values:ident ($($before:tt)*) ($($token:tt)*)) => {
        $($crate::holes!($values: $before $token);)*
    };
    ($values:ident: # $name:ident) => { $values.push(&$name) };
    ($values:ident: $before:tt ($($code:tt)*)) => {
        $crate::holes!($values (. $($code)*) ($($code)* .))
    };
    ($values:ident: $before:tt [$($code:tt)*]) => { $crate::holes!($values: . ($($code)*)) };
    ($values:ident: $before:tt {$($code:tt)*}) => { $crate::holes!($values: . ($($code)*)) };
    ($values:ident: $before:tt $token:tt) => {};
}

/// The tokens of `template` at `span`, with `values` in its holes.
pub fn fill(template: &str, span: Span, mut values: &[&dyn ToTokens]) -> TokenStream {
    fill_tokens(&trees(parse(template)), span, &mut values)
}

fn fill_tokens(template: &[TokenTree], span: Span, values: &mut &[&dyn ToTokens]) -> TokenStream {
    let is_hole = |at| {
        punct(template, at) == Some('#')
            && matches!(template.get(at + 1), Some(TokenTree::Ident(_)))
    };
    let (mut filled, mut at) = (Vec::new(), 0);
    while at < template.len() {
        if is_hole(at) {
            values[0].append_to(&mut filled);
            (*values, at) = (&values[1..], at + 2);
            continue;
        }
        let mut token = match &template[at] {
            TokenTree::Group(group) => {
                let inner = fill_tokens(&trees(group.stream()), span, values);
                Group::new(group.delimiter(), inner).into()
            }
            // It must not make one operator with the value.
            TokenTree::Punct(it) if is_hole(at + 1) => {
                Punct::new(it.as_char(), Spacing::Alone).into()
            }
            token => token.clone(),
        };
        token.set_span(span);
        filled.push(token);
        at += 1;
    }
    stream(&filled)
}

/// The items with a comma between each two.
pub fn with_commas<T: ToTokens>(items: &[T]) -> TokenStream {
    let mut tokens = Vec::new();
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            tokens.push(Punct::new(',', Spacing::Alone).into());
        }
        item.append_to(&mut tokens);
    }
    stream(&tokens)
}

/// What can fill a hole. A list gives its items one after the other, and a text or a number gives a
/// literal.
pub trait ToTokens {
    /// Adds its tokens to `tokens`.
    fn append_to(&self, tokens: &mut Vec<TokenTree>);

    /// Its tokens.
    fn to_trees(&self) -> Vec<TokenTree> {
        let mut tokens = Vec::new();
        self.append_to(&mut tokens);
        tokens
    }
}

impl ToTokens for TokenStream {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        tokens.append(&mut trees(self.clone()));
    }
}

impl ToTokens for TokenTree {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        tokens.push(self.clone());
    }
}

impl ToTokens for Ident {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        tokens.push(self.clone().into());
    }
}

impl ToTokens for String {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        tokens.push(Literal::string(self).into());
    }
}

impl ToTokens for usize {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        tokens.push(Literal::usize_unsuffixed(*self).into());
    }
}

impl<T: ToTokens> ToTokens for Option<T> {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        self.as_slice().append_to(tokens);
    }
}

impl<T: ToTokens> ToTokens for Vec<T> {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        self.as_slice().append_to(tokens);
    }
}

impl<T: ToTokens> ToTokens for [T] {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        for item in self {
            item.append_to(tokens);
        }
    }
}

impl<T: ToTokens + ?Sized> ToTokens for &T {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        (**self).append_to(tokens);
    }
}
