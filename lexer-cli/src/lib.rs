//! The `lexer` command, which shows, explains and imports lexers.
//!
//! This library serves the binary and the fuzz targets. Its API may change in any release.

mod analysis;
mod args;
mod commands;
mod diagram;
mod drawing;
mod escape;
mod expr;
pub mod import;
mod load;
mod machine;
mod message;
mod outcome;
mod scan;
mod source;
mod terminal;
mod textmate;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::escape::visible;
use crate::message::Message;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::terminal::Out;

/// Runs the command that the arguments ask for. The first is the program's name.
pub fn run(arguments: &[OsString]) -> ExitCode {
    let mut out = Out::new();
    let outcome = match args::Cli::try_parse_from(arguments) {
        Ok(cli) => commands::run(cli.command, &mut out),
        Err(error) => print_usage(error, arguments),
    };
    let flushed = out.flush().map_err(Failure::Output);
    match outcome.and_then(|verdict| flushed.map(|()| verdict)) {
        Ok(Verdict::Clean) => return ExitCode::SUCCESS,
        Ok(Verdict::Finding) => return ExitCode::from(1),
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => Message::error(format!("cannot write: {error}")).print(),
        Err(Failure::Message(text)) => Message::error(text).print(),
        Err(Failure::Reported) => {}
    }
    ExitCode::from(2)
}

/// Prints the help, the version or a complaint about the arguments.
fn print_usage(error: clap::Error, arguments: &[OsString]) -> Outcome {
    // `clap` quotes arguments as they are, amid its own colour codes. So it sees them once more,
    // escaped, and makes the same complaint.
    let escaped = arguments.iter().map(|arg| visible(&arg.to_string_lossy()).into_owned());
    let shown = args::Cli::try_parse_from(escaped).err();
    let error = shown.filter(|shown| shown.use_stderr() == error.use_stderr()).unwrap_or(error);
    let printed = error.print();
    if error.use_stderr() {
        return Err(Failure::Reported);
    }
    Ok(printed.map(|()| Verdict::Clean)?)
}
