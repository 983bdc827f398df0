//! Writes the modules that a build script hands to its crate.

use std::path::PathBuf;
use std::{env, fs, io};

use crate::grammar::{Pattern, Rule};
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
    let (mut fields, mut items) = (String::new(), String::new());
    if grammar.name == "json_fields" {
        let package = if generator == Generator::Ours { "lexer_core" } else { "logos" };
        items = format!("lexer_bench_grammars::json_parser!({package}::Lexer<'s, Token<'s>>);");
    } else if grammar.is_consumed {
        (fields, items) = ("checksum: consume,".to_owned(), consume(grammar));
    } else if generator != Generator::Herring && !grammar.has_fields() {
        fields += "peeking: lexer_bench_grammars::peeking!(),";
        items +=
            if generator == Generator::Logos { "lexer_bench_grammars::arrays!();" } else { "" };
    }
    format!(
        "#[allow(missing_docs)]
        pub mod {name} {{
            {token_enum}
            pub static CONTESTANT: lexer_bench_grammars::Contestant = lexer_bench_grammars::Contestant {{
                {fields} ..lexer_bench_grammars::contestant!({generator:?}, Token, |token| {digest})
            }};
            {items}
        }}\n",
        name = grammar.name,
        token_enum = generator.token_enum(grammar),
        generator = generator.name(),
        digest = digest(grammar),
    )
}

/// A loop that branches on each token, and calls a function for most.
fn consume(grammar: &Grammar) -> String {
    let arm = |(kind, rule): (usize, &Rule)| {
        let call = match &rule.pattern {
            Pattern::Regex(_) if rule.variant == "Name" => {
                "(text)) => consumer.name(text)".to_owned()
            }
            Pattern::Regex(_) => "(text)) => consumer.literal(text)".to_owned(),
            Pattern::Literal(text) | Pattern::AnyCaseLiteral(text) => match &**text {
                "(" | "[" | "{" => ") => consumer.open()".to_owned(),
                ")" | "]" | "}" => ") => consumer.close()".to_owned(),
                "," | ";" => ") => consumer.separator()".to_owned(),
                _ => format!(") => consumer.other({kind})"),
            },
        };
        format!("Ok(Token::{}{call},\n", rule.variant)
    };
    format!(
        "#[inline(never)]
        fn consume(input: &str) -> lexer_bench_grammars::Checksum {{
            let mut consumer = lexer_bench_grammars::Consumer::default();
            for item in Token::lexer(input) {{
                match item {{ {} Err(_) => consumer.other(lexer_bench_grammars::Lexeme::ERROR) }}
            }}
            consumer.checksum()
        }}",
        grammar.rules.iter().enumerate().map(arm).collect::<String>()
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
