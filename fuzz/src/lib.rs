//! What the fuzz targets and the writer of their first inputs share.

#[cfg(feature = "generator")]
pub mod case;
#[cfg(feature = "dynamic")]
pub mod run_time;

/// Larger automata take too long for a fuzzer, and use the same code.
pub const STATE_LIMIT: usize = 400;

/// The automata of an enum, or the messages about it.
#[cfg(feature = "generator")]
pub fn compile_enum(
    item: &syn::DeriveInput,
) -> Result<lexer_codegen::compile::Compiled, Vec<String>> {
    let mut errors = lexer_codegen::errors::Errors::default();
    let mut grammar = lexer_codegen::parse::grammar(item, &mut errors);
    grammar.state_limit = Some(STATE_LIMIT);
    let compiled = lexer_codegen::compile::compile(&grammar, &mut errors);
    compiled
        .filter(|_| errors.is_empty())
        .ok_or_else(|| errors.iter().map(ToString::to_string).collect())
}
