//! Reads the values of literals, whose spelling the compiler has checked.

use super::{flatten, Span, TokenTree};
use crate::grammar::LiteralValue;

/// A string or byte-string literal.
#[derive(Clone)]
pub(crate) struct SpannedLiteral {
    pub value: LiteralValue,
    pub span: Span,
}

/// The string or byte-string literal that the tokens consist of, if it has no suffix.
pub(crate) fn text_or_bytes(tokens: &[TokenTree]) -> Option<SpannedLiteral> {
    let [TokenTree::Literal(literal)] = &flatten(tokens)[..] else { return None };
    let spelling = literal.to_string();
    let value = value(&spelling).filter(|_| spelling.ends_with(['"', '#']))?;
    Some(SpannedLiteral { value, span: literal.span() })
}

/// The value of the string literal that the tokens consist of.
pub(crate) fn text(tokens: &[TokenTree]) -> Option<String> {
    let [TokenTree::Literal(literal)] = &flatten(tokens)[..] else { return None };
    match value(&literal.to_string())? {
        LiteralValue::Text(text) => Some(text),
        LiteralValue::Bytes(_) => None,
    }
}

/// The value of the integer literal that the tokens consist of, which may have a minus sign.
pub(crate) fn integer(tokens: &[TokenTree]) -> Option<i128> {
    let mut spelling = String::new();
    for token in flatten(tokens) {
        match token {
            TokenTree::Punct(_) | TokenTree::Literal(_) if matches!(&*spelling, "" | "-") => {
                spelling += &token.to_string();
            }
            _ => return None,
        }
    }
    let (sign, spelling) = spelling.strip_prefix('-').map_or((1, &*spelling), |rest| (-1, rest));
    let (radix, digits) = match spelling.as_bytes() {
        [b'0', b'x', digits @ ..] => (16, digits),
        [b'0', b'o', digits @ ..] => (8, digits),
        [b'0', b'b', digits @ ..] => (2, digits),
        digits @ [b'0'..=b'9', ..] => (10, digits),
        _ => return None,
    };
    let mut value: i128 = 0;
    for &byte in digits {
        match char::from(byte).to_digit(radix) {
            Some(digit) => value = value.checked_mul(radix.into())?.checked_add(digit.into())?,
            None if byte == b'_' => {}
            None if matches!(byte, b'.' | b'e' | b'E' | b'0'..=b'9') => return None,
            // The rest is a suffix.
            None => break,
        }
    }
    Some(sign * value)
}

/// The value of the `true` or `false` that the tokens consist of.
#[cfg(feature = "logos")]
pub(crate) fn boolean(tokens: &[TokenTree]) -> Option<bool> {
    let tokens = flatten(tokens);
    super::word(&tokens, 0).parse().ok().filter(|_| tokens.len() == 1)
}

fn value(spelling: &str) -> Option<LiteralValue> {
    let (prefix, rest) = spelling.split_once('"')?;
    // The compiler reads each line end of a source file as `\n`.
    let content = rest[..rest.rfind('"')?].replace("\r\n", "\n");
    match prefix.trim_end_matches('#') {
        "r" => Some(LiteralValue::Text(content)),
        "br" => Some(LiteralValue::Bytes(content.into_bytes())),
        "" => String::from_utf8(unescape(&content)?).ok().map(LiteralValue::Text),
        "b" => unescape(&content).map(LiteralValue::Bytes),
        _ => None,
    }
}

fn unescape(mut rest: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend_from_slice(plain.as_bytes());
        rest = escape.get(1..)?;
        match escape.as_bytes()[0] {
            b'n' => bytes.push(b'\n'),
            b'r' => bytes.push(b'\r'),
            b't' => bytes.push(b'\t'),
            b'0' => bytes.push(0),
            b'\n' => rest = rest.trim_start_matches([' ', '\t', '\n', '\r']),
            b'x' => {
                bytes.push(u8::from_str_radix(rest.get(..2)?, 16).ok()?);
                rest = &rest[2..];
            }
            b'u' => {
                let digits;
                (digits, rest) = rest.get(1..)?.split_once('}')?;
                let symbol =
                    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)?;
                bytes.extend_from_slice(symbol.encode_utf8(&mut [0; 4]).as_bytes());
            }
            itself => bytes.push(itself),
        }
    }
    bytes.extend_from_slice(rest.as_bytes());
    Some(bytes)
}
