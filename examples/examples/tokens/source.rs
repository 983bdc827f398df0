//! Reads a source file as text, or says why it is none.

use std::fs;
use std::path::Path;

/// The text of the file, without a byte-order mark, which editors do not count as a column.
pub fn read(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| format!("cannot read it: {error}"))?;
    decode(&bytes).map(str::to_owned)
}

fn decode(bytes: &[u8]) -> Result<&str, String> {
    if let Some(encoding) = wide_encoding(bytes) {
        return Err(format!("it looks like {encoding}; save it as UTF-8"));
    }
    let text = std::str::from_utf8(bytes).map_err(|error| {
        let (before, rest) = bytes.split_at(error.valid_up_to());
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        format!("byte {:#04X} on line {line} is not valid UTF-8; save the file as UTF-8", rest[0])
    })?;
    Ok(text.strip_prefix('\u{FEFF}').unwrap_or(text))
}

/// Goes by the byte-order mark, or else by the zero bytes that pad the first character.
fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..] => Some("UTF-16"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_order_mark_is_dropped() {
        assert_eq!(decode(b"\xEF\xBB\xBF[]"), Ok("[]"));
    }

    #[test]
    fn wide_encodings_are_named_with_or_without_a_mark() {
        for bytes in [&b"\xFF\xFE1\0"[..], b"\xFE\xFF\x001", b"1\x002\0", b"\x001\x002"] {
            assert_eq!(decode(bytes).unwrap_err(), "it looks like UTF-16; save it as UTF-8");
        }
        for bytes in [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF", b"1\0\0\0", b"\0\0\x001"] {
            assert_eq!(decode(bytes).unwrap_err(), "it looks like UTF-32; save it as UTF-8");
        }
    }

    #[test]
    fn invalid_utf8_is_located() {
        let message = decode(b"a\ncaf\xE9\n").unwrap_err();
        assert!(message.starts_with("byte 0xE9 on line 2 "), "{message}");
    }
}
