//! Prints one line for each token.

use std::fmt::Write as _;
use std::io::{self, Write};

use lexer_core::{Position, Span};
use lexer_plan::spec::{Spec, VariantId};
use unicode_width::UnicodeWidthStr;

use crate::args::TokensFormat;
use crate::escape::{push_json_string, push_quoted, visible};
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
    /// Its named groups, and where each lies in the text if it took part.
    pub groups: &'t [(&'t str, Option<Span>)],
    /// That of the `reject` rule that has matched it.
    pub message: Option<&'t str>,
}

pub struct Printer {
    format: TokensFormat,
    /// The name of each variant and then of an error, ready for the format.
    names: Vec<String>,
    line: String,
}

impl Printer {
    pub fn new(grammar: &Spec, format: TokensFormat) -> Self {
        let prepared = |name: &str| match format {
            TokensFormat::Text => visible(name).into_owned(),
            TokensFormat::Jsonl => {
                let mut start = r#"{"token":"#.to_owned();
                push_json_string(&mut start, name);
                start
            }
        };
        let names = grammar.variants.iter().map(|variant| variant.name.as_str());
        let mut names: Vec<String> = names.chain([ERROR_NAME]).map(prepared).collect();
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
        for (name, span) in item.groups {
            if let Some(span) = span {
                let _ = write!(self.line, "  {name}=");
                push_quoted(&mut self.line, &item.text[span.clone()]);
            }
        }
        let (position, text) = self.line.split_at(text_start);
        let (position, text) = (out.palette.paint(FAINT, position), out.palette.paint(TEXT, text));
        writeln!(out, "{position} {name}  {text}")
    }

    fn print_json(&mut self, item: &Item, out: &mut Out) -> io::Result<()> {
        let Item { token, start, position: Position { line, column }, text, .. } = *item;
        match token {
            Ok(variant) => self.line.push_str(&self.names[variant.0]),
            Err(fault) => _ = write!(self.line, r#"{{"token":null,"error":"{fault:?}""#),
        }
        push_number(&mut self.line, r#","start":"#, start);
        push_number(&mut self.line, r#","end":"#, start + text.len() as u64);
        push_number(&mut self.line, r#","line":"#, line as u64);
        push_number(&mut self.line, r#","column":"#, column as u64);
        self.line.push_str(r#","text":"#);
        push_text(&mut self.line, text);
        for (index, (name, span)) in item.groups.iter().enumerate() {
            self.line.push_str(if index == 0 { r#","groups":{"# } else { "," });
            push_json_string(&mut self.line, name);
            let Some(span) = span else {
                self.line.push_str(":null");
                continue;
            };
            let [start, end] = [span.start, span.end].map(|offset| start + offset as u64);
            let _ = write!(self.line, r#":{{"start":{start},"end":{end},"text":"#);
            push_text(&mut self.line, &text[span.clone()]);
            self.line.push('}');
        }
        if !item.groups.is_empty() {
            self.line.push('}');
        }
        if let Some(message) = item.message {
            self.line.push_str(r#","message":"#);
            push_json_string(&mut self.line, message);
        }
        self.line.push_str("}\n");
        out.write_all(self.line.as_bytes())
    }
}

/// Appends `key` and a number. Through `write!`, this would take most of the command's time.
#[inline(always)]
fn push_number(json: &mut String, key: &str, number: u64) {
    json.push_str(key);
    json.push_str(itoa::Buffer::new().format(number));
}

/// Appends a JSON string, and after it the field `bytes` if the text is not UTF-8.
fn push_text(json: &mut String, text: &[u8]) {
    match std::str::from_utf8(text) {
        Ok(text) => push_json_string(json, text),
        Err(_) => {
            push_json_string(json, &String::from_utf8_lossy(text));
            let _ = write!(json, r#","bytes":{}"#, serde_json::Value::from(text));
        }
    }
}
