//! Prints the tokens of a source file, one a line: position, kind and text.
//!
//! ```sh
//! cargo run --example tokens -- lexer-core/src/lib.rs
//! ```
//!
//! The exit status is 1 if the file has lexing errors, and 2 if it could not be lexed at all.

mod source;

use std::env;
use std::fmt::Debug;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use lexer_core::{Error, Indented, Position};
use lexer_examples::{c, go, javascript, json, python, rust, shell, textbook};

const EXTENSIONS: &str = ".c, .h, .go, .js, .mjs, .cjs, .json, .py, .pyi, .rs, .sh or .textbook";

type Item<'s, Token> = (Result<Token, Error>, Position, &'s str);

/// Prints the tokens of a text and counts its errors.
type Printer = fn(&str, &mut dyn Write) -> io::Result<usize>;

/// The [`Printer`] for a function that makes a `Lexer` or an `Indented`.
macro_rules! printer {
    ($new:expr) => {
        |text, out| {
            let mut lexer = $new(text);
            let next = || Some((lexer.next()?, lexer.position(), &text[lexer.span()]));
            print(std::iter::from_fn(next), out)
        }
    };
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let path = match &arguments[..] {
        [path] if path != "-h" && path != "--help" => Path::new(path),
        _ => {
            eprintln!("usage: tokens FILE\nPrints the tokens of a {EXTENSIONS} file.");
            return ExitCode::from(if arguments.len() == 1 { 0 } else { 2 });
        }
    };
    let (status, message) = match run(path, &mut BufWriter::new(io::stdout().lock())) {
        Ok(0) => return ExitCode::SUCCESS,
        Ok(1) => (1, "1 lexing error".to_owned()),
        Ok(errors) => (1, format!("{errors} lexing errors")),
        Err(message) => (2, message),
    };
    eprintln!("error: {}: {message}", path.display());
    ExitCode::from(status)
}

/// Prints the tokens of the file and counts its errors.
fn run(path: &Path, out: &mut dyn Write) -> Result<usize, String> {
    let text = source::read(path)?;
    let printer = printer_for(path)
        .ok_or_else(|| format!("no grammar has this extension; use {EXTENSIONS}"))?;
    match printer(&text, out) {
        // The reader, such as `head`, has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(0),
        result => result.map_err(|error| format!("cannot print its tokens: {error}")),
    }
}

fn printer_for(path: &Path) -> Option<Printer> {
    Some(match path.extension()?.to_ascii_lowercase().to_str()? {
        "c" | "h" => printer!(c::Token::lexer),
        "go" => printer!(go::Token::lexer),
        "js" | "mjs" | "cjs" => printer!(javascript::Token::lexer),
        "json" => printer!(json::Token::lexer),
        "py" | "pyi" => printer!(|text| Indented::new(python::Token::lexer(text))),
        "rs" => printer!(rust::Token::lexer),
        "sh" => printer!(shell::Token::lexer),
        "textbook" => printer!(textbook::Token::lexer),
        _ => return None,
    })
}

fn print<'s, Token: Debug>(
    items: impl Iterator<Item = Item<'s, Token>>,
    out: &mut dyn Write,
) -> io::Result<usize> {
    let mut errors = 0;
    for (item, Position { line, column, .. }, text) in items {
        match item {
            Ok(token) => writeln!(out, "{line}:{column}\t{token:?}\t{text:?}")?,
            Err(error) => {
                errors += 1;
                writeln!(out, "{line}:{column}\terror: {:?}\t{text:?}", error.kind())?;
            }
        }
    }
    out.flush()?;
    Ok(errors)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(name: &str, text: &str) -> (String, usize) {
        let mut out = Vec::new();
        let errors = printer_for(Path::new(name)).unwrap()(text, &mut out).unwrap();
        (String::from_utf8(out).unwrap(), errors)
    }

    /// A reader that has gone away, or a disk that is full.
    struct Failing(io::ErrorKind);

    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn each_token_or_error_takes_one_line() {
        let expected =
            "1:1\tBlockComment\t\"/*\\n*/\"\n2:4\terror: Unmatched\t\"@\"\n2:5\tInt\t\"int\"\n";
        assert_eq!(printed("A.C", "/*\n*/ @int"), (expected.to_owned(), 1));
    }

    #[test]
    fn python_has_its_blocks() {
        let expected =
            "1:2\tIndent\t\"\"\n1:2\tName\t\"a\"\n1:3\tNewline\t\"\"\n1:3\tDedent\t\"\"\n";
        assert_eq!(printed("a.py", " a"), (expected.to_owned(), 0));
    }

    #[test]
    fn a_file_that_cannot_be_lexed_is_explained() {
        let failure = |path| run(Path::new(path), &mut io::sink()).unwrap_err();
        assert!(failure("missing.rs").starts_with("cannot read it: "));
        assert!(failure("Cargo.toml").starts_with("no grammar has this extension; use .c, "));
    }

    #[test]
    fn only_a_closed_pipe_ends_the_output_quietly() {
        let print_to = |kind| run(Path::new("src/lib.rs"), &mut Failing(kind));
        assert_eq!(print_to(io::ErrorKind::BrokenPipe), Ok(0));
        assert!(print_to(io::ErrorKind::Other).is_err());
    }
}
