//! The strings of JSON, by RFC 8259.

use alloc::borrow::Cow;

use super::quoted::{self, hex_escape, Piece, CONTROL_CHARACTER, EARLY_QUOTE};
use super::{fault_at, Text};
use crate::Invalid;

/// A JSON string. The result borrows unless there is an escape.
///
/// # Errors
///
/// If a quote is missing, an escape is unknown, a surrogate is unpaired, or a control character
/// is not escaped.
#[inline]
pub fn json_string(text: &(impl Text + ?Sized)) -> Result<Cow<'_, str>, Invalid> {
    let text = text.string()?;
    quoted::unescape(text, quoted::body(text.as_bytes(), 0, b"\"", b"\"")?, b'"', piece)
}

#[inline(always)]
fn piece(text: &[u8], at: usize) -> Result<Piece, Invalid> {
    let character = match text[at..] {
        [b'\\', same @ (b'"' | b'\\' | b'/'), ..] => same.into(),
        [b'\\', b'b', ..] => '\x08',
        [b'\\', b'f', ..] => '\x0C',
        [b'\\', b'n', ..] => '\n',
        [b'\\', b'r', ..] => '\r',
        [b'\\', b't', ..] => '\t',
        [b'\\', b'u', ..] => return utf16_escape(text, at),
        [b'\\', ..] => return Err(quoted::unknown_escape(text, at)),
        [b'"', ..] => return Err(fault_at(text, at, EARLY_QUOTE)),
        [0x7F, ..] => return Ok(Piece::Verbatim),
        _ => return Err(fault_at(text, at, CONTROL_CHARACTER)),
    };
    Ok(Piece::Character(character, at + 2))
}

/// `\uXXXX`, or two of them that are a surrogate pair.
#[inline]
fn utf16_escape(text: &[u8], at: usize) -> Result<Piece, Invalid> {
    let (mut code, mut end) = (hex_escape(text, at, 4)?, at + 6);
    if matches!(code, 0xD800..=0xDBFF) && text[end..].starts_with(b"\\u") {
        if let low @ 0xDC00..=0xDFFF = hex_escape(text, end, 4)? {
            (code, end) = (0x1_0000 + ((code & 0x3FF) << 10 | low & 0x3FF), end + 6);
        }
    }
    let character = char::from_u32(code).ok_or(Invalid::at(at..end, "unpaired surrogate"))?;
    Ok(Piece::Character(character, end))
}
