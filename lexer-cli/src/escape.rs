//! Keeps users' text from becoming syntax, in each format that we write.

use std::borrow::Cow;
use std::fmt::Write;

/// Whether the character shows as itself, and cannot move the cursor or reorder a line.
pub fn is_visible(c: char) -> bool {
    c == ' ' || c.is_ascii_graphic() || (!c.is_ascii() && c.escape_debug().len() == 1)
}

/// Text for a terminal or a one-line comment: what is not visible becomes an escape.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.chars().all(is_visible) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    text.chars().for_each(|c| push_visible(&mut shown, c));
    Cow::Owned(shown)
}

fn push_visible(out: &mut String, c: char) {
    // An accent or a vowel sign shows well on a letter, and only there.
    let follows_letter = || out.ends_with(|last: char| last.is_alphabetic() || !last.is_ascii());
    let is_mark = || !c.is_ascii() && format!("a{c}").escape_debug().count() == 2;
    if is_visible(c) || (follows_letter() && is_mark()) {
        out.push(c);
    } else {
        out.extend(c.escape_debug());
    }
}

/// Any bytes in double quotes, as a Rust literal would have them.
pub fn quoted(bytes: &[u8]) -> String {
    let mut out = String::with_capacity(bytes.len() + 2);
    push_quoted(&mut out, bytes);
    out
}

/// Appends what [`quoted`] returns.
pub fn push_quoted(out: &mut String, bytes: &[u8]) {
    out.push('"');
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            if matches!(c, '"' | '\\') {
                out.push('\\');
            }
            push_visible(out, c);
        }
        for byte in chunk.invalid() {
            let _ = write!(out, r"\x{byte:02X}");
        }
    }
    out.push('"');
}

/// A Rust string literal, raw where that spares backslashes.
pub fn rust_string(text: &str) -> String {
    if !text.contains(['\\', '"']) || !text.chars().all(is_visible) {
        return quoted(text.as_bytes());
    }
    let hashes_after_quote = |piece: &str| piece.len() - piece.trim_start_matches('#').len() + 1;
    let fence = "#".repeat(text.split('"').skip(1).map(hashes_after_quote).max().unwrap_or(0));
    // A raw string may have 255 hashes at most.
    if fence.len() > 3 {
        return quoted(text.as_bytes());
    }
    format!("r{fence}\"{text}\"{fence}")
}

/// Indented JSON that is safe to show on a terminal.
pub fn json_document(value: &serde_json::Value) -> String {
    let mut out = String::new();
    // Only a string can hold such a character, and `serde_json` escapes those below U+0020.
    for c in format!("{value:#}").chars() {
        if c == '\n' {
            out.push(c);
        } else {
            push_json_char(&mut out, c);
        }
    }
    out
}

/// Appends a JSON string that is safe to show on a terminal.
pub fn push_json_string(out: &mut String, text: &str) {
    out.push('"');
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    let (plain, rest) = text.split_at(text.bytes().take_while(is_plain).count());
    out.push_str(plain);
    for c in rest.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => out.extend(c.escape_default()),
            _ => push_json_char(out, c),
        }
    }
    out.push('"');
}

fn push_json_char(out: &mut String, c: char) {
    if is_visible(c) {
        out.push(c);
    } else {
        for unit in c.encode_utf16(&mut [0; 2]) {
            let _ = write!(out, r"\u{unit:04x}");
        }
    }
}

/// The inside of a quoted label in DOT, which reads both backslashes and entities.
pub fn dot(text: &str) -> String {
    visible(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// The inside of a quoted label in Mermaid, which reads HTML, Markdown and directives.
pub fn mermaid(text: &str) -> String {
    let escape = |c: char| match c {
        _ if c.is_alphanumeric() || " -,".contains(c) || !c.is_ascii() => c.to_string(),
        _ => format!("#{};", c as u32),
    };
    visible(text).chars().map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_codes_never_reach_a_terminal() {
        assert_eq!(visible("a\x1b[2J\u{202e}é\u{9b}\r"), r"a\u{1b}[2J\u{202e}é\u{9b}\r");
        assert_eq!(quoted("\u{301}e\u{301}".as_bytes()), "\"\\u{301}e\u{301}\"");
        assert_eq!(quoted(b"\"\\\n'\xff"), r#""\"\\\n'\xFF""#);
    }

    #[test]
    fn rust_strings_read_back_as_their_text() {
        for text in ["a", r"\d", "\"", "\"#", "\"####\\", "\\\r\n", "\u{202e}\""] {
            assert_eq!(syn::parse_str::<syn::LitStr>(&rust_string(text)).unwrap().value(), text);
        }
    }

    #[test]
    fn labels_cannot_close_their_quotes() {
        assert_eq!(dot(r#"\N"&lt;"#), r#"\\N\"&amp;lt;"#);
        assert_eq!(mermaid("\"<b>#1;"), "#34;#60;b#62;#35;1#59;");
    }
}
