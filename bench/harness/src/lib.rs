//! Compares lexers, times them and prints tables.

mod compare;
mod race;
mod table;

pub use compare::same_tokens;
pub use race::{Race, Runner};
pub use table::Table;

/// The outcome of a step that can end a benchmark with a message.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Ends a program: prints the failure, if there is one, and picks the exit code.
pub fn exit_code(outcome: Result) -> std::process::ExitCode {
    match outcome {
        Ok(()) => std::process::ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            std::process::ExitCode::FAILURE
        }
    }
}
