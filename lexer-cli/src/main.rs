//! The `lexer` command.

fn main() -> std::process::ExitCode {
    lexer_cli::run()
}
