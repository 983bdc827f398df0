//! Ariadne draws an error over its source. Our spans are bytes, which it has to be told.

use std::io::{self, Write};

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

use crate::with_cursor;

/// Writes what is wrong with a file, if anything is.
pub fn check(file: &str, source: &str, out: impl Write) -> io::Result<()> {
    let Err(error) = with_cursor::parse(source) else { return Ok(()) };
    let (span, message) = match error.lexing_error() {
        Some(cause) => (cause.focus(), explain(cause)),
        None => (error.span(), format!("{error:#}")),
    };
    Report::build(ReportKind::Error, (file, span.clone()))
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(false))
        .with_message("syntax error")
        .with_label(Label::new((file, span)).with_message(message))
        .finish()
        .write((file, Source::from(source)), out)
}

fn explain(error: &lexer_core::Error) -> String {
    match (error.message(), error.attempted()) {
        (Some(message), _) => message.to_owned(),
        (_, Some(token)) => format!("unfinished {token}"),
        _ => error.kind().to_string(),
    }
}
