//! A document that the client has open.

use lexer_dynamic::{Error, ErrorKind, Grammar, Kind, Span};
use lexer_editor::Document;
use lsp_types::{
    Diagnostic, DiagnosticSeverity, Position, PublishDiagnosticsParams, Range,
    TextDocumentContentChangeEvent, Uri,
};

use super::client::Abilities;
use super::grammar::Watched;
use crate::load::Fault;

/// A file in another language can have an error in every byte, and editors show only so many.
const MOST_DIAGNOSTICS: usize = 1000;

pub struct Buffer {
    pub uri: Uri,
    pub version: i32,
    pub document: Document<Kind>,
    /// The id of the semantic tokens that the next delta counts from.
    pub result_id: Option<String>,
}

impl Buffer {
    pub fn new(uri: Uri, version: i32, text: &str, grammar: &Grammar, client: Abilities) -> Self {
        let document = Document::with_grammar(grammar, text)
            .with_encoding(client.encoding)
            .with_multiline_tokens(client.has_multiline_tokens);
        Self { uri, version, document, result_id: None }
    }

    /// Makes all the changes, or none if the range of one is faulty.
    pub fn change(&mut self, changes: Vec<TextDocumentContentChangeEvent>) -> Result<(), String> {
        let mut undo: Vec<(Span, String)> = Vec::new();
        for change in changes {
            let span = match change.range {
                Some(range) => self.check(range.end).and_then(|()| self.span(range)),
                None => Ok(0..self.document.text().len()),
            };
            let span = span.inspect_err(|_| {
                undo.drain(..).rev().for_each(|(span, text)| _ = self.document.replace(span, text));
            })?;
            let inserted = span.start..span.start + change.text.len();
            undo.push((inserted, self.document.text()[span.clone()].to_owned()));
            self.document.replace(span, change.text);
        }
        Ok(())
    }

    /// The bytes of a range that starts within the text.
    pub fn span(&self, Range { start, end }: Range) -> Result<Span, String> {
        self.check(start)?;
        if start > end {
            return Err(format!("the range ends at {}, before its start", shown(end)));
        }
        let offset = |place: Position| self.document.offset(place.line, place.character);
        Ok(offset(start)..offset(end))
    }

    /// The protocol clamps a character, and clients name the end of a text by the line after it.
    fn check(&self, place: Position) -> Result<(), String> {
        if place <= Position::new(self.document.line_count(), 0) {
            return Ok(());
        }
        let last = self.document.line_count() - 1;
        Err(format!("{} is outside the text, whose last line is {last}", shown(place)))
    }

    /// The focus and the message of each error, in order.
    fn faults(&self, Watched { grammar, conversions, .. }: &Watched) -> Vec<Fault> {
        let errors = self.document.errors();
        let mut faults = Vec::from_iter(errors.iter().map(|(it, _)| (it.focus(), describe(it))));
        if !conversions.is_empty() {
            let text = self.document.text();
            let fault = |(item, span): (Result<_, _>, _)| {
                conversions.fault(grammar, item.ok()?, text, span)
            };
            faults.extend(self.document.iter().filter_map(fault));
            faults.sort_by_key(|(focus, _)| focus.start);
        }
        faults
    }

    pub fn diagnostics(&self, watched: &Watched) -> PublishDiagnosticsParams {
        let errors = self.faults(watched);
        let shown = &errors[..errors.len().min(MOST_DIAGNOSTICS)];
        let ends = shown.iter().flat_map(|(focus, _)| [focus.start, focus.end]);
        let places = self.document.positions(ends).map(|(line, at)| Position::new(line, at));
        let diagnostic = |((_, message), ends): (&Fault, &[Position])| Diagnostic {
            severity: Some(DiagnosticSeverity::ERROR),
            source: Some("lexer".into()),
            ..Diagnostic::new_simple(Range::new(ends[0], ends[1]), message.clone())
        };
        let places: Vec<Position> = places.collect();
        let mut diagnostics: Vec<_> = shown.iter().zip(places.chunks(2)).map(diagnostic).collect();
        if let Some(last) = diagnostics.last_mut().filter(|_| errors.len() > shown.len()) {
            last.message += &format!(" (later errors not shown: {})", errors.len() - shown.len());
        }
        PublishDiagnosticsParams::new(self.uri.clone(), diagnostics, Some(self.version))
    }
}

fn shown(Position { line, character }: Position) -> String {
    format!("line {line}, character {character}")
}

fn describe(error: &Error) -> String {
    match (error.message(), error.attempted(), error.kind()) {
        (Some(message), ..) => message.into(),
        (_, Some(name), kind) => format!("{kind}: this begins like `{name}`, but is not one"),
        (.., ErrorKind::Unterminated) => "unterminated token: its closer is missing".into(),
        (.., kind) => kind.to_string(),
    }
}
