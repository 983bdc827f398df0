//! The `lexer` command.

fn main() -> std::process::ExitCode {
    lexer_cli::run(&Vec::from_iter(std::env::args_os()))
}
