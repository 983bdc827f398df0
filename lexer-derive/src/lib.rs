//! The derive macro of `lexer-core`, which re-exports it.

use proc_macro::TokenStream;

/// Makes a lexer from the patterns on an enum.
///
/// It implements `Lex`, and adds the functions `lexer(source)` and
/// `lexer_with_extras(source, extras)` to the enum.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer_codegen::derive(input.into()).into()
}

/// Makes a lexer from logos's attributes on an enum, and implements `Logos`.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    lexer_codegen::logos::derive(input.into()).into()
}
