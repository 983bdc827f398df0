//! What the kinds of string share: their quotes, and the loop that replaces escapes.

use alloc::borrow::Cow;
use alloc::string::String;

use super::{character_end, fault_at, Text};
use crate::simd::Block;
use crate::{Invalid, Span};

pub(super) const NO_OPENING_QUOTE: &str = "expected an opening quote";
pub(super) const UNCLOSED: &str = "the string has no closing quote";
pub(super) const EARLY_QUOTE: &str = "the string goes on after its closing quote";
pub(super) const CONTROL_CHARACTER: &str = "a control character must be written as an escape";

/// The text between `'` and `'`, `"` and `"`, or two backticks, in which that quote is written
/// twice, as in SQL and CSV.
///
/// # Errors
///
/// If a quote is missing, or stands alone inside.
///
/// ```
/// assert_eq!(lexer_core::values::doubled_quotes("'it''s'").unwrap(), "it's");
/// ```
pub fn doubled_quotes(text: &(impl Text + ?Sized)) -> Result<Cow<'_, str>, Invalid> {
    let text = text.string()?;
    let Some(&quote @ (b'\'' | b'"' | b'`')) = text.as_bytes().first() else {
        return Err(fault_at(text.as_bytes(), 0, NO_OPENING_QUOTE));
    };
    unescape(text, body(text.as_bytes(), 0, &[quote], &[quote])?, quote, |text, at| {
        match text[at..] {
            [first, ..] if first != quote => Ok(Piece::Verbatim),
            [_, second, ..] if second == quote => Ok(Piece::Character(quote.into(), at + 2)),
            [_] => Err(Invalid::at(0..1, UNCLOSED)),
            _ => Err(fault_at(text, at, EARLY_QUOTE)),
        }
    })
}

/// What a byte that [`plain_end`] stops at begins.
pub(super) enum Piece {
    /// It stands for itself.
    Verbatim,
    /// An escape for this character, which ends at this offset.
    Character(char, usize),
    /// Text that stands for nothing, and ends at this offset.
    Nothing(usize),
}

/// What lies between `opener`, which must stand at `start`, and `closer`, which must end the text.
#[inline]
pub(super) fn body(
    text: &[u8],
    start: usize,
    opener: &[u8],
    closer: &[u8],
) -> Result<Span, Invalid> {
    let Some(rest) = text[start..].strip_prefix(opener) else {
        return Err(fault_at(text, start, NO_OPENING_QUOTE));
    };
    let start = start + opener.len();
    let body = rest.strip_suffix(closer).ok_or(Invalid::at(0..start, UNCLOSED))?;
    Ok(start..start + body.len())
}

/// The value of a string's `body`. `piece` gets the text up to the body's end, and the offset of
/// each byte that [`plain_end`] stops at.
#[inline(always)]
pub(super) fn unescape(
    text: &str,
    body: Span,
    quote: u8,
    piece: impl Fn(&[u8], usize) -> Result<Piece, Invalid>,
) -> Result<Cow<'_, str>, Invalid> {
    let bytes = &text.as_bytes()[..body.end];
    let mut value = String::new();
    let (mut copied, mut at) = (body.start, body.start);
    loop {
        at = plain_end(bytes, at, quote);
        if at == body.end {
            break;
        }
        let (character, end) = match piece(bytes, at)? {
            Piece::Verbatim => {
                at += 1;
                continue;
            }
            Piece::Character(character, end) => (Some(character), end),
            Piece::Nothing(end) => (None, end),
        };
        if copied == body.start {
            // No escape is shorter than what it stands for.
            value = String::with_capacity(body.len());
        }
        value.push_str(&text[copied..at]);
        if let Some(character) = character {
            value.push(character);
        }
        (copied, at) = (end, end);
    }
    let rest = &text[copied..body.end];
    if copied == body.start {
        return Ok(Cow::Borrowed(rest));
    }
    value.push_str(rest);
    Ok(Cow::Owned(value))
}

/// The first offset from `at` on with a quote, a backslash or an ASCII control character, or the end.
#[inline(always)]
pub(super) fn plain_end(text: &[u8], mut at: usize, quote: u8) -> usize {
    while let Some(block) = Block::at(text, at) {
        let controls = block.between(0, 0x1F).or(block.is(0x7F));
        let len = block.is(quote).or(block.is(b'\\')).or(controls).leading_clear();
        at += len;
        if len < Block::LEN {
            return at;
        }
    }
    while text.get(at).is_some_and(|&it| it != quote && it != b'\\' && !it.is_ascii_control()) {
        at += 1;
    }
    at
}

/// The error for a backslash at `at` that begins no escape of the language.
#[inline]
pub(super) fn unknown_escape(text: &[u8], at: usize) -> Invalid {
    let message = if at + 1 == text.len() { UNCLOSED } else { "unknown escape" };
    Invalid::at(at..character_end(text, at + 1), message)
}

/// The number in an escape at `at` that has a backslash, a letter and `count` hexadecimal digits.
#[inline]
pub(super) fn hex_escape(text: &[u8], at: usize, count: usize) -> Result<u32, Invalid> {
    let mut value = 0;
    for end in at + 2..at + 2 + count {
        let Some(digit) = text.get(end).and_then(|&digit| char::from(digit).to_digit(16)) else {
            return Err(too_few_digits(at..end));
        };
        value = value << 4 | digit;
    }
    Ok(value)
}

#[inline]
pub(super) fn too_few_digits(escape: Span) -> Invalid {
    Invalid::at(escape, "the escape has too few hexadecimal digits")
}

/// The character that an `escape` gives the `code` of.
#[inline]
pub(super) fn character(code: u32, escape: Span) -> Result<char, Invalid> {
    char::from_u32(code).ok_or(Invalid::at(escape, "no character has this code"))
}
