//! `values::json_string` beside `serde_json`, which also borrows where it can.

use std::borrow::Cow;
use std::fmt;

use lexer_bench_harness::{Result, Table};
use lexer_core::{values, Lexer};
use serde::de::{Deserializer, Visitor};

use super::consume;
use crate::megabytes_per_second;
use crate::options::Options;

#[derive(Lexer)]
#[lexer(skip = r#"[^"]+"#)]
enum Literal<'s> {
    #[regex(r#""([^"\\]|\\.)*""#)]
    String(&'s str),
}

struct IntoCow;

impl<'s> Visitor<'s> for IntoCow {
    type Value = Cow<'s, str>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_borrowed_str<E>(self, text: &'s str) -> std::result::Result<Self::Value, E> {
        Ok(Cow::Borrowed(text))
    }

    fn visit_str<E>(self, text: &str) -> std::result::Result<Self::Value, E> {
        Ok(Cow::Owned(text.to_owned()))
    }
}

fn ours(literal: &str) -> Option<Cow<'_, str>> {
    values::json_string(literal).ok()
}

fn theirs(literal: &str) -> Option<Cow<'_, str>> {
    serde_json::Deserializer::from_str(literal).deserialize_str(IntoCow).ok()
}

pub fn run(options: &Options) -> Result {
    let mut table =
        Table::new(&["strings", "json_string MB/s", "serde_json", "speed / serde_json"]);
    for (name, json) in inputs()? {
        let literals =
            Vec::from_iter(Literal::lexer(&json).flatten().map(|Literal::String(it)| it));
        if literals.iter().any(|it| ours(it).is_none() || ours(it) != theirs(it)) {
            return Err(format!("{name}: json_string and serde_json read different strings").into());
        }
        let times = options.race.best_times(&[
            Box::new(|| consume(literals.iter().map(|literal| ours(literal)))),
            Box::new(|| consume(literals.iter().map(|literal| theirs(literal)))),
        ]);
        let mut cells = vec![name.to_owned()];
        cells
            .extend(times.iter().map(|&seconds| megabytes_per_second(&literals.concat(), seconds)));
        cells.push(format!("{:.2}", times[1] / times[0]));
        table.push(cells);
    }
    print!("{table}");
    Ok(())
}

/// JSON texts: two with short, plain strings, and two with many escapes.
fn inputs() -> Result<Vec<(&'static str, String)>> {
    let code = lexer_corpus::concat(&lexer_corpus::syn());
    let paragraphs = serde_json::to_string(&Vec::from_iter(code.split("\n\n")))?;
    let prose = lexer_corpus::concat(&lexer_corpus::prose());
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(ascii @ ..0x80) => char::from(ascii).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    let sentences = serde_json::to_string(&Vec::from_iter(prose.lines()))?;
    Ok(vec![
        ("cargo-metadata", lexer_corpus::cargo_metadata().to_owned()),
        ("tree-sitter", lexer_corpus::concat(&lexer_corpus::indented_json())),
        ("source-code", paragraphs),
        ("escaped-prose", sentences.encode_utf16().map(escape).collect()),
    ])
}
