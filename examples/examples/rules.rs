//! Prints the tokens of a file, by rules that another file has.
//!
//! ```sh
//! cargo run --example rules -- examples/rules/lua.toml script.lua
//! ```

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexer_dynamic::Grammar;

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let [_, rules, input] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: rules RULES.toml FILE".into());
    };
    let read = |path| fs::read_to_string(path).map_err(|error| format!("{path}: {error}"));
    let grammar = Grammar::from_toml(&read(rules)?).map_err(|error| format!("{rules}: {error}"))?;
    let mut out = BufWriter::new(io::stdout().lock());
    let errors = list(&grammar, &read(input)?, &mut out)?;
    out.flush()?;
    Ok(ExitCode::from(u8::from(errors > 0)))
}

/// Writes a line for each token or error, and returns the number of errors.
fn list(grammar: &Grammar, text: &str, out: &mut impl Write) -> io::Result<usize> {
    let (mut lexer, mut errors) = (grammar.lexer(text), 0);
    while let Some(item) = lexer.next() {
        errors += usize::from(item.is_err());
        let what = match item {
            Ok(kind) => grammar.name(kind).to_owned(),
            Err(error) => match (error.message(), error.attempted()) {
                (Some(message), _) => format!("error: {message}"),
                (_, Some(name)) => format!("error: unfinished {name}"),
                _ => format!("error: {error}"),
            },
        };
        // A grammar over bytes can end a token inside a character.
        let slice = String::from_utf8_lossy(&text.as_bytes()[lexer.span()]);
        writeln!(out, "{}\t{what}\t{slice:?}", lexer.position())?;
    }
    Ok(errors)
}

#[test]
fn lists_lua() {
    let grammar = Grammar::from_toml(include_str!("../rules/lua.toml")).unwrap();
    let mut out = Vec::new();
    let text = "--[=[ ]]\n]=] if x..0XA.8p1 [[a]] 3d --[= b\n'c";
    assert_eq!(list(&grammar, text, &mut out).unwrap(), 2);
    let expected = r#"1:1	Comment	"--[=[ ]]\n]=]"
2:5	Keyword	"if"
2:8	Name	"x"
2:9	Operator	".."
2:11	Number	"0XA.8p1"
2:19	String	"[[a]]"
2:25	error: this number is malformed	"3d"
2:28	Comment	"--[= b"
3:1	error: unfinished String	"'c"
"#;
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
