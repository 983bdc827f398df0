//! The strings of TOML 1.0.

use alloc::borrow::Cow;

use super::quoted::{self, Piece, CONTROL_CHARACTER, EARLY_QUOTE};
use super::{fault_at, Text};
use crate::Invalid;

/// A TOML 1.0 string: basic or literal, on one line or several. The result borrows unless there is
/// an escape. Line ends stay as they are written.
///
/// # Errors
///
/// If a quote is missing, an escape is unknown or names no character, or a control character is
/// not escaped.
pub fn toml_string(text: &(impl Text + ?Sized)) -> Result<Cow<'_, str>, Invalid> {
    let (text, bytes) = (text.string()?, text.bytes());
    let quote = if bytes.starts_with(b"'") { b'\'' } else { b'"' };
    let three = [quote; 3];
    let is_multiline = bytes.starts_with(&three);
    let delimiter = if is_multiline { &three[..] } else { &three[..1] };
    let mut body = quoted::body(bytes, 0, delimiter, delimiter)?;
    if is_multiline {
        body.start += line_end_len(&bytes[body.clone()]);
    }
    quoted::unescape(text, body, quote, |text, at| match &text[at..] {
        rest if rest.starts_with(delimiter) => Err(fault_at(text, at, EARLY_QUOTE)),
        [b'\\', ..] if quote == b'"' => escape(text, at, is_multiline),
        [b'\t' | b'\\' | b'"' | b'\'', ..] => Ok(Piece::Verbatim),
        rest if line_end_len(rest) == 0 => Err(fault_at(text, at, CONTROL_CHARACTER)),
        _ if is_multiline => Ok(Piece::Verbatim),
        _ => Err(fault_at(text, at, "only a string in triple quotes can have several lines")),
    })
}

#[inline]
fn escape(text: &[u8], at: usize, is_multiline: bool) -> Result<Piece, Invalid> {
    let character = match text.get(at + 1) {
        Some(&same @ (b'"' | b'\\')) => same.into(),
        Some(b'b') => '\x08',
        Some(b'f') => '\x0C',
        Some(b'n') => '\n',
        Some(b'r') => '\r',
        Some(b't') => '\t',
        Some(&letter @ (b'u' | b'U')) => {
            let count = if letter == b'u' { 4 } else { 8 };
            let (code, end) = (quoted::hex_escape(text, at, count)?, at + 2 + count);
            return Ok(Piece::Character(quoted::character(code, at..end)?, end));
        }
        _ => {
            let end = continuation_end(text, at).filter(|_| is_multiline);
            return end.map(Piece::Nothing).ok_or_else(|| quoted::unknown_escape(text, at));
        }
    };
    Ok(Piece::Character(character, at + 2))
}

/// The end of the blanks and line ends after the backslash at `at`, if it is the last on its line.
#[inline]
fn continuation_end(text: &[u8], at: usize) -> Option<usize> {
    let (mut end, mut ends_line) = (at + 1, false);
    loop {
        match line_end_len(&text[end..]) {
            0 if matches!(text.get(end), Some(b' ' | b'\t')) => end += 1,
            0 => return ends_line.then_some(end),
            len => (end, ends_line) = (end + len, true),
        }
    }
}

/// The length of the line end that `text` starts with, or 0.
#[inline]
fn line_end_len(text: &[u8]) -> usize {
    match text {
        [b'\n', ..] => 1,
        [b'\r', b'\n', ..] => 2,
        _ => 0,
    }
}
