//! Prints the span and the class of each token, for comparing a grammar with another lexer.
//!
//! ```sh
//! find . -name '*.go' | cargo run --example spans -- go
//! ```
//!
//! It reads paths, one a line. For each it prints the path, and then `start end class` for each token.

use std::error::Error;
use std::fmt::Debug;
use std::io::{self, BufWriter, Write};
use std::{env, fs};

use lexer_core::{Lex, Lexer};
use lexer_examples::{go, javascript, shell};

fn main() -> Result<(), Box<dyn Error>> {
    let language = env::args().nth(1).unwrap_or_default();
    let mut out = BufWriter::new(io::stdout().lock());
    for path in io::stdin().lines() {
        let path = path?;
        let text = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
        writeln!(out, "{path}")?;
        match language.as_str() {
            "go" => print(&text, go_class, &mut out),
            "javascript" => print(&text, javascript_class, &mut out),
            "shell" => print(&text, Label::<shell::Token>::Own, &mut out),
            _ => return Err("usage: spans go|javascript|shell < PATHS".into()),
        }?;
    }
    Ok(out.flush()?)
}

enum Label<Token> {
    /// The token's own name.
    Own(Token),
    /// A keyword or an operator, whose text says the rest.
    Fixed,
}

fn go_class(token: go::Token) -> Label<go::Token> {
    use go::Token::*;
    match token {
        Comment | Semicolon | Identifier | Int | Float | Imaginary | Char | String => {
            Label::Own(token)
        }
        _ => Label::Fixed,
    }
}

fn javascript_class(token: javascript::Token) -> Label<javascript::Token> {
    use javascript::Token::*;
    match token {
        LineComment | BlockComment | Identifier | PrivateName | Number | BigInt | String
        | Regex | TemplateText => Label::Own(token),
        _ => Label::Fixed,
    }
}

fn print<'s, Token: Lex<'s, Source = str, Extras = (), Error: Debug> + Debug>(
    text: &'s str,
    class: fn(Token) -> Label<Token>,
    out: &mut impl Write,
) -> io::Result<()> {
    for (item, span) in Lexer::<Token>::new(text).spanned() {
        let (start, end) = (span.start, span.end);
        match item.map(class) {
            Ok(Label::Own(token)) => writeln!(out, "{start} {end} {token:?}"),
            Ok(Label::Fixed) => writeln!(out, "{start} {end} Fixed"),
            Err(error) => writeln!(out, "{start} {end} {error:?}"),
        }?;
    }
    Ok(())
}
