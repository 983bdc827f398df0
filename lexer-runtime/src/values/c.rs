//! The string literals of C17, without trigraphs.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::quoted::{self, EARLY_QUOTE, UNCLOSED};
use super::{character_end, fault_at, Text};
use crate::Invalid;

/// The bytes of a C string literal, plain or `u8`, with no zero at the end. `\u` and `\U` give
/// UTF-8. The result borrows unless there is an escape or a continued line.
///
/// # Errors
///
/// If a quote is missing, an escape is unknown or out of range, or a line ends without a backslash.
pub fn c_string(text: &(impl Text + ?Sized)) -> Result<Cow<'_, [u8]>, Invalid> {
    let text = text.bytes();
    let body = quoted::body(text, if text.starts_with(b"u8") { 2 } else { 0 }, b"\"", b"\"")?;
    let plain = &text[body.clone()];
    if !plain.iter().any(|byte| b"\\\"\n\r".contains(byte)) {
        return Ok(Cow::Borrowed(plain));
    }
    let mut reader = Reader { text: &text[..body.end], at: body.start };
    let mut value = Vec::with_capacity(body.len());
    while let Some(byte) = reader.next_if(Some) {
        let at = reader.at - 1;
        match byte {
            b'\\' => reader.escape(at, &mut value)?,
            b'"' => return Err(fault_at(text, at, EARLY_QUOTE)),
            b'\n' | b'\r' => return Err(fault_at(text, at, "a line ends inside the string")),
            _ => value.push(byte),
        }
    }
    Ok(Cow::Owned(value))
}

/// Joins continued lines as it reads. C does that first, so one may end inside an escape.
struct Reader<'t> {
    text: &'t [u8],
    at: usize,
}

impl Reader<'_> {
    /// Takes the next byte if `accept` makes something of it.
    #[inline]
    fn next_if<T>(&mut self, accept: impl FnOnce(u8) -> Option<T>) -> Option<T> {
        let mut rest = &self.text[self.at..];
        while let [b'\\', b'\n', after @ ..] | [b'\\', b'\r', b'\n', after @ ..] = rest {
            rest = after;
        }
        let accepted = accept(*rest.first()?)?;
        self.at = self.text.len() - rest.len() + 1;
        Some(accepted)
    }

    /// Takes at most `limit` digits. Returns their value, which saturates, and their number.
    #[inline]
    fn digits(&mut self, radix: u32, limit: usize) -> (u32, usize) {
        let (mut value, mut count) = (0_u32, 0);
        while count < limit {
            let Some(digit) = self.next_if(|byte| char::from(byte).to_digit(radix)) else { break };
            (value, count) = (value.saturating_mul(radix).saturating_add(digit), count + 1);
        }
        (value, count)
    }

    /// Takes the rest of the escape whose backslash is at `start`.
    #[inline]
    fn escape(&mut self, start: usize, value: &mut Vec<u8>) -> Result<(), Invalid> {
        let code = match self.digits(8, 3) {
            (code, 1..) => code,
            _ => match self.next_if(Some).ok_or(Invalid::at(start..self.at, UNCLOSED))? {
                same @ (b'"' | b'\'' | b'?' | b'\\') => same.into(),
                b'a' => 0x07,
                b'b' => 0x08,
                b't' => 0x09,
                b'n' => 0x0A,
                b'v' => 0x0B,
                b'f' => 0x0C,
                b'r' => 0x0D,
                b'x' => match self.digits(16, usize::MAX) {
                    (code, 1..) => code,
                    _ => return Err(quoted::too_few_digits(start..self.at)),
                },
                b'u' => return self.universal_name(start, 4, value),
                b'U' => return self.universal_name(start, 8, value),
                _ => {
                    let end = character_end(self.text, self.at - 1);
                    return Err(Invalid::at(start..end, "unknown escape"));
                }
            },
        };
        let too_large = Invalid::at(start..self.at, "the escape does not fit in a byte");
        value.push(u8::try_from(code).or(Err(too_large))?);
        Ok(())
    }

    #[inline]
    fn universal_name(
        &mut self,
        start: usize,
        len: usize,
        value: &mut Vec<u8>,
    ) -> Result<(), Invalid> {
        let (code, count) = self.digits(16, len);
        if count < len {
            return Err(quoted::too_few_digits(start..self.at));
        }
        let character = quoted::character(code, start..self.at)?;
        if character < '\u{A0}' && !matches!(character, '$' | '@' | '`') {
            return Err(Invalid::at(start..self.at, "C forbids this escape below U+00A0"));
        }
        value.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        Ok(())
    }
}
