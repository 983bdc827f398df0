//! Reads a grammar from a TOML file, with the front end of `lexer-dynamic`.

use std::path::Path;

use lexer_dynamic::__private::Checked;
use lexer_dynamic::{Builder, Mistake};

use super::state_limit_help;
use crate::message::{Excerpt, Message};
use crate::source::Source;

/// Whether a grammar's file is TOML. Only a name that does not tell makes the text count.
pub fn is_toml(source: &Source) -> bool {
    let starts_a_rule = |line: &str| line.trim_start().starts_with("[[rule]]");
    match Path::new(&source.name).extension() {
        Some(extension) if extension.eq_ignore_ascii_case("toml") => true,
        Some(extension) if extension == "rs" => false,
        _ => source.text.lines().any(starts_a_rule),
    }
}

/// Runs the builder's checks. If any fails, its errors are printed.
pub fn check(source: &Source, state_limit: Option<usize>) -> Option<Checked> {
    let limited = |builder| state_limit.into_iter().fold(builder, Builder::state_limit);
    match Builder::from_toml(&source.text).and_then(|builder| limited(builder).__check()) {
        Ok(mut checked) => {
            checked.spec.name.clone_from(&source.name);
            Some(checked)
        }
        Err(error) => {
            error.mistakes().iter().for_each(|mistake| report(source, mistake));
            None
        }
    }
}

fn report(source: &Source, mistake: &Mistake) {
    let place = mistake.line().zip(mistake.span()).and_then(|(line, span)| {
        let column = source.text.get(..span.start)?.rsplit('\n').next()?.chars().count();
        Some(Excerpt::of(source, line, column..column + source.text.get(span)?.chars().count()))
    });
    let help = state_limit_help(mistake.message());
    Message::error(mistake.to_string()).at(place).with_help(help).print();
}
