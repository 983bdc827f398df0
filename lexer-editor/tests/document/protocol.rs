//! The protocol's rules, with no care for speed.

use std::ops::Range;

use lexer_editor::{token_type, Encoding, TOKEN_TYPES};

pub const ENCODINGS: [Encoding; 3] = [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32];

pub fn units(text: &str, encoding: Encoding) -> u32 {
    (match encoding {
        Encoding::Utf8 => text.len(),
        Encoding::Utf16 => text.encode_utf16().count(),
        _ => text.chars().count(),
    }) as u32
}

/// Each line, without its end.
pub fn lines(text: &str) -> Vec<Range<usize>> {
    let (mut lines, mut start) = (Vec::new(), 0);
    while let Some(len) = text[start..].find(['\n', '\r']) {
        lines.push(start..start + len);
        start += len + if text[start + len..].starts_with("\r\n") { 2 } else { 1 };
    }
    lines.push(start..text.len());
    lines
}

/// The semantic tokens of text with these scopes.
pub fn encode(
    text: &str,
    scoped: &[(&str, Range<usize>)],
    encoding: Encoding,
    is_multiline: bool,
) -> Vec<u32> {
    let (lines, mut numbers, mut previous) = (lines(text), Vec::new(), (0, 0));
    for (scope, span) in scoped {
        let Some(name) = token_type(scope) else { continue };
        let token_type = TOKEN_TYPES.iter().position(|&known| known == name).unwrap() as u32;
        let first = lines.partition_point(|line| line.end <= span.start);
        let touched = (first..lines.len()).take_while(|&line| lines[line].start < span.end);
        let part =
            |line: usize| (line, span.start.max(lines[line].start)..span.end.min(lines[line].end));
        let mut parts: Vec<_> = touched.map(part).filter(|(_, part)| !part.is_empty()).collect();
        if is_multiline && parts.len() > 1 {
            parts = vec![(parts[0].0, parts[0].1.start..parts[parts.len() - 1].1.end)];
        }
        for (line, part) in parts {
            let column = units(&text[lines[line].start..part.start], encoding);
            let line = line as u32;
            let shift = if line == previous.0 { column - previous.1 } else { column };
            numbers.extend([line - previous.0, shift, units(&text[part], encoding), token_type, 0]);
            previous = (line, column);
        }
    }
    numbers
}
