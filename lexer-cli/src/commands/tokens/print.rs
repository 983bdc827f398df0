//! Prints one line for each token.

use std::fmt::Write as _;
use std::io::{self, Write};

use lexer_core::Position;
use lexer_plan::spec::{Spec, VariantId};
use unicode_width::UnicodeWidthStr;

use crate::args::TokensFormat;
use crate::escape::{push_json_string, push_quoted};
use crate::scan::Fault;
use crate::terminal::{Out, ERROR, FAINT, NAME, TEXT};

/// What stands in place of a name for an error.
const ERROR_NAME: &str = "error";
/// The width of `line:column`. A longer one pushes its line to the right.
const POSITION_WIDTH: usize = 9;

/// A token or an error, and where it is.
pub struct Item<'t> {
    pub token: Result<VariantId, Fault>,
    pub start: u64,
    pub position: Position,
    pub text: &'t [u8],
}

pub struct Printer {
    format: TokensFormat,
    /// The name of each variant and then of an error, ready for the format.
    names: Vec<String>,
    line: String,
}

impl Printer {
    pub fn new(grammar: &Spec, format: TokensFormat) -> Self {
        let names = grammar.variants.iter().map(|variant| variant.name.clone());
        let mut names: Vec<String> = names.chain([ERROR_NAME.into()]).collect();
        if format == TokensFormat::Text {
            let widest = names.iter().map(|name| name.width()).max().unwrap_or(0);
            names.iter_mut().for_each(|name| *name += &" ".repeat(widest - name.width()));
        }
        Self { format, names, line: String::new() }
    }

    pub fn print(&mut self, item: &Item, out: &mut Out) -> io::Result<()> {
        self.line.clear();
        match self.format {
            TokensFormat::Text => self.print_text(item, out),
            TokensFormat::Jsonl => self.print_json(item, out),
        }
    }

    fn print_text(&mut self, item: &Item, out: &mut Out) -> io::Result<()> {
        let name = match item.token {
            Ok(variant) => out.palette.paint(NAME, &self.names[variant.0]),
            Err(_) => out.palette.paint(ERROR, &self.names[self.names.len() - 1]),
        };
        let _ = write!(self.line, "{}", item.position);
        let padding = POSITION_WIDTH.saturating_sub(self.line.len());
        self.line.extend(std::iter::repeat_n(' ', padding));
        let text_start = self.line.len();
        push_quoted(&mut self.line, item.text);
        let (position, text) = self.line.split_at(text_start);
        let (position, text) = (out.palette.paint(FAINT, position), out.palette.paint(TEXT, text));
        writeln!(out, "{position} {name}  {text}")
    }

    fn print_json(&mut self, item: &Item, out: &mut Out) -> io::Result<()> {
        let Item { token, start, position: Position { line, column }, text } = *item;
        // The names of variants are identifiers, which need no escapes.
        match token {
            Ok(variant) => write!(out, r#"{{"token":"{}""#, self.names[variant.0])?,
            Err(fault) => write!(out, r#"{{"token":null,"error":"{fault:?}""#)?,
        }
        let end = start + text.len() as u64;
        match std::str::from_utf8(text) {
            Ok(text) => push_json_string(&mut self.line, text),
            Err(_) => {
                push_json_string(&mut self.line, &String::from_utf8_lossy(text));
                let _ = write!(self.line, r#","bytes":{}"#, serde_json::Value::from(text));
            }
        }
        let text = &self.line;
        writeln!(
            out,
            r#","start":{start},"end":{end},"line":{line},"column":{column},"text":{text}}}"#
        )
    }
}
