//! `lexer expand`.

use std::io::Write;

use lexer_plan::spec::Dialect;

use crate::args::Grammar;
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
    declaration.compile().ok_or(Failure::Reported)?;
    let code = match declaration.dialect {
        Dialect::Native => lexer_codegen::expand(&declaration.input),
        Dialect::Logos => {
            lexer_codegen::logos::derive(quote::ToTokens::to_token_stream(&declaration.input))
        }
    };
    // A callback is copied without being parsed, so it can make the code invalid.
    let file = syn::parse2(code)
        .map_err(|error| format!("a function in the grammar is not valid Rust: {error}"))?;
    out.write_all(prettyplease::unparse(&file).as_bytes())?;
    Ok(Verdict::Clean)
}
