//! Semantic tokens in the protocol's encoding, and the edits between one answer and the next.
//!
//! Each token is five numbers, and its place counts from the token before. So an edit of the text
//! changes the numbers of the tokens that it touches and of the one after them, and no others. To
//! say which those are in the client's array, a [`History`] keeps every token.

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

/// A piece as its start, with its length and type.
type Entry = (usize, (usize, u32));

fn entries(pieces: &[Piece]) -> Vec<Entry> {
    pieces
        .iter()
        .map(|Piece { span, token_type }| (span.start, (span.len(), *token_type)))
        .collect()
}

/// The pieces as they are now, and how they differ from those that the client has.
#[derive(Clone)]
pub struct History {
    pieces: Offsets<(usize, u32)>,
    /// How many pieces the client has.
    sent: usize,
    /// How many pieces at the start and at the end it has right, unless it has them all.
    intact: Option<(usize, usize)>,
}

impl History {
    /// The history of a client that has just been sent `pieces`.
    pub fn new(pieces: &[Piece]) -> Self {
        Self { pieces: Offsets::new(&entries(pieces)), sent: pieces.len(), intact: None }
    }

    /// Notes that the pieces are now these, and that the client has none of them right.
    pub fn restart(&mut self, pieces: &[Piece]) {
        *self = Self { sent: self.sent, intact: Some((0, 0)), ..Self::new(pieces) };
    }

    /// Notes that the text has grown by `shift` through an edit that has left the bytes `inserted`.
    /// Only the pieces that start in `touched` can differ, and they are now `pieces`.
    pub fn edit(&mut self, inserted: Span, shift: isize, touched: Span, pieces: &[Piece]) {
        let old_end = touched.end.wrapping_add_signed(-shift);
        let indices = self.pieces.rank(touched.start)..self.pieces.rank(old_end);
        let old = Vec::from_iter(self.pieces.entries_from(indices.start).take(indices.len()));
        let new = entries(pieces);
        // The other lines of a long comment stay as they are.
        let is_before =
            |&(old, new): &(&Entry, &Entry)| old == new && new.0 + new.1 .0 <= inserted.start;
        let is_after = |&(old, new): &(&Entry, &Entry)| {
            (old.0.wrapping_add_signed(shift), old.1) == *new && new.0 >= inserted.end
        };
        let before = old.iter().zip(&new).take_while(is_before).count();
        let after =
            old[before..].iter().rev().zip(new[before..].iter().rev()).take_while(is_after).count();
        let replaced = indices.start + before..indices.end - after;

        // The next piece counts its place from the last of these.
        let intact = (replaced.start, (self.pieces.len() - replaced.end).saturating_sub(1));
        let earlier = self.intact.unwrap_or(intact);
        self.intact = Some((intact.0.min(earlier.0), intact.1.min(earlier.1)));
        self.pieces.splice(replaced, shift, &new[before..new.len() - after]);
    }

    /// The edit that brings the client up to date.
    pub fn take_edit(&mut self, text: &Text) -> Option<SemanticEdit> {
        let (before, after) = self.intact.take()?;
        let sent = std::mem::replace(&mut self.sent, self.pieces.len());
        let [deleted, inserted] = [sent, self.sent].map(|len| len - before - after);
        let piece =
            |(start, (len, token_type)): Entry| Piece { span: start..start + len, token_type };
        let pieces = Vec::from_iter(self.pieces.entries_from(before).take(inserted).map(piece));
        let previous = before.checked_sub(1).and_then(|index| self.pieces.get(index));
        (deleted + inserted > 0).then(|| SemanticEdit {
            start: saturate(before * NUMBERS_PER_TOKEN),
            delete_count: saturate(deleted * NUMBERS_PER_TOKEN),
            data: encode(text, previous.unwrap_or(0), &pieces),
        })
    }
}
