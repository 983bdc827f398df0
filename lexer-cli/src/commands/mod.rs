//! One module for each command.

mod check;
mod draw;
mod equiv;
mod expand;
mod explain;
mod export;
mod highlight;
mod import;
mod lsp;
mod matches;
mod regex;
mod steps;
mod table;
mod tokens;
mod verify;

use std::io::Write;

use clap::CommandFactory;

use crate::args::{Cli, Command};
use crate::outcome::{Outcome, Verdict};
use crate::terminal::Out;

pub fn run(command: Command, out: &mut Out) -> Outcome {
    match command {
        Command::Tokens(args) => tokens::run(args, out),
        Command::Explain(args) => explain::run(args, out),
        Command::Check(args) => check::run(&args, out),
        Command::Verify(args) => verify::run(&args, out),
        Command::Draw(args) => draw::run(&args, out),
        Command::Table(args) => table::run(&args, out),
        Command::Regex(args) => regex::run(&args, out),
        Command::Match(args) => matches::run(args, out),
        Command::Equiv(args) => equiv::run(&args, out),
        Command::Import(args) => import::run(args, out),
        Command::Highlight(args) => highlight::run(args, out),
        Command::Lsp(args) => lsp::run(args, out),
        Command::Export(args) => export::run(&args, out),
        Command::Expand(args) => expand::run(&args, out),
        Command::Completions { shell } => {
            // `clap_complete` panics if a write fails, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lexer", &mut script);
            out.write_all(&script)?;
            Ok(Verdict::Clean)
        }
    }
}
