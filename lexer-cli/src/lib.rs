//! The `lexer` command, which shows, explains and imports lexers.
//!
//! This library serves the binary and the fuzz targets. Its API may change in any release.

mod analysis;
mod args;
mod commands;
mod diagram;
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

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::message::Message;
use crate::outcome::{Failure, Verdict};
use crate::terminal::Out;

/// Runs the command that the process's arguments ask for.
pub fn run() -> ExitCode {
    let command = args::Cli::parse().command;
    let mut out = Out::new();
    let outcome = commands::run(command, &mut out);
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
