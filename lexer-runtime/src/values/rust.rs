//! The string literals of Rust.

use alloc::borrow::Cow;

use super::quoted::{self, Piece, EARLY_QUOTE, UNCLOSED};
use super::{character_end, fault_at, Text};
use crate::Invalid;

/// A Rust string literal, plain or raw. The result borrows unless there is an escape or a `\r\n`,
/// which is a `\n` as in the compiler.
///
/// # Errors
///
/// If a quote is missing, an escape is unknown or out of range, or a `\r` stands alone.
pub fn rust_string(text: &(impl Text + ?Sized)) -> Result<Cow<'_, str>, Invalid> {
    let (text, bytes) = (text.string()?, text.bytes());
    let [b'r', rest @ ..] = bytes else {
        return quoted::unescape(text, quoted::body(bytes, 0, b"\"", b"\"")?, b'"', piece);
    };
    let hashes = &rest[..rest.iter().take_while(|&&byte| byte == b'#').count()];
    if hashes.len() > 255 {
        return Err(Invalid::at(1..1 + hashes.len(), "a raw string has at most 255 `#`"));
    }
    let mut body = quoted::body(bytes, 1 + hashes.len(), b"\"", hashes)?;
    if !bytes[body.clone()].ends_with(b"\"") {
        return Err(Invalid::at(0..body.start, UNCLOSED));
    }
    body.end -= 1;
    quoted::unescape(text, body, b'"', |text, at| match &text[at..] {
        [b'"', rest @ ..] if rest.starts_with(hashes) => Err(fault_at(text, at, EARLY_QUOTE)),
        _ => unescaped_piece(text, at),
    })
}

#[inline]
fn piece(text: &[u8], at: usize) -> Result<Piece, Invalid> {
    let character = match text[at..] {
        [b'\\', same @ (b'"' | b'\'' | b'\\'), ..] => same.into(),
        [b'\\', b'0', ..] => '\0',
        [b'\\', b'n', ..] => '\n',
        [b'\\', b'r', ..] => '\r',
        [b'\\', b't', ..] => '\t',
        [b'\\', b'x', ..] => {
            return match quoted::hex_escape(text, at, 2)? as u8 {
                ascii @ ..=0x7F => Ok(Piece::Character(ascii.into(), at + 4)),
                _ => Err(Invalid::at(at..at + 4, r"a `\x` escape is at most `\x7f`")),
            };
        }
        [b'\\', b'u', ..] => return unicode_escape(text, at),
        [b'\\', b'\n', ..] | [b'\\', b'\r', b'\n', ..] => {
            let blanks = text[at + 1..].iter().take_while(|byte| b" \t\n\r".contains(byte));
            return Ok(Piece::Nothing(at + 1 + blanks.count()));
        }
        [b'\\', ..] => return Err(quoted::unknown_escape(text, at)),
        [b'"', ..] => return Err(fault_at(text, at, EARLY_QUOTE)),
        _ => return unescaped_piece(text, at),
    };
    Ok(Piece::Character(character, at + 2))
}

#[inline]
fn unescaped_piece(text: &[u8], at: usize) -> Result<Piece, Invalid> {
    match text[at..] {
        [b'\r', b'\n', ..] => Ok(Piece::Nothing(at + 1)),
        [b'\r', ..] => Err(fault_at(text, at, "a carriage return must be written as an escape")),
        _ => Ok(Piece::Verbatim),
    }
}

/// `\u{…}`, with one to six digits, each of which underscores may follow.
#[inline]
fn unicode_escape(text: &[u8], at: usize) -> Result<Piece, Invalid> {
    let malformed = |end| {
        let message = r"a `\u` escape has one to six hexadecimal digits in braces";
        Err(Invalid::at(at..character_end(text, end), message))
    };
    if text.get(at + 2) != Some(&b'{') {
        return malformed(at + 1);
    }
    let (mut code, mut digits, mut end) = (0, 0, at + 3);
    while let Some(&byte) = text.get(end) {
        match (byte, char::from(byte).to_digit(16), digits) {
            (_, Some(digit), ..=5) => (code, digits) = (code << 4 | digit, digits + 1),
            (b'_', _, 1..) => {}
            (b'}', _, 1..) => {
                return Ok(Piece::Character(quoted::character(code, at..end + 1)?, end + 1));
            }
            _ => break,
        }
        end += 1;
    }
    malformed(end)
}
