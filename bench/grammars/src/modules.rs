//! Writes the modules that a build script hands to its crate.

use std::path::PathBuf;
use std::{env, fs, io};

use crate::{languages, Generator, Grammar};

/// Writes `$OUT_DIR/<generator>.rs`: a module for each grammar, with its `Token` and `CONTESTANT`,
/// and a function `contestant` that finds the latter by the grammar's name.
pub fn write_modules(generator: Generator) -> io::Result<()> {
    let mut grammars = languages::all();
    grammars.retain(|grammar| generator.supports(grammar));
    let modules: String = grammars.iter().map(|grammar| module(generator, grammar)).collect();

    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    println!("cargo::rerun-if-changed=build.rs");
    fs::write(folder.join(format!("{}.rs", generator.name())), modules + &lookup(&grammars))
}

fn module(generator: Generator, grammar: &Grammar) -> String {
    format!(
        "#[allow(missing_docs)]
        pub mod {name} {{
            {token_enum}
            pub static CONTESTANT: lexer_bench_grammars::Contestant =
                lexer_bench_grammars::contestant!({generator:?}, Token, |token| {digest});
        }}\n",
        name = grammar.name,
        token_enum = generator.token_enum(grammar),
        generator = generator.name(),
        digest = digest(grammar),
    )
}

/// An expression that turns `token`, with its field if it has one, into a number.
fn digest(grammar: &Grammar) -> String {
    if !grammar.has_fields() {
        return "token as u64".to_owned();
    }
    let arms = grammar.rules.iter().enumerate().map(|(kind, rule)| match rule.field {
        Some(_) => format!(
            "Token::{}(value) => lexer_bench_grammars::Payload::digest(value, {kind}),\n",
            rule.variant
        ),
        None => format!("Token::{} => {kind},\n", rule.variant),
    });
    format!("match token {{ {} }}", arms.collect::<String>())
}

fn lookup(grammars: &[Grammar]) -> String {
    let arm = |grammar: &Grammar| format!("{0:?} => Some(&{0}::CONTESTANT),\n", grammar.name);
    format!(
        "/// This generator's lexer for the grammar of that name, if it can express it.
        pub fn contestant(grammar: &str) -> Option<&'static lexer_bench_grammars::Contestant> {{
            match grammar {{ {} _ => None }}
        }}\n",
        grammars.iter().map(arm).collect::<String>()
    )
}
