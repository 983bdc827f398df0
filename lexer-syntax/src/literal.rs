//! Reads the values of literals, whose spelling the compiler has checked.

use crate::{flatten, word, Span, TokenTree};

/// A string or byte-string literal.
pub struct Quoted {
    /// Its value, which is UTF-8 unless it is a byte string.
    pub value: Vec<u8>,
    /// Whether it is one.
    pub is_bytes: bool,
    /// Whether a name follows its quotes.
    pub has_suffix: bool,
    /// Where it is.
    pub span: Span,
}

/// The string or byte-string literal that the tokens consist of.
pub fn quoted(tokens: &[TokenTree]) -> Option<Quoted> {
    let [TokenTree::Literal(literal)] = &flatten(tokens)[..] else { return None };
    let spelling = literal.to_string();
    let (prefix, rest) = spelling.split_once('"')?;
    // The compiler reads each line end of a source file as `\n`.
    let content = rest[..rest.rfind('"')?].replace("\r\n", "\n");
    let value = match prefix.trim_end_matches('#') {
        "r" | "br" => content.into_bytes(),
        "" | "b" => unescape(&content)?,
        _ => return None,
    };
    let (is_bytes, has_suffix) = (prefix.starts_with('b'), !rest.ends_with(['"', '#']));
    Some(Quoted { value, is_bytes, has_suffix, span: literal.span() })
}

/// The value of the string literal that the tokens consist of.
pub fn text(tokens: &[TokenTree]) -> Option<String> {
    String::from_utf8(quoted(tokens).filter(|it| !it.is_bytes)?.value).ok()
}

/// The value of the integer literal that the tokens consist of, which may have a minus sign.
pub fn integer(tokens: &[TokenTree]) -> Option<i128> {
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
pub fn boolean(tokens: &[TokenTree]) -> Option<bool> {
    let tokens = flatten(tokens);
    word(&tokens, 0).parse().ok().filter(|_| tokens.len() == 1)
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
