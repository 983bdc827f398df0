//! `lexer expand`.

use std::io::Write;

use lexer_plan::spec::Dialect;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lit;

use crate::args::Grammar;
use crate::escape::{is_visible, visible};
use crate::load::Declaration;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::terminal::Out;

pub fn run(args: &Grammar, out: &mut Out) -> Outcome {
    if args.state_limit.is_some() {
        return Err(
            "`expand` prints just what the derive does, so set `state_limit` on the enum".into()
        );
    }
    let declaration = Declaration::read(args)?;
    let lexer = declaration.compile().ok_or(Failure::Reported)?;
    let code = match &declaration.item {
        Some((input, Dialect::Native)) => lexer_codegen::expand(input),
        Some((input, Dialect::Logos)) => lexer_codegen::logos::derive(input.to_token_stream()),
        None => lexer_codegen::standalone::lexer(lexer.grammar),
    };
    // A callback is copied without being parsed, so it can make the code invalid.
    let file = syn::parse2(with_escaped_literals(code))
        .map_err(|error| format!("a function in the grammar is not valid Rust: {error}"))?;
    // What is left to escape stands in doc comments.
    for line in prettyplease::unparse(&file).split_terminator('\n') {
        writeln!(out, "{}", visible(line))?;
    }
    Ok(Verdict::Clean)
}

/// The same code, with escapes for what a terminal would not show. A raw string has none, so such
/// a literal is written anew from its value.
fn with_escaped_literals(code: TokenStream) -> TokenStream {
    let escaped = |token| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), with_escaped_literals(group.stream())).into()
        }
        TokenTree::Literal(literal) if !literal.to_string().chars().all(is_visible) => {
            TokenTree::from(match Lit::new(literal.clone()) {
                Lit::Str(text) => Literal::string(&text.value()),
                Lit::ByteStr(bytes) => Literal::byte_string(&bytes.value()),
                Lit::CStr(text) => Literal::c_string(&text.value()),
                Lit::Char(character) => Literal::character(character.value()),
                Lit::Byte(byte) => Literal::byte_character(byte.value()),
                _ => literal,
            })
        }
        other => other,
    };
    code.into_iter().map(escaped).collect()
}
