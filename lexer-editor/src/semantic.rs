//! Semantic tokens in the protocol's encoding, and the edits between one answer and the next.
//!
//! Each token is five numbers, and its place counts from the token before. So an edit of the text
//! changes the numbers of the tokens that it touches and of the one after them, and no others. To
//! say which those are in the client's array, a [`History`] keeps where every token starts.

use std::ops::Range;

use lexer_core::Span;

use crate::encoding::saturate;
use crate::offsets::Offsets;
use crate::text::Text;

const NUMBERS_PER_TOKEN: usize = 5;

/// A change to the numbers that a client has: the protocol's `SemanticTokensEdit`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SemanticEdit {
    /// The index of the first number that is replaced.
    pub start: u32,
    /// How many are.
    pub delete_count: u32,
    /// The numbers in their place.
    pub data: Vec<u32>,
}

/// A semantic token: a lexeme that has a type, or one line of it.
pub struct Piece {
    pub span: Span,
    pub token_type: u32,
}

/// Adds the pieces of a lexeme. None begins or ends with a line end, so that they depend on no text
/// around them.
pub fn add_pieces(pieces: &mut Vec<Piece>, text: &str, lexeme: Piece, is_multiline: bool) {
    let Piece { span: Span { mut start, end }, token_type } = lexeme;
    let bytes = &text.as_bytes()[..end];
    let is_text = |byte: &u8| !matches!(byte, b'\n' | b'\r');
    while let Some(skipped) = bytes[start..].iter().position(is_text) {
        start += skipped;
        let rest = &bytes[start..];
        let len = match is_multiline {
            true => rest.iter().rposition(is_text).map(|last| last + 1),
            false => memchr::memchr2(b'\n', b'\r', rest),
        };
        let end = len.map_or(end, |len| start + len);
        pieces.push(Piece { span: start..end, token_type });
        start = end;
    }
}

/// The numbers of some pieces, which follow one that starts at `previous`, or none if that is 0.
pub fn encode(text: &Text, mut previous: usize, pieces: &[Piece]) -> Vec<u32> {
    let mut numbers = Vec::with_capacity(pieces.len() * NUMBERS_PER_TOKEN);
    let mut line = text.line_at(previous);
    let mut line_end = text.line(line).end;
    for Piece { span, token_type } in pieces {
        let previous_line = line;
        if span.start > line_end {
            line = text.line_at(span.start);
            Span { start: previous, end: line_end } = text.line(line);
        }
        let (column, len) = (text.count(previous..span.start), text.count(span.clone()));
        numbers.extend([line - previous_line, column, len].map(saturate));
        numbers.extend([*token_type, 0]);
        previous = span.start;
    }
    numbers
}

/// The pieces as they are now, and how they differ from those that the client has.
#[derive(Clone, Default)]
pub struct History {
    starts: Offsets,
    /// How many pieces the client has.
    sent: usize,
    /// How many pieces at the start and at the end it has right, unless it has them all.
    intact: Option<(usize, usize)>,
}

impl History {
    /// The history of a client that has just been sent `pieces`.
    pub fn new(pieces: &[Piece]) -> Self {
        Self { starts: Offsets::new(&starts(pieces)), sent: pieces.len(), intact: None }
    }

    /// Notes that the pieces are now these, and that the client has none of them right.
    pub fn restart(&mut self, pieces: &[Piece]) {
        *self = Self { sent: self.sent, intact: Some((0, 0)), ..Self::new(pieces) };
    }

    /// Notes that the bytes `old` now end at `new_end`, and hold `pieces`.
    pub fn edit(&mut self, old: Span, new_end: usize, pieces: &[Piece]) {
        let len = self.starts.len();
        let replaced = self.starts.splice(old, new_end, &starts(pieces));
        let (before, after) = self.intact.unwrap_or((usize::MAX, usize::MAX));
        // The next piece counts its place from the last of these.
        let after = after.min((len - replaced.end).saturating_sub(1));
        self.intact = Some((before.min(replaced.start), after));
    }

    /// The edit that brings the client up to date. `pieces_in` gives at least the pieces that start
    /// in some bytes.
    pub fn take_edit(
        &mut self,
        text: &Text,
        pieces_in: impl FnOnce(Span) -> Vec<Piece>,
    ) -> Option<SemanticEdit> {
        let (before, after) = self.intact.take()?;
        let sent = std::mem::replace(&mut self.sent, self.starts.len());
        let (old, new): (Range<usize>, _) = (before..sent - after, before..self.sent - after);
        let start_of = |index| self.starts.get(index).expect("the piece exists");
        let mut pieces = Vec::new();
        if !new.is_empty() {
            let starts = start_of(new.start)..start_of(new.end - 1) + 1;
            pieces = pieces_in(starts.clone());
            pieces.retain(|piece| starts.contains(&piece.span.start));
        }
        debug_assert_eq!(pieces.len(), new.len());
        (!old.is_empty() || !new.is_empty()).then(|| SemanticEdit {
            start: saturate(before * NUMBERS_PER_TOKEN),
            delete_count: saturate(old.len() * NUMBERS_PER_TOKEN),
            data: encode(text, before.checked_sub(1).map_or(0, start_of), &pieces),
        })
    }
}

fn starts(pieces: &[Piece]) -> Vec<usize> {
    pieces.iter().map(|piece| piece.span.start).collect()
}
