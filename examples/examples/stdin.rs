//! Prints the tokens of the C source on standard input, each as soon as it is certain.
//!
//! ```sh
//! echo 'int x = 1;' | cargo run --example stdin
//! ```
//!
//! The exit status is 1 if the input has lexing errors, and 2 if it could not be read to its end.

use std::io::{self, Read, Write};
use std::process::ExitCode;

use lexer_core::{Stream, StreamError};
use lexer_examples::c::Token;

fn main() -> ExitCode {
    match print_tokens(io::stdin().lock(), &mut io::stdout().lock()) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(1),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// Returns the number of errors in the text.
fn print_tokens(input: impl Read, out: &mut impl Write) -> io::Result<usize> {
    let mut stream = Stream::<Token, _>::new(input);
    let mut errors = 0;
    while let Some(item) = stream.next() {
        let position = stream.position();
        match item {
            Ok(token) => writeln!(out, "{position} {token:?} {:?}", stream.slice())?,
            Err(error @ (StreamError::Lex(_) | StreamError::InvalidUtf8 { .. })) => {
                errors += 1;
                writeln!(out, "{position} error: {error}")?;
            }
            Err(error) => return Err(io::Error::other(error)),
        }
    }
    Ok(errors)
}

#[test]
fn prints_tokens_and_errors_with_their_positions() {
    let mut out = Vec::new();
    assert_eq!(print_tokens(&b"int\n \xFFif"[..], &mut out).unwrap(), 1);
    let expected = "1:1 Int \"int\"\n2:2 error: invalid UTF-8 at byte 5\n2:3 If \"if\"\n";
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
